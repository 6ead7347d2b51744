package org.tasep.process;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What can happen by a given time, found from the structure alone.
 *
 * <p>With blocking the process is monotone: more successful tries never set a particle back. So all
 * histories lie between the one in which only certain hops are made and the one in which every
 * possible hop is. That decides exactly which events are impossible and which are sure.
 *
 * <p>From a stationary start only particle 0 is covered, and its rate must be below 1.
 */
public final class Reach {
  /** The most hops of a particle that nothing stops, in continuous time. */
  public static final long UNBOUNDED = 1L << 60;

  private final ParticleSystem system;
  private final BigFraction time;
  private final long[] least;
  private final long[] most;

  public Reach(ParticleSystem system, BigFraction time) {
    this.system = system;
    this.time = time;
    this.least = extreme(system::isCertain);
    this.most =
        system.isStationary()
            ? new Reach(system.withHolesAheadOf(0), time).most
            : extreme(particle -> !system.isStopped(particle));
  }

  public ParticleSystem system() {
    return system;
  }

  public BigFraction time() {
    return time;
  }

  public long least(int particle) {
    return least[system.wrap(particle)];
  }

  public long most(int particle) {
    return most[system.wrap(particle)];
  }

  /** Returns the least value of a count of hops or crossings. */
  public long least(Variable counter) {
    return counter.measure(system, least);
  }

  /** Returns its largest value, or {@link #UNBOUNDED}. */
  public long most(Variable counter) {
    return system.isRing() && most[0] == UNBOUNDED ? UNBOUNDED : counter.measure(system, most);
  }

  /**
   * Returns the event that all particles make at least these hops, in its simplest form, or nothing
   * if it is impossible. With blocking, an event that is sure has all hops zero.
   */
  public Optional<Query> tail(long[] hops) {
    long[] needed = new long[hops.length];
    for (int i = 0; i < hops.length; i++) {
      if (hops[i] > most[i]) {
        return Optional.empty();
      }
      needed[i] = hops[i] <= least[i] ? 0 : hops[i];
    }
    pushAhead(needed);
    if (system.rule().followsAtOnce()) {
      // A certain particle gets as far as the one ahead lets it, so it asks nothing of its own.
      for (int i = 0; i < hops.length; i++) {
        needed[i] = system.isCertain(i) ? 0 : needed[i];
      }
      pushAhead(needed);
    }
    return Optional.of(new Query(time, needed, true));
  }

  /** Returns the event that the particles make exactly these hops, unless it is impossible. */
  public Optional<Query> point(long[] hops) {
    for (int i = 0; i < hops.length; i++) {
      if (hops[i] < least[i] || hops[i] > most[i] || system.gapAfter(i, hops) < 0) {
        return Optional.empty();
      }
    }
    boolean possible = !system.rule().blocking() || certainParticlesAllow(hops);
    return possible ? Optional.of(new Query(time, hops.clone(), false)) : Optional.empty();
  }

  /** Raises each threshold to what those behind it imply. Two laps reach every particle. */
  private void pushAhead(long[] hops) {
    int size = hops.length;
    for (int i = 0; i < (system.isRing() ? 2 * size : size - 1); i++) {
      hops[(i + 1) % size] = Math.max(hops[(i + 1) % size], hops[i % size] - system.gap(i));
    }
  }

  /**
   * Returns the hops if exactly these particles always try.
   *
   * <p>Unrolling level(k, t+1) = min(level(k, t) + 1, level(k+1, t + 1 − delay)) leaves two kinds
   * of term: the level of the next idle particle, and level(k+l, 0) + T − l·delay for those before
   * it.
   */
  private long[] extreme(IntPredicate tries) {
    int size = system.size();
    Rule rule = system.rule();
    long free = rule.discrete() ? time.longValue() : time.signum() == 0 ? 0 : UNBOUNDED;
    long[] hops = new long[size];
    if (system.isFrozen()) {
      return hops;
    }
    RangeMinimum queue =
        new RangeMinimum(rule.delay() == 0 ? 1 : 2 * size, i -> system.level(i) - i);
    int idle = -1;
    for (int k = (system.isRing() ? 2 * size : size) - 1; k >= 0; k--) {
      idle = tries.test(k % size) ? idle : k;
      if (k < size && idle != k) {
        hops[k] = free;
        if (rule.blocking() && idle >= 0 && (long) (idle - k) * rule.delay() <= free) {
          hops[k] = Math.min(free, system.level(idle) - system.level(k));
        }
        if (rule.delay() > 0) {
          long farthest =
              Math.min(free, idle >= 0 ? idle - k - 1 : system.isRing() ? free : size - 1 - k);
          hops[k] =
              Math.min(hops[k], free + lowestInQueue(queue, k, farthest) + k - system.level(k));
        }
      }
    }
    return hops;
  }

  /** Returns the least level(i) − i for i from k to k + farthest. It changes by H − P in a lap. */
  private long lowestInQueue(RangeMinimum queue, int k, long farthest) {
    int size = system.size();
    long perLap = system.holes() - size;
    if (farthest < size || perLap >= 0) {
      return queue.minimum(k, k + (int) Math.min(farthest, size - 1));
    }
    long from = k + farthest - (size - 1);
    int first = (int) (from % size);
    return queue.minimum(first, first + size - 1) + from / size * perLap;
  }

  /**
   * A certain particle that falls short of its free flight must have been held back by the first
   * uncertain particle ahead, l places on. So that one was at exactly its level l·delay steps ago.
   * The highest history under all such ceilings reaches the target if any does.
   */
  private boolean certainParticlesAllow(long[] hops) {
    int size = system.size();
    if (IntStream.range(0, size).noneMatch(system::isCertain)) {
      return true;
    }
    if (system.rule().delay() == 0) {
      return IntStream.range(0, size)
          .allMatch(
              i ->
                  !system.isCertain(i)
                      || hops[i] == time.longValue()
                      || system.gapAfter(i, hops) == 0);
    }
    return HighestHistory.reaches(system, time.longValue(), hops);
  }
}
