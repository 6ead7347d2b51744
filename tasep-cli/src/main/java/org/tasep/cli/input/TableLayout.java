package org.tasep.cli.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the particles of a table are. Nothing that could be a particle is skipped in silence.
 *
 * @param rows one for each particle
 * @param others all lines but the header and empty ones, with those rows among them
 * @param width the most cells that a row may have, but for remarks at its end
 */
record TableLayout(List<Cells> rows, List<Cells> others, Columns columns, int width) {
  /** A header is looked for among this many lines after the first with numbers. */
  private static final int LINES_TO_SEARCH = 20;

  static TableLayout of(String typed, Wanted wanted) {
    if (PrintedTables.isJson(typed)) {
      return of(PrintedTables.ofJson(typed), wanted);
    }
    String text = PrintedTables.withoutBrackets(typed);
    List<Cells> rows = Cells.of(text, true);
    if (!wanted.sites() && hasDecimalCommas(rows)) {
      rows = Cells.of(text, false);
    }
    OtherLines.requireOneSnapshot(rows);
    OtherLines.requireNoFactor(rows);
    return of(Orientation.upright(rows, wanted), wanted);
  }

  /** Rates alone may have decimal commas and no other delimiter to show that. */
  private static boolean hasDecimalCommas(List<Cells> rows) {
    List<Cells> data = rows.stream().filter(row -> row.hasNumbers(1)).toList();
    List<Cells> above =
        rows.stream().takeWhile(row -> !row.hasNumbers(1)).filter(row -> !row.comment()).toList();
    boolean oneName = !above.isEmpty() && above.get(above.size() - 1).width() == 1;
    return !data.isEmpty()
        && data.stream()
            .allMatch(
                row ->
                    row.cutAtCommas()
                        && !row.quotesFirst()
                        && String.join(",", row.cells()).matches("\\d++(,\\d++ ?%?)?"))
        && (oneName
            || (above.isEmpty()
                && data.stream().filter(row -> row.get(0).equals("0")).count() > 1));
  }

  private static TableLayout of(List<Cells> rows, Wanted wanted) {
    List<Cells> data = dataOf(rows, wanted);
    int first = rows.indexOf(data.get(0));
    // The header is the last line above the numbers that names the columns, or the first among
    // them.
    List<Header> headers = new ArrayList<>();
    for (int k = first - 1; k >= 0; k--) {
      headers.add(Header.of(rows.get(k), data));
    }
    for (Cells row : rows.subList(first + 1, Math.min(rows.size(), first + LINES_TO_SEARCH))) {
      List<Cells> below =
          row.comment() || wanted.isData(row)
              ? List.of()
              : data.stream().filter(other -> other.line() > row.line()).toList();
      if (!below.isEmpty()) {
        headers.add(Header.of(row, below));
      }
    }
    for (Header header : headers) {
      Optional<Columns> columns = header.columns(wanted);
      if (columns.isPresent()) {
        data.stream()
            .filter(row -> row.line() < header.row().line())
            .forEach(row -> requireNoParticle(row, columns.get(), header));
        return named(rows, columns.get(), header, wanted);
      }
    }
    Optional<Header> unfit =
        headers.stream()
            .filter(Header::isLikely)
            .min(Comparator.comparing(header -> header.row().comment()));
    if (unfit.isPresent()) {
      throw unfit.get().lacking(wanted);
    }
    if (!wanted.sites()
        && wanted.rateColumn().isEmpty()
        && !isNumberedHeader(rows, 0)
        && data.stream()
            .allMatch(
                row -> row.cutAtCommas() && String.join(",", row.cells()).matches("\\d++,\\d++"))) {
      throw new TableException(
          data.get(0).line(),
          "may be one rate with a decimal comma, or a number and a rate; add a header line");
    }
    UnnamedRows.requireParticles(
        rows.subList(isNumberedHeader(rows, 0) ? 1 : 0, rows.size()), data, wanted);
    Columns columns =
        UnnamedColumns.of(data, wanted, isNumberedHeader(rows, 0) && rows.get(0).get(0).isEmpty());
    List<Cells> body = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      if (k >= first || (!isNumberedHeader(rows, k) && looksDamaged(rows.get(k), columns))) {
        body.add(rows.get(k));
      }
    }
    return new TableLayout(
        particles(body, columns, wanted),
        rows.subList(isNumberedHeader(rows, 0) ? 1 : 0, rows.size()),
        columns,
        data.stream().mapToInt(Cells::width).min().orElseThrow());
  }

  private static List<Cells> dataOf(List<Cells> rows, Wanted wanted) {
    List<Cells> data =
        IntStream.range(0, rows.size())
            .filter(k -> wanted.isData(rows.get(k)) && !isNumberedHeader(rows, k))
            .mapToObj(rows::get)
            .toList();
    if (!data.isEmpty()) {
      return data;
    }
    Optional<Cells> single = rows.stream().filter(row -> row.hasNumbers(1)).findFirst();
    if (single.isPresent()) {
      single.get().cells().stream()
          .filter(cell -> !CellNumbers.isNumber(cell) && cell.matches(".*\\d.*"))
          .findFirst()
          .ifPresent(
              cell -> {
                throw CellNumbers.unreadable(single.get(), cell, "site or rate");
              });
      throw new TableException(
          single.get().line(),
          "has one number, and no line has both a site and a rate; for rates alone add --start, and for sites alone --rates");
    }
    throw new TableException(
        "has no line with " + wanted.what() + "; write one particle on each line, like 3,0.25");
  }

  private static TableLayout named(
      List<Cells> lines, Columns columns, Header header, Wanted wanted) {
    List<Cells> body = lines.subList(lines.indexOf(header.row()) + 1, lines.size());
    List<Cells> rows =
        particles(
            body.stream().filter(row -> !row.cells().equals(header.row().cells())).toList(),
            columns,
            wanted);
    requireNoHashLabel(body, rows, columns);
    int narrowest = header.data().stream().mapToInt(Cells::width).min().orElseThrow();
    int width = header.names().size();
    return new TableLayout(
        rows,
        lines.stream().filter(line -> !line.equals(header.row())).toList(),
        columns,
        header.row().cutAtCommas() ? width : Math.max(width, narrowest));
  }

  /** Among labels that are words, "#1" is more likely a label too than the start of a comment. */
  private static void requireNoHashLabel(List<Cells> body, List<Cells> particles, Columns columns) {
    if (columns.site() != 0
        && columns.rate() != 0
        && particles.stream().noneMatch(row -> CellNumbers.isNumber(row.get(0)))) {
      for (Cells row : body) {
        if (row.comment()
            && row.get(0).matches("\\d++")
            && CellNumbers.isNumber(row.get(Math.max(columns.site(), columns.rate())))) {
          throw new TableException(
              row.line(),
              "may be a comment, or a particle whose label starts with #; delete the line or the #");
        }
      }
    }
  }

  /** Words below the table, such as its source, are no particle. */
  private static List<Cells> particles(List<Cells> body, Columns columns, Wanted wanted) {
    List<Cells> rows = new ArrayList<>(body.stream().filter(row -> !row.comment()).toList());
    while (rows.size() > 1 && isRemark(rows.get(rows.size() - 1), columns, wanted)) {
      rows.remove(rows.size() - 1);
    }
    return rows;
  }

  private static boolean isRemark(Cells row, Columns columns, Wanted wanted) {
    if (wanted.sites() && wanted.rates()) {
      return !wanted.isData(row)
          && !looksDamaged(row, columns)
          && !CellNumbers.isNumber(row.get(columns.site()));
    }
    // With one number to a row, only a sentence can be told from a particle that lacks its number.

    return !row.hasNumbers(1)
        && row.text().split("\\s++", -1).length > Math.max(2, columns.names().size());
  }

  private static void requireNoParticle(Cells row, Columns columns, Header header) {
    boolean site =
        columns.site() == Columns.ABSENT || CellNumbers.isNumber(row.get(columns.site()));
    boolean rate =
        columns.rate() == Columns.ABSENT
            ? row.hasNumbers(row.width())
            : row.get(columns.rate()).matches("0?[.,]\\d++");
    if (row.width() == header.data().get(0).width() && site && rate) {
      throw new TableException(
          row.line(),
          "looks like a particle, but stands above the header; move it down, or start it with #");
    }
  }

  /** Returns whether a line that is no data is more like a mistyped particle than a title. */
  private static boolean looksDamaged(Cells row, Columns columns) {
    String site = row.get(columns.site());
    String rate = row.get(columns.rate());
    boolean word = rate.matches("(?i)(?!null|none|inf)\\p{L}{4,}.*");
    return (CellNumbers.isNumber(site) && !word)
        || (CellNumbers.isNumber(rate) && !rate.matches("\\d++") && !site.matches("\\p{L}{3,}.*"))
        || site.matches("[+-]?\\d++[\\s,;]++\\d[\\d.,/%eE+-]*+");
  }

  /**
   * Pandas names the columns of a bare array 0 and 1, or of a series 0, and then writes every site
   * as 3.0.
   */
  private static boolean isNumberedHeader(List<Cells> rows, int index) {
    List<String> cells = rows.get(index).cells();
    return index == 0
        && rows.size() > 1
        && (((cells.equals(List.of("", "0", "1")) || cells.equals(List.of("", "0")))
                && !rows.get(1).get(0).isEmpty())
            || (cells.equals(List.of("0", "1"))
                && rows.stream()
                    .skip(1)
                    .allMatch(
                        row ->
                            row.width() == 3
                                || (row.get(0).contains(".") && row.get(1).contains(".")))));
  }
}
