package org.tasep.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tasep.Truths;

/** Sums of products against fractions. */
class PositivesTest {
  private static List<BigFraction> draw(SplittableRandom random, int count, int spread) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                random.nextInt(5) == 0
                    ? BigFraction.ZERO
                    : BigFraction.of(random.nextLong(1, 1L << 62), 3)
                        .multiply(BigFraction.of(2).pow(random.nextInt(-spread, spread))))
        .toList();
  }

  private static Positives of(List<BigFraction> values, int bits) {
    return Positives.of(
        values.stream().map(value -> Ball.of(value, Positives.precisionFor(bits))).toList(), bits);
  }

  @ParameterizedTest
  @CsvSource({"30,1,1", "100,7,300", "100,900,1", "260,400,40", "1500,60,500"})
  void productsHoldTheirFractions(int bits, int terms, int spread) {
    for (int seed = 0; seed < 8; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<BigFraction> law = draw(random, terms, spread);
      List<BigFraction> column = draw(random, terms, spread);
      BigFraction truth =
          IntStream.range(0, terms)
              .mapToObj(k -> law.get(k).multiply(column.get(k)))
              .reduce(BigFraction.ZERO, BigFraction::add);
      Positives product =
          of(law, bits)
              .times(
                  new int[][] {IntStream.range(0, terms).toArray()},
                  new Positives[] {of(column, bits)});
      Truths.assertEncloses(product.get(0), truth, bits - 18, seed);
      assertThat(product.isZero(0)).isEqualTo(truth.signum() == 0);
      List<BigFraction> factors = draw(random, 2, spread);
      Truths.assertEncloses(
          of(law, bits).combine(of(factors, bits), of(column, bits)).get(0),
          law.get(0).multiply(factors.get(0)).add(column.get(0).multiply(factors.get(1))),
          bits - 12,
          seed);
    }
  }
}
