package org.tasep.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Event;
import org.tasep.Small;
import org.tasep.Tasep;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.Work;

class SiteChainTest {
  private static final int BITS = 80;

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void holdsTheBruteForceLawBeforeAndAfterItSettles(Update update) {
    Small small =
        new Small(
            3, new long[] {0, 1}, List.of(BigFraction.of(1, 2), BigFraction.of(2, 3)), update, 0);
    List<Integer> steps = List.of(0, 7, 150);
    List<Map<List<Long>, Ball>> laws =
        new SiteChain(small.system(), new Work(Request.certified()))
            .laws(steps.stream().map(BigFraction::of).toList(), sites -> true, -30);
    for (int k = 0; k < steps.size(); k++) {
      Map<List<Long>, BigFraction> truth = small.withSteps(steps.get(k)).law();
      laws.get(k)
          .forEach(
              (sites, value) ->
                  Truths.assertEncloses(
                      value,
                      Small.chance(truth, hops -> small.sites(hops).containsAll(sites)),
                      26,
                      sites));
    }
  }

  @Test
  void agreesWithTheSumOverLapsInContinuousTime() {
    Small small =
        new Small(
            5,
            new long[] {0, 1, 3},
            List.of(BigFraction.of(1, 2), BigFraction.of(2), BigFraction.ONE),
            Update.CONTINUOUS,
            0);
    for (int time : new int[] {1, 40}) {
      Map<List<Long>, Ball> law =
          new SiteChain(small.system(), new Work(Request.certified()))
              .laws(List.of(BigFraction.of(time)), sites -> true, -BITS)
              .get(0);
      Result sum =
          small
              .model()
              .at(time)
              .probability(Event.sites(0, 2, 3))
              .answer(Request.certified().withMethod(Method.MASTER))
              .get(0);
      Truths.assertEncloses(
          sum.number().orElseThrow(),
          Truths.fraction(new BigDecimal(law.get(List.of(0L, 2L, 3L)).mantissa()))
              .multiply(BigFraction.of(2).pow((int) law.get(List.of(0L, 2L, 3L)).exponent())),
          15,
          time);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void oneHoleIsAnywhereAtLast(Update update) {
    Small pair =
        new Small(
            3, new long[] {0, 1}, List.of(BigFraction.of(1, 2), BigFraction.of(1, 5)), update, 0);
    new SiteChain(pair.system(), new Work(Request.certified()))
        .laws(List.of(BigFraction.of(1_000_000_000)), sites -> true, -BITS)
        .get(0)
        .forEach(
            (sites, value) -> Truths.assertEncloses(value, BigFraction.of(1, 3), BITS - 4, sites));
  }

  @Test
  void aRingWithOneHistoryNeverSettlesAndIsAnsweredAllTheSame() {
    List<Result> rows =
        Tasep.onRing(5)
            .start(0, 1, 3)
            .rates("1")
            .update(Update.PARALLEL)
            .build()
            .at(1_000_000_000)
            .configurations()
            .answer(Request.checked());
    assertThat(rows.get(0).sites()).containsExactly(0L, 1L, 3L);
    assertThat(rows.get(0).number().orElseThrow().value()).isEqualByComparingTo("1");
  }
}
