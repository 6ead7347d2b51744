package org.tasep.sampling;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/**
 * Draws the start of each run. In the steady state the gaps are independent but for their sum. So
 * all are drawn but that of the slowest particle, which takes the holes that are left, and the
 * whole is kept in proportion to the weight of that gap. About √P draws do.
 */
final class StartSampler {
  /** Sets the stream of the starts apart from that of the tries. */
  private static final long STREAM = 0x2545f4914f6cdd1dL;

  /**
   * Proves: the logarithm of a gap's weight is within a few roundings of a double for each hole and
   * particle.
   */
  private static final double BIAS_PER_SITE = 0x1p-48;

  private final ParticleSystem system;
  private final long seed;
  private final int slowest;
  private final double logFirstWeight;

  /**
   * For each particle, the logarithms of the chances that its gap has a first hole, and each
   * further one.
   */
  private final double[] logFirst;

  private final double[] logFurther;

  StartSampler(ParticleSystem system, long seed) {
    this.system = system;
    this.seed = seed ^ STREAM;
    GapWeights weights = new GapWeights(system);
    double[] ys =
        system.isStationary()
            ? weights.ratios().stream().mapToDouble(BigFraction::doubleValue).toArray()
            : new double[0];
    int delay = system.rule().delay();
    double s =
        system.isStationary() ? GapWeights.fugacity(ys, delay * ys.length, system.holes()) : 0;
    this.slowest = system.isStationary() ? weights.slowest() : 0;
    this.logFirst =
        Arrays.stream(ys).map(y -> StrictMath.log((y + delay) * s / (1 + delay * s))).toArray();
    this.logFurther = Arrays.stream(ys).map(y -> StrictMath.log(y * s)).toArray();
    this.logFirstWeight = system.isStationary() ? StrictMath.log((ys[slowest] + delay) * s) : 0;
  }

  boolean varies() {
    return system.isStationary();
  }

  double seconds() {
    return 1e-8 * Math.pow(logFirst.length, 1.5);
  }

  double bias() {
    return system.isStationary() ? BIAS_PER_SITE * (double) system.length() : 0;
  }

  /** Returns the system as one run starts it, which depends on the seed and that run alone. */
  ParticleSystem draw(long run) {
    if (!system.isStationary()) {
      return system;
    }
    ZigguratSampler.Exponential random =
        ZigguratSampler.Exponential.of(
            new XoRoShiRo128PlusPlus(
                Simulator.seedWord(seed, 2 * run), Simulator.seedWord(seed, 2 * run + 1)));
    long[] gaps = new long[system.size()];
    do {
      Cancellation.check();
      gaps[slowest] = system.holes();
      for (int i = 0; i < gaps.length && gaps[slowest] >= 0; i++) {
        if (i != slowest) {
          double spare = random.sample() + logFirst[i];
          gaps[i] =
              spare <= 0 ? 0 : 1 + (long) Math.min((double) system.holes(), spare / -logFurther[i]);
          gaps[slowest] -= gaps[i];
        }
      }
    } while (gaps[slowest] < 0
        || -random.sample() > logWeight(gaps[slowest]) - Math.max(0, logFirstWeight));
    long[] levels = new long[gaps.length];
    for (int i = 1; i < levels.length; i++) {
      levels[i] = levels[i - 1] + gaps[i - 1];
    }
    return system.withLevels(levels);
  }

  /** The weight of the slowest particle's gap is largest at 0 or at 1. */
  private double logWeight(long gap) {
    return gap == 0 ? 0 : logFirstWeight + (double) (gap - 1) * logFurther[slowest];
  }
}
