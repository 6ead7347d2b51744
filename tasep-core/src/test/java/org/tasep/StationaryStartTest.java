package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

class StationaryStartTest {
  private static Tasep ring(int length, int particles, String rates, Update update) {
    return Tasep.onRing(length).stationaryStart(particles).rates(rates).update(update).build();
  }

  private static List<Question> questions(Timeline timeline) {
    return List.of(
        timeline.distribution(Quantity.hops(2)),
        timeline.moments(Quantity.hops(1)),
        timeline.probability(Event.hopsAtLeast(3, 2)));
  }

  /**
   * Averages over the starts of three particles on seven sites, with weights from the words of the
   * formula.
   */
  private static BigFraction average(
      String rates, Update update, int steps, BiFunction<Small, List<Long>, Boolean> event) {
    List<BigFraction> vs = Numbers.parseList("rates", rates);
    BigFraction sum = BigFraction.ZERO;
    BigFraction total = BigFraction.ZERO;
    for (long second = 1; second < 6; second++) {
      for (long third = second + 1; third < 7; third++) {
        long[] gaps = {second - 1, third - second - 1, 6 - third};
        BigFraction weight = BigFraction.ONE;
        for (int i = 0; i < 3; i++) {
          BigFraction y = vs.get(i).reciprocal().subtract(1);
          weight =
              gaps[i] == 0
                  ? weight
                  : weight
                      .multiply(y.pow((int) gaps[i] - 1))
                      .multiply(update == Update.PARALLEL ? y.add(1) : y);
        }
        Small small = new Small(7, new long[] {0, second, third}, vs, update, steps);
        sum = sum.add(weight.multiply(Small.chance(small.law(), hops -> event.apply(small, hops))));
        total = total.add(weight);
      }
    }
    return sum.divide(total);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "BACKWARD;1/2,1/3,4/5",
        "PARALLEL;1/2,1/3,4/5",
        "BACKWARD;1,1/3,1/3",
        "PARALLEL;1,2/3,1",
        "BACKWARD;1,1,1/4"
      })
  void fractionsAreTheAverageOverAllStarts(Update update, String rates) {
    Snapshot model = ring(7, 3, rates, update).at(7);
    for (int count : new int[] {1, 4, 5}) {
      for (int particle = 1; particle <= 3; particle += 2) {
        int index = particle - 1;
        assertThat(model.probability(Event.hopsAtLeast(particle, count)).exact())
            .isEqualTo(average(rates, update, 7, (small, hops) -> hops.get(index) >= count));
      }
    }
    assertThat(model.probability(Event.currentAtLeast(2, 3)).exact())
        .isEqualTo(average(rates, update, 7, (small, hops) -> small.crossings(hops, 3) >= 2));
    assertThat(model.density().answer(Request.exact()).get(2).fraction())
        .hasValue(average(rates, update, 7, (small, hops) -> small.sites(hops).contains(2L)));
    assertThat(model.distribution(Quantity.gap(1)).answer(Request.exact()).get(0).fraction())
        .hasValue(
            average(
                rates,
                update,
                7,
                (small, hops) ->
                    small.wrap(small.sites(hops).get(0) + 1) == small.sites(hops).get(1)));
    assertThat(
            model.distribution(Quantity.jam(2)).answer(Request.exact()).stream()
                .filter(row -> row.at().getAsLong() > 0)
                .map(row -> row.fraction().orElseThrow())
                .reduce(BigFraction.ZERO, BigFraction::add))
        .isEqualTo(
            model
                .distribution(Quantity.gap(1))
                .answer(Request.exact())
                .get(0)
                .fraction()
                .orElseThrow());
  }

  @Test
  void continuousTimeAgreesWithTheMasterEquation() {
    for (Question question : questions(ring(5, 3, "1/2,2,1/2", Update.CONTINUOUS).over("0,1/2"))) {
      List<Result> truths =
          question.answer(
              Request.certified().withDigits(18).withCutoff(1e-12).withMethod(Method.MASTER));
      for (Request request :
          List.of(
              Request.checked().withDigits(10).withCutoff(1e-9),
              Request.certified().withDigits(10).withCutoff(1e-9))) {
        Truths.assertRowsHold(question.answer(request), truths, request, request.guarantee());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void digitsHoldTheFractionsOfALargerRing(Update update) {
    for (Question question :
        questions(ring(20, 9, "0.8x5,0.3,0.55,0.9,0.6", update).over("3,70"))) {
      List<Result> truths = question.answer(Request.exact().withDigits(30));
      for (Request request : List.of(Request.checked(), Request.certified())) {
        Truths.assertRowsHold(question.answer(request), truths, request, update);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void theMeanIsTheTimeTimesTheVelocity(Update update) {
    Tasep model = ring(12, 5, "0.8,0.3,0.5,0.8,0.9", update);
    BigFraction velocity =
        model.stationary().answer(Request.exact()).get(0).fraction().orElseThrow();
    assertThat(model.at(17).velocity(2).exact()).isEqualTo(velocity);
    for (long time : new long[] {1, 60, 10_000_000}) {
      Truths.assertEncloses(
          model
              .at(time)
              .moments(Quantity.hops(4))
              .answer(Request.checked())
              .get(0)
              .number()
              .orElseThrow(),
          velocity.multiply(time),
          15,
          time);
    }
    if (update != Update.CONTINUOUS) {
      assertThat(model.at(25).moments(Quantity.hops(4)).answer(Request.exact()).get(0).fraction())
          .hasValue(velocity.multiply(25));
    }
  }

  @Test
  void theLawsOfAGapAndOfAJamInDigitsHoldTheFractions() {
    Snapshot model = ring(400, 60, "0.81x30,0.37,0.53x29", Update.PARALLEL).at(5);
    for (Question question :
        List.of(model.moments(Quantity.gap(31)), model.distribution(Quantity.jam(31)))) {
      Truths.assertRowsHold(
          question.answer(Request.certified()),
          question.answer(Request.exact().withDigits(30)),
          Request.certified(),
          question);
    }
    Truths.assertAgree(
        model.moments(Quantity.gap(31)).answer(Request.checked()).get(0),
        model.gaps().answer(Request.checked()).get(30),
        "mean gap");
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void samplesNeedNoWarmUp(Update update) {
    Tasep model = ring(6, 3, "1,1/3,4/5", update);
    Snapshot early = model.at(1);
    for (Question question :
        List.of(
            model.at(0).distribution(Quantity.gap(2)),
            early.gaps(),
            early.velocity(),
            early.density(),
            early.probability(Event.currentAtLeast(1, 1)),
            early.probability(Event.hopsAtLeast(2, 1)))) {
      List<Result> truths = question.answer(Request.checked().withDigits(6));
      List<Result> samples = question.answer(Request.sampled(40_000, 3));
      for (int k = 0; k < truths.size(); k++) {
        assertThat(Truths.number(samples.get(k)))
            .as("%s", truths.get(k))
            .isCloseTo(Truths.number(truths.get(k)), within(1.5 * Truths.error(samples.get(k))));
      }
    }
    assertThat(
            LongStream.range(0, 40)
                .map(seed -> model.over("0,3").trajectory(seed).site(0, 3))
                .distinct()
                .count())
        .isGreaterThan(1);
    assertThat(model.over("0,3").trajectory(5).site(0, 1)).isZero();
  }

  @Test
  void aPassageIsSampledAndOtherwiseRefused() {
    Tasep model = ring(6, 3, "1/2,1/3,4/5", Update.BACKWARD);
    Question law = model.passage(Quantity.hops(1), 1).distribution();
    Result first = law.answer(Request.sampled(20_000, 1)).get(0);
    assertThat(Truths.number(first))
        .isCloseTo(model.at(0).velocity().exact().doubleValue(), within(Truths.error(first)));
    for (Question question : List.of(law, ring(60, 30, "0.5", Update.BACKWARD).at(30).density())) {
      assertThatThrownBy(() -> question.answer(Request.checked()))
          .isInstanceOfSatisfying(
              LimitException.class, limit -> assertThat(limit.remedies()).contains(Remedy.SAMPLE));
    }
  }

  @Test
  void aRingWithOneSteadyConfigurationStartsThere() {
    assertThat(ring(3, 3, "1/2", Update.BACKWARD).at(5).probability(Event.hops(0, 0, 0)).exact())
        .isEqualTo(BigFraction.ONE);
    assertThat(
            ring(9, 1, "1/2", Update.PARALLEL).at(3).probability(Event.hopsAtLeast(1, 3)).exact())
        .isEqualTo(BigFraction.of(1, 8));
    assertThat(
            ring(7, 3, "1/2,0,1", Update.BACKWARD).at(5).probability(Event.sites(0, 1, 6)).exact())
        .isEqualTo(BigFraction.ONE);
  }

  @Test
  void aSteadyStateThatDoesNotExistIsNamed() {
    assertThatThrownBy(() -> Tasep.onLine().stationaryStart(3).rates("1/2").build())
        .hasMessageContaining("line has no steady state");
    assertThatThrownBy(() -> ring(7, 3, "1/2", Update.VICIOUS)).hasMessageContaining("die out");
    assertThatThrownBy(
            () -> ring(7, 3, "0,0,1/2", Update.BACKWARD).at(1).gaps().answer(Request.checked()))
        .hasMessageContaining("several rates of 0");
    assertThatThrownBy(() -> ring(7, 3, "1", Update.PARALLEL).at(1).trajectory(1))
        .hasMessageContaining("all rates 1");
    assertThatThrownBy(() -> ring(7, 3, "1/2", Update.PARALLEL).at(1).velocity().symbolic())
        .hasMessageContaining("no polynomial");
  }
}
