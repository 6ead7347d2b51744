package org.tasep.determinant.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tasep.determinant.roots.Anchors;
import org.tasep.model.Update;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;
import org.tasep.process.Term;

/** One batch with reduced rows, against the same points with all roots and the rows of A itself. */
class SharedBatchTest {
  private static final int LOG2_ERROR = -60;

  /** A threshold of 2^10 stands for an estimate that is wrong, and drops roots that matter. */
  @ParameterizedTest
  @CsvSource({
    "BACKWARD,2,true,-68",
    "BACKWARD,2,true,10",
    "PARALLEL,0,true,-68",
    "PARALLEL,0,true,10",
    "PARALLEL,2,false,-68",
    "CONTINUOUS,2,false,10"
  })
  void theRootsThatMatterAreKeptWhateverTheEstimate(
      Update update, int gap, boolean slow, int log2Negligible) {
    ParticleSystem system =
        new ParticleSystem(
            Rule.of(update),
            24,
            LongStream.range(0, 8).map(k -> gap * k).toArray(),
            IntStream.range(0, 8)
                .mapToObj(k -> BigFraction.of(slow && k == 7 ? 3 : 7, 10))
                .toArray(BigFraction[]::new));
    Term tails =
        new Term.Tails(BigFraction.of(400), 0, new long[] {110, 110}, new long[] {140, 140});
    TableDemand table = TableDemand.of(system, system, List.of(LinearCombination.of(tails))).get(0);
    Radii radii = new Radii(system, new Anchors(system.dynamics()));
    Contour circle = new Contour.Circle(radii.circle(2).roots(), radii.logRadius(2), 1);
    SharedBatch.Aim aim =
        new SharedBatch.Aim(
            new Band(system, table.sweep(), radii.circle(0)), LOG2_ERROR, log2Negligible, 0, 20);
    Integral all = new SharedBatch(system, circle, 0, false, null).sweep(table, aim, true);
    Integral few = new SharedBatch(system, circle, 0, true, null).sweep(table, aim, true);
    assertThat(all.size().drops(system)).isFalse();
    assertThat(few.size().drops(system) || log2Negligible > 0).isTrue();
    assertThat(few.values().get(0).subtract(all.values().get(0)).log2Upper())
        .isLessThan(LOG2_ERROR + table.log2Weights().get(0));
  }
}
