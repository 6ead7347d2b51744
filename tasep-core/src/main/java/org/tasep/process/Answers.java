package org.tasep.process;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The probabilities of some queries, in their order.
 *
 * @param proven whether all are exact or rigorous, and not merely checked
 */
public record Answers<N>(List<N> values, boolean proven) {
  /** Returns proven answers. */
  public static <N> Answers<N> of(List<Query> queries, Map<Query, N> values) {
    return new Answers<>(
        queries.stream().map(query -> Objects.requireNonNull(values.get(query))).toList(), true);
  }
}
