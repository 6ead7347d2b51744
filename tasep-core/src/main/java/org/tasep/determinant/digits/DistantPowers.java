package org.tasep.determinant.digits;

import org.tasep.arithmetic.Assignment;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;

/**
 * Finds from which power on the coefficients of det M(z) are proven not to matter, in discrete
 * time.
 *
 * <p>Hadamard's inequality bounds |det M| on a far circle of radius ρ, and then Cauchy's bounds
 * c_k·r^k by that times (r/ρ)^k. This ignores all cancellation, so ρ is very large for the high
 * powers and very small for the low ones.
 */
final class DistantPowers {
  /** Only tunes: the factor by which log(ρ/r) grows from one trial to the next. */
  private static final double GROWTH = 1.5;

  /** Proves: far more than the relative rounding of the logarithms. */
  private static final double SLACK = 1e-9;

  private final Problem problem;
  private final double logRadius;
  private final long[][] lowest;

  /** The logarithms of the bounds for each entry, from its lowest winding on. */
  private final double[][][] logs;

  DistantPowers(Problem problem, double logRadius) {
    this.problem = problem;
    this.logRadius = logRadius;
    int size = problem.size();
    this.lowest = new long[size][size];
    this.logs = new double[size][size][];
    EntryBounds bounds = new EntryBounds(problem);
    for (int i = 0; i < size; i++) {
      Cancellation.check();
      for (int j = 0; j < size; j++) {
        Windings range = Windings.ofEntry(problem, i, j);
        lowest[i][j] = range.lowest();
        logs[i][j] = new double[Math.toIntExact(Math.max(0, range.highest() - range.lowest() + 1))];
        for (int n = 0; n < logs[i][j].length; n++) {
          logs[i][j][n] = bounds.log(i, j, range.lowest() + n);
        }
      }
    }
  }

  /**
   * Returns a K, no more than the range asks, for which the |c_k|·r^k with |k| ≥ K add up to at
   * most 2^log2Allowed.
   */
  long points(Windings range, double log2Allowed) {
    // Each side has half, and its terms fall by a factor of e at least.
    double allowed = (log2Allowed - 2) * Log2.LN_2;
    long low = oneSide(-1, 1 - range.lowest(), 1, allowed);
    return Math.max(low, oneSide(1, range.highest() + 1, low, allowed));
  }

  private long oneSide(int side, long all, long enough, double allowed) {
    double least = Double.POSITIVE_INFINITY;
    for (double distance = 1 + (double) problem.system().length() / 8;
        Math.min(least, (double) all) > (double) enough && distance < 1e12;
        distance *= GROWTH) {
      double power = (logHeight(logRadius + side * distance) - allowed) / distance;
      if (!(power < least - 0.5)) {
        break;
      }
      least = power;
    }
    return (long) Math.max(1, Math.min((double) all, Math.ceil(least) + 1));
  }

  /** Returns at least the logarithm of the largest |det M| on the circle of radius e^logFar. */
  private double logHeight(double logFar) {
    int size = problem.size();
    double[][] sizes = new double[size][size];
    double widest = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sizes[i][j] = logEntry(logs[i][j], lowest[i][j], logFar);
        widest = sizes[i][j] > Log2.ZERO ? Math.max(widest, Math.abs(sizes[i][j])) : widest;
      }
    }
    for (double[] row : sizes) {
      for (int j = 0; j < size; j++) {
        row[j] = Math.max(row[j], -2.0 * size * (widest + 1));
      }
    }
    // Any scales of the rows give a bound, and those of the heaviest matching give the least.
    double[] scales = Assignment.heaviest(sizes).row();
    double total =
        size * Math.log(size) / 2 - problem.winding() * (logFar - SLACK * Math.abs(logFar));
    for (int j = 0; j < size; j++) {
      double largest = Log2.ZERO;
      for (int i = 0; i < size; i++) {
        largest = Math.max(largest, sizes[i][j] - scales[i]);
      }
      total += largest + scales[j] + SLACK * (Math.abs(largest) + Math.abs(scales[j]) + widest);
    }
    return total;
  }

  private static double logEntry(double[] terms, long first, double logFar) {
    double largest = Log2.ZERO;
    for (int n = 0; n < terms.length; n++) {
      double power = (double) (first + n) * logFar;
      double term = terms[n] + power + SLACK * Math.abs(power);
      largest = term > largest ? term : largest;
    }
    return largest + Log2.upper(terms.length) * Log2.LN_2;
  }
}
