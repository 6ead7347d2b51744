package org.tasep.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Style;

/** The rectangle in which data are drawn, and its two axes. */
record Frame(double left, double top, double right, double bottom, Axis across, Axis up) {
  double x(double value) {
    return left + across.share(value) * (right - left);
  }

  double y(double value) {
    return bottom - up.share(value) * (bottom - top);
  }

  static Axis horizontal(Chart chart, int ticks) {
    if (chart.heat().isPresent()) {
      return ofCells(chart.heat().get().xs(), ticks);
    }
    double[] xs =
        chart.series().stream()
            .filter(series -> series.style() != Style.LEVEL)
            .flatMap(series -> series.points().stream())
            .mapToDouble(Point::x)
            .filter(Double::isFinite)
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(xs).summaryStatistics();
    double room = has(chart, Style.BARS) ? 0.7 : 0;
    return Axis.over(
        range.getMin() - room,
        range.getMax() + room,
        areWhole(xs),
        false,
        has(chart, Style.CURVE) ? 0.02 : 0,
        ticks);
  }

  static Axis vertical(Chart chart) {
    if (chart.heat().isPresent()) {
      return ofCells(chart.heat().get().ys(), 7);
    }
    DoubleSummaryStatistics range =
        chart.series().stream()
            .flatMap(series -> series.points().stream())
            .flatMapToDouble(
                point ->
                    Arrays.stream(
                        new double[] {
                          point.y(), chart.log() ? point.y() : point.low(), point.high()
                        }))
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean fromZero =
        !chart.log() && (has(chart, Style.BARS) || range.getMin() < range.getMax() / 3);
    double least = fromZero && range.getMin() > -0.02 * range.getMax() ? 0 : range.getMin();
    return Axis.over(
        least, range.getMax(), false, chart.log(), has(chart, Style.BOLD_PATH) ? 0 : 0.06, 7);
  }

  /** Returns an axis on which each value has a cell that reaches halfway to the next. */
  private static Axis ofCells(double[] centres, int ticks) {
    int last = centres.length - 1;
    double below = last == 0 ? 0.5 : (centres[1] - centres[0]) / 2;
    double above = last == 0 ? 0.5 : (centres[last] - centres[last - 1]) / 2;
    return Axis.over(centres[0] - below, centres[last] + above, areWhole(centres), false, 0, ticks);
  }

  private static boolean areWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  private static boolean has(Chart chart, Style style) {
    return chart.series().stream().anyMatch(series -> series.style() == style);
  }
}
