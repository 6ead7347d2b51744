package org.tasep.cli.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tasep.cli.options.Words;

/** Accounts for the lines of a table that are neither particles nor its header. */
final class OtherLines {
  private static final Pattern SNAPSHOT =
      Pattern.compile("(?i)\\W*+(t|time|step|timestep|frame|snapshot|run)\\W*+\\d[\\d.,]*+\\W*+");

  /** Percent as a unit, and not as part of a number such as 95%. */
  private static final Pattern PERCENT =
      Pattern.compile("(?i)(?<!\\d ?)(%|\\bper ?cent|\\bpro[zc]ent)");

  private OtherLines() {}

  /** Refuses blocks of rows that each have a line such as "t = 5" above them. */
  static void requireOneSnapshot(List<Cells> lines) {
    List<Cells> marks =
        lines.stream()
            .filter(line -> !line.hasNumbers(2) && SNAPSHOT.matcher(line.text()).matches())
            .toList();
    for (int k = 1; k < marks.size(); k++) {
      int from = marks.get(k - 1).line();
      int to = marks.get(k).line();
      if (lines.stream()
          .anyMatch(line -> line.line() > from && line.line() < to && line.hasNumbers(1))) {
        throw OtherColumns.severalSnapshots(marks.get(k), Words.quoted(marks.get(k).text()), "");
      }
    }
  }

  /** Refuses a factor that MATLAB prints above its numbers. */
  static void requireNoFactor(List<Cells> lines) {
    for (Cells line : lines) {
      if (line.get(0).startsWith("1.0e") && line.text().strip().endsWith("*")) {
        throw new TableException(
            line.line(), "is a factor for the numbers below it; print them with format longg");
      }
    }
  }

  /** Only the name of a column can put its rates in percent. */
  private static void explainPercent(
      TableLayout layout, Set<Integer> used, Consumer<String> notes) {
    int column = layout.columns().rate();
    if (column != Columns.ABSENT
        && !layout.columns().percent()
        && !layout.rows().get(0).get(column).endsWith("%")) {
      layout.others().stream()
          .filter(line -> !used.contains(line.line()) && PERCENT.matcher(line.text()).find())
          .findFirst()
          .ifPresent(
              line ->
                  notes.accept(
                      "line "
                          + line.line()
                          + " speaks of percent, but the rates are read as they stand; for percent, name their column 'rate (%)'"));
    }
  }

  /**
   * Says which lines with numbers are skipped, and where two tables are joined. Words alone hold no
   * particle.
   */
  static void explain(TableLayout layout, String text, Consumer<String> notes) {
    Set<Integer> used = layout.rows().stream().map(Cells::line).collect(Collectors.toSet());
    explainPercent(layout, used, notes);
    List<Cells> skipped =
        layout.others().stream()
            .filter(line -> !line.comment() && !used.contains(line.line()))
            .toList();
    int first = layout.rows().get(0).line();
    int last = layout.rows().get(layout.rows().size() - 1).line();
    List<Cells> numbered =
        skipped.stream()
            .filter(
                line ->
                    (line.line() < first || line.line() > last) && line.text().matches(".*\\d.*"))
            .toList();
    if (!numbered.isEmpty()) {
      notes.accept(
          "line "
              + numbered.get(0).line()
              + ", "
              + Words.quoted(numbered.get(0).text())
              + (numbered.size() > 1
                  ? ", and " + (numbered.size() - 1) + " more like it are"
                  : ", is")
              + " skipped as text");
    }
    Set<Integer> dividers =
        layout.others().stream().map(Cells::line).collect(Collectors.toCollection(HashSet::new));
    List<String> raw = text.lines().toList();
    IntStream.rangeClosed(1, raw.size())
        .filter(line -> raw.get(line - 1).matches("[\\s,;=-]*+"))
        .forEach(dividers::add);
    int[] breaks =
        used.stream()
            .mapToInt(line -> line + 1)
            .filter(line -> line < last && !used.contains(line) && dividers.contains(line))
            .sorted()
            .toArray();
    // A file may have a blank line after every row.
    if (breaks.length > 0
        && (breaks.length < used.size() - 1
            || skipped.stream().anyMatch(line -> line.line() > first && line.line() < last))) {
      notes.accept(
          "line "
              + breaks[0]
              + " divides the rows, and those above and below it are read as one table");
    }
  }
}
