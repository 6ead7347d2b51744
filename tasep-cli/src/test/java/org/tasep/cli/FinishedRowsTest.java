package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is known before the work, and what is kept when it does not end. */
class FinishedRowsTest {
  private static final String CURVE =
      "velocity --ring 12 --start flat:4 --rates 0.3 --exact --time 2,3,100000000";

  @TempDir Path folder;

  @Test
  void anEstimateNamesEachStageAndComputesNothing() {
    JsonNode stages =
        Run.of(
                "velocity --ring 3000 --start flat:1000 --rates 0.5 --time 100,20000 --estimate --format json")
            .json()
            .get("results");
    assertThat(stages.findValuesAsText("method"))
        .containsExactly("the recurrence", "the table of determinants");
    assertThat(stages.findValuesAsText("last-time")).containsExactly("100", "20000");
    assertThat(stages.get(1).get("seconds").asDouble()).isGreaterThan(60);
    assertThat(Run.of("cumulants --ring 30 --start flat:9 --rates 0.5 --estimate").succeeds().out())
        .contains("seconds", "closed form");
    Run.of(CURVE, "--estimate", "--output", folder.resolve("old.csv"))
        .isRefused(2, "--estimate", "--output");
  }

  @Test
  void partialKeepsTheTimesBeforeARefusal() {
    Run.of(CURVE).isRefused(3, "try");
    Run part = Run.of(CURVE, "--partial");
    assertThat(part.status()).isEqualTo(3);
    assertThat(part.out()).isEqualTo(Run.of(CURVE.replace(",100000000", "")).succeeds().out());
    assertThat(part.err()).contains("refused after 2 finished rows");
  }

  @Test
  void partOfAnAnswerReplacesNoFile() throws IOException {
    Path whole = Files.writeString(folder.resolve("run.json"), "old");
    Path earlier = Files.writeString(folder.resolve("run.partial.json"), "earlier");
    assertThat(Run.of(CURVE, "--partial", "--output", whole).err()).contains("run.partial-2.json");
    assertThat(whole).hasContent("old");
    assertThat(earlier).hasContent("earlier");
    Path part = folder.resolve("run.partial-2.json");
    JsonNode kept = Run.parse(Files.readString(part));
    assertThat(kept.get("partial").get("reason").asText()).isEqualTo("refused");
    assertThat(Run.of("repeat", part, "--time", "2,3", "--format", "json").json().get("results"))
        .isEqualTo(kept.get("results"));
  }
}
