package org.tasep.cli.input;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.options.Words;

/** Reads the question back out of a run's JSON output. */
public final class SavedRun {
  /** An option given afresh also displaces the saved ones that it cannot go with. */
  private static final List<Set<Option>> RIVALS =
      List.of(
          Set.of(Option.RING, Option.LINE),
          Set.of(Option.EXACT, Option.SYMBOLIC, Option.CERTIFIED));

  private SavedRun() {}

  public static boolean isOne(String text) {
    return text.stripLeading().startsWith("{");
  }

  /** Returns the saved command and options. */
  public static Arguments parse(String name, String text) {
    String file = FileNames.quoted(name);
    Json document;
    try {
      document = Json.parse(text);
    } catch (IOException broken) {
      throw new UsageException(
          file + " is not one whole JSON object; give the output of one run with --format json");
    }
    Json model = document.get("model");
    Optional<Command> command =
        Command.withWord(model.get("command").text()).filter(Command::isQuestion);
    if (document.has("format")
        && document.has("model")
        && !document.get("format").text().equals(String.valueOf(Json.FORMAT))) {
      throw new UsageException(
          file
              + " has format "
              + Words.quoted(document.get("format").text())
              + "; use the release of tasep that wrote it, or a later one");
    }
    if (command.isEmpty()) {
      throw new UsageException(
          file + " names no question; give the output of one run with --format json");
    }
    Map<Option, String> values = new HashMap<>();
    model
        .fields()
        .forEach(
            (key, value) -> {
              Optional<Option> option =
                  Option.withKey(key)
                      .filter(known -> known.bearsOnAnswer() && known != Option.PARTICLES);
              if (option.isEmpty() && !key.equals("command")) {
                throw new UsageException(
                    file
                        + " has "
                        + Words.quoted(key)
                        + " in its model, which is not known; remove it, or use a later release");
              }
              if (option.isPresent() && !value.text().equals("false")) {
                values.put(option.get(), option.get().isFlag() ? "" : value.joined());
              }
            });
    return new Arguments(command.get(), values);
  }

  /**
   * Returns the given options, completed by the saved ones. Another question takes only the model.
   */
  public static Arguments merge(Arguments saved, Arguments given) {
    Command command = given.command() == Command.REPEAT ? saved.command() : given.command();
    Map<Option, String> values = new HashMap<>(saved.as(command).values());
    boolean newQuestion =
        given.command() != Command.REPEAT
            && EnumSet.range(Option.END, Option.OF).stream().anyMatch(given::has);
    if (command != saved.command() || newQuestion) {
      values.keySet().removeAll(EnumSet.range(Option.END, Option.OF));
    }
    RIVALS.stream()
        .filter(rivals -> rivals.stream().anyMatch(given::has))
        .forEach(values.keySet()::removeAll);
    boolean samples = given.choice(Option.METHOD).equals(Optional.of("sample"));
    if (samples) {
      values.keySet().removeAll(RIVALS.get(1));
    } else if (values.containsKey(Option.SAMPLES)
        && (given.has(Option.METHOD) || RIVALS.get(1).stream().anyMatch(given::has))) {
      values.keySet().removeAll(Set.of(Option.METHOD, Option.SAMPLES));
    }
    for (Option option : given.values().keySet()) {
      if (!command.options().contains(option)) {
        throw option.invalid("does not apply to " + command.word() + "; leave it out");
      }
    }
    values.putAll(given.values());
    return new Arguments(command, values);
  }
}
