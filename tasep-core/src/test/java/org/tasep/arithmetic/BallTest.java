package org.tasep.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.tasep.Truths;
import org.tasep.model.Numbers;

class BallTest {
  private static BigFraction anyFraction(Random random) {
    BigFraction value =
        BigFraction.of(
            new BigInteger(1 + random.nextInt(200), random).add(BigInteger.ONE),
            new BigInteger(1 + random.nextInt(200), random).add(BigInteger.ONE));
    return value
        .multiply(BigFraction.of(2).pow(random.nextInt(600) - 300))
        .multiply(random.nextBoolean() ? 1 : -1);
  }

  @Test
  void operationsHoldEveryPointOfTheirArguments() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int precision = 64 + random.nextInt(200);
      int accurate = 10 + random.nextInt(precision - 10);
      BigFraction a = anyFraction(random);
      BigFraction b = anyFraction(random);
      // The truth lies at the very edge of each ball.
      BigFraction off =
          BigFraction.ONE.add(
              BigFraction.of(2).pow(-accurate).multiply(random.nextBoolean() ? 1 : -1));
      Ball x = Ball.of(a.multiply(off), precision).widen(Log2.of(a) - accurate + 1e-9);
      Ball y = Ball.of(b.multiply(off), precision).widen(Log2.of(b) - accurate + 1e-9);
      double cancelled = Math.max(Log2.of(a), Log2.of(b)) - Log2.of(a.add(b));
      Truths.assertEncloses(
          x.add(y),
          a.add(b),
          cancelled < accurate - 6 ? accurate - 5 - cancelled : Log2.ZERO,
          trial);
      Truths.assertEncloses(x.multiply(y), a.multiply(b), accurate - 5, trial);
      Truths.assertEncloses(x.divide(y), a.divide(b), accurate - 6, trial);
      Truths.assertEncloses(x.multiply(b), a.multiply(b), accurate - 6, trial);
      Truths.assertEncloses(x.pow(-5), a.pow(-5), accurate - 8, trial);
      Truths.assertEncloses(x.multiply(x).sqrt(), a.abs(), accurate - 6, trial);
    }
  }

  @Test
  void constantsMatchKnownDigits() {
    assertDigits(
        Ball.pi(200),
        "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899");
    assertDigits(
        Ball.of(1, 200).exp(),
        "2.71828182845904523536028747135266249775724709369995957496696762772407663035354759");
    Truths.assertEncloses(
        Ball.of(-100_000, 200).exp().multiply(Ball.of(100_000, 200).exp()),
        BigFraction.ONE,
        190,
        "exp");
  }

  private static void assertDigits(Ball ball, String digits) {
    Truths.assertEncloses(ball.widen(-250), Numbers.parse("digits", digits), 195, digits);
  }

  @Test
  void dividingByABallAroundZeroGivesNothing() {
    assertThat(Ball.ONE.divide(Ball.ONE.widen(1)).isFinite()).isFalse();
    assertThat(Ball.exactly(Double.NaN, 64).isFinite()).isFalse();
  }

  @Test
  void quotientsReduceByTheirRadical() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      BigInteger top =
          new BigInteger(300, random)
              .multiply(BigInteger.valueOf(6).pow(random.nextInt(900)))
              .negate();
      BigInteger bottom = BigInteger.valueOf(90).pow(random.nextInt(500));
      Quotient reduced = new Quotient(top, bottom, BigInteger.valueOf(30)).reduced();
      assertThat(reduced.denominator()).isEqualTo(bottom.divide(top.gcd(bottom)));
      assertThat(reduced.numerator()).isEqualTo(top.divide(top.gcd(bottom)));
    }
  }

  @Test
  void fixedBallsHoldProductsAndStayNarrow() {
    Random random = new Random(5);
    for (int trial = 0; trial < 2000; trial++) {
      BigFraction value = BigFraction.of(1 + random.nextInt(1000), 1001);
      BigFraction factor =
          BigFraction.of(1 + random.nextInt(1000), 777)
              .multiply(BigFraction.of(2).pow(random.nextInt(60) - 20));
      FixedBall.Factor twice =
          FixedBall.Factor.of(Ball.of(factor, 90)).times(FixedBall.Factor.of(Ball.of(value, 100)));
      FixedBall fixed = FixedBall.of(Ball.of(value, 70 + random.nextInt(80)), 120);
      Truths.assertEncloses(
          fixed
              .times(twice)
              .add(fixed)
              .subtract(fixed.times(FixedBall.Factor.of(Ball.ONE.shift(-1))))
              .toBall(120),
          value.multiply(factor).multiply(value).add(value.divide(2)),
          64,
          trial);
    }
  }

  @Test
  void theLogarithmUndoesTheExponential() {
    for (BigFraction x :
        List.of(
            BigFraction.of(1, 3), BigFraction.of(-12_345_678, 7), BigFraction.of(1, 1L << 40))) {
      Truths.assertEncloses(Ball.of(x, 300).exp().log(), x, 240, x);
    }
    assertThat(Ball.ZERO.log().isFinite()).isFalse();
  }
}
