package org.tasep.cli.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.cli.plot.Chart;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.question.Table;
import org.tasep.model.Numbers;

/** Draws the means of a summary with their standard errors. */
public final class SummaryFigure {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{1,60}|/[1-9]\\d{0,60})?");

  private SummaryFigure() {}

  /** Puts one column across, and gives a curve to each combination of the others. */
  public static Chart of(Summary summary, Arguments arguments) {
    List<Map<String, String>> rows = shown(summary, arguments);
    List<String> changing = summary.keys().stream().filter(key -> distinct(rows, key) > 1).toList();
    List<String> numeric =
        summary.keys().stream()
            .filter(key -> rows.stream().allMatch(row -> number(rows, key, row).isPresent()))
            .toList();
    String against =
        arguments
            .text(Option.AGAINST)
            .or(() -> numeric.stream().max(Comparator.comparingLong(key -> distinct(rows, key))))
            .orElseThrow(
                () ->
                    Option.PLOT.invalid(
                        "no column of this summary holds numbers to plot against; vary such an option"));
    if (!numeric.contains(against)) {
      throw Option.AGAINST.invalid(
          Words.quoted(against)
              + " is no column of numbers; "
              + (numeric.isEmpty() ? "vary one" : "use " + Words.either(numeric)));
    }
    boolean log = arguments.has(Option.LOG);
    Map<String, List<Point>> curves = new LinkedHashMap<>();
    for (Map<String, String> row : rows) {
      String name =
          changing.stream()
              .filter(key -> !key.equals(against) && row.containsKey(key))
              .map(key -> (key.equals(Table.QUANTITY) ? "" : key + " ") + row.get(key))
              .collect(Collectors.joining(", "));
      curves
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(
              Point.of(
                  number(rows, against, row).orElseThrow(),
                  new BigDecimal(row.getOrDefault(Summary.MEAN, "0")),
                  new BigDecimal(row.getOrDefault(Summary.STANDARD_ERROR, "0")),
                  log));
    }
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, points) ->
            series.add(
                new Series(
                    name,
                    Chart.Style.CURVE,
                    points.stream().sorted(Comparator.comparingDouble(Point::x)).toList())));
    List<String> names =
        rows.stream()
            .map(row -> row.getOrDefault(Table.QUANTITY, summary.command()))
            .distinct()
            .toList();
    String what =
        names.stream()
            .filter(name -> names.stream().allMatch(other -> other.endsWith(name)))
            .findFirst()
            .orElse("value");
    boolean averaged = summary.table().columns().contains(Summary.STANDARD_ERROR);
    return new Chart(
        arguments.text(Option.LABEL).orElse("Sweep of " + summary.command()),
        averaged ? "Means over the seeds, with one standard error" : "",
        axisName(against),
        what,
        log,
        series,
        Optional.empty());
  }

  /**
   * Quantities of different kinds do not share an axis, so the chief ones are shown unless others
   * are named.
   */
  private static List<Map<String, String>> shown(Summary summary, Arguments arguments) {
    Set<String> chief = Set.of("", "mean", "velocity", "large-ring-velocity", "site");
    return summary.table().rows().stream()
        .filter(
            row ->
                arguments.has(Option.QUANTITY)
                    || chief.contains(row.getOrDefault(Table.QUANTITY, "")))
        .toList();
  }

  private static String axisName(String column) {
    return switch (column) {
      case "ring" -> "ring length";
      case "start" -> "particles";
      case Table.AT -> "outcome, site or particle";
      default -> column;
    };
  }

  private static long distinct(List<Map<String, String>> rows, String key) {
    return rows.stream().map(row -> row.getOrDefault(key, "")).distinct().count();
  }

  /** Returns a cell's number: the one in which it differs from other cells, as in flat:30. */
  private static OptionalDouble number(
      List<Map<String, String>> rows, String key, Map<String, String> row) {
    List<String> own = numbersIn(row.getOrDefault(key, ""));
    List<String> first = numbersIn(rows.get(0).getOrDefault(key, ""));
    List<String> last = numbersIn(rows.get(rows.size() - 1).getOrDefault(key, ""));
    if (own.isEmpty() || own.size() != first.size() || own.size() != last.size()) {
      return OptionalDouble.empty();
    }
    int[] differing =
        IntStream.range(0, own.size())
            .filter(k -> own.size() == 1 || !first.get(k).equals(last.get(k)))
            .toArray();
    return differing.length == 1
        ? OptionalDouble.of(Numbers.parse(key, own.get(differing[0])).doubleValue())
        : OptionalDouble.empty();
  }

  private static List<String> numbersIn(String cell) {
    return NUMBER.matcher(cell).results().map(match -> match.group()).toList();
  }
}
