package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

/**
 * Sizes in formulas, disorder, target errors, all particles at once, and starts in cyclic order.
 */
class StudyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "step:L/4|step:10",
        "0..4*L:L / 2|0..160:20",
        "0.8xP-1,0.3|0.8x8,0.3",
        "P^1.5,2L,round(L/3),floor(-P/2)|27,80,13,-5",
        "1..L^2:log25|1..1600:log25",
        "L^-1|0.025",
        "sqrt(L)|6.32455532034",
        "1/sqrt(L)|0.158113883008",
        "floor((25*L)^(1/3))/3|10/3",
        "(L-P)/2|15.5",
        "power:0.1:1:2|power:0.1:1:2"
      })
  void formulasAreWorkedOut(String text, String value) {
    assertThat(Numbers.withSizes("time", text, 40, 9, false)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"1/2L", "L/0", "L^1000", "L^L^L", "(L", "L+", "2*L%"})
  void badFormulasAreRefused(String text) {
    assertThatThrownBy(() -> Numbers.withSizes("time", text, 40, 9, false))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("formula");
  }

  @Test
  void onlyTimesAreRounded() {
    assertThat(Tasep.onRing(40).start("step:L/4").rates("0.5").build().over("L^1.5").times())
        .containsExactly(BigFraction.of(253));
    assertThatThrownBy(() -> Tasep.onRing(40).start("step:L/3")).hasMessageContaining("round(");
    assertThatThrownBy(() -> Tasep.onLine().start("step:L/4")).hasMessageContaining("line");
  }

  private static List<Double> rates(String text, int particles, long seed) {
    return Tasep.onLine().stepStart(particles).rates(text).seed(seed).build().rates().stream()
        .map(BigFraction::doubleValue)
        .toList();
  }

  @Test
  void listsAreFilledAndShuffled() {
    assertThat(rates("0.3,0.8x*,0.1", 4, 0)).containsExactly(0.3, 0.8, 0.8, 0.1);
    assertThat(rates("0.3,0.8x*", 1, 0)).containsExactly(0.3);
    assertThat(rates("0.3xP/2,0.8x*", 4, 0)).containsExactly(0.3, 0.3, 0.8, 0.8);
    assertThatThrownBy(() -> rates("0.3x3,0.8x*", 2, 0)).hasMessageContaining("3 rates for 2");
    Map<List<Double>, Long> orders =
        LongStream.range(0, 1200)
            .mapToObj(seed -> rates("shuffle:0.1,0.2,0.3", 3, seed))
            .collect(Collectors.groupingBy(order -> order, Collectors.counting()));
    assertThat(orders.values()).hasSize(6).allMatch(count -> Math.abs(count - 200) < 50);
  }

  /** The share below x is ((x − A)/(B − A))^(N + 1). */
  @ParameterizedTest
  @CsvSource({"2", "0", "-0.5"})
  void aPowerLawHasItsDistribution(double power) {
    List<Double> rates = rates("power:0.4:0.9:" + power, 20_000, 3);
    for (double x : new double[] {0.4001, 0.5, 0.7, 0.9}) {
      assertThat(rates.stream().filter(rate -> rate <= x).count() / 20_000.0)
          .isCloseTo(Math.pow((x - 0.4) / 0.5, power + 1), within(0.012));
    }
  }

  /** Two orders of the rates times ten starts can be averaged exactly. */
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void redrawnRunsAverageOverRatesAndStarts(Update update) {
    Tasep drawn =
        Tasep.onRing(5).update(update).start("random:2").rates("shuffle:0.3,0.9").redraw().build();
    for (Function<Tasep, Question> ask :
        List.<Function<Tasep, Question>>of(
            model -> model.at(3).velocity(1),
            model -> model.at(3).probability(Event.currentAtLeast(1, 1)),
            model -> model.at(3).gaps(),
            model -> model.at(3).since(BigFraction.ONE).tail(Quantity.hops(2), 1),
            model -> model.passage(Quantity.current(2), 1).moments())) {
      double sum = 0;
      for (int pair = 0; pair < 25; pair++) {
        for (String rates :
            pair / 5 < pair % 5 ? List.of("0.3,0.9", "0.9,0.3") : List.<String>of()) {
          Tasep one = Tasep.onRing(5).update(update).start(pair / 5, pair % 5).rates(rates).build();
          sum += Truths.number(ask.apply(one).answer(Request.checked().withDigits(4)).get(0));
        }
      }
      Result row = ask.apply(drawn).answer(Request.sampled(20_000, 1)).get(0);
      assertThat(Truths.number(row)).isCloseTo(sum / 20, within(1.5 * Truths.error(row)));
      assertThat(Truths.error(row)).isLessThan(0.05 * sum / 20);
      assertThatThrownBy(() -> ask.apply(drawn).answer(Request.checked()))
          .hasMessageContaining("redraw");
    }
  }

  @Test
  void everyRowMeetsTheErrorAndComesOnce() {
    Question moments =
        Tasep.onRing(20)
            .start("flat:6")
            .rates("0.3,0.8x*")
            .build()
            .over("40,4000")
            .moments(Quantity.hops(2));
    List<Result> truth = moments.answer(Request.checked());
    for (Request request :
        List.of(
            Request.checked().withError(1e-3),
            Request.certified().withError(1e-9),
            Request.sampled(2, 5).withError(0.5).withQuantities(List.of("mean")))) {
      List<Result> heard = new ArrayList<>();
      List<Result> rows =
          (request.guarantee() == Guarantee.CERTIFIED
                  ? Tasep.onRing(20)
                      .start("flat:6")
                      .rates("0.3,0.8x*")
                      .build()
                      .over("40")
                      .moments(Quantity.hops(2))
                  : moments)
              .answer(
                  request.withListener(
                      new Listener() {
                        @Override
                        public void settled(List<Result> some) {
                          heard.addAll(some);
                        }
                      }));
      assertThat(heard).hasSameSizeAs(rows).isNotEmpty();
      for (Result row :
          rows.stream().filter(one -> request.wants(one.quantity().orElseThrow())).toList()) {
        Result same =
            truth.stream()
                .filter(
                    one -> one.time().equals(row.time()) && one.quantity().equals(row.quantity()))
                .findFirst()
                .orElseThrow();
        assertThat(Truths.error(row)).isLessThanOrEqualTo(request.error().orElseThrow());
        assertThat(Truths.number(row))
            .isCloseTo(Truths.number(same), within(1.5 * Truths.error(row)));
      }
    }
  }

  @Test
  void aValueFarBelowTheErrorNeedsNoDigits() {
    Result row =
        Tasep.onRing(6)
            .update(Update.CONTINUOUS)
            .start("flat:2")
            .rates("1,0")
            .build()
            .at(20_000)
            .velocity()
            .answer(Request.checked().withMethod(Method.DETERMINANT).withError(1e-6))
            .get(0);
    assertThat(row.number().orElseThrow().value()).isEqualByComparingTo(BigDecimal.ZERO);
    assertThat(Truths.error(row)).isBetween(Double.MIN_VALUE, 1e-6);
  }

  @Test
  void theFastestSamplesOnlyWhereThatIsQuicker() {
    Tasep small = Tasep.onRing(10).start("flat:3").rates("0.5").build();
    Tasep large = Tasep.onRing(900).start("flat:300").rates("uniform:0.4:0.9").seed(1).build();
    assertThat(small.at(50).velocity().answer(Request.fastest(1e-3, 1)).get(0).guarantee())
        .isNotEqualTo(Guarantee.SAMPLED);
    assertThat(small.stationary().answer(Request.fastest(1e-3, 1)).get(0).guarantee())
        .isNotEqualTo(Guarantee.SAMPLED);
    Result row = large.at(2000).velocity().answer(Request.fastest(1e-2, 1)).get(0);
    assertThat(row.guarantee()).isEqualTo(Guarantee.SAMPLED);
    assertThat(Truths.error(row)).isLessThanOrEqualTo(1e-2);
  }

  @ParameterizedTest
  @CsvSource({
    "BACKWARD,0,flat:4,12",
    "PARALLEL,9,step:3,30",
    "CONTINUOUS,11,flat:3,25",
    "BACKWARD,7,stationary:3,9"
  })
  void allParticlesTogetherGiveTheRowsOfEach(Update update, int length, String start, int time) {
    Tasep model =
        (length == 0 ? Tasep.onLine() : Tasep.onRing(length))
            .update(update)
            .start(start)
            .rates("0.4,0.9,0.7x*")
            .build();
    Timeline then = model.at(time);
    for (IntFunction<Question> ask :
        List.<IntFunction<Question>>of(
            then::velocity,
            k -> then.moments(Quantity.hops(k)),
            k -> then.distribution(Quantity.jam(k)),
            k -> then.probability(Event.hopsAtLeast(k, 8)))) {
      Map<Integer, Question> each =
          IntStream.rangeClosed(1, model.particles())
              .boxed()
              .collect(Collectors.toMap(k -> k, ask::apply));
      for (Request request :
          List.of(Request.checked().withDigits(10).withCutoff(1e-9), Request.sampled(300, 1))) {
        List<Result> all = Question.ofParticles(each).answer(request);
        each.forEach(
            (particle, question) -> {
              List<Result> own =
                  withValues(
                      all.stream().filter(row -> Question.particle(row).orElseThrow() == particle));
              List<Result> alone = withValues(question.answer(request).stream());
              assertThat(own).hasSameSizeAs(alone).isNotEmpty();
              IntStream.range(0, own.size())
                  .forEach(
                      k ->
                          assertThat(Truths.number(own.get(k)))
                              .isCloseTo(Truths.number(alone.get(k)), within(1e-8)));
            });
      }
    }
  }

  private static List<Result> withValues(Stream<Result> rows) {
    return rows.filter(
            row ->
                !row.quantity().orElse("").equals("left-out")
                    && Math.abs(Truths.number(row)) > 1e-8)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "BACKWARD,4",
    "BACKWARD,60",
    "PARALLEL,5",
    "PARALLEL,40",
    "CONTINUOUS,6",
    "VICIOUS,3"
  })
  void aStartInCyclicOrderIsTheSameRing(Update update, int time) {
    Tasep sorted =
        Tasep.onRing(8).update(update).start(0, 2, 5, 7).rates("0.5,0.9,0.3,0.7").build();
    Tasep turned =
        Tasep.onRing(8).update(update).start(5, 7, 0, 2).rates("0.3,0.7,0.5,0.9").build();
    assertThat(turned.start()).containsExactly(5L, 7L, 0L, 2L);
    List<BiFunction<Tasep, Integer, Question>> asks =
        new ArrayList<>(
            List.of(
                (model, k) -> model.at(time).probability(Event.sites(1, 2, 5, 7)),
                (model, k) ->
                    model.at(time).probability(Event.sites(0, 2, 3, 6).withCurrent(1, 1))));
    if (update != Update.VICIOUS) {
      asks.addAll(
          List.of(
              (model, k) -> model.at(time).density(),
              (model, k) -> model.at(time).moments(Quantity.gap(k)),
              (model, k) -> model.at(time).moments(Quantity.current(1)),
              (model, k) -> model.at(time).distribution(Quantity.current()),
              (model, k) -> model.at(time).probability(Event.currentAtLeast(2, 4)),
              (model, k) -> model.at(time).velocity(k)));
    }
    for (BiFunction<Tasep, Integer, Question> ask : asks) {
      for (Method method : List.of(Method.AUTO, Method.DETERMINANT)) {
        Request request = Request.checked().withDigits(10).withCutoff(1e-9).withMethod(method);
        List<Result> truth = withValues(ask.apply(sorted, 1).answer(request).stream());
        List<Result> rows = withValues(ask.apply(turned, 3).answer(request).stream());
        assertThat(rows).map(Result::at).isEqualTo(truth.stream().map(Result::at).toList());
        IntStream.range(0, rows.size())
            .forEach(
                k ->
                    assertThat(Truths.number(rows.get(k)))
                        .isCloseTo(Truths.number(truth.get(k)), within(1e-8)));
      }
    }
    assertThatThrownBy(() -> Tasep.onRing(8).start(5, 7, 0, 6).build())
        .hasMessageContaining("once round the ring");
  }
}
