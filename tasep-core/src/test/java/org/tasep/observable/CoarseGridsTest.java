package org.tasep.observable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Small;
import org.tasep.Snapshot;
import org.tasep.Tasep;
import org.tasep.Truths;
import org.tasep.arithmetic.Integers;
import org.tasep.model.Guarantee;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;

/** Sums over wide laws from a few outcomes, against proofs, which take every outcome. */
class CoarseGridsTest {
  @ParameterizedTest
  @CsvSource({"BACKWARD,'0.5,0.4'", "PARALLEL,'0.6,0.6'", "CONTINUOUS,'0.7,0.4'"})
  void sumsOnALineAgreeWithProofs(Update update, String rates) {
    Snapshot late = Tasep.onLine().start(0, 3).rates(rates).update(update).build().at(60_000);
    for (Question question :
        List.of(
            late.velocity(),
            late.gaps(),
            late.moments(Quantity.hops(1)),
            late.moments(Quantity.jam(2)))) {
      List<Result> rows = question.answer(Request.checked().withMethod(Method.DETERMINANT));
      List<Result> proven = question.answer(Request.certified().withMethod(Method.DETERMINANT));
      assertThat(rows).hasSameSizeAs(proven).isNotEmpty();
      for (int k = 0; k < rows.size(); k++) {
        assertThat(rows.get(k).guarantee()).isEqualTo(Guarantee.CHECKED);
        Truths.assertAgree(rows.get(k), proven.get(k), update);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void aLongPassageOnARingAgreesWithTheMasterEquation(Update update) {
    Question moments =
        Tasep.onRing(4)
            .start(0, 1)
            .rates("0.1,0.3")
            .update(update)
            .build()
            .passage(Quantity.hops(1), 400)
            .moments();
    List<Result> rows = moments.answer(Request.checked().withMethod(Method.DETERMINANT));
    List<Result> proven = moments.answer(Request.certified().withMethod(Method.MASTER));
    assertThat(rows).hasSize(3);
    for (int k = 0; k < rows.size(); k++) {
      Truths.assertAgree(rows.get(k), proven.get(k), update);
    }
  }

  /** A law on the multiples of some period would fool one grid, if that divides its stride. */
  @Test
  void theTwoGridsDifferOnALawThatIsNotSmooth() {
    Windows windows =
        new Windows() {
          @Override
          protected boolean allowsGrids() {
            return true;
          }
        };
    ParticleSystem system =
        new Small(0, new long[] {0}, List.of(BigFraction.of(1, 2)), Update.BACKWARD, 0).system();
    for (int period = 2; period < 30; period++) {
      Plan plan = new Plan(new Reach(system, BigFraction.ONE), windows, -60, -60, 1e9);
      CoarseGrids grids = new CoarseGrids(plan, -60);
      int own = period;
      LongUnaryOperator mass =
          n -> n % own == 0 ? Math.round(1e9 * Math.exp(-Math.pow((n - 2500) / 300.0, 2))) : 0;
      ToDoubleFunction<LinearCombination> value =
          sum -> sum.value(Integers.ALGEBRA, Map.of()).doubleValue();
      double found =
          value.applyAsDouble(
              grids.sum(0, 5000, (n, same) -> LinearCombination.of(mass.applyAsLong(n))));
      double error = Math.abs(found - LongStream.rangeClosed(0, 5000).map(mass).sum());
      assertThat(error)
          .as("period %d", period)
          .isLessThan(100 * Math.abs(value.applyAsDouble(grids.window().edges().get(2))) + 1000);
    }
  }
}
