package org.tasep.cli.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tasep.cli.options.Words;

/** Refuses tables whose rows are not what they would be read as. */
final class RowChecks {
  private RowChecks() {}

  /** Refuses such a table, or says what is assumed of it. */
  static void explain(
      TableLayout layout, Wanted wanted, CellNumbers numbers, Consumer<String> notes) {
    if (!layout.columns().names().isEmpty()) {
      OtherColumns.explain(layout, wanted, notes);
    } else {
      UnnamedRows.explain(layout, wanted, notes);
      if (!wanted.sites() && layout.columns().rate() > 0) {
        requireOrdered(layout.rows(), 0, "the first column");
      }
    }
    explainLastRow(layout, numbers, notes);
  }

  /**
   * Rates alone go to the particles in the order of the rows, which must then be the only order.
   */
  static void requireOrdered(List<Cells> rows, int column, String what) {
    String whole = "-?\\d{1,18}";
    for (int k = 1; k < rows.size(); k++) {
      String before = rows.get(k - 1).get(column);
      String here = rows.get(k).get(column);
      if (before.matches(whole)
          && here.matches(whole)
          && Long.parseLong(here) < Long.parseLong(before)) {
        throw new TableException(
            rows.get(k).line(),
            "is out of order in " + what + "; sort the rows as the particles stand");
      }
    }
  }

  /** Refuses a row that sums up the others, or gives a note if only its numbers suggest that. */
  private static void explainLastRow(
      TableLayout layout, CellNumbers numbers, Consumer<String> notes) {
    List<Cells> rows = layout.rows();
    Cells last = rows.get(rows.size() - 1);
    List<Cells> others = rows.subList(0, rows.size() - 1);
    Columns columns = layout.columns();
    // A blank line or another kind of label sets a row apart. Its numbers then decide.
    boolean apart =
        columns.site() != Columns.ABSENT
            && others.size() > 1
            && last.line() - others.get(0).line() > others.size()
            && others.get(others.size() - 1).line() - others.get(0).line() == others.size() - 1;
    for (int column = 0; column < last.cells().size() && rows.size() > 1; column++) {
      requireNoStatisticLabel(rows, column);
      int labels = column;
      apart |=
          others.size() > 1
              && column != columns.site()
              && column != columns.rate()
              && others.stream()
                  .allMatch(row -> kindOf(row.get(labels)) != kindOf(last.get(labels)));
    }
    for (int divisor : apart ? List.of(1, others.size()) : List.<Integer>of()) {
      if (sumsUp(last, others, columns.site(), divisor, numbers)
          && sumsUp(last, others, columns.rate(), divisor, numbers)) {
        throw statistic(last, "by its numbers");
      }
    }
    if (others.size() > 1
        && columns.site() != Columns.ABSENT
        && sumsUp(last, others, columns.site(), others.size(), numbers)
        && sumsUp(last, others, columns.rate(), others.size(), numbers)) {
      notes.accept(
          "line " + last.line() + " has the means of the rows above, and is read as a particle");
    }
  }

  /** Tells an empty cell, a number and a word apart. */
  private static int kindOf(String cell) {
    return cell.isEmpty() ? 0 : CellNumbers.isNumber(cell) ? 1 : 2;
  }

  /** "Average" may also be a kind of driver: if several rows have it, or one in the middle. */
  private static void requireNoStatisticLabel(List<Cells> rows, int column) {
    Map<String, Long> counts =
        rows.stream().collect(Collectors.groupingBy(row -> row.get(column), Collectors.counting()));
    for (int k = 0; k < rows.size(); k++) {
      String label = rows.get(k).get(column);
      if (!label.isEmpty()
          && !Character.isDigit(label.charAt(0))
          && ColumnNames.namesStatistic(label)
          && (!label.toLowerCase(Locale.ROOT).startsWith("average")
              || (counts.getOrDefault(label, 0L) == 1 && (k == 0 || k == rows.size() - 1)))) {
        throw statistic(rows.get(k), "by its " + Words.quoted(label));
      }
    }
  }

  /** Returns whether a cell is the sum of those above it over a divisor, to a hundredth. */
  private static boolean sumsUp(
      Cells last, List<Cells> others, int column, int divisor, CellNumbers numbers) {
    if (column == Columns.ABSENT) {
      return true;
    }
    double sum =
        others.stream()
            .mapToDouble(row -> numbers.read(row, column, "number", false).doubleValue())
            .sum();
    double value =
        CellNumbers.isNumber(last.get(column))
            ? numbers.read(last, column, "number", false).doubleValue()
            : Double.NaN;

    return Math.abs(value - sum / divisor) <= 1e-2 * Math.abs(value);
  }

  private static TableException statistic(Cells row, String evidence) {
    return new TableException(
        row.line(),
        "sums up the other rows, "
            + evidence
            + "; start it with # to skip it, or label it otherwise if it is a particle");
  }
}
