package org.tasep.route;

import java.util.Comparator;
import java.util.List;
import org.tasep.observable.EachParticle;
import org.tasep.observable.Statistics;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;

/** How much of a history each statistic needs. */
record Dependence(ParticleSystem system) implements Statistics<Dependence.On> {
  /** Each is more than the one before. */
  enum On {
    GAPS,
    SITES,
    HOPS
  }

  @Override
  public On chance(Condition event) {
    return event instanceof Condition.Sites sites && sites.current().isEmpty() ? On.SITES : On.HOPS;
  }

  @Override
  public On law(Variable variable) {
    return variable.isCount() ? On.HOPS : On.GAPS;
  }

  @Override
  public On moments(Variable variable) {
    return law(variable);
  }

  @Override
  public On means(List<Variable> variables) {
    return variables.stream().anyMatch(Variable::isCount) ? On.HOPS : On.GAPS;
  }

  @Override
  public On speed(int first, int count) {
    return On.GAPS;
  }

  @Override
  public On occupation() {
    return On.SITES;
  }

  @Override
  public On configurations() {
    return On.SITES;
  }

  @Override
  public On each(List<EachParticle.Part> parts) {
    return parts.stream()
        .map(part -> part.observable().observe(system, this))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
