package org.tasep.arithmetic.modular;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;
import java.util.Optional;

/** Solves A·X = B modulo a prime in each lane, by Crout's elimination. */
final class LaneSolver {
  private LaneSolver() {}

  /**
   * Overwrites B with X in the row-major matrix [A | B].
   *
   * @return det A in each lane, or nothing if it is zero in some lane
   */
  static Optional<long[]> solve(PrimeLanes lanes, double[] matrix, int size, int width) {
    long[] determinants = new long[LANES];
    Arrays.fill(determinants, 1);
    double[] factors = PrimeLanes.allocate(size + 1L);
    double[] inverse = PrimeLanes.allocate(1);
    for (int s = 0; s < size; s++) {
      int diagonal = s * width + s;
      PrimeLanes.negate(matrix, s, width, factors, 0, s);
      PrimeLanes.fill(factors, s, 1);
      lanes.dots(matrix, diagonal, width, factors, 0, matrix, s * width, width, 1, s + 1, size - s);
      for (int lane = 0; lane < LANES; lane++) {
        int sign = LaneDeterminant.bringUpPivot(matrix, size, width, s, lane);
        if (sign == 0) {
          return Optional.empty();
        }
        Modulus prime = lanes.modulus(lane);
        long pivot = lanes.get(matrix, diagonal, lane);
        determinants[lane] = prime.multiply(determinants[lane], prime.of(sign * pivot));
        lanes.set(inverse, 0, lane, prime.inverse(pivot));
      }
      PrimeLanes.negate(matrix, s * width, 1, factors, 0, s);
      lanes.scale(factors, 0, inverse, 0, factors, 0, s + 1);
      lanes.dots(
          matrix, diagonal + 1, 1, factors, 0, matrix, s + 1, 1, width, s + 1, width - s - 1);
    }
    PrimeLanes.fill(factors, 0, 1);
    for (int row = size - 2; row >= 0; row--) {
      PrimeLanes.negate(matrix, row * width + row + 1, 1, factors, 1, size - row - 1);
      lanes.dots(
          matrix,
          row * width + size,
          1,
          factors,
          0,
          matrix,
          row * width + size,
          1,
          width,
          size - row,
          width - size);
    }
    return Optional.of(determinants);
  }
}
