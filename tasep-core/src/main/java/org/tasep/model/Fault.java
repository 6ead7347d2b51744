package org.tasep.model;

/**
 * Something in observed snapshots that the process cannot do.
 *
 * @param place where it stands, such as "line 12"
 * @param cause what happens there, and which rule that breaks
 */
public record Fault(Kind kind, String place, String cause) {
  /** The rule that is broken. Later releases may add constants. */
  public enum Kind {
    /** The number of particles changes. */
    COUNT,
    /** Two particles are on one site. */
    SHARED_SITE,
    /** A particle steps backward. */
    BACKWARD,
    /** The order of the particles changes. */
    OVERTAKING,
    /** The update does not allow the move. */
    FORBIDDEN,
    /** A rate of 0 or 1 does not allow the move. */
    RATES
  }

  @Override
  public String toString() {
    return place + ": " + cause;
  }
}
