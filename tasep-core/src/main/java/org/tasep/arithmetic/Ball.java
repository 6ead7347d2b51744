package org.tasep.arithmetic;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A real number known to lie within (mid ± radius)·2^exponent.
 *
 * <p>Every operation returns a ball that contains the true result for all points of its arguments.
 * Midpoints are cut to the larger precision of the arguments. The radius is a double that is only
 * ever rounded up; bits of the midpoint far below it are dropped, so it cannot overflow.
 */
public final class Ball {
  public static final Ball ZERO = new Ball(BigInteger.ZERO, 0, 0, 64);
  public static final Ball ONE = new Ball(BigInteger.ONE, 0, 0, 64);

  /** The ball that contains every number. */
  public static final Ball UNKNOWN = new Ball(BigInteger.ZERO, 0, Double.POSITIVE_INFINITY, 64);

  private static final int RADIUS_BITS = 30;

  /** Covers the rounding of the few double operations that make one radius. */
  private static final double ROUND_UP = 1 + 0x1p-48;

  private final BigInteger mid;
  private final long exponent;
  private final double radius;
  private final int precision;

  private Ball(BigInteger mid, long exponent, double radius, int precision) {
    this.mid = mid;
    this.exponent = exponent;
    this.radius = radius;
    this.precision = precision;
  }

  /** Returns the ball around mid·2^exponent, exact if mid fits the precision. */
  public static Ball of(BigInteger mid, long exponent, int precision) {
    return new Ball(mid, exponent, 0, precision).dropping(mid.bitLength() - precision);
  }

  public static Ball of(long value, int precision) {
    return of(BigInteger.valueOf(value), 0, precision);
  }

  public static Ball of(BigFraction value, int precision) {
    return of(value.getNumerator(), 0, precision).divide(of(value.getDenominator(), 0, precision));
  }

  /** Returns the exact value of a double, or the unknown ball if that is not finite. */
  public static Ball exactly(double value, int precision) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    int exponent = Math.getExponent(value) - 52;
    return of(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent, precision);
  }

  /** Returns the ring operations at this precision. */
  public static Algebra<Ball> algebra(int precision) {
    return new Algebra<>() {
      @Override
      public Ball of(BigFraction value) {
        return Ball.of(value, precision);
      }

      @Override
      public Ball add(Ball a, Ball b) {
        return a.add(b);
      }

      @Override
      public Ball multiply(Ball a, Ball b) {
        return a.multiply(b);
      }
    };
  }

  public BigInteger mantissa() {
    return mid;
  }

  public long exponent() {
    return exponent;
  }

  public Ball withPrecision(int bits) {
    return new Ball(mid, exponent, radius, bits).dropping(mid.bitLength() - bits);
  }

  /** Returns the midpoint as an exact ball. */
  public Ball midpoint() {
    return new Ball(mid, exponent, 0, precision);
  }

  /** Returns whether this is exactly zero, with no radius. */
  public boolean isZero() {
    return radius == 0 && mid.signum() == 0;
  }

  public boolean isFinite() {
    return radius < Double.POSITIVE_INFINITY;
  }

  /** Returns the sign that all points share, or 0 if the ball contains zero. */
  public int sign() {
    return Math.abs(mid.doubleValue()) > radius * ROUND_UP ? mid.signum() : 0;
  }

  /** Returns at least log2 of the radius. */
  public double log2Radius() {
    return radius == 0 ? Log2.ZERO : outward(Log2.of(radius) + exponent);
  }

  /** Returns log2 of the absolute midpoint, to rounding. */
  public double log2Mid() {
    return Log2.of(mid) + exponent;
  }

  /** Returns at least log2 of the largest absolute value in the ball. */
  public double log2Upper() {
    return Log2.sum(mid.signum() == 0 ? Log2.ZERO : outward(log2Mid()), log2Radius());
  }

  /** Returns about how many leading bits of the midpoint are right. */
  public double accurateBits() {
    return radius == 0 ? Double.POSITIVE_INFINITY : log2Mid() - log2Radius();
  }

  /** Returns the midpoint, to rounding, or zero or infinity outside the range of a double. */
  public double doubleValue() {
    int dropped = Math.max(0, mid.bitLength() - 62);
    return scalb(mid.shiftRight(dropped).doubleValue(), exponent + dropped);
  }

  /** Returns this ball with 2^log2 added to its radius. */
  public Ball widen(double log2) {
    if (log2 == Log2.ZERO) {
      return this;
    }
    if (!(log2 < 0x1p60)) {
      return UNKNOWN;
    }
    double bounded = Math.max(log2, -0x1p60);
    double whole = Math.floor(bounded);
    double fraction = Math.exp((bounded - whole) * Log2.LN_2) * ROUND_UP;
    return add(new Ball(BigInteger.ZERO, (long) whole, fraction, precision));
  }

  /**
   * Returns this value as checked by an independent, less accurate evaluation of it. Four times the
   * distance between their midpoints is added to the radius. This is what "checked" means.
   */
  public Ball checkedBy(Ball other) {
    return other.isFinite() ? widen(log2Disagreement(other)) : UNKNOWN;
  }

  /** Returns log2 of what {@link #checkedBy} adds. */
  public double log2Disagreement(Ball other) {
    return midpoint().subtract(other.midpoint()).log2Upper() + 2;
  }

  public Ball negate() {
    return new Ball(mid.negate(), exponent, radius, precision);
  }

  /** Returns this times 2^bits. */
  public Ball shift(long bits) {
    return new Ball(mid, exponent + bits, radius, precision);
  }

  public Ball add(Ball other) {
    if (!isFinite() || !other.isFinite()) {
      return UNKNOWN;
    }
    int bits = Math.max(precision, other.precision);
    if (isZero() || other.isZero()) {
      return (isZero() ? other : this).withPrecision(bits);
    }
    long unit = Math.max(Math.min(exponent, other.exponent), Math.max(top(), other.top()) - bits);
    unit = Math.max(unit, Math.max(lowestUsefulBit(), other.lowestUsefulBit()));
    Ball a = dropping(unit - exponent);
    Ball b = other.dropping(unit - other.exponent);
    int liftA = (int) Math.min(a.exponent - unit, Integer.MAX_VALUE);
    int liftB = (int) Math.min(b.exponent - unit, Integer.MAX_VALUE);
    double sum = (Math.scalb(a.radius, liftA) + Math.scalb(b.radius, liftB)) * ROUND_UP;
    return new Ball(a.mid.shiftLeft(liftA).add(b.mid.shiftLeft(liftB)), unit, sum, bits);
  }

  public Ball subtract(Ball other) {
    return add(other.negate());
  }

  /** Returns the product, with radius |a|·rb + |b|·ra + ra·rb. */
  public Ball multiply(Ball other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    if (!isFinite() || !other.isFinite()) {
      return UNKNOWN;
    }
    int bits = Math.max(precision, other.precision);
    BigInteger product = mid.multiply(other.mid);
    long dropped = Math.max(0, product.bitLength() - bits);
    if (radius > 0) {
      dropped = Math.max(dropped, lowestUsefulBit() - exponent + other.top() - other.exponent);
    }
    if (other.radius > 0) {
      dropped = Math.max(dropped, other.lowestUsefulBit() - other.exponent + top() - exponent);
    }
    double spread =
        scaledProduct(mid, other.radius, dropped)
            + scaledProduct(other.mid, radius, dropped)
            + scaledProduct(BigInteger.ONE, radius * other.radius, dropped);
    Ball cut = new Ball(product, exponent + other.exponent, 0, bits).dropping(dropped);
    return new Ball(cut.mid, cut.exponent, (cut.radius + spread) * ROUND_UP, bits);
  }

  /** Returns this times a/b, in time linear in the precision when a and b are short. */
  public Ball multiply(BigFraction factor) {
    return multiply(of(factor.getNumerator(), 0, precision))
        .divide(of(factor.getDenominator(), 0, precision));
  }

  /** Returns the quotient, whose radius is at most (ra + |a/b|·rb)/(|b| − rb). */
  public Ball divide(Ball other) {
    if (!isFinite() || other.sign() == 0 || other.accurateBits() < 1.1) {
      return UNKNOWN;
    }
    int bits = Math.max(precision, other.precision);
    if (other.radius == 0 && other.mid.abs().bitCount() == 1) {
      Ball signed = other.mid.signum() < 0 ? negate() : this;
      return signed.withPrecision(bits).shift(-other.exponent - other.mid.getLowestSetBit());
    }
    int lift = Math.max(0, bits + other.mid.bitLength() - mid.bitLength());
    BigInteger[] division = mid.shiftLeft(lift).divideAndRemainder(other.mid);
    Ball quotient =
        new Ball(
            division[0], exponent - other.exponent - lift, division[1].signum() == 0 ? 0 : 1, bits);
    if (radius == 0 && other.radius == 0) {
      return quotient;
    }
    double spread = Log2.sum(log2Radius(), Log2.product(quotient.log2Upper(), other.log2Radius()));
    // For x = rb/|b| up to 1/2, −log2(1 − x) is at most 2x.
    double narrowing = other.radius == 0 ? 0 : Math.pow(2, 1.01 - other.accurateBits());
    return quotient.widen(outward(spread - other.log2Mid() + narrowing));
  }

  /** Returns this to an integer power; 0^0 is 1. */
  public Ball pow(long power) {
    if (power < 0) {
      return ONE.divide(pow(-power));
    }
    Ball result = of(1, precision);
    for (int bit = 63 - Long.numberOfLeadingZeros(power); bit >= 0; bit--) {
      result = result.multiply(result);
      if ((power >> bit & 1) != 0) {
        result = result.multiply(this);
      }
    }
    return result;
  }

  /** Returns the square root of a positive ball, using |√x − √m| ≤ |x − m|/√m. */
  public Ball sqrt() {
    if (sign() <= 0) {
      return UNKNOWN;
    }
    int lift = 2 * precision + (int) (exponent & 1);
    Ball root = new Ball(mid.shiftLeft(lift).sqrt(), (exponent - lift) / 2, 1, precision);
    return root.widen(radius == 0 ? Log2.ZERO : outward(log2Radius() - log2Mid() / 2));
  }

  /** Returns e^this: a Taylor series at |x| ≤ 2^-8, whose rest is below its last term, squared. */
  public Ball exp() {
    if (isZero() || !isFinite()) {
      return isZero() ? of(1, precision) : UNKNOWN;
    }
    int squarings = (int) Math.max(0, Math.ceil(log2Upper()) + 8);
    int bits = precision + squarings + 16;
    Ball small = withPrecision(bits).shift(-squarings);
    Ball term = of(1, bits);
    Ball sum = term;
    for (int k = 1; term.log2Upper() > -bits; k++) {
      term = term.multiply(small).divide(of(k, bits));
      sum = sum.add(term);
    }
    sum = sum.widen(term.log2Upper());
    for (int k = 0; k < squarings; k++) {
      sum = sum.multiply(sum);
    }
    return sum.withPrecision(precision);
  }

  /**
   * Returns the logarithm of a positive ball. With y near it and r = this·e^−y − 1, it is within r²
   * of y + r.
   */
  public Ball log() {
    if (sign() <= 0) {
      return UNKNOWN;
    }
    int bits = precision + Long.SIZE;
    Ball y = exactly(log2Mid() * Log2.LN_2, bits);
    for (int pass = 0; ; pass++) {
      Ball rest = withPrecision(bits).multiply(y.negate().exp()).subtract(ONE);
      if (!(rest.log2Upper() < -1)) {
        return UNKNOWN;
      }
      if (rest.sign() == 0 || 2 * rest.log2Upper() < rest.log2Radius() || pass == Integer.SIZE) {
        return y.add(rest).widen(2 * rest.log2Upper()).withPrecision(precision);
      }
      y = y.add(rest).midpoint();
    }
  }

  /** Returns π by Machin's formula, 16·arccot 5 − 4·arccot 239. */
  public static Ball pi(int precision) {
    return arccot(5, precision + 16).shift(4).subtract(arccot(239, precision + 16).shift(2));
  }

  private static Ball arccot(int x, int bits) {
    Ball power = ONE.divide(of(x, bits));
    Ball sum = ZERO;
    for (int k = 1; power.log2Upper() > -bits; k += 2) {
      sum = sum.add(power.divide(of(k, bits)));
      power = power.divide(of(-(long) x * x, bits));
    }
    return sum.widen(power.log2Upper());
  }

  /** Returns the position just above the highest bit of the midpoint or the radius. */
  private long top() {
    return exponent + Math.max(mid.bitLength(), radius == 0 ? 0 : Math.getExponent(radius) + 1);
  }

  private long lowestUsefulBit() {
    return radius == 0 ? Long.MIN_VALUE : exponent + Math.getExponent(radius) - RADIUS_BITS;
  }

  /** Moves the lowest bits of the midpoint into the radius. */
  private Ball dropping(long bits) {
    if (bits <= 0) {
      return this;
    }
    double lost = mid.signum() != 0 && mid.getLowestSetBit() < bits ? 1 : 0;
    return new Ball(
        mid.shiftRight((int) Math.min(bits, Integer.MAX_VALUE)),
        exponent + bits,
        (scaledProduct(BigInteger.ONE, radius, bits) + lost) * ROUND_UP,
        precision);
  }

  /** Returns |x|·factor·2^-bits, too small by at most the rounding of two doubles. */
  private static double scaledProduct(BigInteger x, double factor, long bits) {
    if (factor == 0 || x.signum() == 0) {
      return 0;
    }
    int dropped = Math.max(0, x.bitLength() - 62);
    double top = Math.abs((double) x.shiftRight(dropped).longValue());
    return Math.max(scalb(top * factor, dropped - bits), 0x1p-200);
  }

  private static double scalb(double x, long bits) {
    return Math.scalb(x, (int) Math.max(-4000, Math.min(4000, bits)));
  }

  private static double outward(double log2) {
    return log2 == Log2.ZERO ? log2 : log2 + 1e-9 + Math.abs(log2) * 1e-14;
  }

  @Override
  public String toString() {
    return "(" + mid + " +- " + radius + ")*2^" + exponent;
  }
}
