package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The events that a particle has made at least hops, hops + 1, … by a time, so many in all. */
public record Thresholds(BigFraction time, int particle, long hops, int count) {
  /**
   * Joins single events that follow each other. Each crossing of a bond is that of another
   * particle.
   */
  static List<Thresholds> runs(List<Thresholds> singles) {
    List<Thresholds> runs = new ArrayList<>();
    for (Thresholds next : singles) {
      Thresholds last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (last != null && last.particle == next.particle && last.hops + last.count == next.hops) {
        runs.set(
            runs.size() - 1, new Thresholds(last.time, last.particle, last.hops, last.count + 1));
      } else {
        runs.add(next);
      }
    }
    return runs;
  }
}
