package org.tasep.fluctuation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;
import org.tasep.process.Tuning;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;

/**
 * Answers the question about the long-time cumulants: chooses a method, and raises its precision
 * until every row has its digits.
 */
public final class Cumulants {
  /**
   * Only tunes: the bits that each order is first expected to cancel, and what is added to any
   * estimate.
   */
  private static final int BITS_PER_ORDER = 8;

  private static final int MARGIN_BITS = 30;

  /** A cumulant that cannot be told from 0 with so many times the first bits is given up. */
  private static final int MOST_GROWTH = 16;

  /** A path is given up after so many halvings of its step. */
  private static final int MOST_HALVINGS = 5;

  /** The ways to the coefficients. Each gives a weaker guarantee than the one before. */
  private enum Way {
    INTEGERS,
    BALLS,
    PATH
  }

  private final ParticleSystem ring;
  private final int particles;
  private final int asked;

  /** The diffusion needs the second cumulant. */
  private final int order;

  private final Work work;
  private final int digits;
  private final int bits;
  private final PowerSeries series;

  /** Those that keep the promise, and have not failed. */
  private final EnumSet<Way> ways = EnumSet.allOf(Way.class);

  private Cumulants(ParticleSystem system, int asked, Work work) {
    this.ring = new GapWeights(system).reduced();
    this.particles = system.size();
    this.asked = asked;
    this.order = Math.max(2, asked);
    this.work = work;
    this.digits = work.request().digits();
    this.bits = Decimal.bitsFor(digits);
    this.series = new PowerSeries(ring, work);
    Guarantee guarantee = work.request().guarantee();
    ways.removeIf(way -> way == Way.PATH && guarantee != Guarantee.CHECKED);
    ways.removeIf(way -> way == Way.BALLS && guarantee == Guarantee.EXACT);
  }

  /** Returns the rows for a ring with blocking. */
  public static List<Result> answer(ParticleSystem system, int order, Work work) {
    OptionalLong rate = Degenerate.hopRate(system);
    if (rate.isEmpty()) {
      return new Cumulants(system, order, work).rows();
    }
    return IntStream.rangeClosed(1, order + 1)
        .<Result>mapToObj(
            k ->
                Row.exact(
                    label(k, order),
                    Quotient.of(BigFraction.of(k == 1 ? rate.getAsLong() : 0)),
                    work.request().digits()))
        .toList();
  }

  /** Returns the cost of the first round of that. */
  public static Cost cost(ParticleSystem system, int order, Work work) {
    return Degenerate.hopRate(system).isPresent()
        ? Cost.NONE
        : new Cumulants(system, order, work).cost();
  }

  private Cost cost() {
    return cost(cheapest(firstLength()), firstLength());
  }

  private int firstLength() {
    return bits + MARGIN_BITS + BITS_PER_ORDER * order;
  }

  private Cost cost(Way way, int length) {
    return switch (way) {
      case INTEGERS -> series.exactCost(order);
      case BALLS -> series.costInBalls(order, length);
      case PATH -> SaddlePath.cost(ring, length);
    };
  }

  private Way cheapest(int length) {
    return series.exactCost(order).seconds() <= Tuning.CHEAP_FRACTION_SECONDS
        ? Way.INTEGERS
        : Collections.min(
            ways,
            Comparator.comparing((Way way) -> !work.affords(cost(way, length)))
                .thenComparingDouble(way -> cost(way, length).seconds()));
  }

  private static Label label(int row, int order) {
    return row > order
        ? Label.of(null).withQuantity("diffusion")
        : Label.of(null).withQuantity("cumulant").withAt(row);
  }

  private List<Result> rows() {
    Cost exact = series.exactCost(order);
    List<Result> found = new ArrayList<>();
    boolean settled =
        PrecisionLoop.run(
            firstLength(), MOST_GROWTH * firstLength(), length -> inDigits(length, found));
    if (!found.isEmpty()) {
      return found;
    }
    if (!settled && !work.affords(exact)) {
      throw new LimitException(
          "a cumulant is too close to 0 to get its digits", Remedy.SMALLER_SYSTEM);
    }
    work.require(exact, "the exact cumulants", Remedy.CERTIFIED);
    work.explain("cumulants in integers");
    Coefficients<BigInteger> coefficients = series.exactly(order);
    BigInteger first = coefficients.tilt().get(0);
    List<BigInteger> scaled = coefficients.scaledCumulants(Integers.ALGEBRA);
    List<Quotient> own =
        IntStream.range(0, order)
            .mapToObj(k -> new Quotient(scaled.get(k), first.pow(2 * k + 2), first))
            .toList();
    return rows(own, Quotient.ALGEBRA, (label, value) -> Row.exact(label, value, digits));
  }

  /** Takes the cumulants of one particle's hops. Those of all together are P^k times as large. */
  private <N> List<Result> rows(List<N> own, Algebra<N> algebra, BiFunction<Label, N, Result> row) {
    return work.map(
        "rounding",
        asked + 1,
        1,
        k ->
            row.apply(
                label(k + 1, asked),
                k == asked
                    ? own.get(1)
                    : algebra.times(BigInteger.valueOf(particles).pow(k + 1), own.get(k))));
  }

  /**
   * Adds the rows if they have their digits, and returns what they lack; 0 if integers are cheaper.
   */
  private double inDigits(int length, List<Result> found) {
    Way way = cheapest(length);
    if (way == Way.INTEGERS) {
      return 0;
    }
    Optional<List<Ball>> own =
        way == Way.PATH
            ? onPath(length, cost(way, length))
            : Optional.of(inBalls(length, cost(way, length)));
    if (own.isEmpty()) {
      ways.remove(way);
      return inDigits(length, found);
    }
    double missing = missingBits(own.get(), bits + 1);
    if (missing <= 0) {
      Guarantee guarantee = way == Way.PATH ? Guarantee.CHECKED : Guarantee.CERTIFIED;
      found.addAll(
          rows(
              own.get(),
              Ball.algebra(length),
              (label, value) -> Row.enclosed(label, value, digits, guarantee)));
    }
    return missing;
  }

  private List<Ball> inBalls(int length, Cost cost) {
    work.require(
        cost,
        "the series of the cumulants",
        work.request().guarantee() == Guarantee.CHECKED ? Remedy.SMALLER_SYSTEM : Remedy.CHECKED);
    work.explain("cumulants in ball arithmetic, at " + length + " bits");
    return cumulants(series.inBalls(order, length), length);
  }

  /**
   * Halves the step until the cumulants change by no more than the tolerance, or than rounding
   * does.
   */
  private Optional<List<Ball>> onPath(int length, Cost cost) {
    work.require(cost, "the integrals of the cumulants", Remedy.FEWER_DIGITS);
    work.explain("cumulants along the path of steepest descent, at " + length + " bits");
    SaddlePath path = new SaddlePath(ring, order, length, work);
    Optional<List<Ball>> coarse = path.finer().map(found -> cumulants(found, length));
    for (int halving = 0; halving < MOST_HALVINGS && coarse.isPresent(); halving++) {
      List<Ball> before = coarse.get();
      coarse = path.finer().map(found -> cumulants(found, length));
      if (coarse.isPresent()) {
        List<Ball> after = coarse.get();
        List<Ball> both =
            IntStream.range(0, order).mapToObj(k -> after.get(k).checkedBy(before.get(k))).toList();
        if (missingBits(both, bits + 1) <= 0 || missingBits(after, bits + 4) > 0) {
          return Optional.of(both);
        }
      }
    }
    return Optional.empty();
  }

  /** No coefficient is trusted beyond the bits to which its sum was taken. */
  private static List<Ball> cumulants(Coefficients<Ball> coefficients, int length) {
    UnaryOperator<List<Ball>> cut =
        list -> list.stream().map(value -> value.widen(value.log2Upper() - length)).toList();
    List<Ball> scaled =
        new Coefficients<>(cut.apply(coefficients.tilt()), cut.apply(coefficients.growth()))
            .scaledCumulants(Ball.algebra(length + Long.SIZE));
    return IntStream.range(0, scaled.size())
        .mapToObj(k -> scaled.get(k).divide(coefficients.tilt().get(0).pow(2L * k + 2)))
        .toList();
  }

  /** A cumulant that is exactly 0 in floating point is not known to be 0. */
  private static double missingBits(List<Ball> values, int wanted) {
    return values.stream().anyMatch(Ball::isZero)
        ? Double.POSITIVE_INFINITY
        : PrecisionLoop.missingBits(values, Tolerance.relative(wanted));
  }
}
