package org.tasep.arithmetic;

import java.math.BigInteger;

/** Factorials of any size, as balls of one precision. */
public final class Factorials {
  /** Proves nothing, but covers the bits that n^n and e^−n lose. */
  private static final int GUARD_BITS = 140;

  private final int precision;

  /** B_2k/(2k(2k − 1)) from k = 1 on: enough for every n from the precision on. */
  private final Ball[] coefficients;

  public Factorials(int bits) {
    this.precision = bits + GUARD_BITS;
    BigInteger[] tangents = tangentNumbers(precision / 8 + 2);
    this.coefficients = new Ball[tangents.length];
    for (int k = 1; k <= tangents.length; k++) {
      BigInteger below =
          BigInteger.ONE
              .shiftLeft(2 * k)
              .subtract(BigInteger.ONE)
              .multiply(BigInteger.valueOf(k % 2 == 1 ? 2L * k - 1 : 1 - 2L * k));
      coefficients[k - 1] =
          Ball.of(tangents[k - 1], -2L * k, precision).divide(Ball.of(below, 0, precision));
    }
  }

  /** Returns 1, 2, 16, 272, …, by Knuth and Buckholtz's triangle. */
  private static BigInteger[] tangentNumbers(int count) {
    BigInteger[] numbers = new BigInteger[count];
    numbers[0] = BigInteger.ONE;
    for (int k = 1; k < count; k++) {
      numbers[k] = numbers[k - 1].multiply(BigInteger.valueOf(k));
    }
    for (int k = 1; k < count; k++) {
      for (int j = k; j < count; j++) {
        numbers[j] =
            numbers[j - 1]
                .multiply(BigInteger.valueOf((long) j - k))
                .add(numbers[j].multiply(BigInteger.valueOf(j - k + 2L)));
      }
    }
    return numbers;
  }

  /** Returns n!. What Stirling's series leaves out is less than its last term. */
  public Ball of(long n) {
    if (n < precision) {
      Ball product = Ball.of(1, precision);
      for (long k = 2; k <= n; k++) {
        product = product.multiply(Ball.of(k, precision));
      }
      return product;
    }
    Ball whole = Ball.of(n, precision);
    Ball power = Ball.ONE.divide(whole);
    Ball step = power.multiply(power);
    Ball sum = Ball.ZERO;
    Ball term = Ball.ONE;
    for (int k = 0;
        k < coefficients.length && term.log2Upper() > -precision;
        k++, power = power.multiply(step)) {
      term = coefficients[k].multiply(power);
      sum = sum.add(term);
    }
    return whole
        .pow(n)
        .multiply(sum.widen(term.log2Upper()).subtract(whole).exp())
        .multiply(Ball.pi(precision).multiply(whole).shift(1).sqrt());
  }
}
