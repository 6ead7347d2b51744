package org.tasep.arithmetic.floating;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Determinants;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.simd.Simd;

/** Multi-word balls and their determinants, against fractions, with both kinds of kernel. */
class FloatingTest {
  private static ComplexVector vector(Precision precision, BigFraction... values) {
    return ComplexVector.of(
        precision,
        Arrays.stream(values)
            .map(value -> Ball.of(value, 2 * precision.bits()))
            .toArray(Ball[]::new));
  }

  private static BigFraction any(Random random, int range) {
    return BigFraction.of(2 * random.nextInt(2000) - 1999, 1 + random.nextInt(999))
        .multiply(BigFraction.of(2).pow(random.nextInt(2 * range + 1) - range));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void complexArithmeticHoldsTheTruth(boolean vectorised) {
    Random random = new Random(4);
    for (int trial = 0; trial < 300; trial++) {
      Precision precision =
          Precision.ofBits(
              66 + random.nextInt(trial % 50 == 0 ? 15_000 : 400), true, Simd.kernels(vectorised));
      BigFraction a = any(random, 300);
      BigFraction b = a.multiply(any(random, 1));
      BigFraction c = any(random, 300);
      ComplexVector unit =
          ComplexVector.near(precision, new double[] {0}, new double[] {1}, new long[1]);
      ComplexVector z = vector(precision, a).add(vector(precision, b).multiply(unit));
      BigFraction norm = a.pow(2).add(b.pow(2));
      double bits = precision.bits() - 50;
      Truths.assertEncloses(
          z.multiply(vector(precision, c)).realPart(0), a.multiply(c), bits, trial);
      Truths.assertEncloses(z.reciprocal().realPart(0), a.divide(norm), bits, trial);
      Truths.assertEncloses(z.reciprocal().multiply(unit).realPart(0), b.divide(norm), bits, trial);
      Truths.assertEncloses(
          z.pow(3).realPart(0), a.pow(3).subtract(a.multiply(b.pow(2)).multiply(3)), bits, trial);
      Truths.assertEncloses(
          z.subtract(vector(precision, c)).realPart(0), a.subtract(c), bits, trial);
    }
  }

  @Test
  void halfATurnIsMinusOne() {
    Precision precision = Precision.ofBits(300, true, Simd.kernels(false));
    ComplexVector angle =
        ComplexVector.near(precision, new double[] {0}, new double[] {1001}, new long[1])
            .multiply(ComplexVector.of(precision, Ball.pi(400)));
    Truths.assertEncloses(angle.exp().realPart(0), BigFraction.of(-1), 260, "exp");
  }

  /**
   * Hilbert's matrix, with its rows and columns scaled wildly, cancels by about five bits a row.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void slidingMinorsOfAGradedIllConditionedProductHoldTheTruth(boolean vectorised) {
    Random random = new Random(5);
    for (int size = 1; size <= 12; size++) {
      int inner = size + 3;
      BigFraction[][] left = graded(random, size, inner);
      BigFraction[][] columns = graded(random, 2 * size, inner);
      int rows = size;
      List<int[]> selections =
          IntStream.rangeClosed(0, size)
              .mapToObj(
                  first -> IntStream.range(0, rows).map(c -> first + (c + first) % rows).toArray())
              .toList();
      for (int bits : new int[] {66, 110, 1500}) {
        Precision precision = Precision.ofBits(bits, true, Simd.kernels(vectorised));
        RowReduction reduced =
            RowReduction.of(
                Arrays.stream(left)
                    .map(row -> vector(precision, row))
                    .toArray(ComplexVector[]::new),
                IntStream.range(0, inner).map(c -> (c + 2) % inner).toArray());
        ComplexVector minors =
            Minors.ofProduct(
                reduced.rows(),
                Arrays.stream(columns)
                    .map(column -> vector(precision, column))
                    .toArray(ComplexVector[]::new),
                selections);
        for (int k = 0; k < selections.size(); k++) {
          Ball ball = minors.select(k).multiply(reduced.determinant()).realPart(0);
          if (ball.isFinite() || bits == 1500) {
            Truths.assertEncloses(
                ball,
                Determinants.of(product(left, columns, selections.get(k))),
                bits == 1500 ? 900 : Log2.ZERO,
                size);
          }
        }
      }
    }
  }

  private static BigFraction[][] graded(Random random, int rows, int columns) {
    BigFraction[] scales =
        Stream.generate(() -> BigFraction.of(2).pow(random.nextInt(40)))
            .limit(columns)
            .toArray(BigFraction[]::new);
    BigFraction[][] matrix = new BigFraction[rows][columns];
    for (int r = 0; r < rows; r++) {
      BigFraction scale = BigFraction.of(2).pow(random.nextInt(400) - 200);
      for (int c = 0; c < columns; c++) {
        matrix[r][c] = scale.multiply(scales[c]).divide(r + c + 1);
      }
    }
    return matrix;
  }

  private static BigFraction[][] product(
      BigFraction[][] left, BigFraction[][] columns, int[] selection) {
    return Arrays.stream(left)
        .map(
            row ->
                Arrays.stream(selection)
                    .mapToObj(
                        c ->
                            IntStream.range(0, row.length)
                                .mapToObj(k -> row[k].multiply(columns[c][k]))
                                .reduce(BigFraction.ZERO, BigFraction::add))
                    .toArray(BigFraction[]::new))
        .toArray(BigFraction[][]::new);
  }
}
