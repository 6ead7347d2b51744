package org.tasep.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tasep.Quantity;
import org.tasep.Question;
import org.tasep.Tasep;
import org.tasep.Truths;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;

class IntervalsTest {
  @ParameterizedTest
  @ValueSource(
      longs = {1_000_000, 2_147_483_647, 2_147_483_648L, 50_000_000_000L, 1_000_000_000_000L})
  void intervalsKeepShrinking(long samples) {
    Intervals intervals = new Intervals(samples, 0);
    assertThat(intervals.ofShare(0) * samples).isCloseTo(Math.log(200), withinPercentage(0.1));
    assertThat(intervals.ofShare(samples) * samples)
        .isCloseTo(Math.log(200), withinPercentage(0.1));
    assertThat(intervals.ofShare(samples / 10))
        .isCloseTo(2.5758 * Math.sqrt(0.09 / samples), withinPercentage(1));
  }

  @Test
  void theMomentsOfAJamCoverABreakThatIsSeldomSeen() {
    Question question =
        Tasep.onLine()
            .stepStart(20)
            .rates("1e-3")
            .update(Update.PARALLEL)
            .build()
            .at(1)
            .moments(Quantity.jam(20));
    List<Result> truth = question.answer(Request.exact());
    for (int seed = 0; seed < 200; seed++) {
      List<Result> rows = question.answer(Request.sampled(1000, seed));
      for (int k = 0; k < rows.size(); k++) {
        Truths.assertOverlap(rows.get(k), truth.get(k), seed);
      }
      assertThat(Truths.error(rows.get(0))).isLessThan(0.25);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1e-10,1000000000,0.0951,0.101",
    "0.9999999999,1000000000,0.0951,0.101",
    "0.3,1000000,0,1e-6",
    "0.25,1000000,0,0"
  })
  void theBiasCoversTheRoundingOfRates(String rate, long time, double least, double most) {
    ParticleSystem system =
        new ParticleSystem(
            Rule.of(Update.BACKWARD),
            0,
            new long[1],
            new BigFraction[] {Numbers.parse("rate", rate)});
    assertThat(Simulator.of(system, List.of(BigFraction.of(time)), 1).bias())
        .isBetween(least, most);
  }

  @Test
  void theErrorOfARowIncludesTheBias() {
    assertThat(new Intervals(1_000_000, 0.1).ofShare(0)).isBetween(0.1, 0.1001);
    assertThat(new Intervals(1_000_000, 0.1).ofMean(0, 2)).isBetween(0.2, 0.2001);
  }
}
