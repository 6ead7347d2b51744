package org.tasep.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Tasep;
import org.tasep.arithmetic.Ball;
import org.tasep.model.Update;

/**
 * The master equation of the gaps of a ring, written from the update rules alone. A state may carry
 * the site of the first particle, and a count of hops or the order of one of its moments.
 */
final class GapChain {
  /** The gap ahead of each particle, the site of the first, and a count or an order. */
  record State(List<Integer> gaps, int site, int tag) {}

  /** A step in which the particles with these bits hop. */
  record Move(int hoppers, Ball chance) {}

  /** A state that another leads to, and how many times. */
  record Target(State state, int times) {}

  /** Says where a move leads. */
  interface Rule {
    List<Target> apply(State from, int hoppers);
  }

  private record Link(int to, Ball weight) {}

  private final int bits;
  private final Update update;
  private final Ball[] hops;
  private final Ball[] stays;

  /** In continuous time, the rate of all tries together. */
  private final Ball tries;

  private final Map<List<Boolean>, List<Move>> moves = new HashMap<>();
  private final Map<State, Integer> indices = new HashMap<>();
  private final List<List<Link>> links = new ArrayList<>();
  private final List<List<List<Link>>> powers = new ArrayList<>();
  final List<State> states = new ArrayList<>();

  GapChain(Tasep model, int bits) {
    this.bits = bits;
    this.update = model.update();
    BigFraction total = model.rates().stream().reduce(BigFraction.ZERO, BigFraction::add);
    BigFraction unit = update == Update.CONTINUOUS ? total : BigFraction.ONE;
    this.tries = Ball.of(total, bits);
    this.hops = model.rates().stream().map(v -> Ball.of(v.divide(unit), bits)).toArray(Ball[]::new);
    this.stays =
        model.rates().stream()
            .map(v -> Ball.of(BigFraction.ONE.subtract(v), bits))
            .toArray(Ball[]::new);
  }

  /** Returns the steps from some gaps. In continuous time a step is one try of any particle. */
  List<Move> moves(List<Integer> gaps) {
    return moves.computeIfAbsent(gaps.stream().map(gap -> gap > 0).toList(), this::newMoves);
  }

  private List<Move> newMoves(List<Boolean> free) {
    int size = free.size();
    if (update == Update.CONTINUOUS) {
      return IntStream.range(0, size)
          .mapToObj(k -> new Move(free.get(k) ? 1 << k : 0, hops[k]))
          .toList();
    }
    List<Move> all = List.of(new Move(0, Ball.of(1, bits)));
    for (int behind = 0; behind < size; behind++) {
      int k = Math.floorMod(free.indexOf(true) - behind, size);
      List<Move> more = new ArrayList<>();
      for (Move move : all) {
        boolean follows = update == Update.BACKWARD && (move.hoppers() >> (k + 1) % size & 1) == 1;
        if (free.get(k) || follows) {
          more.add(new Move(move.hoppers() | 1 << k, move.chance().multiply(hops[k])));
          more.add(new Move(move.hoppers(), move.chance().multiply(stays[k])));
        } else {
          more.add(move);
        }
      }
      all = more.stream().filter(move -> !move.chance().isZero()).toList();
    }
    return all;
  }

  /** Lists the states that some lead to. Returns false if that takes more than so many links. */
  boolean explore(List<State> starts, Rule rule, double mostLinks) {
    starts.forEach(this::index);
    for (int count = 0; links.size() < states.size(); ) {
      State from = states.get(links.size());
      Map<Integer, Ball> row = new HashMap<>();
      for (Move move : moves(from.gaps())) {
        for (Target target : rule.apply(from, move.hoppers())) {
          row.merge(
              index(target.state()),
              move.chance().multiply(Ball.of(target.times(), bits)),
              Ball::add);
        }
      }
      links.add(
          row.entrySet().stream().map(link -> new Link(link.getKey(), link.getValue())).toList());
      count += row.size();
      if (count > mostLinks) {
        return false;
      }
    }
    return true;
  }

  private int index(State state) {
    if (indices.putIfAbsent(state, states.size()) == null) {
      states.add(state);
    }
    return indices.getOrDefault(state, 0);
  }

  Ball[] law(Function<State, Ball> weight) {
    return states.stream().map(weight).toArray(Ball[]::new);
  }

  /** Returns about how many products a unit of time takes by {@link #stepped}. */
  double productsPerTime() {
    return links.stream().mapToInt(List::size).sum()
        * (update == Update.CONTINUOUS ? 3 * tries.doubleValue() + 5 : 1);
  }

  /** Returns a law so much later, step by step. */
  Ball[] stepped(Ball[] law, long time) {
    Ball[] now = law;
    if (update != Update.CONTINUOUS) {
      for (long step = 0; step < time; step++) {
        now = times(now, links);
      }
      return now;
    }
    Ball mean = tries.multiply(Ball.of(time, bits));
    Ball poisson = mean.negate().exp();
    Ball[] sum = law(state -> Ball.ZERO);
    int n = 0;
    for (; n < 2 * mean.doubleValue() + 4 || poisson.log2Upper() > -bits; now = times(now, links)) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] = sum[k].add(now[k].multiply(poisson));
      }
      poisson = poisson.multiply(mean).divide(Ball.of(++n, bits));
    }
    // Later terms halve, and a third moment grows like the cube of the tries.
    double rest =
        poisson.log2Upper()
            + 8
            + Ball.of(n, bits).pow(3).log2Upper()
            + Arrays.stream(law).mapToDouble(Ball::log2Upper).reduce(0, Math::max);
    return Arrays.stream(sum).map(x -> x.widen(rest)).toArray(Ball[]::new);
  }

  /** Does the same by powers of the matrix. */
  Ball[] powered(Ball[] law, long time) {
    Ball[] now = law;
    for (int bit = 0; time >> bit > 0; bit++) {
      if (bit == powers.size()) {
        powers.add(states.stream().map(this::nextPower).toList());
      }
      now = (time >> bit & 1) == 1 ? times(now, powers.get(bit)) : now;
    }
    return now;
  }

  private List<Link> nextPower(State from) {
    Ball[] unit = law(state -> state.equals(from) ? Ball.ONE : Ball.ZERO);
    Ball[] row =
        powers.isEmpty()
            ? stepped(unit, 1)
            : times(times(unit, powers.get(powers.size() - 1)), powers.get(powers.size() - 1));
    return IntStream.range(0, row.length)
        .filter(to -> !row[to].isZero())
        .mapToObj(to -> new Link(to, row[to]))
        .toList();
  }

  private Ball[] times(Ball[] law, List<List<Link>> matrix) {
    Ball[] next = law(state -> Ball.ZERO);
    for (int from = 0; from < law.length; from++) {
      for (Link link : law[from].isZero() ? List.<Link>of() : matrix.get(from)) {
        next[link.to()] = next[link.to()].add(law[from].multiply(link.weight()));
      }
    }
    return next;
  }
}
