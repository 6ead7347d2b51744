package org.tasep.likelihood;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Rule;

/**
 * Observed runs, as the moves between their snapshots.
 *
 * @param length the sites of the ring, or 0 on the line
 * @param lap the hops of one lap: the length before any particle was taken out
 * @param list at least one move, run by run and in order of time
 */
public record Moves(long length, long lap, Hidden hidden, List<Move> list) {
  /** What the snapshots of a ring do not show. */
  public enum Hidden {
    NOTHING,
    /** All particles together may have made more laps. */
    LAPS,
    /** Each particle may have gone on to the site of one further ahead. */
    NAMES
  }

  public int particles() {
    return list.get(0).hops().length;
  }

  public long holes() {
    return length - particles();
  }

  public BigFraction totalTime() {
    return list.stream().map(Move::time).reduce(BigFraction.ZERO, BigFraction::add);
  }

  public BigFraction longestTime() {
    return list.stream().map(Move::time).max(BigFraction::compareTo).orElseThrow();
  }

  /** Returns whether a move can be read in more than one way. */
  public boolean isAmbiguous() {
    return hidden != Hidden.NOTHING && holes() > 0;
  }

  /** Returns the hops of a move with so many laps more, or so many places further on. */
  public long[] hops(Move move, int reading) {
    return hidden == Hidden.NAMES
        ? move.hopsWith(reading, holes())
        : Arrays.stream(move.hops()).map(count -> count + reading * lap).toArray();
  }

  /** Returns the system at the start of the first move. */
  public ParticleSystem system(Rule rule, BigFraction[] rates) {
    return new ParticleSystem(rule, length, list.get(0).levels(), rates);
  }

  /** Returns the same with rates under which everything is possible that is possible at all. */
  public ParticleSystem genericSystem(Rule rule) {
    BigFraction[] rates = new BigFraction[particles()];
    Arrays.fill(rates, BigFraction.of(1, 2));
    return system(rule, rates);
  }

  /** Returns the index of the first move that cannot happen in any reading, or −1. */
  public int firstImpossible(ParticleSystem system) {
    boolean[] turns = new boolean[0];
    for (int t = 0; t < list.size(); t++) {
      if (list.get(t).startsRun()) {
        turns = new boolean[particles()];
        turns[0] = true;
      }
      turns = turnsAfter(list.get(t), system, turns);
      if (Arrays.equals(turns, new boolean[turns.length])) {
        return t;
      }
    }
    return -1;
  }

  /**
   * Turn s means that the particle read as j is truly j + s. It matters only beside a rate of 0 or
   * 1; without one, more hops are never easier than fewer.
   */
  private boolean[] turnsAfter(Move move, ParticleSystem system, boolean[] turns) {
    int size = particles();
    boolean extreme = false;
    for (int i = 0; i < size && isAmbiguous(); i++) {
      extreme |= system.isStopped(i) || system.isCertain(i);
    }
    boolean[] next = new boolean[size];
    for (int turn = 0; turn < size; turn++) {
      if (!turns[turn]) {
        continue;
      }
      ParticleSystem start = (turn == 0 ? system : turned(system, turn)).withLevels(move.levels());
      Reach reach = new Reach(start, move.time());
      for (int reading = 0; reading == 0 || extreme; reading++) {
        long[] hops = hops(move, reading);
        if (hops[0] > reach.most(0)) {
          break;
        }
        int after = hidden == Hidden.NAMES ? Math.floorMod(turn - reading, size) : 0;
        next[after] |= reach.point(hops).isPresent();
      }
    }
    return next;
  }

  /** Returns the system in which particle j has the rate of particle j + turn. */
  public static ParticleSystem turned(ParticleSystem system, int turn) {
    BigFraction[] rates = new BigFraction[system.size()];
    Arrays.setAll(rates, j -> system.rate(j + turn));
    return system.withRates(rates);
  }

  /** Returns the moves of some particles alone. Each of the others is taken out with one site. */
  public Moves keeping(int[] kept) {
    return new Moves(
        length == 0 ? 0 : holes() + kept.length,
        lap,
        hidden,
        list.stream()
            .map(
                move ->
                    new Move(
                        move.time(),
                        Arrays.stream(kept).mapToLong(i -> move.levels()[i]).toArray(),
                        Arrays.stream(kept).mapToLong(i -> move.hops()[i]).toArray(),
                        move.startsRun()))
            .toList());
  }
}
