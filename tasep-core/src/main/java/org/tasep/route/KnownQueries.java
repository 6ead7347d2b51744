package org.tasep.route;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tasep.process.Answers;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;

/** The values of the queries that have been evaluated to one accuracy. */
final class KnownQueries<N> {
  final Map<Query, N> values = new HashMap<>();
  boolean proven = true;

  /** Returns whether the solver has answered. */
  boolean evaluate(QuerySolver<N> solver, List<Query> queries) {
    if (queries.isEmpty()) {
      return true;
    }
    Optional<Answers<N>> found = solver.evaluate(queries);
    found.ifPresent(
        answers -> {
          for (int k = 0; k < queries.size(); k++) {
            values.put(queries.get(k), answers.values().get(k));
          }
          proven &= answers.proven();
        });
    return found.isPresent();
  }
}
