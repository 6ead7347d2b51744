package org.tasep.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;

/** The start sites and rates of a table, in the order of the sites. */
public record ParticleTable(List<Long> sites, List<BigFraction> rates) {
  private static final Cells NO_HEADER = new Cells(0, true, List.of(), false);

  /**
   * Reads a table. Nothing that could be a particle is skipped in silence.
   *
   * @param probabilities whether rates are at most 1, which helps to tell unnamed columns apart
   */
  public static ParticleTable parse(String name, String text, boolean probabilities) {
    try {
      return parse(upright(Cells.of(text)), probabilities);
    } catch (TableException problem) {
      throw Option.PARTICLES.invalid(FileNames.quoted(name) + " " + problem.getMessage());
    }
  }

  private static ParticleTable parse(List<Cells> rows, boolean probabilities) {
    int first =
        IntStream.range(0, rows.size())
            .filter(k -> rows.get(k).isData() && !isNumberedHeader(rows, k))
            .findFirst()
            .orElseThrow(
                () ->
                    new TableException(
                        "has no line with a site and a rate; write one particle on each line, like 3,0.25"));
    // The header is the last line above the numbers that names both, or the first among them.
    List<Integer> candidates =
        new ArrayList<>(IntStream.range(0, first).mapToObj(k -> first - 1 - k).toList());
    IntStream.range(first + 1, Math.min(rows.size(), first + 20))
        .filter(k -> !rows.get(k).comment() && !rows.get(k).isData())
        .forEach(candidates::add);
    for (int header : candidates) {
      Optional<Cells> data = rows.stream().skip(header + 1L).filter(Cells::isData).findFirst();
      Optional<Columns> columns = data.flatMap(row -> Columns.named(rows.get(header), row));
      if (columns.isPresent()) {
        rows.subList(0, header).stream()
            .filter(Cells::isData)
            .forEach(row -> requireNoParticle(row, columns.get(), data.get()));
        return read(rows.subList(header + 1, rows.size()), columns.get(), rows.get(header));
      }
    }
    Cells above = first > 0 ? rows.get(first - 1) : NO_HEADER;
    List<Cells> body = rows.subList(first, rows.size());
    Columns columns =
        Columns.inferred(body.stream().filter(Cells::isData).toList(), above, probabilities);
    for (int k = 0; k < first; k++) {
      if (!rows.get(k).comment()
          && !isNumberedHeader(rows, k)
          && looksDamaged(rows.get(k), columns)) {
        read(List.of(rows.get(k), rows.get(first)), columns, NO_HEADER);
      }
    }
    return read(body, columns, above);
  }

  private static ParticleTable read(List<Cells> body, Columns columns, Cells header) {
    List<Cells> rows =
        new ArrayList<>(
            body.stream()
                .filter(row -> !row.comment() && !row.cells().equals(header.cells()))
                .toList());
    // Words below the table, such as its source, are no particle.
    while (rows.size() > 1 && isRemark(rows.get(rows.size() - 1), columns)) {
      rows.remove(rows.size() - 1);
    }
    CellNumbers numbers =
        new CellNumbers(
            rows.stream()
                .flatMap(row -> Stream.of(row.get(columns.site()), row.get(columns.rate()))));
    boolean named =
        Columns.namesSite(header.get(columns.site()))
            && Columns.namesRate(header.get(columns.rate()));
    int narrowest = rows.stream().filter(Cells::isData).mapToInt(Cells::width).min().orElse(0);
    int width =
        named && header.cutAtCommas() ? header.width() : Math.max(header.width(), narrowest);
    TreeMap<Long, Cells> bySite = new TreeMap<>();
    for (Cells row : rows) {
      BigFraction site = numbers.read(row, columns.site(), "site", false);
      if (!Columns.isWhole(site)
          || site.getNumerator().bitLength() > 62
          || row.get(columns.site()).endsWith("%")) {
        throw new TableException(
            row.line(),
            "has " + Words.quoted(row.get(columns.site())) + " for its site; give a whole number");
      }
      if (row.width() > width && CellNumbers.isNumber(row.get(width))) {
        throw new TableException(
            row.line(),
            "has more numbers than there are columns; if it has decimal commas, separate the columns with semicolons");
      }
      Cells twin = bySite.put(site.longValue(), row);
      if (twin != null) {
        throw new TableException(
            row.line(),
            "repeats site "
                + site.longValue()
                + " of line "
                + twin.line()
                + "; give each particle its own site");
      }
    }
    List<BigFraction> rates =
        bySite.values().stream()
            .map(row -> numbers.read(row, columns.rate(), "rate", columns.percent()))
            .toList();
    return new ParticleTable(List.copyOf(bySite.keySet()), rates);
  }

  private static boolean isRemark(Cells row, Columns columns) {
    return !row.isData()
        && !looksDamaged(row, columns)
        && !CellNumbers.isNumber(row.get(columns.site()));
  }

  private static void requireNoParticle(Cells row, Columns columns, Cells data) {
    if (row.width() == data.width()
        && CellNumbers.isNumber(row.get(columns.site()))
        && row.get(columns.rate()).matches("0?[.,]\\d++")) {
      throw new TableException(
          row.line(),
          "looks like a particle, but stands above the header; move it down, or start it with #");
    }
  }

  /**
   * Returns whether a line that is not two numbers is more like a mistyped particle than a title.
   */
  private static boolean looksDamaged(Cells row, Columns columns) {
    String site = row.get(columns.site());
    String rate = row.get(columns.rate());
    boolean word = rate.matches("(?i)(?!null|none|inf)\\p{L}{4,}.*");
    return (CellNumbers.isNumber(site) && !word)
        || (CellNumbers.isNumber(rate) && !rate.matches("\\d++") && !site.matches("\\p{L}{3,}.*"))
        || site.matches("[+-]?\\d++[\\s,;]++\\d[\\d.,/%eE+-]*+");
  }

  /** Pandas names the columns of a bare array 0 and 1, and then writes every site as 3.0. */
  private static boolean isNumberedHeader(List<Cells> rows, int index) {
    List<String> cells = rows.get(index).cells();
    return index == 0
        && rows.size() > 1
        && ((cells.equals(List.of("", "0", "1")) && !rows.get(1).get(0).isEmpty())
            || (cells.equals(List.of("0", "1"))
                && rows.stream()
                    .skip(1)
                    .allMatch(
                        row ->
                            row.width() == 3
                                || (row.get(0).contains(".") && row.get(1).contains(".")))));
  }

  /** Turns a table with one row of sites and one of rates on its side. */
  private static List<Cells> upright(List<Cells> rows) {
    List<Cells> data = rows.stream().filter(Cells::isData).toList();
    if (data.size() != 2 || data.get(0).width() != data.get(1).width()) {
      return rows;
    }
    String a = data.get(0).get(0);
    String b = data.get(1).get(0);
    boolean named =
        (Columns.namesSite(a) && Columns.namesRate(b))
            || (Columns.namesRate(a) && Columns.namesSite(b));
    boolean bare =
        data.get(0).width() >= 3
            && rows.stream()
                .allMatch(
                    row ->
                        row.isData()
                            || (row.comment() && Columns.named(row, data.get(0)).isEmpty()))
            && data.stream()
                    .filter(
                        row ->
                            row.cells().stream()
                                .allMatch(
                                    cell ->
                                        cell.matches("-?\\d++(\\.0*+)?|-?\\d\\.\\d++e\\+\\d++")))
                    .count()
                == 1
            && data.stream().anyMatch(row -> !row.get(0).matches("-?\\d++(\\.0*+)?|.*e\\+\\d++"));
    if (!named && !bare) {
      return rows;
    }
    return IntStream.range(0, data.get(0).width())
        .mapToObj(
            k ->
                new Cells(
                    data.get(0).line(),
                    false,
                    List.of(data.get(0).get(k), data.get(1).get(k)),
                    false))
        .toList();
  }
}
