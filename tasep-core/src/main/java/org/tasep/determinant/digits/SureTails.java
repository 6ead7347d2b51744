package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.Problem;
import org.tasep.process.Tolerance;

/** Tails so close to 1 that no determinant is needed. */
final class SureTails {
  private SureTails() {}

  /** Fills in the tails that are all but sure, and returns the indices of the other problems. */
  static List<Integer> fillIn(List<Problem> problems, Tolerance wanted, Ball[] results) {
    List<Integer> open = new ArrayList<>();
    for (int k = 0; k < problems.size(); k++) {
      double shortfall =
          problems.get(k).tail() && problems.get(k).winding() == 0
              ? log2Shortfall(problems.get(k))
              : 0;
      if (shortfall < wanted.log2Allowed(0) - 1) {
        results[k] = Ball.of(1, wanted.bits() + 64).widen(shortfall);
      } else {
        open.add(k);
      }
    }
    return open;
  }

  /**
   * Returns at least log2 of 1 minus a tail, or of a point. Until it is met, some particle that is
   * short of its threshold is free, so the S hops come at rate min v at least. With μ = t·min v
   * above S, Chernoff's bound is e^−μ·(eμ/S)^S.
   */
  static double log2Shortfall(Problem problem) {
    double slowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < problem.size(); i++) {
      slowest = Math.min(slowest, problem.rate(i).doubleValue());
    }
    double mean = slowest * problem.time().doubleValue() * (1 - 1e-9);
    double hops = (double) problem.totalHops();
    return mean > hops
        ? (hops * (1 + Math.log(mean / hops)) - mean * (1 - 1e-12)) / Log2.LN_2 + 1
        : 0;
  }
}
