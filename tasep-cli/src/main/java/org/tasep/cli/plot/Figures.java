package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.cli.plot.Chart.Point;
import org.tasep.cli.plot.Chart.Series;
import org.tasep.cli.plot.Chart.Style;
import org.tasep.cli.question.Results;
import org.tasep.cli.question.Table;
import org.tasep.model.Numbers;

/** Chooses the figure that suits some results. It reads them, and computes nothing. */
public final class Figures {
  /** A law at more times than this is a heat map. */
  private static final int MOST_CURVES = 6;

  /** Cumulants whose sizes span more decades than this are drawn on a logarithmic scale. */
  private static final double LINEAR_DECADES = 2;

  private final Results results;
  private final Arguments arguments;
  private final Names names;
  private final Caption caption;
  private final Scales scales;

  private Figures(Results results, Arguments arguments) {
    this.results = results;
    this.arguments = arguments;
    this.names = new Names(results.question());
    this.caption = Caption.of(results.question());
    this.scales = Scales.of(arguments);
  }

  /** Returns the figure, with the scales, the label and the quantities that the options name. */
  public static Chart of(Results results, Arguments arguments) {
    return new Figures(results, arguments).chart();
  }

  private Chart chart() {
    return switch (arguments.command()) {
      case DISTRIBUTION -> law("Law of the " + names.variable(), "");
      case DENSITY -> law("Density", "");
      case GAPS -> law("Mean gaps", "");
      case MOMENTS -> curves(chosen("mean"), Table.TIME);
      case COVARIANCE -> curves(chosen("covariance"), Table.TIME);
      case VELOCITY -> curves(List.of(""), Table.TIME);
      case TAIL -> titled("Tail probability", curves(List.of(""), Table.TIME));
      case PROBABILITY -> titled("Transition probability", curves(List.of(""), Table.TIME));
      case STATIONARY ->
          chart(
              "Stationary gaps",
              names.outcome(),
              names.value("mean-gap"),
              scales,
              List.of(new Series("", Style.BARS, points(rows("mean-gap"), Table.AT, scales))));
      case CUMULANTS -> cumulants();
      case RELAXATION -> modes();
      case LARGE_DEVIATIONS ->
          chosen("rate-function").equals(List.of("rate-function")) && !rows("hop-rate").isEmpty()
              ? rateFunction()
              : curves(chosen("rate-function"), Table.AT);
      case TRAJECTORY ->
          chart(
              arguments.has(Option.RUNS) ? "The first history" : "One history",
              "site",
              "time",
              Scales.LINEAR,
              SpaceTime.paths(results));
      case FIT ->
          chart(
              "Fitted rates",
              names.outcome(),
              "rate",
              scales,
              DataFigures.rates(results.table(), scales));
      case LIKELIHOOD ->
          chart(
              "Scores",
              names.outcome(),
              "derivative of the log-likelihood",
              scales,
              List.of(new Series("", Style.POINTS, points(rows("score"), Table.AT, scales))));
      case TEST ->
          chart(
              "The worst statistic of each family",
              "family, in the order of the table",
              "standard deviations from the model",
              scales,
              DataFigures.deviations(results.table(), scales));
      case REPORT, REPEAT, PLOT, SWEEP, SUMMARY, COMPLETION ->
          throw new IllegalArgumentException(arguments.command() + " has no rows of its own");
    };
  }

  private List<String> chosen(String usual) {
    return arguments.has(Option.QUANTITY) ? arguments.quantities() : List.of(usual);
  }

  /** Draws each quantity against a column. */
  private Chart curves(List<String> quantities, String across) {
    if (results.question().hasAllParticles()) {
      if (quantities.size() > 1 || rows(quantities.get(0)).isEmpty()) {
        throw Option.QUANTITY.invalid(
            "a figure of all particles shows one quantity of the rows; name one");
      }
      return law(Names.title(names.value(quantities.get(0))), quantities.get(0));
    }
    Optional<BigDecimal> level =
        results.stationary().filter(unused -> Set.of("", "mean").containsAll(quantities));
    List<Series> series = new ArrayList<>();
    for (String quantity : quantities) {
      if (rows(quantity).isEmpty()) {
        throw Option.QUANTITY.invalid(
            Words.quoted(quantity) + " is in no row, so it has no figure; name another");
      }
      String name =
          quantities.size() > 1
              ? quantity.replace('-', ' ')
              : level.isPresent() ? "at this time" : "";
      series.add(new Series(name, Style.CURVE, points(rows(quantity), across, scales)));
    }
    level.ifPresent(value -> series.add(level("stationary", value)));
    boolean overTime = across.equals(Table.TIME);
    String what = quantities.size() == 1 ? names.value(quantities.get(0)) : "value";
    return chart(
        !overTime
            ? "Large deviations of the hops"
            : quantities.size() == 1
                ? Names.title(what)
                : arguments.command() == Command.COVARIANCE
                    ? "Covariance and correlation"
                    : "Moments of the " + names.variable(),
        overTime ? "time" : names.outcome(),
        what,
        scales,
        series);
  }

  private Series level(String name, BigDecimal value) {
    return new Series(name, Style.LEVEL, List.of(scales.point(1, value, BigDecimal.ZERO)));
  }

  private Chart rateFunction() {
    Map<String, String> rates = new HashMap<>();
    rows("hop-rate")
        .forEach(
            row -> rates.put(row.getOrDefault(Table.AT, ""), row.getOrDefault(Table.VALUE, "0")));
    List<Point> points =
        rows("rate-function").stream()
            .filter(row -> rates.containsKey(row.getOrDefault(Table.AT, "")))
            .map(
                row ->
                    point(
                        Double.parseDouble(rates.getOrDefault(row.getOrDefault(Table.AT, ""), "0")),
                        row,
                        scales))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    return chart(
        "Large deviations of the hops",
        names.value("hop-rate"),
        names.value("rate-function"),
        scales,
        List.of(new Series("", Style.CURVE, points)));
  }

  /** A mode that oscillates stands for its conjugate too, so it has two points. */
  private Chart modes() {
    List<Point> decays = points(rows("decay-rate"), Table.AT, Scales.LINEAR);
    List<Point> frequencies = points(rows("frequency"), Table.AT, Scales.LINEAR);
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < Math.min(decays.size(), frequencies.size()); k++) {
      points.add(Point.at(-decays.get(k).y(), frequencies.get(k).y()));
      points.add(Point.at(-decays.get(k).y(), -frequencies.get(k).y()));
    }
    return chart(
        "The slowest modes of the " + results.question().choice(Option.OF).orElse("gaps"),
        "Re E, which is minus the decay rate",
        "Im E, the frequency",
        Scales.LINEAR,
        List.of(
            new Series("modes", Style.POINTS, points),
            new Series("stationary state", Style.POINTS, List.of(Point.at(0, 0)))));
  }

  /** Cumulants change sign and grow like factorials, so a logarithmic scale shows their sizes. */
  private Chart cumulants() {
    Scales sizes = new Scales(scales.across(), true, false);
    List<Series> bySign = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      List<Point> points =
          rows("cumulant").stream()
              .filter(row -> cell(row, Table.VALUE).signum() == sign)
              .map(
                  row ->
                      sizes.point(
                          number(row, Table.AT),
                          cell(row, Table.VALUE).abs(),
                          cell(row, Table.ERROR)))
              .toList();
      bySign.add(
          new Series(
              points.isEmpty() ? "" : sign > 0 ? "positive" : "negative", Style.POINTS, points));
    }
    DoubleSummaryStatistics range =
        bySign.stream()
            .flatMap(series -> series.points().stream())
            .mapToDouble(Point::y)
            .summaryStatistics();
    boolean log = scales.up() || range.getMax() - range.getMin() > LINEAR_DECADES;
    return chart(
        "Cumulants of all hops",
        names.outcome(),
        (log ? "size of the " : "") + names.value("cumulant"),
        log ? sizes : scales,
        log
            ? bySign
            : List.of(new Series("", Style.POINTS, points(rows("cumulant"), Table.AT, scales))));
  }

  /** Draws a quantity against the column "at", with a curve for each time and particle. */
  private Chart law(String title, String quantity) {
    List<Map<String, String>> rows =
        results.question().is(Option.OF, "configuration") ? numbered(rows("")) : rows(quantity);
    List<String> times =
        rows.stream().map(row -> row.getOrDefault(Table.TIME, "")).distinct().toList();
    if (times.size() > MOST_CURVES && !results.table().columns().contains(Table.PARTICLE)) {
      return heatMap(title, quantity, rows);
    }
    Map<String, List<Map<String, String>>> curves =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        Stream.of(Table.TIME, Table.PARTICLE)
                            .filter(
                                key ->
                                    row.containsKey(key)
                                        && (times.size() > 1 || key.equals(Table.PARTICLE)))
                            .map(key -> key + " " + row.get(key))
                            .collect(Collectors.joining(", ")),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Series> series = new ArrayList<>();
    boolean bars = curves.size() == 1 && arguments.command() != Command.DENSITY;
    curves.forEach(
        (name, some) ->
            series.add(
                new Series(name, bars ? Style.BARS : Style.CURVE, points(some, Table.AT, scales))));
    if (arguments.command() == Command.DENSITY) {
      caption
          .density()
          .ifPresent(density -> series.add(level("average", BigDecimal.valueOf(density))));
    }
    String when = times.size() == 1 && !times.contains("") ? " at time " + times.get(0) : "";
    return chart(title + when, names.outcome(), names.value(quantity), scales, series);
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

  private Chart heatMap(String title, String quantity, List<Map<String, String>> rows) {
    NavigableMap<Double, Map<Double, BigDecimal>> byTime = new TreeMap<>();
    for (Map<String, String> row : rows) {
      byTime
          .computeIfAbsent(number(row, Table.TIME), unused -> new HashMap<>())
          .put(number(row, Table.AT), cell(row, Table.VALUE));
    }
    Scales axes =
        new Scales(
            scales.across(),
            scales.across() || HeatMaps.areGeometric(byTime.keySet()),
            arguments.has(Option.LOG));
    Chart.Heat heat =
        HeatMaps.of(
                names.value(quantity), byTime, axes, arguments.command() == Command.DISTRIBUTION)
            .orElseThrow(() -> Option.LOG_LOG.invalid("no outcome is above 0; leave it out"));
    boolean cut = axes.across() && rows.stream().anyMatch(row -> number(row, Table.AT) <= 0);
    return titled(
        title,
        new Chart(
            "",
            "",
            names.outcome() + (cut ? ", where above 0" : ""),
            "time",
            axes,
            List.of(),
            Optional.of(heat)));
  }

  private List<Map<String, String>> rows(String quantity) {
    return results.table().only(List.of(quantity)).rows();
  }

  private static List<Point> points(List<Map<String, String>> rows, String across, Scales scales) {
    return rows.stream()
        .map(row -> point(number(row, across), row, scales))
        .sorted(Comparator.comparingDouble(Point::x))
        .toList();
  }

  private static Point point(double x, Map<String, String> row, Scales scales) {
    return scales.point(x, cell(row, Table.VALUE), cell(row, Table.ERROR));
  }

  private static BigDecimal cell(Map<String, String> row, String column) {
    return new BigDecimal(row.getOrDefault(column, "0"));
  }

  static double number(Map<String, String> row, String column) {
    return Numbers.parse(column, row.getOrDefault(column, "0")).doubleValue();
  }

  private Chart chart(
      String title, String xLabel, String yLabel, Scales axes, List<Series> series) {
    return titled(title, new Chart("", "", xLabel, yLabel, axes, series, Optional.empty()));
  }

  /**
   * Gives a chart its heading. A label takes the place of the title, which moves to the second
   * line.
   */
  private Chart titled(String title, Chart chart) {
    String subtitle =
        caption.text()
            + Caption.start(results.question())
            + (results.table().isSampled() && !arguments.command().takesData()
                ? "; sampled" + (chart.heat().isPresent() ? "" : ", with 99% intervals")
                : "");
    Optional<String> label = arguments.text(Option.LABEL);
    return new Chart(
        label.orElse(title),
        label.isPresent() ? title + ". " + subtitle : subtitle,
        chart.xLabel(),
        chart.yLabel(),
        chart.scales(),
        chart.series(),
        chart.heat());
  }
}
