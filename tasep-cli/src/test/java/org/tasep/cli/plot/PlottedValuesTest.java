package org.tasep.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tasep.cli.Run;

/** Reads values off figures, and compares them with closed forms. */
class PlottedValuesTest {
  private static final String FREE = " --particle 1 --line --start 0 --rates 0.3 ";

  @TempDir Path folder;

  private Path drawn(String question, Object... more) {
    Path file = folder.resolve("figure.svg");
    Object[] words = Arrays.copyOf(more, more.length + 1);
    words[more.length] = "--plot=" + file;
    Run.of(question, words).succeeds();
    return file;
  }

  private static double binomial(int trials, int hops) {
    double value = Math.pow(0.7, trials);
    for (int k = 0; k < hops; k++) {
      value *= (trials - k) / (k + 1.0) * 0.3 / 0.7;
    }
    return value;
  }

  private static void follows(
      List<double[]> points, int count, DoubleUnaryOperator law, double tolerance) {
    assertThat(points)
        .hasSize(count)
        .allSatisfy(
            point ->
                assertThat(point[1]).isCloseTo(law.applyAsDouble(point[0]), within(tolerance)));
  }

  @Test
  void barsHaveTheHeightsOfTheLaw() throws Exception {
    Drawing figure = new Drawing(drawn("distribution --of hops" + FREE + "--time 8"));
    follows(figure.bars(), 9, hops -> binomial(8, (int) Math.round(hops)), 1e-4);
  }

  /** One particle on a ring is free, so its mean hops over L are 0.3 times T over L. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ringsOfTwoSizesCollapse(boolean swept) throws Exception {
    String question =
        "moments --of hops --particle 1 --start 0 --rates 0.3 --time L..3*L:L --quantity mean";
    String files = "";
    if (swept) {
      files = " " + folder.resolve("rings.jsonl");
      Run.of("sweep --vary ring=10,40 --output" + files + " -- " + question).succeeds();
    } else {
      for (int ring : new int[] {10, 40}) {
        Path file = folder.resolve(ring + ".json");
        Run.of(question, "--ring", ring, "--output", file).succeeds();
        files += " " + file;
      }
    }
    Drawing figure = new Drawing(drawn("plot" + files + " --divide-x L --divide-y L"));
    for (int colour : new int[] {Palette.series(0, 2), Palette.series(1, 2)}) {
      follows(figure.curve(colour), 3, time -> 0.3 * time, 1e-3);
      assertThat(figure.curve(colour).get(2)[0]).isCloseTo(3, within(1e-2));
    }
  }

  @Test
  void theVarianceStandsOnTwoLogarithmicAxes() throws Exception {
    Drawing figure =
        new Drawing(
            drawn(
                "moments --of hops" + FREE + "--time 1..10000:log5 --quantity variance --log-log"),
            true,
            true);
    List<double[]> curve = figure.curve(Palette.BLUE);
    assertThat(curve).hasSize(5);
    for (int k = 0; k < 5; k++) {
      assertThat(curve.get(k)[0]).isCloseTo(Math.pow(10, k), withinPercentage(0.2));
      assertThat(curve.get(k)[1]).isCloseTo(0.21 * Math.pow(10, k), withinPercentage(0.2));
    }
    assertThat(figure.words()).contains("variance of the hops of particle 1");
  }

  @ParameterizedTest
  @CsvSource({"1000..1010", "20..45:5", "110..900:10", "4..300:4"})
  void aShortLogarithmicAxisHasThreeLabelsOrMore(String times) throws Exception {
    Drawing figure =
        new Drawing(drawn("moments --of hops" + FREE + "--log-log --time " + times), true, true);
    assertThat(figure.across.labels()).hasSizeBetween(3, 12);
    assertThat(figure.up.labels()).hasSizeBetween(3, 12);
    assertThat(figure.curve(Palette.BLUE))
        .allSatisfy(point -> assertThat(point[1]).isCloseTo(0.3 * point[0], withinPercentage(0.1)));
  }

  @Test
  void timeZeroDoesNotDimAHeatMap() throws Exception {
    Drawing figure = new Drawing(drawn("distribution --of hops" + FREE + "--time 0..100:10"));
    for (int[] cell : new int[][] {{50, 15}, {100, 30}, {100, 24}, {30, 20}}) {
      assertThat(figure.heat(cell[1], cell[0]))
          .isCloseTo(binomial(cell[0], cell[1]), within(0.002));
    }
    assertThat(figure.heat(30, 100)).isGreaterThan(figure.heat(0, 0) / 3);
  }

  @Test
  void aHeatMapEndsAtItsLastTime() throws Exception {
    Drawing figure =
        new Drawing(drawn("distribution --of hops" + FREE + "--time 0,1,2,3,5,10,20,100"));
    assertThat(figure.lastTime()).isBetween(100.0, 101.0);
    assertThat(figure.heat(6, 20)).isCloseTo(binomial(20, 6), within(0.002));
  }

  @Test
  void theRateFunctionOfOneWalkerIsARelativeEntropy() throws Exception {
    Drawing figure =
        new Drawing(drawn("large-deviations --ring 5 --start 0 --rates 0.3 --tilt=-2..2:0.5"));
    follows(
        figure.curve(Palette.BLUE),
        9,
        x -> x * Math.log(x / 0.3) + (1 - x) * Math.log((1 - x) / 0.7),
        1e-3);
  }

  @Test
  void theGapsAndTheirStationaryLevelAreDrawn() throws Exception {
    String pair = " --ring 10 --start 0,1 --rates 0.5 ";
    follows(
        new Drawing(drawn("gaps" + pair + "--time 1")).bars(), 2, k -> k < 1.5 ? 0.25 : 7.75, 2e-3);
    follows(
        new Drawing(drawn("moments --of gap --particle 1" + pair + "--time 0..9"))
            .curve(Palette.GREY),
        2,
        time -> 4,
        2e-3);
  }

  @Test
  void aFundamentalDiagramStandsAgainstDensityAndNamesItsModel() throws Exception {
    Path runs = folder.resolve("runs.jsonl");
    Run.of(
            "sweep --vary start=flat:{2..18:2} --output",
            runs,
            "stationary",
            "--ring=20",
            "--rates=1",
            "--update=continuous")
        .succeeds();
    Drawing figure = new Drawing(drawn("summary --quantity current", runs));
    follows(figure.curve(Palette.BLUE), 9, density -> density * (1 - density) * 20 / 19, 2e-4);
    assertThat(figure.words())
        .contains(
            "density",
            "current per bond",
            "Particles on a ring of 20 sites, continuous update, rate 1");
  }

  @Test
  void aSteadyVelocityLiesOnItsStationaryLine() throws Exception {
    Drawing figure =
        new Drawing(drawn("velocity --ring 20 --start stationary:6 --rates 0.5 --time 0..3"));
    double level = figure.curve(Palette.GREY).get(0)[1];
    follows(figure.curve(Palette.BLUE), 4, time -> level, 1e-12);
    assertThat(figure.words()).anyMatch(words -> words.endsWith("stationary start"));
  }

  @Test
  void aSweepOfTiltsIsOneCurve() throws Exception {
    Path runs = folder.resolve("runs.jsonl");
    Run.of(
            "sweep --vary tilt=-1..1 --output",
            runs,
            "large-deviations",
            "--ring=5",
            "--start=0",
            "--rates=0.3")
        .succeeds();
    follows(
        new Drawing(drawn("summary", runs)).curve(Palette.BLUE),
        3,
        tilt -> Math.log(0.7 + 0.3 * Math.exp(tilt)),
        1e-3);
  }
}
