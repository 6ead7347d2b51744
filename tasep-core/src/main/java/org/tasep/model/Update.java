package org.tasep.model;

/** The rule by which particles move. */
public enum Update {
  /**
   * Discrete time. A particle tries to hop with its own probability, and succeeds if the site ahead
   * is empty after the particle ahead has had its turn. A whole queue can advance in one step.
   */
  BACKWARD,
  /** Discrete time. As {@link #BACKWARD}, but the site ahead must be empty before the step. */
  PARALLEL,
  /** Continuous time. A particle hops at its own rate while the site ahead is empty. */
  CONTINUOUS,
  /** Discrete time. Particles hop independently, and the process dies when two meet. */
  VICIOUS
}
