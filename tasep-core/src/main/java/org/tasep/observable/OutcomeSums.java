package org.tasep.observable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tasep.arithmetic.Algebra;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Subject;
import org.tasep.process.Variable;
import org.tasep.result.Label;

/**
 * Adds up the outcomes of one time into the rows of a subject, other than a velocity or mean gaps.
 */
final class OutcomeSums<N> {
  private final Subject subject;
  private final Algebra<N> algebra;

  /**
   * The probability of each number or site, of each set of sites, or under no key that of an event.
   */
  private final Map<List<Long>, N> sums = new TreeMap<>(ParticleSystem.SITE_ORDER);

  OutcomeSums(Subject subject, Algebra<N> algebra) {
    this.subject = subject;
    this.algebra = algebra;
  }

  /** Returns the variable of a law or of moments. */
  static Optional<Variable> variableOf(Subject subject) {
    return subject instanceof Subject.Distribution law
        ? Optional.of(law.variable())
        : subject instanceof Subject.Moments moments
            ? Optional.of(moments.variable())
            : Optional.empty();
  }

  void add(ParticleSystem start, long[] hops, N probability) {
    Optional<Variable> variable = variableOf(subject);
    if (variable.isPresent()) {
      add(variable.get().measure(start, hops), probability);
    } else if (subject instanceof Subject.Density) {
      start.occupiedAfter(hops).forEach(site -> add(site, probability));
    } else if (!(subject instanceof Subject.Condition condition)) {
      sums.merge(start.occupiedAfter(hops), probability, algebra::add);
    } else if (condition.holds(start, hops)) {
      sums.merge(List.of(), probability, algebra::add);
    }
  }

  void add(long outcome, N probability) {
    sums.merge(List.of(outcome), probability, algebra::add);
  }

  /**
   * Returns the rows for a ring of so many sites.
   *
   * @param name names a value, and allows for what has not been added
   */
  List<Output> outputs(Label label, long length, Function<N, LinearCombination> name) {
    N zero = algebra.of(0);
    if (subject instanceof Subject.Condition) {
      return List.of(new Output.Single(label, name.apply(sums.getOrDefault(List.of(), zero))));
    }
    if (subject instanceof Subject.Density) {
      return LongStream.range(0, length)
          .<Output>mapToObj(
              site ->
                  new Output.Single(
                      label.withAt(site), name.apply(sums.getOrDefault(List.of(site), zero))))
          .toList();
    }
    if (subject instanceof Subject.Moments) {
      return List.of(
          new Output.Moments(
              label, 0, IntStream.of(1, 2, 3).mapToObj(this::moment).map(name).toList(), false));
    }
    List<Output.Single> rows = new ArrayList<>();
    sums.forEach(
        (key, sum) ->
            rows.add(
                new Output.Single(
                    subject instanceof Subject.Configurations
                        ? label.withSites(key)
                        : label.withAt(key.get(0)),
                    name.apply(sum))));
    return List.of(new Output.Law(label, rows, name.apply(zero)));
  }

  private N moment(int power) {
    return algebra.sum(
        sums.entrySet().stream()
            .map(
                entry ->
                    algebra.times(
                        BigInteger.valueOf(entry.getKey().get(0)).pow(power), entry.getValue()))
            .toList());
  }
}
