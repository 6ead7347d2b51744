package org.tasep;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** A model at one time, where a probability or a velocity is one number. Immutable. */
public final class Snapshot extends Timeline {
  Snapshot(Tasep model, List<BigFraction> time) {
    super(model, time);
  }

  @Override
  public NumberQuestion probability(Event event) {
    return new NumberQuestion(super.probability(event));
  }

  @Override
  public NumberQuestion velocity() {
    return new NumberQuestion(super.velocity());
  }

  @Override
  public NumberQuestion velocity(int particle) {
    return new NumberQuestion(super.velocity(particle));
  }
}
