package org.tasep.determinant.table;

import static org.tasep.determinant.table.LagrangeBasis.each;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The entries of a particle, from those of the one ahead at the same level and the one below.
 *
 * <p>Any three polynomials Q·R, of the weights w, w·(u − a) and w·(u − b), obey (u − a)·R_a − (u −
 * b)·R_b = c·R. The step to the rear multiplies w by u − q, and under the parallel update also
 * divides it by 1 + u.
 */
final class RearRow {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;
  private final ComplexLanes pole;
  private final ComplexLanes stay;
  private final ComplexLanes perRow;

  /** Those of the row ahead, over u − q. */
  final Units units;

  /** The entry ahead on the last level, with its R(q) and its R(−1). */
  private ComplexLanes[] below = {};

  private ComplexLanes ratio = ComplexLanes.ZERO;
  private ComplexLanes belowAtMinusOne = ComplexLanes.ZERO;

  /** This row's counts on the last two levels, since the row behind reads both. */
  private ComplexLanes[] counts;

  private ComplexLanes[] earlier;

  /**
   * Under the parallel update: the counts before the division by 1 + u, and this row's own 1/R(−1).
   */
  private final ComplexLanes[] undivided;

  private ComplexLanes overRatio = ComplexLanes.ZERO;

  RearRow(LagrangeBasis basis, int particle, Units ahead) {
    this.basis = basis;
    this.arithmetic = basis.arithmetic;
    this.pole = basis.roots.pole(particle);
    this.stay = arithmetic.of(BigFraction.ONE.subtract(basis.system.rate(particle)));
    this.units = ahead.times(basis.overPole(particle));
    this.counts = each(basis.heavy, unused -> new ComplexLanes());
    this.earlier = each(basis.heavy, unused -> new ComplexLanes());
    this.undivided = each(basis.heavy, unused -> new ComplexLanes());
    ComplexLanes factor =
        arithmetic.multiply(
            basis.overHeavy(root -> basis.roots.minusPole(root, particle)),
            arithmetic.multiply(
                arithmetic.pow(pole, basis.system.holes()),
                arithmetic.reciprocal(basis.roots.z())));
    if (basis.system.rule().delay() > 0) {
      factor =
          arithmetic.multiply(
              factor,
              basis.overHeavy(
                  j ->
                      arithmetic.multiply(
                          arithmetic.multiply(stay, basis.overPlusOne[j]),
                          arithmetic.plus(arithmetic.one()).plus(basis.roots.pole(j)).result())));
    }
    this.perRow = basis.heavy % 2 == 0 ? arithmetic.minus(factor).result() : factor;
  }

  /** Takes the entry ahead at the level below the first that is to follow. */
  void take(Entry ahead) {
    below = ahead.counts();
    arithmetic.plus(arithmetic.one());
    for (int root = 0; root < basis.heavy; root++) {
      arithmetic.minus(below[root], units.sizes[root]);
    }
    ratio = arithmetic.result();
    if (basis.system.rule().followsAtOnce()) {
      belowAtMinusOne = ahead.ratioAtMinusOne(basis);
    }
  }

  /**
   * Takes this row's own entry at that level, which the parallel update needs too. Returns it in
   * this row's units.
   */
  Entry takeOwn(Entry own) {
    for (int root = 0; root < basis.heavy; root++) {
      ComplexLanes perUnit = arithmetic.reciprocal(units.sizes[root]);
      arithmetic.plus(own.counts()[root], perUnit).resultIn(counts[root]);
    }
    overRatio = arithmetic.reciprocal(own.ratioAtMinusOne(basis));
    return new Entry(own.tail(), counts, units, null);
  }

  /** Returns the entry at the next level. It is valid until the second call from now. */
  Entry next(Entry ahead) {
    ComplexLanes[] lower = below;
    ComplexLanes lowerAtMinusOne = belowAtMinusOne;
    ComplexLanes lowerAtPole = arithmetic.multiply(pole, ratio);
    take(ahead);
    // At u = q the relation says that c·R(q) is −q·R(q) of the level below.
    ComplexLanes minusC = arithmetic.multiply(lowerAtPole, arithmetic.reciprocal(ratio));
    ComplexLanes[] free = earlier;
    earlier = counts;
    counts = free;
    ComplexLanes[] target = basis.system.rule().delay() > 0 ? undivided : counts;
    for (int root = 0; root < basis.heavy; root++) {
      arithmetic.plus(basis.u[root], lower[root]).minus(minusC, below[root]).resultIn(target[root]);
    }
    ComplexLanes tail = arithmetic.multiply(ahead.tail(), arithmetic.multiply(ratio, perRow));
    if (basis.system.rule().delay() > 0) {
      return overOnePlusU(tail);
    }
    // The relation holds at u = −1 too, where 1/(1 + q) is the chance to stay.
    return new Entry(
        tail,
        counts,
        units,
        basis.system.rule().discrete()
            ? arithmetic.multiply(
                arithmetic.plus(lowerAtMinusOne).plus(minusC, belowAtMinusOne).result(), stay)
            : null);
  }

  /** Here c comes from u = ∞, and R(−1) falls by that factor in each level. */
  private Entry overOnePlusU(ComplexLanes tail) {
    arithmetic.plus(arithmetic.one());
    for (int root = 0; root < basis.heavy; root++) {
      arithmetic.plus(undivided[root], units.sizes[root]).minus(earlier[root], units.sizes[root]);
    }
    ComplexLanes c = arithmetic.result();
    ComplexLanes overC = arithmetic.reciprocal(c);
    for (int root = 0; root < basis.heavy; root++) {
      arithmetic
          .plus(basis.plusOne[root], undivided[root])
          .minus(basis.u[root], earlier[root])
          .resultIn(counts[root]);
      arithmetic.plus(counts[root], overC).resultIn(counts[root]);
    }
    overRatio = arithmetic.multiply(overRatio, c);
    return new Entry(arithmetic.multiply(tail, overRatio), counts, units, null);
  }
}
