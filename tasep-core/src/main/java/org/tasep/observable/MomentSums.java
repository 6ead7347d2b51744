package org.tasep.observable;

import java.util.List;
import org.tasep.process.LinearCombination;
import org.tasep.process.Window;

/** The moments of a variable that is cut to the outcomes from first to last. */
interface MomentSums {
  long first();

  long last();

  /** Returns the windows that the sums were cut to. */
  List<Window> windows();

  /** Returns the sum of (n − centre)^power·P(X = n). */
  LinearCombination moment(Plan plan, long centre, int power);
}
