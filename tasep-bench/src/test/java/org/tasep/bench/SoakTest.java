package org.tasep.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SoakTest {
  @Test
  void digitsAgreeWithFractionsOnRandomQuestions() {
    Soak soak = new Soak();
    LongStream.rangeClosed(1, 40).forEach(seed -> soak.ask(seed, 12));
    assertThat(soak.faults()).isEmpty();
  }

  @Test
  @Tag("slow")
  void ringTablesAgreeWithTheMasterEquationOfTheGaps() {
    RingSoak soak = new RingSoak();
    LongStream.rangeClosed(1, 40).forEach(soak::ask);
    assertThat(soak.faults).isEmpty();
    assertThat(soak.counts.get("tables against the master equation")).isGreaterThan(300);
    assertThat(soak.counts.get("tables with roots dropped")).isGreaterThan(100);
  }

  /** Both circles of this seed's skewness have the same bits, so they round their sums alike. */
  @Test
  void errorsCoverRoundingThatBothCirclesShare() {
    RingSoak soak = new RingSoak();
    soak.ask(1_000_862);
    assertThat(soak.faults).isEmpty();
    assertThat(soak.counts.get("tables against the master equation")).isPositive();
  }

  @Test
  void givingUpTooOftenIsAFault() {
    Soak soak = new Soak();
    IntStream.range(0, 20).forEach(evaluation -> soak.tally("evaluations"));
    soak.tally("gave up");
    assertThat(soak.faults()).singleElement().asString().contains("gave up in 1 of 20");
  }
}
