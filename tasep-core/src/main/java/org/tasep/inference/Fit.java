package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.inference.Surface.Point;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;

/** The most likely rates under one update, with their standard errors and 95% intervals. */
final class Fit {
  /** The most digits: {@link #NORMAL_QUANTILE} has some to spare beyond them. */
  static final int MOST_DIGITS = 20;

  /** The point that a standard normal variable exceeds with probability 0.025. */
  private static final BigFraction NORMAL_QUANTILE =
      Numbers.parse("z", "1.959963984540054235524594430521");

  /** Only tunes: the bits beyond the digits that results have, and that the first attempt has. */
  private static final int GUARD_BITS = 4;

  private static final int SPARE_BITS = 8;

  /** Where a rate lies. */
  enum Status {
    INSIDE,
    ZERO,
    TOP,
    UNKNOWN
  }

  /** What is known of one group's rate. What is infinite or undefined is null. */
  record Rate(
      Status status, @Nullable Ball value, @Nullable Ball error, Ball low, @Nullable Ball high) {
    Stream<Ball> numbers() {
      return Stream.of(value, error, low, high).filter(Objects::nonNull);
    }
  }

  final Surface surface;
  private final Maximum maximum;
  private final Runnable heartbeat;
  private final Tolerance tolerance;
  private Point point;
  private List<Rate> rates = List.of();

  /** Finds the maximum well enough for so many digits of its height. */
  Fit(Surface surface, int digits, Runnable heartbeat) {
    this.surface = surface;
    this.heartbeat = heartbeat;
    tolerance = Tolerance.relative((int) Math.ceil(digits * Log2.OF_TEN) + GUARD_BITS);
    maximum = new Maximum(surface, heartbeat);
    int bits = tolerance.bits() + SPARE_BITS;
    point = maximum.find(bits + 2 * SPARE_BITS, Math.scalb(1.0, -bits));
  }

  Point point() {
    return point;
  }

  /** Returns how many rates the likelihood depends on. */
  int parameters() {
    return (int) IntStream.range(0, surface.groups).filter(g -> !maximum.isFlat(point, g)).count();
  }

  /** Returns Akaike's criterion: twice the parameters, less twice the log-likelihood. */
  Ball aic() {
    return Ball.of(parameters(), Long.SIZE).subtract(point.log()).shift(1);
  }

  /** Returns all that is known of each group's rate. */
  List<Rate> rates() {
    int first = 2 * (tolerance.bits() + SPARE_BITS);
    if (rates.isEmpty()
        && !PrecisionLoop.run(first, 3.0 * first, bits -> attempt(bits, bits > first))) {
      throw new LimitException(
          "the maximum is too flat for standard errors, so these snapshots do not tell the rates"
              + " apart; let particles share a rate, or give more snapshots");
    }
    return rates;
  }

  private double attempt(int bits, boolean again) {
    // Truncation grows with the step, and the errors of the scores with its reciprocal.
    int stepBits = bits / 2 - 2;
    if (again) {
      point = maximum.near(point.rates(), -1, bits, Math.scalb(1.0, -stepBits - 2));
    }
    BigFraction[] near = point.rates();
    int[] free = IntStream.range(0, near.length).filter(g -> !maximum.isAtBound(near[g])).toArray();
    Information information = new Information(surface, near, free, stepBits, bits, heartbeat);
    point = information.point();
    Ball quantile = Ball.of(NORMAL_QUANTILE, 2 * bits);
    List<Rate> found = new ArrayList<>();
    for (int g = 0; g < near.length; g++) {
      int a = Arrays.binarySearch(free, g);
      found.add(
          a < 0
              ? atBound(g, quantile.multiply(quantile).shift(-1), stepBits)
              : inside(information.rates[a], information.errors[a], quantile));
    }
    rates = found;
    return PrecisionLoop.missingBits(found.stream().flatMap(Rate::numbers).toList(), tolerance);
  }

  /** The interval is symmetric in the logit of the rate, or in continuous time in its logarithm. */
  private Rate inside(Ball rate, Ball error, Ball quantile) {
    Ball stay = surface.rule.discrete() ? Ball.ONE.subtract(rate) : Ball.ONE;
    Ball factor = quantile.multiply(error).divide(rate.multiply(stay)).exp();
    return new Rate(
        Status.INSIDE,
        rate,
        error,
        end(rate.divide(factor), stay),
        end(rate.multiply(factor), stay));
  }

  private Ball end(Ball hop, Ball stay) {
    return surface.rule.discrete() ? Ball.ONE.divide(Ball.ONE.add(stay.divide(hop))) : hop;
  }

  private Rate atBound(int group, Ball fall, int bits) {
    Ball top = surface.rule.discrete() ? Ball.ONE : null;
    if (maximum.isFlat(point, group)) {
      return new Rate(Status.UNKNOWN, null, null, Ball.ZERO, top);
    }
    Optional<Ball> end = Profile.end(surface, maximum, point, group, fall, bits);
    return point.rates()[group].signum() == 0
        ? new Rate(Status.ZERO, Ball.ZERO, null, Ball.ZERO, end.orElse(top))
        : new Rate(Status.TOP, top, null, end.orElse(Ball.ZERO), top);
  }
}
