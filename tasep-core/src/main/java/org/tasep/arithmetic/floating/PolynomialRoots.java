package org.tasep.arithmetic.floating;

import java.util.Optional;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;

/**
 * All roots of a polynomial of degree n without repeated ones, by Weierstrass's iteration. A disc
 * of n times the last step round each point holds a root.
 */
public final class PolynomialRoots {
  /** Bounds the work. */
  private static final int MOST_STEPS = 3000;

  private PolynomialRoots() {}

  /**
   * Returns the roots to so many bits, unless the iteration does not settle.
   *
   * @param coefficients from the highest power on, whose coefficient is 1
   * @param guesses a different one for each root
   */
  public static Optional<ComplexVector> of(
      ComplexVector coefficients, ComplexVector guesses, int bits) {
    int count = guesses.size();
    ComplexVector next = guesses;
    for (int made = 0; made < MOST_STEPS; made++) {
      Cancellation.check();
      ComplexVector roots = next;
      ComplexVector step = step(coefficients, roots);
      if (IntStream.range(0, count).allMatch(k -> step.log2Upper(k) < roots.log2Mid(k) - bits)) {
        return Optional.of(
            roots.widen(
                IntStream.range(0, count)
                    .mapToDouble(k -> step.log2Upper(k) + Log2.of(count))
                    .toArray()));
      }
      next = roots.subtract(step).midpoint();
    }
    return Optional.empty();
  }

  private static ComplexVector step(ComplexVector coefficients, ComplexVector roots) {
    int count = roots.size();
    ComplexVector value = roots.add(coefficients.repeat(1, count));
    ComplexVector product = ComplexVector.ones(roots.precision(), count);
    for (int k = 1; k < count; k++) {
      int shift = k;
      value = value.multiply(roots).add(coefficients.repeat(k + 1, count));
      product =
          product.multiply(
              roots.subtract(
                  roots.select(IntStream.range(0, count).map(j -> (j + shift) % count).toArray())));
    }
    return value.multiply(product.reciprocal());
  }
}
