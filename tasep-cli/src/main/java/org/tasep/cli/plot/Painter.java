package org.tasep.cli.plot;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private static final double RAISED_TEXT = 7;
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
    double left = MARGIN + TEXT + 10 + widestLabel(up);
    Optional<Axis> colours = chart.heat().map(this::colours);
    double right =
        width
            - colours
                .map(axis -> 42 + widestLabel(axis))
                .orElse(Math.max(16, widestLabel(Frame.horizontal(chart, 8)) / 2));
    List<double[]> places = legendPlaces(left, top + 12);
    top = places.stream().mapToDouble(place -> place[2]).max().orElse(top) + 11;
    Axis across = Frame.horizontal(chart, 8);
    if (widestLabel(across) * across.labelled().size() > 0.75 * (right - left)) {
      across = Frame.horizontal(chart, 3);
    }
    Frame frame = new Frame(left, top, right, HEIGHT - 38, across, up);
    Marks marks = new Marks(canvas, frame);
    if (chart.heat().isPresent()) {
      heat(chart.heat().get(), colours.orElseThrow(), marks);
    } else if (chart.series().stream().noneMatch(series -> series.style() == Style.BOLD_PATH)) {
      for (Axis.Tick tick : up.labelled()) {
        double y = frame.y(tick.place());
        canvas.line(new double[] {left, y, right, y}, Palette.GRID, 0.5, 0);
      }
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

  /**
   * Writes a heading of up to two lines under this height, and returns the height that it reaches.
   */
  private double heading(String text, double size, double y) {
    double room = width - 2 * MARGIN;
    int space = fitted(text, size, room).lastIndexOf(' ');
    boolean wraps = space > 0 && typeface.width(text, size) > room;
    String whole = Words.printable(text);
    double reached = y;
    for (String line :
        wraps ? List.of(whole.substring(0, space), whole.substring(space + 1)) : List.of(whole)) {
      if (!line.isEmpty()) {
        canvas.text(fitted(line, size, room), MARGIN, reached + size + 3, size, 0, false);
        reached += size + 4;
      }
    }
    return reached;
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
      case BARS, CURVE, POINTS ->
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
    for (Axis.Tick tick : frame.across().ticks()) {
      double x = frame.x(tick.place());
      canvas.line(
          new double[] {x, frame.bottom(), x, frame.bottom() + length(tick)}, Typeface.INK, 0.7, 0);
      label(tick, x, frame.bottom() + (tick.exponent().isEmpty() ? 14 : 16), 0.5);
    }
    for (Axis.Tick tick : frame.up().ticks()) {
      double y = frame.y(tick.place());
      canvas.line(
          new double[] {frame.left() - length(tick), y, frame.left(), y}, Typeface.INK, 0.7, 0);
      label(tick, frame.left() - 6, y + 3, 1);
    }
    canvas.text(chart.xLabel(), (frame.left() + frame.right()) / 2, HEIGHT - 9, TEXT, 0.5, false);
    canvas.text(
        chart.yLabel(), MARGIN + TEXT - 2, (frame.top() + frame.bottom()) / 2, TEXT, 0.5, true);
  }

  private static double length(Axis.Tick tick) {
    return tick.label().isEmpty() ? 1.8 : 3.5;
  }

  private double widestLabel(Axis axis) {
    return axis.ticks().stream().mapToDouble(this::labelWidth).max().orElse(0);
  }

  private double labelWidth(Axis.Tick tick) {
    return typeface.width(tick.label(), SMALL_TEXT) + typeface.width(tick.exponent(), RAISED_TEXT);
  }

  /** Writes the label of a tick, with this share of its width before the point. */
  private void label(Axis.Tick tick, double x, double y, double anchor) {
    if (!tick.exponent().isEmpty()) {
      double joint = x - anchor * labelWidth(tick) + typeface.width(tick.label(), SMALL_TEXT);
      canvas.text(tick.label(), joint, y, SMALL_TEXT, 1, false);
      canvas.text(tick.exponent(), joint, y - 4, RAISED_TEXT, 0, false);
    } else if (!tick.label().isEmpty()) {
      canvas.text(tick.label(), x, y, SMALL_TEXT, anchor, false);
    }
  }

  private Axis colours(Chart.Heat heat) {
    boolean log = chart.scales().colours();
    return Axis.over(log ? heat.range().getMin() : 0, heat.top(), false, log, 0, 6);
  }

  private void heat(Chart.Heat heat, Axis colours, Marks marks) {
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
    for (Axis.Tick tick : colours.labelled()) {
      label(tick, bar.right() + 4, bar.y(tick.place()) + 3, 0);
    }
    // A pointed end says that larger values share the last colour.
    if (heat.range().getMax() > heat.top()) {
      canvas.fill(
          new double[] {
            bar.left(),
            bar.top(),
            (bar.left() + bar.right()) / 2,
            bar.top() - 7,
            bar.right(),
            bar.top()
          },
          Palette.scale(1));
    }
    canvas.text(heat.name(), width - 8, (frame.top() + frame.bottom()) / 2, TEXT, 0.5, true);
  }
}
