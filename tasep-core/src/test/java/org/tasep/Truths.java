package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Enclosure;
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

  /** Asserts that two enclosures of one number overlap. */
  public static void assertAgree(Result a, Result b, Object context) {
    Enclosure first = a.number().orElseThrow();
    Enclosure second = b.number().orElseThrow();
    assertThat(first.value().subtract(second.value()).abs())
        .as("%s and %s: %s", a, b, context)
        .isLessThanOrEqualTo(first.error().add(second.error()));
  }
}
