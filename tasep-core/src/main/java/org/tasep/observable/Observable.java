package org.tasep.observable;

import java.util.Optional;
import org.tasep.process.ParticleSystem;

/**
 * A subject that can be read off a history at one time. A new one is one class that implements
 * this: every method then answers it, from its terms or from its statistic.
 */
public non-sealed interface Observable extends Subject {
  /** Says which statistic of the histories it is. */
  <R> R observe(ParticleSystem system, Statistics<R> statistics);

  /**
   * Returns the same question about particle 0 of a ring of so many, if it is about the hops of one
   * particle alone. From the steady state the hops of all particles have the same law.
   */
  default Optional<Observable> ofFirstParticle(int particles) {
    return Optional.empty();
  }
}
