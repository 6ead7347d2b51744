package org.tasep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Enclosure;
import org.tasep.model.Fault;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Trajectory;
import org.tasep.model.Update;

class FitTest {
  /** Half the point that a chi-squared variable of one degree exceeds with probability 0.05. */
  private static final double FALL = 1.9207294103470622;

  private final List<String> notes = new ArrayList<>();
  private final Request request =
      Request.checked()
          .withListener(
              new Listener() {
                @Override
                public void note(String message) {
                  notes.add(message);
                }
              });

  static Observations.Builder drawn(Tasep model, String times, int runs, long seed) {
    Observations.Builder seen = Observations.onRing(model.ringLength().orElseThrow());
    for (Trajectory run : model.over(times).trajectories(runs, seed, Request.checked())) {
      for (int k = 0; k < run.times().size(); k++) {
        int index = k;
        seen.snapshot(
            run.times().get(k),
            IntStream.rangeClosed(1, model.particles())
                .mapToLong(i -> run.site(index, i))
                .toArray());
      }
      seen.run();
    }
    return seen;
  }

  private static List<Enclosure> all(List<Result> rows, String quantity) {
    return rows.stream()
        .filter(row -> row.quantity().orElseThrow().equals(quantity))
        .map(row -> row.number().orElseThrow())
        .toList();
  }

  private static double value(List<Result> rows, String quantity, int index) {
    return all(rows, quantity).get(index).value().doubleValue();
  }

  @Test
  void aFreeParticleHasTheBinomialEstimate() {
    Observations seen =
        Observations.onLine().snapshot(0, 0).snapshot(40, 9).snapshot(100, 30).build();
    List<Result> rows = seen.fit(Update.BACKWARD).answer(request.withDigits(14));
    double error = Math.sqrt(0.3 * 0.7 / 100);
    assertEquals(0.3, value(rows, "rate", 0), 1e-14);
    assertEquals(error, value(rows, "standard-error", 0), 1e-15);
    assertEquals(
        1 / (1 + 7 / 3.0 * Math.exp(-1.959963984540054 * error / 0.21)),
        value(rows, "high", 0),
        1e-14);
    assertEquals(2 - 2 * value(rows, "log-likelihood", 0), value(rows, "aic", 0), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void scoresVanishAtTheFitAndItsDigitsHold(Update update) {
    Tasep model = Tasep.onRing(9).flatStart(3).rates("0.4,0.8,0.6").update(update).build();
    Observations seen = drawn(model, "0..240:3", 1, 5).build();
    List<Result> rough = seen.fit(update).answer(request);
    List<Result> fine = seen.fit(update).answer(request.withDigits(12));
    for (int k = 0; k < rough.size() - 1; k++) {
      Enclosure number = rough.get(k).number().orElseThrow();
      BigDecimal miss = number.value().subtract(fine.get(k).number().orElseThrow().value()).abs();
      assertTrue(
          miss.compareTo(number.error().add(fine.get(k).number().orElseThrow().error())) <= 0,
          rough.get(k).toString());
      assertTrue(number.error().doubleValue() <= 1e-5 * Math.abs(number.value().doubleValue()));
    }
    List<Result> there =
        seen.likelihood(
                update,
                all(fine, "rate").stream()
                    .map(rate -> Numbers.parse("rates", rate.value().toString()))
                    .toList())
            .answer(request);
    all(there, "score").forEach(score -> assertEquals(0, score.value().doubleValue(), 1e-8));
    assertEquals(value(there, "log-likelihood", 0), value(fine, "log-likelihood", 0), 1e-9);
    assertTrue(notes.get(0).startsWith("the fitted model passes"), notes.toString());
  }

  @Test
  void boundsHaveOneSidedIntervals() {
    Observations seen =
        Observations.onLine()
            .ids(List.of("stuck", "still", "eager"))
            .snapshot(0, 0, 1, 5)
            .snapshot(10, 0, 1, 15)
            .build();
    List<Result> rows = seen.fit(Update.PARALLEL).answer(request);
    assertEquals(
        List.of(0.0, 1.0),
        all(rows, "rate").stream().map(rate -> rate.value().doubleValue()).toList());
    assertEquals(List.of(), all(rows, "standard-error"));
    assertEquals(1, value(rows, "high", 0));
    assertEquals(1 - Math.exp(-FALL / 10), value(rows, "high", 1), 1e-6);
    assertEquals(Math.exp(-FALL / 10), value(rows, "low", 2), 1e-6);
    assertEquals(4, value(rows, "aic", 0), 1e-6);
    assertTrue(notes.get(0).startsWith("particle still never moved"), notes.toString());
    assertTrue(notes.get(1).startsWith("particle eager never lagged"), notes.toString());
    assertTrue(notes.get(2).startsWith("particle stuck never had room"), notes.toString());
  }

  @Test
  void aFollowerThatNeverLagsHasNoFiniteRate() {
    Observations seen =
        Observations.onLine()
            .snapshot(0, 0, 1)
            .snapshot(2, 1, 2)
            .snapshot(4, 3, 4)
            .snapshot(6, 4, 5)
            .build();
    List<Result> rows = seen.fit(Update.CONTINUOUS).answer(request);
    assertEquals(1, all(rows, "rate").size());
    assertEquals(4 / 6.0, value(rows, "rate", 0), 1e-6);
    String low = all(rows, "low").get(0).value().toString();
    double there =
        value(
            seen.likelihood(Update.CONTINUOUS, Numbers.parseList("rates", low + ",2/3"))
                .answer(request),
            "log-likelihood",
            0);
    // The leader's hops are Poisson whatever the follower does, so its rate does not move.
    assertEquals(FALL, value(rows, "log-likelihood", 0) - there, 1e-4);
    assertTrue(notes.get(0).contains("no finite rate"), notes.toString());
  }

  @Test
  void theRightUpdateRanksFirstAndGroupsShareARate() {
    Tasep model =
        Tasep.onRing(12).flatStart(6).rates("0.5x3,0.8x3").update(Update.PARALLEL).build();
    List<Result> rows =
        drawn(model, "0..600:3", 1, 2)
            .build()
            .fitAnyUpdate(List.of(7, 7, 7, 2, 2, 2))
            .answer(request);
    assertEquals(
        "aic-parallel",
        rows.stream()
            .map(row -> row.quantity().orElseThrow())
            .filter(name -> name.startsWith("aic-"))
            .findFirst()
            .orElseThrow());
    assertEquals(value(rows, "rate", 0), value(rows, "rate", 2));
    assertEquals(0.8, value(rows, "rate", 5), 4 * value(rows, "standard-error", 5));
  }

  @Test
  void lapsThatPassUnseenAreFound() {
    Tasep model = Tasep.onRing(8).start(0).rates("0.9").build();
    List<Result> rows =
        drawn(model, "0,12,23,36,46,58,72,81,93,104,117,127", 8, 1)
            .build()
            .fit(Update.BACKWARD)
            .answer(request);
    assertEquals(0.9, value(rows, "rate", 0), 4 * value(rows, "standard-error", 0));
  }

  @Test
  void theOtherRatesAreFoundBesideOneThatNeverLags() {
    Tasep model =
        Tasep.onRing(16)
            .start("random:4")
            .rates("uniform:0.3:0.8")
            .update(Update.PARALLEL)
            .seed(181)
            .build();
    Observations seen = drawn(model, "0..60:3", 1, 181).build();
    List<Result> rows = seen.fit(Update.PARALLEL).answer(request);
    List<Result> there =
        seen.likelihood(
                Update.PARALLEL,
                all(rows, "rate").stream()
                    .map(rate -> Numbers.parse("rates", rate.value().toString()))
                    .toList())
            .answer(request);
    for (int i = 0; i < 4; i++) {
      double score = value(there, "score", i);
      assertTrue(
          value(rows, "rate", i) == 1 ? score > 0 : Math.abs(score) < 1e-3, there.toString());
    }
  }

  @Test
  void aFitPromisesNoProof() {
    Question fit = Observations.onLine().snapshot(0, 0).snapshot(4, 1).build().fit(Update.BACKWARD);
    assertThrows(LimitException.class, () -> fit.answer(Request.certified()));
    assertThrows(LimitException.class, () -> fit.answer(Request.exact()));
  }

  @Test
  void theTestPassesTheModelAndFindsAWrongRate() {
    Tasep model = Tasep.onRing(20).flatStart(5).rates("0.5,0.7,0.6,0.8,0.9").build();
    Observations seen = drawn(model, "0,6", 400, 1).build();
    assertTrue(
        value(seen.test(Update.BACKWARD, model.rates()).answer(request), "p-value", 0) > 0.01);
    List<Result> rows =
        seen.test(Update.BACKWARD, Numbers.parseList("rates", "0.5,0.7,0.7,0.8,0.9"))
            .answer(request);
    assertTrue(value(rows, "p-value", 0) < 1e-6);
    assertEquals(3, rows.get(1).at().orElseThrow());
    assertTrue(notes.get(2).matches("the hops of particle 3 .* too low"), notes.toString());
    assertTrue(
        notes.get(notes.size() - 1).contains("the backward update with the rates 0.5"),
        notes.toString());
  }

  @Test
  void hiddenNamesAreTestedAndARepeatedRunIsFound() {
    Tasep model = Tasep.onRing(8).flatStart(3).rates("0.3,0.9,0.6").update(Update.PARALLEL).build();
    Observations unnamed = drawn(model, "0..900:6", 1, 1).unnamed().build();
    assertTrue(
        value(unnamed.test(Update.PARALLEL, model.rates()).answer(request), "p-value", 0) > 0.01);
    Observations.Builder same = Observations.onRing(30);
    IntStream.range(0, 6).forEach(run -> same.snapshot(0, 0, 10, 20).snapshot(10, 5, 14, 26).run());
    same.build().test(Update.PARALLEL, Numbers.parseList("rates", "0.5")).answer(request);
    assertTrue(notes.get(2).contains("repeat an earlier one"), notes.toString());
  }

  @Test
  void eachFaultHasItsKindAndPlace() {
    assertFault(Fault.Kind.SHARED_SITE, 3, 3, 6);
    assertFault(Fault.Kind.OVERTAKING, 4, 3, 6);
    assertFault(Fault.Kind.BACKWARD, 0, 2, 6);
    assertFault(Fault.Kind.FORBIDDEN, 0, 3, 9);
    assertFault(Fault.Kind.COUNT, 0, 3);
    assertFalse(
        Observations.onRing(10)
            .snapshot(0, 0, 3, 9)
            .snapshot(2, 2, 5, 1)
            .build()
            .fault(Update.BACKWARD)
            .isPresent());
  }

  private void assertFault(Fault.Kind kind, long... sites) {
    for (Observations.Builder builder : List.of(Observations.onRing(20), Observations.onLine())) {
      Observations seen = builder.snapshot(0, 0, 3, 6).snapshot(2, sites).build();
      Fault fault = seen.fault(Update.PARALLEL).orElseThrow();
      assertEquals(kind, fault.kind());
      assertEquals("snapshot 2", fault.place());
      assertEquals(
          0,
          value(
              seen.test(Update.PARALLEL, Numbers.parseList("rates", "0.5")).answer(request),
              "p-value",
              0));
    }
  }
}
