package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Chart.Style;
import org.tasep.cli.question.Table;

/** The series of the figures about snapshots. */
final class DataFigures {
  private DataFigures() {}

  /** Returns the fitted rates with their intervals, and the naive hops over time. */
  static List<Series> rates(Table table, Scales scales) {
    Map<Double, Double> lows = heights(table, "low", scales);
    Map<Double, Double> highs = heights(table, "high", scales);
    List<Point> rates =
        heights(table, "rate", scales).entrySet().stream()
            .map(
                rate ->
                    new Point(
                        rate.getKey(),
                        rate.getValue(),
                        lows.getOrDefault(rate.getKey(), rate.getValue()),
                        highs.getOrDefault(rate.getKey(), rate.getValue())))
            .toList();
    List<Point> paces =
        heights(table, "hops-per-time", scales).entrySet().stream()
            .map(pace -> Point.at(pace.getKey(), pace.getValue()))
            .toList();
    return List.of(
        new Series("fitted rate, with its 95% interval", Style.POINTS, rates),
        new Series(paces.isEmpty() ? "" : "hops over time", Style.POINTS, paces));
  }

  private static Map<Double, Double> heights(Table table, String quantity, Scales scales) {
    return table.only(List.of(quantity)).rows().stream()
        .map(row -> point(Figures.number(row, Table.AT), row, scales))
        .collect(Collectors.toMap(Point::x, Point::y, (first, second) -> first, TreeMap::new));
  }

  private static Point point(double x, Map<String, String> row, Scales scales) {
    return scales.point(
        x, new BigDecimal(row.getOrDefault(Table.VALUE, "0")).abs(), BigDecimal.ZERO);
  }

  /** Returns a bar for each family of a test's statistics, and names the highest. */
  static List<Series> deviations(Table table, Scales scales) {
    List<Map<String, String>> rows =
        table.rows().stream().filter(row -> !"p-value".equals(row.get(Table.QUANTITY))).toList();
    List<Point> points =
        IntStream.range(0, rows.size()).mapToObj(k -> point(k + 1, rows.get(k), scales)).toList();
    String highest =
        IntStream.range(0, rows.size())
            .boxed()
            .max(Comparator.comparingDouble(k -> points.get(k).y()))
            .map(k -> "the highest is " + rows.get(k).get(Table.QUANTITY))
            .orElse("");
    return List.of(new Series(highest, Style.BARS, points));
  }
}
