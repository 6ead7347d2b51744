package org.tasep.arithmetic.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tasep.arithmetic.lanes.ComplexLanes.LANES;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.simd.KernelChoice;

/** Lanes against balls, and the same bits from both kernels. */
class LaneArithmeticTest {
  private static LaneArithmetic arithmetic(int bits, boolean vectorised) {
    return new LaneArithmetic(bits, KernelChoice.fixed(vectorised));
  }

  /** Returns the real part of a lane, for part 0, or its imaginary part. */
  private static Ball part(ComplexLanes x, int lane, int part) {
    BigInteger digits = BigInteger.ZERO;
    for (int limb = 0; limb < x.length; limb++) {
      digits =
          digits
              .shiftLeft(LaneKernels.LIMB_BITS)
              .add(BigInteger.valueOf((long) x.limbs[(2 * limb + part) * LANES + lane]));
    }
    return Ball.of(digits, LaneKernels.LIMB_BITS * (x.exponent - x.length + 1), 40_000);
  }

  /** Returns numbers of full length, of any size, with lanes a few bits apart. */
  private static ComplexLanes draw(LaneArithmetic arithmetic, SplittableRandom random) {
    int size = random.nextInt(-60, 60);
    return arithmetic.reciprocal(
        arithmetic.near(
            random.doubles(LANES, 1, 2).toArray(),
            random.doubles(LANES, -2, 2).toArray(),
            random.longs(LANES, size, size + 4).toArray()));
  }

  @Test
  void theSumOverLanesKeepsEveryLimb() {
    ComplexLanes x = draw(arithmetic(70, false), new SplittableRandom(3));
    Ball sum = IntStream.range(0, 7).mapToObj(lane -> part(x, lane, 0)).reduce(Ball::add).get();
    assertThat(x.realSum(7).subtract(sum).log2Upper()).isLessThan(sum.log2Mid() - 1000);
  }

  private static ComplexLanes[] draw(
      LaneArithmetic arithmetic, SplittableRandom random, int count) {
    return Stream.generate(() -> draw(arithmetic, random))
        .limit(count)
        .toArray(ComplexLanes[]::new);
  }

  @ParameterizedTest
  @CsvSource({"60,3", "131,700", "132,40", "500,60", "7000,4"})
  void aSumOfProductsIsRightToItsLargestTerm(int bits, int count) {
    LaneArithmetic plain = arithmetic(bits, false);
    SplittableRandom random = new SplittableRandom(bits);
    ComplexLanes[] a = draw(plain, random, count);
    ComplexLanes[] b = draw(plain, random, count);
    ComplexLanes sum = arithmetic(bits, false).dot(a, b);
    assertThat(arithmetic(bits, true).dot(a, b)).usingRecursiveComparison().isEqualTo(sum);
    double largest =
        IntStream.range(0, count)
            .mapToDouble(k -> a[k].log2Largest() + b[k].log2Largest())
            .max()
            .orElseThrow();
    for (int lane = 0; lane < LANES; lane++) {
      Ball real = part(sum, lane, 0);
      Ball imaginary = part(sum, lane, 1);
      for (int k = 0; k < count; k++) {
        real =
            real.subtract(part(a[k], lane, 0).multiply(part(b[k], lane, 0)))
                .add(part(a[k], lane, 1).multiply(part(b[k], lane, 1)));
        imaginary =
            imaginary
                .subtract(part(a[k], lane, 0).multiply(part(b[k], lane, 1)))
                .subtract(part(a[k], lane, 1).multiply(part(b[k], lane, 0)));
      }
      assertThat(Math.max(real.log2Upper(), imaginary.log2Upper()))
          .isLessThan(largest - bits + Log2.of(count * (bits / 44.0 + 2)));
    }
  }

  @Test
  void manyTermsOfTheLargestDigitsStayExact() {
    for (boolean vectorised : new boolean[] {false, true}) {
      LaneArithmetic arithmetic = arithmetic(1000, vectorised);
      Ball value = Ball.of(new BigInteger("7ffffffffff".repeat(10), 16), 0, 4000);
      ComplexLanes x = arithmetic.of(value);
      ComplexLanes[] many = Collections.nCopies(5000, x).toArray(new ComplexLanes[0]);
      assertThat(
              part(arithmetic.dot(many, many), 3, 0)
                  .subtract(value.multiply(value).multiply(Ball.of(5000, 64)))
                  .isZero())
          .isTrue();
    }
  }

  @Test
  void theLastLaneShowsASumThatCancelsExactly() {
    LaneArithmetic arithmetic = arithmetic(100, true);
    ComplexLanes one = arithmetic.one();
    ComplexLanes lost = arithmetic.plus(one).plus(arithmetic.of(Ball.ONE.shift(-300))).result();
    ComplexLanes difference = arithmetic.subtract(lost, one);
    assertThat(part(difference, 0, 0).isZero()).isTrue();
    assertThat(difference.log2Distance(LANES - 2, LANES - 1)).isBetween(-100.0 - 45, -100.0 + 3);
  }

  @Test
  void lanesFarApartKeepTheirDigitsWithOwnExponents() {
    LaneArithmetic arithmetic = arithmetic(200, true);
    double[] reals = {1, 1.5, 2, 3, 0.5, 0.25, 3.5, 1.25};
    ComplexLanes x = arithmetic.near(reals, new double[LANES], new long[LANES]);
    ScaledLanes power = ScaledLanes.exp(arithmetic, x)[0].pow(arithmetic, -100_000);
    for (int lane = 0; lane < LANES; lane++) {
      Ball truth = Ball.exactly(-100_000 * reals[lane], 300).exp();
      assertThat(
              part(power.mantissa(), lane, 0)
                  .shift(power.scales()[lane])
                  .subtract(truth)
                  .log2Upper())
          .isLessThan(truth.log2Mid() - 160);
    }
  }

  @Test
  void factorsSolveAndGiveTheDeterminant() {
    LaneArithmetic arithmetic = arithmetic(150, true);
    long[][] entries = {{0, 2, 1}, {3, 1, 4}, {5, 9, 2}};
    ComplexLanes[][] matrix = new ComplexLanes[3][];
    Arrays.setAll(
        matrix,
        row ->
            Arrays.stream(entries[row])
                .mapToObj(entry -> arithmetic.plus(arithmetic.of(entry)).result())
                .toArray(ComplexLanes[]::new));
    LaneFactors factors = new LaneFactors(arithmetic, matrix);
    assertThat(
            part(factors.determinant().shared(arithmetic), 0, 0)
                .subtract(Ball.of(50, 64))
                .log2Upper())
        .isLessThan(-135);
    assertThat(
            part(factors.inverse()[0][0], 7, 0)
                .subtract(Ball.of(BigFraction.of(-34, 50), 200))
                .log2Upper())
        .isLessThan(-135);
    assertThatThrownBy(() -> arithmetic.reciprocal(ComplexLanes.ZERO))
        .isInstanceOf(ZeroDivisorException.class);
  }
}
