package org.tasep.determinant.table;

import static org.tasep.determinant.table.LagrangeBasis.each;

import java.util.IdentityHashMap;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The units in which one row counts its residues, one for each kept heavy root. They take up the
 * factors that are the same on all levels, which saves a product and a rounding for each residue.
 */
final class Units {
  final LaneArithmetic arithmetic;
  final ComplexLanes[] sizes;
  private final KeptRoots kept;
  private final IdentityHashMap<ComplexLanes[], ComplexLanes[]> forms = new IdentityHashMap<>();

  private Units(KeptRoots kept, ComplexLanes[] sizes) {
    this.arithmetic = kept.arithmetic();
    this.kept = kept;
    this.sizes = sizes;
  }

  static Units ones(KeptRoots kept) {
    return new Units(kept, each(kept.heavy().length, unused -> kept.arithmetic().one()));
  }

  /** Takes a factor for each heavy root, kept or not. */
  Units times(ComplexLanes[] factors) {
    return new Units(kept, scaled(factors));
  }

  /**
   * Returns a linear form on the residues as one on their counts. It is remembered for the next
   * level.
   */
  ComplexLanes[] of(ComplexLanes[] form) {
    return forms.computeIfAbsent(form, this::scaled);
  }

  private ComplexLanes[] scaled(ComplexLanes[] factors) {
    return each(sizes.length, r -> arithmetic.multiply(factors[kept.heavy()[r]], sizes[r]));
  }
}
