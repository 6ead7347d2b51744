package org.tasep.cli.plot;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Chart.Style;

/** Draws the data inside a frame. */
record Marks(Canvas canvas, Frame frame) {
  /** With more points than this, a curve has no marks. */
  private static final int MOST_MARKS = 45;

  private static final int HEAT_PIXELS = 900;

  /** The corners of the marks, so that curves differ in grey print too. */
  private static final int[] CORNERS = {16, 4, 3, 5, 6};

  static double[] rectangle(double left, double top, double right, double bottom) {
    return new double[] {left, top, right, top, right, bottom, left, bottom, left, top};
  }

  void draw(Series series, int index, int colour) {
    if (series.style() == Style.LEVEL) {
      double y = frame.y(series.points().get(0).y());
      if (series.points().get(0).isFinite()) {
        stroke(series.style(), new double[] {frame.left(), y, frame.right(), y}, colour);
      }
      return;
    }
    if (series.style() != Style.BARS && series.style() != Style.POINTS) {
      connect(series, colour);
    }
    for (Point point : series.points().stream().filter(Point::isFinite).toList()) {
      if (series.style() == Style.BARS) {
        bar(point, colour);
      }
      if (hasMarks(series)) {
        mark(frame.x(point.x()), frame.y(point.y()), index, colour);
      }
      if (frame.y(point.low()) - frame.y(point.high()) > 0.3) {
        errorBar(
            point,
            series.style() == Style.BARS ? Typeface.INK : colour,
            series.points().size() <= MOST_MARKS ? 2 : 0);
      }
    }
  }

  private static boolean hasMarks(Series series) {
    return series.style() == Style.POINTS
        || (series.style() == Style.CURVE && series.points().size() <= MOST_MARKS);
  }

  private void bar(Point point, int colour) {
    boolean log = frame.across().log();
    double outcome = log ? Math.pow(10, point.x()) : point.x();
    double middle = frame.x(point.x());
    canvas.fill(
        rectangle(
            Math.min(middle - 0.2, frame.x(Scales.place(outcome - 0.4, log))),
            frame.y(point.y()),
            Math.max(middle + 0.2, frame.x(Scales.place(outcome + 0.4, log))),
            frame.bottom()),
        colour);
  }

  /** Draws the sample of a series that stands in the legend. */
  void sample(Series series, int index, int colour, double x, double y) {
    if (series.style() != Style.POINTS) {
      stroke(series.style(), new double[] {x, y, x + 16, y}, colour);
    }
    if (hasMarks(series)) {
      mark(x + 8, y, index, colour);
    }
  }

  private void connect(Series series, int colour) {
    List<Point> points = series.points();
    for (int first = 0, end = 0; first < points.size(); first = ++end) {
      while (end < points.size() && points.get(end).isFinite()) {
        end++;
      }
      if (end - first > 1) {
        stroke(
            series.style(),
            points.subList(first, end).stream()
                .flatMapToDouble(
                    point -> Arrays.stream(new double[] {frame.x(point.x()), frame.y(point.y())}))
                .toArray(),
            colour);
      }
    }
  }

  private void stroke(Style style, double[] points, int colour) {
    double width =
        switch (style) {
          case PATH -> 0.6;
          case LEVEL -> 1;
          case CURVE, POINTS, BOLD_PATH -> 1.4;
          case BARS -> 6;
        };
    canvas.line(points, colour, width, style == Style.LEVEL ? 5 : 0);
  }

  private void mark(double x, double y, int index, int colour) {
    int corners = CORNERS[index % CORNERS.length];
    double radius = 2 + 3.0 / corners;
    double[] points = new double[2 * corners];
    for (int k = 0; k < corners; k++) {
      points[2 * k] = x + radius * Math.sin(2 * Math.PI * k / corners);
      points[2 * k + 1] = y - radius * Math.cos(2 * Math.PI * k / corners);
    }
    canvas.fill(points, colour);
  }

  private void errorBar(Point point, int colour, double cap) {
    double x = frame.x(point.x());
    double low = frame.y(point.low());
    double high = frame.y(point.high());
    canvas.line(
        new double[] {x - cap, low, x + cap, low, x, low, x, high, x - cap, high, x + cap, high},
        colour,
        0.7,
        0);
  }

  /** Paints each pixel with the nearest cell, so the cells need not be evenly spaced. */
  void draw(Chart.Heat heat, Axis colours) {
    BufferedImage image = new BufferedImage(HEAT_PIXELS, HEAT_PIXELS, BufferedImage.TYPE_INT_RGB);
    int[] columns = nearest(heat.xs(), frame.across());
    int[] rows = nearest(heat.ys(), frame.up());
    for (int y = 0; y < HEAT_PIXELS; y++) {
      for (int x = 0; x < HEAT_PIXELS; x++) {
        image.setRGB(
            x,
            HEAT_PIXELS - 1 - y,
            Palette.scale(colours.share(heat.values()[rows[y]][columns[x]])));
      }
    }
    canvas.image(
        image,
        frame.left(),
        frame.top(),
        frame.right() - frame.left(),
        frame.bottom() - frame.top());
  }

  private static int[] nearest(double[] centres, Axis axis) {
    int[] cells = new int[HEAT_PIXELS];
    for (int pixel = 0, cell = 0; pixel < HEAT_PIXELS; pixel++) {
      double value = axis.low() + (pixel + 0.5) / HEAT_PIXELS * (axis.high() - axis.low());
      while (cell + 1 < centres.length && centres[cell + 1] - value < value - centres[cell]) {
        cell++;
      }
      cells[pixel] = cell;
    }
    return cells;
  }
}
