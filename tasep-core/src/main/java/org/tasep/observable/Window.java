package org.tasep.observable;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.Variable;

/**
 * The range of a count of hops or crossings over which sums are taken.
 *
 * @param least the smallest value that is possible at all
 * @param most the largest, or {@link Reach#UNBOUNDED}
 * @param log2Limit how much mass may lie outside
 */
record Window(
    BigFraction time,
    Variable counter,
    long low,
    long high,
    long least,
    long most,
    double log2Limit) {
  boolean isWhole() {
    return low == least && high == most;
  }
}
