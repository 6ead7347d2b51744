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
import java.util.function.Supplier;
import org.tasep.model.InvalidInputException;

/**
 * A command with the text of its options, in their fixed order. A flag's text is empty. Immutable.
 *
 * @param origins where those options come from that were read from a file
 */
public record Arguments(Command command, Map<Option, String> values, Map<Option, Origin> origins)
    implements Serializable {
  public Arguments {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
    Map<Option, Origin> kept = new HashMap<>(origins);
    kept.keySet().retainAll(values.keySet());
    origins = Collections.unmodifiableMap(kept);
  }

  public Arguments(Command command, Map<Option, String> values) {
    this(command, values, Map.of());
  }

  /** Runs an action. An error about an option that was read from a file names that file instead. */
  public <R> R locating(Supplier<R> action) {
    try {
      return action.get();
    } catch (InvalidInputException error) {
      Optional<Origin> origin = Option.withKey(error.parameter()).map(origins::get);
      throw origin.isPresent() ? origin.get().whole(error) : error;
    }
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

  /** Returns one of the option's choices, however it was spelled. */
  public Optional<String> choice(Option option) {
    return text(option).map(text -> choice(option, text));
  }

  private static String choice(Option option, String text) {
    String word = OtherNames.folded(text);
    String meant = option.choices().contains(word) ? word : OtherNames.choice(word);
    if (!option.choices().contains(meant)) {
      throw option.invalid(
          Words.quoted(text)
              + " "
              + OtherNames.adviceOnUpdate(word)
                  .filter(advice -> option == Option.UPDATE)
                  .orElse("is not known; use " + Words.either(option.choices())));
    }
    return meant;
  }

  /**
   * Returns whether the option is given as this choice. Unlike {@link #choice}, it refuses nothing.
   */
  public boolean is(Option option, String choice) {
    return text(option)
        .map(OtherNames::folded)
        .filter(word -> word.equals(choice) || OtherNames.choice(word).equals(choice))
        .isPresent();
  }

  /** Returns whether the question is asked of every particle. */
  public boolean hasAllParticles() {
    return text(Option.PARTICLE).filter(text -> text.strip().equalsIgnoreCase("all")).isPresent();
  }

  /** Returns the quantities that --quantity names, or none if it is not given. */
  public List<String> quantities() {
    List<String> names =
        text(Option.QUANTITY).stream()
            .flatMap(text -> Arrays.stream(text.split(",", -1)))
            .map(name -> name.strip().toLowerCase(Locale.ROOT).replace('_', '-'))
            .distinct()
            .toList();
    for (String name : names) {
      if (!command.quantities().contains(name)) {
        throw Option.QUANTITY.invalid(
            Words.quoted(name)
                + " is no quantity of "
                + command.word()
                + (command.quantities().isEmpty()
                    ? "; leave it out"
                    : "; use " + Words.either(command.quantities())));
      }
    }
    return names;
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
    return new Arguments(command, changed, without(option).origins);
  }

  /** Sets an option to a text that was read from a file. */
  public Arguments with(Option option, String text, Origin origin) {
    Map<Option, Origin> changed = new HashMap<>(origins);
    changed.put(option, origin);
    return new Arguments(command, with(option, text).values, changed);
  }

  public Arguments without(Option... options) {
    Map<Option, String> changed = new HashMap<>(values);
    Arrays.stream(options).forEach(changed::remove);
    return new Arguments(command, changed, origins);
  }

  /** Returns another command with those of these options that it takes. */
  public Arguments as(Command other) {
    Map<Option, String> kept = new HashMap<>(values);
    kept.keySet().retainAll(other.options());
    return new Arguments(other, kept, origins);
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
