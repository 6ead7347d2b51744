package org.tasep.fluctuation;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /**
   * A cumulant that cannot be told from 0 after so many rounds is given up, as is a path after so
   * many halvings.
   */
  private static final int MOST_ROUNDS = 5;

  private static final int MOST_HALVINGS = 5;

  private final ParticleSystem ring;
  private final int particles;
  private final int asked;

  /** The diffusion needs the second cumulant. */
  private final int order;

  private final Work work;
  private final int digits;
  private final int bits;
  private final PowerSeries series;

  private Cumulants(ParticleSystem system, int asked, Work work) {
    this.ring = new GapWeights(system).reduced();
    this.particles = system.size();
    this.asked = asked;
    this.order = Math.max(2, asked);
    this.work = work;
    this.digits = work.request().digits();
    this.bits = Decimal.bitsFor(digits);
    this.series = new PowerSeries(ring, work);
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
    int length = bits + MARGIN_BITS + BITS_PER_ORDER * order;
    Guarantee guarantee = work.request().guarantee();
    return Stream.of(
            series.exactCost(order),
            series.costInBalls(order, length),
            SaddlePath.cost(ring, length))
        .limit(guarantee == Guarantee.EXACT ? 1 : guarantee == Guarantee.CERTIFIED ? 2 : 3)
        .min(Comparator.comparingDouble(Cost::seconds))
        .orElseThrow();
  }

  private static Label label(int row, int order) {
    return row > order
        ? Label.of(null).withQuantity("diffusion")
        : Label.of(null).withQuantity("cumulant").withAt(row);
  }

  private List<Result> rows() {
    Cost exact = series.exactCost(order);
    if (work.request().guarantee() != Guarantee.EXACT
        && exact.seconds() > Tuning.CHEAP_FRACTION_SECONDS) {
      Optional<List<Result>> found = inDigits(exact);
      if (found.isPresent()) {
        return found.get();
      }
      if (!work.affords(exact)) {
        throw new LimitException(
            "a cumulant is too close to 0 to get its digits", Remedy.SMALLER_SYSTEM);
      }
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

  /** Returns nothing where fractions are the better way on. */
  private Optional<List<Result>> inDigits(Cost exact) {
    int length = bits + MARGIN_BITS + BITS_PER_ORDER * order;
    boolean mayUsePath = work.request().guarantee() == Guarantee.CHECKED;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Cost inBalls = series.costInBalls(order, length);
      Cost onPath = SaddlePath.cost(ring, length);
      if (work.affords(exact)
          && exact.seconds()
              < Math.min(
                  inBalls.seconds(), mayUsePath ? onPath.seconds() : Double.POSITIVE_INFINITY)) {
        break;
      }
      Optional<List<Ball>> checked =
          mayUsePath && onPath.seconds() < inBalls.seconds()
              ? onPath(length, onPath)
              : Optional.empty();
      mayUsePath &= checked.isPresent() || onPath.seconds() >= inBalls.seconds();
      List<Ball> own = checked.isPresent() ? checked.get() : inBalls(length, inBalls);
      double accurate = accurateBits(own);
      if (accurate >= bits + 1) {
        Guarantee guarantee = checked.isPresent() ? Guarantee.CHECKED : Guarantee.CERTIFIED;
        return Optional.of(
            rows(
                own,
                Ball.algebra(length),
                (label, value) -> Row.enclosed(label, value, digits, guarantee)));
      }
      length += accurate > 2 ? (int) (bits - accurate) + MARGIN_BITS : length;
    }
    return Optional.empty();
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
        if (accurateBits(both) >= bits + 1 || accurateBits(after) < bits + 4) {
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

  private static double accurateBits(List<Ball> values) {
    return values.stream()
        .mapToDouble(value -> value.sign() == 0 ? 0 : value.accurateBits())
        .min()
        .orElseThrow();
  }
}
