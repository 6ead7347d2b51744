package org.tasep.recurrence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.process.LinearCombination;
import org.tasep.process.Solution;
import org.tasep.process.Term;

/** Hands over each group of sums as soon as the tables of all its times have been read. */
final class Groups {
  private final IdentityHashMap<Term, Ball> values = new IdentityHashMap<>();
  private final Map<BigFraction, List<Integer>> waitingFor = new HashMap<>();

  /** For each group, how many of its times are still to come. */
  private final int[] open;

  private final Solution<Ball> solution;
  private final ObjIntConsumer<Solution<Ball>> sink;

  Groups(
      List<List<LinearCombination>> groups,
      double bits,
      boolean proven,
      ObjIntConsumer<Solution<Ball>> sink) {
    Algebra<Ball> algebra = Ball.algebra((int) bits + 2 * Long.SIZE);
    this.solution = new Solution<>(sum -> sum.value(algebra, values), proven);
    this.sink = sink;
    this.open = new int[groups.size()];
    for (int group = 0; group < open.length; group++) {
      for (BigFraction time :
          LinearCombination.terms(groups.get(group)).stream().map(Term::time).distinct().toList()) {
        waitingFor.computeIfAbsent(time, unused -> new ArrayList<>()).add(group);
        open[group]++;
      }
    }
  }

  /** Hands over the groups that have no terms. */
  void start() {
    IntStream.range(0, open.length)
        .filter(group -> open[group] == 0)
        .forEach(group -> sink.accept(solution, group));
  }

  /** Takes the terms of one time. If a lap matters there, its groups are never complete. */
  synchronized void add(BigFraction time, IdentityHashMap<Term, Ball> terms, boolean lapped) {
    values.putAll(terms);
    for (int group : lapped ? List.<Integer>of() : waitingFor.getOrDefault(time, List.of())) {
      if (--open[group] == 0) {
        sink.accept(solution, group);
      }
    }
  }
}
