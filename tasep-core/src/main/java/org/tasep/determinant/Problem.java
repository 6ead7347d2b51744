package org.tasep.determinant;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;

/**
 * One determinant: a run of particles that interact, and where they are to be.
 *
 * <p>Particles count from 0 at the back of the run. See docs/mathematics.md, "One determinant".
 *
 * @param first the index in the system of particle 0
 * @param wraps whether the run is a whole ring, whose matrix depends on z
 * @param target the level of each particle, or its threshold for a tail
 */
public record Problem(
    ParticleSystem system,
    int first,
    boolean wraps,
    BigFraction time,
    long[] target,
    boolean tail) {
  public int size() {
    return target.length;
  }

  public long steps() {
    return time.longValue();
  }

  public Rule rule() {
    return system.rule();
  }

  /** Returns e, by which a tail raises the index of the column. */
  public int raise() {
    return tail ? 1 : 0;
  }

  /**
   * Returns the power of z whose coefficient is wanted. From a stationary start it is 1, and the
   * value is no probability but a mean excess; see {@link Excesses}.
   */
  public int winding() {
    return system.isStationary() ? 1 : 0;
  }

  public long start(int particle) {
    return system.level(first + particle);
  }

  /** Returns the target of any particle, counting laps if the problem wraps. */
  public long end(int particle) {
    return target[Math.floorMod(particle, size())]
        + Math.floorDiv(particle, size()) * system.holes();
  }

  public long hops(int particle) {
    return target[particle] - start(particle);
  }

  public long totalHops() {
    long total = 0;
    for (int i = 0; i < size(); i++) {
      total += hops(i);
    }
    return total;
  }

  public BigFraction rate(int particle) {
    return system.rate(first + particle);
  }

  /**
   * Returns the power of 1 − v in the weight Q. A point of the parallel update has one more for
   * each particle that ends directly behind the next.
   */
  public long stays(int particle) {
    boolean led = wraps || particle < size() - 1;
    boolean adjacent = !tail && led && end(particle + 1) == end(particle);
    return steps() - hops(particle) + (adjacent ? rule().delay() : 0);
  }

  /** Returns the same problem for a system that differs only in its rates. */
  public Problem withSystem(ParticleSystem other) {
    return new Problem(other, first, wraps, time, target, tail);
  }
}
