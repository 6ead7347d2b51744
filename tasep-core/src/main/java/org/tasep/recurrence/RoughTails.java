package org.tasep.recurrence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;

/**
 * Upper bounds on the tails of a ring, in plain doubles. They steer the work and enter no result.
 *
 * <p>The ring is cut open ahead of its slowest particle, which holds no particle back, and the
 * line's recurrence is run. Continuous time is taken in short steps.
 */
public final class RoughTails {
  /** Only tunes: more entries than this are not worth their time. */
  private static final double MOST_ENTRIES = 5e7;

  /**
   * Only tunes: the chance of a try in a short step, and the hops by which such steps may
   * understate a tail.
   */
  private static final double SHORT_STEP = 0.1;

  private static final double SHORT_STEP_MARGIN = 1.12;

  /** Tails below this are cut, which leaves those above its cube root as they are. */
  private static final double NEGLIGIBLE = 0x1p-500;

  /** Only tunes: a tail this close to 1 is no longer followed. */
  private static final double ROUNDING = 0x1p-50;

  private final ParticleSystem system;
  private final int rear;
  private final double stepsPerTime;
  private final long mostSteps;

  /**
   * By row from the rear, and by level from the rear's start: this step, the one before, and the
   * one before that.
   */
  private final List<double[][]> recent = new ArrayList<>();

  /**
   * For each row: the chance of a try in a step, and the level up to which all is as good as sure.
   */
  private final double[] chances;

  private final int[] sure;
  private long steps;

  private RoughTails(ParticleSystem system, double stepsPerTime, long mostSteps, int levels) {
    this.mostSteps = mostSteps;
    this.system = system;
    this.stepsPerTime = stepsPerTime;
    this.rear =
        1
            + IntStream.range(0, system.size())
                .boxed()
                .min(Comparator.comparing(system::rate))
                .orElseThrow();
    this.chances = new double[system.size()];
    Arrays.setAll(chances, row -> system.rate(rear + row).doubleValue() / stepsPerTime);
    this.sure = IntStream.range(0, system.size()).map(this::start).toArray();
    for (int age = 0; age < 3; age++) {
      double[][] table = new double[system.size() + 1][levels];
      for (int row = 0; row < table.length; row++) {
        Arrays.fill(table[row], 0, row == system.size() ? levels : start(row) + 1, 1);
      }
      recent.add(table);
    }
  }

  /** Returns the bounds up to some time, or as far toward it as they are cheap. */
  public static Optional<RoughTails> upTo(ParticleSystem system, BigFraction latest) {
    double stepsPerTime = system.rule().discrete() ? 1 : system.fastestRate() / SHORT_STEP;
    double first = (double) system.holes() + (system.rule().discrete() ? 2 : 202);
    double perStep = system.rule().discrete() ? 1 : 2 * SHORT_STEP;
    double entries = MOST_ENTRIES / system.size();
    double steps =
        Math.min(
            Math.ceil(stepsPerTime * latest.doubleValue()),
            Math.min(entries / first, Math.sqrt(entries / perStep)));
    double levels = first + perStep * steps;
    return system.isRing() && !system.isStationary() && levels < entries / 100
        ? Optional.of(new RoughTails(system, stepsPerTime, (long) steps, (int) levels))
        : Optional.empty();
  }

  private int start(int row) {
    return (int) (system.level(rear + row) - system.level(rear));
  }

  /**
   * Returns hops that a particle passes with a probability below 2^log2Limit, or a huge number.
   * Times should increase.
   */
  public long mostHops(BigFraction time, int particle, double log2Limit) {
    double limit = Math.pow(2, log2Limit * (system.rule().discrete() ? 1 : SHORT_STEP_MARGIN));
    if (limit < Math.cbrt(NEGLIGIBLE) || !reaches(time)) {
      return Reach.UNBOUNDED;
    }
    int row = system.wrap(particle - rear);
    double[] tails = recent.get(0)[row];
    return IntStream.range(start(row), tails.length)
        .filter(level -> tails[level] < limit)
        .mapToLong(level -> level - 1L - start(row))
        .findFirst()
        .orElse(Reach.UNBOUNDED);
  }

  /** Returns about the least density of a site that is not 0, or else 1. Times should increase. */
  public double leastDensity(BigFraction time) {
    if (!reaches(time)) {
      return 1;
    }
    double[] densities = new double[(int) system.length()];
    for (int row = 0; row < system.size(); row++) {
      double[] tails = recent.get(0)[row];
      for (int y = start(row); y + 1 < tails.length; y++) {
        densities[(y + row) % densities.length] += Math.max(0, tails[y] - tails[y + 1]);
      }
    }
    return Arrays.stream(densities).filter(density -> density > 0).min().orElse(1);
  }

  /** Goes on to a time, and returns whether that could be done. */
  private boolean reaches(BigFraction time) {
    long wanted = (long) Math.ceil(stepsPerTime * time.doubleValue());
    for (; steps < wanted && wanted <= mostSteps; steps++) {
      step();
    }
    return steps == wanted;
  }

  private void step() {
    Cancellation.check();
    Collections.rotate(recent, 1);
    int delay = system.rule().delay();
    for (int row = system.size() - 1; row >= 0; row--) {
      step(
          sure[row],
          chances[row],
          recent.get(0)[row],
          recent.get(1)[row],
          recent.get(delay)[row + 1],
          recent.get(delay + 1)[row + 1]);
      // Tails grow with the time, so the oldest decides.
      while (recent.get(2)[row][sure[row] + 1] > 1 - ROUNDING) {
        sure[row]++;
      }
    }
  }

  private static void step(
      int start, double rate, double[] after, double[] before, double[] ahead, double[] divisor) {
    for (int y = start + 1; y < after.length && before[y - 1] > 0 && ahead[y] > 0; y++) {
      double tail =
          (rate * before[y - 1] * ahead[y] + (1 - rate) * before[y] * ahead[y - 1])
              / divisor[y - 1];
      after[y] = tail > NEGLIGIBLE ? Math.min(1, tail) : 0;
    }
  }
}
