package org.tasep.cli.question;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Question;
import org.tasep.Tasep;
import org.tasep.cli.input.Fitted;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Syntax;

/**
 * A question with its rows.
 *
 * @param arguments the options as given, with any file read and any seed drawn
 * @param spelledOut gives the options that repeat the run
 */
public record Answer(
    Arguments arguments, Supplier<Arguments> spelledOut, Table table, Extras extras) {
  /** A figure goes without its stationary value if that would take longer than this. Tunes only. */
  private static final double STATIONARY_SECONDS = 20;

  /**
   * What some answers hold beside their rows.
   *
   * @param stationary computes the value that a curve tends to
   * @param rejected the verdict of a test
   */
  public record Extras(
      Supplier<Optional<BigDecimal>> stationary,
      Optional<Fitted> fitted,
      Optional<Boolean> rejected) {
    static final Extras NONE = new Extras(Optional::empty, Optional.empty(), Optional.empty());
  }

  private static Answer of(Arguments arguments, Tasep model, Table table) {
    return new Answer(
        arguments,
        () -> repeatable(arguments, model),
        table,
        new Extras(() -> stationary(arguments, model), Optional.empty(), Optional.empty()));
  }

  /**
   * Checks all of the input, and returns the computation. Any file must have been read, and any
   * seed drawn.
   */
  public static Supplier<Answer> prepare(Arguments arguments, Listener listener) {
    return prepare(arguments, Requests.of(arguments, new ChosenNotes(arguments, listener)));
  }

  /** Does the same under a request that the caller has made from the options. */
  public static Supplier<Answer> prepare(Arguments given, Request request) {
    if (given.command().takesData()) {
      return new DataQuestion(given, request)::answer;
    }
    Tasep model = Models.build(given);
    Arguments arguments = Models.withSizes(given, model);
    Models.noteRoundedFormulas(given, model, request.listener()::note);
    if (arguments.command() == Command.TRAJECTORY) {
      Supplier<Table> runs = Trajectories.prepare(arguments, model, request);
      return () -> of(arguments, model, runs.get());
    }
    Question question = Questions.of(arguments, model);
    Function<List<Result>, Table> table = tableFor(arguments);
    return () ->
        of(
            arguments,
            model,
            arguments.has(Option.ESTIMATE)
                ? Table.ofEstimates(question.estimate(request))
                : table.apply(question.answer(request)));
  }

  /** Returns the answer that some of the rows make up, in the order of their times. */
  public static Answer ofPart(Arguments arguments, List<Result> rows) {
    List<Result> sorted =
        rows.stream()
            .sorted(Comparator.comparing(row -> row.time().orElse(BigFraction.ZERO)))
            .toList();
    Tasep model = Models.build(arguments);
    return of(Models.withSizes(arguments, model), model, tableFor(arguments).apply(sorted));
  }

  private static Function<List<Result>, Table> tableFor(Arguments arguments) {
    Syntax syntax =
        Syntax.valueOf(arguments.choice(Option.SYNTAX).orElse("python").toUpperCase(Locale.ROOT));
    List<String> quantities = arguments.quantities();
    String particles = arguments.command() == Command.DISTRIBUTION ? Table.PARTICLE : Table.AT;
    // A skewness has an error even among fractions, and the columns do not depend on what is kept.
    boolean errors =
        arguments.command() == Command.MOMENTS
            && !quantities.isEmpty()
            && !quantities.contains("skewness")
            && !arguments.has(Option.SYMBOLIC);
    return rows ->
        Table.ofResults(rows, syntax, particles)
            .only(quantities)
            .withColumns(errors ? List.of(Table.ERROR) : List.of());
  }

  /** Returns what a figure is drawn from. For that it computes the value that a curve tends to. */
  public Results forFigure() {
    return new Results(repeatable(), table, extras.stationary().get());
  }

  private static Optional<BigDecimal> stationary(Arguments arguments, Tasep model) {
    boolean gap = arguments.command() == Command.MOMENTS && arguments.is(Option.OF, "gap");
    if (model.ringLength().isEmpty()
        || arguments.hasAllParticles()
        || arguments.has(Option.REDRAW)
        || !(gap || arguments.command() == Command.VELOCITY)) {
      return Optional.empty();
    }
    long particle = arguments.whole(Option.PARTICLE).orElse(0);
    try {
      return model
          .stationary()
          .answer(
              Request.checked()
                  .withDigits(arguments.count(Option.DIGITS).orElse(Request.checked().digits()))
                  .withCostLimit(STATIONARY_SECONDS))
          .stream()
          .filter(row -> row.quantity().orElse("").equals(gap ? "mean-gap" : "velocity"))
          .filter(row -> row.at().orElse(particle) == particle)
          .map(row -> row.number().orElseThrow().value())
          .findFirst();
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  /** Returns the options that repeat the run. */
  public Arguments repeatable() {
    return spelledOut.get();
  }

  /**
   * Returns the options that bear on an answer, with the sites, the rates and the defaults spelled
   * out.
   */
  public static Arguments repeatable(Arguments arguments, Tasep model) {
    Map<Option, String> values = new HashMap<>(arguments.values());
    values.keySet().removeIf(option -> !option.bearsOnAnswer());
    // Each run of --redraw has a start and rates of its own, so those stay as they were given.
    boolean redraws = arguments.has(Option.REDRAW);
    if (redraws && Models.drawsStart(arguments)) {
      values.put(Option.START, "random:" + model.particles());
    } else {
      values.put(
          Option.START,
          model.hasStationaryStart()
              ? "stationary:" + model.particles()
              : model.start().stream().map(String::valueOf).collect(Collectors.joining(",")));
    }
    if (!model.rates().isEmpty() && !(redraws && Models.drawsRates(arguments))) {
      values.put(
          Option.RATES,
          model.rates().stream().map(Numbers::format).collect(Collectors.joining(",")));
    }
    for (Option option : arguments.values().keySet()) {
      if (option.bearsOnAnswer() && !option.choices().isEmpty()) {
        values.put(option, arguments.choice(option).orElseThrow());
      }
    }
    values.put(Option.UPDATE, model.update().name().toLowerCase(Locale.ROOT));
    if (arguments.is(Option.METHOD, "sample") && !arguments.has(Option.WITHIN)) {
      values.putIfAbsent(Option.SAMPLES, Long.toString(Requests.USUAL_SAMPLES));
    }
    return new Arguments(arguments.command(), values);
  }
}
