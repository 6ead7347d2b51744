package org.tasep.determinant.pairs;

import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;

/** A table of joint tails as a mean over circles. Entry (a, b) is at a·(the count of b) + b. */
interface Integrand {
  /** Returns the sum over the inner points at one outer point. At one time there are none. */
  ComplexVector at(Point outer, List<Point> inner);

  /** Returns the factor of each entry. */
  Ball[] factors(int bits);
}
