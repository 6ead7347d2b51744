package org.tasep.master;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Positives;

/** The matrix that takes a law on numbered states one or more steps on. It holds no zeros. */
record Transitions(int[][] sources, Positives[] weights) {
  /** Takes, for each state, the weight with which each other state leads to it. */
  static Transitions ofColumns(List<Map<Integer, Ball>> columns, int bits) {
    return new Transitions(
        columns.stream()
            .map(column -> column.keySet().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new),
        columns.stream()
            .map(column -> Positives.of(List.copyOf(column.values()), bits))
            .toArray(Positives[]::new));
  }

  /** Takes the law that each state leads to. */
  static Transitions ofRows(List<Positives> rows) {
    int[][] sources = new int[rows.size()][];
    Arrays.setAll(
        sources,
        to -> IntStream.range(0, rows.size()).filter(k -> !rows.get(k).isZero(to)).toArray());
    Positives[] weights = new Positives[rows.size()];
    Arrays.setAll(weights, to -> Positives.gather(rows, sources[to], to));
    return new Transitions(sources, weights);
  }

  Positives after(Positives law) {
    Cancellation.check();
    return law.times(sources, weights);
  }
}
