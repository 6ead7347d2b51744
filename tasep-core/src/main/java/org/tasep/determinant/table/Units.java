package org.tasep.determinant.table;

import static org.tasep.determinant.table.LagrangeBasis.each;

import java.util.IdentityHashMap;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The units in which one row counts its residues, one for each heavy root. They take up the factors
 * that are the same on all levels, which saves a product and a rounding for each residue.
 */
final class Units {
  private final LaneArithmetic arithmetic;
  final ComplexLanes[] sizes;
  private final IdentityHashMap<ComplexLanes[], ComplexLanes[]> forms = new IdentityHashMap<>();

  private Units(LaneArithmetic arithmetic, ComplexLanes[] sizes) {
    this.arithmetic = arithmetic;
    this.sizes = sizes;
  }

  static Units ones(LagrangeBasis basis) {
    return new Units(basis.arithmetic, each(basis.heavy, unused -> basis.arithmetic.one()));
  }

  Units times(ComplexLanes[] factors) {
    return new Units(arithmetic, scaled(factors));
  }

  /**
   * Returns a linear form on the residues as one on their counts. It is remembered for the next
   * level.
   */
  ComplexLanes[] of(ComplexLanes[] form) {
    return forms.computeIfAbsent(form, this::scaled);
  }

  private ComplexLanes[] scaled(ComplexLanes[] factors) {
    return each(sizes.length, root -> arithmetic.multiply(factors[root], sizes[root]));
  }
}
