package org.tasep.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What one stage of an answer is expected to take. It is rough: within a factor of 2.5 as a rule.
 *
 * @param method what computes it, in words that may change between releases
 * @param times those that it answers; none if the question has no times
 * @param seconds on the clock, with the threads of the request
 * @param bytes of heap
 */
public record Estimate(String method, List<BigFraction> times, double seconds, double bytes) {
  /** Copies the times. */
  public Estimate {
    times = List.copyOf(times);
  }
}
