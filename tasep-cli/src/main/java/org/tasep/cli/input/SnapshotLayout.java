package org.tasep.cli.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tasep.cli.input.ColumnNames.Certainty;
import org.tasep.cli.options.Words;

/**
 * Where the header and the rows of a table of snapshots are, and what its columns hold.
 *
 * @param names those of the header, or none
 * @param others the columns that have no role, and so in a wide table hold the sites
 * @param comments those that look like rows
 */
record SnapshotLayout(
    List<String> names,
    List<Cells> rows,
    Map<Role, Integer> roles,
    List<Integer> others,
    List<Cells> comments) {
  private static final int LINES_TO_JUDGE_BY = 300;

  /** The roles in what the command trajectory writes. */
  private static final Map<Role, String> TRAJECTORY = Map.of(Role.ID, "at", Role.SITE, "value");

  /**
   * Finds the layout.
   *
   * @param given the names or numbers of columns that the user has given
   * @param timed whether the table has to have a column of times
   */
  static SnapshotLayout of(List<Cells> lines, Map<Role, String> given, boolean timed) {
    int header = -1;
    for (int k = 0; k < Math.min(lines.size(), LINES_TO_JUDGE_BY); k++) {
      if (isData(lines.get(k)) && header >= 0) {
        break;
      }
      if (isHeader(lines, k, given, timed)) {
        header = k;
      } else if (isData(lines.get(k)) && isTable(lines, k)) {
        break;
      }
    }
    int from = header + 1;
    while (from < lines.size()
        && !isData(lines.get(from))
        && (header < 0 || isRemark(lines.get(from)))) {
      from++;
    }
    List<String> heading = header < 0 ? List.of() : lines.get(header).cells();
    List<Cells> rows =
        lines.subList(from, lines.size()).stream()
            .filter(row -> !row.comment() && !row.cells().equals(heading))
            .toList();
    if (rows.isEmpty()) {
      throw new TableException("has no snapshots; give rows of time, particle and site");
    }
    if (header < 0
        && from > 0
        && !lines.get(from - 1).comment()
        && lines.get(from - 1).width() == rows.get(0).width()
        && rows.get(0).width() > 1) {
      header = from - 1;
    }
    List<String> names = header < 0 ? List.of() : Header.of(lines.get(header), rows).names();
    Map<Role, Integer> roles =
        roles(names, header < 0 ? rows.get(0) : lines.get(header), rows, given, timed);
    int width = Math.max(names.size(), rows.get(0).width());
    List<Integer> others =
        IntStream.range(0, width)
            .filter(k -> !roles.containsValue(k) && (k >= names.size() || !isBookkeeping(names, k)))
            .boxed()
            .toList();
    List<Cells> comments =
        lines.subList(header + 1, lines.size()).stream()
            .filter(
                row ->
                    row.comment()
                        && row.width() == rows.get(0).width()
                        && row.cells().stream().filter(CellNumbers::isNumber).count() > 1)
            .toList();
    return new SnapshotLayout(names, rows, roles, others, comments);
  }

  /** A row of numbers, or a pattern of 0s and 1s. */
  private static boolean isData(Cells row) {
    return row.hasNumbers(2)
        || (!row.comment()
            && row.cells().stream()
                .anyMatch(cell -> isPattern(cell) || SnapshotTable.isTruth(cell)));
  }

  static boolean isPattern(String cell) {
    return cell.length() > 1 && cell.chars().allMatch(c -> c == '0' || c == '1');
  }

  /** A comment, or a row of units below the names. */
  private static boolean isRemark(Cells row) {
    return row.comment() || row.cells().stream().noneMatch(cell -> cell.matches(".*\\d.*"));
  }

  /** A title may hold numbers too, but the next line is then no row of the same width. */
  private static boolean isTable(List<Cells> lines, int k) {
    return k + 1 < lines.size()
        && isData(lines.get(k + 1))
        && lines.get(k + 1).width() == lines.get(k).width();
  }

  private static boolean isHeader(
      List<Cells> lines, int k, Map<Role, String> given, boolean timed) {
    List<Cells> below =
        lines.subList(k + 1, lines.size()).stream()
            .filter(row -> !row.comment())
            .filter(row -> row.hasNumbers(1) || isData(row))
            .limit(1)
            .toList();
    Cells line = lines.get(k);
    if (!below.isEmpty()
        && ((line.get(0).isEmpty() && countsUp(line, 1))
            || (countsUp(line, 0)
                && line.width() > 2
                && below.get(0).cells().stream().allMatch(SnapshotTable::isBit)))) {
      return true;
    }
    if (below.isEmpty() || isLike(lines.get(k), below.get(0))) {
      return false;
    }
    List<String> names = Header.of(lines.get(k), below).names();
    int width = below.get(0).width();
    boolean fits =
        lines.get(k).comment()
            ? names.size() >= width && names.size() <= below.get(0).cells().size()
            : names.size() >= Math.min(2, width);
    return fits
        && (!lines.get(k).comment() || !isTitle(names, given))
        && names.stream()
            .anyMatch(
                name ->
                    (!CellNumbers.isNumber(name)
                            && given.values().stream().anyMatch(name::equalsIgnoreCase))
                        || Role.TIME.certainty(name) != Certainty.NONE
                        || (!timed && Role.RUN.certainty(name) != Certainty.NONE)
                        || (Role.SITE.certainty(name) != Certainty.NONE && names.size() <= width));
  }

  /** Words in a comment may happen to be as many as the columns, as in "positions over time". */
  private static boolean isTitle(List<String> names, Map<Role, String> given) {
    boolean isLong =
        Stream.of(Role.ID, Role.SITE)
            .allMatch(role -> !candidates(names, role, Map.of()).isEmpty());
    int time = candidates(names, Role.RUN, Map.of()).contains(0) ? 1 : 0;
    return !isLong
        && !candidates(names, Role.TIME, Map.of()).equals(List.of(time))
        && names.stream()
            .noneMatch(name -> !CellNumbers.isNumber(name) && given.containsValue(name));
  }

  /**
   * Returns whether cells from one on are 0, 1, 2, …, as pandas names columns that have no names.
   */
  static boolean countsUp(Cells row, int first) {
    return row.width() > first + 1
        && IntStream.range(first, row.width())
            .allMatch(k -> row.get(k).equals(Integer.toString(k - first)));
  }

  /** A row has a number wherever the next has one, and a header has a name over some. */
  private static boolean isLike(Cells row, Cells next) {
    return !row.comment()
        && IntStream.range(0, next.width())
            .allMatch(k -> !CellNumbers.isNumber(next.get(k)) || CellNumbers.isNumber(row.get(k)));
  }

  /** The row numbers that pandas and R write, or a second clock beside the one that is used. */
  private static boolean isBookkeeping(List<String> names, int column) {
    String name = names.get(column);
    return (column == 0 && ColumnNames.isRowIndex(name))
        || (Role.TIME.certainty(name) != Certainty.NONE && !isLetteredParticle(names, column));
  }

  private static Map<Role, Integer> roles(
      List<String> names, Cells header, List<Cells> rows, Map<Role, String> given, boolean timed) {
    Map<Role, String> wanted = new EnumMap<>(Role.class);
    if (names.containsAll(List.of("quantity", "at", "value"))) {
      wanted.putAll(TRAJECTORY);
    }
    wanted.putAll(given);
    Map<Role, Integer> roles = new EnumMap<>(Role.class);
    wanted.forEach(
        (role, name) -> roles.put(role, column(names, name, header, rows.get(0).cells().size())));
    if (roles.values().stream().distinct().count() < roles.size()) {
      throw new TableException(
          "would take two things from one column; give --columns different ones");
    }
    for (Role role : Role.values()) {
      List<Integer> found = roles.containsKey(role) ? List.of() : candidates(names, role, roles);
      // Without ids, several columns of sites are those of several particles.
      boolean wide = role == Role.SITE && !roles.containsKey(Role.ID);
      if (found.size() > 1
          && !wide
          && rows.stream().anyMatch(row -> found.stream().map(row::get).distinct().count() > 1)) {
        throw new TableException(
            header.line(),
            "has both "
                + Words.quoted(names.get(found.get(0)))
                + " and "
                + Words.quoted(names.get(found.get(1)))
                + ", and either could be the "
                + role.word()
                + "; choose one with --columns "
                + role.word()
                + "=NAME");
      }
      if (!found.isEmpty() && !wide) {
        roles.put(role, found.get(0));
      }
    }
    if (timed && names.isEmpty() && !roles.containsKey(Role.TIME) && rows.get(0).width() > 1) {
      roles.put(
          Role.TIME,
          IntStream.range(0, 5).filter(k -> !roles.containsValue(k)).findFirst().orElseThrow());
    }
    if (timed != roles.containsKey(Role.TIME)) {
      throw new TableException(
          header.line(),
          timed
              ? "has no column of times; give the time between snapshots with --interval, or name the column with --columns time=NAME"
              : "has a column of times; leave out --interval, and use --step to change their unit");
    }
    if (roles.containsKey(Role.ID) && !roles.containsKey(Role.SITE)) {
      throw new TableException(
          header.line(),
          "has ids, but no name says which column holds the site; name it with --columns site=NAME");
    }
    return roles;
  }

  /** Among columns r, s, t and so on, t is no time. */
  private static boolean isLetteredParticle(List<String> names, int column) {
    return column > 1
        && names.get(column).equalsIgnoreCase("t")
        && names.get(column - 1).equalsIgnoreCase("s");
  }

  /** Returns the columns that may have a role. Times and sites in two units leave a doubt. */
  private static List<Integer> candidates(List<String> names, Role role, Map<Role, Integer> taken) {
    List<Certainty> certainties = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      certainties.add(taken.containsValue(k) ? Certainty.NONE : role.certainty(names.get(k)));
    }
    Certainty best = certainties.stream().max(Comparator.naturalOrder()).orElse(Certainty.NONE);
    return IntStream.range(0, names.size())
        .filter(
            k ->
                certainties.get(k) != Certainty.NONE
                    && (certainties.get(k) == best || role != Role.ID))
        .filter(k -> !isLetteredParticle(names, k))
        .boxed()
        .toList();
  }

  private static int column(List<String> names, String given, Cells header, int width) {
    String name = Normalizer.normalize(given, Normalizer.Form.NFKC);
    int column =
        name.matches("\\d{1,6}")
            ? Integer.parseInt(name) - 1
            : names.contains(name)
                ? names.indexOf(name)
                : IntStream.range(0, names.size())
                    .filter(k -> names.get(k).equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(-1);
    if (column < 0 || column >= Math.max(width, names.size())) {
      throw new TableException(
          header.line(),
          "has no column "
              + Words.quoted(given)
              + "; give --columns a name from the header, or a number from 1");
    }
    return column;
  }

  /** Returns the cell of a row that has a role, or an empty one. */
  String cell(Cells row, Role role) {
    return row.get(roles.getOrDefault(role, -1));
  }

  /** Returns the name of a column, or an empty one. */
  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }
}
