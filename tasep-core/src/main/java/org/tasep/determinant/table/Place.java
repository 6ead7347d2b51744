package org.tasep.determinant.table;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.ParticleSystem;

/**
 * Which determinant an entry of a table is.
 *
 * @param particle from 0 to P − 1
 * @param level counted from the start of particle 0
 */
record Place(BigFraction time, int particle, long level) {
  static final Place FIRST = new Place(BigFraction.ZERO, 0, 0);

  /**
   * Takes any particle at its own level. A stationary start has the determinant of the step start
   * one lap lower, and under the parallel update one step earlier.
   */
  static Place of(ParticleSystem system, BigFraction time, int particle, long level) {
    int own = system.wrap(particle);
    long height = level - system.level(particle) + system.level(own) - system.level(0);
    return system.isStationary()
        ? new Place(time.subtract(system.rule().delay()), own, height - system.holes())
        : new Place(time, own, height);
  }
}
