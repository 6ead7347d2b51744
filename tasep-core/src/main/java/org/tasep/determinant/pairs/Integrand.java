package org.tasep.determinant.pairs;

import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.ComplexLanes;

/** A table of joint tails as a mean over circles. Entry (a, b) is at a·(the count of b) + b. */
interface Integrand {
  /** Returns the entries at some points. */
  ComplexLanes[] at(Points points);

  /** Returns the factor of each entry. */
  Ball[] factors(int bits);
}
