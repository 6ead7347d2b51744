package org.tasep.process;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;

/** The time at which a count of hops or crossings first reaches a number. It is surely finite. */
public final class PassageTime {
  /** Only tunes: the last time that is searched, far past any that can be computed. */
  private static final long LATEST = 1L << 40;

  private final ParticleSystem system;
  private final int particle;
  private final long hops;
  private final long[] needed;
  private final Variable counter;
  private final long count;

  private PassageTime(ParticleSystem system, Variable counter, long count) {
    Term.Tails tail = counter.atLeast(system, BigFraction.ZERO, count);
    this.system = system;
    this.counter = counter;
    this.count = count;
    this.particle = tail.first();
    this.hops = tail.from()[0];
    this.needed = new long[system.size()];
    for (int ahead = particle;
        ahead < particle + system.size() && (system.isRing() || ahead < system.size());
        ahead++) {
      needed[system.wrap(ahead)] = Math.max(0, system.level(particle) + hops - system.level(ahead));
    }
  }

  /** Returns the time, unless the count never gets there. */
  public static Optional<PassageTime> of(ParticleSystem system, Variable counter, long count) {
    Term.Tails tail = counter.atLeast(system, BigFraction.ZERO, count);
    boolean possible =
        tail.from().length > 0
            && new Reach(system, BigFraction.of(1L << 58)).most(tail.first()) >= tail.from()[0];
    return possible ? Optional.of(new PassageTime(system, counter, count)) : Optional.empty();
  }

  /** Returns the same passage from another start of a ring that circulates. */
  public PassageTime from(ParticleSystem start) {
    return new PassageTime(start, counter, count);
  }

  /** Returns the same passage in any other system, unless the count never gets there. */
  public Optional<PassageTime> in(ParticleSystem other) {
    return of(other, counter, count);
  }

  public ParticleSystem system() {
    return system;
  }

  /** Returns the particle whose hop it waits for. */
  public int particle() {
    return particle;
  }

  /** Returns the hops that a particle must have made by then. Further ones do not matter. */
  public long needed(int other) {
    return needed[system.wrap(other)];
  }

  /** Returns the probability that it has come by a time. */
  public Term byTime(BigFraction time) {
    return Term.Tails.of(time, particle, hops);
  }

  /** Returns the earliest possible step, in discrete time. */
  public long earliest() {
    return firstStep(reach -> reach.most(particle) >= hops);
  }

  /** Returns the latest possible step, or {@link Reach#UNBOUNDED}. */
  public long latest() {
    return firstStep(reach -> reach.least(particle) >= hops);
  }

  private long firstStep(Predicate<Reach> reached) {
    if (!reached.test(new Reach(system, BigFraction.of(LATEST)))) {
      return Reach.UNBOUNDED;
    }
    long before = -1;
    long after = LATEST;
    while (after - before > 1) {
      long middle = (before + after) / 2;
      if (reached.test(new Reach(system, BigFraction.of(middle)))) {
        after = middle;
      } else {
        before = middle;
      }
    }
    return after;
  }

  /** Returns the least and the largest rate among the particles that must hop; 1 if none must. */
  public DoubleSummaryStatistics rates() {
    return hops == 0
        ? DoubleStream.of(1).summaryStatistics()
        : IntStream.range(0, needed.length)
            .filter(k -> needed[k] > 0)
            .mapToDouble(k -> system.rate(k).doubleValue())
            .summaryStatistics();
  }

  /** Returns the scale of the exponential tail of the slowest particle's wait. */
  public double longestWait() {
    return IntStream.range(0, needed.length)
        .filter(k -> needed[k] > 0)
        .mapToDouble(system::waitOf)
        .reduce(0, Math::max);
  }

  /** Returns how many hops must be made in all. */
  public double totalHops() {
    return Arrays.stream(needed).asDoubleStream().sum();
  }

  /**
   * Returns a time that it passes with probability at most 2^log2Mass. It is the longest of at most
   * 2^n chains of n waits, and by Chernoff's bound each is that long with at most 2^−n times this.
   */
  public double rarelyAfter(double log2Mass) {
    double laps = system.isRing() ? (double) hops / (double) Math.max(1, system.holes()) + 1 : 1;
    double chain =
        (double) hops + laps * (double) Arrays.stream(needed).filter(own -> own > 0).count();
    return chain + 2 * longestWait() * Log2.LN_2 * (2 * chain - log2Mass);
  }
}
