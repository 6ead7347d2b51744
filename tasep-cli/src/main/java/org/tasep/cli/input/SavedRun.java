package org.tasep.cli.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Lists;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Origin;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.options.Words;

/** Reads the question back out of a run's JSON output. */
public final class SavedRun {
  /** An option given afresh also displaces the saved ones that it cannot go with. */
  private static final List<Set<Option>> RIVALS =
      List.of(
          Set.of(Option.RING, Option.LINE),
          Set.of(Option.EXACT, Option.SYMBOLIC, Option.CERTIFIED),
          Set.of(Option.DIGITS, Option.WITHIN));

  private SavedRun() {}

  /** Returns the saved command and options. The rows are passed over, so any size will do. */
  public static Arguments parse(TextFile text) throws IOException {
    return question(text.name(), document(text, Set.of("results")));
  }

  /** Does the same, and puts in the model that the run has fitted, if it is a fit. */
  public static Arguments model(TextFile text) throws IOException {
    Json document = document(text, Set.of("results"));
    Arguments question = question(text.name(), document);
    Json fitted = document.get(Fitted.FIELD);
    Arguments model =
        document.has(Fitted.FIELD)
            ? Fitted.of(fitted).into(question, new Origin(text.name(), new int[] {fitted.line()}))
            : question;
    // Another file of data may have other columns and units.
    return model.without(Option.ofData().toArray(new Option[0]));
  }

  /** Reads the whole output of a run, but for the fields with these names. */
  public static Json document(TextFile text, Set<String> skipped) throws IOException {
    try {
      return Json.parse(text.reader(), skipped);
    } catch (JsonProcessingException broken) {
      JsonLocation place = broken.getLocation();
      throw new UsageException(
          FileNames.quoted(text.name())
              + (place == null ? "" : " line " + place.getLineNr())
              + " is not part of one whole JSON object; give the output of one run with --format json, or a sweep to summary");
    }
  }

  /** Returns the command and options of a document, which was read from the file with this name. */
  public static Arguments question(String name, Json document) {
    String file = FileNames.quoted(name);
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
    Map<Option, Origin> origins = new HashMap<>();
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
                        + " line "
                        + value.line()
                        + " has "
                        + Words.quoted(key)
                        + " in its model, which is not known; remove it, or use a later release");
              }
              if (option.isPresent() && !value.text().equals("false")) {
                values.put(option.get(), textOf(option.get(), value));
                origins.put(
                    option.get(),
                    new Origin(
                        name,
                        (value.items().isEmpty() ? Stream.of(value) : value.items().stream())
                            .mapToInt(Json::line)
                            .toArray()));
              }
            });
    return new Arguments(command.get(), values, origins);
  }

  /** A list keeps the meaning that it had for the release that stored it. */
  private static String textOf(Option option, Json value) {
    return option.isFlag()
        ? ""
        : option.isText() ? value.joined() : Lists.unambiguous(option, value.joined());
  }

  /**
   * Returns the given options, completed by the saved ones. Another question takes only the model.
   */
  public static Arguments merge(Arguments saved, Arguments given) {
    Command command = given.command() == Command.REPEAT ? saved.command() : given.command();
    Map<Option, String> values = new HashMap<>(saved.as(command).values());
    boolean newQuestion =
        given.command() != Command.REPEAT && Option.ofQuestions().stream().anyMatch(given::has);
    if (command != saved.command() || newQuestion) {
      values.keySet().removeAll(Option.ofQuestions());
      values.remove(Option.QUANTITY);
    }
    if (given.has(Option.DATA)) {
      values.remove(Option.DIGEST);
    }
    if (given.has(Option.RATES) && given.command() != Command.REPEAT) {
      values.remove(Option.IDS);
    }
    if (given.is(Option.OF, "passage")) {
      values.remove(Option.TIME);
    }
    RIVALS.stream()
        .filter(rivals -> rivals.stream().anyMatch(given::has))
        .forEach(values.keySet()::removeAll);
    if (given.has(Option.SAMPLES) || given.has(Option.WITHIN)) {
      values.keySet().removeAll(Set.of(Option.SAMPLES, Option.WITHIN));
    }
    if (maySample(given)) {
      values.keySet().removeAll(RIVALS.get(1));
    } else if ((maySample(saved)
            && (given.has(Option.METHOD) || RIVALS.get(1).stream().anyMatch(given::has)))
        || (saved.is(Option.METHOD, "fastest") && given.has(Option.DIGITS))) {
      values.keySet().removeAll(Set.of(Option.METHOD, Option.SAMPLES));
    }
    for (Option option : given.values().keySet()) {
      if (!command.options().contains(option)) {
        throw option.invalid("does not apply to " + command.word() + "; leave it out");
      }
    }
    values.putAll(given.values());
    Map<Option, Origin> origins = new HashMap<>(saved.origins());
    origins.keySet().removeAll(given.values().keySet());
    return new Arguments(command, values, origins);
  }

  private static boolean maySample(Arguments arguments) {
    return arguments.is(Option.METHOD, "sample") || arguments.is(Option.METHOD, "fastest");
  }
}
