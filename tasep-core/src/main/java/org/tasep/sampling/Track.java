package org.tasep.sampling;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;

/**
 * The constants of a discrete update, as 32-bit integers.
 *
 * <p>In one step, hops(i) becomes the lesser of hops(i) + try and gap(i) + the hops of the particle
 * ahead: its new hops for the backward update, its old ones for the parallel. One pass from the
 * front settles particle 0 exactly. The queue that reaches round the seam behind it is settled by
 * hops(i) ≤ hops(0) + room(i), when the hops are next read.
 *
 * @param sure 1 for a particle that always tries
 * @param thresholds any other tries if a random signed integer is below this: 2^32·v − 2^31,
 *     rounded
 */
record Track(Rule rule, int[] gaps, int[] rooms, int[] sure, int[] thresholds) {
  /** How many runs advance side by side. */
  static final int RUNS = 16;

  /** More than any number of steps, and small enough to add to one. */
  private static final int FAR = 1 << 30;

  static Track of(ParticleSystem system) {
    int size = system.size();
    Track track =
        new Track(system.rule(), new int[size], new int[size], new int[size], new int[size]);
    boolean frozen = system.isFrozen();
    for (int i = 0; i < size; i++) {
      track.gaps[i] = (int) Math.min(FAR, system.gap(i));
      track.rooms[i] =
          system.isRing() && system.rule().blocking()
              ? (int) Math.min(FAR, system.level(size) - system.level(i))
              : FAR;
      BigFraction rate = system.rate(i);
      long scaled =
          frozen
              ? 0
              : (rate.getNumerator().shiftLeft(33).divide(rate.getDenominator()).longValue() + 1)
                  / 2;
      track.sure[i] = (int) (scaled >> 32);
      track.thresholds[i] = (int) scaled + Integer.MIN_VALUE;
    }
    return track;
  }

  /**
   * Whether the update is backward, no rate is 1, and a level (hops plus the holes behind, back to
   * particle 0) fits an int. On a line it must also stay below {@link #FAR}, which stands for a
   * lap.
   */
  boolean stepsInLevels() {
    return rule.delay() == 0
        && Arrays.stream(sure).sum() == 0
        && (rooms[0] < FAR
            || Arrays.stream(gaps, 0, gaps.length - 1).asLongStream().sum()
                < FAR - Rule.MOST_TRIES);
  }

  /** Returns the probability with which a particle is really made to try. */
  BigFraction rate(int particle) {
    return BigFraction.of(
        ((long) sure[particle] << 32) + ((long) thresholds[particle] - Integer.MIN_VALUE),
        1L << 32);
  }
}
