package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.model.LimitException;
import org.tasep.process.Rule;

/**
 * The readings that matter at some rates, and a bound on the others.
 *
 * <p>A particle hops no more often than it tries, and tries are independent. So all readings from
 * one on have together at most the product of the chances of that many tries, which Chernoff's
 * inequality bounds.
 */
final class Selection {
  /** Only tunes: how far below the guess of a move's probability the rest is left out. */
  private static final int SPARE_BITS = 8;

  private static final int SPARE_BITS_PER_PARTICLE = 2;

  /** The most readings of one move. */
  private static final int MOST_READINGS = 10_000;

  /** For each move, how many readings are kept. */
  final int[] kept;

  /** For each move, log2 of a bound on the value of the others. */
  final double[] rest;

  /** For each move, the same for their derivative, over the bound and {@link #log2Steepness}. */
  final double[] restSlope;

  /** For each move, the turns that it can start in. */
  final BitSet[] turns;

  /** The pieces of all those, in order of their times. */
  final List<Piece> pieces = new ArrayList<>();

  private final Rule rule;
  private final double[] fast;
  private final double[] slow;
  private final double fastest;
  private double steepest;

  /** Log2 of the factor that every move has for each unit of time, and that values lack. */
  private double log2Common;

  Selection(Moves moves, Readings readings, Rule rule, BigFraction[] rates, int bits) {
    this.rule = rule;
    int count = moves.list().size();
    kept = new int[count];
    rest = new double[count];
    restSlope = new double[count];
    turns = new BitSet[count];
    fast = new double[moves.particles()];
    Arrays.setAll(fast, i -> rates[i % rates.length].doubleValue());
    slow = fast.clone();
    fastest = Arrays.stream(fast).max().orElseThrow();
    double slowest = Arrays.stream(fast).filter(rate -> rate > 0).min().orElse(1);
    if (readings.turns() > 1) {
      Arrays.fill(slow, slowest);
      Arrays.fill(fast, fastest);
    }
    for (int i = 0; i < fast.length; i++) {
      BigFraction rate = rates[i % rates.length];
      double stay =
          rule.discrete()
              ? Log2.of(BigFraction.ONE.subtract(rate))
              : -rate.doubleValue() / Log2.LN_2;
      log2Common += stay;
      steepest = Math.max(steepest, log2Steepness(rule, rate));
    }
    BitSet used = new BitSet();
    BitSet reached = new BitSet();
    for (int t = 0; t < count; t++) {
      Move move = moves.list().get(t);
      keep(readings, t, move.time().doubleValue(), bits);
      turns[t] = move.startsRun() ? BitSet.valueOf(new long[] {1}) : reached;
      reached = collect(readings, t, used);
    }
    pieces.sort(Comparator.comparingDouble(piece -> piece.time));
  }

  /** Returns at least log2 of the largest of 1, 1/v and 1/(1 − v). At v = 0 nothing hops. */
  static double log2Steepness(Rule rule, BigFraction rate) {
    double stay = rule.discrete() ? -Log2.of(BigFraction.ONE.subtract(rate)) : 0;
    return Math.max(stay, rate.signum() == 0 ? 0 : -Log2.of(rate)) + 1e-6;
  }

  private void keep(Readings readings, int move, double time, int bits) {
    double guess = Log2.ZERO;
    rest[move] = Log2.ZERO;
    for (long[] hops = readings.hops(move, 0);
        hops.length > 0;
        hops = readings.hops(move, ++kept[move])) {
      if (kept[move] == 0 && readings.hops(move, 1).length == 0) {
        continue;
      }
      double bound = 1;
      double free = 0;
      double most = 0;
      for (int i = 0; i < hops.length; i++) {
        double count = (double) hops[i];
        double rate = fast[i] * (1 + 1e-12);
        bound += count > rate * time ? log2Chance(count, rate, time) * (1 - 1e-9) + 1e-3 : 0;
        free += log2Chance(count, Math.min(slow[i], rule.discrete() ? 0.999 : slow[i]), time);
        most = Math.max(most, count);
      }
      // A path's log has the derivative tries/v − failures/(1 − v), or tries/v − t.
      double slope = Log2.upper(4.0 * hops.length * (time + most) * Math.max(1, fastest));
      double spare = bits + SPARE_BITS + SPARE_BITS_PER_PARTICLE * hops.length;
      if (kept[move] > 0 && !(bound + slope + steepest > guess - spare)) {
        rest[move] = bound - time * log2Common * (1 + 1e-9);
        restSlope[move] = slope;
        return;
      }
      if (kept[move] == MOST_READINGS) {
        throw new LimitException(
            "the particles can have passed over "
                + MOST_READINGS
                + " places unseen between two snapshots");
      }
      guess = Math.max(guess, free);
    }
  }

  /** Returns Chernoff's exponent for so many tries: about log2 of their probability. */
  private double log2Chance(double tries, double rate, double time) {
    double mean = rate * time;
    double hops = tries == 0 ? 0 : tries * Math.log(mean / tries);
    double stays =
        !rule.discrete()
            ? tries - mean
            : tries == time ? 0 : (time - tries) * Math.log((time - mean) / (time - tries));
    return (hops + stays) / Log2.LN_2;
  }

  /** Notes the pieces of a move, and returns the turns that it can end in. */
  private BitSet collect(Readings readings, int move, BitSet used) {
    BitSet next = new BitSet();
    next.set(0, rest[move] == Log2.ZERO ? 0 : readings.turns());
    for (int turn = turns[move].nextSetBit(0); turn >= 0; turn = turns[move].nextSetBit(turn + 1)) {
      for (int reading = 0; reading < kept[move]; reading++) {
        next.set(readings.turnAfter(turn, reading));
        for (Piece piece : readings.pieces(move, reading, turn)) {
          if (!used.get(piece.index)) {
            used.set(piece.index);
            pieces.add(piece);
          }
        }
      }
    }
    return next;
  }
}
