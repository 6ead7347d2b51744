package org.tasep.sampling;

import static org.tasep.sampling.Track.RUNS;

/** Advances runs one at a time, each on its own xoshiro128++ stream (Blackman and Vigna). */
final class PlainRuns {
  private PlainRuns() {}

  /**
   * Advances one run, and returns whether it is still alive.
   *
   * @param streams word k of the run's generator at k·RUNS + run
   * @param hops those of particle i at i·RUNS + run
   */
  static boolean advance(Track track, int[] streams, int[] hops, int run, int steps) {
    int s0 = streams[run];
    int s1 = streams[RUNS + run];
    int s2 = streams[2 * RUNS + run];
    int s3 = streams[3 * RUNS + run];
    int delay = track.rule().delay();
    boolean alive = true;
    for (int step = 0; step < steps && alive; step++) {
      int first = hops[run];
      int ahead = first + 1 - delay;
      for (int i = track.gaps().length - 1; i >= 0; i--) {
        int random = Integer.rotateLeft(s0 + s3, 7) + s0;
        int shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Integer.rotateLeft(s3, 11);
        int before = Math.min(hops[i * RUNS + run], first + track.rooms()[i]);
        int tried =
            before + track.sure()[i] + (int) (((long) random - track.thresholds()[i]) >>> 63);
        int after = Math.min(tried, ahead + track.gaps()[i]);
        alive &= track.rule().blocking() || after == tried;
        hops[i * RUNS + run] = after;
        ahead = delay > 0 ? before : after;
      }
      int last = track.gaps().length - 1;
      alive &= track.rule().blocking() || hops[last * RUNS + run] <= hops[run] + track.gaps()[last];
    }
    streams[run] = s0;
    streams[RUNS + run] = s1;
    streams[2 * RUNS + run] = s2;
    streams[3 * RUNS + run] = s3;
    return alive;
  }
}
