package org.tasep.arithmetic.modular;

import org.tasep.arithmetic.Cancellation;

/** Polynomials modulo a prime from their values at the integers FIRST_NODE, FIRST_NODE + 1, …. */
public final class Interpolation {
  /** The nodes start here, which keeps them away from 0 and 1. */
  public static final int FIRST_NODE = 2;

  private Interpolation() {}

  /**
   * Turns values on a grid into coefficients, in place, by Newton's differences along each axis.
   * The first axis varies fastest.
   */
  public static void toCoefficients(Modulus prime, long[] grid, int[] sizes) {
    int stride = 1;
    for (int size : sizes) {
      long[] inverses = prime.inverses(size);
      long[] line = new long[size];
      for (int index = 0; index < grid.length / size; index++) {
        int first = index % stride + index / stride * stride * size;
        for (int k = 0; k < size; k++) {
          line[k] = grid[first + k * stride];
        }
        interpolate(prime, line, inverses);
        for (int k = 0; k < size; k++) {
          grid[first + k * stride] = line[k];
        }
      }
      stride *= size;
    }
  }

  private static void interpolate(Modulus prime, long[] line, long[] inverses) {
    for (int order = 1; order < line.length; order++) {
      Cancellation.check();
      for (int k = line.length - 1; k >= order; k--) {
        line[k] = prime.multiply(prime.subtract(line[k], line[k - 1]), inverses[order]);
      }
    }
    for (int node = line.length - 2; node >= 0; node--) {
      for (int k = node; k < line.length - 1; k++) {
        line[k] = prime.subtract(line[k], prime.multiply(line[k + 1], FIRST_NODE + node));
      }
    }
  }

  /** Returns the value at 1, from the fact that the n-th difference of degree n − 1 is zero. */
  public static long valueAtOne(Modulus prime, long[] values) {
    int n = values.length;
    long[] inverses = prime.inverses(n);
    long binomial = 1;
    long sum = 0;
    for (int k = 1; k <= n; k++) {
      binomial = prime.multiply(prime.multiply(binomial, n - k + 1), inverses[k]);
      long term = prime.multiply(binomial, values[k - 1]);
      sum = k % 2 == 1 ? prime.add(sum, term) : prime.subtract(sum, term);
    }
    return sum;
  }
}
