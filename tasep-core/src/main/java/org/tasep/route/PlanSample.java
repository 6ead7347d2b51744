package org.tasep.route;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tasep.process.Cost;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Tuning;

/**
 * Prices combinations that are too many to write out just for a bid.
 *
 * <p>A cost is taken to be a fixed share plus a share for each query. Both follow from two samples.
 * They hold runs of neighbouring queries at the same places, and those of one are twice as long.
 * Runs keep the work that neighbours share, and the terms that cancel.
 *
 * @param steps how often the difference of the samples must be added to the longer to give all
 */
record PlanSample(List<Query> shorter, List<Query> longer, double steps) {
  /**
   * Returns a sample, or nothing if the sums are few, or too alike to be told apart by runs.
   *
   * @param size about how many elementary probabilities they hold, with repeats
   */
  static Optional<PlanSample> of(ParticleSystem system, List<LinearCombination> sums, double size) {
    if (size < Tuning.LARGE_PLAN) {
      return Optional.empty();
    }
    long period = 2 * Tuning.SAMPLED_RUN * Math.round(size / Tuning.SAMPLED_QUERIES);
    Expansion shorter =
        Expansion.sample(system, sums, at -> Math.floorMod(at, period) < Tuning.SAMPLED_RUN);
    Expansion longer =
        Expansion.sample(system, sums, at -> Math.floorMod(at, period) < 2 * Tuning.SAMPLED_RUN);
    double step = longer.share() - shorter.share();
    return shorter.share() > 0 && step > 0
        ? Optional.of(
            new PlanSample(shorter.needed(sums), longer.needed(sums), (1 - longer.share()) / step))
        : Optional.empty();
  }

  /** Returns about how many queries the whole has. */
  double queries() {
    return whole(shorter.size(), longer.size());
  }

  /** Returns about the cost of the whole, given that of any list of queries. */
  Cost cost(Function<List<Query>, Cost> costOf) {
    Cost less = costOf.apply(shorter);
    Cost more = costOf.apply(longer);
    return new Cost(whole(less.seconds(), more.seconds()), whole(less.bytes(), more.bytes()));
  }

  private double whole(double ofShorter, double ofLonger) {
    return ofLonger > ofShorter ? ofLonger + steps * (ofLonger - ofShorter) : ofLonger;
  }
}
