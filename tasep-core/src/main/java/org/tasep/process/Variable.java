package org.tasep.process;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An integer that can be read off the hops.
 *
 * @param particle whose hops, gap or jam it is
 * @param bond for a current, the site that the counted hops leave
 */
public record Variable(Kind kind, int particle, long bond) {
  /** What is counted. Hops and the current never fall in time. */
  public enum Kind {
    HOPS,
    CURRENT,
    GAP,
    JAM
  }

  public static Variable hops(int particle) {
    return new Variable(Kind.HOPS, particle, 0);
  }

  public static Variable current(long bond) {
    return new Variable(Kind.CURRENT, 0, bond);
  }

  /** Returns whether it counts hops or crossings, and is not read off the gaps. */
  public boolean isCount() {
    return kind == Kind.HOPS || kind == Kind.CURRENT;
  }

  /**
   * Returns whether its law is known to be symmetric at all times. Two like particles that start
   * opposite each other can trade places, and so can their gaps. So can the hops and the stays of a
   * free particle that is as likely to do either.
   */
  public boolean isSymmetric(ParticleSystem system) {
    return switch (kind) {
      case GAP ->
          system.isRing()
              && system.size() == 2
              && (system.isStationary() || system.gap(0) == system.gap(1))
              && system.rate(0).equals(system.rate(1));
      case HOPS ->
          system.rule().discrete()
              && system.isFree(particle)
              && system.rate(particle).equals(BigFraction.of(1, 2));
      case CURRENT, JAM -> false;
    };
  }

  /** Returns the most particles that can queue behind this one. */
  public int longestJam(ParticleSystem system) {
    return system.isRing() ? system.size() - 1 : particle;
  }

  public long measure(ParticleSystem system, long[] hops) {
    return switch (kind) {
      case HOPS -> hops[particle];
      case GAP -> system.gapAfter(particle, hops);
      case CURRENT -> {
        long crossings = 0;
        for (int i = 0; i < hops.length; i++) {
          crossings = Math.min(Reach.UNBOUNDED, crossings + system.crossings(i, hops[i], bond));
        }
        yield crossings;
      }
      case JAM -> {
        int length = 0;
        while (length < longestJam(system) && system.gapAfter(particle - length - 1, hops) == 0) {
          length++;
        }
        yield length;
      }
    };
  }

  /**
   * Returns the probability that this count of hops or crossings is at least n. Particles cross a
   * bond in turn, so the n-th crossing is that of the n-th particle behind it.
   */
  public Term.Tails atLeast(ParticleSystem system, BigFraction time, long n) {
    if (kind == Kind.HOPS || n <= 0) {
      return Term.Tails.of(time, particle, Math.max(0, n));
    }
    // The same bond, within the lap that the particles start on.
    long own =
        system.isRing()
            ? system.site(0) + Math.floorMod(bond - system.site(0), system.length())
            : bond;
    int behind = 0;
    while (behind < system.size() && system.site(behind) <= own) {
      behind++;
    }
    int crosser = Math.floorMod(behind - n, system.size());
    long laps = Math.floorDiv(behind - n, system.size());
    return laps < 0 && !system.isRing()
        ? new Term.Tails(time, 0, new long[0], new long[0])
        : Term.Tails.of(time, crosser, own + 1 - system.site(crosser) - laps * system.length());
  }

  /** Returns hops that are all made exactly when this count is at least n. */
  public long[] thresholds(ParticleSystem system, long n) {
    Term.Tails tail = atLeast(system, BigFraction.ZERO, n);
    long[] hops = new long[system.size()];
    hops[tail.first()] = tail.from().length == 0 ? Long.MAX_VALUE : tail.from()[0];
    return hops;
  }
}
