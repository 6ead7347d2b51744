package org.tasep.determinant.pairs;

import org.apache.commons.numbers.fraction.BigFraction;

/** The events that a particle has made at least hops, hops + 1, … by a time, so many in all. */
public record Thresholds(BigFraction time, int particle, long hops, int count) {}
