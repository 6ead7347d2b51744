package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

class ApiTest {
  private static final Tasep RING = Tasep.onRing(40).flatStart(20).rates("0.5").build();

  @Test
  void smallRatesOverManyStepsApproachContinuousTime() {
    Function<Update, Tasep.Builder> ring =
        update -> Tasep.onRing(10).start(0, 1, 2, 5, 7).update(update);
    Event event = Event.hopsAtLeast(1, 8);
    double limit =
        ring.apply(Update.CONTINUOUS)
            .rates("1", "2", "1", "0.5", "3")
            .build()
            .at(15)
            .probability(event)
            .certified(12)
            .value()
            .doubleValue();
    for (Update update : List.of(Update.BACKWARD, Update.PARALLEL)) {
      Tasep slow = ring.apply(update).rates("1e-6", "2e-6", "1e-6", "0.5e-6", "3e-6").build();
      assertThat(slow.at(15_000_000).probability(event).checked(12).value().doubleValue())
          .isCloseTo(limit, within(1e-5))
          .isNotEqualTo(limit);
    }
  }

  @Test
  void threadsAndBatchesChangeNoDigit() {
    List<BigFraction> times =
        List.of(BigFraction.of(300), BigFraction.of(200), BigFraction.of(300));
    Question question = RING.over(times).probability(Event.hopsAtLeast(3, 70));
    List<Result> rows = question.answer(Request.checked().withThreads(1));
    assertThat(rows)
        .hasSize(2)
        .hasToString(question.answer(Request.checked().withThreads(4)).toString());
    assertThat(rows.get(0).number().orElseThrow().value())
        .isEqualTo(RING.at(200).probability(Event.hopsAtLeast(3, 70)).certified(15).value());
  }

  @Test
  void anImpossibleEventIsExactlyZeroAtAnySize() {
    Tasep huge =
        Tasep.onRing(200_000).flatStart(100_000).rates("0.37").update(Update.PARALLEL).build();
    assertThat(
            huge.at(1_000_000)
                .probability(Event.hopsAtLeast(1, 1_000_001))
                .answer(Request.checked())
                .get(0)
                .fractionText())
        .contains("0");
  }

  @Test
  void aQuestionPastItsLimitIsRefusedWithWhatWouldWork() {
    assertThatThrownBy(() -> RING.at(1_000_000).probability(Event.hopsAtLeast(1, 300_000)).exact())
        .isInstanceOfSatisfying(
            LimitException.class,
            limit -> assertThat(limit.remedies()).contains(LimitException.Remedy.SAMPLE));
  }

  @Test
  void badInputNamesItsParameter() {
    Map<String, Runnable> mistakes =
        Map.of(
            "start", () -> Tasep.onRing(4).start(1, 1).build(),
            "rates", () -> Tasep.onRing(4).start(0).rates("1.2").build(),
            "time", () -> RING.at(BigFraction.of(1, 2)),
            "particle", () -> RING.at(1).velocity(21),
            "end", () -> RING.at(1).probability(Event.sites(1, 2)),
            "bond", () -> Tasep.onLine().start(0).build().at(1).distribution(Quantity.current()),
            "digits", () -> Request.checked().withDigits(0));
    mistakes.forEach(
        (parameter, mistake) ->
            assertThatThrownBy(mistake::run)
                .isInstanceOfSatisfying(
                    InvalidInputException.class,
                    bad -> assertThat(bad.parameter()).isEqualTo(parameter)));
  }

  @Test
  void longWorkReportsProgressAndStopsWhenInterrupted() {
    Thread caller = Thread.currentThread();
    Listener interrupter =
        new Listener() {
          @Override
          public void progress(String stage, double fraction) {
            caller.interrupt();
          }
        };
    Question question = RING.at(2000).probability(Event.hopsAtLeast(1, 600));
    for (Request request :
        List.of(Request.exact(), Request.certified(), Request.sampled(10_000_000, 1))) {
      assertThatThrownBy(() -> question.answer(request.withListener(interrupter)))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void spellingsOfARateAreOneNumber() {
    assertThat(
            Stream.of("0.06", "3/50", "6e-2", " +.060 ", "-3/-50")
                .map(text -> Tasep.onLine().start(0).rates(text).build().rates()))
        .containsOnly(List.of(BigFraction.of(3, 50)));
  }

  @Test
  void theBuilderTakesTheListsOfTheCommandLine() {
    Tasep model = Tasep.onRing(9).start("pattern:0110001").rates("80%x2", "0.3").build();
    assertThat(model.start()).containsExactly(1L, 2L, 6L);
    assertThat(model.rates())
        .containsExactly(BigFraction.of(4, 5), BigFraction.of(4, 5), BigFraction.of(3, 10));
    assertThat(model.over("0..10:5").velocity().answer(Request.checked())).hasSize(3);
    assertThatThrownBy(() -> Tasep.onRing(9).start("random:2").build())
        .hasMessageStartingWith("seed");
  }

  @Test
  void aRandomStartGivesEachSetOfSitesTheSameChance() {
    Map<List<Long>, Long> counts =
        LongStream.range(0, 10_000)
            .mapToObj(seed -> Tasep.onRing(5).start("random:2").seed(seed).build().start())
            .collect(Collectors.groupingBy(sites -> sites, Collectors.counting()));
    assertThat(counts.values()).hasSize(10).allMatch(count -> Math.abs(count - 1000) < 120);
  }

  @Test
  void negativeFractionsAreOrdered() {
    assertThat(BigFraction.of(-1, 2)).isLessThan(BigFraction.of(-1, 3));
  }

  @Test
  void theTimeLeftIsReportedBeforeTheWorkAndEndsAtZero() {
    List<Double> estimates = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void remaining(double seconds, List<LimitException.Remedy> quicker) {
            estimates.add(seconds);
          }
        };
    Tasep.onRing(20)
        .flatStart(8)
        .rates("0.5")
        .build()
        .at(50)
        .velocity()
        .answer(Request.sampled(50_000, 1).withListener(listener));
    assertThat(estimates.get(0)).isPositive();
    assertThat(estimates).last().isEqualTo(0.0);
  }

  @Test
  void provenDigitsAreSuggestedOnlyInPlaceOfFractions() {
    Tasep ring = Tasep.onRing(12).flatStart(4).rates("0.5x3,0.3").build();
    for (Question question : List.of(ring.stationary(), ring.cumulants(3))) {
      for (Request request : List.of(Request.exact(), Request.certified(), Request.checked())) {
        List<LimitException.Remedy> suggested = new ArrayList<>();
        question.answer(
            request.withListener(
                new Listener() {
                  @Override
                  public void remaining(double seconds, List<LimitException.Remedy> quicker) {
                    suggested.addAll(quicker);
                  }
                }));
        assertThat(suggested.contains(LimitException.Remedy.CERTIFIED))
            .isEqualTo(request.guarantee() == Guarantee.EXACT);
      }
    }
  }
}
