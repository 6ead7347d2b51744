package org.tasep.likelihood;

import java.util.Arrays;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/** Complex numbers as two balls, whose errors are proven. */
public record BallField(int bits) implements Field<BallField.Complex> {
  private static final Complex ZERO = new Complex(Ball.ZERO, Ball.ZERO);

  /** A rectangle of the complex plane. */
  public record Complex(Ball real, Ball imaginary) {}

  @Override
  public double secondsPerTerm() {
    return 3e-7 + 4e-13 * bits * bits;
  }

  @Override
  public Complex of(Ball real, Ball imaginary) {
    return new Complex(real.withPrecision(bits), imaginary.withPrecision(bits));
  }

  @Override
  public Complex of(long value) {
    return new Complex(Ball.of(value, bits), Ball.ZERO);
  }

  @Override
  public Complex zero() {
    return ZERO;
  }

  @Override
  public Complex[] zeros(int count) {
    Complex[] zeros = new Complex[count];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }

  @Override
  public boolean isZero(Complex a) {
    return a.real.isZero() && a.imaginary.isZero();
  }

  @Override
  public Complex add(Complex a, Complex b) {
    return new Complex(plus(a.real, b.real), plus(a.imaginary, b.imaginary));
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return new Complex(
        plus(a.real.multiply(b.real), a.imaginary.multiply(b.imaginary).negate()),
        plus(a.real.multiply(b.imaginary), a.imaginary.multiply(b.real)));
  }

  private static Ball plus(Ball a, Ball b) {
    return b.isZero() ? a : a.add(b);
  }

  @Override
  public Complex addProduct(Complex sum, Complex a, Complex b) {
    return isZero(a) || isZero(b) ? sum : add(sum, multiply(a, b));
  }

  @Override
  public Complex dot(Complex sum, Complex[] a, int i, Complex[] b, int j, int count) {
    Complex total = sum;
    for (int r = 0; r < count; r++) {
      total = addProduct(total, a[i + r], b[j + r]);
    }
    return total;
  }

  @Override
  public Complex negate(Complex a) {
    return new Complex(a.real.negate(), a.imaginary.negate());
  }

  @Override
  public Complex reciprocal(Complex a) {
    if (a.imaginary.isZero()) {
      return new Complex(Ball.of(1, bits).divide(a.real), Ball.ZERO);
    }
    Ball norm = a.real.multiply(a.real).add(a.imaginary.multiply(a.imaginary));
    return new Complex(a.real.divide(norm), a.imaginary.divide(norm).negate());
  }

  @Override
  public Complex realPart(Complex a) {
    return new Complex(a.real, Ball.ZERO);
  }

  @Override
  public Complex widen(Complex a, double log2) {
    return new Complex(a.real.widen(log2), a.imaginary);
  }

  @Override
  public double log2Upper(Complex a) {
    return Log2.sum(a.real.log2Upper(), a.imaginary.log2Upper());
  }

  @Override
  public double log2Error(Complex a) {
    return Log2.sum(a.real.log2Radius(), a.imaginary.log2Radius());
  }

  @Override
  public Ball toBall(Complex a) {
    return a.real;
  }

  /** Returns e^(iπ/n) for n ≥ 2, by a Taylor series whose rest is below twice its last term. */
  Complex halfTurnOver(int n) {
    Complex angle = of(Ball.ZERO, Ball.pi(bits).divide(Ball.of(n, bits)));
    Complex term = of(1);
    Complex sum = term;
    for (int k = 1; k < 4 || log2Upper(term) > -bits; k++) {
      term = multiply(multiply(term, angle), reciprocal(of(k)));
      sum = add(sum, term);
    }
    double rest = log2Upper(term) + 1;
    return new Complex(sum.real.widen(rest), sum.imaginary.widen(rest));
  }
}
