package org.tasep.determinant.table;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.ParticleSystem;

/**
 * Seven points of a contour at one precision, ready for the tables of any time. For one thread at a
 * time.
 */
final class Batch {
  final LagrangeBasis basis;
  final EventReader reader;
  private final @Nullable ReducedRows reduced;
  private @Nullable Exchanges exchanges;

  /** The bits that reducing the rows has cost. */
  final double bitsLost;

  /** Only with reduced rows can roots be dropped. */
  Batch(ParticleSystem system, Contour contour, int batch, int bits, boolean reduces) {
    LaneArithmetic arithmetic = new LaneArithmetic(bits, LaneArithmetic.KERNELS);
    this.basis = new LagrangeBasis(arithmetic, system, contour.roots(arithmetic, batch));
    this.reader = new EventReader(basis);
    this.reduced = reduces ? new ReducedRows(basis) : null;
    this.bitsLost = reduced == null ? 0 : reduced.bitsLost();
  }

  /** Returns the most bits that a sweep can have. */
  double bits() {
    return basis.arithmetic.bits() - bitsLost;
  }

  Exchanges exchanges() {
    if (exchanges == null) {
      exchanges = new Exchanges(basis, Objects.requireNonNull(reduced));
    }
    return exchanges;
  }

  KeptRoots keep(int[] heavy, int[] light, double bits) {
    return new KeptRoots(
        basis, new LaneArithmetic((int) bits, LaneArithmetic.KERNELS), heavy, light, reduced);
  }

  KeptRoots keepAll(double bits) {
    return KeptRoots.all(basis, (int) bits);
  }
}
