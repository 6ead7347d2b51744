package org.tasep.process;

import java.util.Arrays;
import java.util.OptionalLong;

/** What a question is about, checked against its system. Particles count from 0. */
public sealed interface Subject {
  /** Does something for each kind of subject, so that a new kind cannot be overlooked. */
  interface Cases<R> {
    R condition(Condition condition);

    R distribution(Variable variable);

    R moments(Variable variable);

    R velocity(Velocity velocity);

    R density();

    R configurations();

    R gaps();
  }

  <R> R match(Cases<R> cases);

  /** An event whose probability is wanted. */
  sealed interface Condition extends Subject {
    /** Returns whether the event has happened after these hops. */
    boolean holds(ParticleSystem system, long[] hops);

    @Override
    default <R> R match(Cases<R> cases) {
      return cases.condition(this);
    }
  }

  /** Each particle makes exactly, or at least, these hops. */
  record Hops(long[] counts, boolean atLeast) implements Condition {
    @Override
    public boolean holds(ParticleSystem system, long[] hops) {
      for (int i = 0; i < hops.length; i++) {
        if (atLeast ? hops[i] < counts[i] : hops[i] != counts[i]) {
          return false;
        }
      }
      return true;
    }
  }

  /** These sites, in increasing order, are occupied, after this current over the bond if given. */
  record Sites(long[] sites, OptionalLong current, long bond) implements Condition {
    @Override
    public boolean holds(ParticleSystem system, long[] hops) {
      for (int i = 0; i < hops.length; i++) {
        if (Arrays.binarySearch(sites, system.siteAfter(i, hops[i])) < 0) {
          return false;
        }
      }
      return current.isEmpty()
          || current.getAsLong() == Variable.current(bond).measure(system, hops);
    }
  }

  /** The current has reached a count. From a known start this is stated as {@link Hops}. */
  record Crossings(Variable current, long count) implements Condition {
    @Override
    public boolean holds(ParticleSystem system, long[] hops) {
      return current.measure(system, hops) >= count;
    }
  }

  /** The law of a variable. */
  record Distribution(Variable variable) implements Subject {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.distribution(variable);
    }
  }

  /** The mean, variance and skewness of a variable. */
  record Moments(Variable variable) implements Subject {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.moments(variable);
    }
  }

  /** The expected speed, averaged over a range of particles. */
  record Velocity(int first, int count) implements Subject {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.velocity(this);
    }
  }

  /** The probability that each site is occupied. */
  record Density() implements Subject {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.density();
    }
  }

  /** The mean gap of every particle that has one ahead. */
  record Gaps() implements Subject {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.gaps();
    }
  }

  /** The law of the set of occupied sites. */
  record Configurations() implements Subject {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.configurations();
    }
  }
}
