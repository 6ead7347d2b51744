package org.tasep.master;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.LimitException.Remedy;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * The master equation from every start of a small ring, each with its weight in the steady state.
 */
public final class StationaryMaster {
  /** Only tunes: the time and the heap that one state takes in one step, for each particle. */
  private static final double SECONDS_PER_MOVE = 1e-6;

  private static final double BYTES_PER_STATE = 400;

  private final ParticleSystem system;
  private final GapWeights weights;
  private final Work work;

  /**
   * Sees one outcome of one start at the time with one index. The same outcome may come several
   * times.
   */
  @FunctionalInterface
  public interface Visitor<N> {
    void see(int timeIndex, ParticleSystem start, long[] hops, N probability);
  }

  public StationaryMaster(ParticleSystem system, Work work) {
    this.system = system;
    this.weights = new GapWeights(system);
    this.work = work;
  }

  /** Visits all outcomes at some rising times, in discrete time. */
  public void exactly(List<BigFraction> times, Visitor<Quotient> visitor) {
    long last = times.get(times.size() - 1).longValue();
    require((double) last, Math.pow(1.5, system.size()) * (1 + last / 50.0));
    List<Stepper.Choice<BigInteger>> choices =
        system.rates().stream().map(Stepper::inWholeNumbers).toList();
    BigInteger base =
        choices.stream().map(Stepper.Choice::blocked).reduce(BigInteger.ONE, BigInteger::multiply);
    BigInteger unit = GapWeights.commonDenominator(weights.ratios());
    BigInteger total = weights.total(Integers.ALGEBRA, unit);
    List<BigInteger> divisors =
        times.stream().map(time -> base.pow(time.intValue()).multiply(total)).toList();
    BigInteger radical = base.multiply(total);
    forEachStart(
        (start, weight) -> {
          Stepper<BigInteger> stepper = new Stepper<>(start, Integers.ALGEBRA, choices);
          Law<BigInteger> law = new Law<>(Integers.ALGEBRA);
          law.add(
              new long[system.size()],
              Integers.ALGEBRA.of(weight.multiply(unit.pow((int) system.holes()))));
          for (int index = 0, step = 0; index < times.size(); index++) {
            for (; step < times.get(index).intValue(); step++) {
              law = stepper.step(law);
            }
            int own = index;
            law.forEach(
                (hops, share) ->
                    visitor.see(own, start, hops, new Quotient(share, divisors.get(own), radical)));
          }
        });
  }

  /**
   * Visits the outcomes of continuous time, but for those after so many tries that they add less
   * than 2^log2Error to any of the first three moments.
   */
  public void inBalls(List<BigFraction> times, double log2Error, Visitor<Ball> visitor) {
    int precision = (int) -log2Error + 2 * Long.SIZE;
    BigFraction rate = system.rates().stream().reduce(BigFraction.ZERO, BigFraction::add);
    double mean = rate.multiply(times.get(times.size() - 1)).doubleValue();
    require(mean, 1);
    int tries = mostTries(mean, log2Error);
    require(tries, system.size() + times.size());
    Ball total = weights.total(Ball.algebra(precision), BigInteger.ONE);
    List<Ball> means = times.stream().map(time -> Ball.of(time.multiply(rate), precision)).toList();
    long[] ceilings = new long[system.size()];
    Arrays.fill(ceilings, Long.MAX_VALUE);
    forEachStart(
        (start, weight) -> {
          Tries step = new Tries(start, precision, ceilings);
          Law<Ball> law = Law.atRest(Ball.algebra(precision), system.size());
          Ball[] chances =
              means.stream()
                  .map(own -> own.negate().exp().multiply(weight).divide(total))
                  .toArray(Ball[]::new);
          for (int made = 0; made <= tries; made++) {
            law.forEach(
                (hops, share) -> {
                  for (int index = 0; index < chances.length; index++) {
                    visitor.see(index, start, hops, share.multiply(chances[index]));
                  }
                });
            law = step.afterOne(law);
            Ball next = Ball.of(made + 1L, precision);
            Arrays.setAll(chances, index -> chances[index].multiply(means.get(index)).divide(next));
          }
        });
  }

  /**
   * After n tries no variable exceeds n + L. Past twice the mean and 10, each term p(n)·(n + L)³ is
   * below 0.7 of the one before, and p(n) is at most (e·mean/n)^n·e^−mean, which grows with the
   * mean.
   */
  private int mostTries(double mean, double log2Error) {
    int tries = (int) (2 * mean) + 10;
    while ((tries * (1 + Math.log(mean / tries)) - mean) / Log2.LN_2
            + 3 * Log2.of((double) (tries + system.length()))
            + 3
        > log2Error) {
      tries++;
    }
    return tries;
  }

  private void require(double steps, double effort) {
    long[] most = new long[system.size()];
    Arrays.fill(most, (long) (system.rule().discrete() ? steps : steps / system.size() + 1));
    double states = Law.countUpTo(system.withHolesAheadOf(0), most);
    work.require(
        new Cost(
            starts() * (steps + 1) * states * effort * SECONDS_PER_MOVE,
            states * BYTES_PER_STATE + 100.0 * (double) system.length()),
        "the master equation from every stationary start",
        Remedy.SAMPLE);
    work.explain("using the master equation from every stationary start");
  }

  private double starts() {
    double starts = 1;
    for (int i = 1; i < system.size(); i++) {
      starts *= (double) (system.length() - i) / i;
    }
    return starts;
  }

  /** Runs an odometer over the levels, which never decrease. */
  private void forEachStart(BiConsumer<ParticleSystem, BigFraction> action) {
    long[] levels = new long[system.size()];
    double all = starts();
    for (int wheel = 1, done = 0; wheel > 0; done++) {
      work.progress("master equation", Math.min(1, done / all));
      ParticleSystem start = system.withLevels(levels.clone());
      BigFraction weight =
          IntStream.range(0, levels.length)
              .mapToObj(i -> weights.weight(i, (int) start.gap(i)))
              .reduce(BigFraction.ONE, BigFraction::multiply);
      if (weight.signum() > 0) {
        action.accept(start, weight);
      }
      wheel = levels.length - 1;
      while (wheel > 0 && levels[wheel] == system.holes()) {
        wheel--;
      }
      Arrays.fill(levels, wheel, levels.length, levels[wheel] + 1);
    }
  }
}
