package org.tasep.route;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.observable.Rows;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;

/** One time of a question, and the best rows that have been found for it. */
final class TimeSlot {
  final Reach reach;

  /** Rows that would do, though better ones may still be sought. */
  Optional<Rows> found = Optional.empty();

  TimeSlot(ParticleSystem system, BigFraction time) {
    this.reach = new Reach(system, time);
  }

  BigFraction time() {
    return reach.time();
  }
}
