package org.tasep.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Event;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Snapshot;
import org.tasep.Tasep;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.observable.Configurations;
import org.tasep.observable.Density;
import org.tasep.observable.Distribution;
import org.tasep.observable.Gaps;
import org.tasep.observable.Moments;
import org.tasep.observable.Probability;
import org.tasep.observable.Subject;
import org.tasep.observable.Velocity;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** Which way each kind of question takes, what happens when it fails, and what is kept. */
class RouterTest {
  private static final Request CHECKED = Request.checked();

  /** Keeps what it hears. */
  private static final class Heard implements Listener {
    final List<List<Result>> rows = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    @Override
    public void settled(List<Result> some) {
      rows.add(some);
    }

    @Override
    public void note(String message) {
      notes.add(message);
    }
  }

  private static Tasep model(Update update, int length, String start, String rates) {
    return (length == 0 ? Tasep.onLine() : Tasep.onRing(length))
        .update(update)
        .start(start)
        .rates(rates)
        .build();
  }

  private static Router router(Tasep model, Subject subject, Request request, long... times) {
    ParticleSystem system =
        new ParticleSystem(
            Rule.of(model.update()),
            model.ringLength().orElse(0),
            IntStream.range(0, model.particles())
                .mapToLong(i -> model.start().get(i) - i)
                .toArray(),
            model.rates().toArray(new BigFraction[0]));
    List<BigFraction> when = Arrays.stream(times).mapToObj(BigFraction::of).toList();
    return new Router(new Asked(system, when, subject, false), new Work(request));
  }

  private static Subject subject(String name, int particles) {
    return switch (name) {
      case "velocity" -> new Velocity(0, particles);
      case "leader" -> new Velocity(particles - 1, 1);
      case "density" -> new Density();
      case "gaps" -> new Gaps();
      case "sites" -> new Configurations();
      case "law" -> new Distribution(Variable.hops(0));
      case "hops" -> new Moments(Variable.hops(0));
      case "current" -> new Moments(Variable.current(1));
      case "jam" -> new Distribution(new Variable(Variable.Kind.JAM, 1, 0));
      default -> {
        long[] hops = new long[particles];
        Arrays.fill(hops, Long.parseLong(name));
        yield new Probability(new Condition.Hops(hops, false));
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "BACKWARD,5,step:3,0.5,velocity,4,EXACT_DETERMINANT",
    "BACKWARD,0,step:2,'0.8,0.3',leader,1000000000,EXACT_FORMULA",
    "CONTINUOUS,0,step:1,0.3,law,100000,FORMULA",
    "BACKWARD,0,flat:40,0.5,velocity,100,RECURRENCE",
    "BACKWARD,30,flat:9,0.5,velocity,1000,RING_TABLES",
    "PARALLEL,4,step:3,'0.5,1,1',velocity,1000000000,CHAIN",
    "CONTINUOUS,20,flat:10,0.5,12,50,DETERMINANT"
  })
  void eachRegimeHasItsWay(
      Update update, int length, String start, String rates, String name, long time, Way way) {
    Tasep model = model(update, length, start, rates);
    Router router = router(model, subject(name, model.particles()), CHECKED, time);
    assertThat(router.estimates()).map(Estimate::method).containsExactly(way.title);
    assertThat(router.taken()).isEmpty();
    assertThat(router.rows()).isNotEmpty();
    assertThat(router.taken()).containsExactly(way);
  }

  /** The determinant shares no formula with the chain or the closed forms. */
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void theChainAndTheClosedFormsAgreeWithTheDeterminant(Update update) {
    Request request = Request.certified().withCutoff(1e-10).withDigits(18);
    for (Tasep model :
        List.of(
            model(update, 5, "0,1,3", "0.5,0.9,0.2"),
            model(update, 4, "0,1", "1,0.3"),
            model(update, 6, "0,1,2", "0.7,0.2,0"),
            model(update, 0, "0,1,4", "0.7,0.2,0"),
            model(update, 7, "3", "0.3"))) {
      for (String name : List.of("velocity", "density", "gaps", "sites", "hops", "current")) {
        Subject subject = subject(name, model.particles());
        Asked asked = router(model, subject, request, 0, 9, 24).asked;
        Router router = new Router(asked, new Work(request), false);
        Truths.assertRowsHold(
            router.rows(),
            new Router(
                    asked,
                    new Work(
                        request.withMethod(Method.DETERMINANT).withDigits(22).withCutoff(1e-11)),
                    false)
                .rows(),
            request,
            model.rates() + name);
        assertThat(router.taken()).as("%s %s", model.rates(), name).isNotEmpty();
      }
    }
  }

  @Test
  void aCurveIsSplitAtTheFirstLapBeforeAnyWork() {
    Heard heard = new Heard();
    Router router =
        router(
            model(Update.BACKWARD, 30, "flat:9", "0.5"),
            new Velocity(0, 9),
            CHECKED.withListener(heard),
            5,
            10,
            400,
            800);
    assertThat(router.estimates()).map(stage -> stage.times().size()).containsExactly(2, 2);
    assertThat(heard.rows).isEmpty();
    List<Result> rows = router.rows();
    assertThat(router.taken()).containsExactly(Way.RECURRENCE, Way.RING_TABLES);
    assertThat(heard.rows)
        .containsExactlyInAnyOrderElementsOf(rows.stream().map(List::of).toList());
  }

  @Test
  void theRecurrenceHandsOverATimeAtWhichALapMatters() {
    Tasep model = model(Update.BACKWARD, 30, "flat:9", "0.5");
    Router router = router(model, new Velocity(0, 9), CHECKED, 24, 400);
    Result row = router.rows().get(0);
    assertThat(router.taken()).containsExactly(Way.RECURRENCE, Way.RING_TABLES);
    Truths.assertEncloses(
        row.number().orElseThrow(), model.at(24).velocity().exact(), 15, "handed over");
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD,0,step:2,'0.9,0.4',40", "PARALLEL,3,1,0.07,1", "PARALLEL,0,0,0.999,300"})
  void thePassageOfAFreeParticleHasAClosedForm(
      Update update, int length, String start, String rates, long hops) {
    Tasep model = model(update, length, start, rates);
    Question law = model.passage(Quantity.hops(model.particles()), hops).distribution();
    Request request = Request.certified().withDigits(25);
    assertThat(law.estimate(request)).map(Estimate::method).containsExactly(Way.FORMULA.title);
    Truths.assertRowsHold(
        law.answer(request),
        law.answer(request.withDigits(30).withCutoff(1e-16).withMethod(Method.DETERMINANT)),
        request,
        rates);
  }

  /** The value is exponentially small in the time, and the terms of the root form are not. */
  @Test
  void aPointThatWouldCancelTooMuchIsRefusedAfterOneTrial() {
    Router router =
        router(
            model(Update.PARALLEL, 4, "0,2", "0.3,0.7"),
            subject("4000000", 2),
            CHECKED,
            40_000_000);
    assertThatThrownBy(router::rows)
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("cancels beyond");
    assertThat(router.taken()).containsExactly(Way.DETERMINANT);
  }

  /** So far below the usual hops, the root form cancels thousands of bits. */
  @Test
  void aWayThatOverrunsItsBidGivesWayToACheaperOne() {
    Tasep model = model(Update.PARALLEL, 8, "6,7", "0.8");
    Router router = router(model, subject("20", 2), CHECKED, 2500);
    Result row = router.rows().get(0);
    assertThat(router.taken()).containsExactly(Way.DETERMINANT, Way.HOP_CHAIN);
    Truths.assertEncloses(
        row.number().orElseThrow(),
        model.at(2500).probability(Event.hops(20, 20)).exact(),
        15,
        "far");
  }

  @Test
  void aRefusalComesBeforeAnyWorkUnlessPartWillDo() {
    Question curve = model(Update.BACKWARD, 12, "flat:4", "0.3").over("2,3,100000000").velocity();
    Heard heard = new Heard();
    Request request = Request.exact().withListener(heard);
    assertThatThrownBy(() -> curve.answer(request)).isInstanceOf(LimitException.class);
    assertThat(heard.rows).isEmpty();
    assertThatThrownBy(() -> curve.answer(request.withPartial(true)))
        .isInstanceOf(LimitException.class);
    assertThat(heard.rows)
        .map(rows -> rows.get(0).time().orElseThrow().intValue())
        .containsExactly(2, 3);
  }

  @Test
  void adviceIsOnlyWhatWouldWork() {
    Function<Request, List<Remedy>> advice =
        request ->
            catchThrowableOfType(
                    LimitException.class,
                    () ->
                        model(Update.BACKWARD, 20, "flat:10", "0.3")
                            .at(1_000_000)
                            .probability(Event.hopsAtLeast(1, 170_000))
                            .answer(request))
                .remedies();
    assertThat(advice.apply(Request.exact()))
        .contains(Remedy.SAMPLE)
        .doesNotContain(Remedy.LONGER_RUN);
    assertThat(advice.apply(Request.exact().withDigits(30))).doesNotContain(Remedy.SAMPLE);
    assertThat(advice.apply(Request.certified().withCostLimit(10)))
        .containsExactly(Remedy.CHECKED, Remedy.SAMPLE, Remedy.LONGER_RUN);
  }

  @Test
  void aMethodThatIsNotUsedGetsANote() {
    Heard heard = new Heard();
    Request request = Request.exact().withMethod(Method.DETERMINANT).withListener(heard);
    model(Update.BACKWARD, 6, "flat:2", "0.3,0.5").cumulants(2).answer(request);
    model(Update.BACKWARD, 6, "stationary:2", "0.3,0.5").at(3).velocity().answer(request);
    model(Update.BACKWARD, 6, "flat:2", "0.3,0.5")
        .passage(Quantity.hops(1), 4)
        .moments()
        .answer(request);
    assertThat(heard.notes).hasSize(3).allMatch(note -> note.contains("'determinant' is not used"));
  }

  @Test
  void sitesFarBelowTheCutoffAreLeftOutOnceTheyAreDear() {
    Heard heard = new Heard();
    List<Result> rows =
        model(Update.BACKWARD, 20, "flat:8", "0.8x7,0")
            .at(100_000)
            .density()
            .answer(CHECKED.withListener(heard));
    Result last = rows.get(rows.size() - 1);
    assertThat(last.quantity()).contains("left-out");
    assertThat(Truths.number(last)).isLessThan(1e-15);
    assertThat(rows.stream().mapToDouble(Truths::number).sum()).isCloseTo(8, within(1e-13));
    assertThat(heard.notes).singleElement().asString().contains("cutoff");
  }

  /** The rear particle is held up in the first step alone, so its law is a fair binomial. */
  @Test
  void aSkewnessThatMayBeZeroHasANoteInPlaceOfItsRow() {
    Heard heard = new Heard();
    Question moments =
        model(Update.PARALLEL, 12, "2,3", "0.5,1").at(10_000_000).moments(Quantity.hops(1));
    assertThat(moments.answer(CHECKED.withListener(heard)))
        .map(Truths::number)
        .containsExactly(4999999.5, 2499999.75);
    assertThat(heard.notes).singleElement().asString().contains("may be 0");
  }

  @Test
  void aValueThatStaysTooSmallIsRefused() {
    Question velocity = model(Update.CONTINUOUS, 6, "flat:2", "1,0").at(20_000).velocity();
    assertThatThrownBy(
            () -> velocity.answer(CHECKED.withMethod(Method.DETERMINANT).withCostLimit(1)))
        .isInstanceOf(LimitException.class);
    // One particle with two sites to go: half of P(Poisson < 2).
    Ball truth = Ball.of(-20_000, 200).exp().multiply(BigFraction.of(20_001, 2));
    Truths.assertAgree(
        velocity.answer(CHECKED).get(0),
        Row.enclosed(Label.of(null), truth, 20, Guarantee.CERTIFIED),
        "chain");
  }

  @Test
  void ratesThatADoubleTakesForOneHaveTheirWholeLaw() {
    String nearOne = "0.99999999999999999";
    List<Result> law =
        model(Update.BACKWARD, 0, "0", nearOne)
            .passage(Quantity.hops(1), 2)
            .distribution()
            .answer(CHECKED.withCutoff(1e-40));
    assertThat(law)
        .filteredOn(row -> row.at().isPresent())
        .map(row -> row.at().getAsLong())
        .containsExactly(2L, 3L, 4L);
    assertThat(
            Truths.number(
                model(Update.BACKWARD, 0, "flat:20", nearOne)
                    .passage(Quantity.hops(1), 10)
                    .moments()
                    .answer(CHECKED)
                    .get(0)))
        .isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD,30", "CONTINUOUS,4000"})
  void aLongPassageAgreesWithTheMasterEquation(Update update, int hops) {
    Question moments = model(update, 5, "0,1", "0.5,0.7").passage(Quantity.hops(1), hops).moments();
    Truths.assertRowsHold(
        moments.answer(CHECKED.withMethod(Method.DETERMINANT)),
        moments.answer(Request.certified().withMethod(Method.MASTER).withDigits(20)),
        CHECKED,
        update);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "CONTINUOUS"})
  void aFreePassageAgreesWithTheMasterEquation(Update update) {
    Question moments = model(update, 0, "0,1", "0.5,0.7").passage(Quantity.hops(2), 9).moments();
    assertThat(moments.answer(Request.exact()))
        .hasToString(moments.answer(Request.exact().withMethod(Method.MASTER)).toString());
  }

  @Test
  void aVerySlowLeaderIsEasyOnEitherSideOfAThousandHops() {
    Snapshot late = model(Update.CONTINUOUS, 0, "0,1", "0.5,0.000001").at(1_000_000_000);
    assertThat(late.probability(Event.hopsAtLeast(1, 999)).checked(13).value())
        .isEqualByComparingTo("0.5168198303249");
  }

  @Test
  void nothingHappensAtRatesOfZeroOrInAPassageOfNoHops() {
    assertThat(model(Update.CONTINUOUS, 4, "0,1", "0").over("1e19").density().answer(CHECKED))
        .map(Truths::number)
        .containsExactly(1.0, 1.0, 0.0, 0.0);
    Question none =
        model(Update.CONTINUOUS, 4, "0,1", "0.5").passage(Quantity.hops(1), 0).moments();
    assertThat(none.answer(CHECKED.withMethod(Method.DETERMINANT)))
        .map(Truths::number)
        .containsExactly(0.0, 0.0);
  }

  @Test
  void aRingWithOneHistoryIsAnsweredAtAnyTime() {
    List<Result> rows =
        model(Update.PARALLEL, 5, "0,1,3", "1").at(1_000_000_000).configurations().answer(CHECKED);
    assertThat(rows.get(0).sites()).containsExactly(0L, 1L, 3L);
    assertThat(rows.get(0).number().orElseThrow().value()).isEqualByComparingTo("1");
  }
}
