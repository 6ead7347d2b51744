package org.tasep.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tasep.cli.Run;
import org.tasep.cli.options.Command;
import org.tasep.model.Listener;

class SweepTest {
  private static final String VARY = "sweep --vary ring=6..8:2 --vary seed=1..3";
  private static final String QUESTION =
      "velocity --start flat:3 --rates uniform:0.4:0.9 --time 2,5";

  @TempDir Path folder;

  private static Run sweep(String options, Path file, String question) {
    return Run.of(
        options + " --output",
        Stream.concat(Stream.of(file, "--"), Stream.of(question.split(" "))).toArray());
  }

  private List<String> whole() throws IOException {
    sweep(VARY, folder.resolve("whole.jsonl"), QUESTION).succeeds();
    return Files.readAllLines(folder.resolve("whole.jsonl"));
  }

  @Test
  void eachLineIsTheUsualOutputOfItsRun() throws IOException {
    assertThat(whole())
        .hasSize(6)
        .map(Run::parse)
        .allSatisfy(
            line -> {
              JsonNode values = line.get("sweep").get("values");
              JsonNode alone =
                  Run.of(
                          QUESTION + " --format json --ring",
                          values.get("ring"),
                          "--seed",
                          values.get("seed"))
                      .json();
              assertThat(Stream.of("format", "model", "results"))
                  .allMatch(key -> line.get(key).equals(alone.get(key)));
            });
  }

  /** The file was written by release 1.0.0, and must resume for good. */
  @Test
  void aFileOfFormatOneStillBelongsToItsCommand() throws IOException {
    Path file = folder.resolve("old.jsonl");
    try (InputStream in = SweepTest.class.getResourceAsStream("format-1.jsonl")) {
      Files.copy(in, file);
    }
    assertThat(
            Run.of(
                    "repeat",
                    Files.writeString(folder.resolve("one.json"), Files.readAllLines(file).get(0)))
                .succeeds()
                .out())
        .contains("exact");
    assertThat(sweep(VARY, file, QUESTION).succeeds().err()).contains("3 of 6 runs are already");
    assertThat(Files.readAllLines(file)).containsExactlyInAnyOrderElementsOf(whole());
  }

  @Test
  void aFileCutAtAnyByteResumesToTheSameRows() throws IOException {
    List<String> lines = whole();
    byte[] bytes = Files.readAllBytes(folder.resolve("whole.jsonl"));
    int first = lines.get(0).length();
    for (int length :
        IntStream.concat(
                IntStream.of(0, 1, 20, first, first + 1, first + 3),
                new Random(1).ints(25, 0, bytes.length))
            .toArray()) {
      Path file =
          Files.write(
              folder.resolve("cut.jsonl"),
              Arrays.copyOf(Arrays.copyOf(bytes, length), length + length % 3 * 100));
      sweep(VARY, file, QUESTION).succeeds();
      assertThat(Files.readAllLines(file))
          .as("cut at %d", length)
          .map(line -> line.replace("\0", ""))
          .containsExactlyInAnyOrderElementsOf(lines);
    }
  }

  @Test
  void shardsMergeByConcatenationEvenIfOneIsTorn() throws IOException {
    List<String> shards = new ArrayList<>();
    for (int shard = 1; shard <= 4; shard++) {
      sweep(VARY + " --shard " + shard + "/4", folder.resolve(shard + ".jsonl"), QUESTION)
          .succeeds();
      shards.add(Files.readString(folder.resolve(shard + ".jsonl")));
    }
    assertThat(String.join("", shards).lines()).containsExactlyInAnyOrderElementsOf(whole());
    String expected = Run.of("summary", folder.resolve("whole.jsonl")).succeeds().out();
    for (int kept : new int[] {1, 7, 45, 200, shards.get(2).length() - 1}) {
      Path merged =
          Files.writeString(
              folder.resolve("merged.jsonl"),
              shards.get(0)
                  + shards.get(2).substring(0, kept)
                  + shards.get(1)
                  + shards.get(3)
                  + shards.get(0));
      sweep(VARY, merged, QUESTION).succeeds();
      assertThat(Run.of("summary", merged).succeeds().out()).isEqualTo(expected);
    }
  }

  @Test
  void aForeignOrBusyFileIsRefusedAndLeftUntouched() throws IOException {
    String other = whole().get(0) + "\n{\"form";
    for (String content : List.of(other, "my notes", "my notes\n", "{\"a\": 1}\n")) {
      Path file = Files.writeString(folder.resolve("other.jsonl"), content);
      sweep(VARY, file, QUESTION + " --digits 7").isRefused(2, "line 1", "untouched");
      assertThat(file).hasBinaryContent(content.getBytes(StandardCharsets.UTF_8));
    }
    try (FileChannel held =
        FileChannel.open(folder.resolve("whole.jsonl"), StandardOpenOption.WRITE)) {
      held.lock();
      sweep(VARY, folder.resolve("whole.jsonl"), QUESTION).isRefused(2, "another process");
    }
  }

  @Test
  void aRunThatFailsIsRecordedAndTheRestGoOn() throws IOException {
    Path file = folder.resolve("runs.jsonl");
    for (int attempt = 0; attempt < 2; attempt++) {
      Run run = sweep("sweep --vary ring=2..5", file, QUESTION);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("1 of 4 runs failed", "do not fit");
      assertThat(Files.readAllLines(file))
          .hasSize(4)
          .filteredOn(line -> line.contains("\"reason\": \"--start"))
          .hasSize(1);
    }
    assertThat(Run.of("summary", file).succeeds().err()).contains("1 failed");
  }

  @Test
  void aMistakeInEveryRunWritesNothing() {
    sweep(VARY, folder.resolve("runs.jsonl"), "velocity --start flat:3 --rates 7 --time 1")
        .isRefused(2, "--rates");
    sweep("sweep --vary rign=4", folder.resolve("runs.jsonl"), QUESTION)
        .isRefused(2, "did you mean ring?");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void valuesMayHoldCommasAndRanges() {
    assertThat(Variation.parse("rates=0.8x9,{0.1..0.2:0.1};0.5", Command.TAIL).values())
        .containsExactly("0.8x9,0.1", "0.8x9,0.2", "0.5");
    assertThat(Variation.parse("time=1,4..8:4", Command.TAIL).values())
        .containsExactly("1", "4", "8");
  }

  @Test
  void theSummaryKeepsTheSpreadApartFromTheNumericalError() throws IOException {
    double[] values =
        whole().stream()
            .map(Run::parse)
            .filter(line -> line.get("model").get("ring").asInt() == 8)
            .mapToDouble(line -> line.get("results").get(1).get("value").asDouble())
            .toArray();
    double mean = Arrays.stream(values).sum() / 3;
    double deviation =
        Math.sqrt(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / 2);
    Path plot = folder.resolve("mean.svg");
    JsonNode row =
        Run.of("summary --format json --plot", plot, folder.resolve("whole.jsonl"))
            .json()
            .get("results")
            .get(3);
    assertThat(row.get("draws").asInt()).isEqualTo(3);
    assertThat(row.get("mean").asDouble()).isCloseTo(mean, within(1e-14));
    assertThat(row.get("standard-error").asDouble())
        .isCloseTo(deviation / Math.sqrt(3), withinPercentage(1));
    assertThat(row.get("numerical-error").asDouble()).isPositive().isLessThan(1e-14);
    assertThat(Files.readString(plot)).contains("Velocity against density", "time 5");
  }

  @Test
  void aFileSystemWithoutLocksGetsANote() {
    List<String> notes = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void note(String message) {
            notes.add(message);
          }
        };
    assertThat(
            Ledger.lock(
                () -> {
                  throw new IOException("No locks available");
                },
                "runs.jsonl",
                listener))
        .isTrue();
    assertThat(Ledger.lock(() -> null, "runs.jsonl", listener)).isFalse();
    assertThat(notes).singleElement().asString().contains("cannot be locked");
  }
}
