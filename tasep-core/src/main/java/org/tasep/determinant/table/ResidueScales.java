package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.IdentityHashMap;
import java.util.function.IntFunction;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The factors that one row takes out of its residues ρ_r, one for each kept heavy root. They take
 * up the factors that are the same on all levels, which saves a product and a rounding for each
 * residue.
 */
final class ResidueScales {
  final LaneArithmetic arithmetic;
  final ComplexLanes[] sizes;
  final ComplexLanes[] reciprocals;
  final KeptRoots kept;
  private final IdentityHashMap<ComplexLanes[], ComplexLanes[]> forms = new IdentityHashMap<>();

  private ResidueScales(KeptRoots kept, ComplexLanes[] sizes, ComplexLanes[] reciprocals) {
    this.arithmetic = kept.arithmetic();
    this.kept = kept;
    this.sizes = sizes;
    this.reciprocals = reciprocals;
  }

  static ResidueScales ones(KeptRoots kept) {
    ComplexLanes[] ones = each(kept.heavy().length, unused -> kept.arithmetic().one());
    return new ResidueScales(kept, ones, ones);
  }

  /** Takes a factor for each heavy root, kept or not, and a way to its reciprocal. */
  ResidueScales times(ComplexLanes[] factors, IntFunction<ComplexLanes> reciprocal) {
    return new ResidueScales(
        kept,
        scaled(factors),
        each(
            sizes.length,
            r -> arithmetic.multiply(reciprocal.apply(kept.heavy()[r]), reciprocals[r])));
  }

  /**
   * Returns a linear form on the residues as one on their multiples of these scales. It is
   * remembered for the next level.
   */
  ComplexLanes[] of(ComplexLanes[] form) {
    return forms.computeIfAbsent(form, this::scaled);
  }

  private ComplexLanes[] scaled(ComplexLanes[] factors) {
    return each(sizes.length, r -> arithmetic.multiply(factors[kept.heavy()[r]], sizes[r]));
  }
}
