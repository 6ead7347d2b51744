package org.tasep.likelihood;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.ParticleSystem;

/**
 * What happened from one snapshot to the next.
 *
 * @param levels the start, as in {@link ParticleSystem}
 * @param hops the fewest hops of each particle that lead to the next snapshot
 * @param startsRun whether the start is the first snapshot of a run
 */
public record Move(BigFraction time, long[] levels, long[] hops, boolean startsRun) {
  /**
   * Returns the hops if each particle ends where {@link #hops} puts the one so many places ahead.
   */
  public long[] hopsWith(long places, long holes) {
    int size = hops.length;
    long[] more = new long[size];
    for (int i = 0; i < size; i++) {
      int ahead = Math.floorMod(i + places, size);
      long laps = Math.floorDiv(i + places, size);
      more[i] = levels[ahead] + hops[ahead] + laps * holes + places - levels[i];
    }
    return more;
  }
}
