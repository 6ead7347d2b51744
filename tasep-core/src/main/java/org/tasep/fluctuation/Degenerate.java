package org.tasep.fluctuation;

import java.util.OptionalLong;
import org.tasep.process.ParticleSystem;

/** Rings whose hops do not fluctuate in the long run. */
final class Degenerate {
  private Degenerate() {}

  /**
   * Returns the hops of all particles in a unit of time, if the ring is full, has a rate of 0, or
   * has only rates of 1.
   */
  static OptionalLong hopRate(ParticleSystem system) {
    if (!system.circulates()) {
      return OptionalLong.of(0);
    }
    return system.isDeterministic()
        ? OptionalLong.of(
            system.rule().delay() > 0 ? Math.min(system.size(), system.holes()) : system.size())
        : OptionalLong.empty();
  }
}
