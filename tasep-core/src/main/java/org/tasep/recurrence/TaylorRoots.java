package org.tasep.recurrence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.PolynomialRoots;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Simd;

/** The roots of the Taylor polynomial of e^z of an even degree m, none of which is real. */
final class TaylorRoots {
  private static final int ROUGH_ITERATIONS = 200;

  /** Only tunes: the bits that the roots have beyond those asked. */
  private static final int GUARD_BITS = 16;

  private TaylorRoots() {}

  /** Returns the real and imaginary parts of −1/z for the m/2 roots z above the axis. */
  static List<Ball[]> negatedReciprocals(int degree, int bits) {
    // The polynomial cancels by less than a bit for each degree.
    Precision precision = Precision.ofBits(bits + degree + 80.0, false, Simd.kernels(false));
    int count = degree / 2;
    double[] real = new double[count];
    double[] imaginary = new double[count];
    for (int k = 0; k < count; k++) {
      double[] root = rough(degree, k + 1);
      real[k] = root[0];
      imaginary[k] = root[1];
    }
    ComplexVector upper = ComplexVector.near(precision, real, imaginary, new long[count]);
    Ball[] coefficients = new Ball[degree + 1];
    Arrays.setAll(
        coefficients,
        j ->
            j == 0
                ? Ball.of(1, precision.bits())
                : coefficients[j - 1].multiply(Ball.of(degree + 1L - j, Long.SIZE)));
    ComplexVector z =
        PolynomialRoots.of(
                ComplexVector.of(precision, coefficients),
                ComplexVector.join(List.of(upper, upper.conjugate())),
                bits + GUARD_BITS)
            .orElseThrow()
            .select(IntStream.range(0, count).toArray())
            .midpoint();
    ComplexVector result = z.reciprocal().negate();
    ComplexVector turned =
        result.multiply(
            ComplexVector.near(precision, new double[] {0}, new double[] {-1}, new long[1])
                .repeat(0, count));
    return IntStream.range(0, count)
        .mapToObj(k -> new Ball[] {result.realPart(k).midpoint(), turned.realPart(k).midpoint()})
        .toList();
  }

  /**
   * At a root, e^z is the rest of its series, z^(m+1)·S(z)/(m+1)!. In logarithms that is well
   * conditioned, and the k-th root is the one at which the two sides differ by k turns.
   */
  private static double[] rough(int degree, int k) {
    double n = degree + 1;
    double logFactorial = IntStream.rangeClosed(1, degree + 1).mapToDouble(Math::log).sum();
    double angle = Math.min(2 * Math.PI * k / n + 0.5, Math.PI * (0.5 + k / n));
    double x = 0.4 * n * Math.cos(angle);
    double y = 0.4 * n * Math.sin(angle);
    for (int iteration = 0; iteration < ROUGH_ITERATIONS; iteration++) {
      double sumX = 0;
      double sumY = 0;
      double termX = 1;
      double termY = 0;
      for (int j = 1; Math.abs(termX) + Math.abs(termY) > 1e-18; j++) {
        sumX += termX;
        sumY += termY;
        double next = (termX * x - termY * y) / (n + j);
        termY = (termX * y + termY * x) / (n + j);
        termX = next;
      }
      double missX =
          n * Math.log(Math.hypot(x, y)) - logFactorial + Math.log(Math.hypot(sumX, sumY)) - x;
      double missY = n * Math.atan2(y, x) + Math.atan2(sumY, sumX) - y - 2 * Math.PI * k;
      // The derivative of the miss is (m+1)/(z·S), so this is Newton's step in log z.
      double stepX = (missX * sumX - missY * sumY) / n;
      double stepY = (missX * sumY + missY * sumX) / n;
      double damping = Math.min(1, 0.2 / Math.hypot(stepX, stepY));
      double radius = Math.hypot(x, y) * Math.exp(-damping * stepX);
      double turned = Math.min(Math.PI - 1e-9, Math.atan2(y, x) - damping * stepY);
      x = radius * Math.cos(turned);
      y = radius * Math.sin(turned);
      if (Math.hypot(stepX, stepY) < 1e-14) {
        break;
      }
    }
    return new double[] {x, y};
  }
}
