package org.tasep.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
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
        "distribution --of jam --particle 3 --time 5 --method sample|99% intervals",
        "velocity --time 0..9|stationary",
        "moments --of gap --particle 3 --time 0..9:3|stationary",
        "tail --current 9 --time 0 --log|probability",
        "density --time 4|average",
        "density --time 0..9|site",
        "stationary|mean gap",
        "trajectory --time 30|the slowest"
      })
  void everyQuestionHasAFigureInEveryFormat(String question, String words) throws Exception {
    for (String format : List.of("svg", "png", "pdf")) {
      Run.of(question + MODEL + "--plot", folder.resolve("figure." + format)).succeeds();
    }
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
}
