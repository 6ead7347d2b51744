package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

/** Passage times from tails, from the master equation and from sampling, which share no formula. */
class PassageTest {
  private static Optional<Passage> passage(Small small, int seed) {
    try {
      Quantity counter =
          seed % 3 == 0
              ? Quantity.current(small.wrap(1))
              : Quantity.hops(1 + seed % small.start().length);
      return Optional.of(small.model().passage(counter, seed % 5));
    } catch (InvalidInputException never) {
      assertThat(never).hasMessageContaining("never reached");
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  @Tag("slow")
  void momentsAgreeBetweenTheMethods(Update update) {
    int asked = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 24); seed++) {
      Small small = Small.draw(seed, update);
      Optional<Passage> passage = passage(small, seed);
      if (passage.isEmpty() || small.rates().contains(BigFraction.of(3, 50))) {
        continue;
      }
      asked++;
      Question moments = passage.get().moments();
      List<Result> truth = moments.answer(Request.exact().withDigits(30));
      Request tails =
          Request.checked()
              .withDigits(update == Update.CONTINUOUS ? 6 : 15)
              .withMethod(small.length() == 0 ? Method.RECURRENCE : Method.DETERMINANT);
      for (Request request : List.of(tails, Request.certified().withMethod(Method.MASTER))) {
        Truths.assertRowsHold(moments.answer(request), truth, request, small);
      }
      List<Result> sampled = moments.answer(Request.sampled(20_000, seed));
      for (int k = 0; k < truth.size(); k++) {
        assertThat(Truths.number(sampled.get(k)))
            .as("%s %s", small, truth)
            .isCloseTo(Truths.number(truth.get(k)), within(1.7 * Truths.error(sampled.get(k))));
      }
      assertThat(Truths.error(sampled.get(0)))
          .isLessThan(0.03 * Truths.number(truth.get(0)) + 1e-3);
    }
    assertThat(asked).isGreaterThan(8);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void theLawIsTheGrowthOfTheTailInBruteForce(Update update) {
    for (int seed = 1; seed < 30; seed++) {
      Small small = Small.draw(seed, update);
      int particle = seed % small.start().length;
      long hops = seed % 5;
      if (seed % 3 == 0
          || passage(small, seed).isEmpty()
          || small.rates().contains(BigFraction.of(3, 50))) {
        continue;
      }
      Question law = passage(small, seed).orElseThrow().distribution();
      List<Result> exact = law.answer(Request.exact().withCutoff(1e-4));
      BigFraction total = BigFraction.ZERO;
      for (Result row : exact) {
        total = total.add(row.fraction().orElseThrow());
        if (row.at().orElse(99) < 7) {
          assertThat(total)
              .as("%s", small)
              .isEqualTo(
                  Small.chance(
                      small.withSteps((int) row.at().orElseThrow()).law(),
                      made -> made.get(particle) >= hops));
        }
      }
      assertThat(total).isEqualTo(BigFraction.ONE);
    }
  }

  @Test
  void aQueueClearsAlikeByTheRecurrenceAndByDeterminants() {
    Question law =
        Tasep.onLine()
            .stepStart(8)
            .rates("0.6")
            .build()
            .passage(Quantity.current(7), 8)
            .distribution();
    Request request = Request.certified().withMethod(Method.RECURRENCE);
    Truths.assertRowsHold(
        law.answer(request),
        law.answer(
            Request.certified().withDigits(25).withCutoff(1e-16).withMethod(Method.DETERMINANT)),
        request,
        "queue");
  }

  @Test
  void aFreeParticleHasTheMomentsOfAGammaLaw() {
    List<Result> rows =
        Tasep.onLine()
            .start(0)
            .rates("2")
            .update(Update.CONTINUOUS)
            .build()
            .passage(Quantity.hops(1), 400)
            .moments()
            .answer(Request.checked().withMethod(Method.RECURRENCE));
    List<BigFraction> truths =
        List.of(BigFraction.of(200), BigFraction.of(100), BigFraction.of(1, 10));
    for (int k = 0; k < 3; k++) {
      Truths.assertEncloses(rows.get(k).number().orElseThrow(), truths.get(k), 15, k);
    }
  }

  @Test
  void whatHasNoAnswerIsRefused() {
    Tasep blocked = Tasep.onLine().start(0, 3).rates("0.5", "0").build();
    assertThatThrownBy(() -> blocked.passage(Quantity.hops(1), 3))
        .hasMessageContaining("never reached");
    assertThatThrownBy(() -> blocked.passage(Quantity.jam(2), 1))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(
            () ->
                blocked
                    .passage(Quantity.hops(1), 2)
                    .distribution()
                    .answer(Request.checked().withCutoff(0)))
        .hasMessageContaining("no end");
  }
}
