package org.tasep.master;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.Condition;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;

/** A weight for each of some states. */
public record Law<N>(Algebra<N> algebra, Map<State, N> weights) {
  Law(Algebra<N> algebra) {
    this(algebra, new LinkedHashMap<>());
  }

  /** Returns the law at time 0, times a unit of which each start's weight is a multiple. */
  static <N> Law<N> atStart(ParticleSystem system, Algebra<N> algebra, BigInteger unit) {
    Law<N> law = new Law<>(algebra);
    if (!system.isStationary()) {
      law.add(State.atRest(system), algebra.of(1));
      return law;
    }
    // An odometer over the levels, which never decrease. The weights add up to Z·unit^H.
    GapWeights weights = new GapWeights(system);
    long[] levels = new long[system.size()];
    for (int wheel = 1; wheel > 0; ) {
      Cancellation.check();
      ParticleSystem start = system.withLevels(levels.clone());
      BigFraction weight =
          IntStream.range(0, levels.length)
              .mapToObj(i -> weights.weight(i, (int) start.gap(i)))
              .reduce(BigFraction.of(unit.pow((int) system.holes())), BigFraction::multiply);
      if (weight.signum() > 0) {
        law.add(State.atRest(start), algebra.of(weight));
      }
      wheel = levels.length - 1;
      while (wheel > 0 && levels[wheel] == system.holes()) {
        wheel--;
      }
      Arrays.fill(levels, wheel, levels.length, levels[wheel] + 1);
    }
    return law;
  }

  void add(State state, N weight) {
    weights.merge(state, weight, algebra::add);
  }

  public void forEach(BiConsumer<State, N> action) {
    weights.forEach(
        (state, weight) -> {
          Cancellation.check();
          action.accept(state, weight);
        });
  }

  /** Returns the total weight of the states that a query is about, from a known start. */
  N weightOf(ParticleSystem system, Query query) {
    if (!query.tail()) {
      return weights.getOrDefault(new State(system, query.hops(), 0), algebra.of(0));
    }
    Condition event = new Condition.Hops(query.hops(), true);
    List<N> matches = new ArrayList<>();
    forEach(
        (state, weight) -> {
          if (event.holds(system, state.hops())) {
            matches.add(weight);
          }
        });
    return algebra.sum(matches);
  }
}
