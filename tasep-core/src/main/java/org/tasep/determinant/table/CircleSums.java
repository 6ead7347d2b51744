package org.tasep.determinant.table;

import java.util.Arrays;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.RealSums;

/**
 * The values of one sweep, added up over points of a circle.
 *
 * @param log2Rounding for each, what the twin lanes show of the rounding of one point, added up
 * @param roots the most that were kept
 * @param bits the highest precision that was used
 */
record CircleSums(RealSums sums, double[] log2Rounding, KeptRoots.Size roots, int bits) {
  /** Only tunes: the fixed point lies so many bits below the error. */
  private static final int GUARD_BITS = 100;

  /** TermSums a sweep at the points of one batch. */
  static CircleSums of(RingSweep sweep, KeptRoots kept, EventReader reader, double log2Error) {
    int bits = kept.arithmetic().bits();
    RealSums sums = new RealSums(sweep.size(), log2Error - GUARD_BITS);
    double[] log2Rounding = new double[sweep.size()];
    sweep.run(
        kept,
        reader,
        (value, k) -> {
          // The three bits are for the lanes that the fixed point cuts off.
          log2Rounding[k] = Log2.sum(Contour.log2Rounding(value), log2Error - GUARD_BITS + 3);
          if (value.log2Largest() < log2Error + LaneArithmetic.MOST_BITS) {
            sums.set(k, value, Contour.POINTS);
          } else {
            log2Rounding[k] = value.log2Largest();
          }
        });
    return new CircleSums(sums, log2Rounding, kept.size(), bits);
  }

  /** Adds another batch. This one is overwritten. */
  CircleSums add(CircleSums other) {
    sums.add(other.sums);
    Arrays.setAll(log2Rounding, k -> Log2.sum(log2Rounding[k], other.log2Rounding[k]));
    return new CircleSums(
        sums,
        log2Rounding,
        roots.determinant() > other.roots.determinant() ? roots : other.roots,
        Math.max(bits, other.bits));
  }
}
