package org.tasep.master;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Positives;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * The master equation on a finite {@link StateSpace}, in proven digits (docs/mathematics.md, "The
 * master equation"). It goes step by step, or by squaring its matrix where that is cheaper.
 *
 * <p>In continuous time a step is one try. Tries come at the total rate, so the law after a time is
 * a Poisson mixture of the laws after n tries. All terms are positive, so rounding leaves each
 * weight its relative accuracy. An absolute error comes only from cutting that mixture short, or
 * from stopping once the law has stopped changing.
 */
public final class Chain {
  /** Only tunes: the bits that the roundings in one step may add up to. */
  private static final int SUMMING_BITS = 20;

  /** Only tunes: the steps between two looks at whether the law has stopped changing. */
  private static final int SLICE_STEPS = 64;

  private static final int SLICE_TRIES = 1024;

  private final ParticleSystem system;
  private final StateSpace space;
  private final List<BigFraction> times;
  private final Work work;
  private final BigFraction stepsPerTime;
  private final double log2Error;

  /** At least the steps up to the last time, and one more for each time. */
  private final double steps;

  /** The mass that one mixture may leave out. */
  private final double log2Cut;

  private final int bits;

  /** Sees the law at the time with one index. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Takes the weights of all states that can ever be reached.
     *
     * @param log2Missing they lack, or misplace, at most this much of the probability
     */
    void see(int timeIndex, Law<Ball> law, double log2Missing);
  }

  /** Prepares for some rising times, and errors of at most 2^log2Error. */
  public Chain(
      ParticleSystem system,
      StateSpace space,
      List<BigFraction> times,
      double log2Error,
      Work work) {
    this.system = system;
    this.space = space;
    this.times = times;
    this.work = work;
    this.log2Error = log2Error;
    this.stepsPerTime = system.fastestRate() == 0 ? BigFraction.ZERO : Moves.stepsPerTime(system);
    this.steps =
        1.01 * times.get(times.size() - 1).multiply(stepsPerTime).doubleValue() + times.size();
    // Errors add up over the steps, and one that stops the law is multiplied by them again.
    this.log2Cut = log2Error - (mayStop() ? 2 : 1) * Log2.upper(steps) - 6;
    this.bits = (int) -log2Cut + SUMMING_BITS;
  }

  private boolean mayStop() {
    return space.relaxation() < Double.POSITIVE_INFINITY;
  }

  private double moves() {
    return space.size() * Moves.count(system) * (space.counter().isPresent() ? 1.3 : 1);
  }

  public Cost cost() {
    if (system.size() > Moves.MOST_PARTICLES || bits > Positives.MOST_BITS) {
      return new Cost(Double.POSITIVE_INFINITY, 0);
    }
    Cost listing =
        new Cost(moves() * UnitCosts.MOVE, moves() * (UnitCosts.BYTES_PER_MOVE + bits / 4.0));
    return listing.then(beginsWithSteps() ? byEveryStep(expectedSteps()) : bySquaring());
  }

  private double expectedSteps() {
    return Math.min(steps, -log2Cut * space.relaxation());
  }

  private boolean beginsWithSteps() {
    return byEveryStep(expectedSteps()).seconds() <= squaringSeconds();
  }

  private double squaringSeconds() {
    return bySquaring().bytes() <= Work.usableBytes()
        ? bySquaring().seconds()
        : Double.POSITIVE_INFINITY;
  }

  private Cost byEveryStep(double count) {
    double slices = Math.min(count, times.size()) + count / SLICE_TRIES;
    double all = system.rule().discrete() ? count : slices * mostTries(count / slices, log2Cut);
    return new Cost(
        (all * (moves() + 3 * space.size()) + 40.0 * times.size() * space.size())
            * Positives.secondsPerProduct(bits),
        0);
  }

  /** A matrix of hops that only grow, or of rising orders, is triangular. */
  private Cost bySquaring() {
    double size = space.size();
    double share = space.mostHops() > 0 ? 0.1 : space.counter().isPresent() ? 0.3 : 1;
    double squarings = Log2.of(2 + expectedSteps() / size);
    double first = system.rule().discrete() ? 1 : (double) space.mostHops() + mostTries(1, log2Cut);
    return new Cost(
        size
            * (size * size * share * (squarings + times.size())
                + first * (moves() + 3 * size)
                + 20 * size * squarings)
            * Positives.secondsPerProduct(bits),
        size * size * (squarings + 3) * Positives.bytesPerNumber(bits));
  }

  /**
   * Returns a count that a Poisson number with this mean passes with probability at most
   * 2^log2Mass, by Chernoff's bound e^−μ·(eμ/n)^n. The search ends, since that falls to 0.
   */
  public static double mostTries(double mean, double log2Mass) {
    double count = Math.floor(mean) + 1;
    while (count * (1 + Math.log(mean / count)) - mean > Log2.LN_2 * (log2Mass - 1)) {
      count += Math.ceil(Math.sqrt(count) / 8);
    }
    return count;
  }

  /** Shows the law at each time in turn, as long as the work allows. */
  public void run(Visitor visitor) {
    new Run().show(visitor);
  }

  /** The states, the matrices and the present law. */
  private final class Run {
    private final Algebra<Ball> algebra = Ball.algebra(Positives.precisionFor(bits));
    private final List<State> states = new ArrayList<>();
    private final Map<State, Integer> numbers = new HashMap<>();
    private final List<Map<Integer, Ball>> columns = new ArrayList<>();
    private final Transitions step;

    /** The matrices of 1, 2, 4, … steps, and the rows of the last. */
    private final List<Transitions> powers = new ArrayList<>();

    private List<Positives> rows = List.of();
    private Positives law;
    private double stepsMade;
    private double stepsAllowed = expectedSteps();
    private boolean steady;
    private boolean cut;

    Run() {
      Law<Ball> starts = Law.atStart(system, algebra, BigInteger.ONE);
      Ball total = algebra.sum(List.copyOf(starts.weights().values()));
      Map<Integer, Ball> first = new HashMap<>();
      starts.forEach((state, weight) -> first.put(number(state), weight.divide(total)));
      Moves<Ball> moves = Moves.of(system, algebra);
      for (int k = 0; k < states.size(); k++) {
        Cancellation.check();
        addMoves(k, moves);
      }
      this.step = Transitions.ofColumns(columns, bits);
      this.law = vector(k -> first.getOrDefault(k, Ball.ZERO));
      columns.clear();
    }

    private Positives vector(IntFunction<Ball> weights) {
      return Positives.of(IntStream.range(0, states.size()).mapToObj(weights).toList(), bits);
    }

    private int number(State state) {
      return numbers.computeIfAbsent(
          space.merge().apply(state),
          merged -> {
            states.add(merged);
            columns.add(new TreeMap<>());
            return states.size() - 1;
          });
    }

    /** A move that adds 1 to a count N adds C(N, j) to C(N, j + 1). */
    private void addMoves(int source, Moves<Ball> moves) {
      State from = states.get(source);
      moves.from(
          from,
          algebra.of(1),
          (hops, weight) -> {
            boolean counts =
                from.order() < 3
                    && space
                        .counter()
                        .filter(n -> n.measure(system, hops) > n.measure(system, from.hops()))
                        .isPresent();
            for (int order = from.order(); order <= from.order() + (counts ? 1 : 0); order++) {
              int target = number(new State(from.start(), hops, order));
              columns.get(target).merge(source, weight, Ball::add);
            }
          });
    }

    void show(Visitor visitor) {
      for (int index = 0; index < times.size(); index++) {
        BigFraction before = index == 0 ? BigFraction.ZERO : times.get(index - 1);
        BigFraction left = bySteps(times.get(index).subtract(before).multiply(stepsPerTime));
        if (work.hasStopped()) {
          return;
        }
        if (left.signum() > 0 && !steady) {
          byPowers(left);
        }
        Law<Ball> shown = new Law<>(algebra);
        IntStream.range(0, states.size()).forEach(k -> shown.add(states.get(k), law.get(k)));
        visitor.see(index, shown, steady || cut ? log2Error : Log2.ZERO);
      }
    }

    /**
     * Takes some of so many steps, while that is the cheaper way, and returns how many are left.
     */
    private BigFraction bySteps(BigFraction count) {
      BigFraction slice = BigFraction.of(system.rule().discrete() ? SLICE_STEPS : SLICE_TRIES);
      BigFraction left = count;
      while (left.signum() > 0 && !steady && beginsWithSteps() && powers.isEmpty()) {
        if (stepsMade > stepsAllowed) {
          // The law relaxes more slowly than was thought.
          boolean squares = byEveryStep(2 * stepsMade).seconds() > squaringSeconds();
          if (!work.allows(squares ? bySquaring() : byEveryStep(stepsMade), "the master equation")
              || squares) {
            break;
          }
          stepsAllowed = 2 * stepsMade;
        }
        BigFraction now = left.compareTo(slice) < 0 ? left : slice;
        if (system.rule().discrete()) {
          repeat(step, now.longValue());
        } else {
          law = mixture(law, poisson(now, false));
        }
        left = left.subtract(now);
        stepsMade += now.doubleValue();
        stopIfSteady();
        work.progress("master equation", Math.min(1, stepsMade / stepsAllowed));
      }
      return left;
    }

    /**
     * Applying a matrix once for each state costs as much as squaring it. So each power is used
     * that often before the next is made, if the law may stop on the way.
     */
    private void byPowers(BigFraction count) {
      long left = count.getNumerator().divide(count.getDenominator()).longValueExact();
      if (!system.rule().discrete()) {
        law = mixture(law, poisson(count.subtract(left), space.mostHops() > 0));
      }
      for (int level = 0; left > 0 && !steady; level++) {
        long now =
            left <= states.size() ? left : left % 2 + (mayStop() ? states.size() / 8 * 2 : 0);
        repeat(power(level), now);
        left = (left - now) / 2;
        stopIfSteady();
        work.progress("master equation", Math.min(1, level / Log2.of(2 + expectedSteps())));
      }
    }

    private void repeat(Transitions matrix, long count) {
      for (long made = 0; made < count; made++) {
        law = matrix.after(law);
      }
    }

    /** Returns the matrix of 2^level steps, or of the time in which so many tries are expected. */
    private Transitions power(int level) {
      if (level == powers.size()) {
        List<Ball> chances =
            level > 0 || system.rule().discrete()
                ? List.of(Ball.ZERO, Ball.ONE)
                : poisson(BigFraction.ONE, space.mostHops() > 0);
        List<Positives> before = rows;
        rows =
            work.quietly(
                states.size(),
                k ->
                    level > 0
                        ? powers.get(level - 1).after(before.get(k))
                        : mixture(vector(own -> own == k ? Ball.ONE : Ball.ZERO), chances));
        powers.add(Transitions.ofRows(rows));
      }
      return powers.get(level);
    }

    /**
     * Returns the chances of 0, 1, 2, … tries, with 0 for those that are left out.
     *
     * @param relative whether the mean μ is at most 1, and hops only grow. If a move takes d hops,
     *     its term of d + m tries is then at most μ^m/m! of that of d tries. So what is left out is
     *     below one rounding of every weight, however small.
     */
    private List<Ball> poisson(BigFraction mean, boolean relative) {
      if (mean.signum() == 0) {
        return List.of(Ball.ONE);
      }
      double most =
          relative
              ? (double) space.mostHops() + mostTries(1, -Positives.precisionFor(bits))
              : mostTries(mean.doubleValue(), log2Cut - 1);
      cut |= !relative;
      List<Ball> chances = new ArrayList<>();
      Ball factor = algebra.of(mean);
      Ball chance = factor.negate().exp();
      for (long tries = 0; tries <= most; tries++) {
        boolean negligible = !relative && chance.log2Upper() < log2Cut - 1 - Log2.upper(most + 1);
        chances.add(negligible ? Ball.ZERO : chance);
        chance = chance.multiply(factor).divide(algebra.of(tries + 1));
      }
      return chances;
    }

    /** Returns the sum over n of the n-th chance times the law after n steps. */
    private Positives mixture(Positives start, List<Ball> chances) {
      Positives after = start;
      Positives sum = start.combine(Positives.of(List.of(chances.get(0), Ball.ZERO), bits), start);
      for (Ball chance : chances.subList(1, chances.size())) {
        after = step.after(after);
        if (!chance.isZero()) {
          sum = sum.combine(Positives.of(List.of(Ball.ONE, chance), bits), after);
        }
      }
      return sum.roundedOnce();
    }

    /**
     * No step increases the distance between two laws. So once one step changes the law by δ in
     * all, n more change it by n·δ at most.
     */
    private void stopIfSteady() {
      if (mayStop()) {
        Positives next = step.after(law);
        Ball change = Ball.ZERO.widen(cut ? log2Cut + Log2.upper(steps) + 1 : Log2.ZERO);
        for (int k = 0; k < states.size() && isSteady(change); k++) {
          change = change.widen(next.get(k).subtract(law.get(k)).log2Upper());
        }
        steady = isSteady(change);
      }
    }

    private boolean isSteady(Ball change) {
      return change.log2Upper() + Log2.upper(steps) < log2Error - 1;
    }
  }
}
