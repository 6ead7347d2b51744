package org.tasep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tasep.Small.chance;
import static org.tasep.Small.expect;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;

/** Exact observables against brute force, which reads them off the occupied sites. */
class ObservablesTest {
  private static final Request EXACT = Request.exact().withMethod(Method.DETERMINANT);

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void lawsAndMomentsMatchBruteForce(Update update) {
    for (int seed = 0; seed < 100; seed++) {
      Small small = Small.draw(seed, update);
      int count = small.start().length;
      int k = seed % count;
      long bond = small.wrap(seed % 5);
      Map<List<Long>, BigFraction> law = small.law();
      check(small, law, Quantity.hops(k + 1), hops -> hops.get(k));
      check(small, law, Quantity.current(bond), hops -> small.crossings(hops, bond));
      check(small, law, Quantity.jam(k + 1), hops -> run(small, hops, k, -1, true, count - 1));
      if (small.length() > 0 || k < count - 1) {
        check(small, law, Quantity.gap(k + 1), hops -> run(small, hops, k, 1, false, 1000));
        assertThat(small.model().at(small.steps()).gaps().answer(EXACT).get(k).fraction())
            .contains(expect(law, hops -> run(small, hops, k, 1, false, 1000)));
      }
    }
  }

  /** Counts the sites in a row, next to a particle, that are all occupied or all empty. */
  private static long run(
      Small small, List<Long> hops, int particle, int direction, boolean occupied, int most) {
    List<Long> sites = small.sites(hops);
    return LongStream.rangeClosed(1, most)
        .takeWhile(d -> sites.contains(small.wrap(sites.get(particle) + direction * d)) == occupied)
        .count();
  }

  private static void check(
      Small small,
      Map<List<Long>, BigFraction> law,
      Quantity observable,
      ToLongFunction<List<Long>> value) {
    Snapshot snapshot = small.model().at(small.steps());
    BigFraction total = BigFraction.ZERO;
    for (Result row : snapshot.distribution(observable).answer(EXACT)) {
      assertThat(row.fraction())
          .as("%s: %s", small, row)
          .contains(chance(law, hops -> value.applyAsLong(hops) == row.at().orElseThrow()));
      total = total.add(row.fraction().orElseThrow());
    }
    assertThat(total).as("%s", small).isEqualTo(BigFraction.ONE);
    List<Result> moments = snapshot.moments(observable).answer(EXACT);
    BigFraction mean = expect(law, value);
    BigFraction variance =
        expect(law, hops -> (long) Math.pow(value.applyAsLong(hops), 2)).subtract(mean.pow(2));
    assertThat(moments.get(0).fraction()).as("%s", small).contains(mean);
    assertThat(moments.get(1).fraction()).as("%s", small).contains(variance);
    assertThat(moments).hasSize(variance.signum() == 0 ? 2 : 3);
    if (variance.signum() > 0) {
      BigFraction third =
          expect(law, hops -> (long) Math.pow(value.applyAsLong(hops), 3))
              .subtract(mean.multiply(variance).multiply(3))
              .subtract(mean.pow(3));
      double skewness = third.doubleValue() / Math.pow(variance.doubleValue(), 1.5);
      assertThat(Truths.number(moments.get(2)))
          .isCloseTo(skewness, within(1e-13 * Math.abs(skewness)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void velocityAndDensityMatchBruteForce(Update update) {
    for (int seed = 0; seed < 100; seed++) {
      Small small = Small.draw(seed, update);
      int count = small.start().length;
      int k = seed % count;
      Map<List<Long>, BigFraction> law = small.law();
      Map<List<Long>, BigFraction> next = small.withSteps(small.steps() + 1).law();
      Snapshot snapshot = small.model().at(small.steps());
      ToLongFunction<List<Long>> all = hops -> hops.stream().mapToLong(Long::longValue).sum();
      assertThat(snapshot.velocity(k + 1).answer(EXACT).get(0).fraction())
          .as("%s", small)
          .contains(expect(next, hops -> hops.get(k)).subtract(expect(law, hops -> hops.get(k))));
      assertThat(snapshot.velocity().answer(EXACT).get(0).fraction())
          .as("%s", small)
          .contains(expect(next, all).subtract(expect(law, all)).divide(count));
      BigFraction total = BigFraction.ZERO;
      for (Result row : snapshot.density().answer(EXACT)) {
        assertThat(row.fraction())
            .as("%s", small)
            .contains(chance(law, hops -> small.sites(hops).contains(row.at().orElseThrow())));
        total = total.add(row.fraction().orElseThrow());
      }
      assertThat(total).isEqualTo(BigFraction.of(count));
    }
  }

  @Test
  void viciousWalkersListTheirSurvival() {
    for (int seed = 0; seed < 40; seed++) {
      Small small = Small.draw(seed, Update.VICIOUS);
      Map<List<Long>, BigFraction> law = small.law();
      List<Result> rows = small.model().at(small.steps()).configurations().answer(EXACT);
      assertThat(rows)
          .hasSize(
              1
                  + (int)
                      law.keySet().stream()
                          .map(hops -> Set.copyOf(small.sites(hops)))
                          .distinct()
                          .count());
      for (Result row : rows) {
        boolean survival = row.quantity().equals(Optional.of("survival"));
        assertThat(row.fraction())
            .as("%s", small)
            .contains(chance(law, hops -> survival || row.sites().containsAll(small.sites(hops))));
      }
    }
  }

  @Test
  void symbolicObservablesGiveTheFractions() {
    Snapshot snapshot = Tasep.onRing(6).start(0, 1, 3).rates("1/2", "1/3", "4/5").build().at(4);
    for (Question question :
        List.of(
            snapshot.velocity(),
            snapshot.density(),
            snapshot.moments(Quantity.jam(2)),
            snapshot.distribution(Quantity.gap(1)))) {
      List<Result> exact = question.answer(EXACT);
      List<Result> symbolic = question.answer(Request.symbolic());
      assertThat(symbolic).isNotEmpty();
      for (int k = 0; k < symbolic.size(); k++) {
        assertThat(exact.get(k).fraction())
            .contains(
                symbolic
                    .get(k)
                    .polynomial()
                    .orElseThrow()
                    .evaluate(
                        List.of(BigFraction.of(1, 2), BigFraction.of(1, 3), BigFraction.of(4, 5))));
      }
    }
  }
}
