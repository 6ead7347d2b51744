package org.tasep.sampling;

import static org.tasep.sampling.Track.RUNS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainRuns} with one run in each SIMD lane, for updates with blocking. */
final class VectorRuns {
  private static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.length() > RUNS
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  private VectorRuns() {}

  static void advance(Track track, int[] streams, int[] hops, int steps) {
    boolean inLevels = track.stepsInLevels();
    if (inLevels) {
      addLevels(track, hops, 1);
    }
    for (int run = 0; run < RUNS; run += SPECIES.length()) {
      for (int step = 0; step < steps; step++) {
        step(track, streams, hops, run, inLevels);
      }
    }
    if (inLevels) {
      addLevels(track, hops, -1);
    }
  }

  /** Adds to each particle's hops the holes between particle 0 and it at the start, times ±1. */
  private static void addLevels(Track track, int[] hops, int sign) {
    int level = 0;
    for (int i = 1; i < track.gaps().length; i++) {
      level += sign * track.gaps()[i - 1];
      for (int k = i * RUNS; k < (i + 1) * RUNS; k++) {
        hops[k] += level;
      }
    }
  }

  /**
   * Makes one step. In levels it takes fewer operations: a level may not pass the one ahead, nor
   * that of particle 0 a lap on, so the gaps drop out.
   */
  private static void step(Track track, int[] streams, int[] hops, int run, boolean inLevels) {
    int[] gaps = track.gaps();
    int[] rooms = track.rooms();
    int[] sure = track.sure();
    int[] thresholds = track.thresholds();
    IntVector s0 = IntVector.fromArray(SPECIES, streams, run);
    IntVector s1 = IntVector.fromArray(SPECIES, streams, RUNS + run);
    IntVector s2 = IntVector.fromArray(SPECIES, streams, 2 * RUNS + run);
    IntVector s3 = IntVector.fromArray(SPECIES, streams, 3 * RUNS + run);
    // A hop is seen at once by the particle behind, unless this mask of the delay hides it.
    IntVector seen = IntVector.broadcast(SPECIES, track.rule().delay() - 1);
    IntVector first = IntVector.fromArray(SPECIES, hops, run);
    IntVector lap = first.add(rooms[0]);
    IntVector ahead = first.add(inLevels ? rooms[0] : 0).sub(seen);
    for (int i = gaps.length - 1; i >= 0; i--) {
      IntVector sum = s0.add(s3);
      IntVector random =
          sum.lanewise(VectorOperators.LSHL, 7).or(sum.lanewise(VectorOperators.LSHR, 25)).add(s0);
      IntVector shifted = s1.lanewise(VectorOperators.LSHL, 9);
      s2 = s2.lanewise(VectorOperators.XOR, s0);
      s3 = s3.lanewise(VectorOperators.XOR, s1);
      s1 = s1.lanewise(VectorOperators.XOR, s2);
      s0 = s0.lanewise(VectorOperators.XOR, s3);
      s2 = s2.lanewise(VectorOperators.XOR, shifted);
      s3 = s3.lanewise(VectorOperators.LSHL, 11).or(s3.lanewise(VectorOperators.LSHR, 21));
      if (inLevels) {
        IntVector before = IntVector.fromArray(SPECIES, hops, i * RUNS + run).min(lap);
        ahead = before.blend(before.sub(-1), random.lt(thresholds[i])).min(ahead);
        ahead.intoArray(hops, i * RUNS + run);
      } else {
        IntVector before =
            IntVector.fromArray(SPECIES, hops, i * RUNS + run).min(first.add(rooms[i]));
        IntVector tried = before.add(sure[i]).blend(before.sub(-1), random.lt(thresholds[i]));
        IntVector after = tried.min(ahead.add(gaps[i]));
        after.intoArray(hops, i * RUNS + run);
        ahead = after.min(before.sub(seen));
      }
    }
    s0.intoArray(streams, run);
    s1.intoArray(streams, RUNS + run);
    s2.intoArray(streams, 2 * RUNS + run);
    s3.intoArray(streams, 3 * RUNS + run);
  }
}
