package org.tasep.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Event;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Tasep;
import org.tasep.Timeline;
import org.tasep.arithmetic.Ball;
import org.tasep.bench.GapChain.State;
import org.tasep.bench.GapChain.Target;
import org.tasep.model.Update;

/**
 * An observable of a ring: as a question to the library, and as sums over a {@link GapChain}.
 *
 * @param particle counted from 0
 * @param hops those of a tail
 */
record RingObservable(Tasep model, Kind kind, int particle, int bond, int hops) {
  private static final int[][] BINOMIALS = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};

  /** What is asked. */
  enum Kind {
    VELOCITY,
    OWN_VELOCITY,
    GAPS,
    GAP_LAW,
    JAM_LAW,
    JAM_MOMENTS,
    DENSITY,
    CURRENT_MOMENTS,
    HOPS_MOMENTS,
    TAIL
  }

  Question question(Timeline times) {
    return switch (kind) {
      case VELOCITY -> times.velocity();
      case OWN_VELOCITY -> times.velocity(particle + 1);
      case GAPS -> times.gaps();
      case GAP_LAW -> times.distribution(Quantity.gap(particle + 1));
      case JAM_LAW -> times.distribution(Quantity.jam(particle + 1));
      case JAM_MOMENTS -> times.moments(Quantity.jam(particle + 1));
      case DENSITY -> times.density();
      case CURRENT_MOMENTS -> times.moments(Quantity.current(bond));
      case HOPS_MOMENTS -> times.moments(Quantity.hops(particle + 1));
      case TAIL -> times.probability(Event.hopsAtLeast(particle + 1, hops));
    };
  }

  private int length() {
    return (int) model.ringLength().orElseThrow();
  }

  /** Returns the weights of the starts, which need not add up to 1. */
  Map<State, BigFraction> starts() {
    Map<State, BigFraction> starts = new HashMap<>();
    int size = model.particles();
    if (model.hasStationaryStart()) {
      addStationary(new ArrayList<>(), length() - size, BigFraction.ONE, starts);
      return starts;
    }
    List<Long> sites = model.start();
    List<Integer> gaps =
        IntStream.range(0, size)
            .mapToObj(k -> Math.floorMod(sites.get((k + 1) % size) - sites.get(k) - 1, length()))
            .toList();
    return Map.of(new State(gaps, hasSite() ? sites.get(0).intValue() : 0, 0), BigFraction.ONE);
  }

  /** Evans's weights. */
  private void addStationary(
      List<Integer> gaps, int holes, BigFraction weight, Map<State, BigFraction> starts) {
    if (gaps.size() == model.particles()) {
      starts.put(new State(List.copyOf(gaps), 0, 0), weight);
      return;
    }
    BigFraction rate = model.rates().get(gaps.size());
    BigFraction stay =
        model.update() == Update.CONTINUOUS ? BigFraction.ONE : BigFraction.ONE.subtract(rate);
    for (int gap = gaps.size() == model.particles() - 1 ? holes : 0; gap <= holes; gap++) {
      int stays = model.update() == Update.PARALLEL ? Math.max(0, gap - 1) : gap;
      gaps.add(gap);
      addStationary(
          gaps, holes - gap, weight.multiply(stay.pow(stays)).divide(rate.pow(gap)), starts);
      gaps.remove(gaps.size() - 1);
    }
  }

  private boolean hasSite() {
    return kind == Kind.DENSITY || kind == Kind.CURRENT_MOMENTS;
  }

  private int site(State state, int k) {
    return (state.site() + k + state.gaps().subList(0, k).stream().mapToInt(gap -> gap).sum())
        % length();
  }

  /** A moment of N + 1 is a sum of those of N, with binomial coefficients. */
  List<Target> targets(State from, int hoppers) {
    int size = model.particles();
    List<Integer> gaps =
        IntStream.range(0, size)
            .mapToObj(
                k -> from.gaps().get(k) + (hoppers >> (k + 1) % size & 1) - (hoppers >> k & 1))
            .toList();
    int site = hasSite() ? (from.site() + (hoppers & 1)) % length() : 0;
    boolean counts =
        kind == Kind.CURRENT_MOMENTS
            ? IntStream.range(0, size)
                .anyMatch(k -> (hoppers >> k & 1) == 1 && site(from, k) == bond)
            : (hoppers >> particle & 1) == 1;
    if (counts && (kind == Kind.CURRENT_MOMENTS || kind == Kind.HOPS_MOMENTS)) {
      return IntStream.rangeClosed(from.tag(), 3)
          .mapToObj(order -> new Target(new State(gaps, site, order), BINOMIALS[order][from.tag()]))
          .toList();
    }
    int tag = counts && kind == Kind.TAIL ? Math.min(hops, from.tag() + 1) : from.tag();
    return List.of(new Target(new State(gaps, site, tag), 1));
  }

  /** Returns the value of each row, under its quantity, its place, or else no name. */
  Map<String, Ball> rows(GapChain chain, Ball[] law) {
    Map<String, Ball> rows = new HashMap<>();
    for (int index = 0; index < law.length; index++) {
      Ball mass = law[index];
      weights(chain, chain.states.get(index))
          .forEach((row, weight) -> rows.merge(row, mass.multiply(weight), Ball::add));
    }
    return kind.name().endsWith("MOMENTS")
        ? central(order -> rows.getOrDefault("" + order, Ball.ZERO))
        : rows;
  }

  private Map<String, Ball> weights(GapChain chain, State state) {
    int size = model.particles();
    Map<String, Ball> weights = new HashMap<>();
    int jam =
        (int)
            IntStream.range(1, size)
                .takeWhile(n -> state.gaps().get(Math.floorMod(particle - n, size)) == 0)
                .count();
    switch (kind) {
      case VELOCITY ->
          weights.put("", speed(chain, state, Integer::bitCount).multiply(BigFraction.of(1, size)));
      case OWN_VELOCITY -> weights.put("", speed(chain, state, hoppers -> hoppers >> particle & 1));
      case GAPS ->
          IntStream.range(0, size)
              .forEach(k -> weights.put("" + (k + 1), Ball.of(state.gaps().get(k), Long.SIZE)));
      case GAP_LAW -> weights.put("" + state.gaps().get(particle), Ball.ONE);
      case JAM_LAW -> weights.put("" + jam, Ball.ONE);
      case JAM_MOMENTS ->
          IntStream.of(1, 2, 3).forEach(n -> weights.put("" + n, Ball.of(jam, Long.SIZE).pow(n)));
      case DENSITY ->
          IntStream.range(0, size).forEach(k -> weights.put("" + site(state, k), Ball.ONE));
      case CURRENT_MOMENTS, HOPS_MOMENTS -> weights.put("" + state.tag(), Ball.ONE);
      case TAIL -> weights.put("", state.tag() == hops ? Ball.ONE : Ball.ZERO);
    }
    return weights;
  }

  private Ball speed(GapChain chain, State state, ToIntFunction<Integer> count) {
    Ball sum = Ball.ZERO;
    for (GapChain.Move move : chain.moves(state.gaps())) {
      sum = sum.add(move.chance().multiply(Ball.of(count.applyAsInt(move.hoppers()), Long.SIZE)));
    }
    return model.update() == Update.CONTINUOUS && !sum.isZero()
        ? sum.multiply(model.rates().stream().reduce(BigFraction.ZERO, BigFraction::add))
        : sum;
  }

  private static Map<String, Ball> central(Function<Integer, Ball> moment) {
    Ball mean = moment.apply(1);
    Ball variance = moment.apply(2).subtract(mean.pow(2));
    Ball third =
        moment
            .apply(3)
            .subtract(mean.multiply(variance).multiply(Ball.of(3, Long.SIZE)))
            .subtract(mean.pow(3));
    return Map.of(
        "mean", mean,
        "variance", variance,
        "skewness",
            variance.sign() > 0 ? third.divide(variance.multiply(variance.sqrt())) : Ball.UNKNOWN);
  }
}
