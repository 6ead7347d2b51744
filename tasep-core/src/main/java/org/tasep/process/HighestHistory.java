package org.tasep.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;

/** Decides whether the parallel update can end in given hops when some particles have rate 1. */
final class HighestHistory {
  private HighestHistory() {}

  /**
   * Runs the history that hops as early as the target allows. The hops must lie within reach.
   *
   * <p>A certain particle is at the lesser of its free flight and the level that the first
   * uncertain particle ahead, l places on, had l steps ago. If the target is short of the free
   * flight, it puts a ceiling on that particle until then.
   */
  static boolean reaches(ParticleSystem system, long steps, long[] target) {
    int size = system.size();
    if (IntStream.range(0, size).allMatch(system::isCertain)) {
      return true;
    }
    long[][] ceilings = new long[size][];
    for (int leader = 0; leader < size; leader++) {
      ceilings[leader] =
          system.isCertain(leader)
              ? new long[] {Long.MAX_VALUE}
              : ceilings(system, steps, target, leader);
    }
    int longest = Arrays.stream(ceilings).mapToInt(own -> own.length).max().orElseThrow();
    long early = steps - longest > size ? steps - longest : 0;
    long[] hops = early > 0 ? underFixedCeilings(system, early, ceilings) : new long[size];
    for (long left = steps - early - 1; left >= 0; left--) {
      Cancellation.check();
      long[] next = hops.clone();
      for (int i = 0; i < size; i++) {
        long ceiling = ceilings[i][(int) Math.min(left, ceilings[i].length - 1)];
        next[i] += system.gapAfter(i, hops) > 0 && hops[i] < ceiling ? 1 : 0;
      }
      hops = next;
    }
    return Arrays.equals(hops, target);
  }

  /**
   * Returns the hops after more steps than there are particles, during which each has its last
   * ceiling.
   *
   * <p>Unrolling level(k, t+1) = min(level(k, t) + 1, level(k+1, t), ceiling(k)) leaves the ceiling
   * of each particle ahead, and level(k+l, 0) + t − l for each l up to t. A lap adds H − P to the
   * latter.
   */
  private static long[] underFixedCeilings(ParticleSystem system, long steps, long[][] ceilings) {
    int size = system.size();
    long perLap = system.isRing() ? Math.min(0, system.holes() - size) : 0;
    long[] hops = new long[size];
    for (int k = 0; k < size; k++) {
      hops[k] = steps;
      for (int l = 0; l < (system.isRing() ? size : size - k); l++) {
        long[] own = ceilings[system.wrap(k + l)];
        long flight = steps - l + (steps - l) / size * perLap;
        long held = Math.min(flight, Math.max(0, own[own.length - 1]));
        hops[k] = Math.min(hops[k], system.level(k + l) - system.level(k) + held);
      }
    }
    return hops;
  }

  /** Returns the most hops that an uncertain particle may have made with l steps left, by l. */
  private static long[] ceilings(ParticleSystem system, long steps, long[] target, int leader) {
    List<Long> ceilings = new ArrayList<>(List.of(target[leader]));
    long flight = Long.MAX_VALUE / 2;
    for (int k = leader - 1;
        (k >= 0 || system.isRing()) && system.isCertain(k) && leader - k <= steps;
        k--) {
      flight = Math.min(system.level(k) + steps, flight - 1);
      long level = system.level(k) + target[system.wrap(k)];
      long later = ceilings.get(ceilings.size() - 1);
      ceilings.add(level < flight ? Math.min(later, level - system.level(leader)) : later);
    }
    return ceilings.stream().mapToLong(Long::longValue).toArray();
  }
}
