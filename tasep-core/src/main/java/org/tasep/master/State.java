package org.tasep.master;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;

/**
 * A state of the master equation: the hops made since a start. Starts are told apart by identity.
 *
 * @param order 0 for a probability. A chain that follows a count N has the orders j = 1, 2, 3 too,
 *     whose weights are the means of C(N, j) on the state.
 */
public record State(ParticleSystem start, long[] hops, int order) {
  static State atRest(ParticleSystem start) {
    return new State(start, new long[start.size()], 0);
  }

  State with(long[] others) {
    return new State(start, others, order);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof State that
        && start == that.start
        && order == that.order
        && Arrays.equals(hops, that.hops);
  }

  @Override
  public int hashCode() {
    long levels = 0;
    for (int i = 0; i < hops.length; i++) {
      levels = 31 * levels + start.level(i);
    }
    return Query.hash(hops) + 31 * Long.hashCode(levels) + order;
  }
}
