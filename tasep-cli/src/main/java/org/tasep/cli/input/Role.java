package org.tasep.cli.input;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;

/** What a column of snapshots holds. */
enum Role {
  RUN,
  TIME,
  ID,
  SITE;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  ColumnNames.Certainty certainty(String name) {
    return switch (this) {
      case RUN -> ColumnNames.ofRun(name);
      case TIME -> ColumnNames.ofTime(name);
      case ID -> ColumnNames.ofId(name);
      case SITE -> ColumnNames.ofSite(name);
    };
  }

  /** Reads the text of --columns, such as "time=frame,site=3". */
  static Map<Role, String> parse(String text) {
    Map<Role, String> named = new EnumMap<>(Role.class);
    for (String item : text.isBlank() ? new String[0] : text.split(",(?=\\s*+\\w++\\s*+=)", -1)) {
      String[] sides = item.split("=", 2);
      String key = sides[0].strip().toLowerCase(Locale.ROOT).replace("particle", "id");
      Role role =
          Arrays.stream(values()).filter(one -> one.word().equals(key)).findFirst().orElse(null);
      if (role == null || sides.length < 2 || named.put(role, sides[1].strip()) != null) {
        throw Option.COLUMNS.invalid(
            Words.quoted(item)
                + " is not understood; name each of run, time, id and site once at most, as in time=frame,site=3");
      }
    }
    return named;
  }
}
