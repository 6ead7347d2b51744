package org.tasep.process;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The lattice, the rates and the update rule, without a start. The roots of the determinant depend
 * on these alone, so one set of them can serve many starts.
 *
 * @param length that of the ring, or 0 for the line
 * @param rates one for each particle
 */
public record Dynamics(Rule rule, long length, List<BigFraction> rates) {
  public int size() {
    return rates.size();
  }

  /** Returns H, the number of empty sites of a ring. */
  public long holes() {
    return length - size();
  }
}
