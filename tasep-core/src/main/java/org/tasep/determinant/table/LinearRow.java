package org.tasep.determinant.table;

import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The row of a particle, for one heavy root u, as behind one slowest particle. It needs no
 * division, since R(0) fixes ρ: the determinant D has D·ρ/u = D(y) − D(y − 1) times the factor of g
 * for a level.
 */
final class LinearRow extends ParticleRow {
  private final LaneArithmetic arithmetic;
  private final ComplexLanes perLevel;

  /** The factors of D and D·ρ/u ahead and, under the parallel update, of {@link #below}. */
  private final ComplexLanes ofAhead;

  private final ComplexLanes ofResidue;
  private final ComplexLanes ofBelow;

  /** D of the level below, times the factor of g for a level. */
  private final ComplexLanes below = new ComplexLanes();

  LinearRow(KeptRoots kept, int particle) {
    super(ResidueScales.ones(kept).times(kept.basis().u, root -> kept.basis().overU[root]), false);
    LagrangeBasis basis = kept.basis();
    int root = kept.heavy()[0];
    boolean parallel = basis.system.rule().delay() > 0;
    this.arithmetic = kept.arithmetic();
    this.perLevel = basis.perLevel;
    this.ofAhead =
        arithmetic.multiply(
            basis.pole(particle).perRow(), parallel ? basis.plusOne[root] : arithmetic.one());
    this.ofResidue =
        arithmetic.multiply(ofAhead, scales.of(basis.overDistances(particle, kept.heavy()))[0]);
    this.ofBelow = parallel ? basis.u[root] : ComplexLanes.ZERO;
  }

  @Override
  Entry follow(ParticleRow ahead) {
    Entry entry = rise();
    arithmetic.plus(perLevel, before.lead).resultIn(below);
    arithmetic.plus(ofAhead, ahead.last.lead).minus(ofResidue, ahead.last.residues[0]);
    arithmetic.minus(ofBelow, below).resultIn(entry.lead);
    arithmetic.plus(entry.lead).minus(below).resultIn(entry.residues[0]);
    return entry;
  }
}
