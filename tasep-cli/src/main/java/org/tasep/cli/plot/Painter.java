package org.tasep.cli.plot;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.cli.options.Words;
import org.tasep.cli.plot.Chart.Style;

/** Lays a chart out: titles, legend, axes and colour scale around the data. */
public final class Painter {
  /** The width of a figure for print, in points: six inches. */
  public static final double PRINT_WIDTH = 432;

  private static final double HEIGHT = 300;
  private static final double MARGIN = 10;
  private static final double TEXT = 10;
  private static final double SMALL_TEXT = 9;
  private static final int MOST_LEGEND_ENTRIES = 12;

  private final Chart chart;
  private final double width;
  private final Typeface typeface = new Typeface();
  private final Canvas canvas;

  private Painter(Chart chart, String format, double width) {
    this.chart = chart;
    this.width = width;
    this.canvas =
        switch (format) {
          case "svg" -> new SvgCanvas(width, HEIGHT, chart.title());
          case "png" -> new PngCanvas(width, HEIGHT, typeface);
          default -> new PdfCanvas(width, HEIGHT, typeface);
        };
  }

  /** Returns the chart as "svg", "png" or "pdf". */
  public static byte[] render(Chart chart, String format, double width) {
    Painter painter = new Painter(chart, format, width);
    painter.paint();
    return painter.canvas.finish();
  }

  private void paint() {
    canvas.fill(Marks.rectangle(0, 0, width, HEIGHT), Palette.WHITE);
    double top = heading(chart.subtitle(), SMALL_TEXT, heading(chart.title(), 12, 4));
    Axis up = Frame.vertical(chart);
    double left =
        MARGIN
            + TEXT
            + 10
            + Arrays.stream(up.ticks()).map(tick -> tickWidth(up, tick)).max().orElse(0);
    double right = width - (chart.heat().isPresent() ? 70 : 16);
    List<double[]> places = legendPlaces(left, top + 12);
    top = places.stream().mapToDouble(place -> place[2]).max().orElse(top) + 11;
    Axis across = Frame.horizontal(chart, 8);
    if (tickWidth(across, across.high()) * across.ticks().length > 0.75 * (right - left)) {
      across = Frame.horizontal(chart, 3);
    }
    Frame frame = new Frame(left, top, right, HEIGHT - 38, across, up);
    Marks marks = new Marks(canvas, frame);
    if (chart.heat().isPresent()) {
      heat(chart.heat().get(), marks);
    } else if (chart.series().stream().noneMatch(series -> series.style() == Style.BOLD_PATH)) {
      Arrays.stream(up.ticks())
          .forEach(
              tick ->
                  canvas.line(
                      new double[] {left, frame.y(tick), right, frame.y(tick)},
                      Palette.GRID,
                      0.5,
                      0));
    }
    for (int k = 0; k < chart.series().size(); k++) {
      marks.draw(chart.series().get(k), k, colour(k));
    }
    for (double[] place : places) {
      int k = (int) place[0];
      marks.sample(chart.series().get(k), k, colour(k), place[1], place[2] - 3);
      canvas.text(
          fitted(chart.series().get(k).name(), SMALL_TEXT, width - left - 30),
          place[1] + 20,
          place[2],
          SMALL_TEXT,
          0,
          false);
    }
    axes(frame);
  }

  /** Writes a line of the heading under this height, and returns the height that it reaches. */
  private double heading(String text, double size, double y) {
    if (text.isEmpty()) {
      return y;
    }
    canvas.text(fitted(text, size, width - 2 * MARGIN), MARGIN, y + size + 3, size, 0, false);
    return y + size + 4;
  }

  private String fitted(String text, double size, double room) {
    String whole = Words.printable(text);
    String shown = whole;
    for (int length = Math.min(whole.length(), 200); typeface.width(shown, size) > room; length--) {
      shown = Words.printable(whole.substring(0, length)) + "\u2026";
    }
    return shown;
  }

  /** Returns the series, x and y of each entry. Of many series, evenly spread ones are named. */
  private List<double[]> legendPlaces(double left, double top) {
    int[] named =
        IntStream.range(0, chart.series().size())
            .filter(k -> !chart.series().get(k).name().isEmpty())
            .toArray();
    int shown = Math.min(named.length, MOST_LEGEND_ENTRIES);
    List<double[]> places = new ArrayList<>();
    double x = left;
    double y = top;
    for (int entry = 0; entry < shown; entry++) {
      int k = named[shown == 1 ? 0 : entry * (named.length - 1) / (shown - 1)];
      double needed = 20 + typeface.width(chart.series().get(k).name(), SMALL_TEXT);
      if (x > left && x + needed > width - MARGIN) {
        x = left;
        y += 12;
      }
      places.add(new double[] {k, x, y});
      x += needed + 12;
    }
    return places;
  }

  private int colour(int index) {
    return switch (chart.series().get(index).style()) {
      case LEVEL -> Palette.GREY;
      case PATH -> Palette.BLUE;
      case BOLD_PATH -> Palette.VERMILION;
      case BARS, CURVE ->
          Palette.series(
              index,
              (int)
                  chart.series().stream().filter(series -> series.style() != Style.LEVEL).count());
    };
  }

  private void axes(Frame frame) {
    canvas.line(
        Marks.rectangle(frame.left(), frame.top(), frame.right(), frame.bottom()),
        Typeface.INK,
        0.7,
        0);
    for (double tick : frame.across().ticks()) {
      canvas.line(
          new double[] {frame.x(tick), frame.bottom(), frame.x(tick), frame.bottom() + 3},
          Typeface.INK,
          0.7,
          0);
      canvas.text(
          frame.across().label(tick), frame.x(tick), frame.bottom() + 14, SMALL_TEXT, 0.5, false);
    }
    for (double tick : frame.up().ticks()) {
      canvas.line(
          new double[] {frame.left() - 3, frame.y(tick), frame.left(), frame.y(tick)},
          Typeface.INK,
          0.7,
          0);
      tickLabel(frame.up(), tick, frame.left() - 6 - tickWidth(frame.up(), tick), frame.y(tick));
    }
    canvas.text(chart.xLabel(), (frame.left() + frame.right()) / 2, HEIGHT - 9, TEXT, 0.5, false);
    canvas.text(
        chart.yLabel(), MARGIN + TEXT - 2, (frame.top() + frame.bottom()) / 2, TEXT, 0.5, true);
  }

  private double tickWidth(Axis axis, double tick) {
    return axis.log()
        ? typeface.width("10", SMALL_TEXT) + typeface.width(axis.label(tick), 7)
        : typeface.width(axis.label(tick), SMALL_TEXT);
  }

  private void tickLabel(Axis axis, double tick, double x, double y) {
    canvas.text(axis.log() ? "10" : axis.label(tick), x, y + 3, SMALL_TEXT, 0, false);
    if (axis.log()) {
      canvas.text(axis.label(tick), x + typeface.width("10", SMALL_TEXT), y - 1, 7, 0, false);
    }
  }

  private void heat(Chart.Heat heat, Marks marks) {
    DoubleSummaryStatistics range =
        Arrays.stream(heat.values())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis colours =
        Axis.over(chart.log() ? range.getMin() : 0, range.getMax(), false, chart.log(), 0, 6);
    marks.draw(heat, colours);
    Frame frame = marks.frame();
    Frame bar =
        new Frame(
            frame.right() + 8, frame.top(), frame.right() + 18, frame.bottom(), colours, colours);
    BufferedImage gradient = new BufferedImage(1, 256, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < gradient.getHeight(); y++) {
      gradient.setRGB(0, y, Palette.scale(1 - y / 255.0));
    }
    canvas.image(
        gradient, bar.left(), bar.top(), bar.right() - bar.left(), bar.bottom() - bar.top());
    for (double tick : colours.ticks()) {
      tickLabel(colours, tick, bar.right() + 4, bar.y(tick));
    }
    canvas.text(heat.name(), width - 8, (frame.top() + frame.bottom()) / 2, TEXT, 0.5, true);
  }
}
