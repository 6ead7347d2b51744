package org.tasep.observable;

import java.util.List;
import org.tasep.arithmetic.Log2;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.result.Label;

/** The law of a passage time, in discrete time. */
public record PassageLaw(PassageTime passage) implements OfPassage {
  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.ofLaw(Traits.Terms.SUMS_OF_TAILS, cutoff);
  }

  @Override
  public List<Output> state(Plan plan) {
    return new Passages(passage, plan)
        .steps(plan, plan.log2Cutoff() - 3).map(steps -> law(plan, steps)).stream().toList();
  }

  private static Output law(Plan plan, TailFunction steps) {
    Output.Law law = Distribution.of(plan, Label.of(null), steps);
    return plan.log2Negligible() != Log2.ZERO || steps.windows().get(0).isWhole()
        ? law
        : new Output.Law(
            law.label(),
            law.outcomes(),
            steps.atLeast().apply(steps.last() + 1),
            plan.log2Cutoff());
  }
}
