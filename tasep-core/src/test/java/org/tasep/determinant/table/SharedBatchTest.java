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

  /** An error of 2^18 stands for an estimate that is wrong, and drops roots that matter. */
  @ParameterizedTest
  @CsvSource({
    "BACKWARD,2,true,-60",
    "BACKWARD,2,true,18",
    "PARALLEL,0,true,-60",
    "PARALLEL,0,true,18",
    "PARALLEL,2,false,-60",
    "CONTINUOUS,2,false,18"
  })
  void theCheckSeesWhatDroppedRootsChange(Update update, int gap, boolean slow, int log2Error) {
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
    Band band = new Band(system, table.sweep(), radii.circle(0));
    Aim aim = new Aim(band, log2Error, 0, 100 + log2Error, 0);
    CircleSums all = new SharedBatch(system, circle, 0, false, false, 0).sweep(aim);
    SharedBatch reduced = new SharedBatch(system, circle, 0, false, true, 0);
    CircleSums few = reduced.sweep(aim);
    assertThat(all.roots.drops(system)).isFalse();
    assertThat(few.roots.drops(system)).isTrue();
    double changed =
        IntStream.range(0, band.sweep.size())
            .mapToDouble(k -> few.sums.log2Distance(k, all.sums))
            .max()
            .orElseThrow();
    double seen =
        Math.max(
            reduced.log2Dropped(aim, band),
            new SharedBatch(system, circle, 0, true, true, 0)
                .log2Dropped(new Aim(band, log2Error + 12, 0, 100 + log2Error, 0), band));
    assertThat(changed).isLessThan(log2Error).isLessThan(seen + 4);
    assertThat(changed > LOG2_ERROR).isEqualTo(log2Error > 0);
  }
}
