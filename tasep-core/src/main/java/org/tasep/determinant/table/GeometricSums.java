package org.tasep.determinant.table;

import java.util.HashMap;
import java.util.Map;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.Weight;

/**
 * Sums of events from the heavy roots alone. Each level then multiplies an event by the same
 * factor.
 */
final class GeometricSums {
  private final LaneArithmetic arithmetic;
  private final ComplexLanes perLevel;
  private final ComplexLanes overPerLevel;
  private final long level;
  private final RingSweep middle;
  private final ComplexLanes[] values;
  private final Map<Long, ComplexLanes> powers = new HashMap<>();

  /** For each stride, 1/(1 − factor^stride). */
  private final Map<Long, ComplexLanes> divisors = new HashMap<>();

  GeometricSums(KeptRoots none, EventReader reader, TableDemand demand) {
    this.arithmetic = none.arithmetic();
    this.perLevel = none.basis().perLevel;
    this.overPerLevel = arithmetic.reciprocal(perLevel);
    this.level = demand.middleLevel();
    this.middle = demand.middleSweep();
    this.values = middle.values(none, reader);
  }

  /** Returns what the events add to a term. */
  ComplexLanes of(TermSums term) {
    Cancellation.check();
    return arithmetic.sum(term.sums.stream().map(this::of).toArray(ComplexLanes[]::new));
  }

  private ComplexLanes of(TermSums.LevelSum part) {
    ComplexLanes first = power(part.from() - level);
    ComplexLanes sum =
        part.count() == 1
            ? arithmetic.multiply(first, arithmetic.of(part.weight().a()))
            : arithmetic.subtract(
                endless(first, part.stride(), part.weight()),
                endless(
                    power(part.from() + part.count() * part.stride() - level),
                    part.stride(),
                    part.weight().from(part.count())));
    return arithmetic.multiply(sum, values[middle.index(part.event(), level)]);
  }

  /**
   * Returns the sum of weight(k)·first·r^k over all k ≥ 0, where that of C(k, j)·r^k is r^j/(1 −
   * r)^(j+1).
   */
  private ComplexLanes endless(ComplexLanes first, long stride, Weight weight) {
    ComplexLanes divisor =
        divisors.computeIfAbsent(
            stride,
            unused -> arithmetic.reciprocal(arithmetic.subtract(arithmetic.one(), power(stride))));
    ComplexLanes sum = arithmetic.of(weight.a());
    if (!weight.isConstant()) {
      ComplexLanes step = arithmetic.multiply(power(stride), divisor);
      ComplexLanes second = arithmetic.of(weight.b());
      ComplexLanes third = arithmetic.of(weight.c());
      ComplexLanes inner = arithmetic.plus(second).plus(third, step).result();
      sum = arithmetic.plus(sum).plus(inner, step).result();
    }
    return arithmetic.multiply(arithmetic.multiply(sum, divisor), first);
  }

  private ComplexLanes power(long levels) {
    ComplexLanes power = powers.get(levels);
    if (power == null) {
      ComplexLanes before = powers.get(levels - 1);
      power =
          before != null
              ? arithmetic.multiply(before, perLevel)
              : arithmetic.pow(levels < 0 ? overPerLevel : perLevel, Math.abs(levels));
      powers.put(levels, power);
    }
    return power;
  }
}
