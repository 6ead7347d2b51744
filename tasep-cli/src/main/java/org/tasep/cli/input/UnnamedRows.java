package org.tasep.cli.input;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Accounts for a table without a header, whose numbers may be something else than a list of
 * particles: the occupation of each site, or a count or the names of columns in the first line.
 */
final class UnnamedRows {
  private static final String WHOLE = "\\+?\\d{1,18}";
  private static final String IF_PARTICLES =
      "add a header line with the names site and rate, or the one that applies";

  private UnnamedRows() {}

  /** Refuses the other readings that need no columns. */
  static void requireParticles(List<Cells> lines, List<Cells> data, Wanted wanted) {
    Cells top = lines.stream().filter(line -> line.hasNumbers(1)).findFirst().orElseThrow();
    List<Cells> below = data.stream().filter(row -> row.line() > top.line()).toList();
    if (wanted.sites() && isOccupation(data)) {
      throw occupation(data.get(0));
    }
    boolean counts =
        top.width() <= 2
            && top.cells().subList(0, top.width()).contains(Integer.toString(below.size()))
            && top.text().matches("[\\d\\s]++");
    if (counts && !below.isEmpty() && below.stream().allMatch(row -> row.width() != top.width())) {
      throw count(top);
    }
  }

  private static boolean isOccupation(List<Cells> data) {
    List<String> cells =
        data.stream().flatMap(row -> row.cells().subList(0, row.width()).stream()).toList();
    if (!cells.stream().allMatch(cell -> cell.matches("[01]++"))) {
      return false;
    }
    int length = cells.get(0).length();
    if (cells.stream().anyMatch(cell -> cell.length() != length)) {
      return false;
    }
    // The sites 0 and 1, or a few such as 100 and 101, are too usual to be doubted.
    return length == 1
        ? data.get(0).width() > 2 || (data.get(0).width() == 1 && cells.size() > 2)
        : cells.stream().anyMatch(cell -> cell.startsWith("0"))
            || (length > 3 && cells.stream().anyMatch(cell -> !cell.matches("10*+")));
  }

  /** Refuses the other readings of the columns that have been found, or says what is assumed. */
  static void explain(TableLayout layout, Wanted wanted, Consumer<String> notes) {
    List<Cells> rows = layout.rows();
    Columns columns = layout.columns();
    if (wanted.sites() && rows.size() > 1 && rows.get(0).line() < rows.get(1).line()) {
      explainFirst(rows.get(0), rows.subList(1, rows.size()), columns, notes);
    }
    boolean wholeRates =
        wanted.sites()
            && wanted.rates()
            && rows.stream().allMatch(row -> row.get(columns.rate()).matches("\\d++(\\.0*+)?"));
    if (wholeRates && wanted.rateColumn().isEmpty()) {
      if (OtherColumns.marksEmptySites(rows, columns.site(), columns.rate())) {
        throw occupation(rows.get(0));
      }
      notes.accept(
          "has no header, and its column "
              + (columns.rate() + 1)
              + " of whole numbers is read as the rates");
    }
  }

  private static void explainFirst(
      Cells first, List<Cells> rest, Columns columns, Consumer<String> notes) {
    List<String> cells = first.cells().subList(0, first.width());
    if (!cells.stream().allMatch(cell -> cell.matches(WHOLE))) {
      return;
    }
    boolean standsOut =
        IntStream.range(0, cells.size())
            .anyMatch(k -> rest.stream().allMatch(row -> row.get(k).contains(".")));
    List<Long> numbers = cells.stream().map(Long::valueOf).toList();
    if (standsOut && numbers.equals(LongStream.range(0, cells.size()).boxed().toList())) {
      if (first.delimiter() != Cells.SPACES) {
        throw new TableException(
            first.line(),
            "may be a particle, or the numbers that pandas gives to columns; delete it, or "
                + IF_PARTICLES);
      }
      notes.accept(
          "line " + first.line() + " is read as a particle, and not as the numbers of the columns");
    } else if (numbers.contains((long) rest.size())) {
      long least = Long.MAX_VALUE;
      long most = Long.MIN_VALUE;
      for (Cells row : rest) {
        long site =
            row.get(columns.site()).matches(WHOLE + "(\\.0*+)?")
                ? (long) Double.parseDouble(row.get(columns.site()))
                : 0;
        least = Math.min(least, site);
        most = Math.max(most, site);
      }
      // Beside a count there would be the length of the ring.
      if (cells.size() == 1
          ? standsOut || numbers.get(0) >= least
          : Collections.max(numbers) > most) {
        throw count(first);
      }
      if (cells.size() == 1) {
        notes.accept(
            "line " + first.line() + " is read as a site, and not as the number of particles");
      }
    }
  }

  private static TableException count(Cells line) {
    return new TableException(
        line.line(),
        "holds the number of the rows below it, so it may be no particle; start it with # to skip it, or "
            + IF_PARTICLES);
  }

  private static TableException occupation(Cells line) {
    return new TableException(
        line.line(),
        "starts 0s and 1s, which may say which sites are occupied; give one snapshot as --start pattern:01101,"
            + " or several to tasep fit --data; if they are particles, "
            + IF_PARTICLES);
  }
}
