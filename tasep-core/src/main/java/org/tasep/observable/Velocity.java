package org.tasep.observable;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;
import org.tasep.process.Window;
import org.tasep.result.Label;

/** The expected speed, averaged over so many particles from the first on. */
public record Velocity(int first, int count) implements Observable {
  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.speed(first, count);
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.MEANS;
  }

  @Override
  public List<Output> state(Plan plan) {
    Window window = plan.window(first, count, 1 - Log2.of(count));
    CoarseGrids grids = new CoarseGrids(plan, plan.log2Negligible() - Log2.of(count));
    LinearCombination speed =
        plan.system().rule().discrete()
            ? nextStep(plan, window, grids)
            : freeRates(plan, window, grids);
    double log2Fastest = Math.max(0, Log2.of(plan.system().fastestRate()));
    return List.of(
        new Output.Single(Label.of(plan.time()), speed.allow(grids.window(), log2Fastest + 2)));
  }

  /**
   * A hop to n in the next step has probability P(N(T+1) ≥ n) − P(N(T) ≥ n), and needs N(T) = n −
   * 1.
   */
  private LinearCombination nextStep(Plan plan, Window window, CoarseGrids grids) {
    long[] from = Windows.shifted(window.low(), 1);
    long[] to = Windows.shifted(window.high(), 1);
    LinearCombination sum = new LinearCombination();
    for (int i = 0; i < count; i++) {
      int particle = first + i;
      if (grids.thin(from[i], to[i])) {
        sum.add(
            grids.sum(
                from[i],
                to[i],
                (low, high) -> hopsInStep(plan, particle, new long[] {low}, new long[] {high})),
            1);
        to[i] = from[i] - 1;
      }
    }
    return sum.add(hopsInStep(plan, first, from, to), 1)
        .over(BigInteger.valueOf(count))
        .allow(window, Log2.upper(1.0 / count));
  }

  private static LinearCombination hopsInStep(Plan plan, int first, long[] from, long[] to) {
    return LinearCombination.of(new Term.Tails(plan.time().add(1), first, from, to))
        .add(new Term.Tails(plan.time(), first, from, to), -1);
  }

  /** In continuous time the speed is v·P(gap &gt; 0). */
  private LinearCombination freeRates(Plan plan, Window window, CoarseGrids grids) {
    ParticleSystem system = plan.system();
    BigInteger scale = BigInteger.ONE;
    for (int i = 0; i < count; i++) {
      scale = Quotient.lcm(scale, system.rate(first + i).getDenominator());
    }
    Reach ever = plan.time().signum() > 0 ? plan.reach() : new Reach(system, BigFraction.ONE);
    LinearCombination sum = new LinearCombination();
    double fastest = 0;
    for (int i = 0; i < count; i++) {
      int particle = first + i;
      BigInteger rate =
          ever.most(particle) == 0
              ? BigInteger.ZERO
              : Integers.ALGEBRA.of(system.rate(particle).multiply(scale));
      if (!system.isLed(particle) || system.size() == 1) {
        sum.add(rate);
      } else if (rate.signum() > 0) {
        long level = system.level(particle);
        sum.add(
            grids.sum(
                level + window.low()[i],
                level + window.high()[i],
                (low, high) ->
                    LinearCombination.of(new Term.Gap(plan.time(), particle, 1, low, high))),
            rate);
        fastest = Math.max(fastest, system.rate(particle).doubleValue());
      }
    }
    sum.over(scale.multiply(BigInteger.valueOf(count)));
    return fastest > 0 ? sum.allow(window, Log2.upper(fastest / count)) : sum;
  }
}
