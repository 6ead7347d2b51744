package org.tasep.process;

import java.util.Arrays;
import java.util.OptionalLong;

/** An event whose probability may be asked, checked against its system. Particles count from 0. */
public sealed interface Condition {
  /** Returns whether the event has happened after these hops. */
  boolean holds(ParticleSystem system, long[] hops);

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
}
