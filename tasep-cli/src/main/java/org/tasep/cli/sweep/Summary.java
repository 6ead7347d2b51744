package org.tasep.cli.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.cli.input.Json;
import org.tasep.cli.input.SavedRun;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.options.Words;
import org.tasep.cli.plot.Caption;
import org.tasep.cli.question.Table;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Listener;

/**
 * The mean of each row of a sweep over its seeds, for each combination of the other varied options.
 *
 * @param keys the columns that tell rows apart
 * @param question the options that all runs share
 * @param models the model of each row
 */
public record Summary(Table table, List<String> keys, Arguments question, List<Caption> models) {
  static final String DRAWS = "draws";
  static final String MEAN = "mean";
  static final String STANDARD_ERROR = "standard-error";
  static final String DEVIATION = "deviation";
  static final String NUMERICAL_ERROR = "numerical-error";

  private static final List<String> ROW_KEYS =
      List.of(Table.TIME, Table.QUANTITY, Table.AT, Table.PARTICLE);

  /** The runs that differ in their seeds alone. */
  private static final class Group {
    final Caption model;
    boolean drawsRates;
    final String rates;
    int firstRun = Integer.MAX_VALUE;
    int runs;
    BigDecimal leftOut = BigDecimal.ZERO;
    final Map<List<String>, Draws> rows = new HashMap<>();

    Group(Arguments question) {
      this.model = Caption.of(question);
      this.rates = question.text(Option.RATES).orElse("");
    }

    Caption model() {
      return drawsRates ? model.withRates("random rates") : model;
    }
  }

  /** What has been read so far. */
  private static final class Reading {
    final Map<Map<String, String>, Group> groups = new HashMap<>();
    final Map<String, Integer> quantities = new HashMap<>();
    final BitSet answered = new BitSet();
    final BitSet failed = new BitSet();
    final Optional<String> quantity;
    List<String> varied = List.of();
    @Nullable Arguments question;
    int runs;

    Reading(Optional<String> quantity) {
      this.quantity = quantity;
    }

    void add(String file, Json line) {
      Json place = line.get("sweep");
      int run = Integer.parseInt(place.get("run").text());
      runs = Integer.parseInt(place.get("runs").text());
      if (line.has("failure") || answered.get(run)) {
        failed.set(run);
        return;
      }
      answered.set(run);
      if (line.get("results").items().stream().anyMatch(row -> !row.has(Table.VALUE))) {
        throw new UsageException(
            "the sweep holds polynomials, which have no mean; sweep without --symbolic");
      }
      Map<String, String> values = new LinkedHashMap<>();
      place.get("values").fields().forEach((key, value) -> values.put(key, value.text()));
      values.remove(Option.SEED.key());
      varied = List.copyOf(values.keySet());
      Group group = groups.get(values);
      if (group == null) {
        Arguments asked = SavedRun.question(file, line);
        group = new Group(asked);
        groups.put(values, group);
        Arguments before = question == null ? asked : question;
        question =
            before.without(
                before.values().keySet().stream()
                    .filter(
                        option ->
                            values.containsKey(option.key())
                                || !before.text(option).equals(asked.text(option)))
                    .toArray(Option[]::new));
      }
      group.drawsRates |= !group.rates.equals(line.get("model").get(Option.RATES.key()).joined());
      group.firstRun = Math.min(group.firstRun, run);
      group.runs++;
      for (Json row : line.get("results").items()) {
        add(group, row);
      }
    }

    private void add(Group group, Json row) {
      String name = row.get(Table.QUANTITY).text();

      if (name.equals(Table.LEFT_OUT)) {
        group.leftOut = group.leftOut.max(new BigDecimal(row.get(Table.VALUE).text()));
        return;
      }
      quantities.putIfAbsent(name, quantities.size());
      if (quantity.map(wanted -> List.of(wanted.split(",", -1)).contains(name)).orElse(true)) {
        group
            .rows
            .computeIfAbsent(
                ROW_KEYS.stream().map(key -> row.get(key).text()).toList(), unused -> new Draws())
            .add(row);
      }
    }
  }

  /** Reads the files of one sweep, such as its shards. A run that stands twice counts once. */
  public static Summary read(List<String> names, Optional<String> quantity, Listener listener) {
    if (names.isEmpty()) {
      throw new UsageException("summary needs a file; give the output of a sweep");
    }
    Reading reading = new Reading(quantity);
    String id = "";
    for (String name : names) {
      SweepLines lines =
          new SweepLines(SweepTable.linesOf(name), id, line -> reading.add(name, line));
      try {
        lines.read();
      } catch (InvalidInputException named) {
        throw named;
      } catch (IllegalArgumentException edited) {
        throw new UsageException(
            FileNames.quoted(name) + " has a row that tasep did not write; restore the file");
      }
      id = lines.id();
    }
    reading.failed.andNot(reading.answered);
    int answered = reading.answered.cardinality();
    if (answered == 0) {
      throw new UsageException(
          FileNames.quoted(names.get(0)) + " holds no answered run; run the sweep first");
    }
    if (answered < reading.runs) {
      listener.note(
          "only "
              + answered
              + " of "
              + reading.runs
              + " runs are averaged: "
              + reading.failed.cardinality()
              + " failed, and "
              + (reading.runs - answered - reading.failed.cardinality())
              + " are missing");
    }
    return of(reading);
  }

  private static Summary of(Reading reading) {
    Comparator<List<String>> order =
        Comparator.<List<String>, List<BigFraction>>comparing(
                key -> numbers(key.get(0)), Summary::compare)
            .thenComparing(key -> numbers(key.get(3)), Summary::compare)
            .thenComparing(key -> !key.get(1).isEmpty() && !key.get(2).isEmpty())
            .thenComparing(key -> key.get(1))
            .thenComparing(key -> numbers(key.get(2)), Summary::compare);
    List<Map<String, String>> rows = new ArrayList<>();
    List<Caption> models = new ArrayList<>();
    for (Map.Entry<Map<String, String>, Group> entry :
        reading.groups.entrySet().stream()
            .sorted(Comparator.comparingInt(some -> some.getValue().firstRun))
            .toList()) {
      Group group = entry.getValue();
      group.rows.entrySet().stream()
          .sorted(Map.Entry.comparingByKey(order))
          .forEach(row -> rows.add(cells(entry.getKey(), group, row.getKey(), row.getValue())));
      models.addAll(Collections.nCopies(group.rows.size(), group.model()));
    }
    if (rows.isEmpty()) {
      List<String> known =
          reading.quantities.keySet().stream().filter(name -> !name.isEmpty()).sorted().toList();
      throw Option.QUANTITY.invalid(
          Words.quoted(reading.quantity.orElse(""))
              + " is in no row; "
              + (known.isEmpty() ? "leave it out" : "use " + Words.either(known)));
    }
    List<String> keys =
        Stream.concat(reading.varied.stream(), ROW_KEYS.stream()).distinct().toList();
    Table table =
        Table.ofUsed(
            Stream.concat(
                    keys.stream(),
                    Stream.of(
                        DRAWS, MEAN, STANDARD_ERROR, DEVIATION, NUMERICAL_ERROR, Table.GUARANTEE))
                .toList(),
            rows);
    return new Summary(
        table,
        keys.stream().filter(table.columns()::contains).toList(),
        Objects.requireNonNull(reading.question),
        models);
  }

  /**
   * An outcome that a law does not list is 0, or too small to list. An undefined quantity is no
   * draw.
   */
  private static Map<String, String> cells(
      Map<String, String> varied, Group group, List<String> key, Draws draws) {
    Map<String, String> cells = new HashMap<>(varied);
    for (int k = 0; k < key.size(); k++) {
      if (!key.get(k).isEmpty()) {
        cells.put(ROW_KEYS.get(k), key.get(k));
      }
    }
    boolean outcome = key.get(1).isEmpty() && !key.get(2).isEmpty();
    cells.putAll(draws.cells(outcome ? group.runs : draws.count(), group.leftOut));
    return cells;
  }

  private static List<BigFraction> numbers(String text) {
    return text.isEmpty() ? List.of() : Lists.numbers(Option.TIME, text);
  }

  private static int compare(List<BigFraction> a, List<BigFraction> b) {
    return Arrays.compare(
        a.toArray(new BigFraction[0]),
        b.toArray(new BigFraction[0]),
        (x, y) -> x.subtract(y).signum());
  }
}
