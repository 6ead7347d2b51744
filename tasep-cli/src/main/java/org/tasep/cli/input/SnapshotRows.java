package org.tasep.cli.input;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.Words;

/** Sorts the rows of a table into runs and snapshots, and keeps those that --every picks. */
final class SnapshotRows {
  /**
   * A time this near a whole number of steps, relative to one, differs from it by rounding alone.
   */
  private static final double ROUNDING = 1e-9;

  /** The rows of one snapshot, at a time in the model's unit that counts from its run's first. */
  record Group(BigFraction time, List<Cells> rows) {}

  /** Runs in the order of their names, where shorter ones come first, as numbers do. */
  final List<List<Group>> runs = new ArrayList<>();

  /** How many snapshots --every has left out. */
  int skipped;

  SnapshotRows(SnapshotLayout layout, CellNumbers numbers, DataFile.Units units) {
    Map<String, Map<String, List<Cells>>> byRun =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    Map<String, Integer> counts = new HashMap<>();
    for (Cells row : layout.rows()) {
      String run = layout.cell(row, Role.RUN);
      if (run.isEmpty() && layout.roles().containsKey(Role.RUN)) {
        throw new TableException(
            row.line(), "has no run; fill it in, or start the line with # to skip it");
      }
      // Without times, each row of a particle is its next snapshot.
      String time =
          units.interval().isEmpty()
              ? layout.cell(row, Role.TIME)
              : Integer.toString(
                  counts.merge(run + "\n" + layout.cell(row, Role.ID), 1, Integer::sum));
      byRun
          .computeIfAbsent(run, unused -> new LinkedHashMap<>())
          .computeIfAbsent(time, unused -> new ArrayList<>())
          .add(row);
    }
    for (Map<String, List<Cells>> run : byRun.values()) {
      // Fractions with a sign compare wrongly, so their difference decides.
      TreeMap<BigFraction, List<Cells>> byTime = new TreeMap<>((a, b) -> a.subtract(b).signum());
      run.forEach(
          (text, rows) ->
              byTime
                  .computeIfAbsent(
                      units
                          .interval()
                          .map(interval -> interval.multiply(Integer.parseInt(text)))
                          .orElseGet(
                              () ->
                                  numbers.read(
                                      rows.get(0),
                                      layout.roles().getOrDefault(Role.TIME, -1),
                                      "time",
                                      false)),
                      unused -> new ArrayList<>())
                  .addAll(rows));
      runs.add(picked(byTime, units));
    }
  }

  private List<Group> picked(SortedMap<BigFraction, List<Cells>> byTime, DataFile.Units units) {
    List<Group> groups = new ArrayList<>();
    byTime.forEach(
        (time, rows) -> {
          BigFraction since = time.subtract(byTime.firstKey());
          Optional<BigFraction> multiple = units.every().map(every -> rounded(since.divide(every)));
          if (multiple.map(CellNumbers::isWhole).orElse(true)) {
            BigFraction exact =
                multiple.map(units.every().orElse(BigFraction.ONE)::multiply).orElse(since);
            groups.add(new Group(rounded(exact.divide(units.step())), rows));
          } else {
            skipped++;
          }
        });
    return groups;
  }

  /** Returns the whole number that a sum of doubles such as 2.9999999999999996 stands for. */
  private static BigFraction rounded(BigFraction value) {
    if (CellNumbers.isWhole(value)) {
      return value;
    }
    BigFraction whole = BigFraction.of(floor(value.add(BigFraction.of(1, 2))));
    return whole.signum() > 0 && Math.abs(value.subtract(whole).doubleValue()) < ROUNDING
        ? whole
        : value;
  }

  static BigInteger floor(BigFraction value) {
    BigInteger below = value.getDenominator().abs();
    BigInteger above =
        value.getNumerator().multiply(BigInteger.valueOf(value.getDenominator().signum()));
    return above.subtract(above.mod(below)).divide(below);
  }

  /** Returns the error for a second row where a snapshot has room for one. */
  static TableException repeated(int line, int twin, String id, boolean named) {
    return new TableException(
        Math.max(line, twin),
        "repeats the time"
            + (id.isEmpty() ? "" : " and the particle " + Words.quoted(id))
            + " of line "
            + Math.min(line, twin)
            + "; remove one, or tell runs apart by a column named run"
            + (named ? "" : ", or say what the columns hold, as in --columns time=1,id=2,site=3"));
  }
}
