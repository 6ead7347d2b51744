package org.tasep.cli.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.tasep.cli.input.Fitted;
import org.tasep.cli.input.Json;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Results;
import org.tasep.cli.question.Table;

/** Builds the JSON of an answer, on one line or with one row to a line. */
public final class JsonDocument {
  /** Longer numbers are written as strings, since a reader may hold them in doubles. */
  private static final int LONGEST_NUMBER = 15;

  private static final Set<String> NUMERIC_COLUMNS =
      Set.of(Table.RUN, Table.TIME, Table.PARTICLE, Table.AT, "draws");

  private final boolean oneLine;
  private final StringBuilder text = new StringBuilder("{\"format\": ").append(Json.FORMAT);

  public JsonDocument(boolean oneLine) {
    this.oneLine = oneLine;
  }

  /** Adds an object whose values are already JSON. */
  public JsonDocument object(String name, Map<String, String> fields) {
    name(name).append(objectOf(fields));
    return this;
  }

  /** Adds everything that is needed to repeat a run. */
  public JsonDocument model(Arguments arguments) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("command", string(arguments.command().word()));
    arguments.values().forEach((option, value) -> fields.put(option.key(), valueOf(option, value)));
    return object("model", fields);
  }

  /** Adds the stationary value of a figure, if it has one, so that it can be drawn again. */
  public JsonDocument stationary(Optional<BigDecimal> level) {
    level.ifPresent(
        value -> object(Results.STATIONARY, Map.of(Table.VALUE, string(Table.format(value)))));
    return this;
  }

  /** Adds the model that a fit has found, or the verdict of a test. */
  public JsonDocument extras(Answer.Extras extras) {
    extras.rejected().ifPresent(rejected -> name("rejected").append(rejected));
    extras.fitted().ifPresent(this::fitted);
    return this;
  }

  private void fitted(Fitted fitted) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("update", string(fitted.update()));
    fields.put("ids", array(fitted.ids(), JsonDocument::string));
    fields.put("sites", array(fitted.sites(), JsonDocument::numberOrString));
    fields.put("rates", array(fitted.rates(), JsonDocument::string));
    object(Fitted.FIELD, fields);
  }

  private static String array(List<String> items, UnaryOperator<String> spelling) {
    return items.stream().map(spelling).collect(Collectors.joining(", ", "[", "]"));
  }

  public JsonDocument results(Table table) {
    if (table.isSampled()) {
      name("confidence").append("0.99");
    }
    name("results").append('[');
    String separator = oneLine ? "" : "\n  ";
    for (Map<String, String> row : table.rows()) {
      Map<String, String> fields = new LinkedHashMap<>();
      for (String column : table.columns()) {
        String cell = row.get(column);
        if (cell != null) {
          fields.put(
              column, NUMERIC_COLUMNS.contains(column) ? numberOrString(cell) : string(cell));
        }
      }
      text.append(separator).append(objectOf(fields));
      separator = oneLine ? ", " : ",\n  ";
    }
    text.append(']');
    return this;
  }

  /** Returns the document, which ends with a line break. */
  public String finish() {
    return text + "}\n";
  }

  public static String string(String value) {
    StringBuilder quoted = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(value, quoted);
    return quoted.append('"').toString();
  }

  public static String objectOf(Map<String, String> fields) {
    StringJoiner object = new StringJoiner(", ", "{", "}");
    fields.forEach((name, value) -> object.add(string(name) + ": " + value));
    return object.toString();
  }

  /** Returns a short plain decimal as a number, and anything else as a string. */
  public static String numberOrString(String value) {
    String digits = value.startsWith("-") ? value.substring(1) : value;
    int point = digits.indexOf('.');
    String whole = point < 0 ? digits : digits.substring(0, point);
    boolean plain =
        digits.length() <= LONGEST_NUMBER
            && isDigits(whole)
            && (whole.length() == 1 || whole.charAt(0) != '0')
            && (point < 0 || isDigits(digits.substring(point + 1)));
    return plain ? value : string(value);
  }

  private static boolean isDigits(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (text.charAt(k) < '0' || text.charAt(k) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static String valueOf(Option option, String value) {
    if (option.isFlag()) {
      return "true";
    }
    if ((option == Option.START || option == Option.RATES) && !value.contains(":")) {
      return array(
          List.of(value.split(",", -1)),
          option == Option.START ? JsonDocument::numberOrString : JsonDocument::string);
    }
    return option.isText() ? string(value) : numberOrString(value);
  }

  private StringBuilder name(String name) {
    return text.append(oneLine ? ", " : ",\n ").append(string(name)).append(": ");
  }
}
