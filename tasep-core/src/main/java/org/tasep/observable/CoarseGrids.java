package org.tasep.observable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.Reach;
import org.tasep.process.Window;

/**
 * Sums over a wide window, from a few evenly spaced outcomes (docs/mathematics.md, "Wide laws").
 * Each summand must fall to nothing at both ends. The sum is taken on two grids, whose strides have
 * no common factor, and their difference is held against a limit as the mass outside a window is.
 * The finer one gives the value.
 */
final class CoarseGrids {
  /** Only tunes: the points of a grid, for each unit of the natural logarithm of its limit. */
  private static final double POINTS_PER_ODDS = 1.7;

  /** Only tunes: two grids cost more than all outcomes if their stride is shorter. */
  private static final int SHORTEST_STRIDE = 5;

  /** Only tunes: the ratio of the strides. Were it near 1, the two grids would err alike. */
  private static final double FINER_STRIDE = 0.85;

  /** Only tunes: the limit lies so far below the error that is asked. */
  private static final int MARGIN_BITS = 6;

  private final Plan plan;
  private final double log2Limit;
  private final List<Object> key;

  /** The first two stand for the masses below and above. */
  private final List<LinearCombination> differences =
      new ArrayList<>(List.of(new LinearCombination(), new LinearCombination()));

  /** A sum over the outcomes from one to another. */
  @FunctionalInterface
  interface Summands {
    LinearCombination between(long from, long to);
  }

  /** Prepares for sums whose errors may be about 2^log2Limit. */
  CoarseGrids(Plan plan, double log2Limit) {
    this.plan = plan;
    this.log2Limit = log2Limit - MARGIN_BITS;
    this.key = List.of(plan.time(), CoarseGrids.class);
  }

  /** Returns whether the sum over some outcomes would leave any out. */
  boolean thin(long low, long high) {
    return stride(low, high) >= SHORTEST_STRIDE;
  }

  private long stride(long low, long high) {
    double points = POINTS_PER_ODDS * Log2.LN_2 * -plan.log2Negligible();
    return plan.windows().allowsGrids()
        ? (long) ((double) (high - low) / points / plan.windows().stretch(key)[2])
        : 0;
  }

  /** Returns the sum over the outcomes from low to high. */
  LinearCombination sum(long low, long high, Summands summands) {
    if (!thin(low, high)) {
      return summands.between(low, high);
    }
    long coarse = stride(low, high);
    long fine = (long) (FINER_STRIDE * (double) coarse);
    while (!BigInteger.valueOf(coarse).gcd(BigInteger.valueOf(fine)).equals(BigInteger.ONE)) {
      fine--;
    }
    LinearCombination value = onGrid(low, high, fine, summands);
    differences.add(
        new LinearCombination().add(value, 1).add(onGrid(low, high, coarse, summands), -1));
    return value;
  }

  private static LinearCombination onGrid(long low, long high, long stride, Summands summands) {
    LinearCombination sum = new LinearCombination();
    for (long n = low; n <= high; n += stride) {
      sum.add(summands.between(n, n), stride);
    }
    return sum;
  }

  /**
   * Returns a window whose edges are the differences of the sums so far; whole if there are none.
   * It is open, so the error is never taken to be below the limit.
   */
  Window window() {
    long[] none = {0};
    return new Window(
        key,
        none,
        none,
        new long[] {Reach.UNBOUNDED},
        differences.size() > 2 ? List.copyOf(differences) : List.of(),
        log2Limit,
        true);
  }
}
