package org.tasep.spectrum;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.PolynomialRoots;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.master.StepMatrix;
import org.tasep.model.LimitException;

/**
 * All modes of a small ring, from the characteristic polynomial of its master equation. That is
 * found in integers and freed of repeated factors, so merged modes do no harm.
 */
final class SmallRing {
  /** Only tunes: the cost grows as about the sixth power of the states. */
  static final int MOST_STATES = 60;

  private final boolean discrete;
  private final BigFraction stepsPerTime;

  /** The matrix times this is one of integers. */
  private final BigInteger scale;

  /** Has each eigenvalue of that matrix once, but for the stationary one and a factor λ of 0. */
  private final BigInteger[] simple;

  SmallRing(StepMatrix matrix, boolean discrete) {
    this.discrete = discrete;
    stepsPerTime = matrix.stepsPerTime();
    List<Map<Integer, BigFraction>> rows = matrix.rows();
    scale =
        rows.stream()
            .flatMap(row -> row.values().stream())
            .map(entry -> entry.getDenominator().abs())
            .reduce(BigInteger.ONE, Quotient::lcm);
    BigInteger[] whole = characteristic(rows);
    BigInteger[] moving =
        quotient(
            quotient(whole, commonDivisor(whole)),
            new BigInteger[] {BigInteger.ONE, scale.negate()});
    simple =
        discrete && moving[moving.length - 1].signum() == 0
            ? Arrays.copyOf(moving, moving.length - 1)
            : moving;
  }

  /** The method of Faddeev and LeVerrier. Polynomials list their highest power first. */
  private BigInteger[] characteristic(List<Map<Integer, BigFraction>> rows) {
    int size = rows.size();
    BigInteger[] coefficients = new BigInteger[size + 1];
    coefficients[0] = BigInteger.ONE;
    BigInteger[][] power = zeros(size);
    for (int k = 1; k <= size; k++) {
      Cancellation.check();
      BigInteger[][] next = zeros(size);
      BigInteger trace = BigInteger.ZERO;
      for (int i = 0; i < size; i++) {
        power[i][i] = power[i][i].add(coefficients[k - 1]);
      }
      for (int i = 0; i < size; i++) {
        BigInteger[] sum = next[i];
        for (Map.Entry<Integer, BigFraction> entry : rows.get(i).entrySet()) {
          BigInteger weight =
              entry
                  .getValue()
                  .getNumerator()
                  .multiply(scale)
                  .divide(entry.getValue().getDenominator());
          BigInteger[] row = power[entry.getKey()];
          Arrays.setAll(sum, j -> sum[j].add(weight.multiply(row[j])));
        }
        trace = trace.add(sum[i]);
      }
      coefficients[k] = trace.divide(BigInteger.valueOf(-k));
      power = next;
    }
    return coefficients;
  }

  private static BigInteger[][] zeros(int size) {
    BigInteger[][] zeros = new BigInteger[size][size];
    Arrays.stream(zeros).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
    return zeros;
  }

  /**
   * Returns the monic divisor of a polynomial and its derivative, by Collins's reduced remainders.
   */
  private static BigInteger[] commonDivisor(BigInteger[] polynomial) {
    BigInteger[] a = polynomial;
    BigInteger[] b =
        IntStream.range(0, a.length - 1)
            .mapToObj(k -> polynomial[k].multiply(BigInteger.valueOf(polynomial.length - 1L - k)))
            .toArray(BigInteger[]::new);
    BigInteger known = BigInteger.ONE;
    while (b.length > 0) {
      Cancellation.check();
      BigInteger factor = b[0].pow(a.length - b.length + 1);
      BigInteger[] rest = Arrays.stream(a).map(factor::multiply).toArray(BigInteger[]::new);
      divide(rest, b);
      BigInteger divisor = known;
      a = b;
      b =
          Arrays.stream(rest)
              .dropWhile(c -> c.signum() == 0)
              .map(c -> c.divide(divisor))
              .toArray(BigInteger[]::new);
      known = factor;
    }
    BigInteger lead = a[0];
    return Arrays.stream(a).map(c -> c.divide(lead)).toArray(BigInteger[]::new);
  }

  private static BigInteger[] quotient(BigInteger[] a, BigInteger[] b) {
    return divide(a.clone(), b);
  }

  /** Returns a quotient that is whole, and leaves the remainder in place of the dividend. */
  private static BigInteger[] divide(BigInteger[] rest, BigInteger[] divisor) {
    BigInteger[] quotient = new BigInteger[rest.length - divisor.length + 1];
    for (int k = 0; k < quotient.length; k++) {
      quotient[k] = rest[k].divide(divisor[0]);
      for (int j = 0; j < divisor.length; j++) {
        rest[k + j] = rest[k + j].subtract(quotient[k].multiply(divisor[j]));
      }
    }
    return quotient;
  }

  /** The search for the roots starts from the unit circle, within which they lie. */
  List<Eigenvalue> modes(int bits) {
    int count = simple.length - 1;
    if (count == 0) {
      return List.of();
    }
    Precision precision = Precision.ofBits(2.0 * bits + 12.0 * count, false, Simd.kernels(false));
    Ball unit = Ball.of(scale, 0, precision.bits() + Long.SIZE);
    ComplexVector coefficients =
        ComplexVector.of(
            precision,
            IntStream.rangeClosed(0, count)
                .mapToObj(
                    k -> Ball.of(simple[k], 0, precision.bits() + Long.SIZE).divide(unit.pow(k)))
                .toArray(Ball[]::new));
    double[] angles =
        IntStream.range(0, count).mapToDouble(k -> (2 * Math.PI * k + 1) / count).toArray();
    ComplexVector roots =
        ComplexVector.near(
            precision,
            Arrays.stream(angles).map(Math::cos).toArray(),
            Arrays.stream(angles).map(Math::sin).toArray(),
            new long[count]);
    ComplexVector found =
        PolynomialRoots.of(coefficients, roots, bits)
            .orElseThrow(
                () ->
                    new LimitException("the modes of the master equation lie too close together"));
    ComplexVector perTime = ComplexVector.of(precision, Ball.of(stepsPerTime, precision.bits()));
    return IntStream.range(0, count)
        .mapToObj(k -> found.select(k))
        .map(
            root ->
                discrete
                    ? Eigenvalue.ofFactor(root)
                    : Eigenvalue.ofGrowth(root.multiply(perTime).subtract(perTime)))
        .toList();
  }
}
