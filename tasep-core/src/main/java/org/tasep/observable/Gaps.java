package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.Variable;
import org.tasep.process.Window;
import org.tasep.result.Label;

/** The mean gap of every particle that has one ahead. */
public record Gaps() implements Observable {
  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.means(
        IntStream.range(0, system.size())
            .filter(system::isLed)
            .mapToObj(k -> new Variable(Variable.Kind.GAP, k, 0))
            .toList());
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.MEANS;
  }

  /** A mean gap is the gap at the start, plus the mean hops of the next particle, less its own. */
  @Override
  public List<Output> state(Plan plan) {
    ParticleSystem system = plan.system();
    Window window =
        plan.window(
            0,
            system.size(),
            Log2.of(plan.time().doubleValue() * Math.max(1, system.fastestRate()) + 64) + 5);
    double log2Farthest = Log2.upper(plan.ceiling(window)) + 1;
    List<LinearCombination> hops = new ArrayList<>();
    CoarseGrids grids = new CoarseGrids(plan, plan.log2Negligible() - Log2.of(system.size()));
    for (int k = 0; k < system.size(); k++) {
      hops.add(meanHops(plan, grids, k, window.low()[k], window.high()[k]));
    }
    Window differences = grids.window();
    List<Output> rows = new ArrayList<>();
    for (int k = 0; k < system.size() && system.isLed(k); k++) {
      int next = system.wrap(k + 1);
      LinearCombination gap = LinearCombination.of(system.gap(k));
      boolean glued = system.rule().followsAtOnce() && system.isCertain(k) && system.gap(k) == 0;
      if (next != k && !glued) {
        gap.add(hops.get(next), 1).add(hops.get(k), -1).allow(differences, 2);
        if (plan.isCut(window, k) || plan.isCut(window, next)) {
          gap.allow(window, log2Farthest);
        }
      }
      rows.add(new Output.Single(Label.of(plan.time()).withAt(k + 1L), gap));
    }
    return rows;
  }

  /** The tails do not fall to nothing at the low end, but the masses do. */
  private static LinearCombination meanHops(
      Plan plan, CoarseGrids grids, int particle, long low, long high) {
    LinearCombination beyond =
        grids.thin(low, high)
            ? grids.sum(
                low,
                high,
                (n, unused) ->
                    new LinearCombination()
                        .add(Term.Tails.of(plan.time(), particle, n), n - low)
                        .add(Term.Tails.of(plan.time(), particle, n + 1), low - n))
            : LinearCombination.of(
                new Term.Tails(plan.time(), particle, new long[] {low + 1}, new long[] {high}));
    return LinearCombination.of(low).add(beyond, 1);
  }
}
