package org.tasep.process;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Update;

/**
 * All that differs between the update rules, as three facts.
 *
 * @param discrete whether time goes in steps
 * @param blocking whether a particle waits behind another; if not, a collision ends the process
 * @param delay how many steps a vacated site stays closed: 1 for the parallel update, else 0
 */
public record Rule(boolean discrete, boolean blocking, int delay) {
  /**
   * Proves: no question gives a particle more steps, or on average more tries, so counts of them
   * fit an int.
   */
  public static final int MOST_TRIES = 1_000_000_000;

  /** Proves: a rate of 1 − 2^−n up to this n has a pole whose square still fits a double. */
  public static final int LARGEST_POLE_BITS = 480;

  public static Rule of(Update update) {
    return switch (update) {
      case BACKWARD -> new Rule(true, true, 0);
      case PARALLEL -> new Rule(true, true, 1);
      case CONTINUOUS -> new Rule(false, true, 0);
      case VICIOUS -> new Rule(true, false, 0);
    };
  }

  /** Returns q: v/(1 − v) in discrete time, v in continuous time, and 0 without blocking. */
  public BigFraction pole(BigFraction rate) {
    if (!blocking) {
      return BigFraction.ZERO;
    }
    return discrete ? rate.divide(BigFraction.ONE.subtract(rate)) : rate;
  }

  /** Returns whether a particle of rate 1 moves in the very step in which the one ahead does. */
  public boolean followsAtOnce() {
    return discrete && blocking && delay == 0;
  }
}
