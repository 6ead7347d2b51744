package org.tasep.cli.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Observations;
import org.tasep.cli.input.SnapshotTable.Snapshot;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;

/**
 * The snapshots that --data names.
 *
 * @param digest tells this text from any other
 * @param notes how it was read
 * @param hints what may be wrong with that, if a move turns out to be impossible
 */
public record DataFile(
    Observations observations, String digest, List<String> notes, List<String> hints) {
  private static final int MOST_LINES = 1_000_000;

  /**
   * What the numbers of a file mean.
   *
   * @param length the sites of the ring, or 0 on the line
   */
  record Units(
      long length,
      Optional<BigFraction> cell,
      BigFraction step,
      Optional<BigFraction> every,
      Optional<BigFraction> interval) {}

  /** Reads the file. The length is 0 for the line. */
  public static DataFile read(Arguments arguments, long length) {
    String name = arguments.required(Option.DATA, "snapshots.csv");
    Observations.Builder builder =
        arguments.has(Option.RING) ? Observations.onRing(length) : Observations.onLine();
    Units units =
        new Units(
            length,
            positive(arguments, Option.CELL),
            positive(arguments, Option.STEP).orElse(BigFraction.ONE),
            positive(arguments, Option.EVERY),
            positive(arguments, Option.INTERVAL));
    String text = TextFile.read(name, DataFile::table);
    String digest = digestOf(text);
    if (!arguments.text(Option.DIGEST).orElse(digest).equals(digest)) {
      throw Option.DATA.invalid(
          FileNames.quoted(name)
              + " is not the file that it was; restore it, or give it afresh with --data");
    }
    try {
      SnapshotLayout layout =
          SnapshotLayout.of(
              Cells.of(text, true),
              Role.parse(arguments.text(Option.COLUMNS).orElse("")),
              units.interval().isEmpty());
      return of(layout, new SnapshotTable(layout, units), builder, arguments, digest);
    } catch (TableException problem) {
      throw Option.DATA.invalid(FileNames.quoted(name) + " " + problem.getMessage());
    } catch (InvalidInputException problem) {
      throw located(name, problem);
    }
  }

  /** Returns an error about the data with the name of their file, and any other as it is. */
  public static InvalidInputException located(String name, InvalidInputException problem) {
    String rest = String.valueOf(problem.getMessage()).substring(problem.parameter().length() + 2);
    return problem.parameter().equals(Option.DATA.key())
        ? Option.DATA.invalid(
            FileNames.quoted(name) + (rest.startsWith("line ") ? " " : ": ") + rest)
        : problem;
  }

  private static String table(TextFile file) throws IOException {
    String text = file.text();
    if (PrintedTables.isJson(text)) {
      throw Option.DATA.invalid(
          FileNames.quoted(file.name())
              + " is JSON; give a table, as trajectory --format csv writes one");
    }
    if (text.lines().count() > MOST_LINES) {
      throw new LimitException(
          FileNames.quoted(file.name())
              + " has over "
              + MOST_LINES
              + " lines; keep fewer snapshots, or give each one row");
    }
    return text;
  }

  /** Returns the digest of the file with this name. */
  public static String digest(String name) {
    return digestOf(TextFile.read(name, DataFile::table));
  }

  /** Line breaks do not count, since version control may change them. */
  private static String digestOf(String text) {
    return Digest.of(text.replace("\r\n", "\n"));
  }

  private static Optional<BigFraction> positive(Arguments arguments, Option option) {
    Optional<BigFraction> value =
        arguments.text(option).map(text -> Numbers.parse(option.key(), text));
    if (value.isPresent() && value.get().signum() <= 0) {
      throw option.invalid(Numbers.format(value.get()) + " is not positive; give more than 0");
    }
    return value;
  }

  private static DataFile of(
      SnapshotLayout layout,
      SnapshotTable table,
      Observations.Builder builder,
      Arguments arguments,
      String digest) {
    List<Snapshot> all = table.runs.stream().flatMap(List::stream).toList();
    boolean named = table.isNamed() && !arguments.has(Option.UNNAMED);
    if (named) {
      builder.ids(table.ids);
    } else {
      builder.unnamed();
    }
    for (List<Snapshot> run : table.runs) {
      run.forEach(
          snapshot -> builder.snapshot(snapshot.time(), snapshot.sites(), snapshot.place()));
      builder.run();
    }
    Observations observations = builder.build();
    long length = observations.ringLength().orElse(0);
    long farthest =
        all.stream().flatMapToLong(snapshot -> Arrays.stream(snapshot.sites())).max().orElseThrow();
    List<String> notes = new ArrayList<>();
    notes.add(
        "read "
            + all.size()
            + " snapshots of "
            + counted(observations.ids().size(), "particle")
            + " in "
            + counted(table.runs.size(), "run")
            + (table.skipped > 0 ? ", and passed over " + table.skipped + " for --every" : "")
            + (layout.names().isEmpty() && layout.roles().containsKey(Role.TIME)
                ? ", with the time in column " + (layout.roles().get(Role.TIME) + 1)
                : "")
            + (length == 0
                ? ""
                : farthest >= length
                    ? "; the sites count laps"
                    : named
                        ? "; unseen laps are summed over"
                        : "; unseen names and laps are summed over"));
    if (!table.ignored.isEmpty()) {
      notes.add(
          "the column "
              + String.join(" and ", table.ignored.stream().map(Words::quoted).toList())
              + " has no numbers, and is no particle");
    }
    if (arguments.has(Option.INTERVAL) && table.runs.size() == 1) {
      gap(layout.rows()).forEach(notes::add);
    }
    if (!layout.comments().isEmpty()) {
      notes.add(
          "passed over "
              + counted(layout.comments().size(), "comment")
              + " with numbers, from line "
              + layout.comments().get(0).line()
              + " on; an id that starts with # needs quotes");
    }
    Cells first = layout.rows().get(0);
    if (layout.names().isEmpty() && SnapshotLayout.countsUp(first, 0)) {
      notes.add(
          "line "
              + first.line()
              + " is read as a snapshot; if it is a header from pandas, remove it");
    }
    List<String> hints = new ArrayList<>();
    if (length > 0 && farthest == length) {
      hints.add(
          "site "
              + length
              + " makes all sites count laps, so if the ring is numbered from 1, subtract 1");
    }
    if (named && farthest < length && looksSorted(table)) {
      hints.add(
          "every snapshot is in rising order, so if that is all that the order means, give --unnamed");
      notes.add(hints.get(hints.size() - 1));
    }
    return new DataFile(observations, digest, notes, hints);
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Without times, nothing else would show that an empty line was meant to start another run. */
  private static Stream<String> gap(List<Cells> rows) {
    return IntStream.range(2, rows.size())
        .filter(
            k ->
                rows.get(k).line() - rows.get(k - 1).line()
                    > rows.get(1).line() - rows.get(0).line())
        .limit(1)
        .mapToObj(
            k ->
                "line "
                    + rows.get(k).line()
                    + " is read as the same run as the rows above; if it starts another, add a column named run");
  }

  /** Named particles that cross the seam of a ring do not stay in rising order. */
  private static boolean looksSorted(SnapshotTable table) {
    boolean crosses = false;
    for (List<Snapshot> run : table.runs) {
      for (int k = 0; k < run.size(); k++) {
        long[] sites = run.get(k).sites();
        if (sites.length < 2
            || IntStream.range(1, sites.length).anyMatch(i -> sites[i] < sites[i - 1])) {
          return false;
        }
        crosses |= k > 0 && sites[0] < run.get(k - 1).sites()[0];
      }
    }
    return crosses;
  }
}
