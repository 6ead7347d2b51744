package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tasep.cli.Installed.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;

/**
 * Runs the manual. Each page's "sh" blocks must succeed in order, its "console" blocks must print
 * what they show, and its "java" blocks must compile and pass their assertions. Blocks marked
 * "shell" build, benchmark or need a cluster, and are left to .ci/run. Those marked "bash" take
 * long, and run only with -Dslow. pytest runs the "python" blocks.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w+)\\n(.*?)^```$", Pattern.DOTALL | Pattern.MULTILINE);

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Installed.CHECKOUT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Installed.CHECKOUT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyBlockRunsAndEveryLinkLeadsSomewhere(Path page) throws IOException {
    Installed.into(folder);
    String text = Files.readString(page);
    StringBuilder java = new StringBuilder();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      switch (block.group(1)) {
        case "sh" -> shell(folder, block.group(2)).succeeds();
        case "bash" -> {
          if (Boolean.getBoolean("slow")) {
            shell(folder, block.group(2)).succeeds();
          }
        }
        case "java" -> java.append(block.group(2));
        case "console" ->
            Stream.of(block.group(2).split("(?m)^\\$ ")).skip(1).forEach(this::compare);
        default ->
            assertThat(block.group(1)).isIn("shell", "python", "text", "json", "xml", "math");
      }
    }
    if (!java.isEmpty()) {
      Files.writeString(
          folder.resolve("Page.java"),
          "import java.math.*; import java.util.*; import org.tasep.*; import org.tasep.model.*;"
              + " import org.apache.commons.numbers.fraction.BigFraction;"
              + " class Page { public static void main(String[] args) {\n"
              + java
              + "} }");
      shell(folder, "\"$JAVA_HOME/bin/java\" -ea -cp \"$(echo my*/*/lib)/*\" Page.java").succeeds();
    }
    assertThat(Pattern.compile("\\]\\(([\\w./-]+)[)#]").matcher(text).results())
        .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  private void compare(String exchange) {
    String[] parts = exchange.split("(?<!\\\\)\\n", 2);
    assertThat(shell(folder, "{ " + parts[0] + "; } 2>&1").out()).as(parts[0]).isEqualTo(parts[1]);
  }

  @Test
  @Tag("slow")
  void theExamplesOfTheHelpRunAndTheReferenceNamesEveryOption() throws IOException {
    Installed.into(folder);
    shell(folder, "./" + Command.PROBABILITY.example() + " --output run.json").succeeds();
    shell(
            folder,
            "./tasep trajectory --ring 30 --start flat:6 --rates 0.6 --time 0..200:4 --seed 1 --output snapshots.csv")
        .succeeds();
    Stream.of(Command.values())
        .forEach(command -> shell(folder, "./" + command.example()).succeeds());
    shell(folder, "source tasep-completion.bash").succeeds();
    assertThat(
            Files.readString(Installed.CHECKOUT.resolve("docs/command-line.md"))
                + Files.readString(Installed.CHECKOUT.resolve("docs/sweeps.md")))
        .contains(Stream.of(Option.values()).map(Option::toString).toList());
  }
}
