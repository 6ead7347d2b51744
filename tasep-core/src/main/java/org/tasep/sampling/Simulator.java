package org.tasep.sampling;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;

/** Draws histories. What a block of runs gives depends on the seed and its first run alone. */
public interface Simulator {
  /** Sees the start of one run, and its hops at the time with one index. The array is reused. */
  @FunctionalInterface
  interface Observer {
    void see(int timeIndex, ParticleSystem start, long[] hops);
  }

  /** Prepares to observe at these times, which must increase. */
  static Simulator of(ParticleSystem system, List<BigFraction> times, long seed) {
    return system.rule().discrete()
        ? new DiscreteSimulator(system, times, seed)
        : new ContinuousSimulator(system, times, seed);
  }

  /** Returns the cost of one run among many. */
  Cost cost();

  /**
   * Returns a bound on how much the probability of any event differs from that of the model,
   * because rates are rounded.
   */
  double bias();

  /** Draws the runs with these numbers. A run that has died is not shown. */
  void run(long first, int count, Observer observer);

  /**
   * Returns the k-th output of the SplitMix64 generator, whose seed is first scrambled likewise.
   */
  static long seedWord(long seed, long k) {
    return mix(mix(seed) + (k + 1) * 0x9e3779b97f4a7c15L);
  }

  private static long mix(long x) {
    long y = (x ^ x >>> 30) * 0xbf58476d1ce4e5b9L;
    y = (y ^ y >>> 27) * 0x94d049bb133111ebL;
    return y ^ y >>> 31;
  }
}
