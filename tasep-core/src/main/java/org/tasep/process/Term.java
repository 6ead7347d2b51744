package org.tasep.process;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A probability at one time, or a sum of many that a table gives at once. Observables are stated in
 * terms, and each term says here what it is in elementary probabilities (docs/mathematics.md,
 * "Observables"). Terms are told apart by identity.
 */
public sealed interface Term {
  BigFraction time();

  /** Returns about how many elementary probabilities it holds. */
  double size();

  /** Does something for each kind of term, so that a new kind cannot be overlooked. */
  interface Cases<R> {
    R joint(Joint joint);

    R tails(Tails tails);

    R weightedTails(WeightedTails tails);

    R occupation(Occupation site);

    R gap(Gap gap);

    R jam(Jam jam);
  }

  <R> R match(Cases<R> cases);

  /** Returns the same, where a site of a ring counts once for each lap. */
  default double sizeWithLaps(ParticleSystem system) {
    return size();
  }

  /** Returns the most levels that it asks any particle to be past the start of its rearmost one. */
  long mostHops(ParticleSystem system);

  /** Hands over its elementary probabilities. */
  void expand(ParticleSystem system, Parts parts);

  /**
   * Receives elementary probabilities with their signs. On a ring a particle may be any integer.
   */
  interface Parts {
    /** One particle is at or beyond a level. */
    void tail(int particle, long level, long weight);

    /** One particle is at or beyond a level, and one ahead of it at or beyond a higher level. */
    void pair(int rear, long rearLevel, int front, long frontLevel, int sign);

    /** Each particle makes at least, or exactly, its hops. */
    void joint(long[] hops, boolean atLeast);
  }

  /** Each particle makes at least, or exactly, its hops. */
  record Joint(BigFraction time, long[] hops, boolean atLeast) implements Term {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.joint(this);
    }

    @Override
    public long mostHops(ParticleSystem system) {
      return Arrays.stream(hops).max().orElse(0);
    }

    @Override
    public double size() {
      return 1;
    }

    @Override
    public void expand(ParticleSystem system, Parts parts) {
      parts.joint(hops, atLeast);
    }
  }

  /** The sum of P(hops ≥ n) over n in from[i]..to[i], and over the particles first + i. */
  record Tails(BigFraction time, int first, long[] from, long[] to) implements Term {
    /** Returns the probability that one particle makes at least so many hops. */
    public static Tails of(BigFraction time, int particle, long hops) {
      long[] only = {hops};
      return new Tails(time, particle, only, only);
    }

    @Override
    public <R> R match(Cases<R> cases) {
      return cases.tails(this);
    }

    @Override
    public long mostHops(ParticleSystem system) {
      return Arrays.stream(to).max().orElse(0);
    }

    @Override
    public double size() {
      double size = 0;
      for (int i = 0; i < from.length; i++) {
        size += (double) Math.max(0, to[i] - from[i] + 1);
      }
      return size;
    }

    @Override
    public void expand(ParticleSystem system, Parts parts) {
      for (int i = 0; i < from.length; i++) {
        for (long hops = from[i]; hops <= to[i]; hops++) {
          parts.tail(first + i, system.level(first + i) + hops, 1);
        }
      }
    }
  }

  /**
   * The sum of weight(k)·P(hops ≥ from + k·stride) over k below count. The recurrence does not read
   * it.
   */
  record WeightedTails(
      BigFraction time, int particle, long from, long count, long stride, Weight weight)
      implements Term {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.weightedTails(this);
    }

    @Override
    public long mostHops(ParticleSystem system) {
      return from + (count - 1) * stride;
    }

    @Override
    public double size() {
      return (double) count;
    }

    /** Returns the larger weight at its ends, where those of a moment are largest. */
    public double largestWeight() {
      return (double) Math.max(1, Math.max(Math.abs(weight.at(0)), Math.abs(weight.at(count - 1))));
    }

    @Override
    public void expand(ParticleSystem system, Parts parts) {
      for (long k = 0; k < count; k++) {
        parts.tail(particle, system.level(particle) + from + k * stride, weight.at(k));
      }
    }
  }

  /** One of the particles first..last is on a site, after from[k] to to[k] hops if it is k. */
  record Occupation(BigFraction time, long site, int first, int last, long[] from, long[] to)
      implements Term {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.occupation(this);
    }

    @Override
    public long mostHops(ParticleSystem system) {
      return Arrays.stream(to).max().orElse(0) + 1;
    }

    @Override
    public double size() {
      return 2.0 * (last - first + 1);
    }

    @Override
    public double sizeWithLaps(ParticleSystem system) {
      return size()
          * (system.isRing()
              ? 1 + (double) (to[first] - from[first]) / (double) system.length()
              : 1);
    }

    /**
     * Returns the fewest hops from from[k] on that bring particle k to the site, or a huge number.
     */
    public long firstHops(ParticleSystem system, int k) {
      long spare = site - system.site(k) - from[k];
      return system.isRing()
          ? from[k] + Math.floorMod(spare, system.length())
          : spare < 0 ? Long.MAX_VALUE : from[k] + spare;
    }

    @Override
    public void expand(ParticleSystem system, Parts parts) {
      long lap = system.isRing() ? system.length() : Reach.UNBOUNDED;
      for (int k = first; k <= last; k++) {
        for (long hops = firstHops(system, k); hops <= to[k]; hops += lap) {
          parts.tail(k, system.level(k) + hops, 1);
          parts.tail(k, system.level(k) + hops + 1, -1);
        }
      }
    }
  }

  /** A particle is on a level from low to high, with a gap of at least this width, from 1 on. */
  record Gap(BigFraction time, int particle, long width, long low, long high) implements Term {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.gap(this);
    }

    @Override
    public long mostHops(ParticleSystem system) {
      return high + width - system.level(particle);
    }

    @Override
    public double size() {
      return 2.0 * (double) Math.max(0, high - low + 1);
    }

    @Override
    public void expand(ParticleSystem system, Parts parts) {
      for (long level = low; level <= high; level++) {
        parts.pair(particle, level, particle + 1, level + width, 1);
        if (width == 1) {
          parts.tail(particle, level + 1, -1);
        } else {
          parts.pair(particle, level + 1, particle + 1, level + width, -1);
        }
      }
    }
  }

  /** A particle is on a level from low to high, with a jam of at least this length, from 1 on. */
  record Jam(BigFraction time, int particle, int length, long low, long high) implements Term {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.jam(this);
    }

    @Override
    public long mostHops(ParticleSystem system) {
      return high + 1 - system.level(particle - length);
    }

    @Override
    public double size() {
      return 2.0 * (double) Math.max(0, high - low + 1);
    }

    @Override
    public void expand(ParticleSystem system, Parts parts) {
      for (long level = low; level <= high; level++) {
        parts.tail(particle - length, level, 1);
        parts.pair(particle - length, level, particle, level + 1, -1);
      }
    }
  }
}
