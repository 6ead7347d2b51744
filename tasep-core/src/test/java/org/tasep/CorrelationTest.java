package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Enclosure;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

class CorrelationTest {
  private static final Request DETERMINANT = Request.checked().withMethod(Method.DETERMINANT);

  private static Enclosure number(List<Result> rows, int index) {
    return rows.get(index).number().orElseThrow();
  }

  private static void assertAgree(Enclosure a, Enclosure b) {
    assertTrue(
        a.value().subtract(b.value()).abs().compareTo(a.error().add(b.error())) <= 0,
        a + " and " + b);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void determinantsAgreeWithFractions(Update update) {
    for (Tasep.Builder lattice : List.of(Tasep.onRing(6), Tasep.onLine())) {
      Timeline times =
          lattice.start(0, 1, 3).rates("0.5,0.35,0.6").update(update).build().over("7,9");
      for (Question question :
          List.of(
              times.covariance(1, 3),
              times.covariance(2, 1, BigFraction.of(8)),
              times.jointTail(1, 2, 3, 1, BigFraction.of(4)),
              times.since(BigFraction.of(3)).moments(Quantity.current(3)),
              times.since(BigFraction.of(5)).tail(Quantity.hops(1), 2))) {
        List<Result> truths = question.answer(Request.exact().withDigits(30));
        List<Result> rows = question.answer(DETERMINANT);
        assertEquals(truths.size(), rows.size());
        for (int k = 0; k < rows.size(); k++) {
          assertAgree(number(truths, k), number(rows, k));
          assertTrue(
              number(rows, k)
                      .error()
                      .compareTo(number(rows, k).value().abs().scaleByPowerOfTen(-14))
                  <= 0);
        }
      }
    }
  }

  @Test
  void aFreeParticleHasIndependentPoissonIncrements() {
    Timeline times =
        Tasep.onLine().start(0, 1).rates("0.4,1.5").update(Update.CONTINUOUS).build().over("6");
    List<Result> covariance = times.covariance(2, 2, BigFraction.of(2)).answer(DETERMINANT);
    assertEquals(3, number(covariance, 0).value().doubleValue(), 1e-14);
    assertEquals(Math.sqrt(1 / 3.0), number(covariance, 1).value().doubleValue(), 1e-14);
    List<Result> law =
        times.since(BigFraction.of(2)).distribution(Quantity.hops(2)).answer(DETERMINANT);
    assertEquals(Math.exp(-6) * 36, number(law, 3).value().doubleValue(), 1e-15);
    assertTrue(number(law, law.size() - 1).value().compareTo(new BigDecimal("1e-14")) < 0);
  }

  /** A free particle hops in all of 30 steps with the chance 100^−30. */
  @Test
  void aTinyTailOfAWindowHasItsDigits() {
    Window window = Tasep.onRing(3).start(0).rates("0.01").build().at(34).since(BigFraction.of(4));
    Request request = Request.checked().withMethod(Method.DETERMINANT);
    Enclosure tail =
        window.tail(Quantity.hops(1), 30).answer(request).get(0).number().orElseThrow();
    assertThat(tail.value()).isEqualByComparingTo("1e-60");
    assertThat(tail.error()).isLessThan(new BigDecimal("1e-74"));
    assertThat(window.tail(Quantity.hops(1), 31).answer(request).get(0).guarantee())
        .isEqualTo(Guarantee.EXACT);
  }

  @Test
  void aParticleThatCannotMoveHasNoCovariance() {
    Timeline late = Tasep.onLine().start(0, 3).rates("1,0").update(Update.CONTINUOUS).build().at(4);
    List<Result> rows = late.covariance(1, 2, BigFraction.of(2)).answer(Request.checked());
    assertThat(rows).hasSize(1);
    assertThat(number(rows, 0).value()).isZero();
    assertThat(number(rows, 0).error()).isLessThan(new BigDecimal("1e-15"));
  }

  /** The leader's hops are Poisson, so their covariance is the rate times the earlier time. */
  @Test
  void theLeaderIsCorrelatedAsIfAlone() {
    Timeline late =
        Tasep.onLine().start("step:500").rates("1,0,0.7x*").update(Update.CONTINUOUS).build().at(4);
    List<Result> rows = late.covariance(500, 500, BigFraction.of(2)).answer(Request.checked());
    assertThat(number(rows, 0).value()).isEqualByComparingTo("1.4");
  }

  @Test
  void samplesAgreeWithDeterminants() {
    Timeline times =
        Tasep.onRing(7)
            .start(0, 1, 3)
            .rates("0.5,0.35,0.6")
            .update(Update.CONTINUOUS)
            .build()
            .over("4");
    for (Question question :
        List.of(
            times.covariance(1, 2, BigFraction.of(2)),
            times.since(BigFraction.of(1)).moments(Quantity.hops(2)))) {
      List<Result> truths = question.answer(DETERMINANT.withDigits(6));
      List<Result> rows = question.answer(Request.sampled(50_000, 1));
      for (int k = 0; k < truths.size(); k++) {
        assertAgree(number(truths, k), number(rows, k));
        assertTrue(number(rows, k).error().doubleValue() < 0.1);
      }
    }
  }

  @Test
  void aStationaryRingHasTheSameLawInEveryWindow() {
    Tasep ring = Tasep.onRing(5).stationaryStart(2).rates("0.5,0.25").build();
    assertEquals(
        ring.at(3).moments(Quantity.hops(1)).answer(Request.exact()).get(1).fraction(),
        ring.at(7)
            .since(BigFraction.of(4))
            .moments(Quantity.hops(1))
            .answer(Request.exact())
            .get(1)
            .fraction());
  }

  @Test
  void whatDoesNotApplyIsRefused() {
    Timeline times =
        Tasep.onRing(5).start(0, 2).rates("1").update(Update.CONTINUOUS).build().over("3");
    assertThrows(InvalidInputException.class, () -> times.since(BigFraction.of(3)));
    assertThrows(
        InvalidInputException.class, () -> times.since(BigFraction.ONE).moments(Quantity.gap(1)));
    assertThrows(LimitException.class, () -> times.covariance(1, 2).answer(Request.certified()));
  }
}
