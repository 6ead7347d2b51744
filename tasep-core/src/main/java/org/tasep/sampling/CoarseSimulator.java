package org.tasep.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.UnitCosts;

/**
 * Draws rough histories in a fixed number of long steps, at any time and with any rates. In a step
 * each particle makes as many hops as it has tries, or as the one ahead leaves room for. That is
 * close to the process if a step holds few hops, and on a line if there are many steps. It only
 * steers the work.
 */
public final class CoarseSimulator implements Simulator {

  /** Only tunes: a count of tries with a larger variance is drawn as a normal number. */
  private static final double NORMAL_VARIANCE = 8;

  private final ParticleSystem system;
  private final List<BigFraction> times;
  private final long[] steps;

  /** Prepares for rising times, each of which is to be reached in about so many steps or more. */
  public CoarseSimulator(ParticleSystem system, List<BigFraction> times, double fewestSteps) {
    this.system = system;
    this.times = times;
    this.steps = new long[times.size()];
    for (int index = 0; index < steps.length; index++) {
      double span = span(index);
      double wanted =
          span == 0 ? 0 : Math.ceil(fewestSteps * span / times.get(index).doubleValue());
      steps[index] = (long) (system.rule().discrete() ? Math.min(span, wanted) : wanted);
    }
  }

  private double span(int index) {
    return times
        .get(index)
        .subtract(index == 0 ? BigFraction.ZERO : times.get(index - 1))
        .doubleValue();
  }

  @Override
  public Cost cost() {
    return new Cost(
        Arrays.stream(steps).sum() * UnitCosts.COARSE_TURN * system.size(), 40.0 * system.size());
  }

  @Override
  public double bias() {
    return 1;
  }

  @Override
  public void run(long first, int count, Observer observer) {
    UniformRandomProvider random =
        new XoRoShiRo128PlusPlus(
            Simulator.seedWord(0, 2 * first), Simulator.seedWord(0, 2 * first + 1));
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    StartSampler starts = new StartSampler(system, 0);
    double[] rates = system.rates().stream().mapToDouble(BigFraction::doubleValue).toArray();
    double[] stays =
        system.rates().stream()
            .mapToDouble(
                rate -> system.rule().discrete() ? BigFraction.ONE.subtract(rate).doubleValue() : 1)
            .toArray();
    for (int run = 0; run < count; run++) {
      ParticleSystem start = starts.draw(first + run);
      long[] gaps = IntStream.range(0, rates.length).mapToLong(start::gap).toArray();
      long[] hops = new long[rates.length];
      for (int index = 0; index < steps.length; index++) {
        double span = span(index);
        for (long step = 0; step < steps[index]; step++) {
          double length =
              system.rule().discrete()
                  ? Math.floor(span * (double) (step + 1) / (double) steps[index])
                      - Math.floor(span * (double) step / (double) steps[index])
                  : span / (double) steps[index];
          for (int k = hops.length - 1; k >= 0; k--) {
            double mean = length * rates[k];
            double variance = mean * stays[k];
            long tries =
                variance > NORMAL_VARIANCE
                    ? Math.max(0, Math.round(mean + Math.sqrt(variance) * normal.sample()))
                    : stays[k] < 0.5
                        ? (long) length - rare(length * stays[k], length, random)
                        : rare(mean, system.rule().discrete() ? length : Long.MAX_VALUE, random);
            hops[k] = Math.min(hops[k] + tries, gaps[k] + hops[k + 1 == hops.length ? 0 : k + 1]);
          }
          Cancellation.check();
        }
        observer.see(index, start, hops);
      }
    }
  }

  /** Draws a count of rare events, as the successes in so many trials or in twenty at most. */
  private static long rare(double mean, double trials, UniformRandomProvider random) {
    int parts = (int) Math.min(trials, Math.min(20, 1 + 10 * mean));
    long count = 0;
    for (int part = 0; part < parts; part++) {
      count += random.nextDouble() * parts < mean ? 1 : 0;
    }
    return count;
  }
}
