package org.tasep.cli.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tasep.cli.input.Json;
import org.tasep.cli.output.OutputFile;
import org.tasep.cli.question.Table;

/**
 * A sweep whose output is named as a table. Its runs are kept in a file of JSON lines beside that,
 * and the table is made from them.
 */
public final class SweepTable {
  private static final String BESIDE = ".jsonl";

  private SweepTable() {}

  /**
   * Returns the file of the lines. Earlier releases wrote them under any name, and there they stay.
   */
  public static String linesOf(String name) {
    return List.of("csv", "tsv").contains(OutputFile.extension(name)) && !SweepCommand.isSweep(name)
        ? name + BESIDE
        : name;
  }

  /**
   * Returns the rows of all answered runs in their order, each after the values that were varied.
   */
  static Table read(String name) {
    SortedMap<Integer, List<Map<String, String>>> byRun = new TreeMap<>();
    Set<String> columns = new LinkedHashSet<>();
    new SweepLines(
            name,
            "",
            line -> {
              Map<String, Json> varied = line.get("sweep").get("values").fields();
              columns.addAll(varied.keySet());
              List<Map<String, String>> rows = new ArrayList<>();
              for (Json result : line.get("results").items()) {
                Map<String, String> row = new HashMap<>();
                Stream.of(varied, result.fields())
                    .forEach(fields -> fields.forEach((key, cell) -> row.put(key, cell.text())));
                rows.add(row);
              }
              byRun.merge(
                  Integer.valueOf(line.get("sweep").get("run").text()),
                  rows,
                  (earlier, later) -> earlier.isEmpty() ? later : earlier);
            })
        .read();
    List<Map<String, String>> rows = byRun.values().stream().flatMap(List::stream).toList();
    columns.addAll(Table.ofAnswers(rows).columns());
    return new Table(List.copyOf(columns), rows);
  }
}
