package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tasep.cli.Installed.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a whole process can show. */
@DisabledOnOs(OS.WINDOWS)
class ProcessIT {
  private static final String LARGE =
      "tail --ring 40 --start flat:20 --rates 0.8x19,0.3 --time 300 --particle 1 --hops 110 --exact";
  private static final String SWEEP =
      "./tasep sweep --vary seed=1..600 --output %s -- velocity --ring 8 --start flat:3 --rates uniform:0.4:0.9 --time 9";

  @TempDir Path folder;

  @BeforeEach
  void install() {
    Installed.into(folder);
  }

  @Test
  void theLauncherPrintsNoWarningAndABareJvmGivesTheSameAnswer() {
    Run tuned =
        shell(folder, "JAVA_OPTS=-Xlog:class+load:file=classes ./tasep " + LARGE).succeeds();
    assertThat(tuned.err()).isEmpty();
    shell(folder, "grep -q simd.VectorKernels classes").succeeds();
    assertThat(
            shell(
                    folder,
                    "\"$JAVA_HOME/bin/java\" -cp \"$(echo my*/*/lib)/*\" org.tasep.cli.Main "
                        + LARGE)
                .succeeds()
                .out())
        .isEqualTo(tuned.out());
    assertThat(shell(folder, "ls my*/*/bin").out()).contains("tasep.cmd");
  }

  @Test
  @Tag("slow")
  void theFirstRunMakesAClassArchiveThatLaterRunsUse() {
    shell(
            folder,
            """
    export TASEP_CACHE="$PWD/my cache"
    # Java 17 archives no class from a jar whose path has a space.
    cp -R my\\ tools/* plain
    plain/bin/tasep --version
    while [ -d "$TASEP_CACHE"/*.making ]; do sleep 0.2; done
    JAVA_OPTS=-Xlog:class+load:file=classes plain/bin/tasep --version
    grep -q 'org.tasep.cli.Main source: shared' classes
    """)
        .succeeds();
  }

  @Test
  void fileNamesOutsideAsciiWorkInThePlainLocale() {
    shell(
            folder,
            "name=$(printf 'stra\\303\\237e.csv'); echo 0,0.5 > $name; LC_ALL=C ./tasep density --line --time 1 --particles $name")
        .succeeds();
  }

  @Test
  void aClosedPipeIsNoError() {
    Run run =
        shell(
                folder,
                "./tasep trajectory --ring 200 --start flat:100 --rates 0.5 --time 500 --seed 1 | head -n 1")
            .succeeds();
    assertThat(run.out() + run.err()).hasLineCount(1);
  }

  @Test
  void refusalsHoldWithASmallHeap() throws IOException {
    ReferenceCasesTest.cases().stream()
        .filter(reference -> reference.has("exit"))
        .forEach(
            reference -> {
              Run run =
                  shell(folder, "JAVA_OPTS=-Xmx256m ./tasep " + reference.get("args").asText());
              assertThat(run.status()).isIn(2, 3);
              assertThat(run.err())
                  .hasLineCount(1)
                  .containsIgnoringCase(reference.get("mentions").asText());
            });
  }

  @Test
  void aStoppedRunLeavesNoFile() throws Exception {
    Process process =
        Installed.start(
            folder,
            "exec ./tasep "
                + LARGE.replace("300", "3000").replace("110", "900")
                + " --verbose --output answer.json");
    while (process.isAlive() && !Files.readString(folder.resolve(".err")).contains("using")) {
      Thread.sleep(20);
    }
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("my tools", "tasep", ".out", ".err");
  }

  @Test
  @Tag("slow")
  void aSweepKilledAtRandomMomentsLosesNothingAndRepeatsNothing() throws Exception {
    shell(folder, SWEEP.formatted("whole.jsonl")).succeeds();
    long size = Files.size(folder.resolve("whole.jsonl"));
    Path file = folder.resolve("killed.jsonl");
    int killed = 0;
    for (long mark : new Random(1).longs(6, 1, size * 3 / 4).sorted().toArray()) {
      Process process = Installed.start(folder, "exec " + SWEEP.formatted(file));
      while (process.isAlive() && file.toFile().length() < mark) {
        Thread.sleep(1);
      }
      killed += process.destroyForcibly().waitFor() == 0 ? 0 : 1;
    }
    shell(folder, SWEEP.formatted(file)).succeeds();
    assertThat(killed).isPositive();
    assertThat(Files.readAllLines(file))
        .hasSize(600)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("whole.jsonl")));
  }

  @Test
  void aSignalLeavesTheFinishedRowsBesideTheOldFile() throws Exception {
    Path whole = Files.writeString(folder.resolve("curve.csv"), "old");
    Process process =
        Installed.start(
            folder,
            "exec ./tasep velocity --ring 600 --start flat:200 --rates uniform:0.4:0.9 --seed 1 --time 10,20,5000"
                + " --accept-long-run --verbose --output curve.csv");
    Path messages = folder.resolve(".err");
    while (process.isAlive() && !Files.readString(messages).contains("using the table")) {
      Thread.sleep(10);
    }
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(messages)
        .content()
        .contains("interrupted after 2 finished rows", "curve.partial.csv");
    assertThat(whole).hasContent("old");
    assertThat(Files.readAllLines(folder.resolve("curve.partial.csv")))
        .map(line -> line.substring(0, line.indexOf(',')))
        .containsExactly("time", "10", "20");
  }

  /** A limit on the size of files makes a write fail halfway, as a full disk does. */
  @Test
  void aSweepResumesAfterAFullDisk() throws IOException {
    Run full = shell(folder, "ulimit -f 20; " + SWEEP.formatted("runs.jsonl"));
    // On a busy machine the sweep also announces a wait.
    new Run(full.status(), full.out(), full.err().replaceAll("tasep: this will take.*\\n", ""))
        .isRefused(3, "the finished runs are kept");
    assertThat(shell(folder, SWEEP.formatted("runs.jsonl")).succeeds().err())
        .contains("runs are already");
    assertThat(Files.readAllLines(folder.resolve("runs.jsonl")))
        .map(line -> Run.parse(line).get("sweep").get("run"))
        .hasSize(600)
        .doesNotHaveDuplicates();
  }

  @Test
  void writingToAnOpenDescriptorAddsToItsLog() throws IOException {
    shell(
            folder,
            """
        ask() { ./tasep tail --line --start 0 --rates 0.5 --time 1 --hops 1 --format csv --output "$1"; }
        echo earlier > log
        ln -s /dev/fd/5 link
        ask /dev/stderr 2>>log
        ask link 5>>log
        ask log 2>>log
        { ask /dev/stdout; echo later; } >>log
        """)
        .succeeds();
    assertThat(folder.resolve("log"))
        .hasContent(
            "earlier\n" + "time,value,guarantee,fraction\n1,0.5,exact,1/2\n".repeat(4) + "later\n");
  }

  @Test
  void repeatReadsAnOutputLargerThanTheHeap() {
    String script =
        """
        ./tasep tail --line --start 0 --rates 0.5 --time 1 --hops 1 --format json > small.json
        { head -n 3 small.json; head -c 90000000 /dev/zero | tr '\\0' 7 | sed 's/.*/{"fraction": "&"}]}/'; } > large.json
        JAVA_OPTS=-Xmx64m ./tasep repeat large.json --format json | cmp - small.json
        """;
    assertThat(shell(folder, script).succeeds().out()).isEmpty();
  }

  @Test
  @Tag("slow")
  void otherSettingsOfTheJvmGiveTheSameAnswer() {
    String script =
        "./tasep "
            + LARGE
            + "; ./tasep stationary --ring 2000 --start flat:200 --rates uniform:0.4:0.9 --seed 1 --format json";
    String usual = shell(folder, script).succeeds().out();
    for (String option : List.of("-XX:-UseFMA", "-XX:TieredStopAtLevel=1")) {
      assertThat(
              shell(
                      folder,
                      "export JAVA_OPTS='" + option + " -Xlog:class+load:file=classes'; " + script)
                  .succeeds()
                  .out())
          .isEqualTo(usual);
      shell(folder, "! grep -q simd.VectorKernels classes*").succeeds();
    }
  }

  @Test
  void theErrorsOfTheJvmStayOffStandardOutput() {
    for (String option :
        List.of("-Xmx1k", "-Xss1k", "-XX:+UseG1GC -XX:+UseParallelGC", "-Xms2g -Xmx1g")) {
      Run run = shell(folder, "JAVA_OPTS='" + option + "' ./tasep --version");
      assertThat(run.out()).as(option).isEmpty();
      assertThat(run.err()).isNotEmpty();
    }
  }

  @Test
  void aWorkingLocaleIsLeftAlone() {
    String script =
        """
        mkdir -p fake/bin
        printf '#!/bin/sh\\necho "${LC_ALL:-kept}"\\n' > fake/bin/java
        printf '#!/bin/sh\\ncase ${LC_ALL:-$LANG} in de_DE.UTF-8 | en_US.UTF-8) echo UTF-8 ;; *) echo ASCII ;; esac\\n' > fake/bin/locale
        chmod +x fake/bin/*
        for name in de_DE.UTF-8 xx_XX.UTF-8 C; do env -i PATH="$PWD/fake/bin:$PATH" LANG=$name ./tasep; done
        """;
    assertThat(shell(folder, script).succeeds().out())
        .isEqualTo("kept\nen_US.UTF-8\nen_US.UTF-8\n");
  }
}
