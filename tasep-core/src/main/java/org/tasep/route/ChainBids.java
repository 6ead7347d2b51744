package org.tasep.route;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Fractions;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Positives;
import org.tasep.arithmetic.Quotient;
import org.tasep.master.Chain;
import org.tasep.master.ExactMaster;
import org.tasep.master.Law;
import org.tasep.master.PassageChain;
import org.tasep.master.StateSpace;
import org.tasep.observable.Moments;
import org.tasep.observable.Observable;
import org.tasep.observable.Output;
import org.tasep.observable.PassageMoments;
import org.tasep.observable.Plan;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.UnitCosts;
import org.tasep.process.Variable;
import org.tasep.result.Label;

/** The bids of the master equation where it needs no elementary probabilities. */
final class ChainBids {
  /** Only tunes: what the central moments of a passage may cancel, beyond the error of a term. */
  private static final int PASSAGE_BITS = 100;

  private ChainBids() {}

  static Bid inDigits(Task task) {
    Setting setting = task.setting;
    if (setting.subject instanceof PassageMoments moments) {
      PassageChain chain = new PassageChain(moments.passage());
      int bits = PASSAGE_BITS - (int) task.progress.log2Error();
      Outcomes<Ball> rows = new Outcomes<>(setting.system, Label.of(null), Ball.algebra(bits));
      return new Bid.Able(
          chain.cost(bits),
          round -> {
            List<Output> outputs = rows.moments(chain.moments(Ball.algebra(bits), setting.work));
            round.accept(0, setting.digits(outputs, rows.solution(), -bits, setting.bits));
          });
    }
    ParticleSystem system = setting.system;
    return setting.subject instanceof Observable observable
            && !system.isDeterministic()
            && !system.isFrozen()
        ? bid(task, observable)
        : Bid.NONE;
  }

  /** Takes the fewest states that tell all that the observable depends on. */
  private static Bid bid(Task task, Observable observable) {
    ParticleSystem system = task.setting.system;
    Dependence.On dependence = observable.observe(system, new Dependence(system));
    boolean goesRound = system.isRing() && (system.circulates() || !system.rule().blocking());
    if (goesRound && dependence != Dependence.On.HOPS) {
      return bid(
          task,
          observable,
          dependence == Dependence.On.GAPS ? StateSpace.ofGaps(system) : StateSpace.ofSites(system),
          false);
    }
    if (goesRound && observable instanceof Moments moments) {
      boolean ofBond = moments.variable().kind() == Variable.Kind.CURRENT;
      StateSpace space = ofBond ? StateSpace.ofSites(system) : StateSpace.ofGaps(system);
      return bid(task, observable, space.counting(moments.variable()), false);
    }
    long[] most = new long[system.size()];
    if (system.isStationary()) {
      // No particle makes more hops than it has tries.
      double tries = system.fastestRate() * task.latest().time().doubleValue();
      double log2Mass = task.progress.log2Error() - 3 * log2Farthest(task) - Log2.of(system.size());
      Arrays.fill(
          most,
          system.rule().discrete()
              ? task.latest().time().longValue()
              : (long) Chain.mostTries(tries, log2Mass));
      return bid(task, observable, StateSpace.upTo(system, most), !system.rule().discrete());
    }
    // Behind a particle of rate 0 there is an end to the hops.
    if (goesRound
        || !system.rule().blocking()
        || !(system.isRing() || system.isStopped(system.size() - 1))) {
      return Bid.NONE;
    }
    Arrays.setAll(most, task.latest().reach::most);
    return bid(task, observable, StateSpace.upTo(system, most), false);
  }

  /**
   * Returns log2 of a bound M on any count, as in {@link Plan#ceiling}. If the law lacks a mass of
   * ε, a moment of order up to 3 is off by at most M³·ε.
   */
  static double log2Farthest(Task task) {
    ParticleSystem system = task.setting.system;
    double tries = system.size() * system.fastestRate() * task.latest().time().doubleValue();
    return Log2.upper(12 * tries + (double) system.length() + 200 - 2 * task.progress.log2Error())
        + 1;
  }

  /**
   * Bids for a chain on some states.
   *
   * @param cut whether the space leaves out histories, which together weigh less than the error
   */
  private static Bid bid(Task task, Observable observable, StateSpace space, boolean cut) {
    Setting setting = task.setting;
    double log2Weight = space.counter().isPresent() || cut ? 3 * log2Farthest(task) : 0;
    double log2Error = task.progress.log2Error() - log2Weight - Log2.of(space.size());
    if (!(log2Error > -Positives.MOST_BITS)) {
      return Bid.NONE;
    }
    Chain chain = new Chain(setting.system, space, task.times(), log2Error, setting.work);
    Cost summing =
        new Cost(
            task.slots.size() * space.size() * setting.system.size() * UnitCosts.PARTICLE_IN_ROWS,
            0);
    return new Bid.Able(
        chain.cost().then(summing),
        round ->
            chain.run(
                (index, law, log2Missing) -> {
                  BigFraction time = task.slots.get(index).time();
                  law.weights()
                      .replaceAll((state, weight) -> weight.widen(log2Missing + log2Weight));
                  double log2Cut = cut && time.signum() > 0 ? task.progress.log2Error() : Log2.ZERO;
                  Outcomes<Ball> rows =
                      new Outcomes<>(
                          setting.system, Label.of(time), law, value -> value.widen(log2Cut));
                  List<Output> outputs =
                      space.counter().isPresent()
                          ? rows.momentsOfCount()
                          : observable.observe(setting.system, rows);
                  round.accept(
                      index, setting.digits(outputs, rows.solution(), log2Error, setting.bits));
                }));
  }

  /** Returns the bid for fractions, unless those are to be had from elementary probabilities. */
  static Optional<Bid> inFractions(Task task) {
    Setting setting = task.setting;
    ParticleSystem system = setting.system;
    if (setting.subject instanceof PassageMoments moments) {
      PassageChain chain = new PassageChain(moments.passage());
      return Optional.of(
          ClosedForms.ofPassage(
              task, chain.cost(0), () -> chain.moments(Fractions.ALGEBRA, setting.work)));
    }
    if (!system.isStationary() || !(setting.subject instanceof Observable observable)) {
      return Optional.empty();
    }
    if (!system.rule().discrete()) {
      return Optional.of(Bid.NONE);
    }
    ExactMaster<BigInteger, Quotient> master = ExactMaster.fractions(system, setting.work);
    return Optional.of(
        new Bid.Able(
            master.cost(task.latest().time().longValue(), 4.0 * task.slots.size() * system.size()),
            round ->
                master.run(
                    task.times(),
                    (index, weights, scale) -> {
                      Law<Quotient> law = new Law<>(Quotient.ALGEBRA, new LinkedHashMap<>());
                      weights.forEach(
                          (state, weight) -> law.weights().put(state, scale.apply(weight)));
                      Outcomes<Quotient> rows =
                          new Outcomes<>(
                              system, Label.of(task.slots.get(index).time()), law, value -> value);
                      round.accept(
                          index,
                          setting.fractions(observable.observe(system, rows), rows.solution()));
                    })));
  }
}
