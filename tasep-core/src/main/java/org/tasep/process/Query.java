package org.tasep.process;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One of the two elementary probabilities, from which all others are made.
 *
 * @param hops one number for each particle, which together give a valid configuration
 * @param tail whether each particle makes at least its hops, rather than exactly those
 */
public record Query(BigFraction time, long[] hops, boolean tail) {
  /** Sorts queries by their times. */
  public static NavigableMap<BigFraction, List<Query>> byTime(List<Query> queries) {
    return queries.stream()
        .collect(Collectors.groupingBy(Query::time, TreeMap::new, Collectors.toList()));
  }

  /** Returns the time as a number of steps. */
  public long steps() {
    return time.longValue();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that
        && tail == that.tail
        && Arrays.equals(hops, that.hops)
        && time.equals(that.time);
  }

  @Override
  public int hashCode() {
    return 31 * time.hashCode() + hash(hops);
  }

  /** Returns a hash under which similar vectors of small numbers seldom collide. */
  public static int hash(long[] hops) {
    long hash = 1;
    for (long count : hops) {
      hash = (hash + count) * 0x9e3779b97f4a7c15L;
    }
    return (int) (hash >>> 32);
  }
}
