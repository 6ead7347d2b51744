package org.tasep.cli.question;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Option;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Syntax;
import org.tasep.model.Trajectory;

/**
 * A question with its rows.
 *
 * @param arguments the options as given, with any file read and any seed drawn
 */
public record Answer(Arguments arguments, Tasep model, Table table) {
  /** A figure goes without its stationary value if that would take longer than this. Tunes only. */
  private static final double STATIONARY_SECONDS = 20;

  /** The heap that one row of a trajectory takes on its way out. */
  private static final long BYTES_PER_ROW = 400;

  /**
   * Checks all of the input, and returns the computation. Any file must have been read, and any
   * seed drawn.
   */
  public static Supplier<Answer> prepare(Arguments arguments, Listener listener) {
    return prepare(arguments, Requests.of(arguments, new ChosenNotes(arguments, listener)));
  }

  /** Does the same under a request that the caller has made from the options. */
  public static Supplier<Answer> prepare(Arguments arguments, Request request) {
    Tasep model = Models.build(arguments);
    if (arguments.command() == Command.TRAJECTORY) {
      List<BigFraction> frames = Questions.frames(arguments, model);
      long seed = arguments.whole(Option.SEED).orElseThrow();
      return () -> new Answer(arguments, model, trajectory(model, frames, seed, request));
    }
    Question question = Questions.of(arguments, model);
    Function<List<Result>, Table> table = tableFor(arguments);
    return () ->
        new Answer(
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
    return new Answer(arguments, Models.build(arguments), tableFor(arguments).apply(sorted));
  }

  private static Function<List<Result>, Table> tableFor(Arguments arguments) {
    Syntax syntax =
        Syntax.valueOf(arguments.choice(Option.SYNTAX).orElse("python").toUpperCase(Locale.ROOT));
    List<String> quantities = arguments.quantities();
    return rows -> Table.ofResults(rows, syntax).only(quantities);
  }

  private static Table trajectory(
      Tasep model, List<BigFraction> frames, long seed, Request request) {
    int particles = model.rates().size();
    if ((double) particles * frames.size() * BYTES_PER_ROW
        > (double) Runtime.getRuntime().maxMemory()) {
      throw new LimitException(
          "a table of "
              + particles
              + " particles at "
              + frames.size()
              + " times does not fit in memory",
          Remedy.SMALLER_SYSTEM,
          Remedy.MORE_MEMORY);
    }
    Trajectory trajectory = model.over(frames).trajectory(seed, request);
    if (trajectory.times().size() < new HashSet<>(frames).size()) {
      request.listener().note("the walkers collided, so the trajectory ends early");
    }
    return Table.ofTrajectory(trajectory, particles);
  }

  /** Returns what a figure is drawn from. For that it computes the value that a curve tends to. */
  public Results forFigure() {
    return new Results(repeatable(), table, stationary());
  }

  private Optional<BigDecimal> stationary() {
    boolean gap = arguments.command() == Command.MOMENTS && arguments.is(Option.OF, "gap");
    if (model.ringLength().isEmpty() || !(gap || arguments.command() == Command.VELOCITY)) {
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
    return repeatable(arguments, model);
  }

  /**
   * Returns the options that bear on an answer, with the sites, the rates and the defaults spelled
   * out.
   */
  public static Arguments repeatable(Arguments arguments, Tasep model) {
    Map<Option, String> values = new HashMap<>(arguments.values());
    values.keySet().removeIf(option -> !option.bearsOnAnswer());
    values.put(
        Option.START,
        model.hasStationaryStart()
            ? "stationary:" + model.particles()
            : model.start().stream().map(String::valueOf).collect(Collectors.joining(",")));
    if (!model.rates().isEmpty()) {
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
    if (arguments.is(Option.METHOD, "sample")) {
      values.putIfAbsent(Option.SAMPLES, Long.toString(Requests.USUAL_SAMPLES));
    }
    return new Arguments(arguments.command(), values);
  }
}
