package org.tasep.determinant.table;

import java.util.HashMap;
import java.util.Map;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * Turns the entries of one basis into the probabilities of events. It keeps the forms of jams and
 * gaps, which serve all times.
 */
final class EventReader {
  private final LagrangeBasis basis;
  private final Map<Integer, JamForms> jams = new HashMap<>();
  private final Map<Integer, GapForms> gaps = new HashMap<>();
  private final ComplexLanes[] overRates;
  private final ComplexLanes overPerLevel;
  private final int period;
  private final ComplexLanes value = new ComplexLanes();

  EventReader(LagrangeBasis basis) {
    this.basis = basis;
    this.overPerLevel = basis.arithmetic.reciprocal(basis.perLevel);
    this.overRates =
        ComplexLanes.each(
            basis.system.rule().discrete() ? 0 : basis.heavy,
            particle -> basis.arithmetic.reciprocal(basis.roots.pole(particle)));
    this.period = basis.system.period();
  }

  /** Returns the forms of the gaps behind a particle. They must follow its row. */
  GapForms gapsBehind(int particle) {
    return gaps.computeIfAbsent(particle, unused -> new GapForms(basis, particle - 1));
  }

  /** Returns the value of an event, which is valid until the next call. */
  ComplexLanes value(LevelEvent event, Entry entry) {
    LaneArithmetic arithmetic = entry.scales.arithmetic;
    ComplexLanes ratio =
        switch (event.kind()) {
          case TAIL -> basis.system.isStationary() ? fallOfExcess(entry) : entry.lead;
          case NEXT_TAIL -> arithmetic.plus(entry.atMinusOne(), basis.perTime).resultIn(value);
          case FREE -> free(event.particle(), entry);
          case JAM ->
              jams.computeIfAbsent(
                      (event.particle() + (int) event.size()) % period,
                      front -> new JamForms(basis, front))
                  .ratio(entry, (int) event.size(), value);
          case GAP ->
              arithmetic.multiply(
                  gapsBehind(event.particle()).ratio(event.size(), arithmetic), entry.lead);
        };
    return entry.factor == arithmetic.one() || ratio == arithmetic.one()
        ? arithmetic.multiply(entry.factor, ratio)
        : arithmetic.plus(entry.factor, ratio).resultIn(value);
  }

  /** A tail is the mean excess of the level below, less its own. */
  private ComplexLanes fallOfExcess(Entry entry) {
    entry.at(basis.overU, value);
    return entry.scales.arithmetic.plus(value, overPerLevel).minus(entry.lead).resultIn(value);
  }

  /** A tail grows at the particle's rate times that probability. */
  private ComplexLanes free(int particle, Entry entry) {
    LaneArithmetic arithmetic = entry.scales.arithmetic;
    ComplexLanes sum = entry.sumOfResidues();
    arithmetic.plus(basis.perTime, entry.lead).minus(sum).resultIn(value);
    return arithmetic.plus(value, overRates[particle]).resultIn(value);
  }
}
