package org.tasep.observable;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.Variable;

/**
 * A question about two counts of hops or crossings: its own at each time, and another.
 *
 * @param earlier the time of the other count, if that is not the same
 * @param least what a tail asks of its own count, or of the difference
 * @param otherLeast what a joint tail asks of the other count
 */
public record Joint(
    Kind kind,
    Variable own,
    Variable other,
    Optional<BigFraction> earlier,
    long least,
    long otherLeast) {
  /** What is asked. The last three are about the own count less the other. */
  public enum Kind {
    BOTH_TAILS,
    COVARIANCE,
    TAIL,
    LAW,
    MOMENTS
  }

  /** The two counts of one history. */
  public record Counts(long own, long other) {
    public long difference() {
      return own - other;
    }
  }

  /** Returns whether some counts are in the event of a tail. */
  public boolean holds(Counts counts) {
    return kind == Kind.TAIL
        ? counts.difference() >= least
        : counts.own >= least && counts.other >= otherLeast;
  }
}
