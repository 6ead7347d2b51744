package org.tasep.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.UnitCosts;

/**
 * Draws histories in continuous time: a Poisson number of tries at the total rate, each by a
 * particle drawn in proportion to its rate. No waiting time is needed.
 */
final class ContinuousSimulator implements Simulator {
  /** Longer spans are cut into equal slices, between which interruption is noticed. */
  private static final double TRIES_PER_SLICE = 1e6;

  private final StartSampler starts;
  private final double[] rates;
  private final double[] expectedTries;
  private final long seed;

  ContinuousSimulator(ParticleSystem system, List<BigFraction> times, long seed) {
    this.starts = new StartSampler(system, seed);
    this.rates = system.rates().stream().mapToDouble(BigFraction::doubleValue).toArray();
    this.expectedTries = new double[times.size()];
    double total = Arrays.stream(rates).sum();
    Arrays.setAll(
        expectedTries,
        k ->
            total
                * times
                    .get(k)
                    .subtract(k == 0 ? BigFraction.ZERO : times.get(k - 1))
                    .doubleValue());
    this.seed = seed;
  }

  @Override
  public Cost cost() {
    return new Cost(
        Arrays.stream(expectedTries).sum() * UnitCosts.TRY
            + starts.seconds()
            + expectedTries.length
                * (rates.length * UnitCosts.SHOWN_PARTICLE + 2 * UnitCosts.SHOWN_TIME),
        rates.length * 64.0);
  }

  /** Each try picks its particle from a table of 53-bit shares, each a few roundings off. */
  @Override
  public double bias() {
    return Math.min(1, starts.bias() + Arrays.stream(expectedTries).sum() * 0x1p-50);
  }

  @Override
  public void run(long first, int count, Observer observer) {
    UniformRandomProvider random =
        new XoRoShiRo128PlusPlus(
            Simulator.seedWord(seed, 2 * first), Simulator.seedWord(seed, 2 * first + 1));
    boolean still = Arrays.stream(rates).allMatch(rate -> rate == 0);
    SharedStateDiscreteSampler mover =
        AliasMethodDiscreteSampler.of(random, still ? new double[] {1} : rates);
    DiscreteSampler[] tries = new DiscreteSampler[expectedTries.length];
    Arrays.setAll(
        tries,
        k ->
            slices(k) == 0
                ? () -> 0
                : PoissonSampler.of(random, expectedTries[k] / (double) slices(k)));
    long[] hops = new long[rates.length];
    long[] gaps = new long[rates.length];
    for (int run = 0; run < count; run++) {
      Arrays.fill(hops, 0);
      ParticleSystem start = starts.draw(first + run);
      if (run == 0 || starts.varies()) {
        Arrays.setAll(gaps, start::gap);
      }
      for (int index = 0; index < tries.length; index++) {
        for (long slice = slices(index); slice > 0; slice--) {
          Cancellation.check();
          tryHops(gaps, hops, mover, tries[index].sample());
        }
        observer.see(index, start, hops);
      }
    }
  }

  private long slices(int index) {
    return (long) Math.ceil(expectedTries[index] / TRIES_PER_SLICE);
  }

  private static void tryHops(long[] gaps, long[] hops, DiscreteSampler mover, int count) {
    for (int k = 0; k < count; k++) {
      int i = mover.sample();
      long gap = gaps[i] + hops[i + 1 == hops.length ? 0 : i + 1] - hops[i];
      hops[i] += -gap >>> 63;
    }
  }
}
