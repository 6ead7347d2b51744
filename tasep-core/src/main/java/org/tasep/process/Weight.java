package org.tasep.process;

import java.math.BigInteger;

/**
 * The weight of the k-th term of a sum: a + b·k + c·k(k − 1)/2. So a, b and c are its differences
 * at 0.
 */
public record Weight(long a, long b, long c) {
  public static Weight constant(long value) {
    return new Weight(value, 0, 0);
  }

  /** Returns the weight that starts with these three values. */
  public static Weight through(long first, long second, long third) {
    return new Weight(first, second - first, third - 2 * second + first);
  }

  public boolean isConstant() {
    return b == 0 && c == 0;
  }

  public long at(long k) {
    return Math.addExact(
        a, Math.multiplyExact(k, Math.addExact(2 * b, Math.multiplyExact(c, k - 1))) / 2);
  }

  /** Returns the weight of the terms from the k-th on. */
  public Weight from(long k) {
    return isConstant() ? this : new Weight(at(k), b + c * k, c);
  }

  /** Returns the sum over the first so many terms. */
  public BigInteger total(long count) {
    BigInteger total = BigInteger.ZERO;
    BigInteger binomial = BigInteger.ONE;
    long[] differences = {a, b, c};
    for (int order = 0; order < differences.length; order++) {
      binomial =
          binomial
              .multiply(BigInteger.valueOf(count - order))
              .divide(BigInteger.valueOf(order + 1L));
      total = total.add(binomial.multiply(BigInteger.valueOf(differences[order])));
    }
    return total;
  }
}
