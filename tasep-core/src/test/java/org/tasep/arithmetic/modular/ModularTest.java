package org.tasep.arithmetic.modular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tasep.arithmetic.Determinants;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.arithmetic.simd.Simd;

class ModularTest {
  private static PrimeLanes lanes(long ceiling, boolean vectorised) {
    PrimeBasis basis = new PrimeBasis(7 * Log2.of((double) ceiling / 3), 1, ceiling, prime -> true);
    return new PrimeLanes(
        IntStream.range(0, Kernels.LANES)
            .mapToObj(k -> basis.get(k % basis.size()))
            .toArray(Modulus[]::new),
        Simd.kernels(vectorised));
  }

  @ParameterizedTest
  @CsvSource({"30,true", "30,false", "35184372088832,true", "35184372088832,false"})
  void determinantsSurviveZeroPivotsAndSingularLanes(long ceiling, boolean vectorised) {
    PrimeLanes lanes = lanes(ceiling, vectorised);
    Random random = new Random(ceiling);
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + random.nextInt(9);
      BigFraction[][] integers = new BigFraction[size][size];
      double[] matrix = PrimeLanes.allocate(size * size);
      for (int at = 0; at < size * size; at++) {
        long entry = random.nextInt(3) == 0 ? 0 : random.nextLong();
        integers[at / size][at % size] = BigFraction.of(entry);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
          lanes.set(matrix, at, lane, lanes.modulus(lane).of(entry));
        }
      }
      BigInteger truth = Integers.ALGEBRA.of(Determinants.of(integers));
      LaneDeterminant determinant = new LaneDeterminant(lanes, size);
      determinant.eliminate(matrix);
      for (int lane = 0; lane < Kernels.LANES; lane++) {
        Modulus prime = lanes.modulus(lane);
        assertThat(
                prime.multiply(
                    determinant.numerator(lane), prime.inverse(determinant.denominator(lane))))
            .isEqualTo(prime.of(truth));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void longDotsOfTheLargestResiduesStayExact(boolean vectorised) {
    PrimeLanes lanes = lanes(1L << Kernels.PRIME_BITS, vectorised);
    for (int length : new int[] {Kernels.LONGEST_DOT, Kernels.LONGEST_DOT + 1, 1001}) {
      for (int sign = 0; sign < 2; sign++) {
        double[] a = PrimeLanes.allocate(length);
        double[] b = PrimeLanes.allocate(length);
        for (int k = 0; k < length * Kernels.LANES; k++) {
          long half = lanes.modulus(k % Kernels.LANES).value() / 2;
          lanes.set(a, k / Kernels.LANES, k % Kernels.LANES, half);
          lanes.set(b, k / Kernels.LANES, k % Kernels.LANES, half + sign);
        }
        double[] out = PrimeLanes.allocate(1);
        lanes.dots(out, 0, 1, a, 0, b, 0, 1, 1, length, 1);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
          BigInteger half = BigInteger.valueOf(lanes.modulus(lane).value() / 2);
          assertThat(lanes.get(out, 0, lane))
              .isEqualTo(
                  lanes
                      .modulus(lane)
                      .of(
                          half.multiply(half.add(BigInteger.valueOf(sign)))
                              .multiply(BigInteger.valueOf(length))));
        }
      }
    }
  }

  @Test
  void theSparePrimeCatchesAWrongResidue() {
    PrimeBasis basis = new PrimeBasis(1000, 12, 1L << Kernels.PRIME_BITS, prime -> true);
    BigInteger value = new BigInteger(1000, new Random(3)).negate();
    long[] residues =
        IntStream.range(0, basis.size()).mapToLong(k -> basis.get(k).of(value)).toArray();
    assertThat(
            IntStream.range(0, basis.size())
                .mapToObj(k -> BigInteger.valueOf(basis.get(k).value())))
        .allMatch(prime -> prime.isProbablePrime(50) && prime.longValue() % 12 == 1);
    assertThat(basis.recover(residues)).isEqualTo(value);
    residues[5]++;
    assertThatThrownBy(() -> basis.recover(residues)).hasMessageContaining("spare prime");
  }
}
