package org.tasep.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tasep.cli.Run;
import org.w3c.dom.Document;

class FiguresTest {
  private static final String MODEL = " --ring 9 --start step:3 --rates 0.8,0.6,0.3 ";
  private static final String HOSTILE = "=<script>alert(1)</script>&\u0001\u9053";

  @TempDir Path folder;

  private static Document svg(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "distribution --of hops --particle 1 --time 9|hops of particle 1",
        "distribution --of current --time 3,9 --log|time 9",
        "distribution --of configuration --time 3|configuration",
        "distribution --of jam --particle 3 --time 5 --method sample|sampled, with 99%",
        "velocity --time 0..9|stationary",
        "moments --of gap --particle 3 --time 0..9:3|stationary",
        "tail --current 9 --time 0 --log|probability",
        "density --time 4|average",
        "density --time 0..9|site",
        "stationary|mean gap",
        "gaps --time 2,5|time 5",
        "cumulants --order 9|negative",
        "large-deviations --tilt -1..1|rate function",
        "distribution --of passage --particle 1 --hops 2|time of hop 2",
        "trajectory --time 30|the slowest"
      })
  void everyQuestionHasAFigureInEveryFormat(String question, String words) throws Exception {
    for (String format : List.of("svg", "png", "pdf")) {
      Run.of(
              question
                  + MODEL
                  + (question.matches(".*sample.*|traj.*") ? "--seed 1 " : "")
                  + "--plot",
              folder.resolve("figure." + format),
              "--output",
              folder.resolve("run.json"))
          .succeeds();
    }
    Run.of("plot", folder.resolve("run.json"), question.endsWith("--log") ? "--log" : "--")
        .succeeds();
    assertThat(folder.resolve("run.svg")).hasSameTextualContentAs(folder.resolve("figure.svg"));
    assertThat(svg(folder.resolve("figure.svg")).getDocumentElement().getTextContent())
        .contains(words);
    assertThat(Files.readString(folder.resolve("figure.svg"))).doesNotContain("NaN ", "Infinity");
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("figure.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("3 particles on a ring of 9 sites");
    }
    BufferedImage png = ImageIO.read(folder.resolve("figure.png").toFile());
    assertThat(
            Arrays.stream(png.getRGB(0, 0, 1800, 1250, null, 0, 1800))
                .filter(pixel -> pixel != -1)
                .count())
        .isGreaterThan(20_000);
  }

  @Test
  void aLogScaleReachesBelowTheRangeOfADouble() throws Exception {
    Path file = folder.resolve("tiny.svg");
    Run.of(
            "probability --line --start 0 --rates 0.5 --hops 0 --time 0..4000:1000 --log --plot",
            file)
        .succeeds();
    assertThat(svg(file).getDocumentElement().getTextContent()).contains("\u22121000");
  }

  @Test
  void aLabelStaysText() throws Exception {
    for (String format : List.of("svg", "png", "pdf")) {
      Run.of(
              "density --time 2" + MODEL + "--label",
              HOSTILE,
              "--plot",
              folder.resolve("figure." + format))
          .succeeds();
    }
    Document figure = svg(folder.resolve("figure.svg"));
    assertThat(figure.getElementsByTagName("script").getLength()).isZero();
    assertThat(figure.getDocumentElement().getTextContent())
        .contains("=<script>alert(1)</script>&");
  }

  @Test
  void aSavedResultIsDrawnAsItStandsAndNeverComputed() throws Exception {
    Path saved =
        Files.writeString(
            folder.resolve("run.json"),
            """
    {"format": 1, "model": {"command": "velocity", "ring": 900000, "start": [0, 1], "rates": ["0.5", "0.5"], "update": "backward", "time": "1,2", "exact": true},
     "results": [{"time": 1, "value": "7", "guarantee": "exact"}, {"time": 2, "value": "9", "guarantee": "exact"}]}
    """);
    Run.of("plot", saved).succeeds();
    assertThat(new Drawing(folder.resolve("run.svg")).curve(Palette.BLUE))
        .extracting(point -> Math.round(100 * point[1]))
        .containsExactly(700L, 900L);
    Run.of("plot", saved).isRefused(2, "exists");
    Files.writeString(saved, Files.readString(saved).replace("\"9\"", "\"nine\""));
    Run.of("plot", saved, "--plot", folder.resolve("other.svg")).isRefused(2, "line 2");
  }

  @Test
  void greekAndSignsAreDrawnAndOtherCharactersAreNamed() throws Exception {
    String signs =
        "\u03c1\u03b3\u03a9 \u2264 \u221e \u2192 \u27e8J\u27e9 \u221d \u2208 \u211d \u2207 \u2248 \u2113";
    Path file = folder.resolve("figure.pdf");
    assertThat(
            Run.of("density --time 2" + MODEL + "--label", signs, "--plot", file).succeeds().err())
        .isEmpty();
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      assertThat(Normalizer.normalize(new PDFTextStripper().getText(pdf), Normalizer.Form.NFC))
          .contains(signs);
    }
    assertThat(
            Run.of("density --time 2" + MODEL + "--label", "\u03c1 \u9053", "--plot", file)
                .succeeds()
                .err())
        .contains("lack '\u9053'");
  }

  @Test
  void aPngDeclaresItsResolution() throws Exception {
    Path file = folder.resolve("figure.png");
    Run.of("density --time 2" + MODEL + "--plot", file).succeeds();
    byte[] png = Files.readAllBytes(file);
    ByteBuffer chunk =
        ByteBuffer.wrap(png, new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs") + 4, 9);
    int perMetre = (int) Math.round(300 / 0.0254);
    assertThat(new int[] {chunk.getInt(), chunk.getInt(), chunk.get()})
        .containsExactly(perMetre, perMetre, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "1..1000:log4, backward, 1 10 100 1000",
    "1..4:log9, backward, 1 2 3 4",
    "1..10:log3, continuous, 1 3.162 10",
    "0.01..1:log3, continuous, 0.01 0.1 1"
  })
  void timesAreSpacedEvenlyInTheLogarithm(String range, String update, String times) {
    assertThat(
            Run.of(
                    "velocity --line --start 0 --rates 0.5 --format json --time",
                    range,
                    "--update",
                    update)
                .json()
                .findValuesAsText("time"))
        .containsExactly((range + " " + times).split(" "));
  }

  @Test
  void optionsOfFiguresThatMakeNoSenseAreRefused() {
    Run.of("velocity" + MODEL + "--time 0..10:log5").isRefused(2, "above 0");
    Run.of("velocity" + MODEL + "--time 1..10:log1").isRefused(2, "2 or more");
    Run.of("velocity" + MODEL + "--time 1 --log-log").isRefused(2, "--plot");
    Run.of("moments --of current" + MODEL + "--time 1 --quantity varience")
        .isRefused(2, "variance");
  }
}
