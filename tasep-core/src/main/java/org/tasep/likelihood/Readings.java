package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.determinant.Factorisation;
import org.tasep.determinant.Problem;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Rule;

/**
 * The ways to read each move, cut into pieces. Equal pieces are one object.
 *
 * <p>Reading r has r laps or places more than the fewest hops. Under turn s, the particle that a
 * move calls j is truly j + s, and has that one's rate.
 */
final class Readings {
  /** A piece's first rate, its time, and its starts and targets from its rear. */
  private record Key(int first, BigFraction time, boolean wraps, long[] levels) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && first == key.first
          && wraps == key.wraps
          && Arrays.equals(levels, key.levels)
          && time.equals(key.time);
    }

    @Override
    public int hashCode() {
      return Query.hash(levels) + 31 * first + 961 * time.hashCode();
    }
  }

  /** One reading of one move, and its pieces under each turn that has been asked for. */
  private record Reading(long[] hops, List<Problem> problems, Piece[][] pieces) {}

  private final Moves moves;
  private final ParticleSystem generic;
  private final int rates;
  private final List<List<Reading>> known = new ArrayList<>();

  /** Whether all the possible readings of a move are known. */
  private final boolean[] complete;

  private final Map<Key, Piece> pieces = new HashMap<>();

  /** Prepares for this many rates: one for each particle, or one for all. */
  Readings(Moves moves, Rule rule, int rates) {
    this.moves = moves;
    this.rates = rates;
    generic = moves.genericSystem(rule);
    complete = new boolean[moves.list().size()];
    moves.list().forEach(move -> known.add(new ArrayList<>(1)));
  }

  /** Returns how many turns can be told apart. */
  int turns() {
    return moves.hidden() == Moves.Hidden.NAMES ? rates : 1;
  }

  /** Returns the turn after a reading. */
  int turnAfter(int turn, int reading) {
    return Math.floorMod(turn - reading, turns());
  }

  /** Returns how many pieces there are so far. Their indexes are below that. */
  int pieceCount() {
    return pieces.size();
  }

  /** Returns the hops of a reading, or none if no rates allow it, nor then any later one. */
  long[] hops(int move, int reading) {
    List<Reading> list = known.get(move);
    while (list.size() <= reading && !complete[move]) {
      Cancellation.check();
      Move seen = moves.list().get(move);
      long[] hops = moves.hops(seen, list.size());
      ParticleSystem start = generic.withLevels(seen.levels());
      boolean possible = list.isEmpty() || new Reach(start, seen.time()).point(hops).isPresent();
      if (possible) {
        Query query = new Query(seen.time(), hops, false);
        List<Problem> problems = new Factorisation(start, List.of(query)).problems();
        list.add(new Reading(hops, problems, new Piece[turns()][]));
      }
      complete[move] = !possible || !moves.isAmbiguous();
    }
    return reading < list.size() ? list.get(reading).hops : new long[0];
  }

  /** Returns the pieces of a reading whose hops have been asked for. */
  Piece[] pieces(int move, int reading, int turn) {
    Reading read = known.get(move).get(reading);
    if (read.pieces[turn] == null) {
      read.pieces[turn] =
          read.problems.stream().map(problem -> piece(problem, turn)).toArray(Piece[]::new);
    }
    return read.pieces[turn];
  }

  private Piece piece(Problem problem, int turn) {
    long[] levels = new long[2 * problem.size()];
    for (int i = 0; i < problem.size(); i++) {
      levels[2 * i] = problem.start(i) - problem.start(0);
      levels[2 * i + 1] = problem.hops(i);
    }
    int first = (problem.first() + turn) % rates;
    return pieces.computeIfAbsent(
        new Key(first, problem.time(), problem.wraps(), levels),
        unused -> new Piece(pieces.size(), problem, first));
  }
}
