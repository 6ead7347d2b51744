package org.tasep.determinant.table;

import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Tolerance;

/** The integrals of some sums over two contours, held against their tolerances. */
record Comparison(List<Tolerance> tolerances, Integral first, Integral second) {
  /** Only tunes: rounding may pass what a twin shows by this many bits. */
  private static final int DOUBT_BITS = 12;

  private double log2Allowed(int row) {
    return tolerances.get(row).log2Allowed(second.values().get(row).log2Mid());
  }

  private double log2Disagreement(int row) {
    return second.values().get(row).log2Disagreement(first.values().get(row));
  }

  /** Returns by how many bits four times the difference passes half the tolerance. */
  double excess(int row) {
    return Log2.product(log2Disagreement(row), 1 - log2Allowed(row));
  }

  /** Returns the largest excess from a row on. */
  double largestExcess(int from) {
    return IntStream.range(from, tolerances.size())
        .mapToDouble(this::excess)
        .reduce(Log2.ZERO, Math::max);
  }

  /**
   * Returns the most bits by which rounding misses a tolerance; negative if there are some to
   * spare. A difference that rounding explains counts as rounding.
   */
  double missingBits() {
    double missing = Log2.ZERO;
    for (int row = 0; row < tolerances.size(); row++) {
      double rounding = Log2.product(first.values().get(row).log2Radius(), 2 - log2Allowed(row));
      double excess = excess(row);
      missing =
          Math.max(
              missing,
              excess > 0 && excess < rounding + DOUBT_BITS ? Math.max(rounding, excess) : rounding);
    }
    return missing;
  }

  /** Returns the most by which all roots were seen to change an entry. */
  double log2Dropped() {
    return Math.max(first.log2Dropped(), second.log2Dropped());
  }

  boolean isSettled() {
    return missingBits() <= 0 && largestExcess(0) <= 0;
  }

  /**
   * Returns the settled values. Their radii hold four times the difference, and the rounding of
   * both contours.
   *
   * @param surplusBits they claim at most so many bits more than were asked
   */
  List<Ball> results(double surplusBits) {
    return IntStream.range(0, tolerances.size())
        .mapToObj(
            row ->
                second
                    .values()
                    .get(row)
                    .widen(
                        Math.max(
                            Math.max(log2Disagreement(row), first.values().get(row).log2Radius()),
                            log2Allowed(row) - surplusBits)))
        .toList();
  }
}
