package org.tasep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tasep.model.Aspect;
import org.tasep.model.Enclosure;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

class RelaxationTest {
  private final List<String> said = new ArrayList<>();
  private final Request request =
      Request.checked()
          .withListener(
              new Listener() {
                @Override
                public void note(String message) {
                  said.add(message);
                }

                @Override
                public void explain(String message) {
                  said.add(message);
                }
              });

  private static Tasep ring(int length, int particles, String rates, Update update) {
    return Tasep.onRing(length).flatStart(particles).rates(rates).update(update).build();
  }

  private static double value(List<Result> rows, int index) {
    return rows.get(index).number().orElseThrow().value().doubleValue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8|3|0.5,0.3,0.7|CONTINUOUS|GAPS",
        "8|4|0.8,0.3,0.8,0.35|BACKWARD|GAPS",
        "9|3|0.5|PARALLEL|GAPS",
        "8|3|0.2,1,0.3|PARALLEL|GAPS",
        "6|4|0.8,0.3,0.8,0.3|BACKWARD|DENSITY",
        "7|3|0.4|PARALLEL|DENSITY",
        "6|2|0.9,0.2|CONTINUOUS|POSITIONS"
      })
  void theSearchAgreesWithTheMasterEquation(
      int length, int particles, String rates, Update update, Aspect aspect) {
    Question question = ring(length, particles, rates, update).relaxation(aspect, 4);
    List<Result> found = question.answer(request.withDigits(30));
    assertTrue(said.stream().noneMatch(line -> line.contains("master")), said.toString());
    List<Result> truths = question.answer(request.withDigits(45).withMethod(Method.MASTER));
    assertEquals(9, found.size());
    for (int k = 0; k < found.size(); k++) {
      Enclosure number = found.get(k).number().orElseThrow();
      Enclosure truth = truths.get(k).number().orElseThrow();
      assertTrue(
          number.value().subtract(truth.value()).abs().compareTo(number.error().add(truth.error()))
              <= 0,
          found.get(k) + " for " + truths.get(k));
      assertTrue(
          number
                  .error()
                  .compareTo(
                      number.value().abs().max(new BigDecimal("1e-3")).scaleByPowerOfTen(-29))
              <= 0,
          found.get(k).toString());
    }
  }

  @Test
  void mergedModesComeFromTheMasterEquation() {
    // The hole goes round the three particles: E(E² + 6E + 9) = 0.
    List<Result> rows =
        ring(4, 3, "1,1,4", Update.CONTINUOUS).relaxation(Aspect.GAPS, 2).answer(request);
    assertEquals(List.of(3.0, 0.0), List.of(value(rows, 0), value(rows, 1)));
    assertEquals(3, rows.size());
    assertTrue(
        said.contains("there is 1 mode of the gaps with a finite decay rate"), said.toString());
  }

  @Test
  void aParticleThatNeverMovesLeavesSumsOfRates() {
    List<Result> rows =
        ring(6, 4, "0,2,3,7", Update.CONTINUOUS).relaxation(Aspect.GAPS, 7).answer(request);
    assertEquals(
        List.of(2.0, 3.0, 5.0, 7.0, 9.0, 10.0),
        List.of(
            value(rows, 0),
            value(rows, 2),
            value(rows, 4),
            value(rows, 6),
            value(rows, 8),
            value(rows, 10)));
    assertEquals(13, rows.size());
  }

  @Test
  void theDensityHasTheKnownConstantAtHalfFilling() {
    double[] scaled = new double[4];
    for (int k = 0; k < scaled.length; k++) {
      int length = 50 << k;
      scaled[k] =
          value(
                  ring(length, length / 2, "1", Update.CONTINUOUS)
                      .relaxation(Aspect.DENSITY, 1)
                      .answer(request),
                  0)
              * Math.pow(length, 1.5);
    }
    for (int order = 1; order < scaled.length; order++) {
      for (int k = scaled.length - 1; k >= order; k--) {
        scaled[k] += (scaled[k] - scaled[k - 1]) / ((1 << order) - 1);
      }
    }
    assertEquals(6.5091893, scaled[3], 2e-6);
  }

  @Test
  void aVelocityDecaysAsTheSlowestModeOfTheGaps() {
    Tasep model = ring(14, 5, "0.9,0.5,0.7,0.8,0.6", Update.BACKWARD);
    List<Result> mode = model.relaxation(Aspect.GAPS, 1).answer(request);
    List<Result> curve =
        model.over("900..902").velocity(1).answer(Request.checked().withDigits(60));
    double[] rise = new double[2];
    for (int k = 0; k < rise.length; k++) {
      rise[k] =
          curve
              .get(k + 1)
              .number()
              .orElseThrow()
              .value()
              .subtract(curve.get(k).number().orElseThrow().value())
              .doubleValue();
    }
    assertEquals(0, value(mode, 1));
    assertEquals(value(mode, 0), Math.log(rise[0] / rise[1]), 1e-9);
  }

  @Test
  void theTraceChecksAndACondensedRingGetsANote() {
    ring(40, 20, "0.5", Update.BACKWARD).relaxation(Aspect.GAPS, 3).answer(request);
    assertTrue(said.get(0).endsWith("the trace agrees"), said.toString());
    ring(40, 10, "0.8x9,0.3", Update.BACKWARD).relaxation(Aspect.GAPS, 1).answer(request);
    assertTrue(said.get(said.size() - 1).startsWith("the ring is condensed"), said.toString());
  }

  @Test
  void whatHasNoModesOrNoProofIsRefused() {
    assertThrows(
        InvalidInputException.class,
        () -> ring(4, 4, "0.5", Update.BACKWARD).relaxation(Aspect.GAPS, 1));
    assertThrows(
        InvalidInputException.class,
        () -> ring(4, 2, "1", Update.PARALLEL).relaxation(Aspect.GAPS, 1));
    assertThrows(
        LimitException.class,
        () ->
            ring(4, 2, "0.5", Update.PARALLEL)
                .relaxation(Aspect.GAPS, 1)
                .answer(Request.certified()));
  }
}
