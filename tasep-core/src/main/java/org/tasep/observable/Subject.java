package org.tasep.observable;

import java.util.List;
import org.tasep.process.ParticleSystem;

/**
 * What a question is about, checked against its system. It says what its rows mean, and nothing of
 * how they are computed. Particles count from 0.
 */
public sealed interface Subject permits Observable, OfPassage {
  /** Returns its rows at the time of a plan, as sums of elementary probabilities. */
  List<Output> state(Plan plan);

  Traits traits(ParticleSystem system, double cutoff);
}
