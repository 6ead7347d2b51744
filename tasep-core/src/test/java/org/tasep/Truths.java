package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Enclosure;
import org.tasep.model.Guarantee;
import org.tasep.model.Request;
import org.tasep.model.Result;

/** Assertions on enclosures: each must hold the truth, and be as narrow as promised. */
public final class Truths {
  private Truths() {}

  public static BigFraction fraction(BigDecimal value) {
    return BigFraction.of(value.unscaledValue()).divide(BigFraction.of(10).pow(value.scale()));
  }

  public static BigFraction fraction(Quotient value) {
    return BigFraction.of(value.numerator(), value.denominator());
  }

  public static double number(Result row) {
    return row.number().orElseThrow().value().doubleValue();
  }

  public static double error(Result row) {
    return row.number().orElseThrow().error().doubleValue();
  }

  public static void assertEncloses(
      Enclosure answer, BigFraction truth, int digits, Object context) {
    assertThat(
            fraction(answer.value())
                .subtract(truth)
                .abs()
                .subtract(fraction(answer.error()))
                .signum())
        .as("%s holds %s: %s", answer, truth.doubleValue(), context)
        .isNotPositive();
    assertThat(answer.error())
        .as("%s", context)
        .isLessThanOrEqualTo(answer.value().abs().scaleByPowerOfTen(1 - digits));
  }

  public static void assertEncloses(Ball ball, BigFraction truth, double bits, Object context) {
    BigFraction miss =
        BigFraction.of(ball.mantissa())
            .multiply(BigFraction.of(2).pow((int) ball.exponent()))
            .subtract(truth);
    assertThat(miss.signum() == 0 ? Log2.ZERO : Log2.of(miss))
        .as("%s holds the truth: %s", ball, context)
        .isLessThanOrEqualTo(ball.log2Radius());
    assertThat(ball.accurateBits()).as("%s", context).isGreaterThanOrEqualTo(bits);
  }

  /** Asserts that two enclosures of one number overlap, and that each has 15 digits or more. */
  public static void assertAgree(Result a, Result b, Object context) {
    assertAgree(a, b, 15, context);
  }

  /** Does the same for so many digits. A sample, or a bound on what is left out, needs one. */
  public static void assertAgree(Result a, Result b, int digits, Object context) {
    for (Result row : List.of(a, b)) {
      Enclosure own = row.number().orElseThrow();
      boolean loose =
          row.guarantee() == Guarantee.SAMPLED || row.quantity().equals(Optional.of("left-out"));
      assertThat(own.error())
          .as("the width of %s: %s", row, context)
          .isLessThanOrEqualTo(
              loose
                  ? own.value().abs().max(BigDecimal.ONE).movePointLeft(1)
                  : own.value().abs().scaleByPowerOfTen(1 - digits));
    }
    assertOverlap(a, b, context);
  }

  /** Asserts that they overlap, for an interval that is meant to be wide. */
  public static void assertOverlap(Result a, Result b, Object context) {
    Enclosure first = a.number().orElseThrow();
    Enclosure second = b.number().orElseThrow();
    assertThat(first.value().subtract(second.value()).abs())
        .as("%s and %s: %s", a, b, context)
        .isLessThanOrEqualTo(first.error().add(second.error()));
  }

  /**
   * Asserts that rows hold those of a far more accurate answer, that each is as narrow and as
   * strong as asked, and that only outcomes below the cutoff are missing.
   */
  public static void assertRowsHold(
      List<Result> rows, List<Result> truths, Request request, Object context) {
    Function<Result, String> key =
        row -> row.time() + " " + row.quantity() + " " + row.at() + row.sites();
    Predicate<Result> listed = row -> !row.quantity().equals(Optional.of("left-out"));
    Map<String, Result> expected =
        truths.stream().filter(listed).collect(Collectors.toMap(key, row -> row));
    for (Result row : rows.stream().filter(listed).toList()) {
      Result truth = expected.remove(key.apply(row));
      assertThat(truth).as("%s: %s", context, row).isNotNull();
      assertThat(row.guarantee()).isGreaterThanOrEqualTo(request.guarantee());
      if (truth.fraction().isPresent()) {
        assertEncloses(
            row.number().orElseThrow(),
            truth.fraction().orElseThrow(),
            request.digits(),
            context + " " + row);
      } else {
        assertAgree(row, truth, request.digits(), context);
      }
    }
    assertThat(expected.values())
        .as("%s", context)
        .allMatch(row -> row.quantity().isEmpty() && number(row) <= request.cutoff());
  }
}
