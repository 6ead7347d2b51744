package org.tasep.cli.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tasep.cli.options.Words;

/**
 * A line that may name the columns of the data below it.
 *
 * @param names one for each column of the data, with an empty one over R's row names
 */
record Header(Cells row, List<String> names, List<Cells> data) {
  /** Longer cells are a title's, unless they have a familiar word. */
  private static final int LONGEST_NAME_WORDS = 3;

  static final int MOST_LISTED = 8;

  static Header of(Cells row, List<Cells> data) {
    List<String> names = new ArrayList<>(row.cells().subList(0, row.width()));
    int width = data.get(0).cells().size();
    if (row.comment()) {
      // A comment may introduce its names, number them, or separate them otherwise than the data.
      String text =
          String.join(String.valueOf(row.delimiter()), names)
              .replaceFirst("(?i)^\\s*+(columns?|cols|fields|format|header)\\s*+[:=]?\\s++", "")
              .replaceAll("(?<![^\\s,;])\\(?\\d{1,2}[:.)] ?(?=\\p{L})", "");
      names =
          new ArrayList<>(
              List.of(
                  text.strip()
                      .split(
                          text.matches("(?s).*[,;\\t|].*")
                              ? "\\s*+[,;\\t|]\\s*+"
                              : row.delimiter() == Cells.SPACES ? "\\s++" : "\\n",
                          -1)));
    }
    if (names.size() == 1 && width > 1) {
      names = new ArrayList<>(List.of(names.get(0).split("[\\s,;]++", -1)));
    }
    // A unit that stands apart belongs to the name before it.
    for (int k = names.size() - 1; k > 0 && names.size() > width; k--) {
      if (names.get(k).matches("[(\\[].*[)\\]]")) {
        names.set(k - 1, names.get(k - 1) + names.remove(k));
      }
    }
    if (hasRowNames(names, data)) {
      names.add(0, "");
    }
    return new Header(row, names, data);
  }

  /**
   * R and pandas write row names in a first column that has no name. One cell too many may also be
   * a remark at the end, or after commas a decimal comma.
   */
  private static boolean hasRowNames(List<String> names, List<Cells> data) {
    int count = names.size();
    Cells first = data.get(0);
    if (count == 0 || first.width() != count + 1) {
      return false;
    }
    if (!CellNumbers.isNumber(first.get(0))) {
      return CellNumbers.isNumber(first.get(count)) || first.quotesFirst();
    }
    if (!first.get(0).matches("\\d++")) {
      return false;
    }
    if (!CellNumbers.isNumber(first.get(count))) {
      // A last column of text is named by the last name, unless that is the site or the rate.
      String last = names.get(count - 1);
      return !ColumnNames.namesSite(last)
          && !ColumnNames.namesRate(last)
          && CellNumbers.isNumber(first.get(count - 1));
    }
    return !first.cutAtCommas()
        || first.quotesFirst()
        || data.stream().anyMatch(row -> row.get(count).contains("."));
  }

  /** Returns the wanted columns, if this line names them and fits the width of the data. */
  Optional<Columns> columns(Wanted wanted) {
    int width = data.get(0).cells().size();
    String last = names.isEmpty() ? "" : names.get(names.size() - 1);
    if (names.size() > width
        && (row.comment()
            || names.size() > width + 1
            || ColumnNames.namesSite(last)
            || ColumnNames.namesRate(last))) {
      return Optional.empty();
    }
    List<Integer> sites =
        wanted.sites()
            ? candidates(wanted.siteColumn(), ColumnNames::ofSite)
            : List.of(Columns.ABSENT);
    List<Integer> rates =
        wanted.rates()
            ? candidates(wanted.rateColumn(), ColumnNames::ofRate)
            : List.of(Columns.ABSENT);
    // A title may have the one word that is wanted, so that alone does not make it the header.
    boolean title =
        !(wanted.sites() && wanted.rates())
            && names.size() < data.get(0).width()
            && !row.cutAtCommas();
    if (sites.isEmpty() || rates.isEmpty() || title) {
      return Optional.empty();
    }
    return Optional.of(new Columns(only(sites, "site"), only(rates, "rate"), names));
  }

  /** Returns the columns that the user's name or number picks, or else those named most surely. */
  private List<Integer> candidates(
      Optional<String> given, Function<String, ColumnNames.Certainty> certainty) {
    if (given.isPresent()) {
      String name = Normalizer.normalize(given.get(), Normalizer.Form.NFKC).strip();
      List<Integer> same = indices(name::equals);
      List<Integer> named = same.isEmpty() ? indices(name::equalsIgnoreCase) : same;
      return named.isEmpty() && isLikely()
          ? UnnamedColumns.numbered(given).stream().boxed().toList()
          : named;
    }
    ColumnNames.Certainty best =
        names.stream()
            .map(certainty)
            .max(Comparator.naturalOrder())
            .orElse(ColumnNames.Certainty.NONE);
    return best == ColumnNames.Certainty.NONE
        ? List.of()
        : indices(name -> certainty.apply(name) == best);
  }

  private List<Integer> indices(Predicate<String> matches) {
    return IntStream.range(0, names.size())
        .filter(k -> matches.test(names.get(k)))
        .boxed()
        .toList();
  }

  private int only(List<Integer> found, String what) {
    if (found.size() > 1) {
      throw new TableException(
          row.line(),
          "has both "
              + Words.quoted(names.get(found.get(0)))
              + " and "
              + Words.quoted(names.get(found.get(1)))
              + ", and either could be the "
              + what
              + "; choose one with --"
              + what
              + "-column");
    }
    return found.get(0);
  }

  /** Returns whether this is more like a header than a title, whatever it names. */
  boolean isLikely() {
    if (names.isEmpty() || names.stream().anyMatch(CellNumbers::isNumber)) {
      return false;
    }
    int width = data.get(0).width();
    boolean familiar = names.stream().anyMatch(ColumnNames::isFamiliar);
    boolean brief =
        names.stream().allMatch(name -> name.split("\\s++", -1).length <= LONGEST_NAME_WORDS);
    boolean separated = row.width() > 1 && row.delimiter() != Cells.SPACES;
    if (names.size() == width || separated) {
      if (row.comment()) {
        return names.size() == width
            && brief
            && (separated ? familiar : names.stream().allMatch(ColumnNames::isFamiliar));
      }
      boolean phrase =
          !separated
              && width > 1
              && (row.width() == 1
                  || String.join(" ", names).matches("\\p{Lu}\\p{Ll}++( \\p{Ll}++)++"));
      return familiar || (brief && !phrase);
    }
    boolean describesBoth =
        names.stream().anyMatch(ColumnNames::namesSite)
            && names.stream().anyMatch(ColumnNames::namesRate);
    return !row.comment()
        && familiar
        && !describesBoth
        && names.size() > 1
        && names.size() <= width + 2;
  }

  /** Returns the error for a header that lacks a wanted column. */
  TableException lacking(Wanted wanted) {
    boolean site = wanted.sites() && candidates(wanted.siteColumn(), ColumnNames::ofSite).isEmpty();
    boolean rate = wanted.rates() && candidates(wanted.rateColumn(), ColumnNames::ofRate).isEmpty();
    List<String> found = names.stream().filter(name -> !name.isEmpty()).map(Words::quoted).toList();
    String has =
        "has the column"
            + (found.size() == 1 ? " " : "s ")
            + String.join(", ", found.subList(0, Math.min(MOST_LISTED, found.size())))
            + (found.size() > MOST_LISTED ? ", ..." : "");
    if (!site && !rate) {
      return new TableException(
          row.line(), has + ", which do not match the cells below; give each column one name");
    }
    Optional<String> given =
        site && wanted.siteColumn().isPresent()
            ? wanted.siteColumn()
            : wanted.rateColumn().filter(name -> rate);
    if (given.isPresent()) {
      return new TableException(
          row.line(),
          has + ", but no " + Words.quoted(given.get()) + "; give one of them, or its number");
    }
    String remedy =
        site && rate
            ? "the site or the rate; name them with --site-column and --rate-column, or start a title with #"
            : (site
                    ? "the site; name it with --site-column"
                    : "the rate; name it with --rate-column")
                + (wanted.sites() && wanted.rates()
                    ? site ? ", or give --start" : ", or give --rates"
                    : "");
    return new TableException(row.line(), has + ", and no name says that it is " + remedy);
  }
}
