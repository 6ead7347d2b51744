package org.tasep.sampling;

import static org.tasep.sampling.Track.RUNS;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.UnitCosts;

/** Draws histories of the discrete updates, sixteen side by side. */
final class DiscreteSimulator implements Simulator {
  /** Interruption is noticed after about this many turns of each run. */
  private static final int TURNS_PER_SLICE = 200_000;

  private final Track track;
  private final long[] steps;
  private final long seed;
  private final StartSampler starts;
  private final ParticleSystem system;

  DiscreteSimulator(ParticleSystem system, List<BigFraction> times, long seed) {
    this.track = Track.of(system);
    this.steps = times.stream().mapToLong(BigFraction::longValue).toArray();
    this.seed = seed;
    this.starts = new StartSampler(system, seed);
    this.system = system;
  }

  @Override
  public Cost cost() {
    double size = track.gaps().length;
    double turns = size * (double) steps[steps.length - 1];
    return new Cost(
        turns * (track.rule().blocking() ? UnitCosts.TURN : UnitCosts.VICIOUS_TURN)
            + steps.length * (size * UnitCosts.SHOWN_PARTICLE + UnitCosts.SHOWN_TIME)
            + starts.seconds(),
        size * 80);
  }

  /**
   * With v rounded to w, the T tries of a particle can be coupled to differ with probability T·|w −
   * v|. Their relative entropy is also at most T·(w − v)²/(v(1 − v)), which adds up over particles
   * and bounds the distance by Pinsker's inequality. Each particle counts in the better way.
   */
  @Override
  public double bias() {
    double tries = (double) steps[steps.length - 1];
    double coupled = 0;
    double entropy = 0;
    for (int i = 0; i < system.size() && !system.isFrozen(); i++) {
      BigFraction rate = system.rate(i);
      double miss = Math.abs(track.rate(i).subtract(rate).doubleValue());
      double own =
          miss == 0
              ? 0
              : tries * miss * miss / rate.multiply(BigFraction.ONE.subtract(rate)).doubleValue();
      if (tries * miss < Math.sqrt(own / 2)) {
        coupled += tries * miss;
      } else {
        entropy += own;
      }
    }
    return Math.min(1, starts.bias() + coupled + Math.sqrt(entropy / 2));
  }

  @Override
  public void run(long first, int count, Observer observer) {
    int size = track.gaps().length;
    boolean vectorised =
        track.rule().blocking() && count > 1 && Simd.pays(3 * count * cost().seconds());
    int[] streams = new int[4 * RUNS];
    int[] hops = new int[size * RUNS];
    long[] seen = new long[size];
    boolean[] alive = new boolean[RUNS];
    ParticleSystem[] start = new ParticleSystem[RUNS];
    for (int done = 0; done < count; done += RUNS) {
      Arrays.fill(hops, 0);
      for (int run = 0; run < RUNS; run++) {
        alive[run] = done + run < count;
        start[run] = alive[run] ? starts.draw(first + done + run) : system;
        // A drawn start counts as hops from the lowest one.
        for (int i = 0; i < size && system.isStationary(); i++) {
          hops[i * RUNS + run] = (int) start[run].level(i);
        }
        for (int word = 0; word < 4; word++) {
          streams[word * RUNS + run] =
              (int)
                  (Simulator.seedWord(seed, 2 * (first + done + run) + word / 2)
                      >> (32 * (word % 2)));
        }
      }
      for (int index = 0; index < steps.length; index++) {
        advance(
            streams, hops, alive, steps[index] - (index == 0 ? 0 : steps[index - 1]), vectorised);
        for (int run = 0; run < RUNS; run++) {
          if (alive[run]) {
            for (int i = 0; i < size; i++) {
              seen[i] = Math.min(hops[i * RUNS + run], hops[run] + track.rooms()[i]);
            }
            for (int i = 0; i < size && system.isStationary(); i++) {
              seen[i] -= start[run].level(i);
            }
            observer.see(index, start[run], seen);
          }
        }
      }
    }
  }

  private void advance(int[] streams, int[] hops, boolean[] alive, long total, boolean vectorised) {
    int longest = 1 + TURNS_PER_SLICE / track.gaps().length;
    for (long left = total; left > 0; left -= longest) {
      Cancellation.check();
      int slice = (int) Math.min(left, longest);
      if (vectorised) {
        VectorRuns.advance(track, streams, hops, slice);
      } else {
        for (int run = 0; run < RUNS; run++) {
          alive[run] = alive[run] && PlainRuns.advance(track, streams, hops, run, slice);
        }
      }
    }
  }
}
