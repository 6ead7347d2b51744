package org.tasep.cli.input;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.Words;

/**
 * Finds the columns of a table without a header: sites are distinct and whole, and rates in range.
 */
final class UnnamedColumns {
  private static final String REMEDY =
      "; add a header line with site and rate, or give --site-column and --rate-column by number";

  private final List<Cells> data;
  private final Wanted wanted;
  private final CellNumbers numbers;

  private UnnamedColumns(List<Cells> data, Wanted wanted) {
    this.data = data;
    this.wanted = wanted;
    this.numbers = new CellNumbers(data.stream().flatMap(row -> row.cells().stream()));
  }

  /** Finds the columns, where the first may be known to be an index. */
  static Columns of(List<Cells> data, Wanted wanted, boolean indexed) {
    return new UnnamedColumns(data, wanted).find(indexed);
  }

  /** Returns the index of a column that the user gave by its number, counted from 1. */
  static OptionalInt numbered(Optional<String> given) {
    String text = given.orElse("").strip();
    return text.matches("[1-9]\\d{0,5}")
        ? OptionalInt.of(Integer.parseInt(text) - 1)
        : OptionalInt.empty();
  }

  private Columns find(boolean indexed) {
    Cells first = data.get(0);
    int site = chosen(wanted.siteColumn());
    int rate = chosen(wanted.rateColumn());
    List<Integer> free =
        IntStream.range(indexed ? 1 : 0, first.width())
            .filter(k -> k != site && k != rate && CellNumbers.isNumber(first.get(k)))
            .boxed()
            .toList();
    boolean needsSite = wanted.sites() && site == Columns.ABSENT;
    boolean needsRate = wanted.rates() && rate == Columns.ABSENT;
    int needed = (needsSite ? 1 : 0) + (needsRate ? 1 : 0);
    // Beside sites alone, a column that counts the rows could as well be the sites.
    if (needsRate
        && free.size() == needed + 1
        && isRowCount(free.get(0))
        && (!needsSite || values(free.get(1)).allMatch(CellNumbers::isWhole))) {
      free = free.subList(1, free.size());
    }
    if (needed > 0 && free.size() != needed) {
      throw new TableException(
          first.line(),
          "has "
              + free.size()
              + (free.size() == 1 ? " number" : " numbers")
              + ", and no header says which is which"
              + REMEDY);
    }
    return needed == 2
        ? either(free.get(0), free.get(1))
        : new Columns(needsSite ? free.get(0) : site, needsRate ? free.get(0) : rate, List.of());
  }

  private int chosen(Optional<String> given) {
    if (given.isPresent() && numbered(given).isEmpty()) {
      throw new TableException(
          data.get(0).line(),
          "has no header above it with "
              + Words.quoted(given.get())
              + "; give the number of the column, from 1");
    }
    return numbered(given).orElse(Columns.ABSENT);
  }

  private Columns either(int left, int right) {
    boolean straight = fits(left, right);
    boolean swapped = fits(right, left);
    if (straight && swapped && !values(left).toList().equals(values(right).toList())) {
      throw new TableException(
          data.get(0).line(), "starts two columns that could each be the sites" + REMEDY);
    }
    if (!straight && !swapped) {
      // The likelier reading gives the error that names the bad line.
      straight =
          values(left).filter(CellNumbers::isWhole).count()
              >= values(right).filter(CellNumbers::isWhole).count();
    }
    return straight ? new Columns(left, right, List.of()) : new Columns(right, left, List.of());
  }

  private boolean fits(int site, int rate) {
    return values(site).allMatch(CellNumbers::isWhole)
        && values(site).distinct().count() == values(site).count()
        && values(rate)
            .allMatch(v -> v.signum() >= 0 && (!wanted.probabilities() || v.doubleValue() <= 1));
  }

  private boolean isRowCount(int column) {
    List<Long> counts =
        values(column)
            .filter(CellNumbers::isWhole)
            .map(BigFraction::longValue)
            .distinct()
            .sorted()
            .toList();
    return counts.size() == data.size()
        && counts.get(0) >= 0
        && counts.get(0) <= 1
        && counts.get(counts.size() - 1) - counts.get(0) == counts.size() - 1;
  }

  private Stream<BigFraction> values(int column) {
    return data.stream()
        .filter(row -> CellNumbers.isNumber(row.get(column)))
        .map(row -> numbers.read(row, column, "number", false));
  }
}
