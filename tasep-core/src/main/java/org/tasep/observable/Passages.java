package org.tasep.observable;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.model.LimitException;
import org.tasep.process.LinearCombination;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Rule;
import org.tasep.process.Tuning;
import org.tasep.process.Window;

/** The tails of a passage time τ: P(τ ≤ t) is the tail of a particle's hops at the time t. */
record Passages(PassageTime passage, Spread spread) {
  Passages(PassageTime passage, Plan plan) {
    this(passage, plan.windows().spread(passage));
  }

  /** Guesses a time with a mass of 2^log2Limit after it. That tail is at most exponential. */
  double guessEnd(double log2Limit, double stretch) {
    double logOdds = -Log2.LN_2 * log2Limit;
    double wait = Math.min(passage.longestWait(), 1.5 * spread.deviation() + 1);
    return Math.min(
        passage.rarelyAfter(log2Limit),
        spread.mean()
            + stretch * (1.2 * Math.sqrt(2 * logOdds) * spread.deviation() + logOdds * wait));
  }

  /** Guesses a time with a mass of 2^log2Limit before it. That tail is at most normal. */
  double guessStart(double log2Limit, double stretch) {
    double least = passage.system().rule().discrete() ? 0.3 : 0;
    return spread.mean()
        - stretch * Math.sqrt(-2 * Log2.LN_2 * log2Limit) * (1.1 * spread.deviation() + least);
  }

  /** Returns P(τ ≥ n) for the steps n of a window, outside which a mass of 2^log2Limit may lie. */
  Optional<TailFunction> steps(Plan plan, double log2Limit) {
    double[] stretch = plan.windows().stretch(List.of());
    long earliest = passage.earliest();
    long latest = passage.latest();
    double end =
        plan.log2Negligible() == Log2.ZERO
            ? passage.rarelyAfter(log2Limit)
            : guessEnd(log2Limit, stretch[1]);
    if (Math.min(end, (double) latest) > Rule.MOST_TRIES) {
      plan.refuse(
          new LimitException(
              log2Limit == Log2.ZERO
                  ? "the law of a passage time has no end, so it needs a cutoff above 0"
                  : "the passage may take over " + Rule.MOST_TRIES + " steps"));
      return Optional.empty();
    }
    long high = latest < Reach.UNBOUNDED ? latest : Math.max(earliest, (long) Math.ceil(end));
    long start = Math.min(high, Math.max(earliest, (long) guessStart(log2Limit, stretch[0])));
    boolean whole =
        plan.log2Negligible() == Log2.ZERO
            || (plan.windows().isWholeBelow() && start - earliest < Tuning.MOST_IDLE_OUTCOMES);
    long low = whole ? earliest : start;
    LongFunction<LinearCombination> atLeast =
        step -> step == earliest ? LinearCombination.of(1) : notBy(BigFraction.of(step - 1));
    List<LinearCombination> edges =
        low == earliest && high == latest
            ? List.of()
            : List.of(LinearCombination.of(1).add(atLeast.apply(low), -1), atLeast.apply(high + 1));
    long[] last = {high};
    Window window = new Window(List.of(), new long[] {low}, last, last, edges, log2Limit);
    return Optional.of(new TailFunction(low, high, atLeast, List.of(window), false));
  }

  LinearCombination notBy(BigFraction time) {
    return LinearCombination.of(1).add(passage.byTime(time), -1);
  }
}
