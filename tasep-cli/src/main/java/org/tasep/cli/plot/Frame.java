package org.tasep.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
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
      return ofCells(chart.heat().get().xs(), chart.scales().across(), ticks);
    }
    double[] xs =
        chart.series().stream()
            .filter(series -> series.style() != Style.LEVEL)
            .flatMap(series -> series.points().stream())
            .mapToDouble(Point::x)
            .filter(Double::isFinite)
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(xs).summaryStatistics();
    boolean log = chart.scales().across();
    double room = has(chart, Style.BARS) && !log ? 0.7 : 0;
    return Axis.over(
        range.getMin() - room,
        range.getMax() + room,
        areWhole(xs),
        log,
        room > 0 || has(chart, Style.BOLD_PATH) ? 0 : 0.02,
        ticks);
  }

  static Axis vertical(Chart chart) {
    if (chart.heat().isPresent()) {
      return ofCells(chart.heat().get().ys(), chart.scales().up(), 7);
    }
    boolean log = chart.scales().up();
    DoubleSummaryStatistics range =
        chart.series().stream()
            .flatMap(series -> series.points().stream())
            .filter(Point::isFinite)
            .flatMapToDouble(
                point ->
                    Arrays.stream(
                        new double[] {point.y(), log ? point.y() : point.low(), point.high()}))
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean fromZero = !log && (has(chart, Style.BARS) || range.getMin() < range.getMax() / 3);
    double least = fromZero && range.getMin() > -0.02 * range.getMax() ? 0 : range.getMin();
    return Axis.over(least, range.getMax(), false, log, has(chart, Style.BOLD_PATH) ? 0 : 0.06, 7);
  }

  /**
   * Returns an axis on which each value has a cell that reaches halfway to the next. The ends
   * overhang by half of the narrowest cell, so uneven values are not painted far beyond the last.
   */
  private static Axis ofCells(double[] centres, boolean log, int ticks) {
    double overhang =
        IntStream.range(1, centres.length)
                .mapToDouble(k -> centres[k] - centres[k - 1])
                .min()
                .orElse(1)
            / 2;
    return Axis.over(
        centres[0] - overhang,
        centres[centres.length - 1] + overhang,
        areWhole(centres),
        log,
        0,
        ticks);
  }

  private static boolean areWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  private static boolean has(Chart chart, Style style) {
    return chart.series().stream().anyMatch(series -> series.style() == style);
  }
}
