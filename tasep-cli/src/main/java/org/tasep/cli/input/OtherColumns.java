package org.tasep.cli.input;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tasep.cli.options.Words;

/**
 * Accounts for the named columns of a table. One that shows that the rows are not the particles of
 * one model is refused, unless the user has picked the columns to be read. Other numbers that go
 * unused get a note.
 */
final class OtherColumns {
  private static final String EMPTY = "(?i)0([.,]0*+)?|-1|false|f|no|n|empty|hole";
  private static final String FULL = "(?i)\\+?1([.,]0*+)?|true|t|yes|y";

  private final List<Cells> rows;
  private final Columns columns;
  private final Wanted wanted;
  private final Consumer<String> notes;
  private final boolean picked;

  private OtherColumns(TableLayout layout, Wanted wanted, Consumer<String> notes) {
    this.rows = layout.rows();
    this.columns = layout.columns();
    this.wanted = wanted;
    this.notes = notes;
    picked = wanted.siteColumn().isPresent() || wanted.rateColumn().isPresent();
  }

  static void explain(TableLayout layout, Wanted wanted, Consumer<String> notes) {
    new OtherColumns(layout, wanted, notes).explain();
  }

  private void explain() {
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < columns.names().size(); column++) {
      String name = columns.names().get(column);
      if (column == columns.site() || column == columns.rate()) {
        explainMeaning(column, name);
        continue;
      }
      requireOccupied(column, name);
      requireNotReplaced(column, name);
      if (!picked) {
        requireOneSnapshot(column, name);
        if (CellNumbers.isNumber(rows.get(0).get(column))
            && !ColumnNames.numbersRows(name)
            && !isId(name)) {
          unused.add(Words.quoted(name));
        }
      }
    }
    if (!unused.isEmpty()) {
      notes.accept(
          "has numbers that are not used, under "
              + String.join(", ", unused.subList(0, Math.min(unused.size(), Header.MOST_LISTED))));
    }
  }

  private static boolean isId(String name) {
    return ColumnNames.ofId(name) != ColumnNames.Certainty.NONE;
  }

  private Stream<String> cells(int column) {
    return rows.stream().map(row -> row.get(column));
  }

  /**
   * A symbol such as p or v has several meanings, so what stands beside or below it must not hint
   * at another.
   */
  private void explainMeaning(int column, String name) {
    boolean rate = column == columns.rate();
    if ((rate ? wanted.rateColumn() : wanted.siteColumn()).isPresent()) {
      return;
    }
    String option = rate ? "--rate-column" : "--site-column";
    boolean speeds = rate && ColumnNames.namesSpeed(name);
    boolean whole =
        speeds
            && !columns.percent()
            && cells(column).allMatch(cell -> cell.matches("\\d++([.,]0*+)?"));
    if (speeds
        && (ColumnNames.hasUnitOfSpeed(name)
            || (whole
                && (name.length() > 2 || cells(column).anyMatch(cell -> cell.matches(EMPTY)))))) {
      throw new TableException(
          rows.get(0).line(),
          "has a "
              + Words.quoted(name)
              + " that may be the speed at that moment, and no rate; give --rates and --site-column, or if it is the rate, "
              + option);
    }
    boolean remark = ColumnNames.hasUnknownRemark(name);
    if (remark
        && (rate ? ColumnNames.ofRate(name) : ColumnNames.ofSite(name))
            == ColumnNames.Certainty.SYMBOL) {
      throw new TableException(
          rows.get(0).line(),
          "has a "
              + Words.quoted(name)
              + " that may be something else than the "
              + (rate ? "rate" : "site")
              + "; if it is that, name it with "
              + option);
    }
    if (remark
        || whole
        || (speeds && name.length() > 2)
        || (!rate && ColumnNames.hasUnitOfLength(name))) {
      notes.accept(
          "has "
              + Words.quoted(name)
              + ", which is read as the "
              + (rate ? "rate at which a free particle hops" : "site at the start"));
    }
  }

  /**
   * Returns whether every site of a range is listed, and a column says yes for some and no for
   * others.
   */
  static boolean marksEmptySites(List<Cells> rows, int sites, int column) {
    return listsEverySite(rows, sites)
        && rows.stream().anyMatch(row -> row.get(column).matches(EMPTY))
        && rows.stream().anyMatch(row -> row.get(column).matches(FULL))
        && rows.stream()
            .allMatch(row -> row.get(column).matches(EMPTY) || row.get(column).matches(FULL));
  }

  private static boolean listsEverySite(List<Cells> rows, int sites) {
    DoubleSummaryStatistics range =
        rows.stream()
            .map(row -> row.get(sites))
            .filter(cell -> cell.matches("-?\\d++(\\.\\d*+)?([eE]\\+\\d++)?"))
            .mapToDouble(Double::parseDouble)
            .summaryStatistics();
    return rows.size() > 1
        && range.getCount() == rows.size()
        && range.getMax() - range.getMin() == rows.size() - 1;
  }

  /**
   * Where rates are read too, an empty site would have none, so only its name speaks against a
   * column.
   */
  private void requireOccupied(int column, String name) {
    boolean counts =
        cells(column).distinct().count() == rows.size()
            && cells(column).allMatch(cell -> cell.matches("\\d++"))
            && (ColumnNames.numbersRows(name) || isId(name));
    boolean suspect =
        !picked && !counts && (!wanted.rates() || ColumnNames.mayNameOccupation(name));
    String empty =
        ColumnNames.namesOccupation(name)
                || (suspect && marksEmptySites(rows, columns.site(), column))
            ? EMPTY
            : suspect
                    && (isId(name) || ColumnNames.mayNameOccupation(name))
                    && listsEverySite(rows, columns.site())
                ? EMPTY + "|[.-]?|(?i)na|nan|none|null"
                : "(?!)";
    for (Cells row : rows) {
      if (row.get(column).matches(empty)) {
        throw new TableException(
            row.line(),
            "is an empty site, by its "
                + Words.quoted(name)
                + "; list the particles only, or give --start pattern:01101");
      }
    }
  }

  private void requireNotReplaced(int column, String name) {
    boolean unusedSites = !wanted.sites() && ColumnNames.namesSite(name);
    if ((unusedSites && wanted.rateColumn().isEmpty())
        || (!wanted.rates() && ColumnNames.namesRate(name) && wanted.siteColumn().isEmpty())) {
      throw new TableException(
          rows.get(0).line(),
          "also has "
              + Words.quoted(name)
              + ", which "
              + (unusedSites ? "--start" : "--rates")
              + " would replace; leave that option out, or name the one column to read with "
              + (unusedSites ? "--rate-column" : "--site-column"));
    }
    if (unusedSites || (!wanted.sites() && ColumnNames.numbersRows(name))) {
      RowChecks.requireOrdered(
          rows, column, name.isEmpty() ? "the first column" : Words.quoted(name));
    }
  }

  /** Times that differ are those of single particles only if each row has an id of its own. */
  private void requireOneSnapshot(int column, String name) {
    String remedy =
        "; or if these are all particles of one start, name "
            + (wanted.sites()
                ? "their sites with --site-column"
                : "their rates with --rate-column");
    boolean time = ColumnNames.ofTime(name) != ColumnNames.Certainty.NONE;
    boolean eachHasId =
        IntStream.range(0, columns.names().size())
            .anyMatch(
                k -> isId(columns.names().get(k)) && cells(k).distinct().count() == rows.size());
    if ((time && !eachHasId)
        || ColumnNames.ofRun(name) != ColumnNames.Certainty.NONE
        || name.equalsIgnoreCase("lane")) {
      for (Cells row : rows) {
        if (!row.get(column).equals(rows.get(0).get(column))) {
          throw severalSnapshots(row, "another " + Words.quoted(name), remedy);
        }
      }
    }
    Set<String> seen = new HashSet<>();
    for (Cells row : isId(name) ? rows : List.<Cells>of()) {
      if (CellNumbers.isNumber(row.get(column)) && !seen.add(row.get(column))) {
        throw severalSnapshots(
            row, "the same " + Words.quoted(name) + " as an earlier line", remedy);
      }
    }
  }

  static TableException severalSnapshots(Cells row, String evidence, String furtherRemedy) {
    return new TableException(
        row.line(),
        "has "
            + evidence
            + ", so the file holds several snapshots; keep the rows of one, or estimate rates with tasep fit --data"
            + furtherRemedy);
  }
}
