package org.tasep.determinant.table;

import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The row of a particle, for any number of heavy roots.
 *
 * <p>The step to the rear multiplies the weight w by u − q. Let R be the function of the entry
 * ahead, R_0 that of the entry below it, and R_q that of the new one. They obey (u − q)·R_q = u·R_0
 * − b·R, where u = q shows that b is q·R_0(q)/R(q). The parallel update then divides w by 1 + u.
 */
final class RationalRow extends ParticleRow {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;
  private final LagrangeBasis.Pole pole;
  private final ComplexLanes[] u;

  private final ComplexLanes[] overDistances;

  /** R(q) of the last entry ahead, b, and under the parallel update 1/R(−1) of this row's own. */
  private final ComplexLanes atPole = new ComplexLanes();

  private final ComplexLanes b = new ComplexLanes();
  private ComplexLanes overAtMinusOne = ComplexLanes.ZERO;
  private boolean started;

  RationalRow(KeptRoots kept, int particle, ResidueScales ahead) {
    super(scales(kept, particle, ahead), true);
    this.basis = kept.basis();
    this.arithmetic = kept.arithmetic();
    this.pole = basis.pole(particle);
    this.u = kept.atHeavy(basis.u);
    this.overDistances = basis.overDistances(particle, kept.heavy());
  }

  /** The scales take up the factor by which the step to the rear divides the weight. */
  private static ResidueScales scales(KeptRoots kept, int particle, ResidueScales ahead) {
    LagrangeBasis basis = kept.basis();
    ResidueScales scales =
        ahead.times(
            basis.overDistances(particle, kept.heavy()),
            root -> basis.roots.minusPole(root, particle));
    return basis.system.rule().delay() > 0
        ? scales.times(basis.plusOne, root -> basis.overPlusOne[root])
        : scales;
  }

  @Override
  Entry follow(ParticleRow row) {
    boolean parallel = basis.system.rule().delay() > 0;
    if (!started) {
      row.before.at(overDistances, atPole);
      overAtMinusOne = parallel ? arithmetic.reciprocal(last.atMinusOne()) : overAtMinusOne;
      started = true;
    }
    Entry entry = rise();
    arithmetic.plus(pole.q(), atPole).resultIn(b);
    row.last.at(overDistances, atPole);
    arithmetic.plus(b, arithmetic.reciprocal(atPole)).resultIn(b);
    arithmetic.plus(atPole, pole.perRow()).resultIn(entry.factor);
    arithmetic.plus(row.last.factor, entry.factor).resultIn(entry.factor);
    if (parallel) {
      divideByOnePlusU(row.last, row.before, before, entry);
    } else {
      combine(row.last, row.before, entry);
    }
    return entry;
  }

  /** The relation also holds at u = −1, where 1/(1 + q) is the chance to stay, and at infinity. */
  private void combine(Entry ahead, Entry below, Entry entry) {
    for (int r = 0; r < u.length; r++) {
      arithmetic
          .plus(u[r], below.residues[r])
          .minus(b, ahead.residues[r])
          .resultIn(entry.residues[r]);
    }
    if (basis.system.rule().discrete()) {
      ComplexLanes lower = below.atMinusOne();
      ComplexLanes upper = ahead.atMinusOne();
      arithmetic.plus(lower).plus(b, upper).resultIn(b);
      arithmetic.plus(b, pole.stay()).resultIn(entry.toAtMinusOne());
    } else {
      ComplexLanes lower = below.sumOfResidues();
      arithmetic.plus(lower).plus(pole.q()).minus(b).resultIn(entry.toSumOfResidues());
    }
  }

  /**
   * With R′_0 for this row's own level below, the new entry has c·R′ = (1 + u)·R_q − u·R′_0. Here c
   * follows from u = ∞, and u = −1 shows that R′(−1) falls by the factor c in each level.
   */
  private void divideByOnePlusU(Entry ahead, Entry below, Entry own, Entry entry) {
    ComplexLanes lower = below.sumOfResidues();
    ComplexLanes ownSum = own.sumOfResidues();
    ComplexLanes c =
        arithmetic
            .plus(arithmetic.one())
            .plus(lower)
            .plus(pole.q())
            .minus(b)
            .minus(ownSum)
            .result();
    ComplexLanes overC = arithmetic.reciprocal(c);
    for (int r = 0; r < u.length; r++) {
      ComplexLanes residue = entry.residues[r];
      arithmetic.plus(u[r], below.residues[r]).minus(u[r], own.residues[r]);
      arithmetic.minus(b, ahead.residues[r]).resultIn(residue);
      arithmetic.plus(residue, overC).resultIn(residue);
    }
    arithmetic.plus(own.atMinusOne(), overC).resultIn(entry.toAtMinusOne());
    arithmetic.plus(overAtMinusOne, c).resultIn(overAtMinusOne);
    arithmetic.plus(overAtMinusOne, entry.factor).resultIn(entry.factor);
  }
}
