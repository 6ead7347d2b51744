package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;
import org.tasep.result.Label;

/** The law of a variable. */
public record Distribution(Variable variable) implements Observable {
  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.law(variable);
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.ofLaw(Traits.Terms.SUMS_OF_TAILS, cutoff);
  }

  @Override
  public Optional<Observable> ofFirstParticle(int particles) {
    return variable.kind() == Variable.Kind.HOPS
        ? Optional.of(new Distribution(Variable.hops(0)))
        : Optional.empty();
  }

  @Override
  public List<Output> state(Plan plan) {
    return List.of(of(plan, Label.of(plan.time()), TailFunction.of(plan, variable)));
  }

  static Output.Law of(Plan plan, Label label, TailFunction law) {
    boolean fits = plan.fits((double) (law.last() - law.first()));
    List<Output.Single> outcomes = new ArrayList<>();
    for (long n = law.first(); fits && n <= law.last(); n++) {
      LinearCombination mass = law.mass(n);
      if (law.cut()) {
        law.windows().forEach(window -> mass.allow(window, 1));
      }
      outcomes.add(new Output.Single(label.withAt(n), mass));
    }
    LinearCombination unlisted = new LinearCombination();
    law.windows().forEach(window -> unlisted.allow(window, 0));
    return new Output.Law(label, outcomes, unlisted);
  }
}
