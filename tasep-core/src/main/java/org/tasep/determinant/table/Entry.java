package org.tasep.determinant.table;

import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * One entry of the table at each z.
 *
 * @param tail the determinant, whose constant term in z is the tail
 * @param counts in these units, the ρ_r of R(u) = 1 + Σ ρ_r/(u − u_r). The rows of the determinant
 *     annihilate w·Q·R. So multiplying w by u − a multiplies the determinant by R(a), and by u_r −
 *     a for each heavy root.
 * @param atMinusOne R(−1), if it is known without a sum
 */
record Entry(
    ComplexLanes tail, ComplexLanes[] counts, Units units, @Nullable ComplexLanes atMinusOne) {
  /** Returns R(a), given 1/(u_r − a). */
  ComplexLanes ratioAt(LaneArithmetic arithmetic, ComplexLanes[] reciprocals) {
    return arithmetic.subtract(arithmetic.one(), apply(arithmetic, reciprocals));
  }

  /** Returns the sum of ρ_r·form[r]. */
  ComplexLanes apply(LaneArithmetic arithmetic, ComplexLanes[] form) {
    return arithmetic.dot(counts, units.of(form));
  }

  /** Returns R(−1). */
  ComplexLanes ratioAtMinusOne(LagrangeBasis basis) {
    return atMinusOne != null ? atMinusOne : ratioAt(basis.arithmetic, basis.overPlusOne);
  }
}
