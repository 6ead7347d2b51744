package org.tasep.determinant.table;

import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * A rear row for one heavy root u, as behind one slowest particle. It needs no division, since R(0)
 * fixes ρ: the determinant D has D·ρ/u = D(y) − D(y − 1) times the factor of g for a level.
 */
final class LinearRow implements RearRow {
  private final LaneArithmetic arithmetic;
  private final Units units;
  private final ComplexLanes perLevel;

  /** The factors of D and D·ρ ahead and, under the parallel update, of D below. */
  private final ComplexLanes ofAhead;

  private final ComplexLanes ofCount;
  private final ComplexLanes ofBelow;
  private final ComplexLanes[] counts = {new ComplexLanes()};
  private ComplexLanes below = ComplexLanes.ZERO;

  LinearRow(KeptRoots kept, int particle, Units ahead) {
    LagrangeBasis basis = kept.basis();
    LagrangeBasis.Pole pole = basis.pole(particle);
    int root = kept.heavy()[0];
    boolean parallel = basis.system.rule().delay() > 0;
    this.arithmetic = kept.arithmetic();
    this.units = Units.ones(kept).times(basis.u);
    this.perLevel = basis.perLevel;
    this.ofAhead =
        arithmetic.multiply(pole.perRow(), parallel ? basis.plusOne[root] : arithmetic.one());
    this.ofCount = arithmetic.multiply(ofAhead, ahead.of(pole.overDistances())[0]);
    this.ofBelow = parallel ? arithmetic.multiply(basis.u[root], perLevel) : ComplexLanes.ZERO;
  }

  @Override
  public Units units() {
    return units;
  }

  @Override
  public void take(Entry ahead) {
    below = determinant(ahead);
  }

  private ComplexLanes determinant(Entry ahead) {
    ComplexLanes tail = ahead.tail();
    ComplexLanes count = arithmetic.multiply(ahead.factor(), ahead.counts()[0]);
    return arithmetic.plus(ofAhead, tail).minus(ofCount, count).minus(ofBelow, below).result();
  }

  @Override
  public Entry takeOwn(Entry own) {
    below = own.tail();
    ComplexLanes count = arithmetic.multiply(below, own.counts()[0]);
    arithmetic.plus(count, arithmetic.reciprocal(units.sizes[0])).resultIn(counts[0]);
    return new Entry(arithmetic.one(), below, counts, units, null);
  }

  @Override
  public Entry next(Entry ahead) {
    ComplexLanes tail = determinant(ahead);
    arithmetic.plus(tail).minus(perLevel, below).resultIn(counts[0]);
    below = tail;
    return new Entry(arithmetic.one(), tail, counts, units, null);
  }
}
