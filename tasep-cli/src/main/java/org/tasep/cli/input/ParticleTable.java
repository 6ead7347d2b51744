package org.tasep.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;

/**
 * The start sites and the rates of a table, in the order of the sites. What was not wanted is
 * empty.
 *
 * @param lines the line of each particle
 * @param notes what has been assumed, each as it goes on from the name of the file
 */
public record ParticleTable(
    List<Long> sites, List<BigFraction> rates, int[] lines, List<String> notes) {
  /**
   * Reads a table. Every line and column is accounted for: it is read, or is known to be harmless,
   * or gets a note. Where two readings would give two models, the table is refused.
   */
  public static ParticleTable parse(String name, String text, Wanted wanted) {
    try {
      return read(TableLayout.of(text, wanted), text, wanted);
    } catch (TableException problem) {
      throw Option.PARTICLES.invalid(FileNames.quoted(name) + " " + problem.getMessage());
    }
  }

  /** Returns whether the particles stood in another order than that of their sites. */
  public boolean wasReordered() {
    return IntStream.range(1, lines.length).anyMatch(k -> lines[k] < lines[k - 1]);
  }

  private static ParticleTable read(TableLayout layout, String text, Wanted wanted) {
    Columns columns = layout.columns();
    if (columns.site() == columns.rate()) {
      throw new TableException("would give the sites and the rates from one column; name two");
    }
    CellNumbers numbers =
        new CellNumbers(
            layout.rows().stream()
                .flatMap(row -> Stream.of(row.get(columns.site()), row.get(columns.rate()))));
    List<String> notes = new ArrayList<>();
    RowChecks.explain(layout, wanted, numbers, notes::add);
    OtherLines.explain(layout, text, notes::add);
    TreeMap<Long, Cells> bySite = new TreeMap<>();
    for (Cells row : layout.rows()) {
      long site = wanted.sites() ? site(row, columns.site(), numbers) : bySite.size();
      if (row.width() > layout.width() && CellNumbers.isNumber(row.get(layout.width()))) {
        throw new TableException(
            row.line(),
            "has more numbers than there are columns; if it has decimal commas, separate the columns with semicolons");
      }
      Cells twin = bySite.put(site, row);
      if (twin != null) {
        throw new TableException(
            row.line(),
            "repeats site "
                + site
                + " of line "
                + twin.line()
                + "; give each particle its own site");
      }
    }
    return new ParticleTable(
        wanted.sites() ? List.copyOf(bySite.keySet()) : List.of(),
        wanted.rates()
            ? bySite.values().stream()
                .map(row -> numbers.read(row, columns.rate(), "rate", columns.percent()))
                .toList()
            : List.of(),
        bySite.values().stream().mapToInt(Cells::line).toArray(),
        notes);
  }

  private static long site(Cells row, int column, CellNumbers numbers) {
    BigFraction site = numbers.read(row, column, "site", false);
    if (!CellNumbers.isWhole(site)
        || site.getNumerator().bitLength() > 62
        || row.get(column).endsWith("%")) {
      throw new TableException(
          row.line(),
          "has " + Words.quoted(row.get(column)) + " for its site; give a whole number");
    }
    return site.longValue();
  }
}
