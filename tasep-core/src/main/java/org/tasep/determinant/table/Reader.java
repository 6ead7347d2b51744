package org.tasep.determinant.table;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * Turns the entries of one basis into readings. It keeps the forms of jams and gaps, which serve
 * all times.
 */
final class Reader {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;
  private final Map<Integer, JamForms> jams = new HashMap<>();
  private final Map<Integer, ComplexLanes> overRates = new HashMap<>();
  private @Nullable GapForms gaps;
  private final ComplexLanes overPerLevel;

  /**
   * What a step multiplies the tail of the heavy roots by, or in continuous time its logarithmic
   * derivative.
   */
  private final ComplexLanes perTime;

  Reader(LagrangeBasis basis) {
    this.basis = basis;
    this.arithmetic = basis.arithmetic;
    this.overPerLevel = arithmetic.reciprocal(basis.perLevel);
    if (basis.system.rule().discrete()) {
      perTime =
          basis.overHeavy(
              j ->
                  arithmetic.multiply(
                      basis.plusOne[j],
                      arithmetic.of(BigFraction.ONE.subtract(basis.system.rate(j)))));
    } else {
      for (int j = 0; j < basis.heavy; j++) {
        arithmetic.plus(basis.u[j]).minus(basis.roots.pole(j));
      }
      perTime = arithmetic.result();
    }
  }

  /** Prepares for gaps of these widths behind a particle. The forms must then follow its row. */
  GapForms gapsBehind(int particle, Collection<Long> widths) {
    gaps = new GapForms(basis, particle - 1, widths);
    return gaps;
  }

  ComplexLanes value(Reading reading, Entry entry) {
    ComplexLanes ratio =
        switch (reading.kind()) {
          case TAIL -> basis.system.isStationary() ? fallOfExcess(entry) : arithmetic.one();
          case NEXT_TAIL -> arithmetic.multiply(perTime, entry.ratioAtMinusOne(basis));
          case FREE -> free(reading.particle(), entry);
          case JAM ->
              jams.computeIfAbsent(
                      basis.system.wrap(reading.particle() + (int) reading.size()),
                      front -> new JamForms(basis, front))
                  .ratio(entry, (int) reading.size());
          case GAP -> Objects.requireNonNull(gaps).ratio(reading.size());
        };
    return arithmetic.multiply(entry.tail(), ratio);
  }

  /** A tail is the mean excess of the level below, less its own. */
  private ComplexLanes fallOfExcess(Entry entry) {
    return arithmetic.subtract(
        arithmetic.multiply(entry.ratioAt(arithmetic, basis.overU), overPerLevel),
        arithmetic.one());
  }

  /** A tail grows at the particle's rate times that probability. */
  private ComplexLanes free(int particle, Entry entry) {
    ComplexLanes overRate =
        overRates.computeIfAbsent(
            particle, unused -> arithmetic.reciprocal(basis.roots.pole(particle)));
    ComplexLanes sum = arithmetic.dot(entry.counts(), entry.units().sizes);
    return arithmetic.multiply(arithmetic.subtract(perTime, sum), overRate);
  }
}
