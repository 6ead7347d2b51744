package org.tasep.cli.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tasep.cli.input.DataFile;
import org.tasep.cli.input.Digest;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Invocation;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.output.JsonDocument;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Failure;
import org.tasep.cli.question.Models;
import org.tasep.cli.question.ParticleFile;
import org.tasep.cli.question.Table;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Listener;

/**
 * A question and the options that vary. Runs are numbered from 0, the last option varying fastest.
 *
 * <p>It holds all that a run needs, files included, but for that of --data. So it can be sent to
 * other machines.
 */
public final class Sweep implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long MOST_RUNS = 100_000_000;
  private static final Listener SILENT = new Listener() {};

  private final Arguments question;
  private final Variation[] variations;
  private final String id;
  private final int runs;

  /** One run, as its line of the file. Its status is 0 if it was answered. */
  public record Outcome(int run, String line, int status, String message) implements Serializable {}

  Sweep(List<String> words, List<String> varied, Consumer<String> notes) {
    if (words.isEmpty()) {
      throw new UsageException(
          "sweep needs a question; put one after --, as in: " + Command.SWEEP.example());
    }
    Arguments given = Invocation.parse(words).arguments();
    if (!given.command().isQuestion()) {
      throw new UsageException(
          "'"
              + given.command().word()
              + "' cannot be swept; ask a question such as tail or velocity");
    }
    for (Option option : List.of(Option.OUTPUT, Option.PLOT, Option.LOG, Option.LOG_LOG)) {
      if (given.has(option)) {
        throw option.invalid(
            "does not apply to the runs of a sweep; put --output before --, and plot with summary");
      }
    }
    for (Option option : List.of(Option.ESTIMATE, Option.PARTIAL)) {
      if (given.has(option)) {
        throw option.invalid("does not apply to the runs of a sweep; ask the question by itself");
      }
    }
    if (varied.isEmpty()) {
      throw Option.VARY.invalid("missing; give it, as in --vary seed=1..200");
    }

    this.variations =
        varied.stream()
            .map(text -> Variation.parse(text, given.command()))
            .toArray(Variation[]::new);
    Arguments read =
        ParticleFile.read(
            given,
            Arrays.stream(variations).map(Variation::option).collect(Collectors.toSet()),
            notes);
    // With its digest, a file of data that changes makes another sweep.
    this.question =
        read.text(Option.DATA)
            .filter(name -> !read.has(Option.DIGEST))
            .map(name -> read.with(Option.DIGEST, DataFile.digest(name)))
            .orElse(read);
    long count = 1;
    Set<Option> seen = new HashSet<>(given.values().keySet());
    for (Variation variation : variations) {
      if (!seen.add(variation.option())) {
        throw Option.VARY.invalid(
            "'" + variation.option().key() + "' is also given elsewhere; give it once");
      }
      count *= variation.values().size();
      if (count > MOST_RUNS) {
        throw Option.VARY.invalid("the values make over " + MOST_RUNS + " runs; give fewer");
      }
    }
    this.runs = (int) count;
    this.id = fingerprint();
  }

  /** The identifier is stored in every line, so what goes into it can never change. */
  private String fingerprint() {
    List<String> lines = new ArrayList<>(List.of(question.command().word()));
    question.values().entrySet().stream()
        .filter(entry -> entry.getKey().bearsOnAnswer())
        .map(entry -> entry.getKey().key() + "=" + entry.getValue())
        .sorted()
        .forEach(lines::add);
    for (Variation variation : variations) {
      lines.add("vary " + variation.option().key());
      lines.addAll(variation.values());
    }
    return Digest.of(String.join("\n", lines) + "\n");
  }

  String id() {
    return id;
  }

  int runs() {
    return runs;
  }

  /** Throws the error of the first run if the input of every run tried is bad, as after a typo. */
  void check() {
    List<RuntimeException> errors = new ArrayList<>();
    int tries = Math.min(runs, 1000);
    for (int k = 0; k < tries; k++) {
      try {
        Arguments arguments =
            arguments((int) ((long) k * (runs - 1) / Math.max(1, tries - 1)), new HashMap<>());
        arguments.locating(() -> Answer.prepare(arguments, SILENT));
        return;
      } catch (InvalidInputException | UsageException bad) {
        errors.add(bad);
      }
    }
    throw errors.get(0);
  }

  /** Computes one run. Whatever goes wrong with it is recorded in its line. */
  public Outcome compute(int run, int threads) {
    return compute(run, threads, SILENT);
  }

  Outcome compute(int run, int threads, Listener listener) {
    Map<String, String> values = new LinkedHashMap<>();
    Arguments arguments = arguments(run, values);
    Map<String, String> place = new LinkedHashMap<>();
    place.put("id", JsonDocument.string(id));
    place.put("run", Integer.toString(run));
    place.put("runs", Integer.toString(runs));
    place.put("values", JsonDocument.objectOf(values));
    JsonDocument line = new JsonDocument(true).object("sweep", place);
    Answer answer;
    try {
      answer =
          arguments.locating(
              () ->
                  Answer.prepare(
                          arguments.with(Option.THREADS, Integer.toString(threads)), listener)
                      .get());
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | OutOfMemoryError problem) {
      Failure failure = Failure.of(problem);
      line.model(arguments).results(new Table(List.of(), List.of()));
      line.object(
          "failure",
          new TreeMap<>(
              Map.of(
                  "status",
                  Integer.toString(failure.status()),
                  "reason",
                  JsonDocument.string(failure.message()))));
      return new Outcome(run, line.finish(), failure.status(), failure.message());
    }
    return new Outcome(
        run,
        line.model(answer.repeatable()).extras(answer.extras()).results(answer.table()).finish(),
        0,
        "");
  }

  /** Returns the options of a run, and adds its varied values, as JSON, to a map. */
  private Arguments arguments(int run, Map<String, String> values) {
    Arguments arguments = question.without(Option.THREADS, Option.VERBOSE, Option.FORMAT);
    int block = runs;
    for (Variation variation : variations) {
      block /= variation.values().size();
      String value = variation.values().get(run / block % variation.values().size());
      arguments = arguments.with(variation.option(), value);
      values.put(variation.option().key(), JsonDocument.numberOrString(value));
    }
    // A resumed sweep must draw what the first attempt would have, so a missing seed is fixed.
    return Models.needsSeed(arguments) && !arguments.has(Option.SEED)
        ? arguments.with(Option.SEED, Long.toString(Long.parseLong(id.substring(0, 7), 16)))
        : arguments;
  }
}
