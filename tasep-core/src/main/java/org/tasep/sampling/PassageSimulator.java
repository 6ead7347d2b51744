package org.tasep.sampling;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.UnitCosts;

/**
 * Draws passage times hop by hop. A particle makes a hop one random wait after it has made the one
 * before and the site ahead has been left. So no time is spent on steps in which nothing happens.
 */
public final class PassageSimulator {

  private final PassageTime passage;
  private final long seed;
  private final StartSampler starts;
  private final boolean discrete;

  /** Under the backward update a wait of one step may end in the step in which the site is left. */
  private final int headStart;

  /** The particles that must hop, each after the one that it stands directly behind, if any. */
  private final int[] order;

  private final double[] scales;

  public PassageSimulator(PassageTime passage, long seed) {
    ParticleSystem system = passage.system();
    this.passage = passage;
    this.seed = seed;
    this.starts = new StartSampler(system, seed);
    this.discrete = system.rule().discrete();
    this.headStart = system.rule().followsAtOnce() ? 1 : 0;
    int front = IntStream.range(0, system.size()).filter(k -> system.gap(k) > 0).max().orElse(0);
    this.order =
        IntStream.range(0, system.size())
            .map(k -> system.wrap(front - k))
            .filter(k -> passage.needed(k) > 0)
            .toArray();
    this.scales = IntStream.range(0, system.size()).mapToDouble(system::waitOf).toArray();
  }

  /** Returns the cost of one run. */
  public Cost cost() {
    return new Cost(
        ((double) passage.needed(passage.particle()) * order.length + 4) * UnitCosts.PASSAGE_HOP
            + 30 * starts.seconds(),
        Arrays.stream(order).mapToDouble(k -> 8.0 * (double) (memory(k) + 4)).sum());
  }

  /** Returns how many of a particle's last hops the one behind it may still wait for. */
  private long memory(int particle) {
    ParticleSystem system = passage.system();
    return Math.min(
            passage.needed(particle),
            system.isRing() || particle > 0 ? system.gap(particle - 1) + 1 : 1)
        + 1;
  }

  /** Draws the runs with these numbers. What they give depends on the seed and the first alone. */
  public void run(long first, int count, DoubleConsumer observer) {
    if (!starts.varies()) {
      runFromItsStart(first, count, observer);
      return;
    }
    for (long run = first; run < first + count; run++) {
      new PassageSimulator(passage.from(starts.draw(run)), seed).run(run, 1, observer);
    }
  }

  private void runFromItsStart(long first, int count, DoubleConsumer observer) {
    ParticleSystem system = passage.system();
    ZigguratSampler.Exponential waits =
        ZigguratSampler.Exponential.of(
            new XoRoShiRo128PlusPlus(
                Simulator.seedWord(seed, 2 * first), Simulator.seedWord(seed, 2 * first + 1)));
    double[][] recent = new double[system.size()][0];
    Arrays.stream(order)
        .forEach(
            k -> recent[k] = new double[Integer.highestOneBit(Math.toIntExact(2 * memory(k) - 1))]);
    long[] gaps = IntStream.range(0, system.size()).mapToLong(system::gap).toArray();
    long[] needed = IntStream.range(0, system.size()).mapToLong(passage::needed).toArray();
    double[] last = new double[system.size()];
    for (int run = 0; run < count; run++) {
      Arrays.fill(last, 0);
      for (long hop = 1; hop <= needed[passage.particle()]; hop++) {
        for (int k : order) {
          if (hop <= needed[k]) {
            double[] ahead = recent[k + 1 == recent.length ? 0 : k + 1];
            double free =
                hop > gaps[k] ? ahead[(int) (hop - gaps[k]) & (ahead.length - 1)] - headStart : 0;
            double wait = waits.sample() * scales[k];
            last[k] = (free > last[k] ? free : last[k]) + (discrete ? Math.floor(wait) + 1 : wait);
            recent[k][(int) hop & (recent[k].length - 1)] = last[k];
          }
        }
        Cancellation.check();
      }
      observer.accept(last[passage.particle()]);
    }
  }
}
