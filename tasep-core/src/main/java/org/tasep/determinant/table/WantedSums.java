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
record WantedSums(
    List<LinearCombination> sums,
    List<Tolerance> tolerances,
    List<TableDemand> demands,
    Set<Term> read,
    double bits) {
  /** Only tunes: the ratio of the last time of a group to its first. */
  private static final double NEARLY_THE_SAME = 1.1;

  WantedSums(List<LinearCombination> sums, List<Tolerance> tolerances, List<TableDemand> demands) {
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
        if (!demand.termSums().get(k).sums.isEmpty()) {
          read.add(demand.terms().get(k));
        }
      }
    }
  }

  /**
   * Splits the tables with entries into groups of nearly the same time, which one contour of tilts
   * can serve.
   */
  List<WantedSums> byTime() {
    List<List<TableDemand>> groups = new ArrayList<>();
    double limit = -1;
    for (TableDemand demand : swept().toList()) {
      if (demand.time().doubleValue() > limit) {
        groups.add(new ArrayList<>());
        limit = NEARLY_THE_SAME * demand.time().doubleValue() + 1;
      }
      groups.get(groups.size() - 1).add(demand);
    }
    return groups.stream()
        .map(group -> new WantedSums(sums, tolerances, group, read, bits))
        .toList();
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
        TermSums term = demand.termSums().get(k);
        Ball share = demand.isEmpty() ? Ball.ZERO : next.next();
        Ball sure = Ball.of(term.sure, 0, precision);
        terms.put(demand.terms().get(k), term.sums.isEmpty() ? sure : share.add(sure));
      }
    }
    Algebra<Ball> algebra = Ball.algebra(precision);
    return sums.stream().map(sum -> sum.value(algebra, terms)).toList();
  }

  /** Returns the sums that are single tails. */
  static WantedSums ofTails(ParticleSystem system, List<Term.Tails> tails, Tolerance tolerance) {
    List<LinearCombination> sums = tails.stream().map(LinearCombination::of).toList();
    return new WantedSums(
        sums, Collections.nCopies(sums.size(), tolerance), TableDemand.of(system, system, sums));
  }

  /** Returns whether a combination has only sure and impossible events. */
  boolean isKnown(LinearCombination sum) {
    return sum.summands().stream().noneMatch(summand -> read.contains(summand.term()));
  }
}
