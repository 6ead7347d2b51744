package org.tasep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tasep.arithmetic.Ball;
import org.tasep.model.Enclosure;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Trajectory;
import org.tasep.model.Update;

class LikelihoodTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("likelihood.seeds", 48));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheSumOverConfigurations(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Update update = List.of(Update.BACKWARD, Update.PARALLEL, Update.CONTINUOUS).get(seed % 3);
    int kind = seed / 3 % 4;
    int size = 1 + random.nextInt(update == Update.CONTINUOUS ? 3 : 4);
    long length = kind == 0 ? 0 : size + random.nextInt(seed % 17 == 0 ? 0 : 1, 4);
    List<String> choices =
        seed % 5 == 0
            ? List.of("0", "1", "0.5", "0.5")
            : List.of("0.02", "0.3", "0.45", "0.5", "0.8", "0.97");
    List<String> rates =
        IntStream.range(0, size)
            .mapToObj(i -> choices.get(random.nextInt(choices.size())))
            .toList();
    Tasep.Builder builder =
        length == 0
            ? Tasep.onLine().flatStart(size)
            : Tasep.onRing(length).start("random:" + size).seed(seed);
    Tasep model = builder.rates(rates.toArray(new String[0])).update(update).build();
    List<Integer> times = new ArrayList<>(List.of(0));
    for (int k = 0; k < 3; k++) {
      times.add(times.get(k) + 1 + random.nextInt(update == Update.CONTINUOUS ? 3 : 12));
    }
    Trajectory run = model.over(times.stream().map(BigFraction::of).toList()).trajectory(seed);
    Observations.Builder seen = length == 0 ? Observations.onLine() : Observations.onRing(length);
    List<List<Long>> snapshots = new ArrayList<>();
    for (int k = 0; k < times.size(); k++) {
      int index = k;
      List<Long> sites =
          IntStream.rangeClosed(1, size)
              .mapToObj(
                  i ->
                      kind < 2 ? model.start().get(i - 1) + run.hops(index, i) : run.site(index, i))
              .toList();
      snapshots.add(kind == 3 ? sites.stream().sorted().toList() : sites);
      seen.snapshot(times.get(k), sites.stream().mapToLong(Long::longValue).toArray());
    }
    boolean wrapped = snapshots.stream().flatMap(List::stream).allMatch(site -> site < length);
    ForwardSum sum =
        new ForwardSum(
            length, update, kind < 3, wrapped, rates.stream().map(BigDecimal::new).toList());
    List<BigDecimal> truths = new ArrayList<>(List.of(log(sum.of(times, snapshots))));
    IntStream.range(0, size).forEach(i -> truths.add(sum.score(i, times, snapshots)));
    Question question =
        (kind == 3 ? seen.unnamed() : seen).build().likelihood(update, model.rates());
    boolean limit =
        (update != Update.CONTINUOUS && rates.contains("1"))
            || (kind == 3 && size > 1 && rates.contains("0"));
    assertEncloses(truths, question.answer(Request.checked()), 15);
    if (limit) {
      assertThrows(LimitException.class, () -> question.answer(Request.certified()));
    } else {
      assertEncloses(truths, question.answer(Request.checked().withDigits(40)), 40);
      assertEncloses(truths, question.answer(Request.certified().withDigits(20)), 20);
    }
  }

  private static BigDecimal log(BigDecimal value) {
    Ball log =
        Ball.of(
                BigFraction.of(value.unscaledValue())
                    .multiply(BigFraction.of(10).pow(-value.scale())),
                300)
            .log();
    return new BigDecimal(log.mantissa())
        .multiply(BigDecimal.valueOf(2).pow((int) log.exponent(), ForwardSum.DIGITS));
  }

  private static void assertEncloses(List<BigDecimal> truths, List<Result> rows, int digits) {
    assertEquals(truths.size(), rows.size());
    for (int k = 0; k < rows.size(); k++) {
      Enclosure number = rows.get(k).number().orElseThrow();
      BigDecimal miss = number.value().subtract(truths.get(k)).abs();
      String message = rows.get(k) + " for " + truths.get(k);
      assertTrue(miss.compareTo(number.error().add(new BigDecimal("1e-52"))) <= 0, message);
      BigDecimal size = number.value().signum() == 0 ? BigDecimal.ONE : number.value().abs();
      assertTrue(number.error().compareTo(size.scaleByPowerOfTen(1 - digits)) <= 0, message);
    }
  }

  @Test
  void aMoveOfALargeRingIsItsPointProbability() {
    for (Update update : List.of(Update.BACKWARD, Update.PARALLEL, Update.CONTINUOUS)) {
      Tasep model =
          Tasep.onRing(30).flatStart(12).rates("uniform:0.4:0.9").seed(3).update(update).build();
      Trajectory run = model.at(80).trajectory(1);
      long[] hops = IntStream.rangeClosed(1, 12).mapToLong(i -> run.hops(0, i)).toArray();
      Observations seen =
          Observations.onRing(30)
              .snapshot(0, model.start().stream().mapToLong(Long::longValue).toArray())
              .snapshot(
                  80,
                  IntStream.rangeClosed(1, 12)
                      .mapToLong(i -> model.start().get(i - 1) + run.hops(0, i))
                      .toArray())
              .build();
      BigDecimal point =
          model
              .at(80)
              .probability(Event.hops(hops))
              .answer(Request.checked().withDigits(60))
              .get(0)
              .number()
              .orElseThrow()
              .value();
      List<Result> rows = seen.likelihood(update, model.rates()).answer(Request.checked());
      assertEncloses(List.of(log(point)), rows.subList(0, 1), 15);
      assertEquals(
          rows.toString(),
          seen.likelihood(update, model.rates())
              .answer(Request.checked().withThreads(1))
              .toString());
    }
  }

  @Test
  void aScoreOfZeroIsShownWithItsBound() {
    Observations seen = Observations.onLine().snapshot(0, 0).snapshot(10, 3).build();
    Result score =
        seen.likelihood(Update.BACKWARD, Numbers.parseList("rates", "0.3"))
            .answer(Request.certified())
            .get(1);
    assertEncloses(List.of(BigDecimal.ZERO), List.of(score), 15);
    assertEquals(Guarantee.CERTIFIED, score.guarantee());
  }

  @Test
  void aMoveThatTheRatesForbidIsRefusedWithItsPlace() {
    Observations seen =
        Observations.onLine().snapshot(0, 0, 5).snapshot(2, 0, 7).snapshot(4, 1, 8).build();
    Question question = seen.likelihood(Update.PARALLEL, Numbers.parseList("rates", "0.5,1"));
    String message =
        assertThrows(InvalidInputException.class, () -> question.answer(Request.checked()))
            .getMessage();
    assertTrue(message.contains("snapshot 3: particle 2 makes 1 hop in 2 steps"), message);
  }
}
