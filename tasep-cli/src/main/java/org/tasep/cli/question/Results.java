package org.tasep.cli.question;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tasep.cli.input.Json;
import org.tasep.cli.input.SavedRun;
import org.tasep.cli.input.TextFile;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.model.Numbers;

/**
 * All that a figure is drawn from, whether just computed or read from a file.
 *
 * @param question the options that repeat the run
 * @param stationary the value that the rows tend to at long times, if it is known
 */
public record Results(Arguments question, Table table, Optional<BigDecimal> stationary) {
  /** The field of the JSON that holds the stationary value. */
  public static final String STATIONARY = "stationary";

  /** Reads the JSON output of a run. */
  public static Results read(String name) {
    Json document = TextFile.read(name, file -> SavedRun.document(file, Set.of("fraction")));
    Arguments question = SavedRun.question(name, document);
    List<Map<String, String>> rows = new ArrayList<>();
    for (Json saved : document.get("results").items()) {
      Map<String, String> row = new HashMap<>();
      saved.fields().forEach((column, cell) -> row.put(column, cell.text()));
      if (row.containsKey(Table.POLYNOMIAL)) {
        throw new UsageException(
            FileNames.quoted(name)
                + " holds polynomials, which have no figure; ask without --symbolic");
      }
      requireNumbers(name, saved, question.is(Option.OF, "configuration"));
      rows.add(row);
    }
    if (rows.isEmpty()) {
      throw new UsageException(
          FileNames.quoted(name)
              + " holds no results; tasep repeat with --plot computes and draws them");
    }
    Json level = document.get(STATIONARY);
    if (document.has(STATIONARY)) {
      requireNumbers(name, level, false);
    }
    return new Results(
        question,
        Table.ofAnswers(rows),
        Optional.of(level.get(Table.VALUE).text())
            .filter(text -> !text.isEmpty())
            .map(BigDecimal::new));
  }

  private static void requireNumbers(String name, Json row, boolean atSites) {
    try {
      decimal(row, Table.VALUE);
      if (row.has(Table.ERROR)) {
        decimal(row, Table.ERROR);
      }
      for (String column : atSites ? List.of(Table.TIME) : List.of(Table.TIME, Table.AT)) {
        if (row.has(column)) {
          Numbers.parse(column, row.get(column).text());
        }
      }
    } catch (IllegalArgumentException edited) {
      throw new UsageException(
          FileNames.quoted(name)
              + " line "
              + row.line()
              + " has a row that tasep did not write; restore the file, or repeat the run");
    }
  }

  private static BigDecimal decimal(Json row, String column) {
    return new BigDecimal(row.get(column).text());
  }
}
