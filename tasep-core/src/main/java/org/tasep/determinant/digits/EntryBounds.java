package org.tasep.determinant.digits;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.Problem;

/**
 * Proven bounds on the coefficients of the entries of M(z), in discrete time.
 *
 * <p>Each is the coefficient of w^d in (1 + w)^T′ times factors 1/(1 − q·w) or 1 − q·w. With 1 +
 * q·w for the latter, all terms are positive, so at any w &gt; 0 the series over w^d is a bound.
 */
final class EntryBounds {
  /** Only tunes: the spacing of log w, and how closely it comes to the nearest pole. */
  private static final double STEP = 0.25;

  private static final int HALVINGS = 8;

  /** Proves: far more than the relative rounding of the logarithms. */
  private static final double SLACK = 1e-9;

  private final Problem problem;
  private final double[] logPoles;
  private final double[] logW;
  private final double[] logOnePlusW;

  /** How many of the w, which rise, lie before the nearest pole. */
  private final int inside;

  /** For each w, the sums of −log(1 − q·w) and of log(1 + q·w) over the first so many particles. */
  private final double[][] forward;

  private final double[][] backward;

  /** Where the last search ended, and the next begins. */
  private int best;

  EntryBounds(Problem problem) {
    this.problem = problem;
    this.logPoles = new double[problem.size()];
    Arrays.setAll(logPoles, i -> logUpper(problem.rule().pole(problem.rate(i))));
    double reach = Math.log((double) problem.steps() * problem.size() + 8);
    double edge = Math.min(reach, -Arrays.stream(logPoles).max().orElseThrow());
    int steps = (int) (2 * reach / STEP);
    this.inside = steps + HALVINGS;
    this.logW = new double[inside + steps];
    Arrays.setAll(
        logW,
        g ->
            g < steps
                ? edge - STEP * (steps - g)
                : g < inside ? edge - Math.scalb(STEP, steps - g - 1) : edge + STEP * (g - inside));
    this.logOnePlusW = Arrays.stream(logW).map(EntryBounds::logOnePlus).toArray();
    this.forward = new double[inside][problem.size() + 1];
    this.backward = new double[logW.length][problem.size() + 1];
    for (int g = 0; g < logW.length; g++) {
      for (int i = 0; i < problem.size(); i++) {
        backward[g][i + 1] = backward[g][i] + logOnePlus(logPoles[i] + logW[g]);
        if (g < inside) {
          forward[g][i + 1] = forward[g][i] - Math.log(-Math.expm1(logPoles[i] + logW[g]));
        }
      }
    }
  }

  /** Returns at least the logarithm of the size of entry (i, j) at a winding. */
  double log(int i, int j, long winding) {
    long column = j + winding * problem.size();
    long delayed = problem.rule().delay() * (column - i);
    long power = problem.steps() + delayed;
    if (power < 0) {
      // As the target is possible, at most one term is left, a product of q from the column to the
      // row.
      return (double) (i - column)
          * Math.max(0, Arrays.stream(logPoles).max().orElseThrow())
          * (1 + SLACK);
    }
    long degree =
        power
            - (problem.end(j) + winding * problem.system().holes() - problem.start(i))
            - (column - i);
    long end = column + problem.raise();
    int last = (end > i ? inside : logW.length) - 1;
    best = Math.min(best, last);
    // The logarithm is convex in log w.
    double least = at(best, i, end, power, degree);
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int g = best + direction; g >= 0 && g <= last; g += direction) {
        double next = at(g, i, end, power, degree);
        if (next >= least) {
          break;
        }
        least = next;
        best = g;
      }
    }
    return least;
  }

  private double at(int g, int from, long end, long power, long degree) {
    double[] sums = end > from ? forward[g] : backward[g];
    double lap = sums[problem.size()];
    double factors =
        Math.abs(
            (double) Math.floorDiv(end, problem.size()) * lap
                + sums[Math.floorMod(end, problem.size())]
                - sums[from]);
    double series = (double) power * logOnePlusW[g] + factors;
    double monomial = (double) degree * logW[g];
    return series - monomial + SLACK * (series + Math.abs(monomial) + lap + 1);
  }

  /** A pole at 0 is raised to a tiny one, which only raises the bounds. */
  private static double logUpper(BigFraction pole) {
    return pole.signum() == 0
        ? -1000
        : Log2.of(pole) * Log2.LN_2
            + SLACK * (1 + pole.getNumerator().bitLength() + pole.getDenominator().bitLength());
  }

  private static double logOnePlus(double log) {
    return Math.max(log, 0) + Math.log1p(Math.exp(-Math.abs(log)));
  }
}
