package org.tasep.process;

import java.util.List;
import java.util.Optional;
import org.tasep.arithmetic.Algebra;

/** A method that answers elementary queries, in batches, as numbers of one type. */
public interface QuerySolver<N> {
  Algebra<N> algebra();

  /** Returns an estimate for {@link #evaluate}. Making it costs far less than that. */
  Cost cost(List<Query> queries);

  /**
   * Returns the probability of each query, or nothing if the method has {@linkplain Work#stop
   * stopped}. Queries must come from {@link Reach}. Neighbours in the list that differ little may
   * share work.
   */
  Optional<Answers<N>> evaluate(List<Query> queries);
}
