package org.tasep.likelihood;

import org.tasep.arithmetic.Ball;

/**
 * Arithmetic on complex numbers that carry their own error. The numbers are immutable, but an
 * instance serves one thread.
 */
public interface Field<N> {
  /** Returns the bits that one operation keeps. */
  int bits();

  /** Returns about how long one term of a real {@link #dot} takes. Only tunes. */
  double secondsPerTerm();

  N of(Ball real, Ball imaginary);

  default N of(Ball real) {
    return of(real, Ball.ZERO);
  }

  N of(long value);

  N zero();

  N[] zeros(int count);

  /** Returns whether a number is exactly 0, with no error. */
  boolean isZero(N a);

  N add(N a, N b);

  N multiply(N a, N b);

  /** Returns sum + a·b. */
  N addProduct(N sum, N a, N b);

  /** Returns sum + Σ a[i + r]·b[j + r], for r from 0 to count − 1. */
  N dot(N sum, N[] a, int i, N[] b, int j, int count);

  N negate(N a);

  N reciprocal(N a);

  N realPart(N a);

  /** Returns a number whose real part is less sure, by 2^log2. */
  N widen(N a, double log2);

  /** Returns at least log2 of the modulus, with its error. */
  double log2Upper(N a);

  /** Returns log2 of the error, which is infinite if nothing is known. */
  double log2Error(N a);

  /** Returns the real part, with its error. */
  Ball toBall(N a);

  /** Returns a to a power that is not negative. */
  default N power(N a, long exponent) {
    if (exponent <= 1) {
      return exponent == 1 ? a : of(1);
    }
    N root = power(a, exponent / 2);
    N square = multiply(root, root);
    return exponent % 2 == 0 ? square : multiply(square, a);
  }
}
