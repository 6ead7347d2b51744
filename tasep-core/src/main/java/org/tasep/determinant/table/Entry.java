package org.tasep.determinant.table;

import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * One entry of the table at each z: the determinant D times R(u) = 1 + Σ ρ_r/(u − u_r), over the
 * kept heavy roots. The rows of the determinant annihilate w·Ω·R. So multiplying w by u − a
 * multiplies D by R(a), and by u_r − a for each heavy root.
 *
 * <p>It is held as a factor times lead + Σ residue_r·unit_r/(u − u_r), where either the factor or
 * the lead is 1. The row that it belongs to overwrites it.
 */
final class Entry {
  final ComplexLanes factor;
  final ComplexLanes lead;
  final ComplexLanes[] residues;
  final Units units;

  /** Without the factor: the value at −1, and Σ ρ_r. Each is summed when it is first needed. */
  private final ComplexLanes atMinusOne = new ComplexLanes();

  private final ComplexLanes sum = new ComplexLanes();
  private boolean hasAtMinusOne;
  private boolean hasSum;

  /** Creates an entry whose lead is 1, or else one whose factor is. */
  Entry(Units units, boolean monic) {
    this.factor = monic ? new ComplexLanes() : units.arithmetic.one();
    this.lead = monic ? units.arithmetic.one() : new ComplexLanes();
    this.residues = LagrangeBasis.each(units.sizes.length, unused -> new ComplexLanes());
    this.units = units;
  }

  /** Becomes the entry with this D whose ρ_r are −a_r·b_r. */
  Entry set(ComplexLanes determinant, ComplexLanes[] a, ComplexLanes[] b) {
    LaneArithmetic arithmetic = units.arithmetic;
    arithmetic.plus(determinant).resultIn(tail());
    for (int r = 0; r < residues.length; r++) {
      arithmetic.minus(a[r], b[r]).resultIn(residues[r]);
      arithmetic
          .plus(residues[r], arithmetic.multiply(lead, units.reciprocals[r]))
          .resultIn(residues[r]);
    }
    return renewed();
  }

  /** Forgets the sums, before it is overwritten. */
  Entry renewed() {
    hasAtMinusOne = false;
    hasSum = false;
    return this;
  }

  /** Returns D, whose constant term in z is the tail. */
  ComplexLanes tail() {
    return factor == units.arithmetic.one() ? lead : factor;
  }

  /** Finds the value at a, without the factor, given 1/(u_r − a) at all heavy roots. */
  ComplexLanes at(ComplexLanes[] reciprocals, ComplexLanes target) {
    ComplexLanes[] form = units.of(reciprocals);
    for (int r = 0; r < residues.length; r++) {
      units.arithmetic.minus(residues[r], form[r]);
    }
    return units.arithmetic.plus(lead).resultIn(target);
  }

  ComplexLanes atMinusOne() {
    return hasAtMinusOne ? atMinusOne : at(units.kept.basis().overPlusOne, toAtMinusOne());
  }

  ComplexLanes sumOfResidues() {
    for (int r = 0; !hasSum && r < residues.length; r++) {
      units.arithmetic.plus(residues[r], units.sizes[r]);
    }
    return hasSum ? sum : units.arithmetic.resultIn(toSumOfResidues());
  }

  /** Returns the place of the value at −1, for a row that can fill it without a sum. */
  ComplexLanes toAtMinusOne() {
    hasAtMinusOne = true;
    return atMinusOne;
  }

  ComplexLanes toSumOfResidues() {
    hasSum = true;
    return sum;
  }
}
