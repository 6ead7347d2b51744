package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tasep.Tasep;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Chart.Style;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Table;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;
import org.tasep.model.Request;

/** Chooses the figure that suits an answer. */
public final class Figures {
  /** A law at more times than this is a heat map. */
  private static final int MOST_CURVES = 6;

  /** The stationary value is left out of a figure if it would take longer than this. */
  private static final double STATIONARY_SECONDS = 20;

  private final Answer answer;
  private final Arguments arguments;
  private final boolean log;

  private Figures(Answer answer) {
    this.answer = answer;
    this.arguments = answer.arguments();
    this.log = arguments.has(Option.LOG);
  }

  public static Chart of(Answer answer) {
    return new Figures(answer).chart();
  }

  private Chart chart() {
    String of = arguments.choice(Option.OF).orElse("");
    String particle =
        arguments.text(Option.PARTICLE).map(number -> " of particle " + number).orElse("");
    String quantity =
        of.equals("jam")
            ? particle.replace(" of", "jam behind")
            : of.equals("passage") ? "passage time" + particle : of + particle;
    return switch (arguments.command()) {
      case DISTRIBUTION ->
          of.equals("configuration")
              ? law(
                  "Law of the configuration",
                  "configuration, in the order of the table",
                  "probability")
              : law("Law of the " + quantity, quantity, "probability");
      case DENSITY -> law("Density", "site", "density");
      case GAPS -> law("Mean gaps", "particle", "mean gap");
      case MOMENTS ->
          overTime(
              "Mean " + quantity,
              "mean " + of,
              "mean",
              of.equals("gap") ? stationary("mean-gap") : List.of());
      case VELOCITY -> overTime("Velocity" + particle, "velocity", "", stationary("velocity"));
      case STATIONARY ->
          chart(
              "Stationary gaps",
              "particle",
              "mean gap",
              List.of(new Series("", Style.BARS, points(rows("mean-gap"), Table.AT))),
              Optional.empty());
      case CUMULANTS ->
          chart(
              "Cumulants of all hops",
              "order",
              "cumulant per unit of time",
              List.of(new Series("", Style.CURVE, points(rows("cumulant"), Table.AT))),
              Optional.empty());
      case LARGE_DEVIATIONS -> rateFunction();
      case TRAJECTORY ->
          chart("One history", "site", "time", SpaceTime.paths(answer), Optional.empty());
      case TAIL -> overTime("Tail probability", "probability", "", List.of());
      case PROBABILITY -> overTime("Transition probability", "probability", "", List.of());
      case REPORT, REPEAT, SWEEP, SUMMARY, COMPLETION ->
          throw new IllegalArgumentException(arguments.command() + " has no rows of its own");
    };
  }

  private Chart rateFunction() {
    List<Map<String, String>> rates = rows("hop-rate");
    List<Point> values = points(rows("rate-function"), Table.AT);
    List<Point> points =
        IntStream.range(0, values.size())
            .mapToObj(
                k ->
                    new Point(
                        Double.parseDouble(rates.get(k).getOrDefault(Table.VALUE, "0")),
                        values.get(k).y(),
                        values.get(k).low(),
                        values.get(k).high()))
            .toList();
    return chart(
        "Large deviations of the hops",
        "hops of all particles per unit of time",
        "rate function",
        List.of(new Series("", Style.CURVE, points)),
        Optional.empty());
  }

  private Chart overTime(String title, String yLabel, String quantity, List<Series> levels) {
    List<Series> series =
        new ArrayList<>(
            List.of(
                new Series(
                    levels.isEmpty() ? "" : "at this time",
                    Style.CURVE,
                    points(rows(quantity), Table.TIME))));
    series.addAll(levels);
    return chart(title, "time", yLabel, series, Optional.empty());
  }

  private Chart law(String title, String xLabel, String valueLabel) {
    List<Map<String, String>> rows = rows("");
    if (arguments.choice(Option.OF).equals(Optional.of("configuration"))) {
      rows = numbered(rows);
    }
    Map<String, List<Point>> byTime = new LinkedHashMap<>();
    rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.getOrDefault(Table.TIME, ""), LinkedHashMap::new, Collectors.toList()))
        .forEach((time, some) -> byTime.put(time, points(some, Table.AT)));
    if (byTime.size() > MOST_CURVES) {
      return chart(title, xLabel, "time", List.of(), Optional.of(heat(valueLabel, byTime)));
    }
    List<Series> series = new ArrayList<>();
    boolean bars = byTime.size() == 1 && arguments.command() != Command.DENSITY;
    byTime.forEach(
        (time, points) ->
            series.add(
                new Series(
                    byTime.size() == 1 ? "" : "time " + time,
                    bars ? Style.BARS : Style.CURVE,
                    points)));
    if (arguments.command() == Command.DENSITY && answer.model().ringLength().isPresent()) {
      BigDecimal uniform =
          BigDecimal.valueOf(
              (double) answer.model().particles()
                  / (double) answer.model().ringLength().getAsLong());
      series.add(
          new Series("average", Style.LEVEL, List.of(Point.of(0, uniform, BigDecimal.ZERO, log))));
    }
    String when =
        byTime.size() == 1 && !byTime.containsKey("")
            ? " at time " + byTime.keySet().iterator().next()
            : "";
    return chart(title + when, xLabel, valueLabel, series, Optional.empty());
  }

  /** Replaces each configuration by its place among those listed. */
  private static List<Map<String, String>> numbered(List<Map<String, String>> rows) {
    Map<String, String> numbers = new HashMap<>();
    List<Map<String, String>> numbered = new ArrayList<>();
    for (Map<String, String> row : rows) {
      numbers.putIfAbsent(row.getOrDefault(Table.AT, ""), Integer.toString(numbers.size() + 1));
      Map<String, String> copy = new HashMap<>(row);
      copy.put(Table.AT, numbers.getOrDefault(row.getOrDefault(Table.AT, ""), ""));
      numbered.add(copy);
    }
    return numbered;
  }

  private Chart.Heat heat(String name, Map<String, List<Point>> byTime) {
    // The neighbours of each outcome get cells too, so that outcomes never listed show as empty.
    double[] listed =
        byTime.values().stream()
            .flatMap(List::stream)
            .mapToDouble(Point::x)
            .distinct()
            .sorted()
            .toArray();
    double[] xs =
        Arrays.stream(listed)
            .flatMap(x -> Arrays.stream(new double[] {x - 1, x, x + 1}))
            .filter(x -> x >= listed[0] && x <= listed[listed.length - 1])
            .distinct()
            .sorted()
            .toArray();
    double[][] values = new double[byTime.size()][xs.length];
    int row = 0;
    for (List<Point> points : byTime.values()) {
      Arrays.fill(values[row], log ? Double.NEGATIVE_INFINITY : 0);
      for (Point point : points) {
        values[row][Arrays.binarySearch(xs, point.x())] = point.y();
      }
      row++;
    }
    return new Chart.Heat(
        name, xs, byTime.keySet().stream().mapToDouble(Figures::number).toArray(), values);
  }

  private List<Series> stationary(String quantity) {
    if (answer.model().ringLength().isEmpty()) {
      return List.of();
    }
    long particle = arguments.whole(Option.PARTICLE).orElse(0);
    try {
      return answer
          .model()
          .stationary()
          .answer(Request.checked().withDigits(6).withCostLimit(STATIONARY_SECONDS))
          .stream()
          .filter(
              row ->
                  row.quantity().orElse("").equals(quantity)
                      && row.at().orElse(particle) == particle)
          .map(
              row ->
                  new Series(
                      "stationary",
                      Style.LEVEL,
                      List.of(
                          Point.of(0, row.number().orElseThrow().value(), BigDecimal.ZERO, log))))
          .toList();
    } catch (LimitException tooLarge) {
      return List.of();
    }
  }

  private List<Map<String, String>> rows(String quantity) {
    return answer.table().rows().stream()
        .filter(row -> row.getOrDefault(Table.QUANTITY, "").equals(quantity))
        .toList();
  }

  private List<Point> points(List<Map<String, String>> rows, String xColumn) {
    return rows.stream()
        .map(
            row ->
                Point.of(
                    number(row.getOrDefault(xColumn, "0")),
                    new BigDecimal(row.getOrDefault(Table.VALUE, "0")),
                    new BigDecimal(row.getOrDefault(Table.ERROR, "0")),
                    log))
        .toList();
  }

  static double number(String text) {
    return Numbers.parse("plot", text).doubleValue();
  }

  private Chart chart(
      String title, String xLabel, String yLabel, List<Series> series, Optional<Chart.Heat> heat) {
    Tasep model = answer.model();
    boolean sampled = arguments.is(Option.METHOD, "sample");
    String subtitle =
        describe(model)
            + (sampled ? "; sampled" + (heat.isPresent() ? "" : ", with 99% intervals") : "");
    Optional<String> label = arguments.text(Option.LABEL);
    return new Chart(
        label.orElse(title),
        label.isPresent() ? title + ". " + subtitle : subtitle,
        xLabel,
        yLabel,
        log,
        series,
        heat);
  }

  /** Returns the lattice, the number of particles and the update, in words. */
  public static String describe(Tasep model) {
    int count = model.particles();
    return count
        + (count == 1 ? " particle on " : " particles on ")
        + (model.ringLength().isPresent()
            ? "a ring of " + model.ringLength().getAsLong() + " sites, "
            : "the line, ")
        + model.update().name().toLowerCase(Locale.ROOT)
        + " update";
  }
}
