package org.tasep.route;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.observable.Observable;
import org.tasep.observable.Subject;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/**
 * A question about finite times, apart from its promise.
 *
 * @param times which increase. A passage time has the one time 0, which its rows do not use.
 * @param oneVariable whether polynomials have one variable for all rates
 */
public record Asked(
    ParticleSystem system, List<BigFraction> times, Subject subject, boolean oneVariable) {

  /** Returns whether the answer is the same at all times, and a fraction under every update. */
  public boolean isSteady() {
    return system.isStationary()
        && subject instanceof Observable observable
        && observable.observe(system, new Dependence(system)) == Dependence.On.GAPS;
  }

  /** From a stationary start, returns the same question on the simplest ring with the same hops. */
  Optional<Asked> forFirstParticle() {
    if (!system.isStationary() || !(subject instanceof Observable observable)) {
      return Optional.empty();
    }
    ParticleSystem ring = new GapWeights(system).reduced();
    return observable
        .ofFirstParticle(ring.size())
        .map(
            first ->
                new Asked(
                    ring.size() > 1 ? ring.withStationaryStart() : ring, times, first, false));
  }
}
