package org.tasep.determinant.table;

import static org.tasep.determinant.table.LagrangeBasis.each;

import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * A rear row for any number of heavy roots.
 *
 * <p>Any three polynomials Ω·R, of the weights w, w·(u − a) and w·(u − b), obey (u − a)·R_a − (u −
 * b)·R_b = c·R. The step to the rear multiplies w by u − q, and under the parallel update also
 * divides it by 1 + u.
 */
final class RationalRow implements RearRow {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;
  private final LagrangeBasis.Pole pole;

  /** At the kept heavy roots. */
  private final ComplexLanes[] u;

  private final ComplexLanes[] plusOne;

  /** Those of the row ahead, over u − q. */
  private final Units units;

  /** The entry ahead on the last level, with its R(q) and its R(−1). */
  private ComplexLanes[] below = {};

  private final ComplexLanes ratio = new ComplexLanes();
  private ComplexLanes belowAtMinusOne = ComplexLanes.ZERO;

  /** This row's counts on the last two levels, since the row behind reads both. */
  private ComplexLanes[] counts;

  private ComplexLanes[] earlier;

  /**
   * Under the parallel update: the counts before the division by 1 + u, and this row's own 1/R(−1).
   */
  private final ComplexLanes[] undivided;

  private ComplexLanes overRatio = ComplexLanes.ZERO;

  /** Numbers that each level overwrites. */
  private final ComplexLanes minusC = new ComplexLanes();

  private final ComplexLanes scratch = new ComplexLanes();

  RationalRow(KeptRoots kept, int particle, Units ahead) {
    this.basis = kept.basis();
    this.arithmetic = kept.arithmetic();
    this.pole = basis.pole(particle);
    this.u = kept.atHeavy(basis.u);
    this.plusOne = kept.atHeavy(basis.plusOne);
    this.units = ahead.times(pole.overDistances());
    this.counts = each(u.length, unused -> new ComplexLanes());
    this.earlier = each(u.length, unused -> new ComplexLanes());
    this.undivided = each(u.length, unused -> new ComplexLanes());
  }

  @Override
  public Units units() {
    return units;
  }

  @Override
  public void take(Entry ahead) {
    below = ahead.counts();
    arithmetic.plus(arithmetic.one());
    for (int root = 0; root < u.length; root++) {
      arithmetic.minus(below[root], units.sizes[root]);
    }
    arithmetic.resultIn(ratio);
    if (basis.system.rule().followsAtOnce()) {
      belowAtMinusOne = ahead.atMinusOne(basis);
    }
  }

  @Override
  public Entry takeOwn(Entry own) {
    for (int root = 0; root < u.length; root++) {
      ComplexLanes perUnit = arithmetic.reciprocal(units.sizes[root]);
      arithmetic.plus(own.counts()[root], perUnit).resultIn(counts[root]);
    }
    overRatio = arithmetic.reciprocal(own.atMinusOne(basis));
    return new Entry(own.tail(), counts, units);
  }

  @Override
  public Entry next(Entry ahead) {
    ComplexLanes[] lower = below;
    ComplexLanes lowerAtMinusOne = belowAtMinusOne;
    arithmetic.plus(pole.q(), ratio).resultIn(minusC);
    take(ahead);
    // At u = q the relation says that c·R(q) is −q·R(q) of the level below.
    arithmetic.plus(minusC, arithmetic.reciprocal(ratio)).resultIn(minusC);
    ComplexLanes[] free = earlier;
    earlier = counts;
    counts = free;
    ComplexLanes[] target = basis.system.rule().delay() > 0 ? undivided : counts;
    for (int root = 0; root < u.length; root++) {
      arithmetic.plus(u[root], lower[root]).minus(minusC, below[root]).resultIn(target[root]);
    }
    arithmetic.plus(ratio, pole.perRow()).resultIn(scratch);
    ComplexLanes tail = arithmetic.plus(ahead.tail(), scratch).result();
    if (basis.system.rule().delay() > 0) {
      return overOnePlusU(tail);
    }
    // The relation holds at u = −1 too, where 1/(1 + q) is the chance to stay.
    return new Entry(
        tail,
        arithmetic.one(),
        counts,
        units,
        basis.system.rule().discrete()
            ? arithmetic.multiply(
                arithmetic.plus(lowerAtMinusOne).plus(minusC, belowAtMinusOne).resultIn(scratch),
                pole.stay())
            : null);
  }

  /** Here c comes from u = ∞, and R(−1) falls by that factor in each level. */
  private Entry overOnePlusU(ComplexLanes tail) {
    arithmetic.plus(arithmetic.one());
    for (int root = 0; root < u.length; root++) {
      arithmetic.plus(undivided[root], units.sizes[root]).minus(earlier[root], units.sizes[root]);
    }
    ComplexLanes c = arithmetic.result();
    ComplexLanes overC = arithmetic.reciprocal(c);
    for (int root = 0; root < u.length; root++) {
      arithmetic
          .plus(plusOne[root], undivided[root])
          .minus(u[root], earlier[root])
          .resultIn(counts[root]);
      arithmetic.plus(counts[root], overC).resultIn(counts[root]);
    }
    overRatio = arithmetic.multiply(overRatio, c);
    return new Entry(arithmetic.multiply(tail, overRatio), counts, units);
  }
}
