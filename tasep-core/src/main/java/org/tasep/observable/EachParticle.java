package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;

/** One observable for each of some particles, all from one evaluation. They are of one kind. */
public record EachParticle(List<Part> parts) implements Observable {
  /** An observable, with the number from 1 that its rows carry. */
  public record Part(int number, Observable observable) {
    public Stream<Output> labelled(List<Output> outputs) {
      return outputs.stream().map(output -> output.ofParticle(number));
    }
  }

  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.each(parts);
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return parts.get(0).observable.traits(system, cutoff);
  }

  @Override
  public List<Output> state(Plan plan) {
    List<Output> outputs = new ArrayList<>();
    double terms = 0;
    for (int k = 0; k < parts.size() && plan.fits(terms); k++) {
      List<Output> own = parts.get(k).labelled(parts.get(k).observable.state(plan)).toList();
      outputs.addAll(own);
      terms +=
          LinearCombination.terms(own.stream().flatMap(output -> output.sums().stream()).toList())
              .size();
    }
    return outputs;
  }
}
