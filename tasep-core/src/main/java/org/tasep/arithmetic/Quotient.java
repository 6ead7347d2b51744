package org.tasep.arithmetic;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An exact fraction that is reduced only on request.
 *
 * <p>A general gcd of two numbers with 100,000 digits takes seconds. Our denominators are high
 * powers of a short number, the radical, so common factors can be found from remainders by it.
 *
 * @param radical a short number that has every prime factor of the denominator
 */
public record Quotient(BigInteger numerator, BigInteger denominator, BigInteger radical) {
  public static final Algebra<Quotient> ALGEBRA =
      new Algebra<>() {
        @Override
        public Quotient of(BigFraction value) {
          return Quotient.of(value);
        }

        @Override
        public Quotient add(Quotient a, Quotient b) {
          return a.add(b);
        }

        @Override
        public Quotient multiply(Quotient a, Quotient b) {
          return new Quotient(
              a.numerator.multiply(b.numerator),
              a.denominator.multiply(b.denominator),
              lcm(a.radical, b.radical));
        }
      };

  public static Quotient of(BigFraction value) {
    return of(value.getNumerator(), value.getDenominator());
  }

  /** Returns a fraction whose denominator has no known short radical. */
  public static Quotient of(BigInteger numerator, BigInteger denominator) {
    BigInteger positive = denominator.abs();
    return new Quotient(
        denominator.signum() < 0 ? numerator.negate() : numerator, positive, positive);
  }

  /** Returns the least common multiple of two positive numbers. */
  public static BigInteger lcm(BigInteger a, BigInteger b) {
    return a.equals(b) ? a : a.divide(a.gcd(b)).multiply(b);
  }

  private Quotient add(Quotient other) {
    if (denominator.compareTo(other.denominator) < 0) {
      return other.add(this);
    }
    BigInteger both = lcm(radical, other.radical);
    BigInteger[] ratio = denominator.divideAndRemainder(other.denominator);
    if (ratio[1].signum() == 0) {
      return new Quotient(numerator.add(other.numerator.multiply(ratio[0])), denominator, both);
    }
    return new Quotient(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator),
        both);
  }

  /** Returns the same number in lowest terms. */
  public Quotient reduced() {
    if (numerator.signum() == 0) {
      return of(BigFraction.ZERO);
    }
    BigInteger top = numerator;
    BigInteger bottom = denominator;
    // The probe holds every prime that may still be common. Squaring it strips high powers fast.
    BigInteger probe = radical;
    while (true) {
      BigInteger common = top.mod(probe).gcd(probe);
      common = bottom.mod(common).gcd(common);
      if (common.equals(BigInteger.ONE)) {
        return new Quotient(top, bottom, radical);
      }
      top = top.divide(common);
      bottom = bottom.divide(common);
      probe = common.bitLength() < 2048 ? common.multiply(common) : common;
    }
  }

  public Ball toBall(int precision) {
    return Ball.of(numerator, 0, precision).divide(Ball.of(denominator, 0, precision));
  }
}
