package org.tasep.cli.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.cli.plot.Caption;
import org.tasep.cli.plot.Chart;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Names;
import org.tasep.cli.plot.Scales;
import org.tasep.cli.question.Table;
import org.tasep.model.Numbers;

/** Draws the means of a summary with their standard errors. */
public final class SummaryFigure {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{1,60}|/[1-9]\\d{0,60})?");

  /** What may stand across in place of the length of a ring or the number of its particles. */
  private static final String DENSITY = "density";

  /** The key of a row's place in the summary. */
  private static final String ROW = "row";

  private SummaryFigure() {}

  /** Puts one column across, and gives a curve to each combination of the others. */
  public static Chart of(Summary summary, Arguments arguments) {
    List<Map<String, String>> rows = shown(summary, arguments);
    // A tilt that varies stands in two columns, and one of them is enough.
    List<String> keys =
        summary.keys().stream().filter(key -> !key.equals(Option.TILT.key())).toList();
    List<String> changing = keys.stream().filter(key -> distinct(rows, key) > 1).toList();
    List<String> numeric =
        Stream.concat(keys.stream(), Stream.of(DENSITY))
            .filter(
                key ->
                    !rows.isEmpty()
                        && rows.stream().allMatch(row -> number(rows, key, row).isPresent()))
            .toList();
    String against =
        arguments
            .text(Option.AGAINST)
            .map(key -> key.equals(Option.TILT.key()) ? Table.AT : key)
            .orElseGet(() -> usualColumn(summary, rows, numeric));
    if (!numeric.contains(against)) {
      throw Option.AGAINST.invalid(
          Words.quoted(against)
              + " is no column of numbers; "
              + (numeric.isEmpty() ? "vary one" : "use " + Words.either(numeric)));
    }
    // The density stands for the number of particles if that varies, and else for the ring.
    String replaced =
        !against.equals(DENSITY) ? against : changing.contains("start") ? "start" : "ring";
    Scales scales = Scales.of(arguments);
    Names names = new Names(summary.question());
    Map<String, List<Point>> curves = new LinkedHashMap<>();
    boolean timeFollows = timeFollows(rows, against);
    for (Map<String, String> row : rows) {
      Caption model = summary.models().get(Integer.parseInt(row.getOrDefault(ROW, "")));
      String name =
          changing.stream()
              .filter(
                  key ->
                      !key.equals(replaced)
                          && !(timeFollows && key.equals(Table.TIME))
                          && row.containsKey(key))
              .map(
                  key ->
                      key.equals(Table.QUANTITY)
                          ? row.getOrDefault(key, "").replace('-', ' ')
                          : (key.equals(Table.AT) ? names.outcome() : key) + " " + row.get(key))
              .collect(Collectors.joining(", "));
      curves
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(
              scales.divided(
                  scales.point(
                      number(rows, against, row).orElseThrow(),
                      new BigDecimal(row.getOrDefault(Summary.MEAN, "0")),
                      new BigDecimal(row.getOrDefault(Summary.STANDARD_ERROR, "0"))),
                  model.divisor(arguments, Option.DIVIDE_X),
                  model.divisor(arguments, Option.DIVIDE_Y)));
    }
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, points) ->
            series.add(
                new Series(
                    name,
                    Chart.Style.CURVE,
                    points.stream().sorted(Comparator.comparingDouble(Point::x)).toList())));
    String what = valueName(rows, names);
    String across = axisName(against, names);
    String time =
        summary.keys().contains(Table.TIME) && !changing.contains(Table.TIME)
            ? ", at time " + rows.get(0).get(Table.TIME)
            : timeFollows && changing.contains(Table.TIME) ? ", each at its own time" : "";
    return new Chart(
        arguments.text(Option.LABEL).orElse(Names.title(what + " against " + across)),
        summary.models().stream().reduce(Caption::shared).orElseThrow().text()
            + time
            + (summary.table().columns().contains(Summary.STANDARD_ERROR)
                ? "; means over the seeds, with one standard error"
                : ""),
        Scales.divided(across, arguments, Option.DIVIDE_X),
        Scales.divided(what, arguments, Option.DIVIDE_Y),
        scales,
        series,
        Optional.empty());
  }

  /**
   * Returns the column with the most values. A fundamental diagram is drawn against the density.
   */
  private static String usualColumn(
      Summary summary, List<Map<String, String>> rows, List<String> numeric) {
    String column =
        numeric.stream()
            .filter(key -> !key.equals(DENSITY))
            .max(Comparator.comparingLong(key -> distinct(rows, key)))
            .orElseThrow(
                () ->
                    Option.PLOT.invalid(
                        "no column of this summary holds numbers to plot against; vary such an option"));
    boolean flow =
        Set.of(Command.STATIONARY, Command.VELOCITY).contains(summary.question().command())
            || summary.question().is(Option.OF, "current");
    return flow
            && numeric.contains(DENSITY)
            && distinct(rows, DENSITY) > 1
            && Set.of("ring", "start").contains(column)
        ? DENSITY
        : column;
  }

  /**
   * Quantities of different kinds do not share an axis, so the chief ones are shown unless others
   * are named. Each row gets the density of its ring.
   */
  private static List<Map<String, String>> shown(Summary summary, Arguments arguments) {
    Set<String> chief =
        Set.of("", "mean", "velocity", "large-ring-velocity", "site", "cumulant", "growth");
    List<Map<String, String>> rows = new ArrayList<>();
    for (int k = 0; k < summary.models().size(); k++) {
      Map<String, String> row = new HashMap<>(summary.table().rows().get(k));
      row.put(ROW, Integer.toString(k));
      summary
          .models()
          .get(k)
          .density()
          .ifPresent(density -> row.put(DENSITY, BigDecimal.valueOf(density).toPlainString()));
      if (arguments.has(Option.QUANTITY)
          || summary.question().has(Option.QUANTITY)
          || chief.contains(row.getOrDefault(Table.QUANTITY, ""))) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** A time that is stated by L goes with the ring, and tells no curves apart. */
  private static boolean timeFollows(List<Map<String, String>> rows, String against) {
    return !against.equals(Table.TIME)
        && distinct(rows, against)
            == rows.stream()
                .map(row -> row.get(against) + " " + row.get(Table.TIME))
                .distinct()
                .count();
  }

  /** Names the values by what the quantities of all rows have in common. */
  private static String valueName(List<Map<String, String>> rows, Names names) {
    List<String> quantities =
        rows.stream().map(row -> row.getOrDefault(Table.QUANTITY, "")).distinct().toList();
    return quantities.stream()
        .filter(name -> quantities.stream().allMatch(other -> other.endsWith(name)))
        .findFirst()
        .map(names::value)
        .orElse("value");
  }

  private static String axisName(String column, Names names) {
    return switch (column) {
      case "ring" -> "ring length";
      case "start" -> "particles";
      case "rates" -> "rate";
      case Table.AT -> names.outcome();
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
