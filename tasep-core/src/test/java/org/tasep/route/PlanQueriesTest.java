package org.tasep.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tasep.model.Update;
import org.tasep.process.Cost;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Rule;
import org.tasep.process.Term;

/** The price of a large plan from a sample, beside that of the plan written out. */
class PlanQueriesTest {
  private static final BigFraction TIME = BigFraction.of(1_000_000);
  private static final BigFraction HALF = BigFraction.of(1, 2);
  private static final ParticleSystem TWO =
      new ParticleSystem(
          Rule.of(Update.PARALLEL), 0, new long[] {0, 5}, new BigFraction[] {HALF, HALF});

  static Stream<List<LinearCombination>> plans() {
    Term wide = new Term.Tails(TIME, 0, new long[] {1}, new long[] {70_000});
    Term half = new Term.Tails(TIME, 0, new long[] {35_001}, new long[] {70_000});
    return Stream.of(
        // Half of the tails cancel.
        List.of(LinearCombination.of(wide).add(half, -1)),
        // The rear particle has few levels, and its gap many widths.
        LongStream.rangeClosed(1, 30_000)
            .mapToObj(width -> LinearCombination.of(new Term.Gap(TIME, 0, width, 0, 1)))
            .toList(),
        // Both have a few hundred levels, which is less than the distance of the runs.
        LongStream.rangeClosed(2, 300)
            .mapToObj(width -> LinearCombination.of(new Term.Gap(TIME, 0, width, 1000, 1400)))
            .toList(),
        LongStream.range(0, 110_000)
            .mapToObj(k -> new long[] {k % 300, 300 + k / 300})
            .map(hops -> LinearCombination.of(new Term.Joint(TIME, hops, false)))
            .toList());
  }

  private static Cost fixedAndLinear(List<Query> queries) {
    return new Cost(5000 + queries.size(), 1e6);
  }

  @ParameterizedTest(name = "plan {index}")
  @MethodSource("plans")
  void pricesFewQueriesAndFindsTheCostOfAll(List<LinearCombination> sums) {
    PlanQueries queries = new PlanQueries(TWO, sums);
    List<Query> all = queries.expansion(1e9).orElseThrow().needed(sums);
    Cost cost =
        queries
            .cost(
                1e9,
                some -> {
                  assertThat(some.size()).isLessThan(all.size() / 5);
                  return fixedAndLinear(some);
                })
            .orElseThrow();

    assertThat(cost.seconds()).isCloseTo(fixedAndLinear(all).seconds(), withinPercentage(5));
    assertThat(cost.bytes()).isEqualTo(1e6);
    assertThat(
            queries.cost(0.9 * all.size() * TWO.bytesPerQuery(), PlanQueriesTest::fixedAndLinear))
        .isEmpty();
  }
}
