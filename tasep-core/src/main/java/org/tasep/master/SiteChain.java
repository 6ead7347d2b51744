package org.tasep.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * The master equation of a small ring without the count of laps, which has few states at any time.
 *
 * <p>No step of a Markov chain increases the distance between two laws. So once one step changes
 * the law by δ in all, n more change it by n·δ at most, and the rest need not be taken. In
 * continuous time a step is one try, and their number is Poisson.
 */
public final class SiteChain {
  /** Only tunes: the bits that the sums of all steps may lose. */
  private static final int GUARD_BITS = 70;

  private final ParticleSystem system;
  private final Work work;
  private final BigFraction stepsPerTime;

  /** The moves from one state. */
  private record Moves(int[] targets, Ball[] chances) {}

  public SiteChain(ParticleSystem system, Work work) {
    this.system = system;
    this.work = work;
    this.stepsPerTime =
        system.rule().discrete()
            ? BigFraction.ONE
            : system.rates().stream().reduce(BigFraction.ZERO, BigFraction::add);
  }

  /**
   * Returns an estimate. The slowest thing to relax is the place of the whole on the ring, which
   * diffuses.
   */
  public Cost cost(BigFraction time, double log2Error) {
    double length = (double) system.length();
    double states = system.size();
    double diffusion = Double.POSITIVE_INFINITY;
    for (int i = 0; i < system.size(); i++) {
      states *= (length - i) / (i + 1);
      double share = system.rate(i).divide(stepsPerTime).doubleValue();
      diffusion = Math.min(diffusion, share * (1.1 - share) / Math.sqrt(system.size()));
    }
    double steps =
        Math.min(
            1.2 * time.multiply(stepsPerTime).doubleValue() + 100,
            (30 - log2Error) * length * length / (25 * diffusion));
    double moves =
        states * (system.rule().discrete() ? Math.pow(1.7, system.size()) : system.size());
    return new Cost(
        steps * moves * (2e-7 - 5e-10 * log2Error),
        moves * 200 + steps * states / system.size() * 200);
  }

  /**
   * Returns, for each of some rising times, the chance of each set of sites that can ever be
   * occupied and is wanted.
   */
  public List<Map<List<Long>, Ball>> laws(
      List<BigFraction> times, Predicate<List<Long>> wanted, double log2Error) {
    int precision = (int) -log2Error + GUARD_BITS;
    List<long[]> states = new ArrayList<>();
    List<Moves> moves = explore(states, precision);
    Map<List<Long>, List<Integer>> members = new TreeMap<>(ParticleSystem.SITE_ORDER);
    for (int state = 0; state < states.size(); state++) {
      List<Long> sites = system.occupiedAfter(states.get(state));
      if (wanted.test(sites)) {
        members.computeIfAbsent(sites, unused -> new ArrayList<>()).add(state);
      }
    }
    BigFraction latest = times.get(times.size() - 1);
    double mean = latest.multiply(stepsPerTime).doubleValue();
    double most =
        system.rule().discrete() ? mean : mean + precision + Math.sqrt(2 * precision * mean);
    double expected =
        cost(latest, log2Error).seconds() / cost(BigFraction.ZERO, log2Error).seconds() * 100;
    Ball[] law = new Ball[states.size()];
    Arrays.setAll(law, state -> state == 0 ? Ball.ONE : Ball.ZERO);
    List<Ball[]> history = new ArrayList<>();
    double log2Change = 1;
    while (history.size() <= most && log2Change + Log2.of(mean + 1) > log2Error) {
      work.progress("master equation", Math.min(1, history.size() / expected));
      history.add(project(law, members.values()));
      Ball[] next = step(law, moves);
      log2Change = log2Distance(law, next);
      law = next;
    }
    List<Map<List<Long>, Ball>> laws = new ArrayList<>();
    for (BigFraction time : times) {
      Iterator<Ball> values = Arrays.asList(at(time, history, log2Change, precision)).iterator();
      Map<List<Long>, Ball> found = new LinkedHashMap<>();
      members.keySet().forEach(sites -> found.put(sites, values.next()));
      laws.add(found);
    }
    return laws;
  }

  /** Lists the states that can be reached, each with fewer than L hops of the first particle. */
  private List<Moves> explore(List<long[]> states, int precision) {
    UnaryOperator<Law<Ball>> step =
        system.rule().discrete()
            ? Stepper.inBalls(system, precision)::step
            : new Tries(system, precision, unbounded())::afterOne;
    Map<Law.State, Integer> numbers = new HashMap<>();
    ToIntFunction<long[]> number =
        hops -> {
          long laps = hops[0] / system.length() * system.length();
          return numbers.computeIfAbsent(
              new Law.State(Arrays.stream(hops).map(count -> count - laps).toArray()),
              state -> {
                states.add(state.hops());
                return states.size() - 1;
              });
        };
    states.add(new long[system.size()]);
    numbers.put(new Law.State(states.get(0)), 0);
    List<Moves> moves = new ArrayList<>();
    while (moves.size() < states.size()) {
      Law<Ball> from = new Law<>(Ball.algebra(precision));
      from.add(states.get(moves.size()), Ball.ONE);
      IntStream.Builder targets = IntStream.builder();
      List<Ball> chances = new ArrayList<>();
      step.apply(from)
          .forEach(
              (hops, chance) -> {
                targets.add(number.applyAsInt(hops));
                chances.add(chance);
              });
      moves.add(new Moves(targets.build().toArray(), chances.toArray(new Ball[0])));
    }
    return moves;
  }

  private long[] unbounded() {
    return LongStream.generate(() -> Long.MAX_VALUE).limit(system.size()).toArray();
  }

  private static Ball[] step(Ball[] law, List<Moves> moves) {
    Ball[] next = new Ball[law.length];
    Arrays.fill(next, Ball.ZERO);
    for (int state = 0; state < law.length; state++) {
      Moves own = moves.get(state);
      for (int k = 0; k < own.targets().length; k++) {
        next[own.targets()[k]] = next[own.targets()[k]].add(law[state].multiply(own.chances()[k]));
      }
    }
    return next;
  }

  private static double log2Distance(Ball[] a, Ball[] b) {
    double distance = Log2.ZERO;
    for (int state = 0; state < a.length; state++) {
      distance = Log2.sum(distance, a[state].subtract(b[state]).log2Upper());
    }
    return distance;
  }

  private static Ball[] project(Ball[] law, Collection<List<Integer>> members) {
    return members.stream()
        .map(states -> states.stream().map(state -> law[state]).reduce(Ball.ZERO, Ball::add))
        .toArray(Ball[]::new);
  }

  /** The last law stands in for all later ones. */
  private Ball[] at(BigFraction time, List<Ball[]> history, double log2Change, int precision) {
    int last = history.size() - 1;
    if (system.rule().discrete() && time.longValue() <= last) {
      return history.get(time.intValue());
    }
    Ball mean = Ball.of(time.multiply(stepsPerTime), precision + Long.SIZE);
    Ball[] mixture = new Ball[history.get(0).length];
    Arrays.fill(mixture, Ball.ZERO);
    Ball rest = Ball.ONE;
    Ball chance = system.rule().discrete() ? Ball.ZERO : mean.negate().exp();
    for (int n = 0; n < last && !chance.isZero(); n++) {
      addMultiple(mixture, history.get(n), chance);
      rest = rest.subtract(chance);
      chance = chance.multiply(mean).divide(Ball.of(n + 1L, precision));
    }
    addMultiple(mixture, history.get(last), rest);
    double error = Math.min(rest.log2Upper(), Log2.product(log2Change, mean.log2Upper()));
    return Arrays.stream(mixture).map(value -> value.widen(error)).toArray(Ball[]::new);
  }

  private static void addMultiple(Ball[] sum, Ball[] law, Ball factor) {
    Cancellation.check();
    Arrays.setAll(sum, k -> sum[k].add(law[k].multiply(factor)));
  }
}
