package org.tasep.cli.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.Option;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Chart.Style;
import org.tasep.cli.question.Results;
import org.tasep.cli.question.Table;

/** The space-time diagram of a trajectory. */
public final class SpaceTime {
  private SpaceTime() {}

  /** Returns the number, from 1, of the last of the particles with the least rate. */
  public static int slowest(List<BigFraction> rates) {
    return rates.lastIndexOf(Collections.min(rates)) + 1;
  }

  /** Returns each particle's path, with that of the slowest last and bold. */
  static List<Series> paths(Results results) {
    List<BigFraction> rates = Caption.rates(results.question());
    int count = rates.size();
    int slowest = slowest(rates);
    boolean equal = rates.stream().distinct().count() == 1;
    List<Series> paths = new ArrayList<>();
    for (int particle = 1; particle <= count; particle++) {
      if (particle != slowest) {
        paths.add(new Series("", Style.PATH, path(results, particle, count)));
      }
    }
    String name = "particle " + slowest + (equal ? "" : ", the slowest");
    paths.add(new Series(name, Style.BOLD_PATH, path(results, slowest, count)));
    return paths;
  }

  /** A path that crosses the seam of a ring leaves at one edge and comes back at the other. */
  private static List<Point> path(Results results, int particle, int count) {
    double length = (double) results.question().whole(Option.RING).orElse(0);
    List<Point> points = new ArrayList<>();
    for (int k = particle - 1; k < results.table().rows().size(); k += count) {
      Map<String, String> row = results.table().rows().get(k);
      if (!row.getOrDefault(Table.RUN, "1").equals("1")) {
        break;
      }
      Point next =
          Point.at(
              Double.parseDouble(row.getOrDefault(Table.VALUE, "0")),
              Figures.number(row, Table.TIME));
      Point last = points.isEmpty() ? next : points.get(points.size() - 1);
      if (next.x() < last.x()) {
        double time =
            last.y() + (next.y() - last.y()) * (length - last.x()) / (next.x() + length - last.x());
        points.addAll(
            List.of(Point.at(length, time), Point.at(Double.NaN, time), Point.at(0, time)));
      }
      points.add(next);
    }
    return points;
  }
}
