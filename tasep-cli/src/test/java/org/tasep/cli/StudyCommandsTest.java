package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options with which one command makes a whole study. */
class StudyCommandsTest {
  private static final String SMALL = " --ring 9 --start flat:3 --rates 0.4,0.6,0.8 --time 6";

  @TempDir Path folder;

  private static JsonNode rows(String line, Object... more) {
    return Run.of(line + " --format json", more).json().get("results");
  }

  @Test
  void formulasAskWhatTheirValuesAsk() {
    assertThat(
            rows(
                "tail --ring 12 --start flat:L/3 --rates 0.8xP-1,0.3 --time L..2*L:L --particle P --hops L/4"))
        .hasSize(2)
        .isEqualTo(
            rows(
                "tail --ring 12 --start flat:4 --rates 0.8x3,0.3 --time 12,24 --particle 4 --hops 3"));
  }

  @Test
  void aRoundedRootIsToldOf() {
    String question = "velocity --start 0 --rates 1/sqrt(L) --time 1 --exact --ring ";
    Run rounded = Run.of(question + 12).succeeds();
    assertThat(rounded.err()).contains("is taken as exactly '0.288675134595'");
    assertThat(rounded.out()).contains("0.288675134595");
    assertThat(Run.of(question + 16).succeeds().err()).isEmpty();
  }

  @Test
  void helpSaysWhatASampledErrorIs() {
    assertThat(Run.of("velocity --help").succeeds().out()).contains("99%").doesNotContain("%%");
  }

  @Test
  void allParticlesGiveTheRowsOfEach() {
    String question = "moments --of hops --quantity mean --exact" + SMALL + " --particle ";
    JsonNode all = rows(question + "all");
    assertThat(all).hasSize(3);
    for (int particle = 1; particle <= 3; particle++) {
      assertThat(all.get(particle - 1).get("fraction"))
          .isEqualTo(rows(question + particle).get(0).get("fraction"));
    }
  }

  @Test
  void aStartInCyclicOrderKeepsEachRateWithItsSite() {
    String question = "density --ring 9 --time 7 --exact ";
    assertThat(rows(question + "--start 7,1,4 --rates 0.2,0.5,0.9"))
        .hasSize(9)
        .isEqualTo(rows(question + "--start 1,4,7 --rates 0.5,0.9,0.2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--rates 0.5 --method sample --within 0.01",
        "--rates 0.5 --method fastest --within 0.01",
        "--rates power:0.3:0.9:2 --method sample --redraw --samples 500",
        "--rates shuffle:0.3,0.8x*"
      })
  void aSavedStudyRepeats(String options) throws IOException {
    Path file = folder.resolve("run.json");
    Run.of("velocity --ring 12 --start random:L/3 --time L " + options, "--output", file)
        .succeeds();
    assertThat(Run.of("repeat --format json", file).json())
        .isEqualTo(Run.parse(Files.readString(file)));
  }

  @Test
  void aTargetErrorIsMetAndExplained() {
    double truth = rows("velocity" + SMALL).get(0).get("value").asDouble();
    Run run = Run.of("velocity" + SMALL + " --method sample --within 0.004 --seed 2 --format json");
    JsonNode row = run.json().get("results").get(0);
    assertThat(row.get("error").asDouble()).isBetween(0.001, 0.004);
    assertThat(row.get("value").asDouble()).isCloseTo(truth, within(0.004));
    assertThat(Run.of("velocity" + SMALL + " --method sample --seed 2").err()).contains("99%");
  }

  @Test
  void sixteenSeedsQuarterTheSampledError() {
    String question = " -- velocity" + SMALL + " --method sample --samples 2000";
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      Path file = folder.resolve(k + ".jsonl");
      Run.of("sweep --vary seed=1.." + (k == 0 ? 1 : 16) + " --output " + file + question)
          .succeeds();
      errors[k] = rows("summary", file).get(0).get("numerical-error").asDouble();
    }
    assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.5));
  }

  @Test
  void aSweepNamedAsATableIsOneAndResumes() throws IOException {
    Path table = folder.resolve("runs.csv");
    String sweep =
        "sweep --vary ring=4,8 --output "
            + table
            + " -- velocity --start flat:L/4 --rates 0.5 --time 1 --exact";
    Run.of(sweep).succeeds();
    List<String> lines = Files.readAllLines(table);
    assertThat(lines).hasSize(3);
    assertThat(lines.get(0)).startsWith("ring,time,value");
    assertThat(lines.get(2)).startsWith("8,1,0.5");
    Run.of("plot", table, "--plot", folder.resolve("runs.svg")).succeeds();
    Files.delete(table);
    assertThat(Run.of(sweep).succeeds().err()).contains("2 of 2 runs are already");
    assertThat(Files.readAllLines(table)).isEqualTo(lines);
  }

  @Test
  void slipsGetAdviceOfTheirOwn() {
    String ring = "velocity --ring 9 --start flat:3 ";
    Run.of(ring + "--rates 0.5 --time inf").isRefused(2, "stationary");
    Run.of(ring + "--rates normal:0.5:0.1 --time 3").isRefused(2, "uniform:", "power:");
    Run.of("velocity --ring 3*P --start 0 --rates 0.5 --time 3").isRefused(2, "formula");
  }
}
