package org.tasep.cli.input;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.Words;

/**
 * Which columns hold the sites and the rates.
 *
 * @param percent whether the header says that rates are in percent
 */
record Columns(int site, int rate, boolean percent) {
  /** Names in falling order of how surely they mean the column. */
  private static final List<Set<String>> SITE_NAMES =
      List.of(
          Set.of("site", "sites", "position", "positions", "pos", "location", "cell", "coordinate"),
          Set.of("x", "x0", "xi", "start"));

  private static final List<Set<String>> RATE_NAMES =
      List.of(
          Set.of("rate", "rates", "probability", "probabilities", "prob"),
          Set.of("v", "vi", "speed", "speeds", "velocity", "velocities"),
          Set.of("p", "pi"));

  private static final int LONGEST_NAME_WORDS = 3;

  static boolean namesSite(String cell) {
    return rank(cell, SITE_NAMES) >= 0 && rank(cell, RATE_NAMES) != 0;
  }

  static boolean namesRate(String cell) {
    return rank(cell, RATE_NAMES) >= 0 && !namesSite(cell);
  }

  /** Returns the best tier that has a word of this name, units aside, or −1. */
  private static int rank(String cell, List<Set<String>> tiers) {
    String bare =
        cell.length() > 100
            ? ""
            : cell.replaceAll("[(\\[][^)\\]]*+[)\\]]", " ")
                .replaceAll("(?<=[a-z])(?=[A-Z][a-z])", " ");
    List<String> words =
        List.of(
            bare.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]++", " ").strip().split(" ", -1));
    for (int tier = 0; tier < tiers.size() && words.size() <= LONGEST_NAME_WORDS; tier++) {
      if (words.stream().anyMatch(tiers.get(tier)::contains)) {
        return tier;
      }
    }
    return -1;
  }

  /** Reads the columns off a header, if it names both and fits the width of the data. */
  static Optional<Columns> named(Cells header, Cells data) {
    List<String> names = new ArrayList<>(header.cells().subList(0, header.width()));
    if (names.size() == 1) {
      names = new ArrayList<>(List.of(names.get(0).split("[\\s,;]++", -1)));
    }
    // A unit that stands apart belongs to the name before it.
    for (int k = names.size() - 1; k > 0 && names.size() > data.cells().size(); k--) {
      if (names.get(k).matches("[(\\[].*[)\\]]")) {
        names.set(k - 1, names.get(k - 1) + names.remove(k));
      }
    }
    if (names.size() > data.cells().size()
        && (header.comment() || names.size() > data.cells().size() + 1 || !isLabelLast(names))) {
      return Optional.empty();
    }
    int site = best(header, names, Columns::namesSite, SITE_NAMES);
    int rate = best(header, names, Columns::namesRate, RATE_NAMES);
    if (site < 0 || rate < 0) {
      return Optional.empty();
    }
    // R and pandas write row names in a first column that has no name. After commas, one cell too
    // many is more likely a decimal comma.
    int shift =
        !data.cutAtCommas()
                && data.width() == names.size() + 1
                && CellNumbers.isNumber(data.get(names.size()))
                && data.get(0).matches("\\d++")
            ? 1
            : 0;
    return Optional.of(new Columns(site + shift, rate + shift, isPercent(names.get(rate))));
  }

  private static boolean isLabelLast(List<String> names) {
    String last = names.get(names.size() - 1);
    return !namesSite(last) && !namesRate(last);
  }

  static boolean isPercent(String name) {
    return name.contains("%") || name.toLowerCase(Locale.ROOT).matches(".*(percent|pct).*");
  }

  private static int best(
      Cells header, List<String> names, Predicate<String> matches, List<Set<String>> tiers) {
    List<Integer> found =
        IntStream.range(0, names.size())
            .filter(k -> matches.test(names.get(k)))
            .boxed()
            .sorted(Comparator.comparingInt(k -> rank(names.get(k), tiers)))
            .toList();
    if (found.size() > 1
        && rank(names.get(found.get(0)), tiers) == rank(names.get(found.get(1)), tiers)) {
      throw new TableException(
          header.line(),
          "has both "
              + Words.quoted(names.get(found.get(0)))
              + " and "
              + Words.quoted(names.get(found.get(1)))
              + "; rename the one that is not to be used");
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /**
   * Finds the columns from the numbers alone: sites are distinct and whole, and rates are in range.
   *
   * @param header the line above the numbers, which may name one of the two
   */
  static Columns inferred(List<Cells> data, Cells header, boolean probabilities) {
    Cells first = data.get(0);
    List<Integer> numeric =
        IntStream.range(0, first.width())
            .filter(k -> CellNumbers.isNumber(first.get(k)))
            .boxed()
            .toList();
    if (numeric.size() == 3
        && isRowCount(data, numeric.get(0))
        && values(data, numeric.get(1)).allMatch(Columns::isWhole)) {
      numeric = numeric.subList(1, 3);
    }
    String remedy = "; add a header line that names the columns site and rate";
    if (numeric.size() != 2) {
      throw new TableException(
          first.line(),
          "has " + numeric.size() + " numbers, and no header says which is which" + remedy);
    }
    boolean aligned = header.width() == first.width();
    List<Columns> fitting = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      int site = numeric.get(k);
      int rate = numeric.get(1 - k);
      Columns columns = new Columns(site, rate, aligned && isPercent(header.get(rate)));
      if (aligned && (namesSite(header.get(site)) || namesRate(header.get(rate)))) {
        return columns;
      }
      boolean sites =
          values(data, site).allMatch(Columns::isWhole)
              && values(data, site).distinct().count() == values(data, site).count();
      if (sites
          && values(data, rate)
              .allMatch(
                  v ->
                      v.signum() >= 0
                          && (!probabilities || columns.percent || v.doubleValue() <= 1))) {
        fitting.add(columns);
      }
    }
    if (fitting.size() == 2
        && !values(data, numeric.get(0)).toList().equals(values(data, numeric.get(1)).toList())) {
      throw new TableException(
          first.line(), "starts two columns that could each be the sites" + remedy);
    }
    // If neither fits, the likelier reading gives the error that names the bad line.
    boolean swapped =
        values(data, numeric.get(1)).filter(Columns::isWhole).count()
            > values(data, numeric.get(0)).filter(Columns::isWhole).count();
    return fitting.isEmpty()
        ? new Columns(numeric.get(swapped ? 1 : 0), numeric.get(swapped ? 0 : 1), false)
        : fitting.get(0);
  }

  private static boolean isRowCount(List<Cells> data, int column) {
    List<Long> counts =
        values(data, column)
            .filter(Columns::isWhole)
            .map(BigFraction::longValue)
            .distinct()
            .sorted()
            .toList();
    return counts.size() == data.size()
        && counts.get(0) >= 0
        && counts.get(0) <= 1
        && counts.get(counts.size() - 1) - counts.get(0) == counts.size() - 1;
  }

  private static Stream<BigFraction> values(List<Cells> data, int column) {
    CellNumbers numbers = new CellNumbers(data.stream().flatMap(row -> row.cells().stream()));
    return data.stream()
        .filter(row -> CellNumbers.isNumber(row.get(column)))
        .map(row -> numbers.read(row, column, "number", false));
  }

  static boolean isWhole(BigFraction value) {
    return value.getDenominator().abs().equals(BigInteger.ONE);
  }
}
