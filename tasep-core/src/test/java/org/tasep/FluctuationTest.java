package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

class FluctuationTest {
  private static Tasep ring(int length, int particles, String rates, Update update) {
    return Tasep.onRing(length).stepStart(particles).rates(rates).update(update).build();
  }

  private static List<BigFraction> fractions(Question question) {
    return question.answer(Request.exact()).stream()
        .map(row -> row.fraction().orElseThrow())
        .toList();
  }

  /** Returns the growth rate of three particles on six sites, by the power method on the gaps. */
  private static double growth(List<BigFraction> rates, Update update, double tilt) {
    double[][] matrix = new double[36][36];
    for (int second = 1; second < 5; second++) {
      for (int third = second + 1; third < 6; third++) {
        long[] start = {0, second, third};
        double[] row = matrix[6 * second + third];
        ObjDoubleConsumer<List<Long>> move =
            (hops, weight) ->
                row[
                        (int)
                            (6 * (start[1] + hops.get(1) - hops.get(0))
                                + start[2]
                                + hops.get(2)
                                - hops.get(0))] +=
                    weight * Math.exp(tilt * (hops.get(0) + hops.get(1) + hops.get(2)));
        if (update != Update.CONTINUOUS) {
          new Small(6, start, rates, update, 1)
              .law()
              .forEach((hops, chance) -> move.accept(hops, chance.doubleValue()));
          continue;
        }
        for (int i = 0; i < 3; i++) {
          List<Long> hops = new ArrayList<>(List.of(0L, 0L, 0L));
          hops.set(i, 1L);
          if (start[i] + 1 < (i < 2 ? start[i + 1] : 6)) {
            move.accept(hops, rates.get(i).doubleValue());
            row[6 * second + third] -= rates.get(i).doubleValue();
          }
        }
      }
    }
    // The shift makes every entry positive and the chain aperiodic.
    double[] vector = new double[36];
    Arrays.fill(vector, 1);
    double value = 0;
    for (int step = 0; step < 20_000; step++) {
      double[] last = vector;
      double[] next =
          IntStream.range(0, 36).mapToDouble(i -> 3 * last[i] + dot(matrix[i], last)).toArray();
      double largest = Arrays.stream(next).max().orElseThrow();
      vector =
          IntStream.range(0, 36)
              .mapToDouble(
                  i ->
                      Arrays.stream(matrix[i]).anyMatch(entry -> entry != 0)
                          ? next[i] / largest
                          : 0)
              .toArray();
      value = largest - 3;
      if (Arrays.equals(vector, last)) {
        break;
      }
    }
    return update == Update.CONTINUOUS ? value : Math.log(value);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void theGrowthIsThatOfTheTiltedTransitionMatrix(Update update) {
    for (String rates : List.of("1/2,1/3,4/5", "1/2,1/2,1/2", "0.8,0.8,0.3", "1,1/2,1")) {
      Tasep model = ring(6, 3, rates, update);
      for (double tilt : new double[] {-0.75, -0.125, 1.5}) {
        List<Result> rows =
            model.largeDeviations(List.of(BigFraction.from(tilt))).answer(Request.checked());
        double growth = growth(model.rates(), update, tilt);
        double slope =
            (growth(model.rates(), update, tilt + 1e-4)
                    - growth(model.rates(), update, tilt - 1e-4))
                / 2e-4;
        assertThat(rows).allMatch(row -> row.tilt().orElseThrow().doubleValue() == tilt);
        assertThat(Truths.number(rows.get(0)))
            .as("%s at %s", rates, tilt)
            .isCloseTo(growth, within(1e-11));
        assertThat(Truths.number(rows.get(1))).isCloseTo(slope, within(1e-6));
        assertThat(Truths.number(rows.get(2))).isCloseTo(tilt * slope - growth, within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void theCumulantsAreTheDerivativesOfTheGrowth(Update update) {
    Tasep model = ring(15, 6, "0.8x3,0.3,1,0.55", update);
    List<BigFraction> cumulants = fractions(model.cumulants(20));
    assertThat(cumulants.get(0))
        .isEqualTo(fractions(model.cumulants(1)).get(0))
        .isEqualTo(
            model.stationary().answer(Request.exact()).get(0).fraction().orElseThrow().multiply(6));
    for (String text : List.of("-1e-3", "1e-3", "-1e-40", "1e-12", "0")) {
      BigFraction tilt = Numbers.parse("tilt", text);
      BigFraction growth = BigFraction.ZERO;
      BigFraction rate = BigFraction.ZERO;
      for (int k = 20; k >= 1; k--) {
        growth = growth.add(cumulants.get(k - 1)).multiply(tilt).divide(k);
        rate = rate.multiply(tilt).divide(k).add(cumulants.get(k - 1));
      }
      List<Result> rows = model.largeDeviations(text).answer(Request.checked().withDigits(25));
      List<BigFraction> truths = List.of(growth, rate, rate.multiply(tilt).subtract(growth));
      IntStream.range(0, 3)
          .forEach(
              k ->
                  Truths.assertEncloses(
                      rows.get(k).number().orElseThrow(), truths.get(k), 25, text));
    }
  }

  private static BigFraction factorial(int n) {
    return IntStream.rangeClosed(1, n)
        .mapToObj(BigFraction::of)
        .reduce(BigFraction.ONE, BigFraction::multiply);
  }

  @Test
  void equalRatesInContinuousTimeGiveDerridaAndLebowitz() {
    Tasep model = ring(11, 4, "1", Update.CONTINUOUS);
    List<BigFraction> cumulants = fractions(model.cumulants(2));
    assertThat(cumulants.get(0)).isEqualTo(BigFraction.of(4 * 7, 10));
    assertThat(cumulants.get(1))
        .isEqualTo(
            factorial(19)
                .multiply(factorial(4).multiply(factorial(7)).divide(factorial(10)).pow(2))
                .divide(factorial(7).multiply(factorial(13))));
    for (BigFraction x : List.of(BigFraction.of(1, 100_000), BigFraction.of(-1, 100_000))) {
      BigFraction tilt = BigFraction.ZERO;
      BigFraction growth = BigFraction.ZERO;
      for (int k = 1; k <= 14; k++) {
        tilt =
            tilt.subtract(
                x.pow(k)
                    .multiply(factorial(11 * k - 1))
                    .divide(factorial(4 * k).multiply(factorial(7 * k))));
        growth =
            growth.subtract(
                x.pow(k)
                    .multiply(factorial(11 * k - 2))
                    .multiply(4)
                    .divide(factorial(4 * k).multiply(factorial(7 * k - 1))));
      }
      Truths.assertEncloses(
          model
              .largeDeviations(List.of(tilt))
              .answer(Request.checked())
              .get(0)
              .number()
              .orElseThrow(),
          growth,
          15,
          x);
    }
  }

  /**
   * With one hole and two particles of rate 1, the roots of u(u − 1)² = 4/27 are 1/3, 1/3 and 4/3.
   * The growth is e^γ − 1.
   */
  @Test
  void theGrowthIsSmoothWhereTwoRootsMeet() {
    BigFraction meeting =
        Truths.fraction(new BigDecimal("-0.40546510810816438197801311546434913657199"));
    List<Result> rows =
        ring(3, 2, "1", Update.CONTINUOUS)
            .largeDeviations(List.of(meeting))
            .answer(Request.checked().withDigits(30));
    Truths.assertEncloses(rows.get(0).number().orElseThrow(), BigFraction.of(-1, 3), 30, "growth");
    Truths.assertEncloses(rows.get(1).number().orElseThrow(), BigFraction.of(2, 3), 30, "rate");
  }

  @Test
  void farTiltsReachTheirLimits() {
    List<Result> rows =
        ring(100, 30, "0.8x29,0.3", Update.BACKWARD)
            .largeDeviations("-50,1000")
            .answer(Request.checked());
    assertThat(Truths.number(rows.get(0))).isCloseTo(Math.log(0.7), within(1e-14));
    assertThat(rows.get(1).number().orElseThrow().value())
        .isBetween(new BigDecimal("1e-660"), new BigDecimal("1e-640"));
    assertThat(Truths.number(rows.get(4))).isEqualTo(30);
    assertThat(Truths.number(rows.get(5)))
        .isCloseTo(-29 * Math.log(0.8) - Math.log(0.3), within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void theSlopeOfTheVarianceTendsToTheDiffusion(Update update) {
    Tasep model = ring(10, 4, "0.8,0.4,0.5,0.8", update);
    List<Result> moments =
        model.over("1000,1100").moments(Quantity.hops(2)).answer(Request.checked());
    assertThat((Truths.number(moments.get(4)) - Truths.number(moments.get(1))) / 100)
        .isCloseTo(fractions(model.cumulants(1)).get(1).doubleValue(), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void everyMethodOfTheCumulantsAgrees(Update update) {
    for (String rates : List.of("0.95x39,0.9", "0.3x20,0.4x19,1")) {
      Question small = ring(130, 40, rates, update).cumulants(6);
      Truths.assertRowsHold(
          small.answer(Request.certified()),
          small.answer(Request.exact().withDigits(30)),
          Request.certified(),
          rates);
    }
    for (String rates : List.of("0.8x1999,0.3", "0.8x1000,0.79x999,1")) {
      Question large =
          ring(update == Update.PARALLEL ? 4000 : 6000, 2000, rates, update).cumulants(12);
      List<Result> checked = large.answer(Request.checked());
      assertThat(checked.get(0).guarantee()).isEqualTo(Guarantee.CHECKED);
      Truths.assertRowsHold(
          checked, large.answer(Request.certified().withDigits(25)), Request.checked(), rates);
    }
  }

  @Test
  void ringsThatBarelyFluctuateHaveTheirPlainValues() {
    BigFraction zero = BigFraction.ZERO;
    assertThat(fractions(ring(4, 4, "1/2", Update.BACKWARD).cumulants(2)))
        .containsExactly(zero, zero, zero);
    assertThat(fractions(ring(9, 2, "0,1/2", Update.CONTINUOUS).largeDeviations("2")))
        .containsExactly(zero, zero, zero);
    assertThat(fractions(ring(7, 5, "1", Update.PARALLEL).cumulants(2)))
        .containsExactly(BigFraction.of(2), zero, zero);
    assertThat(fractions(ring(7, 5, "1", Update.BACKWARD).largeDeviations("-3")))
        .containsExactly(BigFraction.of(-15), BigFraction.of(5), zero);
    assertThat(
            ring(1_000_000_000, 1, "1/2", Update.PARALLEL).cumulants(3).answer(Request.checked()))
        .map(Truths::number)
        .containsExactly(0.5, 0.25, 0.0, 0.25);
    assertThat(fractions(ring(8, 7, "3", Update.CONTINUOUS).cumulants(3)).subList(0, 3))
        .containsOnly(BigFraction.of(3));
  }

  @Test
  void whatCannotBeAnsweredSaysWhy() {
    Tasep model = ring(7, 3, "1/2", Update.BACKWARD);
    assertThatThrownBy(() -> Tasep.onLine().stepStart(2).rates("1/2").build().cumulants(2))
        .hasMessageContaining("use a ring");
    assertThatThrownBy(() -> model.cumulants(0)).hasMessageContaining("1 to 200");
    assertThatThrownBy(() -> model.largeDeviations("1e50").answer(Request.checked()))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> model.largeDeviations("1").answer(Request.certified()))
        .isInstanceOfSatisfying(
            LimitException.class, limit -> assertThat(limit.remedies()).contains(Remedy.CHECKED));
  }
}
