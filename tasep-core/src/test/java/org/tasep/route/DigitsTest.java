package org.tasep.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.Truths;
import org.tasep.model.Enclosure;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.observable.Density;
import org.tasep.observable.Distribution;
import org.tasep.observable.Moments;
import org.tasep.observable.Probability;
import org.tasep.observable.Subject;
import org.tasep.observable.Velocity;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;
import org.tasep.process.Work;

/** Observables in floating point, at times long enough for their sums to be cut short. */
class DigitsTest {
  private static List<Subject> subjects(ParticleSystem system, int seed) {
    int k = seed % system.size();
    Variable gap = new Variable(system.isLed(k) ? Variable.Kind.GAP : Variable.Kind.HOPS, k, 0);
    Variable variable =
        List.of(Variable.hops(k), Variable.current(0), new Variable(Variable.Kind.JAM, k, 0), gap)
            .get(seed / 2 % 4);
    long[] sites =
        IntStream.range(0, system.size()).mapToLong(i -> system.siteAfter(i, 2)).sorted().toArray();
    return seed % 2 == 0
        ? List.of(
            new Distribution(variable),
            new Velocity(0, system.size()),
            new Probability(new Condition.Sites(sites, OptionalLong.empty(), 0)))
        : List.of(new Moments(variable), new Density());
  }

  private static List<Result> digits(
      ParticleSystem system, BigFraction time, Subject subject, Request request) {
    return new Router(new Asked(system, List.of(time), subject, false), new Work(request), false)
        .rows();
  }

  private static String key(Result row) {
    return row.quantity() + " " + row.at() + row.sites();
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void everyRowHoldsTheFraction(Update update) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 24); seed++) {
      Small small = Small.draw(seed, update);
      boolean slow = update == Update.PARALLEL && small.rates().contains(BigFraction.ONE);
      BigFraction time = BigFraction.of(slow || small.length() == 0 ? 28 : 60);
      Request request =
          (seed % 3 == 0 ? Request.certified() : Request.checked())
              .withMethod(seed % 4 < 2 ? Method.AUTO : Method.DETERMINANT)
              .withCutoff(1e-6)
              .withDigits(seed % 5 == 0 ? 3 : 15);
      for (Subject subject : subjects(small.system(), seed)) {
        Map<String, Result> exact = new HashMap<>();
        digits(small.system(), time, subject, Request.exact().withDigits(30))
            .forEach(row -> exact.put(key(row), row));
        BigFraction bound = BigFraction.ZERO;
        for (Result row : digits(small.system(), time, subject, request)) {
          Enclosure number = row.number().orElseThrow();
          assertThat(row.guarantee()).isGreaterThanOrEqualTo(request.guarantee());
          if (row.quantity().equals(Optional.of("left-out"))) {
            bound = Truths.fraction(number.value());
          } else {
            Result truth = exact.remove(key(row));
            Truths.assertEncloses(
                number,
                truth.fraction().orElse(Truths.fraction(truth.number().orElseThrow().value())),
                request.digits(),
                small + " " + subject + " " + row);
          }
        }
        BigFraction omitted =
            exact.values().stream()
                .map(row -> row.fraction().orElseThrow())
                .reduce(BigFraction.ZERO, BigFraction::add);
        assertThat(omitted.subtract(bound).signum()).as("%s %s", small, subject).isNotPositive();
        assertThat(exact.values()).allMatch(row -> Truths.number(row) < 1e-6);
        assertThat(bound.doubleValue()).isLessThan(1.2 * omitted.doubleValue() + 1e-6);
      }
    }
  }

  @Test
  void continuousTimeMatchesTheMasterEquation() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 24); seed++) {
      Small small = Small.draw(seed, Update.CONTINUOUS);
      if (small.length() == 0 && small.start().length > 2) {
        continue;
      }
      BigFraction time = BigFraction.of(small.steps(), 2);
      for (Subject subject : subjects(small.system(), seed)) {
        Request request =
            (seed % 3 == 0 ? Request.certified() : Request.checked()).withCutoff(1e-8);
        List<Result> master =
            digits(small.system(), time, subject, request.withMethod(Method.MASTER));
        List<Result> determinant =
            digits(small.system(), time, subject, request.withMethod(Method.DETERMINANT));
        assertThat(determinant)
            .map(DigitsTest::key)
            .isEqualTo(master.stream().map(DigitsTest::key).toList());
        for (int k = 0; k < master.size(); k++) {
          Truths.assertAgree(master.get(k), determinant.get(k), small + " " + subject);
        }
      }
    }
  }

  @Test
  void aSymmetricGapHasNoSkewnessInContinuousTime() {
    ParticleSystem system =
        new Small(8, new long[] {0, 4}, List.of(BigFraction.ONE), Update.CONTINUOUS, 0).system();
    List<Result> rows =
        digits(
            system,
            BigFraction.of(30),
            new Moments(new Variable(Variable.Kind.GAP, 0, 0)),
            Request.checked());
    Truths.assertEncloses(rows.get(0).number().orElseThrow(), BigFraction.of(3), 15, "mean");
    assertThat(rows.get(2).fractionText()).contains("0");
  }

  @Test
  void aSkewnessOfExactlyZeroFallsBackToFractions() {
    ParticleSystem system =
        new Small(
                0,
                new long[] {0, 1000},
                Collections.nCopies(2, BigFraction.of(1, 2)),
                Update.BACKWARD,
                0)
            .system();
    List<Result> rows =
        digits(
            system,
            BigFraction.of(300),
            new Moments(Variable.hops(0)),
            Request.checked().withCutoff(0));
    assertThat(rows).map(row -> row.fractionText().orElseThrow()).containsExactly("150", "75", "0");
    // The leader's symmetry is known, so it needs no fractions at any time.
    assertThat(
            digits(system, BigFraction.of(3000), new Moments(Variable.hops(1)), Request.checked()))
        .map(Truths::number)
        .containsExactly(1500.0, 750.0, 0.0);
  }
}
