package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mean gaps, passage times, fluctuations and the recurrence, on the command line. */
class FieldsTest {
  @TempDir Path folder;

  private static JsonNode rows(String line) {
    return Run.of(line + " --format json").json().get("results");
  }

  @Test
  void meanGapsOfARingAddUpToItsHoles() {
    JsonNode rows = rows("gaps --ring 9 --start 0,1,5 --rates 1/2,1/3,1/4 --time 12 --exact");
    assertThat(rows).map(row -> row.get("at").asInt()).containsExactly(1, 2, 3);
    BigFraction sum = BigFraction.ZERO;
    for (JsonNode row : rows) {
      sum = sum.add(BigFraction.parse(row.get("fraction").asText()));
    }
    assertThat(sum).isEqualTo(BigFraction.of(6));
  }

  @Test
  void aLoneParticlePassesAfterANegativeBinomialTime() {
    String passage = " --of passage --particle 1 --hops 3 --line --start 0 --rates 1/4 --exact";
    JsonNode first = rows("distribution" + passage).get(0);
    assertThat(first.get("at").asInt()).isEqualTo(3);
    assertThat(first.get("fraction").asText()).isEqualTo("1/64");
    JsonNode moments = rows("moments" + passage);
    assertThat(moments.get(0).get("value").asDouble()).isEqualTo(12);
    assertThat(moments.get(1).get("value").asDouble()).isEqualTo(36);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cumulants --order 3 --ring 9 --start stationary:3 --rates 0.8,0.8,0.3",
        "large-deviations --tilt -1..1:1/2 --ring 9 --start flat:3 --rates 0.8,0.8,0.3",
        "moments --of hops --particle 1 --ring 9 --start stationary:3 --rates 0.8,0.8,0.3 --time 5,10",
        "gaps --ring 30 --start flat:6 --rates 0.8x5,0.3 --time 0..20:10",
        "distribution --of passage --current 3 --bond 5 --ring 20 --start step:5 --rates 0.6 --method recurrence"
      })
  void aSavedRunRepeatsAndIsDrawn(String question) throws IOException {
    Path saved = folder.resolve("run.json");
    Path figure = folder.resolve("run.svg");
    Run.of(question + " --output", saved, "--plot", figure).succeeds();
    assertThat(Run.of("repeat", saved, "--format", "json").json().get("results"))
        .isEqualTo(Run.parse(Files.readString(saved)).get("results"));
    assertThat(Files.readString(figure)).contains("<svg", "particles on a ring");
  }

  @Test
  void refusalsNameTheirCause() {
    String passage = "moments --of passage --particle 1 --hops 5 --line --start step:3 --rates ";
    Run.of(passage + "0.6 --time 4").isRefused(2, "--time", "itself a time");
    Run.of(passage + "0.6,0,0.5").isRefused(2, "--hops", "never reached");
    Run.of("gaps --line --start 0 --rates 0.8 --time 4").isRefused(2, "no gap");
    Run.of("velocity --ring 12 --start flat:4 --rates 0.5 --time 60 --method recurrence")
        .isRefused(3, "holes", "auto");
  }

  @Test
  void theReportOfALongLineIsProven() throws IOException {
    Path page = folder.resolve("page.html");
    Run.of("report --line --start flat:100 --rates 0.8x99,0.3 --time 100 --seed 1 --output", page)
        .succeeds();
    assertThat(Files.readString(page))
        .containsOnlyOnce("Guarantee: sampled")
        .contains("Guarantee: certified");
  }

  @Test
  void fluctuationsAreSweptAndSummarised() {
    Path runs = folder.resolve("runs.jsonl");
    Run.of(
            "sweep --vary tilt=-1,0,1 --vary start=stationary:{1..2} --output",
            runs,
            "--",
            "large-deviations",
            "--ring",
            "3",
            "--rates",
            "1",
            "--update",
            "continuous")
        .succeeds();
    JsonNode rows = Run.of("summary --quantity growth --format json", runs).json().get("results");
    assertThat(rows)
        .hasSize(6)
        .allSatisfy(
            row ->
                assertThat(row.get("mean").asDouble())
                    .isCloseTo(Math.expm1(row.get("at").asDouble()), within(1e-14)));
  }
}
