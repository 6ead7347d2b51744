package org.tasep.arithmetic;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Cheap one-sided bounds on base-2 logarithms, in which magnitudes and radii are held.
 *
 * <p>Zero is {@link #ZERO}. Each table entry is moved outward by {@code SLACK}, which covers the
 * rounding of the table and of the few additions that a caller makes with a result.
 */
public final class Log2 {
  public static final double ZERO = Double.NEGATIVE_INFINITY;
  public static final double LN_2 = 0.6931471805599453;
  public static final double OF_TEN = 3.321928094887362;

  private static final double SLACK = 1e-5;
  private static final int MANTISSA_BITS = 8;
  private static final int STEPS_PER_BIT = 16;
  private static final int NEGLIGIBLE_BITS = 20;
  private static final double[] MANTISSA = new double[(1 << MANTISSA_BITS) + 1];
  private static final double[] SUM = new double[NEGLIGIBLE_BITS * STEPS_PER_BIT + 1];

  static {
    for (int i = 0; i < MANTISSA.length; i++) {
      MANTISSA[i] = of(1 + Math.scalb((double) i, -MANTISSA_BITS));
    }
    for (int i = 0; i < SUM.length; i++) {
      SUM[i] = of(1 + Math.exp(-LN_2 * i / STEPS_PER_BIT)) + SLACK;
    }
  }

  private Log2() {}

  /** Returns log2 x to rounding. */
  public static double of(double x) {
    return Math.log(x) / LN_2;
  }

  /** Returns log2 |x| to about 1e-15 of its size. */
  public static double of(BigInteger x) {
    int dropped = Math.max(0, x.bitLength() - 62);
    return of(Math.abs(x.shiftRight(dropped).doubleValue())) + dropped;
  }

  /** Returns log2 |x| to about 1e-15 of the logarithms of its two parts. */
  public static double of(BigFraction x) {
    return of(x.getNumerator()) - of(x.getDenominator());
  }

  /** Returns at least log2 x, and at most 0.006 more, for x that is zero or a normal double. */
  public static double upper(double x) {
    if (x == 0) {
      return ZERO;
    }
    if (!(x < Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    int top = (int) (Double.doubleToRawLongBits(x) >>> (52 - MANTISSA_BITS));
    return Math.getExponent(x) + MANTISSA[(top & ((1 << MANTISSA_BITS) - 1)) + 1] + SLACK;
  }

  /** Turns a result of {@link #upper} into a lower bound on the same logarithm. */
  public static double lowerFromUpper(double upper) {
    return upper - 0.0075;
  }

  /** Returns at least log2(2^a + 2^b). */
  public static double sum(double a, double b) {
    double high = a > b ? a : b;
    double distance = Math.abs(a - b);
    if (distance < NEGLIGIBLE_BITS) {
      return high + SUM[(int) (distance * STEPS_PER_BIT)];
    }
    return Double.isNaN(a) || Double.isNaN(b) ? Double.POSITIVE_INFINITY : high + 2 * SLACK;
  }

  /** Returns a + b, the logarithm of a product, where zero times anything is zero. */
  public static double product(double a, double b) {
    return a == ZERO || b == ZERO ? ZERO : a + b;
  }
}
