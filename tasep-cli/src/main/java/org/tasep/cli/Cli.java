package org.tasep.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tasep.cli.input.SavedRun;
import org.tasep.cli.input.TextFile;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.Grammar;
import org.tasep.cli.options.Invocation;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.output.Destination;
import org.tasep.cli.output.Messages;
import org.tasep.cli.output.Terminal;
import org.tasep.cli.plot.Chart;
import org.tasep.cli.plot.Figures;
import org.tasep.cli.plot.PlotFile;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Failure;
import org.tasep.cli.question.Models;
import org.tasep.cli.question.ParticleFile;
import org.tasep.cli.question.Results;
import org.tasep.cli.report.Report;
import org.tasep.cli.sweep.LocalRunner;
import org.tasep.cli.sweep.Summary;
import org.tasep.cli.sweep.SummaryFigure;
import org.tasep.cli.sweep.SweepCommand;
import org.tasep.cli.sweep.SweepRunner;

/** Runs one command line, and turns every way of failing into a message and an exit status. */
public final class Cli {
  private final Terminal terminal;

  public Cli(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the exit status. */
  public int run(List<String> words) {
    return guarded(() -> dispatch(words));
  }

  /**
   * Runs a sweep on other machines. The words are those of the sweep command, with or without it.
   */
  public int sweep(List<String> words, SweepRunner runner) {
    List<String> whole =
        Stream.concat(Stream.of("sweep"), words.stream().skip(words.indexOf("sweep") == 0 ? 1 : 0))
            .toList();
    return guarded(() -> execute(Invocation.parse(whole), runner));
  }

  private int guarded(IntSupplier action) {
    try {
      return action.getAsInt();
    } catch (RuntimeException | OutOfMemoryError problem) {
      Failure failure = Failure.of(problem);
      terminal.say(failure.message());
      if (failure.status() == Failure.DEFECT) {
        problem.printStackTrace(terminal.err());
      }
      return failure.status();
    }
  }

  /** Returns the exit status, or throws what {@link Failure} explains. */
  int dispatch(List<String> words) {
    String first = words.isEmpty() ? "" : words.get(0);
    if (first.isEmpty() && words.size() < 2) {
      terminal.err().print(Grammar.help());
      return Failure.BAD_INPUT;
    }
    if (List.of("--help", "-h", "help").contains(first)) {
      terminal.print(
          words.stream()
              .skip(1)
              .findFirst()
              .flatMap(Command::withWord)
              .map(Grammar::help)
              .orElseGet(Grammar::help));
      return 0;
    }
    if (List.of("--version", "-V").contains(first)) {
      terminal.print(
          "tasep "
              + Objects.requireNonNullElse(
                  Cli.class.getPackage().getImplementationVersion(), "(not packaged)")
              + "\n");
      return 0;
    }
    Invocation invocation = Invocation.parse(words);
    return execute(invocation, new LocalRunner(invocation.arguments()));
  }

  private int execute(Invocation invocation, SweepRunner runner) {
    Arguments given = invocation.arguments();
    if (invocation.wantsHelp()) {
      terminal.print(Grammar.help(given.command()));
      return 0;
    }
    try (Messages messages = Messages.ticking(terminal, given.has(Option.VERBOSE))) {
      switch (given.command()) {
        case COMPLETION -> terminal.print(Grammar.completion());
        case SWEEP -> {
          return SweepCommand.run(invocation, runner, messages, terminal);
        }
        case SUMMARY -> summarise(invocation, messages);
        case PLOT -> Redrawing.run(invocation, terminal, messages);
        case REPEAT -> {
          Arguments saved = TextFile.read(onlyFile(invocation), SavedRun::parse);
          return ask(SavedRun.merge(saved, given), invocation.rest(), messages);
        }
        default -> {
          return ask(given, given.text(Option.PARTICLES).stream().toList(), messages);
        }
      }
    }
    return 0;
  }

  private static String onlyFile(Invocation invocation) {
    if (invocation.rest().size() != 1) {
      throw new UsageException(
          invocation.arguments().command().word()
              + " takes one file; give the JSON output of a run");
    }
    return invocation.rest().get(0);
  }

  private int ask(Arguments given, List<String> files, Messages messages) {
    Arguments read = ParticleFile.read(given, Set.of(), messages::say);
    List<String> inputs = Stream.concat(files.stream(), read.text(Option.DATA).stream()).toList();
    return read.locating(() -> answer(read, given.text(Option.PARTICLES), inputs, messages));
  }

  private int answer(
      Arguments read, Optional<String> source, List<String> inputs, Messages messages) {
    Arguments arguments = Models.seeded(read);
    boolean draws = arguments.has(Option.SEED) && !read.has(Option.SEED);
    Destination destination = new Destination(arguments, terminal, inputs);
    arguments
        .text(Option.TIME)
        .filter(times -> times.length() == 5 && times.matches("[1-9],[1-9]\\d0"))
        .ifPresent(
            times ->
                messages.say(
                    "--time "
                        + times
                        + " is read as two times; one time is written without a comma"));
    Runnable announce =
        () -> {
          if (draws) {
            messages.say(
                "drew the seed "
                    + arguments.text(Option.SEED).orElseThrow()
                    + "; give it as --seed to repeat this run");
          }
        };
    if (arguments.command() == Command.REPORT) {
      Report report = new Report(arguments, source, messages);
      announce.run();
      String page = report.page();
      messages.finish();
      destination.write(page);
      return 0;
    }
    arguments.requireAtMostOne(Option.ESTIMATE, Option.PLOT);
    // An estimate must not take the place of an earlier answer.
    arguments.requireAtMostOne(Option.ESTIMATE, Option.OUTPUT);
    FinishedRows finished = new FinishedRows(arguments, destination, messages);
    Supplier<Answer> computation = Answer.prepare(arguments, finished);
    Optional<PlotFile> plot = PlotFile.of(arguments, inputs, terminal);
    announce.run();
    Answer answer = finished.around(computation, terminal.caller().isEmpty());
    Optional<Results> drawn = plot.map(file -> answer.forFigure());
    messages.finish();
    boolean tells = !destination.echoesModel() && !arguments.has(Option.REDRAW);
    if (Models.drawsStart(arguments) && tells) {
      messages.say("drew the start " + abridged(answer, Option.START));
    }
    if (Models.drawsRates(arguments) && tells) {
      messages.say("drew the rates " + abridged(answer, Option.RATES));
    }
    destination.write(
        answer.table(),
        document ->
            document
                .model(answer.repeatable())
                .extras(answer.extras())
                .stationary(drawn.flatMap(Results::stationary)));
    plot.ifPresent(file -> file.write(Figures.of(drawn.orElseThrow(), arguments)));
    return answer.extras().rejected().orElse(false) ? Failure.REJECTED : 0;
  }

  private static String abridged(Answer answer, Option option) {
    String list = answer.repeatable().text(option).orElse("");
    int cut = list.indexOf(',', 2000);
    return cut < 0 ? list : list.substring(0, cut) + ",... (--format json lists them all)";
  }

  private void summarise(Invocation invocation, Messages messages) {
    Arguments arguments = invocation.arguments();
    Destination destination = new Destination(arguments, terminal, invocation.rest());
    Optional<PlotFile> plot = PlotFile.of(arguments, invocation.rest(), terminal);
    Summary summary = Summary.read(invocation.rest(), arguments.text(Option.QUANTITY), messages);
    Optional<Chart> chart = plot.map(file -> SummaryFigure.of(summary, arguments));
    messages.finish();
    destination.write(summary.table(), UnaryOperator.identity());
    plot.ifPresent(file -> file.write(chart.orElseThrow()));
  }
}
