package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tasep.cli.options.Command;

class CliTest {
  private static final String MODEL = " --ring 6 --start 0,1,3 --rates 0.5,1/3,0.8 --time 4";
  private static final String TAIL = "tail --particle 1 --hops 1" + MODEL;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tial|did you mean tail?",
        "tail --rign 5|did you mean --ring?",
        "tail --ring|--ring: has no value",
        "tail -L 5|did you mean --ring?",
        "tail -P 5|did you mean --start flat:P?",
        "tail \u2013ring 5|typeset dash",
        "density --line --start 0 --rates 1 --time 1,000|'1,000' is ambiguous",
        "density --line --start 0 --rates 1 --time 0..1,000:100|is ambiguous",
        "density --line --start 0,1 --rates 0,05 --time 1 --update continuous|is ambiguous",
        "density --line --start 0 --rates 0,5 --time 1|decimal points",
        "density --ring 1,000 --start 0 --rates 1 --time 1|thousands mark",
        "density --line --start 0 --rates 1 --time 0:10:5|write 0..10:5",
        "density --line --start 0 --rates 1 --time 0-10|write 0..10",
        "density --line --start 0,1 --rates 0.5*2 --time 1|write 0.5x2",
        "density --line --start 01101000 --rates 1 --time 1|pattern:",
        "density --line --start 1101000 --rates 1 --time 1|pattern:",
        "density --line --start 0,1,1,0 --rates 1 --time 1|pattern:",
        "density --ring 3 --start pattern:0101 --rates 1 --time 1|the ring only 3",
        "density --line --start pattern:012 --rates 1 --time 1|is no pattern",
        "density --line --start random:3 --rates 1 --time 1|needs a ring",
        "density --ring 9 --particles 30 --time 1|--start flat:30",
        "density --line --start 0 --rates 1 --time 1 --update random-sequential|--update continuous",
        "density --line --start 0 --rates 1 --time 1 --output table.xlsx|use .csv",
        "density --line --start 0 --rates 1 --time 1 --format csv --output figure.PNG|--plot",
        "report --line --start 0 --rates 1 --time 1 --output page.pdf|use .html",
        "sweep --vary time=1,000 --output unused.jsonl -- density --line --start 0 --rates 1|is ambiguous",
        "tail --ring 5 --ring 6|given twice",
        "tail --ring 5 --start 0 1|belongs to no option",
        "density --particle 1|does not apply to density",
        "density --ring 5 --line|does not go with",
        "density --ring 5 --start 0 --rates 1 --time 1 --update paralel|use backward, parallel",
        "density --ring 5 --start 0 --rates 1 --time 0..1e9|too long",
        "density --ring 5 --start 0 --rates 0.5x999999999999 --time 1|too long",
        "density --ring 5 --start 0 --rates 1 --time 5..1|does not go up",
        "density --ring 5 --start 0 --rates 1/0 --time 1|'1/0'",
        "density --ring 5 --start 0 --rates 1 --time 1 --digits 100000|--digits: 100000",
        "density --ring 5 --start 0 --rates 1 --time 1 --samples 10|--method sample",
        "density --ring 5 --start 0 --rates uniform:0.5:2 --time 1|above 1",
        "density --ring 5 --start 0 --rates v --time 1|--symbolic",
        "density --ring 5 --start 0 --rates 1 --time 1 --update vicious|--update",
        "stationary --line --start 0 --rates 1|--line",
        "tail --line --start 0 --rates 1 --time 1 --current 1|--bond",
        "moments --of gap --particle 2 --line --start 0,1 --rates 1 --time 1|leads the line"
      })
  void badInputGetsOneLineAndStatusTwo(String line, String words) {
    Run.of(line).isRefused(2, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tail --particle 1 --hops 99999 --ring 20000 --start flat:9000 --rates 0.5 --time 900000",
        "distribution --of configuration --ring 60 --start flat:30 --rates 0.5 --time 100",
        "velocity --ring 60 --start flat:30 --rates 0.5 --time 100 --method master",
        "tail --particle 1 --hops 9 --ring 30 --start flat:15 --time 40 --symbolic",
        "density --ring 1000000000 --start 0 --rates 0.5 --time 1",
        "stationary --ring 1000000000 --start flat:100000 --rates 0.5",
        "velocity --ring 100 --start flat:50 --rates 0.5 --time 1000000 --method sample --samples 1000000000 --seed 1"
      })
  void workPastALimitGetsOneLineAndStatusThree(String line) {
    Run.of(line).isRefused(3, "; try ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DENSITY --Line --start {-1,1} --rates 50%,25% --time 0,100",
        "density --line --start \u22121,1 --rates [1/2,2.5E-1] --time (0..100:100)",
        "density --line --start=-1,1 --rates 0.5X1,0.25\u00d71 --time 000,100 --update Backward_Sequential --method AUTO"
      })
  void otherSpellingsGiveTheSameAnswer(String line) {
    assertThat(Run.of(line + " --digits 3").succeeds().out())
        .isEqualTo(
            Run.of("density --line --start=-1,1 --rates 0.5,0.25 --time 0,100 --digits 3").out());
  }

  @Test
  void aRandomStartIsEchoedAndLeavesTheRatesOfItsSeedAlone() {
    String line = "density --ring 30 --time 0 --rates uniform:0:1 --seed 3 --start";
    JsonNode drawn = Run.of(line, "random:4", "--format=json").json().get("model");
    assertThat(drawn.get("rates"))
        .isEqualTo(Run.of(line, "FLAT:4", "--format=json").json().get("model").get("rates"));
    assertThat(Run.of(line, "random:4").err())
        .contains("drew the start " + drawn.get("start").toString().replaceAll("[\\[\\]]", ""));
  }

  @Test
  void tooManyConfigurationsAreCalledThat() {
    Run.of("distribution --of configuration --ring 60 --start flat:30 --rates 0.5 --time 100")
        .isRefused(3, "too many configurations");
  }

  @Test
  void eachColumnOfACsvKeepsOneType() throws IOException {
    Path file = folder.resolve("law.TSV");
    Run.of(
            "tail --line --start 0 --rates 0.5 --time 0..2 --particle 1 --hops 2 --exact --output",
            file)
        .succeeds();
    assertThat(file)
        .hasContent(
            "time\tvalue\tguarantee\tfraction\n0\t0.0\texact\t0/1\n1\t0.0\texact\t0/1\n2\t0.25\texact\t1/4\n");
    String line = "velocity --line --start 0 --rates 1 --update continuous --format csv --time";
    assertThat(Run.of(line, "0,0.5").out()).contains("\n0.0,1.0,", "\n0.5,1.0,");
    assertThat(Run.of(line, "0,1/3,0.5").out()).contains("\n0/1,", "\n1/3,", "\n1/2,");
  }

  @Test
  void textShowsALongFractionOnlyIfAsked() {
    String line = "probability --line --start 0 --rates 0.37 --time 40 --hops 10";
    assertThat(Run.of(line).out()).contains("exact").doesNotContain("/");
    assertThat(Run.of(line + " --exact").out()).contains("/");
  }

  @ParameterizedTest
  @CsvSource({
    "0.2500000000001,0.3",
    "0.25,0.2",
    "0.35,0.4",
    "0.349999999999999999999999999999999999999999999999999,0.3",
    "0.949999999999999999999999999999999999999999999999999999,0.9"
  })
  void aFractionIsRoundedOnce(String rate, String rounded) {
    assertThat(
            Run.of(
                    "tail --line --start 0 --time 1 --hops 1 --exact --digits 1 --format json --rates",
                    rate)
                .json()
                .at("/results/0/value")
                .asText())
        .isEqualTo(rounded);
  }

  @Test
  void overwritingKeepsLinksAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "earlier".repeat(100));
    Files.setPosixFilePermissions(
        file, java.nio.file.attribute.PosixFilePermissions.fromString("rw-r-----"));
    Run.of(TAIL + " --output", file).succeeds();
    Path other = Files.createLink(folder.resolve("other.csv"), file);
    for (String question : List.of("density" + MODEL, TAIL)) {
      Run.of(question + " --output", file).succeeds();
      assertThat(other).hasContent(Run.of(question + " --format csv").out());
    }
    assertThat(Files.getPosixFilePermissions(file)).hasSize(3);
  }

  @Test
  void aListThatAReleaseStoredKeepsItsMeaning() throws IOException {
    Path saved =
        Files.writeString(
            folder.resolve("run.json"),
            """
        {"format": 1,
         "model": {"command": "density", "line": true, "start": [1101000], "rates": ["1"], "update": "backward", "time": "1,000"},
         "results": []}
        """);
    assertThat(Run.of("repeat --format csv", saved).succeeds().out())
        .contains("\n0,1101000,1.0,", "\n1,1101001,1.0,");
  }

  @Test
  void theThreeFormatsHoldTheSameRows() {
    String line =
        "distribution --of hops --particle 1 --line --start 0 --rates 0.5 --time 2 --exact";
    assertThat(Run.of(line).out())
        .isEqualTo(
            """
        time  at  value  guarantee  fraction
        2     0   0.25   exact      1/4
        2     1   0.5    exact      1/2
        2     2   0.25   exact      1/4
        """);
    assertThat(Run.of(line + " --format csv").out())
        .startsWith("time,at,value,guarantee,fraction\n2,0,0.25,exact,1/4\n");
    assertThat(Run.of(line + " --format json").json().get("results").get(1))
        .isEqualTo(
            Run.parse(
                "{\"time\": 2, \"at\": 1, \"value\": \"0.5\", \"guarantee\": \"exact\", \"fraction\": \"1/2\"}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "velocity --ring 9 --start flat:3 --rates uniform:0.2:0.9 --time 0..1:1/3 --update continuous --method sample",
        "probability --line --start -1,2 --rates v --time 3 --end 0,3 --symbolic --syntax latex",
        "trajectory --ring 5 --start step:2 --rates 1/3 --time 5",
        "stationary --ring 9 --start step:3 --rates 0.5x2,0.1 --exact --label 007"
      })
  void jsonOutputRepeatsItsRun(String line) throws IOException {
    Path saved = folder.resolve("run.json");
    Run.of(line + " --output", saved).succeeds();
    assertThat(Run.of("repeat --format json", saved).out()).isEqualTo(Files.readString(saved));
    assertThat(Run.of(line.split(" ")[0] + " --format json --particles", saved).out())
        .isEqualTo(Files.readString(saved));
  }

  @Test
  void aSavedModelServesAnotherQuestion() {
    Path saved = folder.resolve("run.json");
    Run.of(TAIL + " --certified --output", saved).succeeds();
    assertThat(Run.of("density --exact --particles", saved).out())
        .isEqualTo(Run.of("density --exact" + MODEL).succeeds().out());
  }

  @Test
  void drawnRatesMixWithFixedOnes() {
    String line = "density --line --start step:4 --time 0 --seed 5 --format json --rates";
    List<String> all = new ArrayList<>();
    Run.of(line, "uniform:0.6:0.9")
        .json()
        .get("model")
        .get("rates")
        .forEach(rate -> all.add(rate.asText()));
    assertThat(all)
        .doesNotHaveDuplicates()
        .allMatch(rate -> Math.abs(Double.parseDouble(rate) - 0.75) <= 0.15);
    assertThat(
            Run.of(line, "uniform:0.6:0.9x2,0.3,uniform:0.6:0.9").json().get("model").get("rates"))
        .map(rate -> rate.asText())
        .containsExactly(all.get(0), all.get(1), "0.3", all.get(2));
  }

  @Test
  void aRunWithNoSeedPrintsTheOneItDrew() {
    Run first = Run.of(TAIL + " --method sample");
    assertThat(
            Run.of(
                    TAIL + " --method sample --seed",
                    first.err().lines().findFirst().orElseThrow().replaceAll("\\D", ""))
                .succeeds()
                .out())
        .isEqualTo(first.out());
  }

  @Test
  void hugeFractionsAreShortenedOnATerminalAlone() {
    String line = "probability --line --start 0 --rates 0.37 --time 500 --hops 100 --exact";
    assertThat(Run.on(true, line).out()).hasSizeLessThan(200).contains("digits)");
    assertThat(Run.of(line).out()).hasSizeGreaterThan(1500);
  }

  @Test
  void aBadOutputPathIsFoundBeforeTheWork() throws IOException {
    String slow =
        "tail --particle 1 --hops 600 --ring 100 --start flat:50 --rates 0.51 --time 2000 --exact";
    Run.of(slow + " --output", folder.resolve("no/such.csv")).isRefused(2, "--output", "no such");
    Run.of(slow + " --plot", folder.resolve("figure.gif")).isRefused(2, "--plot", ".svg");
    Run.of(slow + " --output", folder).isRefused(2, "is a folder");
    Path table = Files.writeString(folder.resolve("cars.csv"), "0,0.5\n");
    Run.of("density --ring 3 --time 1 --particles", table, "--output", table)
        .isRefused(2, "another file");
    assertThat(table).hasContent("0,0.5\n");
  }

  @Test
  void aFailedRunLeavesAnEarlierFileAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "earlier");
    Run.of(TAIL + " --update continuous --exact --output", file).isRefused(3, "--certified");
    assertThat(file).hasContent("earlier");
    Run.of(TAIL + " --output", file).succeeds();
    assertThat(Files.readString(file)).startsWith("time,value");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void noCellOfACsvIsAFormula() {
    assertThat(Run.of(TAIL + " --format csv --label", "=HYPERLINK(\"x\")").out())
        .contains(",\"'=HYPERLINK(\"\"x\"\")\"\n");
    assertThat(Run.of("density --line --start=-2 --rates 0.5 --time 1 --format csv").out())
        .contains("\n1,-2,0.5,");
  }

  @Test
  void noOutputDependsOnTheLocale() throws IOException {
    Locale before = Locale.getDefault();
    Set<String> outputs = new HashSet<>();
    try {
      for (String tag : List.of("en", "de", "tr", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        Path plot = folder.resolve(tag + ".svg");
        outputs.add(
            Run.of("velocity --update continuous --certified" + MODEL + " --plot", plot)
                    .succeeds()
                    .out()
                + Files.readString(plot));
      }
    } finally {
      Locale.setDefault(before);
    }
    assertThat(outputs).hasSize(1);
  }

  @Test
  void helpAndCompletionCoverEveryCommand() {
    for (Command command : Command.values()) {
      assertThat(Run.of(command.word() + " --help").succeeds().out()).contains(command.example());
      assertThat(Run.of("completion").out()).contains(command.word());
    }
  }

  @Test
  void aQuantityThatIsNotAskedForGetsNeitherARowNorANote() {
    String question =
        "moments --of hops --particle 1 --line --start 0 --rates 0.5 --time 0,8 --format json --quantity ";
    Run variance = Run.of(question + "variance");
    assertThat(variance.json().findValuesAsText("value")).containsExactly("0", "2");
    assertThat(variance.err()).isEmpty();
    assertThat(Run.of(question + "skewness").err()).contains("undefined");
  }
}
