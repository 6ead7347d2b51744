package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.Tolerance;

/**
 * Combinations that are evaluated together, each to its tolerance.
 *
 * @param demands their terms, by table
 * @param read the terms that need some entry of a table
 * @param bits about how many its tails need: after the point, or of a value with a relative error
 */
record Goal(
    List<LinearCombination> sums,
    List<Tolerance> tolerances,
    List<TableDemand> demands,
    Set<Term> read,
    double bits) {
  /** Only tunes: the ratio of the last time of a run to its first. */
  private static final double NEARLY_THE_SAME = 1.1;

  Goal(List<LinearCombination> sums, List<Tolerance> tolerances, List<TableDemand> demands) {
    this(
        sums,
        tolerances,
        demands,
        Collections.newSetFromMap(new IdentityHashMap<>()),
        IntStream.range(0, sums.size())
            .mapToDouble(k -> sums.get(k).log2Weight() - tolerances.get(k).log2Allowed(0))
            .reduce(0, Math::max));
    for (TableDemand demand : demands) {
      for (int k = 0; k < demand.terms().size(); k++) {
        if (!demand.runs().get(k).runs.isEmpty()) {
          read.add(demand.terms().get(k));
        }
      }
    }
  }

  /** Splits the tables with entries into runs of nearly the same time, which one line can serve. */
  List<Goal> byTime() {
    List<List<TableDemand>> runs = new ArrayList<>();
    double limit = -1;
    for (TableDemand demand : swept().toList()) {
      if (demand.time().doubleValue() > limit) {
        runs.add(new ArrayList<>());
        limit = NEARLY_THE_SAME * demand.time().doubleValue() + 1;
      }
      runs.get(runs.size() - 1).add(demand);
    }
    return runs.stream().map(run -> new Goal(sums, tolerances, run, read, bits)).toList();
  }

  /** Returns the tables that have entries. */
  Stream<TableDemand> swept() {
    return demands.stream().filter(demand -> !demand.isEmpty());
  }

  /** Returns whether it asks for a relative error. */
  boolean isRelative() {
    return tolerances.get(0).log2Absolute() == Log2.ZERO;
  }

  /** Returns what each entry of its tables must meet. */
  Tolerance ofEntry() {
    return isRelative() ? tolerances.get(0) : Tolerance.absolute(-bits());
  }

  /** Returns the combinations, given what the tables with entries add to each of their terms. */
  List<Ball> values(List<Ball> shares) {
    int precision = (int) bits + 3 * Long.SIZE;
    IdentityHashMap<Term, Ball> terms = new IdentityHashMap<>();
    Iterator<Ball> next = shares.iterator();
    for (TableDemand demand : demands) {
      for (int k = 0; k < demand.terms().size(); k++) {
        Runs term = demand.runs().get(k);
        Ball share = demand.isEmpty() ? Ball.ZERO : next.next();
        Ball sure = Ball.of(term.sure, 0, precision);
        terms.put(demand.terms().get(k), term.runs.isEmpty() ? sure : share.add(sure));
      }
    }
    Algebra<Ball> algebra = Ball.algebra(precision);
    return sums.stream().map(sum -> sum.value(algebra, terms)).toList();
  }

  /** Returns the goal of single tails. */
  static Goal ofTails(ParticleSystem system, List<Term.Tails> tails, Tolerance tolerance) {
    List<LinearCombination> sums = tails.stream().map(LinearCombination::of).toList();
    return new Goal(
        sums, Collections.nCopies(sums.size(), tolerance), TableDemand.of(system, system, sums));
  }

  /** Returns whether a combination has only sure and impossible events. */
  boolean isKnown(LinearCombination sum) {
    return sum.summands().stream().noneMatch(summand -> read.contains(summand.term()));
  }
}
