package org.tasep.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Event;
import org.tasep.NumberQuestion;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Snapshot;
import org.tasep.Tasep;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.determinant.digits.FloatingDeterminant;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.TiltedRoots;
import org.tasep.model.Enclosure;
import org.tasep.model.Guarantee;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.observable.Density;
import org.tasep.observable.Distribution;
import org.tasep.observable.Gaps;
import org.tasep.observable.Moments;
import org.tasep.observable.Probability;
import org.tasep.observable.Subject;
import org.tasep.observable.Velocity;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Rule;
import org.tasep.process.Tolerance;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/**
 * Tables on rings that particles go round, against fractions and proofs, which share no contour
 * with them.
 */
class RingTablesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 36);
  private static final String[] RATES = {
    "1/2", "1/2", "1/3", "0.9", "2/7", "0.8", "0.06", "0.999", "1"
  };

  private static final Request TABLES = Request.checked().withMethod(Method.DETERMINANT);

  /** Notes how the tables were made. */
  private static final class Log implements Listener {
    final StringBuilder text = new StringBuilder();

    @Override
    public void explain(String message) {
      text.append(message).append('\n');
    }
  }

  private static boolean usedTablesAlone(Router router) {
    return Set.copyOf(router.taken()).equals(Set.of(Way.RING_TABLES));
  }

  private static ParticleSystem ring(Update update, long length, long[] levels, String... rates) {
    return new ParticleSystem(
        Rule.of(update),
        length,
        levels,
        Arrays.stream(rates).map(rate -> Numbers.parse("rates", rate)).toArray(BigFraction[]::new));
  }

  private static ParticleSystem draw(SplittableRandom random, Update update) {
    int count =
        random.nextInt(12) == 0
            ? 1
            : 2
                + random.nextInt(
                    update == Update.CONTINUOUS ? 3 : Integer.getInteger("particles", 5));
    int holes = 1 + random.nextInt(count + 3);
    int kinds = 1 + random.nextInt(RATES.length);
    return ring(
        update,
        count + holes,
        random.longs(count, 0, holes + 1).sorted().toArray(),
        random.ints(count, 0, kinds).mapToObj(k -> RATES[k]).toArray(String[]::new));
  }

  private static Subject subject(
      SplittableRandom random, ParticleSystem system, int kind, long time) {
    int particle = random.nextInt(system.size());
    Variable variable =
        List.of(
                Variable.hops(particle),
                Variable.current(random.nextLong(system.length())),
                new Variable(Variable.Kind.JAM, particle, 0),
                new Variable(Variable.Kind.GAP, particle, 0))
            .get(kind % 4);
    long[] hops = new long[system.size()];
    hops[particle] = system.holes() + 1 + random.nextLong(1 + time / 2);
    return kind < 4
        ? new Distribution(variable)
        : kind < 8
            ? new Moments(variable)
            : List.of(
                    new Velocity(0, system.size()),
                    new Density(),
                    new Gaps(),
                    new Probability(new Condition.Hops(hops, true)))
                .get(kind - 8);
  }

  private static Router solver(
      ParticleSystem system, Subject subject, Request request, long... times) {
    return new Router(
        new Asked(system, Arrays.stream(times).mapToObj(BigFraction::of).toList(), subject, false),
        new Work(request),
        false);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void everyObservableHoldsItsTruth(Update update) {
    boolean discrete = update != Update.CONTINUOUS;
    int seeds = discrete ? SEEDS : SEEDS / 3;
    int byTables = 0;
    for (int seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      ParticleSystem system = draw(random, update);
      long time =
          discrete
              ? 2 * system.length() + random.nextInt(50)
              : 2 * system.holes() + random.nextInt(10);
      Subject subject = subject(random, system, seed % 12, time);
      Request request =
          Request.checked()
              .withMethod(Method.DETERMINANT)
              .withDigits(seed % 7 == 0 ? 40 : 15)
              .withCutoff(1e-12);
      Request truth =
          (discrete ? Request.exact() : Request.certified())
              .withDigits(request.digits() + 10)
              .withCutoff(1e-13);
      Router router = solver(system, subject, request, time);
      Truths.assertRowsHold(
          router.rows(), solver(system, subject, truth, time).rows(), request, "seed " + seed);
      byTables += usedTablesAlone(router) ? 1 : 0;
    }
    assertThat(byTables).isGreaterThan(seeds * 2 / 3);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void aCurveInSeveralBandsHoldsItsFractions(Update update) {
    ParticleSystem system = ring(update, 7, new long[] {0, 1, 1}, "3/4", "3/4", "1/4");
    Subject velocity = new Velocity(0, 3);
    long[] times = {8, 20, 60, 61, 100, 140};
    Router router = solver(system, velocity, TABLES, times);
    Truths.assertRowsHold(
        router.rows(),
        solver(system, velocity, Request.exact(), times).rows(),
        Request.checked(),
        update);
    assertThat(usedTablesAlone(router)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "BACKWARD,2,-2",
    "BACKWARD,2,2.5",
    "PARALLEL,2,0",
    "BACKWARD,3,-1",
    "CONTINUOUS,3,6",
    "PARALLEL,3,-12"
  })
  void tiltsAgreeWithCircles(Update update, int count, double deviations) {
    ParticleSystem system =
        ring(
            update,
            count + 1,
            new long[count],
            Collections.nCopies(count, "1/2").toArray(new String[0]));
    TiltedRoots law = TiltedRoots.nearZero(new Anchors(system.dynamics()));
    long time = 15_000;
    long[] hops = new long[count];
    hops[0] = (long) (law.velocity() * time + deviations * Math.sqrt(law.diffusion() * time));
    Log log = new Log();
    Request request = Request.checked().withMethod(Method.DETERMINANT);
    Router router =
        solver(
            system,
            new Probability(new Condition.Hops(hops, true)),
            request.withListener(log),
            time);
    List<Result> rows = router.rows();
    Query query = new Reach(system, BigFraction.of(time)).tail(hops).orElseThrow();
    Ball truth =
        new FloatingDeterminant(system, new Work(request), false, Tolerance.relative(80))
            .evaluate(List.of(query))
            .orElseThrow()
            .values()
            .get(0);
    Truths.assertAgree(
        rows.get(0),
        Row.enclosed(Label.of(query.time()), truth, 20, Guarantee.CHECKED),
        deviations);
    assertThat(log.text.toString()).contains("along the tilt");
    assertThat(usedTablesAlone(router)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void aBillionStepsGiveTheStationaryState(Update update) {
    Tasep model =
        Tasep.onRing(11).start(0, 1, 5, 7).rates("0.5,0.7,0.5,0.6").update(update).build();
    List<Result> stationary = model.stationary().answer(Request.exact());
    Snapshot late = model.at(1_000_000_000);
    Truths.assertAgree(late.velocity().answer(TABLES).get(0), stationary.get(0), update);
    List<Result> gaps =
        stationary.stream().filter(row -> row.quantity().equals(Optional.of("mean-gap"))).toList();
    for (int particle = 1; particle <= 4; particle++) {
      Truths.assertAgree(
          late.gaps().answer(TABLES).get(particle - 1), gaps.get(particle - 1), update);
    }
    Truths.assertAgree(late.moments(Quantity.gap(2)).answer(TABLES).get(0), gaps.get(1), update);
    for (Result site : late.density().answer(TABLES)) {
      Truths.assertEncloses(site.number().orElseThrow(), BigFraction.of(4, 11), 15, update);
    }
    Truths.assertAgree(
        late.moments(Quantity.jam(1)).answer(TABLES).get(0),
        model.at(700).moments(Quantity.jam(1)).answer(TABLES).get(0),
        update);
  }

  @Test
  void aFarTailIsFollowedPastTheMeetingOfTwoRoots() {
    ParticleSystem system = ring(Update.BACKWARD, 4, new long[3], "0.5", "0.5", "0.3");
    Subject tail = new Probability(new Condition.Hops(new long[] {3750, 0, 0}, true));
    Log log = new Log();
    Request request = Request.checked().withMethod(Method.DETERMINANT);
    Router router = solver(system, tail, request.withListener(log), 15_000);
    Truths.assertRowsHold(
        router.rows(),
        solver(system, tail, Request.certified().withDigits(20), 15_000).rows(),
        request,
        "far");
    assertThat(log.text.toString()).contains("along the tilt");
    assertThat(usedTablesAlone(router)).isTrue();
  }

  @Test
  void manyDistinctRatesLoseFewBits() {
    Question tail =
        Tasep.onRing(120)
            .flatStart(60)
            .rates("uniform:0.4:0.9")
            .seed(1)
            .build()
            .at(240)
            .probability(Event.hopsAtLeast(1, 92));
    Log log = new Log();
    Truths.assertAgree(
        tail.answer(Request.checked().withListener(log)).get(0),
        tail.answer(Request.certified()).get(0),
        "60 rates");
    assertThat(log.text.toString()).containsOnlyOnce("table: ");
  }

  @ParameterizedTest
  @CsvSource({
    "BACKWARD,flat:9,'0.8x8,0.3',90",
    "PARALLEL,step:9,'0.3x3,0.6x3,0.9x3',200",
    "CONTINUOUS,step:9,'0.3,0.9x8',600",
    "PARALLEL,flat:10,0.5,400"
  })
  void droppedRootsChangeNoDigit(Update update, String start, String rates, int time) {
    Tasep model = Tasep.onRing(30).start(start).rates(rates).update(update).build();
    for (Question question :
        List.of(
            model.at(time).density(),
            model.at(time).distribution(Quantity.jam(9)),
            model.at(time).moments(Quantity.gap(1)))) {
      Log log = new Log();
      List<Result> rows = question.answer(Request.checked().withCutoff(1e-12).withListener(log));
      Log whole = new Log();
      System.setProperty("tasep.allRoots", "true");
      try {
        Request more = Request.checked().withDigits(20).withCutoff(1e-13).withListener(whole);
        Truths.assertRowsHold(
            rows, question.answer(more), Request.checked().withCutoff(1e-12), start);
      } finally {
        System.clearProperty("tasep.allRoots");
      }
      String some =
          "(?s).*, (?!"
              + model.particles()
              + " \\+ "
              + (30 - model.particles())
              + ")\\d+ \\+ \\d+ of 30 roots.*";
      assertThat(log.text.toString()).matches(some);
      assertThat(whole.text.toString()).contains("of 30 roots").doesNotMatch(some);
    }
  }

  @Test
  void nearlyEmptySitesTakeNoSecondRound() {
    Log log = new Log();
    List<Result> sites =
        Tasep.onRing(60)
            .flatStart(12)
            .rates("0.8x11,0.3")
            .build()
            .at(120)
            .density()
            .answer(Request.checked().withListener(log));
    assertThat(sites.stream().mapToDouble(Truths::number).min().orElseThrow()).isLessThan(1e-5);
    assertThat(sites.stream().mapToDouble(Truths::number).sum()).isCloseTo(12, within(1e-13));
    assertThat(log.text.toString()).doesNotContain("tightening");
  }

  @Test
  void threadsChangeNothing() {
    Question curve =
        Tasep.onRing(24)
            .flatStart(8)
            .rates("0.8x7,0.3")
            .build()
            .over("60,90,120")
            .moments(Quantity.jam(8));
    assertThat(curve.answer(Request.checked().withThreads(4)))
        .hasToString(curve.answer(Request.checked().withThreads(1)).toString());
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD,7,false", "PARALLEL,7,true", "CONTINUOUS,7,true", "BACKWARD,0,false"})
  void theMomentsOfAWideLawAreThoseOfItsOutcomes(Update update, int length, boolean current) {
    ParticleSystem system = ring(update, length, new long[] {0, 2}, "3/4", "1/2");
    Variable counter = current ? Variable.current(1) : Variable.hops(0);
    long time = current ? 60_000 : 5000;
    Request request =
        Request.checked().withDigits(20).withCutoff(1e-26).withMethod(Method.DETERMINANT);
    BigDecimal[] sums = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
    List<Result> moments = solver(system, new Moments(counter), request, time).rows();
    BigDecimal mean = moments.get(0).number().orElseThrow().value();
    List<Result> law = solver(system, new Distribution(counter), request, time).rows();
    for (Result row : law.subList(0, law.size() - 1)) {
      BigDecimal distance = BigDecimal.valueOf(row.at().orElseThrow()).subtract(mean);
      Arrays.setAll(
          sums, k -> sums[k].add(distance.pow(k + 1).multiply(row.number().orElseThrow().value())));
    }
    assertThat(law).hasSizeGreaterThan(500);
    assertThat(sums[0].doubleValue()).isCloseTo(0, within(1e-14));
    assertThat(sums[1].doubleValue())
        .isCloseTo(Truths.number(moments.get(1)), withinPercentage(1e-12));
    assertThat(sums[2].doubleValue() / Math.pow(sums[1].doubleValue(), 1.5))
        .isCloseTo(Truths.number(moments.get(2)), within(1e-15));
  }

  @Test
  void repeatedRatesNearOneDoNotCancelUnseen() {
    String nearOne = "0." + "9".repeat(30);
    NumberQuestion tail =
        Tasep.onRing(14)
            .stepStart(9)
            .rates("1/10", nearOne, nearOne, "1/10,1/10,1/2,1/10,4/5,1/3")
            .update(Update.PARALLEL)
            .build()
            .at(60)
            .probability(Event.hopsAtLeast(8, 19));
    Truths.assertEncloses(tail.checked(15), tail.exact(), 15, "a far tail");
  }

  @Test
  void aSlowModeThatStartsSmallIsNotLeftOut() {
    NumberQuestion tail =
        Tasep.onRing(16)
            .start(0, 8)
            .rates("0.5,0.50000000000001")
            .build()
            .at(3556)
            .probability(Event.hopsAtLeast(1, 1719));
    Truths.assertEncloses(
        tail.checked(40), Truths.fraction(tail.certified(50).value()), 40, "nearly symmetric");
  }

  @Test
  void aRateOfOneIsMovedLessForASmallTail() {
    Enclosure tail =
        Tasep.onRing(6)
            .start(1, 2, 3, 4, 5)
            .rates("1,1/4,13/25,2/25,19/20")
            .build()
            .at(28_959)
            .probability(Event.hopsAtLeast(5, 2409))
            .checked(15);
    assertThat(tail.value()).isEqualByComparingTo("3.39773768869532e-55");
  }
}
