package org.tasep.inference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.likelihood.Evaluation;
import org.tasep.likelihood.Likelihood;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;
import org.tasep.likelihood.Moves.Hidden;
import org.tasep.model.LimitException;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Rule;
import org.tasep.process.Work;

/** The log-likelihood as a function of one rate for each group of particles, up to its bounds. */
final class Surface {
  /** Stands for an infinite rate in continuous time. */
  static final BigFraction INFINITE = BigFraction.of(-1);

  /** Only tunes: by how many bits more than asked for a rate is moved off a bound. */
  private static final int NUDGE_BITS = 24;

  /** Only tunes: how many fewer bits than its value a score may have. */
  private static final int LOST_BITS = 10;

  /** An evaluation by groups. A group that is taken out has the score 0. */
  record Point(BigFraction[] rates, Ball log, Ball[] scores, double[] hops) {}

  final Moves moves;
  final Rule rule;
  final int groups;
  private final int[] groupOf;
  private final Work work;

  /** By the particles that are kept. The others follow at once, and are taken out. */
  private final Map<List<Integer>, Likelihood> likelihoods = new HashMap<>();

  /** Takes the group of each particle. They count from 0, and none is empty. */
  Surface(Moves moves, Rule rule, int[] groupOf, Work work) {
    this.moves = moves;
    this.rule = rule;
    this.groupOf = groupOf;
    this.work = work;
    groups = Arrays.stream(groupOf).max().orElseThrow() + 1;
  }

  static BigFraction powerOfHalf(int bits) {
    return BigFraction.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(bits));
  }

  /** Returns the highest rate: 1, or {@link #INFINITE}. */
  BigFraction top() {
    return rule.discrete() ? BigFraction.ONE : INFINITE;
  }

  /** Returns whether the determinant cannot take a rate as it is. */
  boolean needsNudge(BigFraction rate) {
    return rate.signum() == 0
        ? moves.hidden() == Hidden.NAMES && groups > 1
        : rule.discrete() && ParticleSystem.isOne(rate);
  }

  Point at(BigFraction[] rates, int bits) {
    List<Integer> kept = kept(rates);
    BigFraction[] own = ofParticles(rates, kept, bits + NUDGE_BITS);
    return withScores(rates, bits, more -> byGroups(rates, kept, likelihood(kept).at(own, more)));
  }

  /**
   * A value that has its bits may come with scores that lack them, above all beside a rate near 1.
   * Those of rates at a bound are not needed.
   */
  private Point withScores(BigFraction[] rates, int bits, IntFunction<Point> evaluation) {
    List<Point> points = new ArrayList<>();
    PrecisionLoop.Attempt attempt =
        more -> {
          Point point = evaluation.apply(more);
          points.add(point);
          return IntStream.range(0, groups)
              .filter(g -> scale(rates[g]) > 0)
              .mapToDouble(
                  g ->
                      point.scores()[g].log2Radius()
                          + Log2.of(scale(rates[g]) / (1 + point.hops()[g]))
                          + bits
                          - LOST_BITS)
              .max()
              .orElse(0);
        };
    if (!PrecisionLoop.run(bits, Likelihood.MOST_BITS, attempt)) {
      throw new LimitException("the scores of the fit do not settle");
    }
    return points.get(points.size() - 1);
  }

  /**
   * Evaluates every score, with the rates that need it moved inward by 2^−nudge. Near a rate of 1 a
   * score is a difference of two terms of size T/(1 − v).
   */
  Point nearBounds(BigFraction[] rates, int bits, int nudge) {
    List<Integer> kept = finite(rates);
    BigFraction[] own = ofParticles(rates, kept, nudge);
    return withScores(
        own, bits + nudge, more -> byGroups(rates, kept, likelihood(kept).at(own, more)));
  }

  /** Returns whether {@link #partAt} applies. */
  boolean isProduct(BigFraction[] rates) {
    return groups > 1 && likelihood(kept(rates)).isProduct();
  }

  /** Evaluates only the factors that depend on the rates of some groups, which are in order. */
  Point partAt(BigFraction[] rates, int bits, int[] some) {
    List<Integer> kept = kept(rates);
    BitSet wanted = new BitSet();
    IntStream.range(0, kept.size())
        .filter(k -> Arrays.binarySearch(some, groupOf[kept.get(k)]) >= 0)
        .forEach(wanted::set);
    BigFraction[] own = ofParticles(rates, kept, bits + NUDGE_BITS);
    return withScores(
        rates, bits, more -> byGroups(rates, kept, likelihood(kept).partAt(own, more, wanted)));
  }

  private Point byGroups(BigFraction[] rates, List<Integer> kept, Evaluation evaluation) {
    Ball[] scores = new Ball[groups];
    Arrays.fill(scores, Ball.ZERO);
    double[] hops = new double[groups];
    for (int k = 0; k < evaluation.hops().length; k++) {
      int group = groupOf[kept.get(k)];
      scores[group] = scores[group].add(evaluation.scores().get(k));
      hops[group] += evaluation.hops()[k];
    }
    return new Point(rates, evaluation.log(), scores, hops);
  }

  /** Returns {@link Evaluation#turns}. */
  List<double[]> turns(BigFraction[] rates, int bits) {
    List<Integer> kept = finite(rates);
    return likelihood(kept).at(ofParticles(rates, kept, bits + NUDGE_BITS), bits).turns();
  }

  Cost cost(BigFraction[] rates, int bits) {
    List<Integer> kept = finite(rates);
    return likelihood(kept).cost(ofParticles(rates, kept, bits + NUDGE_BITS), bits);
  }

  /**
   * Under the backward update a particle of rate 1 can be taken out too, unless a further lap might
   * be too far for it alone.
   */
  private List<Integer> kept(BigFraction[] rates) {
    List<Integer> finite = finite(rates);
    List<Integer> lagging =
        finite.stream().filter(i -> !ParticleSystem.isOne(rates[groupOf[i]])).toList();
    boolean removable =
        lagging.size() < finite.size()
            && !lagging.isEmpty()
            && rule.followsAtOnce()
            && (!moves.isAmbiguous()
                || (moves.hidden() == Hidden.LAPS
                    && moves.longestTime().longValue() < moves.lap()));
    return removable ? lagging : finite;
  }

  private List<Integer> finite(BigFraction[] rates) {
    return IntStream.range(0, groupOf.length)
        .filter(i -> rates[groupOf[i]].signum() >= 0)
        .boxed()
        .toList();
  }

  private Likelihood likelihood(List<Integer> kept) {
    return likelihoods.computeIfAbsent(
        kept, unused -> new Likelihood(only(kept), rule, groups == 1 ? 1 : kept.size(), work));
  }

  private Moves only(List<Integer> kept) {
    return kept.size() == groupOf.length
        ? moves
        : moves.keeping(kept.stream().mapToInt(Integer::intValue).toArray());
  }

  private BigFraction[] ofParticles(BigFraction[] rates, List<Integer> kept, int nudge) {
    BigFraction less = powerOfHalf(nudge);
    return kept.stream()
        .limit(groups == 1 ? 1 : kept.size())
        .map(i -> rates[groupOf[i]])
        .map(rate -> !needsNudge(rate) ? rate : rate.signum() == 0 ? less : rate.subtract(less))
        .toArray(BigFraction[]::new);
  }

  /** Returns whether the moves can happen at these rates. */
  boolean allows(BigFraction[] rates) {
    List<Integer> kept = finite(rates);
    if (kept.size() < groupOf.length && (kept.isEmpty() || moves.hidden() == Hidden.NAMES)) {
      return false;
    }
    for (int i = 0; i < groupOf.length; i++) {
      if (rates[groupOf[i]].signum() < 0 && !alwaysTouches(i)) {
        return false;
      }
    }
    Moves rest = only(kept);
    BigFraction[] own = kept.stream().map(i -> rates[groupOf[i]]).toArray(BigFraction[]::new);
    return rest.firstImpossible(rest.system(rule, own)) < 0;
  }

  private boolean alwaysTouches(int i) {
    int ahead = (i + 1) % groupOf.length;
    long lap = ahead == 0 ? moves.holes() : 0;
    return (ahead > 0 || moves.length() > 0)
        && moves.list().stream()
            .allMatch(
                m -> m.levels()[i] + m.hops()[i] == m.levels()[ahead] + m.hops()[ahead] + lap);
  }

  /** Returns each group's hops per particle and unit of time, in one reading of all moves. */
  double[] paces(int reading) {
    double[] hops = new double[groups];
    double[] time = new double[groups];
    for (Move move : moves.list()) {
      long[] made = moves.hops(move, reading);
      double span = move.time().doubleValue();
      for (int i = 0; i < made.length; i++) {
        hops[groupOf[i]] += (double) made[i];
        time[groupOf[i]] += span;
      }
    }
    Arrays.setAll(hops, g -> hops[g] / time[g]);
    return hops;
  }

  /** Returns the rates that hops over time suggest, a little higher since particles wait. */
  BigFraction[] guess() {
    double least = 1 / (meanTime() * moves.list().size());
    return Arrays.stream(paces(0))
        .map(pace -> 1.2 * pace + least / 2)
        .mapToObj(pace -> Ascent.shortened(rule.discrete() ? Math.min(0.9, pace) : pace))
        .toArray(BigFraction[]::new);
  }

  double meanTime() {
    return moves.list().stream().mapToDouble(m -> m.time().doubleValue()).average().orElseThrow();
  }

  /** Returns the derivative of a rate by its logit, or in continuous time by its logarithm. */
  double scale(BigFraction rate) {
    return rate.doubleValue()
        * (rule.discrete() ? BigFraction.ONE.subtract(rate).doubleValue() : 1);
  }
}
