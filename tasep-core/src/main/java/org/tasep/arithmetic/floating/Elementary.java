package org.tasep.arithmetic.floating;

import static org.tasep.arithmetic.simd.Kernels.LIMB_BITS;

import java.util.Arrays;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/** Functions of complex balls that are built from their sums and products. */
final class Elementary {
  /** The bits that a quotient of doubles has right. */
  private static final int DOUBLE_BITS = 50;

  private Elementary() {}

  /** Returns 1/x by Newton's method: with r = 1 − x·y and |r| ≤ 1/2, it is y + y·r ± 2|y||r|². */
  static ComplexVector reciprocal(ComplexVector x) {
    Precision precision = x.precision;
    ComplexVector guess;
    if (precision.bits() > 2 * DOUBLE_BITS + 10) {
      guess =
          x.midpointAt(precision.withBits(precision.bits() / 2.0 + 4))
              .reciprocal()
              .midpointAt(precision);
    } else {
      guess = roughReciprocal(x);
    }
    ComplexVector residual = ComplexVector.ones(precision, x.size()).subtract(x.multiply(guess));
    ComplexVector better = guess.add(guess.multiply(residual));
    for (int i = 0; i < x.size(); i++) {
      double r = residual.log2Upper(i);
      better.radius[i] =
          r <= -1
              ? Log2.sum(better.radius[i], guess.modulus[i] + 2 * r + 1)
              : Double.POSITIVE_INFINITY;
    }
    return better;
  }

  private static ComplexVector roughReciprocal(ComplexVector x) {
    double[] real = new double[x.size()];
    double[] imaginary = new double[x.size()];
    long[] scale = new long[x.size()];
    for (int i = 0; i < x.size(); i++) {
      double re = x.modulus[i] == Log2.ZERO ? 1 : x.real(i, x.exponent[i]);
      double im = x.imaginary(i, x.exponent[i]);
      real[i] = re / (re * re + im * im);
      imaginary[i] = -im / (re * re + im * im);
      scale[i] = -x.exponent[i];
    }
    return ComplexVector.near(x.precision, real, imaginary, scale);
  }

  /** Returns e^x: a Taylor series at |x| ≤ 2^-4, whose rest is below its last term, squared. */
  static ComplexVector exp(ComplexVector x) {
    Precision precision = x.precision;
    double largest = Log2.ZERO;
    for (int i = 0; i < x.size(); i++) {
      largest = Math.max(largest, x.log2Upper(i));
    }
    if (largest > Log2.of(ComplexVector.LARGEST_EXPONENT)) {
      ComplexVector unknown = new ComplexVector(precision, x.size());
      Arrays.fill(unknown.radius, Double.POSITIVE_INFINITY);
      return unknown;
    }
    int squarings = (int) Math.max(0, Math.ceil(largest) + 4);
    ComplexVector small = x.shift(-squarings);
    ComplexVector term = ComplexVector.ones(precision, x.size());
    ComplexVector sum = term;
    double bound = 0;
    for (int k = 1; bound > -precision.bits(); k++) {
      ComplexVector inverse =
          ComplexVector.of(precision, Ball.ONE.divide(Ball.of(k, precision.bits() + LIMB_BITS)));
      term = term.multiply(small).multiply(inverse.repeat(0, x.size()));
      sum = sum.add(term);
      bound += largest - squarings - Log2.of(k);
    }
    double[] rest = new double[x.size()];
    Arrays.fill(rest, bound);
    return sum.widen(rest).pow(1L << squarings);
  }
}
