package org.tasep.cli.options;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * A command with the text of its options, in their fixed order. A flag's text is empty. Immutable.
 */
public record Arguments(Command command, Map<Option, String> values) implements Serializable {
  public Arguments {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  public boolean has(Option option) {
    return values.containsKey(option);
  }

  public Optional<String> text(Option option) {
    return Optional.ofNullable(values.get(option));
  }

  /** Returns the text of an option that must be given, for which the example is a remedy. */
  public String required(Option option, String example) {
    return text(option)
        .orElseThrow(() -> option.invalid("missing; give it, as in " + option + " " + example));
  }

  public OptionalLong whole(Option option) {
    String text = values.get(option);
    return text == null ? OptionalLong.empty() : OptionalLong.of(Lists.whole(option, text));
  }

  /** Returns a whole number that fits an int. */
  public OptionalInt count(Option option) {
    String text = values.get(option);
    return text == null ? OptionalInt.empty() : OptionalInt.of(Lists.count(option, text));
  }

  /** Returns one of the option's choices, in lower case. */
  public Optional<String> choice(Option option) {
    Optional<String> word = text(option).map(text -> text.strip().toLowerCase(Locale.ROOT));
    if (word.isPresent() && !option.choices().contains(word.get())) {
      throw option.invalid(
          Words.quoted(word.get()) + " is not known; use " + Words.either(option.choices()));
    }
    return word;
  }

  /** Refuses more than one of these options. */
  public void requireAtMostOne(Option... options) {
    List<Option> given = Arrays.stream(options).filter(this::has).toList();
    if (given.size() > 1) {
      throw given.get(1).invalid("does not go with " + given.get(0) + "; give only one of them");
    }
  }

  public Arguments with(Option option, String text) {
    Map<Option, String> changed = new HashMap<>(values);
    changed.put(option, text);
    return new Arguments(command, changed);
  }

  public Arguments without(Option... options) {
    Map<Option, String> changed = new HashMap<>(values);
    Arrays.stream(options).forEach(changed::remove);
    return new Arguments(command, changed);
  }

  /** Returns another command with those of these options that it takes. */
  public Arguments as(Command other) {
    Map<Option, String> kept = new HashMap<>(values);
    kept.keySet().retainAll(other.options());
    return new Arguments(other, kept);
  }

  /** Returns the command line, quoted for a POSIX shell. */
  public String commandLine() {
    StringBuilder line = new StringBuilder("tasep ").append(command.word());
    values.forEach(
        (option, text) -> {
          line.append(' ').append(option);
          if (!option.isFlag()) {
            line.append(text.startsWith("-") ? '=' : ' ');
            line.append(
                text.matches("[\\w.,:/+-]+") ? text : "'" + text.replace("'", "'\\''") + "'");
          }
        });
    return line.toString();
  }
}
