package org.tasep.cli.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.model.Numbers;

/** One option that a sweep varies, with its values. */
record Variation(Option option, List<String> values) implements Serializable {
  /** Reads OPTION=VALUES. */
  static Variation parse(String text, Command command) {
    int equals = text.indexOf('=');
    if (equals < 0) {
      throw Option.VARY.invalid(
          Words.quoted(text) + " has no values; write it like ring=60..120:20");
    }
    String key = text.substring(0, equals).replaceFirst("^--", "").toLowerCase(Locale.ROOT);
    List<Option> allowed =
        command.options().stream()
            .filter(
                option -> option.bearsOnAnswer() && !option.isFlag() && option != Option.PARTICLES)
            .toList();
    List<String> keys = allowed.stream().map(Option::key).toList();
    if (!keys.contains(key)) {
      throw Option.VARY.invalid(
          Words.quoted(key)
              + " cannot be varied for "
              + command.word()
              + Words.suggestion(key, keys, "use " + Words.either(keys)));
    }
    String list = text.substring(equals + 1);
    if (list.matches("[\\d.:,]*,0\\d[\\d.:,]*")) {
      // This refuses 1,000, which the split below would turn into two values.
      Lists.numbers(Option.VARY, list);
    }
    List<String> values = new ArrayList<>();
    // Values that hold commas, such as lists of rates, go between semicolons.
    for (String item : list.split(list.contains(";") || list.contains("{") ? ";" : ",", -1)) {
      values.addAll(expand(item.strip()));
      if (values.size() > Lists.LONGEST) {
        throw Option.VARY.invalid(
            Words.quoted(text) + " has too many values; give at most " + Lists.LONGEST);
      }
    }
    if (values.isEmpty() || new HashSet<>(values).size() < values.size()) {
      throw Option.VARY.invalid(
          Words.quoted(text)
              + (values.isEmpty()
                  ? " has no values; give some"
                  : " repeats a value; give each once"));
    }
    return new Variation(allowed.get(keys.indexOf(key)), List.copyOf(values));
  }

  private static List<String> expand(String item) {
    int open = item.indexOf('{');
    int close = item.indexOf('}', open + 1);
    if (open >= 0 && close > open) {
      return numbers(item.substring(open + 1, close))
          .map(value -> item.substring(0, open) + value + item.substring(close + 1))
          .toList();
    }
    return item.isEmpty()
        ? List.of()
        : item.contains("..") && !item.contains(",") ? numbers(item).toList() : List.of(item);
  }

  private static Stream<String> numbers(String list) {
    return Numbers.parseCounts(Option.VARY.key(), list).stream().map(Numbers::format);
  }
}
