package org.tasep.cli.input;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.input.SnapshotRows.Group;
import org.tasep.cli.options.Words;

/** Reads the sites of each snapshot from a long table, a wide one, or rows of 0s and 1s. */
final class SnapshotTable {
  /** The sites at one time, and the line of each. */
  record Snapshot(BigFraction time, long[] sites, IntFunction<String> place) {}

  /** How a table lists the sites of one snapshot. */
  enum Shape {
    /** A row for each particle. */
    LONG,
    /** A column for each particle. */
    WIDE,
    /** One cell of 0s and 1s. */
    PATTERN,
    /** A column of 0 or 1 for each site. */
    OCCUPATION
  }

  final Shape shape;
  final List<List<Snapshot>> runs = new ArrayList<>();

  /** Those of the particles, in the order of the sites of a snapshot; or none. */
  final List<String> ids;

  final int skipped;

  /** The columns of a wide table that hold no number at all. */
  final List<String> ignored;

  private final SnapshotLayout layout;
  private final DataFile.Units units;
  private final CellNumbers numbers;
  private final List<Integer> columns;
  private final Map<String, Integer> indexes = new HashMap<>();

  SnapshotTable(SnapshotLayout layout, DataFile.Units units) {
    this.layout = layout;
    this.units = units;
    List<Cells> rows = layout.rows();
    Integer site = layout.roles().get(Role.SITE);
    columns =
        site != null
            ? List.of(site)
            : layout.others().stream().filter(k -> holdsSites(layout, k)).toList();
    ignored =
        layout.others().stream()
            .filter(k -> site == null && !columns.contains(k))
            .map(layout::name)
            .filter(name -> !name.isEmpty())
            .toList();
    if (columns.isEmpty()) {
      throw new TableException(
          rows.get(0).line(),
          "has no sites; give a column for each particle, or columns named particle and site");
    }
    shape = shape();
    int time = layout.roles().getOrDefault(Role.TIME, -1);
    numbers =
        new CellNumbers(
            rows.stream()
                .flatMap(
                    row ->
                        Stream.concat(Stream.of(row.get(time)), columns.stream().map(row::get))));
    SnapshotRows sorted = new SnapshotRows(layout, numbers, units);
    skipped = sorted.skipped;
    ids = ids(sorted.runs.get(0).get(0));
    ids.forEach(id -> indexes.put(id, indexes.size()));
    rows.forEach(this::requireNoMoreNumbers);
    for (List<Group> run : sorted.runs) {
      runs.add(
          run.stream().map(group -> shape == Shape.LONG ? ofRows(group) : ofRow(group)).toList());
    }
  }

  /** A column of words is a remark. A named one that is empty may be a particle never seen. */
  private static boolean holdsSites(SnapshotLayout layout, int column) {
    List<Cells> rows = layout.rows();
    return rows.get(0).cells().stream().filter(SnapshotTable::isTruth).count() > 2
        ? isTruth(rows.get(0).get(column))
        : rows.stream()
                .map(row -> row.get(column))
                .anyMatch(cell -> CellNumbers.isNumber(cell) || SnapshotLayout.isPattern(cell))
            || (!layout.name(column).matches("(?i)|notes?|remarks?|comments?")
                && rows.stream()
                    .allMatch(row -> row.get(column).matches("(?i)|nan|n/?a|null|none|-")));
  }

  private Shape shape() {
    Cells first = layout.rows().get(0);
    String cell = first.get(columns.get(0));
    if (layout.roles().containsKey(Role.ID)) {
      return Shape.LONG;
    }
    if (columns.size() == 1) {
      boolean pattern =
          cell.length() > 3 || cell.length() == units.length() || cell.startsWith("0");
      return pattern && SnapshotLayout.isPattern(cell)
          ? Shape.PATTERN
          : units.interval().isEmpty()
                  && (layout.roles().containsKey(Role.SITE)
                      || ColumnNames.namesSite(layout.name(columns.get(0))))
              ? Shape.LONG
              : Shape.WIDE;
    }
    return (columns.size() > 2 || columns.size() == units.length())
            && columns.stream().allMatch(k -> isBit(first.get(k)))
        ? Shape.OCCUPATION
        : Shape.WIDE;
  }

  static boolean isTruth(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  static boolean isBit(String cell) {
    return isTruth(cell)
        || cell.equals("0")
        || cell.equals("1")
        || cell.matches("[01][.,]0*+(e\\+?0++)?");
  }

  /** Returns whether the table shows who is where. */
  boolean isNamed() {
    return shape == Shape.WIDE || layout.roles().containsKey(Role.ID);
  }

  private List<String> ids(Group first) {
    if (layout.roles().containsKey(Role.ID)) {
      return first.rows().stream().map(this::id).distinct().toList();
    }
    List<String> names = columns.stream().map(layout::name).toList();
    if (shape != Shape.WIDE || layout.names().isEmpty()) {
      return List.of();
    }
    if (names.contains("") || names.stream().distinct().count() < names.size()) {
      throw new TableException(
          first.rows().get(0).line(),
          "has sites in a column with no name of its own; give each particle's column one");
    }
    return names;
  }

  private String id(Cells row) {
    String id = layout.cell(row, Role.ID);
    if (id.isEmpty()) {
      throw new TableException(
          row.line(), "has no particle; fill it in, or start the line with # to skip it");
    }
    return id;
  }

  private void requireNoMoreNumbers(Cells row) {
    int width = layout.names().isEmpty() ? layout.rows().get(0).width() : layout.names().size();
    if (row.width() > width && CellNumbers.isNumber(row.get(width))) {
      throw new TableException(
          row.line(),
          "has more numbers than there are columns; if it has decimal commas, separate the columns with semicolons");
    }
  }

  private long site(Cells row, int column) {
    BigFraction position = numbers.read(row, column, "site", false);
    if (units.cell().isEmpty() && !CellNumbers.isWhole(position)) {
      throw new TableException(
          row.line(),
          "has the position "
              + Words.quoted(row.get(column))
              + ", which is no whole site; give the length of a site with --cell");
    }
    BigInteger site = SnapshotRows.floor(units.cell().map(position::divide).orElse(position));
    if (site.bitLength() >= Long.SIZE) {
      throw new TableException(
          row.line(),
          "has the position "
              + Words.quoted(row.get(column))
              + ", which is too far; count from nearer");
    }
    return site.longValue();
  }

  private Snapshot ofRows(Group group) {
    long[] sites = new long[ids.isEmpty() ? group.rows().size() : ids.size()];
    int[] lines = new int[sites.length];
    for (int k = 0; k < group.rows().size(); k++) {
      Cells row = group.rows().get(k);
      Integer index = ids.isEmpty() ? Integer.valueOf(k) : indexes.get(id(row));
      if (index == null) {
        throw new TableException(
            row.line(),
            "has the particle "
                + Words.quoted(id(row))
                + ", which the first snapshot lacks; keep only particles and times at which all are seen");
      }
      if (lines[index] > 0) {
        throw SnapshotRows.repeated(row.line(), lines[index], id(row), true);
      }
      sites[index] = site(row, columns.get(0));
      lines[index] = row.line();
    }
    for (int index = 0; index < lines.length; index++) {
      if (lines[index] == 0) {
        throw new TableException(
            group.rows().get(0).line(),
            "has a snapshot that lacks the particle "
                + Words.quoted(ids.get(index))
                + "; add its row, remove that snapshot, or pass over it with --every");
      }
    }
    return new Snapshot(group.time(), sites, index -> "line " + lines[index]);
  }

  private Snapshot ofRow(Group group) {
    Cells row = group.rows().get(0);
    if (group.rows().size() > 1) {
      throw SnapshotRows.repeated(group.rows().get(1).line(), row.line(), "", false);
    }
    int line = row.line();
    long[] sites =
        shape == Shape.WIDE
            ? columns.stream().mapToLong(column -> site(row, column)).toArray()
            : occupied(row);
    return new Snapshot(group.time(), sites, index -> "line " + line);
  }

  private long[] occupied(Cells row) {
    List<String> bits =
        shape == Shape.PATTERN
            ? List.of(row.get(columns.get(0)).split("(?<=.)(?=.)", -1))
            : columns.stream().map(row::get).toList();
    for (String bit : bits) {
      if (!isBit(bit)) {
        throw new TableException(
            row.line(),
            "has " + Words.quoted(bit) + " for a site; write 1 if it is occupied, and else 0");
      }
    }
    long length =
        units.length() > 0
            ? units.length()
            : shape == Shape.PATTERN
                ? layout.rows().get(0).get(columns.get(0)).length()
                : bits.size();
    if (bits.size() != length) {
      throw new TableException(
          row.line(),
          "has "
              + bits.size()
              + " sites, and not "
              + length
              + "; check --ring, or restore leading zeros that a spreadsheet has dropped");
    }
    if (units.cell().isPresent()) {
      throw new TableException(
          row.line(), "has a 0 or 1 for each site, and no lengths; leave out --cell");
    }
    return IntStream.range(0, bits.size())
        .filter(k -> "1tT".indexOf(bits.get(k).charAt(0)) >= 0)
        .asLongStream()
        .toArray();
  }
}
