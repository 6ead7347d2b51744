package org.tasep.arithmetic.modular;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;
import java.util.Optional;

/** The Berlekamp–Massey algorithm without division, with all lanes in step. */
final class LaneRecurrence {
  /** The earlier polynomial is read up to this far before its start, where there are zeros. */
  private static final int PADDING = 2;

  private LaneRecurrence() {}

  /**
   * Returns a multiple of the denominator of the series with these 2·degree terms, if in every lane
   * the shortest recurrence grows by one for each two terms and its polynomial has the full degree.
   */
  static Optional<double[]> denominator(PrimeLanes lanes, double[] terms, int degree) {
    int room = degree + 1 + PADDING;
    double[] polynomials = PrimeLanes.allocate(3L * room);
    int current = PADDING;
    int earlier = current + room;
    int spare = earlier + room;
    PrimeLanes.fill(polynomials, current, 1);
    PrimeLanes.fill(polynomials, earlier, 1);
    // The discrepancy at the last growth, and minus the present one.
    double[] factors = PrimeLanes.allocate(2);
    double[] discrepancy = PrimeLanes.allocate(1);
    PrimeLanes.fill(factors, 0, 1);
    for (int n = 0; n < 2 * degree; n++) {
      boolean grows = n % 2 == 0;
      lanes.dots(discrepancy, 0, 1, polynomials, current, terms, n, 0, -1, (n + 1) / 2 + 1, 1);
      if (grows && PrimeLanes.hasZero(discrepancy, 0)) {
        return Optional.empty();
      }
      PrimeLanes.negate(discrepancy, 0, 1, factors, 1, 1);
      int shift = grows && n > 0 ? 2 : 1;
      int target = grows ? spare : current;
      lanes.dots(
          polynomials,
          target,
          1,
          factors,
          0,
          polynomials,
          current,
          1,
          earlier - shift - current,
          2,
          n / 2 + 2);
      if (grows) {
        spare = earlier;
        earlier = current;
        current = target;
        PrimeLanes.copy(discrepancy, 0, factors, 0, 1);
      }
    }
    return PrimeLanes.hasZero(polynomials, current + degree)
        ? Optional.empty()
        : Optional.of(
            Arrays.copyOfRange(polynomials, current * LANES, (current + degree + 1) * LANES));
  }
}
