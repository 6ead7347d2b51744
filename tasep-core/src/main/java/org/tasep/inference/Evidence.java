package org.tasep.inference;

import java.util.Arrays;

/**
 * What some moves say about one statistic, and the p-value of that.
 *
 * <p>If the model is right, the observed value x of a move is any one of its pool, which is x and
 * the draws. So the mean of e^(λ(y − x)) over the pool's values y has a reciprocal of mean 1,
 * whatever came before. With C(λ) the sum of its logarithms, Markov's inequality makes e^C a
 * p-value.
 */
final class Evidence {
  /** Values are rounded to whole units, and clipped to this many on either side. */
  static final int REACH = 40;

  /** Only tunes: each sign of λ has this many sizes, from 8 down by factors of √2. */
  private static final int SIZES = 30;

  private static final double[] TILTS = new double[2 * SIZES + 1];

  /** Holds e^(λd) at d + 2·REACH, for each λ. */
  private static final double[][] POWERS = new double[4 * REACH + 1][TILTS.length];

  static {
    for (int k = 1; k <= SIZES; k++) {
      TILTS[SIZES + k] = 8 * StrictMath.pow(2, (k - SIZES) / 2.0);
      TILTS[SIZES - k] = -TILTS[SIZES + k];
    }
    for (int d = 0; d < POWERS.length; d++) {
      for (int k = 0; k < TILTS.length; k++) {
        POWERS[d][k] = StrictMath.exp(TILTS[k] * (d - 2 * REACH));
      }
    }
  }

  /** C(λ) is logs + log(products). */
  private final double[] logs = new double[TILTS.length];

  private final double[] products = new double[TILTS.length];
  private boolean varies;

  /** Sums over the moves, of the statistic as it is. */
  double observed;

  double expected;
  double variance;

  Evidence() {
    Arrays.fill(products, 1);
  }

  /**
   * Adds a move.
   *
   * @param counts how often the pool has each value, from {@code from} on
   * @param seen the index among those of the observed value
   */
  void add(int[] counts, int from, int seen, int pool, double[] scratch) {
    if (counts[from + seen] == pool) {
      return;
    }
    varies = true;
    Arrays.fill(scratch, 0);
    for (int value = 0; value <= 2 * REACH; value++) {
      if (counts[from + value] > 0) {
        addTimes(scratch, POWERS[value - seen + 2 * REACH], counts[from + value] / (double) pool);
      }
    }
    for (int k = 0; k < products.length; k++) {
      products[k] *= scratch[k];
      if (products[k] > 1e25 || products[k] < 1e-250) {
        logs[k] += StrictMath.log(products[k]);
        products[k] = 1;
      }
    }
  }

  static double[] scratch() {
    return new double[TILTS.length];
  }

  private static void addTimes(double[] sum, double[] terms, double factor) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * terms[k];
    }
  }

  void add(Evidence other) {
    Arrays.setAll(logs, k -> logs[k] + other.exponent(k));
    varies |= other.varies;
    observed += other.observed;
    expected += other.expected;
    variance += other.variance;
  }

  boolean varies() {
    return varies;
  }

  /** Returns how many standard deviations the observed sum lies above the expected. */
  double deviations() {
    return variance > 0 ? (observed - expected) / Math.sqrt(variance) : 0;
  }

  private double exponent(int k) {
    return logs[k] + StrictMath.log(products[k]);
  }

  /**
   * Returns the logarithm of a two-sided p-value, which may exceed 1. It is e^C at the best λ, and
   * where the sum is spread widely, that over (1 − e^−|λ|)·√(2πC″) as in the saddlepoint formula.
   */
  double logP() {
    int best = SIZES;
    for (int k = 0; k < TILTS.length; k++) {
      best = exponent(k) < exponent(best) ? k : best;
    }
    double log = exponent(best);
    if (best > 0 && best < TILTS.length - 1) {
      double before = (log - exponent(best - 1)) / (TILTS[best] - TILTS[best - 1]);
      double after = (exponent(best + 1) - log) / (TILTS[best + 1] - TILTS[best]);
      double curvature = 2 * (after - before) / (TILTS[best + 1] - TILTS[best - 1]);
      double width = -StrictMath.expm1(-Math.abs(TILTS[best])) * Math.sqrt(2 * Math.PI * curvature);
      log -= width > 1 ? StrictMath.log(width) : 0;
    }
    return log + StrictMath.log(2);
  }
}
