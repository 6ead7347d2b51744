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
  final ResidueScales scales;

  /** Without the factor: the value at −1, and Σ ρ_r. Each is summed when it is first needed. */
  private final ComplexLanes atMinusOne = new ComplexLanes();

  private final ComplexLanes sum = new ComplexLanes();
  private boolean hasAtMinusOne;
  private boolean hasSum;

  /** Creates an entry whose lead is 1, or else one whose factor is. */
  Entry(ResidueScales scales, boolean monic) {
    this.factor = monic ? new ComplexLanes() : scales.arithmetic.one();
    this.lead = monic ? scales.arithmetic.one() : new ComplexLanes();
    this.residues = ComplexLanes.each(scales.sizes.length, unused -> new ComplexLanes());
    this.scales = scales;
  }

  /** Becomes the entry with this D whose ρ_r are −a_r·b_r. */
  Entry set(ComplexLanes determinant, ComplexLanes[] a, ComplexLanes[] b) {
    LaneArithmetic arithmetic = scales.arithmetic;
    arithmetic.plus(determinant).resultIn(tail());
    for (int r = 0; r < residues.length; r++) {
      arithmetic.minus(a[r], b[r]).resultIn(residues[r]);
      arithmetic
          .plus(residues[r], arithmetic.multiply(lead, scales.reciprocals[r]))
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
    return factor == scales.arithmetic.one() ? lead : factor;
  }

  /** Finds the value at a, without the factor, given 1/(u_r − a) at all heavy roots. */
  ComplexLanes at(ComplexLanes[] reciprocals, ComplexLanes target) {
    ComplexLanes[] form = scales.of(reciprocals);
    for (int r = 0; r < residues.length; r++) {
      scales.arithmetic.minus(residues[r], form[r]);
    }
    return scales.arithmetic.plus(lead).resultIn(target);
  }

  ComplexLanes atMinusOne() {
    return hasAtMinusOne ? atMinusOne : at(scales.kept.basis().overPlusOne, toAtMinusOne());
  }

  ComplexLanes sumOfResidues() {
    for (int r = 0; !hasSum && r < residues.length; r++) {
      scales.arithmetic.plus(residues[r], scales.sizes[r]);
    }
    return hasSum ? sum : scales.arithmetic.resultIn(toSumOfResidues());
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
