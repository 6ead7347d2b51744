package org.tasep.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a figure shows. */
public record Chart(
    String title,
    String subtitle,
    String xLabel,
    String yLabel,
    Scales scales,
    List<Series> series,
    Optional<Heat> heat) {
  /** How a series is drawn. */
  public enum Style {
    BARS,
    /** A line with a mark at each point, if they are few. */
    CURVE,
    /** Marks with no line between them. */
    POINTS,
    /** A dashed level across the whole figure. */
    LEVEL,
    /** A thin line, broken wherever a point is not a number. */
    PATH,
    /** A path that stands out. */
    BOLD_PATH
  }

  /** A point with the ends of its error bar. */
  public record Point(double x, double y, double low, double high) {
    static Point at(double x, double y) {
      return new Point(x, y, y, y);
    }

    boolean isFinite() {
      return Double.isFinite(x) && Double.isFinite(y);
    }
  }

  /** Points that belong together. A series with an empty name stays out of the legend. */
  public record Series(String name, Style style, List<Point> points) {}

  /**
   * Values on a grid, as rows from the bottom up.
   *
   * @param name that of the colour scale
   * @param top the value of the brightest colour, which larger values share
   */
  public record Heat(String name, double[] xs, double[] ys, double[][] values, double top) {
    DoubleSummaryStatistics range() {
      return Arrays.stream(values)
          .flatMapToDouble(Arrays::stream)
          .filter(Double::isFinite)
          .summaryStatistics();
    }
  }

  /** Returns the same chart under another second line of its heading. */
  public Chart withSubtitle(String text) {
    return new Chart(title, text, xLabel, yLabel, scales, series, heat);
  }

  /** Returns how many points have no place on a logarithmic axis. */
  long lostPoints() {
    return series.stream()
        .filter(some -> some.style() != Style.LEVEL)
        .flatMap(some -> some.points().stream())
        .filter(
            point -> point.x() == Double.NEGATIVE_INFINITY || point.y() == Double.NEGATIVE_INFINITY)
        .count();
  }

  /** Returns all the words on the figure. */
  String words() {
    return title
        + subtitle
        + xLabel
        + yLabel
        + series.stream().map(Series::name).collect(Collectors.joining());
  }
}
