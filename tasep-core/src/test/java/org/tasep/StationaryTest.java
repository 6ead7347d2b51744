package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Listener;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

class StationaryTest {
  private static double value(List<Result> rows, String quantity) {
    return rows.stream()
        .filter(row -> row.quantity().orElseThrow().equals(quantity))
        .mapToDouble(Truths::number)
        .sum();
  }

  /** The velocity and gaps at two late times, since the parallel update can go round a cycle. */
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void theFiniteTimeStateTendsToTheStationaryOne(Update update) {
    for (String rates : List.of("0.5,0.8,0.6", "0.7,1,0.5", "0.5,0,0.7", "0,0.6,0", "1,1,1")) {
      Tasep model = Tasep.onRing(7).start(0, 1, 3).rates(rates.split(",")).update(update).build();
      List<Result> rows = model.stationary().answer(Request.exact());
      Snapshot late = model.at(140);
      Request request = Request.checked().withDigits(8);
      assertThat(Truths.number(late.velocity().answer(request).get(0)))
          .as(rates)
          .isCloseTo(value(rows, "velocity"), within(1e-6));
      assertThat(Truths.number(late.moments(Quantity.gap(3)).answer(request).get(0)))
          .as(rates)
          .isCloseTo(Truths.number(rows.get(rows.size() - 1)), within(1e-5));
      assertThat(value(rows, "mean-gap")).isCloseTo(4, within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void onlyTheEarlyVelocityDependsOnTheOrderOfTheRates(Update update) {
    Tasep one =
        Tasep.onRing(9).stepStart(4).rates("0.2", "0.4", "0.6", "0.9").update(update).build();
    Tasep other =
        Tasep.onRing(9).stepStart(4).rates("0.6", "0.9", "0.4", "0.2").update(update).build();
    assertThat(one.stationary().answer(Request.exact()).get(0).fraction())
        .isEqualTo(other.stationary().answer(Request.exact()).get(0).fraction());
    assertThat(
            one.at(3)
                .velocity()
                .checked(6)
                .value()
                .subtract(other.at(3).velocity().checked(6).value()))
        .isGreaterThan(new BigDecimal("0.05"));
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void pairsOfDoublesAndBallsHoldTheFractions(Update update) {
    for (String odd : List.of("0.3", "1", "1e-30", "0.99999999999999999999")) {
      List<BigFraction> rates =
          new ArrayList<>(
              IntStream.range(0, 19).mapToObj(i -> BigFraction.of(5 + i % 4, 10)).toList());
      rates.add(7, Numbers.parse("rates", odd));
      Question question =
          Tasep.onRing(odd.length() > 3 ? 70 : 1000)
              .flatStart(20)
              .rates(rates)
              .update(update)
              .build()
              .stationary();
      List<Result> exact = question.answer(Request.exact().withDigits(50));
      for (int digits : new int[] {15, 40}) {
        List<Result> rows = question.answer(Request.certified().withDigits(digits));
        for (int k = 0; k < rows.size(); k++) {
          BigFraction truth =
              exact
                  .get(k)
                  .fraction()
                  .orElse(Truths.fraction(exact.get(k).number().orElseThrow().value()));
          Truths.assertEncloses(
              rows.get(k).number().orElseThrow(), truth, digits, odd + " " + rows.get(k));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void aLargeRingIsCloseToEvanssLimit(Update update) {
    List<BigFraction> rates =
        IntStream.range(0, 3000).mapToObj(i -> BigFraction.of(4 + i % 5, 10)).toList();
    List<Result> rows =
        Tasep.onRing(9000)
            .flatStart(3000)
            .rates(rates)
            .update(update)
            .build()
            .stationary()
            .answer(Request.checked());
    assertThat(value(rows, "velocity"))
        .isCloseTo(value(rows, "large-ring-velocity"), withinPercentage(0.1));
    assertThat(value(rows, "mean-gap")).isCloseTo(6000, within(1e-7));
  }

  @Test
  void equalRatesHaveNoCriticalDensityAndSaySo() {
    List<String> notes = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void note(String message) {
            notes.add(message);
          }
        };
    List<Result> rows =
        Tasep.onRing(10)
            .stepStart(5)
            .rates("1")
            .update(Update.CONTINUOUS)
            .build()
            .stationary()
            .answer(Request.exact().withListener(listener));
    assertThat(rows.get(0).fraction()).contains(BigFraction.of(5, 9));
    Truths.assertEncloses(
        rows.get(2).number().orElseThrow(), BigFraction.of(1, 2), 15, "large ring");
    assertThat(rows).noneMatch(row -> row.quantity().orElseThrow().equals("critical-density"));
    assertThat(notes).singleElement().asString().contains("no critical density");
  }
}
