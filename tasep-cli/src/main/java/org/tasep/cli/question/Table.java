package org.tasep.cli.question;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.tasep.Question;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.Numbers;
import org.tasep.model.Result;
import org.tasep.model.Syntax;

/** Rows of text under named columns. A row omits the columns that do not apply to it. */
public record Table(List<String> columns, List<Map<String, String>> rows) {
  public static final String RUN = "run";
  public static final String ID = "id";
  public static final String TIME = "time";
  public static final String PARTICLE = "particle";
  public static final String AT = "at";
  public static final String QUANTITY = "quantity";
  public static final String VALUE = "value";
  public static final String ERROR = "error";
  public static final String GUARANTEE = "guarantee";
  public static final String FRACTION = "fraction";
  public static final String POLYNOMIAL = "polynomial";

  /** The quantity of the row that bounds what a law leaves out. */
  public static final String LEFT_OUT = "left-out";

  /** The quantity of the rows of a trajectory. */
  public static final String SITE = "site";

  private static final List<String> ORDER =
      List.of(RUN, TIME, PARTICLE, QUANTITY, AT, ID, VALUE, ERROR, GUARANTEE, FRACTION, POLYNOMIAL);

  /** Returns a table with those of these columns that some row has. */
  public static Table ofUsed(List<String> columns, List<Map<String, String>> rows) {
    return new Table(
        columns.stream()
            .filter(column -> rows.stream().anyMatch(row -> row.containsKey(column)))
            .toList(),
        rows);
  }

  /** Returns the rows of these quantities, or all rows if none is named. */
  public Table only(List<String> quantities) {
    return quantities.isEmpty()
        ? this
        : new Table(
            columns,
            rows.stream()
                .filter(row -> quantities.contains(row.getOrDefault(QUANTITY, "")))
                .toList());
  }

  /** Returns a table of answers, whose columns have their fixed order. */
  public static Table ofAnswers(List<Map<String, String>> rows) {
    return ofUsed(ORDER, rows);
  }

  /** Returns a table of answers with these columns too, even if no row has them. */
  Table withColumns(List<String> more) {
    return new Table(
        ORDER.stream().filter(column -> columns.contains(column) || more.contains(column)).toList(),
        rows);
  }

  /**
   * Returns whether some row is a Monte Carlo estimate, and not just a drawn site without an error.
   */
  public boolean isSampled() {
    return rows.stream()
        .anyMatch(
            row ->
                "sampled".equals(row.get(GUARANTEE)) && !row.getOrDefault(ERROR, "0").equals("0"));
  }

  /** Takes the column for the particle, in an answer about several. */
  static Table ofResults(List<Result> results, Syntax syntax, String particles) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (Result result : results) {
      Map<String, String> row = new HashMap<>();
      result.time().ifPresent(time -> row.put(TIME, Numbers.format(time)));
      result.at().ifPresent(at -> row.put(AT, Long.toString(at)));
      Question.particle(result)
          .ifPresent(particle -> row.put(particles, Integer.toString(particle)));
      result.tilt().ifPresent(tilt -> row.put(AT, Numbers.format(tilt)));
      if (!result.sites().isEmpty()) {
        row.put(AT, result.sites().stream().map(String::valueOf).collect(Collectors.joining(",")));
      }
      result.quantity().ifPresent(quantity -> row.put(QUANTITY, quantity));
      result.number().ifPresent(number -> row.put(VALUE, format(number.value())));
      if (result.guarantee() != Guarantee.EXACT && !LEFT_OUT.equals(row.get(QUANTITY))) {
        row.put(ERROR, formatError(result.number().orElseThrow().error()));
      }
      row.put(GUARANTEE, result.guarantee().name().toLowerCase(Locale.ROOT));
      result.fractionText().ifPresent(fraction -> row.put(FRACTION, fraction));
      result.polynomial().ifPresent(polynomial -> row.put(POLYNOMIAL, polynomial.format(syntax)));
      rows.add(row);
    }
    return ofAnswers(rows);
  }

  /** Returns one row for each stage: its method, its times, and what it would take. */
  static Table ofEstimates(List<Estimate> estimates) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (Estimate stage : estimates) {
      Map<String, String> row = new HashMap<>(Map.of("method", stage.method()));
      if (!stage.times().isEmpty()) {
        row.put("first-time", Numbers.format(stage.times().get(0)));
        row.put("last-time", Numbers.format(stage.times().get(stage.times().size() - 1)));
      }
      row.put("seconds", rough(stage.seconds()));
      row.put("mebibytes", rough(Math.ceil(stage.bytes() / (1 << 20))));
      rows.add(row);
    }
    return ofUsed(List.of("method", "first-time", "last-time", "seconds", "mebibytes"), rows);
  }

  private static String rough(double amount) {
    BigDecimal rounded =
        BigDecimal.valueOf(Math.min(1e300, amount)).round(new MathContext(2)).stripTrailingZeros();
    return amount < 1e9 ? rounded.toPlainString() : format(rounded);
  }

  /** Writes a number with an exponent only if it is very small or lacks its last digits. */
  public static String format(BigDecimal value) {
    return value.signum() == 0 ? "0" : value.toString().replace("E+", "e").replace('E', 'e');
  }

  /** Writes an error, with an exponent if it is below a thousandth. */
  public static String formatError(BigDecimal error) {
    int exponent = error.precision() - error.scale() - 1;
    return error.signum() == 0 || exponent >= -3
        ? format(error)
        : error.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
