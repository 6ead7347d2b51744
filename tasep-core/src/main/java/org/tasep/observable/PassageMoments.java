package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Window;
import org.tasep.result.Label;

/**
 * The mean, variance and skewness of a passage time τ, from its tails at many times.
 *
 * <p>Progress never hurts, so P(τ &gt; jb) ≤ P(τ &gt; b)^j. If that mass is at most 1/2, the times
 * past b add less than 2^7·b^p of it to a moment of order p up to 3.
 */
public record PassageMoments(PassageTime passage) implements OfPassage {
  /** Proves: the factor above, and as much again for the times below the window. */
  private static final int LOG2_TAIL_FACTOR = 8;

  /** Only tune: the order of Gregory's rule for each bit, and the first spacing in deviations. */
  private static final double ORDER_PER_BIT = 0.3;

  private static final double SPACING_PER_DEVIATION = 0.1;

  /**
   * Only tune: the same for a law that lies far from 0. Its tail is flat where the grid starts, and
   * a rule of this order is exact for the polynomial that is left.
   */
  private static final int LATE_ORDER = 4;

  private static final double LATE_SPACING_PER_DEVIATION = 0.22;

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.MOMENTS;
  }

  @Override
  public List<Output> state(Plan plan) {
    Passages tails = new Passages(passage, plan);
    double range = tails.guessEnd(plan.log2Negligible(), 2);
    double log2Limit =
        plan.log2Negligible()
            - LOG2_TAIL_FACTOR
            - 3
                * Log2.of(
                    passage.system().rule().discrete()
                        ? 1 + range
                        : range / Math.min(1, tails.spread().deviation()));
    return passage.system().rule().discrete()
        ? tails.steps(plan, log2Limit).map(steps -> sums(plan, tails, steps)).stream().toList()
        : integrals(plan, tails, log2Limit);
  }

  private static Output sums(Plan plan, Passages tails, TailFunction steps) {
    long centre = Math.max(steps.first(), Math.min(steps.last(), (long) tails.spread().mean()));
    List<LinearCombination> sums =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                power ->
                    steps
                        .moment(plan, centre, power)
                        .allow(
                            steps.windows().get(0),
                            power * Log2.upper((double) steps.last() + 1) + LOG2_TAIL_FACTOR))
            .toList();
    return new Output.Moments(Label.of(null), centre, sums, false);
  }

  /**
   * With τ past a time a, E τ^p is a^p plus the integral of p·t^(p−1)·P(τ &gt; t) from a on. That
   * is taken by Gregory's rule on a grid. The same rule on every other point estimates the error,
   * and counts as a third edge of the window.
   */
  private List<Output> integrals(Plan plan, Passages tails, double log2Limit) {
    double[] stretch = plan.windows().stretch(List.of());
    Spread spread = tails.spread();
    double start = tails.guessStart(log2Limit, stretch[0]);
    boolean late = start > 2 * LATE_ORDER * spread.deviation();
    // Near 0 the law changes at the rates of the first hops, unless it has hardly any mass there.
    double width =
        spread.mean() > Math.sqrt(-log2Limit) * spread.deviation()
            ? spread.deviation()
            : Math.min(spread.deviation(), 0.5 / passage.rates().getMax());
    double wanted =
        width * (late ? LATE_SPACING_PER_DEVIATION : SPACING_PER_DEVIATION) / stretch[2];
    int log2Unit = (int) Math.floor(Log2.of(wanted)) - 2;
    BigFraction spacing =
        BigFraction.of(2).pow(log2Unit).multiply((long) Math.scalb(wanted, -log2Unit));
    int order = late ? LATE_ORDER : (int) (-ORDER_PER_BIT * log2Limit);
    double pairs = tails.guessEnd(log2Limit, stretch[1]) / spacing.doubleValue() / 2;
    long first = late ? 2 * ((long) (start / spacing.doubleValue() / 2) - order) : 0;
    double last = 2 * Math.ceil(Math.max(pairs, (double) first / 2 + order + 1));
    if (!plan.fits(8 * (last - (double) first))) {
      return List.of();
    }
    List<LinearCombination> survival =
        LongStream.rangeClosed(first, (long) last)
            .mapToObj(j -> tails.notBy(spacing.multiply(j)))
            .toList();
    GregoryRule rule = new GregoryRule(order);
    List<LinearCombination> sums = new ArrayList<>();
    for (int power = 1; power <= 3; power++) {
      BigFraction unit = spacing.pow(power);
      BigFraction scale = spacing.multiply((long) last).pow(power).multiply(1 << LOG2_TAIL_FACTOR);
      LinearCombination fine = rule.moment(survival, first, 1, power);
      LinearCombination doubt =
          new LinearCombination().add(fine, 1).add(rule.moment(survival, first, 2, power), -1);
      List<LinearCombination> edges =
          List.of(
              LinearCombination.of(1).add(survival.get(0), -1),
              survival.get(survival.size() - 1),
              times(doubt, unit.divide(scale), rule));
      long[] ends = {(long) last};
      sums.add(
          times(fine, unit, rule)
              .allow(
                  new Window(List.of(), new long[] {first}, ends, ends, edges, log2Limit, true),
                  Log2.of(scale) + 2));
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
