package org.tasep.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tasep.cli.Run;

class ReportTest {
  private static final String LABEL = "<script>document.title='run'</script>";

  /** Loads the page in a frame as wide as a phone, and writes what the browser made of it. */
  private static final String HARNESS =
      """
      <iframe src="report.html" style="width: 360px; height: 700px; border: 0" onload="
        const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
        document.body.textContent = JSON.stringify({
          overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          figures: all('svg').map(svg => svg.getBoundingClientRect().width),
          smallestText: Math.min(...all('svg text').map(text => text.getScreenCTM().a * text.getAttribute('font-size')).filter(size => size > 1)),
          scripts: all('script').length,
          fetched: this.contentWindow.performance.getEntriesByType('resource').length,
          label: page.querySelector('h1').textContent.length})"></iframe>
      """;

  @TempDir Path folder;

  private String report() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve(File.separatorChar == '/' ? "=<script>.csv" : "cars.csv"),
            "0,0.8\n1,0.3\n4,0.6\n");
    Run.of(
            "report --ring 8 --time 13 --seed 1 --particles",
            table,
            "--label",
            LABEL,
            "--output",
            folder.resolve("report.html"))
        .succeeds();
    return Files.readString(folder.resolve("report.html"));
  }

  @Test
  void eachFigureHasItsGuaranteeAndACommandThatWorks() throws IOException {
    String page = report();
    assertThat(page).doesNotContain("<script", "src=", "@import");
    assertThat(page.split("Guarantee: ")).hasSize(7);
    assertThat(page)
        .as("a line breaks only between options")
        .containsPattern("<span>--seed \\d+</span>");
    List<String> commands =
        Pattern.compile("<code>tasep (.*) --plot \\w+\\.svg(.*)</code>")
            .matcher(page.replaceAll("</?span>", ""))
            .results()
            .map(match -> match.group(1) + match.group(2))
            .toList();
    assertThat(commands)
        .anyMatch(command -> command.startsWith("gaps "))
        .hasSize(6)
        .allSatisfy(command -> Run.of(command).succeeds());
  }

  @Test
  void aLineHasNoStationaryFigure() {
    assertThat(
            Run.of("report --line --start 0,2 --rates 1,2 --update continuous --time 1.5 --seed 1")
                .succeeds()
                .out())
        .contains("A line has none");
  }

  @Test
  void thePageReadsWellOnAPhone() throws Exception {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser").map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    String reason = "Skipped the browser test of the report: there is no chromium on the PATH.";
    if (browser.isEmpty()) {
      System.out.println(reason);
    }
    assumeTrue(browser.isPresent(), reason);
    report();
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.add(Files.writeString(folder.resolve("harness.html"), HARNESS).toUri().toString());
    Process process =
        new ProcessBuilder(command)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .redirectOutput(folder.resolve("dom").toFile())
            .start();
    boolean ended = process.waitFor(2, TimeUnit.MINUTES);
    process.destroyForcibly();
    assertThat(ended).isTrue();
    String dom = Files.readString(folder.resolve("dom"));
    JsonNode seen = Run.parse(dom.substring(dom.indexOf('{'), dom.lastIndexOf('}') + 1));
    assertThat(seen.get("overflow").asInt()).isZero();
    assertThat(seen.get("figures")).hasSize(6).allMatch(width -> width.asDouble() > 300);
    assertThat(seen.get("smallestText").asDouble()).isGreaterThan(9);
    assertThat(seen.get("scripts").asInt() + seen.get("fetched").asInt()).isZero();
    assertThat(seen.get("label").asInt()).isEqualTo(LABEL.length());
  }
}
