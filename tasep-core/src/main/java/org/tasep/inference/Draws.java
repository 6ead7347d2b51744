package org.tasep.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;
import org.tasep.likelihood.Moves.Hidden;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;
import org.tasep.sampling.Simulator;

/**
 * Draws what the model would have done from the start of a move, as the snapshots would show it.
 */
final class Draws {
  /** Keeps these draws apart from a trajectory that was drawn with the same seed. */
  private static final long SALT = 0x7465737473L;

  /** Only tunes: the bits of the law of the turns. */
  private static final int TURN_BITS = 20;

  private final Moves moves;
  private final ParticleSystem system;
  private final long seed;

  /** Where names are hidden and rates differ: for each move, log2 of the chance of each turn. */
  private final List<double[]> turns;

  Draws(Moves moves, ParticleSystem system, long seed, Work work) {
    this.moves = moves;
    this.system = system;
    this.seed = Simulator.seedWord(seed, SALT);
    boolean matters =
        moves.hidden() == Hidden.NAMES && system.rates().stream().distinct().count() > 1;
    turns =
        matters
            ? new Surface(moves, system.rule(), IntStream.range(0, system.size()).toArray(), work)
                .turns(system.rates().toArray(new BigFraction[0]), TURN_BITS)
            : List.of();
  }

  /** Returns about how long one draw of every move takes. */
  static double seconds(Moves moves, ParticleSystem system) {
    double time = moves.list().stream().mapToDouble(move -> move.time().doubleValue()).sum();
    return time * system.size() * (system.rule().discrete() ? 2e-9 : 8e-9 * system.fastestRate());
  }

  int likeliestTurn(int move) {
    int best = 0;
    for (int turn = 0; !turns.isEmpty() && turn < system.size(); turn++) {
      best = turns.get(move)[turn] > turns.get(move)[best] ? turn : best;
    }
    return best;
  }

  /** Shows the hops of so many outcomes. Each batch of a move is independent of the others. */
  void draw(int index, int batch, int count, Consumer<long[]> observer) {
    Move move = moves.list().get(index);
    long stream = Simulator.seedWord(seed, 4L * index + batch);
    int[] shares = {count};
    if (!turns.isEmpty()) {
      shares = new int[system.size()];
      double[] chances =
          Arrays.stream(turns.get(index)).map(log2 -> StrictMath.pow(2, log2)).toArray();
      DiscreteSampler sampler = GuideTableDiscreteSampler.of(new SplitMix64(stream), chances);
      for (int k = 0; k < count; k++) {
        shares[sampler.sample()]++;
      }
    }
    for (int turn = 0; turn < shares.length; turn++) {
      if (shares[turn] > 0) {
        ParticleSystem start =
            (turn == 0 ? system : Moves.turned(system, turn)).withLevels(move.levels());
        Simulator.of(start, List.of(move.time()), stream)
            .run(
                (long) turn * count,
                shares[turn],
                (time, unused, hops) -> observer.accept(shown(move, hops)));
      }
    }
  }

  private long[] shown(Move move, long[] hops) {
    if (moves.hidden() == Hidden.NAMES) {
      return Runs.fewestHops(new Move(move.time(), move.levels(), hops, false), moves.holes());
    }
    if (moves.hidden() == Hidden.NOTHING || hops[0] < moves.lap()) {
      return hops;
    }
    long unseen = Arrays.stream(hops).min().orElseThrow() / moves.lap() * moves.lap();
    return Arrays.stream(hops).map(count -> count - unseen).toArray();
  }
}
