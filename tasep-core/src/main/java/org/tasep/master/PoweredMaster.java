package org.tasep.master;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Answers;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/**
 * The master equation by squaring its matrix, in ball arithmetic: for few hops, at any time and
 * with any rates.
 *
 * <p>Hops are counted only to one past the most that a query asks. All terms are positive, so each
 * entry keeps its relative accuracy, less a bit for each squaring.
 */
public final class PoweredMaster implements QuerySolver<Ball> {
  /** Only tunes: bits for the squarings of the longest time, and for the sums. */
  private static final int GUARD_BITS = 80;

  private final ParticleSystem system;
  private final Work work;
  private final int precision;
  private final BigFraction totalRate;

  public PoweredMaster(ParticleSystem system, Work work, Tolerance tolerance) {
    this.system = system;
    this.work = work;
    this.precision = tolerance.bits() + GUARD_BITS;
    this.totalRate = system.rates().stream().reduce(BigFraction.ZERO, BigFraction::add);
  }

  @Override
  public String name() {
    return "the master equation's matrix";
  }

  @Override
  public Algebra<Ball> algebra() {
    return Ball.algebra(precision);
  }

  @Override
  public Cost cost(List<Query> queries) {
    if (queries.isEmpty()) {
      return Cost.NONE;
    }
    long[] ceilings = Law.ceilings(queries);
    double states = Law.countUpTo(system, ceilings);
    double squarings =
        queries.stream()
            .map(Query::time)
            .distinct()
            .mapToDouble(
                time ->
                    2
                        + Log2.of(
                            2
                                + time.doubleValue()
                                    * (system.rule().discrete() ? 1 : totalRate.doubleValue())))
            .sum();
    double first =
        system.rule().discrete()
            ? Math.pow(2, system.size())
            : states
                * system.size()
                * ((double) Arrays.stream(ceilings).sum() + precision / 4.0)
                * squarings
                / 20;
    return new Cost(
        states
            * (squarings * states * states / 10 + first + queries.size())
            * (3e-7 + precision * 5e-10),
        states * states * (150 + precision / 4.0));
  }

  @Override
  public Answers<Ball> evaluate(List<Query> queries) {
    long[] ceilings = Law.ceilings(queries);
    Map<BigFraction, Law<Ball>> laws = new HashMap<>();
    long times = queries.stream().map(Query::time).distinct().count();
    List<Ball> values = new ArrayList<>();
    for (Query query : queries) {
      work.progress("master equation", (double) laws.size() / (double) times);
      values.add(
          laws.computeIfAbsent(query.time(), time -> lawAt(time, ceilings))
              .weightOf(system, query));
    }
    return new Answers<>(values, true);
  }

  private Law<Ball> lawAt(BigFraction time, long[] ceilings) {
    UnaryOperator<Law<Ball>> step;
    BigInteger steps;
    if (system.rule().discrete()) {
      step = stepper(ceilings);
      steps = BigInteger.valueOf(time.longValue());
    } else {
      steps = BigInteger.ONE.shiftLeft((int) Math.max(0, Log2.of(totalRate.multiply(time)) + 2));
      step = shortTime(time.divide(steps), ceilings);
    }
    Transitions matrix = Transitions.reachable(algebra(), system.size(), step);
    Law<Ball> law = Law.atRest(algebra(), system.size());
    for (int bit = 0; bit < steps.bitLength(); bit++) {
      matrix = bit == 0 ? matrix : matrix.squared();
      law = steps.testBit(bit) ? matrix.applyTo(law) : law;
    }
    return law;
  }

  private UnaryOperator<Law<Ball>> stepper(long[] ceilings) {
    Stepper<Ball> stepper = Stepper.inBalls(system, precision);
    return law -> {
      Law<Ball> next = new Law<>(algebra());
      stepper
          .step(law)
          .forEach(
              (hops, weight) ->
                  next.add(
                      IntStream.range(0, hops.length)
                          .mapToLong(i -> Math.min(hops[i], ceilings[i]))
                          .toArray(),
                      weight));
      return next;
    };
  }

  /**
   * Uniformises a time with a mean of μ ≤ 1 tries. If a move takes d hops, its term of d + m tries
   * is at most μ^m/m! of that of d tries, so the rest of the series is small beside each entry.
   */
  private UnaryOperator<Law<Ball>> shortTime(BigFraction time, long[] ceilings) {
    Ball mean = Ball.of(totalRate.multiply(time), precision);
    Ball none = mean.negate().exp();
    Tries tries = new Tries(system, precision, ceilings);
    int spare = 1;
    for (double log2Term = 0; log2Term > -precision - 2; spare++) {
      log2Term += mean.log2Upper() - Log2.of(spare);
    }
    long terms = Arrays.stream(ceilings).sum() + spare;
    return start -> {
      Law<Ball> mixture = new Law<>(algebra());
      Law<Ball> law = start;
      Ball poisson = none;
      for (long made = 1; made <= terms; made++, law = tries.afterOne(law)) {
        Ball weight = poisson;
        law.forEach((hops, value) -> mixture.add(hops, value.multiply(weight)));
        poisson = poisson.multiply(mean).divide(Ball.of(made, precision));
      }
      Law<Ball> whole = new Law<>(algebra());
      mixture.forEach((hops, value) -> whole.add(hops, value.widen(value.log2Upper() - precision)));
      return whole;
    };
  }
}
