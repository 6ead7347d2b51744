package org.tasep.determinant.table;

import java.util.Arrays;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.RealSums;

/** The values of one sweep, added up over points of a circle. */
final class CircleSums {
  /** Only tunes: the fixed point lies so many bits below the error. */
  private static final int GUARD_BITS = 100;

  final RealSums sums;

  /** For each value, what the twin lanes show of the rounding of one point, added up. */
  final double[] log2Rounding;

  /** The most roots that were kept, and the highest precision that was used. */
  KeptRoots.Size roots;

  int bits;

  private final double log2Error;

  /** Prepares for the values at the points of one batch. */
  CircleSums(int count, double log2Error, KeptRoots kept) {
    this.sums = new RealSums(count, log2Error - GUARD_BITS);
    this.log2Rounding = new double[count];
    this.log2Error = log2Error;
    this.roots = kept.size();
    this.bits = kept.arithmetic().bits();
  }

  /** A value that no precision could bring to the error counts as all rounding. */
  void set(int index, ComplexLanes value) {
    if (value.log2Largest() < log2Error + LaneArithmetic.MOST_BITS) {
      sums.set(index, value, ComplexLanes.POINTS);
      // The three bits are for the lanes that the fixed point cuts off.
      log2Rounding[index] = Log2.sum(value.log2Rounding(), log2Error - GUARD_BITS + 3);
    } else {
      log2Rounding[index] = value.log2Largest();
    }
  }

  /** Adds another batch to this one, and returns it. */
  CircleSums add(CircleSums other) {
    sums.add(other.sums);
    Arrays.setAll(log2Rounding, k -> Log2.sum(log2Rounding[k], other.log2Rounding[k]));
    roots = roots.determinant() > other.roots.determinant() ? roots : other.roots;
    bits = Math.max(bits, other.bits);
    return this;
  }
}
