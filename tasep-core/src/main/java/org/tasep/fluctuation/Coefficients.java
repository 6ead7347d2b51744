package org.tasep.fluctuation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Cancellation;

/**
 * The coefficients of the two series from which the cumulants follow (docs/mathematics.md,
 * "Cumulants"). Element n − 1 belongs to x^n, and x may have any scale.
 *
 * @param tilt a_n, with t = −Σ a_n·x^n/n
 * @param growth e_n, with E = −Σ e_n·x^n/n
 */
record Coefficients<N>(List<N> tilt, List<N> growth) {
  /**
   * Returns the k-th derivatives of E by t at 0, each times a_1^(2k), without a division.
   *
   * <p>With x = a_1·X and τ = −t/a_1², both τ and −E are series in X^n/n! with the coefficients (n
   * − 1)!·a_n·a_1^(n−2) and (n − 1)!·e_n·a_1^n. Faà di Bruno's formula is then a triangular system,
   * whose entries are Bell polynomials and whose diagonal is 1.
   */
  List<N> scaledCumulants(Algebra<N> algebra) {
    int order = tilt.size();
    List<N> inner = new ArrayList<>(List.of(algebra.of(1)));
    List<N> outer = new ArrayList<>();
    N factor = algebra.of(1);
    for (int n = 1; n <= order; n++) {
      // This is (n − 1)!·a_1^(n−1).
      outer.add(algebra.multiply(algebra.multiply(factor, tilt.get(0)), growth.get(n - 1)));
      factor = algebra.times(BigInteger.valueOf(n), factor);
      if (n < order) {
        inner.add(algebra.multiply(factor, tilt.get(n)));
      }
      factor = algebra.multiply(factor, tilt.get(0));
    }
    List<N> cumulants = new ArrayList<>();
    List<N> bell = inner;
    for (int k = 1; k <= order; k++) {
      N own = outer.get(k - 1);
      cumulants.add(k % 2 == 1 ? own : algebra.times(BigInteger.ONE.negate(), own));
      for (int n = k + 1; n <= order; n++) {
        outer.set(
            n - 1, algebra.subtract(outer.get(n - 1), algebra.multiply(own, bell.get(n - k))));
      }
      bell = next(algebra, inner, bell, k);
    }
    return cumulants;
  }

  /** Takes B(n, k) for n from k on, and returns B(n, k + 1) for n from k + 1 on. */
  private static <N> List<N> next(Algebra<N> algebra, List<N> inner, List<N> bell, int k) {
    List<N> next = new ArrayList<>();
    for (int n = k + 1; n <= inner.size(); n++) {
      Cancellation.check();
      N sum = algebra.of(0);
      BigInteger binomial = BigInteger.ONE;
      for (int i = 1; i <= n - k; i++) {
        sum =
            algebra.add(
                sum,
                algebra.multiply(algebra.times(binomial, inner.get(i - 1)), bell.get(n - i - k)));
        binomial =
            binomial.multiply(BigInteger.valueOf((long) n - i)).divide(BigInteger.valueOf(i));
      }
      next.add(sum);
    }
    return next;
  }
}
