package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.tasep.model.Method;
import org.tasep.model.Polynomial;
import org.tasep.model.Request;
import org.tasep.model.Syntax;
import org.tasep.model.Update;

/** Poghosyan and Priezzhev's formula as they print it, and their worked example. */
class PaperTest {
  @Test
  void theSumOverWindingVectorsIsOurSingleDeterminant() {
    int compared = 0;
    for (int seed = 0; compared < 25; seed++) {
      Small small = Small.draw(seed, Update.BACKWARD).withSteps(1 + seed % 6);
      if (small.length() > small.start().length
          && small.start().length <= 3
          && !small.rates().contains(BigFraction.ONE)) {
        List<Long> hops = new ArrayList<>(small.law().keySet()).get(seed % small.law().size());
        long[] end = small.sites(hops).stream().mapToLong(Long::longValue).sorted().toArray();
        int current = (int) small.crossings(hops, small.length() - 1);
        BigFraction weight = BigFraction.ONE;
        for (int i = 0; i < end.length; i++) {
          int made = hops.get(i).intValue();
          weight =
              weight
                  .multiply(small.rates().get(i).pow(made))
                  .multiply(
                      BigFraction.ONE.subtract(small.rates().get(i)).pow(small.steps() - made));
        }
        Question question =
            small.model().at(small.steps()).probability(Event.sites(end).withCurrent(current));
        assertThat(
                question.answer(Request.exact().withMethod(Method.DETERMINANT)).get(0).fraction())
            .as("%s", small)
            .contains(weight.multiply(windingSum(small, end, current, new int[0])));
        compared++;
      }
    }
  }

  /** Sums (−1)^(Σ|n_i − n_j|)·det M over all winding vectors that add up to the current. */
  private static BigFraction windingSum(Small small, long[] end, int current, int[] chosen) {
    int size = end.length;
    if (chosen.length < size) {
      BigFraction sum = BigFraction.ZERO;
      for (int n = -8; n <= 5; n++) {
        int[] longer = Arrays.copyOf(chosen, chosen.length + 1);
        longer[chosen.length] = n;
        sum =
            longer.length < size || Arrays.stream(longer).sum() == current
                ? sum.add(windingSum(small, end, current, longer))
                : sum;
      }
      return sum;
    }
    BigFraction[][] matrix = new BigFraction[size][size];
    int crossings = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] =
            entry(
                small,
                i,
                j - i + size * chosen[j] - current,
                (int) (end[j] + chosen[j] * small.length() - small.start()[i]));
        crossings += i < j ? Math.abs(chosen[i] - chosen[j]) : 0;
      }
    }
    return determinant(matrix).multiply(crossings % 2 == 0 ? 1 : -1);
  }

  /** F_{i,m}(x, T), by applying one operator at a time to the binomials. */
  private static BigFraction entry(Small small, int i, int m, int x) {
    BigFraction[] values = new BigFraction[Math.max(1, small.steps() - x + 1)];
    Arrays.setAll(
        values,
        r ->
            BigFraction.of(
                x + r < 0 || x + r > small.steps() ? 0 : binomial(small.steps(), x + r)));
    for (int k = Math.min(m, 0); k < Math.max(m, 0); k++) {
      BigFraction v = small.rates().get(Math.floorMod(i + k, small.start().length));
      BigFraction q = v.divide(BigFraction.ONE.subtract(v));
      for (int step = 0; step < values.length - 1; step++) {
        int r = m > 0 ? values.length - 2 - step : step;
        values[r] = values[r].add(values[r + 1].multiply(m > 0 ? q : q.negate()));
      }
    }
    return values[0];
  }

  private static long binomial(int n, int k) {
    return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k;
  }

  private static BigFraction determinant(BigFraction[][] matrix) {
    BigFraction sum = matrix.length == 0 ? BigFraction.ONE : BigFraction.ZERO;
    for (int k = 0; k < matrix.length; k++) {
      int skipped = k;
      BigFraction[][] minor =
          IntStream.range(0, matrix.length)
              .filter(r -> r != skipped)
              .mapToObj(r -> Arrays.copyOfRange(matrix[r], 1, matrix.length))
              .toArray(BigFraction[][]::new);
      sum = sum.add(matrix[k][0].multiply(determinant(minor)).multiply(k % 2 == 0 ? 1 : -1));
    }
    return sum;
  }

  @Test
  void reproducesTheFourPolynomials() {
    Snapshot apart = Tasep.onRing(5).start(0, 1, 2).build().at(4);
    Event.Sites home = Event.sites(0, 1, 2);
    List<Polynomial> byCurrent =
        IntStream.range(0, 4)
            .mapToObj(j -> symbolic(apart.probability(home.withCurrent(j))))
            .toList();
    Polynomial equal =
        symbolic(Tasep.onRing(5).start(0, 1, 2).oneVariable().build().at(4).probability(home));
    // No power exceeds 4, so five values of each variable decide the identity.
    for (int point = 0; point < 125; point++) {
      long a = point % 5 + 2;
      long b = point / 5 % 5 + 2;
      long c = point / 25 + 2;
      long bracket =
          a * a * a * (b + c - 2)
              + a * a * (2 * b * c - 7 * b - 7 * c + 12)
              + a * (18 * b + 18 * c - 8 * b * c - 28)
              + 12 * b * c
              - 22 * b
              - 22 * c
              + 32;
      List<BigFraction> values =
          byCurrent.stream()
              .map(p -> p.evaluate(LongStream.of(a, b, c).mapToObj(BigFraction::of).toList()))
              .toList();
      assertThat(values)
          .map(BigFraction::longValue)
          .containsExactly(
              (long) Math.pow(1 - c, 4),
              a * b * c * c * c * (1 - b) * (1 - b) * bracket,
              6 * (1 - a) * (1 - a) * a * a * (long) Math.pow(b * c, 4),
              0L);
    }
    for (int v = 2; v < 15; v++) {
      long inner =
          ((((((6L * v + 4) * v - 24) * v + 60) * v - 72) * v + 32) * v * v * v + 1) * v * v
              - 2 * v
              + 1;
      assertThat(equal.evaluate(List.of(BigFraction.of(v))))
          .isEqualTo(BigFraction.of((1 - v) * (1 - v) * inner));
    }
    assertThat(byCurrent.get(2).format(Syntax.PYTHON))
        .isEqualTo("6*v1**2*v2**4*v3**4 - 12*v1**3*v2**4*v3**4 + 6*v1**4*v2**4*v3**4");
    assertThat(byCurrent.get(0).format(Syntax.MATHEMATICA))
        .isEqualTo("1 - 4*v3 + 6*v3^2 - 4*v3^3 + v3^4");
    assertThat(byCurrent.get(0).format(Syntax.LATEX))
        .isEqualTo("1 - 4 v_{3} + 6 v_{3}^{2} - 4 v_{3}^{3} + v_{3}^{4}");
  }

  private static Polynomial symbolic(Question question) {
    return question
        .answer(Request.symbolic().withMethod(Method.DETERMINANT))
        .get(0)
        .polynomial()
        .orElseThrow();
  }
}
