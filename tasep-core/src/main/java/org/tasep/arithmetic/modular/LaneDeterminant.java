package org.tasep.arithmetic.modular;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;

/**
 * Determinants modulo a prime in each lane, by Crout's elimination without division.
 *
 * <p>An inverse would cost as much as a thousand products. So step s keeps its row and column
 * multiplied by D, the product of the earlier pivots, and weighs the outer product of step k with
 * w_k = −D/(d_0…d_k). The determinant is then the last D over the product of all earlier ones.
 */
public final class LaneDeterminant {
  private final PrimeLanes lanes;
  private final int size;
  private final double[] weights;
  private final double[] factors;
  private final double[] denominator = PrimeLanes.allocate(1);
  private final int[] signs = new int[LANES];

  public LaneDeterminant(PrimeLanes lanes, int size) {
    this.lanes = lanes;
    this.size = size;
    this.weights = PrimeLanes.allocate(size + 1L);
    this.factors = PrimeLanes.allocate(size + 1L);
  }

  /** Eliminates this row-major matrix, which is overwritten. */
  public void eliminate(double[] matrix) {
    Arrays.fill(signs, 1);
    PrimeLanes.fill(weights, 0, 1);
    PrimeLanes.fill(denominator, 0, 1);
    for (int s = 0; s < size; s++) {
      step(matrix, s);
    }
  }

  /** On entry the weights are w_0..w_{s−1} followed by D. */
  private void step(double[] matrix, int s) {
    int diagonal = s * size + s;
    lanes.multiply(factors, matrix, s, size, weights, s);
    PrimeLanes.copy(weights, s, factors, s, 1);
    lanes.dots(matrix, diagonal, size, factors, 0, matrix, s * size, size, 1, s + 1, size - s);
    for (int lane = 0; lane < LANES; lane++) {
      int sign = bringUpPivot(matrix, size, size, s, lane);
      signs[lane] *= sign;
      if (sign == 0) {
        // The lane is singular, and carries on with any pivot.
        matrix[diagonal * LANES + lane] = 1;
      }
    }
    lanes.multiply(factors, matrix, s * size, 1, weights, s);
    lanes.dots(matrix, diagonal + 1, 1, factors, 0, matrix, s + 1, 1, size, s + 1, size - s - 1);
    lanes.scale(denominator, 0, weights, s, denominator, 0, 1);
    lanes.scale(weights, 0, matrix, diagonal, weights, 0, s + 1);
    PrimeLanes.copy(weights, s, weights, s + 1, 1);
    PrimeLanes.fill(weights, s, -1);
  }

  /**
   * Makes entry (s, s) non-zero in one lane, by swapping rows in that lane alone.
   *
   * @return the sign that this gives the determinant, or 0 if no row has a pivot
   */
  static int bringUpPivot(double[] matrix, int size, int width, int s, int lane) {
    for (int row = s; row < size; row++) {
      if (matrix[(row * width + s) * LANES + lane] != 0) {
        for (int column = 0; row > s && column < width; column++) {
          int a = (s * width + column) * LANES + lane;
          int b = (row * width + column) * LANES + lane;
          double held = matrix[a];
          matrix[a] = matrix[b];
          matrix[b] = held;
        }
        return row == s ? 1 : -1;
      }
    }
    return 0;
  }

  /** Returns the numerator of the last determinant in this lane. */
  public long numerator(int lane) {
    return lanes.modulus(lane).of(signs[lane] * lanes.get(weights, size, lane));
  }

  /** Returns its denominator, which is never zero. */
  public long denominator(int lane) {
    return lanes.get(denominator, 0, lane);
  }
}
