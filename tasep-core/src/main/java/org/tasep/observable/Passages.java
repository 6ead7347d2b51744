package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.method.PilotSample;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.process.LinearCombination;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Rule;
import org.tasep.process.Window;
import org.tasep.result.Label;

/**
 * States the law and the moments of a passage time τ, from the tails P(τ ≤ t) at many times.
 *
 * <p>Progress never hurts, so P(τ &gt; jb) ≤ P(τ &gt; b)^j. If that mass is at most 1/2, the times
 * past b add less than 2^7·b^p of it to a moment of order p up to 3.
 */
final class Passages {
  /** Proves: the factor above, and as much again for the times below the window. */
  private static final int LOG2_TAIL_FACTOR = 8;

  /** Only tunes: the order of Gregory's rule for each bit, and the first spacing in deviations. */
  private static final double ORDER_PER_BIT = 0.3;

  private static final double SPACING_PER_DEVIATION = 0.1;

  private final PassageTime passage;
  private final PilotSample.Spread spread;
  private final double cutoff;

  Passages(PassageTime passage, PilotSample.Spread spread, double cutoff) {
    this.passage = passage;
    this.spread = spread;
    this.cutoff = cutoff;
  }

  /** Guesses a time with a mass of 2^log2Limit after it. That tail is at most exponential. */
  private double guessEnd(double log2Limit, double stretch) {
    double logOdds = -Log2.LN_2 * log2Limit;
    double wait = Math.min(passage.longestWait(), 1.5 * spread.deviation() + 1);
    return Math.min(
        passage.rarelyAfter(log2Limit),
        spread.mean()
            + stretch * (1.2 * Math.sqrt(2 * logOdds) * spread.deviation() + logOdds * wait));
  }

  /** Returns P(τ ≥ n) for the steps n of a window, outside which a mass of 2^log2Limit may lie. */
  private TailFunction steps(Plan plan, double log2Limit) {
    double[] stretch = plan.windows().stretch(List.of());
    long earliest = passage.earliest();
    long latest = passage.latest();
    double end =
        plan.log2Negligible() == Log2.ZERO
            ? passage.rarelyAfter(log2Limit)
            : guessEnd(log2Limit, stretch[1]);
    if (Math.min(end, (double) latest) > Rule.MOST_TRIES) {
      throw log2Limit == Log2.ZERO
          ? new LimitException("the law of a passage time has no end, so it needs a cutoff above 0")
          : new LimitException(
              "the passage may take over " + Rule.MOST_TRIES + " steps", Remedy.SAMPLE);
    }
    long high = latest < Reach.UNBOUNDED ? latest : Math.max(earliest, (long) Math.ceil(end));
    double below =
        stretch[0] * Math.sqrt(-2 * Log2.LN_2 * log2Limit) * (1.1 * spread.deviation() + 0.3);
    long low =
        plan.windows().isWholeBelow()
            ? earliest
            : Math.min(high, Math.max(earliest, (long) (spread.mean() - below)));
    plan.expect((double) (high - low));
    List<LinearCombination> atLeast = new ArrayList<>();
    for (long step = low; step <= high + 1; step++) {
      atLeast.add(step == earliest ? LinearCombination.of(1) : notBy(BigFraction.of(step - 1)));
    }
    List<LinearCombination> edges =
        low == earliest && high == latest
            ? List.of()
            : List.of(
                LinearCombination.of(1).add(atLeast.get(0), -1), atLeast.get(atLeast.size() - 1));
    return new TailFunction(
        low,
        atLeast,
        List.of(
            new Window(
                List.of(),
                new long[] {low},
                new long[] {high},
                new long[] {high},
                edges,
                log2Limit)),
        false);
  }

  private LinearCombination notBy(BigFraction time) {
    return LinearCombination.of(1).add(passage.byTime(time), -1);
  }

  List<Output> law(Plan plan) {
    TailFunction steps = steps(plan, Log2.of(cutoff) - 3);
    Output.Law law = Laws.distribution(Label.of(null), steps);
    if (plan.log2Negligible() != Log2.ZERO || steps.windows().get(0).isWhole()) {
      return List.of(law);
    }
    return List.of(
        new Output.Law(
            law.label(),
            law.outcomes(),
            steps.atLeast().get(steps.atLeast().size() - 1),
            Log2.of(cutoff)));
  }

  List<Output> moments(Plan plan) {
    if (!passage.system().rule().discrete()) {
      return integrals(plan);
    }
    double log2Limit =
        plan.log2Negligible()
            - LOG2_TAIL_FACTOR
            - 3 * Log2.of(1 + guessEnd(plan.log2Negligible(), 2));
    TailFunction steps = steps(plan, log2Limit);
    long centre = Math.max(steps.first(), Math.min(steps.last(), (long) spread.mean()));
    List<LinearCombination> sums =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                power ->
                    steps
                        .moment(centre, power)
                        .allow(
                            steps.windows().get(0),
                            power * Log2.upper((double) steps.last() + 1) + LOG2_TAIL_FACTOR))
            .toList();
    return List.of(new Output.Moments(Label.of(null), centre, sums, false));
  }

  /**
   * E τ^p is the integral of p·t^(p−1)·P(τ &gt; t), by Gregory's rule on a grid. The same rule on
   * every other point estimates the error, and counts as a third edge of the window.
   */
  private List<Output> integrals(Plan plan) {
    double[] stretch = plan.windows().stretch(List.of());
    double log2Limit =
        plan.log2Negligible()
            - LOG2_TAIL_FACTOR
            - 3 * Log2.of(guessEnd(plan.log2Negligible(), 2) / Math.min(1, spread.deviation()));
    double end = guessEnd(log2Limit, stretch[1]);
    int order = (int) (-ORDER_PER_BIT * log2Limit);
    // Near 0 the law changes at the rates of the first hops, unless it has hardly any mass there.
    boolean late = spread.mean() > Math.sqrt(-log2Limit) * spread.deviation();
    double width =
        late ? spread.deviation() : Math.min(spread.deviation(), 0.5 / passage.rates().getMax());
    int log2Spacing = (int) Math.floor(Log2.of(width * SPACING_PER_DEVIATION / stretch[2]));
    BigFraction spacing = BigFraction.of(2).pow(log2Spacing);
    double points = 2 * Math.ceil(Math.max(end / spacing.doubleValue() / 2, order + 1));
    plan.expect(8 * points);
    List<LinearCombination> survival =
        IntStream.rangeClosed(0, (int) points).mapToObj(j -> notBy(spacing.multiply(j))).toList();
    GregoryRule rule = new GregoryRule(order);
    List<LinearCombination> sums = new ArrayList<>();
    for (int power = 1; power <= 3; power++) {
      BigFraction unit = spacing.pow(power);
      BigFraction scale = spacing.multiply((int) points).pow(power).multiply(1 << LOG2_TAIL_FACTOR);
      LinearCombination fine = rule.moment(survival, 1, power);
      LinearCombination doubt =
          new LinearCombination().add(fine, 1).add(rule.moment(survival, 2, power), -1);
      List<LinearCombination> edges =
          List.of(
              new LinearCombination(),
              survival.get((int) points),
              times(doubt, unit.divide(scale), rule));
      long[] ends = {(long) points};
      sums.add(
          times(fine, unit, rule)
              .allow(
                  new Window(List.of(), new long[1], ends, ends, edges, log2Limit, true),
                  Log2.of(scale) + 1));
    }
    return List.of(new Output.Moments(Label.of(null), 0, sums, false));
  }

  private static LinearCombination times(
      LinearCombination sum, BigFraction factor, GregoryRule rule) {
    return new LinearCombination()
        .add(sum, factor.getNumerator())
        .over(factor.getDenominator().multiply(rule.denominator()));
  }
}
