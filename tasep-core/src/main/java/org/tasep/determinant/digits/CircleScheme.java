package org.tasep.determinant.digits;

import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.Precision;

/** How many points a contour needs under one guarantee, and what radius its mean then has. */
interface CircleScheme {
  /** Stands for a number of points that is out of reach, or unbounded. */
  long TOO_MANY_POINTS = 1L << 30;

  /**
   * The outcome of one round.
   *
   * @param missing the most bits by which rounding alone misses the tolerance
   * @param aliased whether the other coefficients spoil some result
   */
  record Attempt(List<Ball> results, double missing, boolean aliased) {}

  /** Returns the points that the next attempt will use. */
  long points();

  /** Returns how many determinants that attempt evaluates for each member. */
  double evaluations();

  /**
   * Learns what a trial point has shown.
   *
   * @param bits how many bits of the largest value matter
   * @param values the value of each member there
   */
  void learn(int bits, List<Ball> values);

  Attempt attempt(Precision precision);

  /** Adds points after a round that was aliased. Returns whether more points can help. */
  boolean addPoints(int round);
}
