package org.tasep.cli.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts into cells the tables that programs print in a notation of their own. */
final class PrintedTables {
  private static final Pattern R_VECTOR = Pattern.compile("(?m)^ *+\\[1\\] ");

  private PrintedTables() {}

  /** Returns whether a text is JSON that has names for its numbers. */
  static boolean isJson(String text) {
    return Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"").matcher(text).lookingAt();
  }

  /** Removes the brackets of Mathematica's and Python's lists, and R's numbers of items. */
  static String withoutBrackets(String text) {
    if (R_VECTOR.matcher(text).find()) {
      // A long vector goes on in lines that begin with the number of their first item.
      return R_VECTOR.matcher(text).replaceAll("").replaceAll("\\R *+\\[\\d++\\] ", " ");
    }
    if (text.stripLeading().startsWith("[,1]")) {
      return text.replaceAll("\\[(,\\d++|\\d++,)\\]", "");
    }
    return text.stripLeading().matches("(?s)[{\\[][\\s{\\[]*+[\\d.-].*")
        ? text.replaceAll("[}\\]],?[ \\t]*+(?=[{\\[])", "\n").replaceAll("[}\\]],|[{}\\[\\]]", "")
        : text;
  }

  /**
   * Returns a header and rows, from a list of records, one record to a line, or an object of
   * columns.
   */
  static List<Cells> ofJson(String text) {
    Json whole;
    try {
      whole =
          Json.parse(
              text.stripLeading().startsWith("[")
                  ? text
                  : "[" + text.replaceAll("(?<=\\})(?=\\s*\\R\\s*\\{)", ",") + "]");
    } catch (IOException broken) {
      throw new TableException("begins as JSON, but is none; mend it, or save the table as CSV");
    }
    List<Json> records = whole.items();
    Json first = records.get(0);
    if (records.size() == 1
        && first.fields().values().stream().anyMatch(field -> !parts(field).isEmpty())) {
      records = ofColumns(first);
    }
    List<String> names =
        records.stream().flatMap(one -> one.fields().keySet().stream()).distinct().toList();
    List<Cells> rows = new ArrayList<>(List.of(new Cells(first.line(), false, names, '\t', false)));
    for (Json one : records) {
      rows.add(
          new Cells(
              one.line(),
              false,
              names.stream().map(name -> one.get(name).text()).toList(),
              '\t',
              false));
    }
    return rows;
  }

  private static List<Json> parts(Json value) {
    return value.items().isEmpty() ? List.copyOf(value.fields().values()) : value.items();
  }

  private static List<Json> ofColumns(Json table) {
    Map<String, List<Json>> columns = new LinkedHashMap<>();
    table.fields().forEach((name, column) -> columns.put(name, parts(column)));
    List<Json> first = columns.values().iterator().next();
    if (columns.size() == 1 && first.stream().noneMatch(part -> part.fields().isEmpty())) {
      return first;
    }
    Json any = table.fields().values().iterator().next();
    if (columns.values().stream().anyMatch(column -> column.size() != first.size())
        || table.fields().values().stream()
            .anyMatch(
                column ->
                    !List.copyOf(column.fields().keySet())
                        .equals(List.copyOf(any.fields().keySet())))) {
      throw new TableException(
          table.line(),
          "starts JSON that is no table; give records such as {\"site\": 0, \"rate\": 0.5}, or columns of one length");
    }
    return IntStream.range(0, first.size())
        .mapToObj(
            k -> {
              Map<String, Json> fields = new LinkedHashMap<>();
              columns.forEach((name, column) -> fields.put(name, column.get(k)));
              return new Json("", List.of(), fields, first.get(k).line());
            })
        .toList();
  }
}
