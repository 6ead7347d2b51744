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
    TailFunction steps = new Passages(passage, plan).steps(plan, plan.log2Cutoff() - 3);
    Output.Law law = Distribution.of(plan, Label.of(null), steps);
    if (plan.log2Negligible() != Log2.ZERO || steps.windows().get(0).isWhole()) {
      return List.of(law);
    }
    return List.of(
        new Output.Law(
            law.label(),
            law.outcomes(),
            steps.atLeast().apply(steps.last() + 1),
            plan.log2Cutoff()));
  }
}
