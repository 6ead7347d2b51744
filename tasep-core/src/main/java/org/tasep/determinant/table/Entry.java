package org.tasep.determinant.table;

import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.ComplexLanes;

/**
 * One entry of the table at each z: the determinant D times R(u) = 1 + Σ ρ_r/(u − u_r), over the
 * kept heavy roots. The rows of the determinant annihilate w·Ω·R. So multiplying w by u − a
 * multiplies D by R(a), and by u_r − a for each heavy root.
 *
 * @param factor that of all that follows; either it or the lead is 1
 * @param lead the value at infinity
 * @param counts the residues, in these units
 * @param atMinusOne the value at −1, if it is known without a sum
 */
record Entry(
    ComplexLanes factor,
    ComplexLanes lead,
    ComplexLanes[] counts,
    Units units,
    @Nullable ComplexLanes atMinusOne) {
  /** Takes D and the ρ_r. */
  Entry(ComplexLanes tail, ComplexLanes[] counts, Units units) {
    this(tail, units.arithmetic.one(), counts, units, null);
  }

  /** Returns D, whose constant term in z is the tail. */
  ComplexLanes tail() {
    return units.arithmetic.multiply(factor, lead);
  }

  /** Returns the value at a, without the factor, given 1/(u_r − a) at all heavy roots. */
  ComplexLanes at(ComplexLanes[] reciprocals) {
    ComplexLanes[] form = units.of(reciprocals);
    for (int r = 0; r < counts.length; r++) {
      units.arithmetic.minus(counts[r], form[r]);
    }
    return units.arithmetic.plus(lead).result();
  }

  ComplexLanes atMinusOne(LagrangeBasis basis) {
    return atMinusOne != null ? atMinusOne : at(basis.overPlusOne);
  }
}
