package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.inference.Surface.Point;
import org.tasep.likelihood.Move;
import org.tasep.model.LimitException;

/**
 * Finds the most likely rates, bounds included.
 *
 * <p>At a bound that the moves do not allow, the likelihood vanishes, so the maximum lies inside. A
 * rate whose bound they allow is first held there. It is set free if the likelihood rises inward,
 * and held again if it runs back.
 */
final class Maximum {
  /** Only tunes: how near its bound a rate is tried, as a power of 1/2. */
  private static final int NEAR_BITS = 24;

  /** Only tunes: how many times faster than all else a rate is tried, in place of infinity. */
  private static final int MUCH_FASTER = 32;

  /** Only tunes: the readings whose paces are further starts, where laps or names may alias. */
  private static final int[] FURTHER_READINGS = {1, 2, 4};

  /** Only tunes: a further start is followed if its log-likelihood comes this near the best. */
  private static final double NEAR_THE_BEST = 10;

  /** Only tunes: up to this length they are always tried, and else if the hops seen are many. */
  private static final int SMALL_RING = 12;

  /** Ends a search in which rates keep leaving their bounds and running back. */
  private static final int MOST_RETURNS = 20;

  private static final double ROUGH = 0.05;
  private static final BigFraction HALF = BigFraction.of(1, 2);

  private final Surface surface;
  private final Runnable heartbeat;
  private final double[] paces;
  private final boolean[] mayStop;
  private final boolean[] mayTop;

  /** The rate past which snapshots say nothing more, since they hide the laps made. */
  private final double ceiling;

  Maximum(Surface surface, Runnable heartbeat) {
    this.surface = surface;
    this.heartbeat = heartbeat;
    paces = surface.paces(0);
    mayStop = new boolean[surface.groups];
    mayTop = new boolean[surface.groups];
    for (int g = 0; g < surface.groups; g++) {
      BigFraction[] rates = new BigFraction[surface.groups];
      Arrays.fill(rates, HALF);
      mayStop[g] = paces[g] == 0 && surface.allows(with(rates, g, BigFraction.ZERO));
      mayTop[g] = surface.allows(with(rates, g, surface.top()));
    }
    ceiling =
        surface.rule.discrete()
            ? 1
            : 2
                * MUCH_FASTER
                * (largest(surface.paces(surface.moves.isAmbiguous() ? 1 : 0))
                    + 1 / surface.meanTime());
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  static BigFraction[] with(BigFraction[] rates, int group, BigFraction rate) {
    BigFraction[] changed = rates.clone();
    changed[group] = rate;
    return changed;
  }

  boolean isAtBound(BigFraction rate) {
    return rate.signum() == 0 || rate.equals(surface.top());
  }

  /** Returns the highest maximum that is found, with its logits good to a tolerance. */
  Point find(int bits, double tolerance) {
    Ascent best = climb(surface.guess(), -1, bits, tolerance);
    BigFraction[] first = inside(best.point().rates());
    for (int reading : mayAlias() ? FURTHER_READINGS : new int[0]) {
      double[] further = surface.paces(reading);
      if (surface.rule.discrete() ? largest(further) > 1 : isTooSteadyFor(further)) {
        break;
      }
      BigFraction[] start = first.clone();
      for (int g = 0; g < start.length; g++) {
        double rate =
            further[g] * (paces[g] > 0 ? Math.min(2, first[g].doubleValue() / paces[g]) : 1);
        start[g] = Ascent.shortened(surface.rule.discrete() ? Math.min(0.95, rate) : rate);
      }
      Point other = climb(start, -1, bits, ROUGH).point();
      if (other.log().subtract(best.point().log()).doubleValue() < -NEAR_THE_BEST
          || isNear(other, best.point())) {
        break;
      }
      Ascent rival = climb(inside(other.rates()), -1, bits, tolerance);
      best = rival.point().log().subtract(best.point().log()).sign() > 0 ? rival : best;
    }
    return require(best);
  }

  /** Returns whether a further lap or place in every move is worth a climb of its own. */
  private boolean mayAlias() {
    return surface.moves.isAmbiguous()
        && Arrays.stream(paces).sum() > 0
        && (surface.moves.lap() <= SMALL_RING
            || Arrays.stream(surface.paces(1)).sum() < 4 * Arrays.stream(paces).sum());
  }

  /**
   * In continuous time the hops of all particles together vary about as much as a Poisson count, or
   * more. Moves that vary far less cannot hide so many more hops.
   */
  private boolean isTooSteadyFor(double[] further) {
    List<Move> moves = surface.moves.list();
    double[] totals =
        moves.stream().mapToDouble(move -> (double) Arrays.stream(move.hops()).sum()).toArray();
    double pace = Arrays.stream(totals).average().orElseThrow() / surface.meanTime();
    double variance =
        IntStream.range(0, totals.length)
            .mapToDouble(t -> Math.pow(totals[t] - pace * moves.get(t).time().doubleValue(), 2))
            .average()
            .orElseThrow();
    double poisson =
        pace * surface.meanTime() * Arrays.stream(further).sum() / Arrays.stream(paces).sum();
    return variance < poisson * (0.5 - 1.5 / Math.sqrt(totals.length));
  }

  private static boolean isNear(Point a, Point b) {
    return IntStream.range(0, a.rates().length)
        .allMatch(
            g ->
                Math.abs(a.rates()[g].doubleValue() - b.rates()[g].doubleValue())
                    <= 2 * ROUGH * Math.abs(b.rates()[g].doubleValue()));
  }

  /** Returns the maximum near some rates, with one of them held if its group is not −1. */
  Point near(BigFraction[] rates, int held, int bits, double tolerance) {
    BigFraction[] start = inside(rates);
    return require(climb(held < 0 ? start : with(start, held, rates[held]), held, bits, tolerance));
  }

  private BigFraction[] inside(BigFraction[] rates) {
    BigFraction[] guess = surface.guess();
    Arrays.setAll(guess, g -> isAtBound(rates[g]) ? guess[g] : rates[g]);
    return guess;
  }

  private Point require(Ascent ascent) {
    if (!ascent.hasConverged()) {
      throw new LimitException(
          "the likelihood has no clear maximum, so these snapshots do not determine the rates; let"
              + " particles share a rate, or use snapshots that are closer in time");
    }
    return ascent.point();
  }

  private Ascent climb(BigFraction[] start, int held, int bits, double tolerance) {
    BigFraction[] rates = start;
    List<Integer> bound = new ArrayList<>();
    for (boolean stop : new boolean[] {true, false}) {
      for (int g = 0; g < surface.groups; g++) {
        BigFraction[] tried = with(rates, g, stop ? BigFraction.ZERO : surface.top());
        if (g != held
            && (stop ? mayStop : mayTop)[g]
            && !bound.contains(g)
            && surface.allows(tried)) {
          rates = tried;
          bound.add(g);
        }
      }
    }
    for (int round = 0; ; round++) {
      int[] free =
          IntStream.range(0, rates.length).filter(g -> g != held && !bound.contains(g)).toArray();
      Ascent ascent = new Ascent(surface, rates, free, bits, ceiling, heartbeat).climb(tolerance);
      rates = ascent.point().rates().clone();
      List<Integer> freed =
          ascent.hasConverged()
              ? bound.stream().filter(g -> risesInward(ascent.point(), g, bits)).toList()
              : List.of();
      int before = bound.size();
      for (int g : round < MOST_RETURNS ? ascent.runaways() : List.<Integer>of()) {
        BigFraction limit = rates[g].compareTo(start[g]) < 0 ? BigFraction.ZERO : surface.top();
        if (surface.allows(with(rates, g, limit))) {
          rates[g] = limit;
          bound.add(g);
        }
      }
      if (freed.isEmpty() && bound.size() == before) {
        return ascent;
      }
      bound.removeAll(freed);
      for (int g : freed) {
        rates[g] = start[g];
      }
    }
  }

  private boolean risesInward(Point point, int group, int bits) {
    BigFraction rate = point.rates()[group];
    if (rate.signum() == 0) {
      return point.scores()[group].sign() > 0 && !isFlat(point, group);
    }
    if (surface.rule.discrete()) {
      BigFraction[] near =
          with(point.rates(), group, rate.subtract(Surface.powerOfHalf(NEAR_BITS)));
      int fine = Math.max(bits, 2 * NEAR_BITS);
      Point inside =
          surface.isProduct(near)
              ? surface.partAt(near, fine, new int[] {group})
              : surface.at(near, fine);
      return inside.scores()[group].sign() < 0;
    }
    double fastest =
        Arrays.stream(point.rates()).mapToDouble(BigFraction::doubleValue).max().orElseThrow();
    BigFraction fast = Ascent.shortened(MUCH_FASTER * Math.max(fastest, 1 / surface.meanTime()));
    Point inside = surface.at(with(point.rates(), group, fast), bits);
    return inside.scores()[group].sign() < 0 || inside.log().subtract(point.log()).sign() > 0;
  }

  /** Returns whether a rate at 0 has no bearing on the likelihood: it never had room to hop. */
  boolean isFlat(Point point, int group) {
    return point.rates()[group].signum() == 0
        && Math.abs(point.scores()[group].doubleValue()) < 1e-9 * surface.meanTime();
  }
}
