package org.tasep.cli.options;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Reads and writes the ids of particles as one line of CSV. */
public final class Ids {
  private static final int MOST_SHOWN = 12;

  private Ids() {}

  public static List<String> parse(String text) {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(text)) {
      return reader.stream().flatMap(line -> line.getFields().stream()).map(String::strip).toList();
    } catch (IOException | CsvParseException unreadable) {
      throw Option.IDS.invalid(Words.quoted(text) + " is no list; write it like a,b,c");
    }
  }

  public static String format(List<String> ids) {
    return ids.stream()
        .map(id -> id.matches("[^,\"]*+") ? id : '"' + id.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(","));
  }

  /** Returns the first few, for a message. */
  public static String abridged(List<String> ids) {
    return format(ids.subList(0, Math.min(MOST_SHOWN, ids.size())))
        + (ids.size() > MOST_SHOWN ? ",..." : "");
  }
}
