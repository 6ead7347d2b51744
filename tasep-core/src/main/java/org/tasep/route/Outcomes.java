package org.tasep.route;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.master.Law;
import org.tasep.master.State;
import org.tasep.observable.EachParticle;
import org.tasep.observable.Output;
import org.tasep.observable.Report;
import org.tasep.observable.Statistics;
import org.tasep.process.Condition;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Solution;
import org.tasep.process.Variable;
import org.tasep.result.Label;

/**
 * Sums a law of histories up into the rows of a statistic. The values are named as sums, so that a
 * {@link Report} can read them. They are exact or proven.
 */
final class Outcomes<N> implements Statistics<List<Output>> {
  private final ParticleSystem system;
  private final Label label;
  private final Law<N> law;
  private final Algebra<N> algebra;
  private final UnaryOperator<N> allowance;
  private final IdentityHashMap<LinearCombination, N> values = new IdentityHashMap<>();

  /**
   * Takes the law at one time.
   *
   * @param allowance widens a value for the outcomes that the law does not hold
   */
  Outcomes(ParticleSystem system, Label label, Law<N> law, UnaryOperator<N> allowance) {
    this.system = system;
    this.label = label;
    this.law = law;
    this.algebra = law.algebra();
    this.allowance = allowance;
  }

  /** Prepares for values that have been summed already. */
  Outcomes(ParticleSystem system, Label label, Algebra<N> algebra) {
    this(system, label, new Law<>(algebra, Map.of()), UnaryOperator.identity());
  }

  Solution<N> solution() {
    return new Solution<>(sum -> Objects.requireNonNull(values.get(sum)), true);
  }

  private LinearCombination name(N value) {
    LinearCombination sum = new LinearCombination();
    values.put(sum, allowance.apply(value));
    return sum;
  }

  Output.Single single(Label own, N value) {
    return new Output.Single(own, name(value));
  }

  /** Returns the total weight of the states with each key. A key that all states have is sure. */
  private <K> Map<K, N> sums(Map<K, N> sums, Function<State, List<K>> keys) {
    Map<K, Integer> counts = new HashMap<>();
    law.forEach(
        (state, weight) -> {
          for (K key : keys.apply(state)) {
            sums.merge(key, weight, algebra::add);
            counts.merge(key, 1, Integer::sum);
          }
        });
    counts.forEach(
        (key, count) -> {
          if (count == law.weights().size() && system.rule().blocking()) {
            sums.put(key, algebra.of(1));
          }
        });
    return sums;
  }

  private Map<Long, N> masses(Variable variable) {
    return sums(new TreeMap<>(), state -> List.of(variable.measure(state.start(), state.hops())));
  }

  @Override
  public List<Output> chance(Condition event) {
    Map<Boolean, N> masses =
        sums(new HashMap<>(), state -> List.of(event.holds(state.start(), state.hops())));
    return List.of(single(label, masses.getOrDefault(true, algebra.of(0))));
  }

  @Override
  public List<Output> law(Variable variable) {
    return law(masses(variable));
  }

  /** Returns the law with these masses, which are in the order of their outcomes. */
  List<Output> law(Map<Long, N> masses) {
    List<Output.Single> rows = new ArrayList<>();
    masses.forEach((outcome, mass) -> rows.add(single(label.withAt(outcome), mass)));
    return List.of(new Output.Law(label, rows, name(algebra.of(0))));
  }

  @Override
  public List<Output> moments(Variable variable) {
    return moments(variable, masses(variable));
  }

  /**
   * They are taken about the likeliest outcome, so that those of a nearly sure one do not cancel.
   */
  List<Output> moments(Variable variable, Map<Long, N> masses) {
    long centre =
        Collections.max(
                masses.entrySet(),
                Comparator.comparingDouble(
                    mass -> mass.getValue() instanceof Ball ball ? ball.log2Mid() : 0))
            .getKey();
    List<LinearCombination> sums =
        IntStream.of(1, 2, 3).mapToObj(power -> name(moment(masses, centre, power))).toList();
    return List.of(new Output.Moments(label, centre, sums, variable.isSymmetric(system)));
  }

  /** Takes the first three moments about 0. */
  List<Output> moments(List<N> moments) {
    return List.of(new Output.Moments(label, 0, moments.stream().map(this::name).toList(), false));
  }

  /** Returns the moments of the count that a chain has followed, from the means of its C(N, j). */
  List<Output> momentsOfCount() {
    Map<Integer, N> means = sums(new HashMap<>(), state -> List.of(state.order()));
    N first = means.getOrDefault(1, algebra.of(0));
    N second = algebra.times(BigInteger.TWO, means.getOrDefault(2, algebra.of(0)));
    N third = algebra.times(BigInteger.TWO, means.getOrDefault(3, algebra.of(0)));
    N thrice = algebra.times(BigInteger.valueOf(3), algebra.add(second, third));
    return moments(List.of(first, algebra.add(first, second), algebra.add(first, thrice)));
  }

  private N moment(Map<Long, N> masses, long centre, int power) {
    return algebra.sum(
        masses.entrySet().stream()
            .map(
                mass ->
                    algebra.times(
                        BigInteger.valueOf(mass.getKey() - centre).pow(power), mass.getValue()))
            .toList());
  }

  @Override
  public List<Output> means(List<Variable> variables) {
    return variables.stream()
        .<Output>map(
            variable ->
                single(label.withAt(variable.particle() + 1L), moment(masses(variable), 0, 1)))
        .toList();
  }

  /** Under the backward update a particle that touches the next one hops only if that one does. */
  @Override
  public List<Output> speed(int first, int count) {
    List<N> rates = system.rates().stream().map(algebra::of).toList();
    List<N> speeds = new ArrayList<>();
    law.forEach(
        (state, weight) -> {
          for (int particle = first; particle < first + count; particle++) {
            N speed = algebra.multiply(weight, rates.get(particle));
            int ahead = particle;
            while (state.start().gapAfter(ahead, state.hops()) == 0
                && system.rule().followsAtOnce()) {
              speed = algebra.multiply(speed, rates.get(system.wrap(++ahead)));
            }
            speeds.add(state.start().gapAfter(ahead, state.hops()) > 0 ? speed : algebra.of(0));
          }
        });
    return List.of(
        single(label, algebra.multiply(algebra.of(BigFraction.of(1, count)), algebra.sum(speeds))));
  }

  @Override
  public List<Output> occupation() {
    Map<Long, N> masses = sums(new TreeMap<>(), state -> state.start().occupiedAfter(state.hops()));
    if (!system.isRing()) {
      return law(masses);
    }
    N zero = algebra.of(0);
    return List.of(
        new Output.Profile(
            label,
            LongStream.range(0, system.length())
                .mapToObj(site -> single(label.withAt(site), masses.getOrDefault(site, zero)))
                .toList()));
  }

  @Override
  public List<Output> configurations() {
    Map<List<Long>, N> masses =
        sums(
            new TreeMap<>(ParticleSystem.SITE_ORDER),
            state -> List.of(state.start().occupiedAfter(state.hops())));
    List<Output.Single> rows = new ArrayList<>();
    masses.forEach((sites, mass) -> rows.add(single(label.withSites(sites), mass)));
    Output listed = new Output.Law(label, rows, name(algebra.of(0)));
    return system.rule().blocking()
        ? List.of(listed)
        : List.of(
            listed,
            single(label.withQuantity("survival"), algebra.sum(List.copyOf(masses.values()))));
  }

  @Override
  public List<Output> each(List<EachParticle.Part> parts) {
    return parts.stream()
        .flatMap(part -> part.labelled(part.observable().observe(system, this)))
        .toList();
  }
}
