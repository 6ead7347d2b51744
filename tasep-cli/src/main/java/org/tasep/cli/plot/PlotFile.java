package org.tasep.cli.plot;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.cli.output.OutputFile;
import org.tasep.cli.output.Terminal;

/** The file that --plot names, checked before the work starts. */
public record PlotFile(OutputFile file, Terminal terminal) {
  /** Returns the file, if one is asked for. It must be none of these inputs. */
  public static Optional<PlotFile> of(Arguments arguments, List<String> inputs, Terminal terminal) {
    Optional<String> name = arguments.text(Option.PLOT);
    if (name.isEmpty()) {
      for (Option scale : List.of(Option.LOG, Option.LOG_LOG, Option.DIVIDE_X, Option.DIVIDE_Y)) {
        if (arguments.has(scale)) {
          throw scale.invalid("applies to a figure; add --plot FILE");
        }
      }
      return Optional.empty();
    }
    if (!List.of("svg", "png", "pdf").contains(OutputFile.extension(name.get()))) {
      throw Option.PLOT.invalid(
          FileNames.quoted(name.get()) + " has no known ending; use .svg, .png or .pdf");
    }
    arguments.requireAtMostOne(Option.SYMBOLIC, Option.PLOT);
    requireFigure(arguments);
    List<String> others =
        Stream.concat(inputs.stream(), arguments.text(Option.OUTPUT).stream()).toList();
    return Optional.of(
        new PlotFile(new OutputFile(Option.PLOT, name.get(), others, terminal), terminal));
  }

  private static void requireFigure(Arguments arguments) {
    Command command = arguments.command();
    if (command == Command.MOMENTS
        && arguments.is(Option.OF, "passage")
        && !arguments.hasAllParticles()) {
      throw Option.PLOT.invalid(
          "three numbers make no figure; plot the distribution, or a sweep of them");
    }
    List<String> named = command == Command.SUMMARY ? List.of() : arguments.quantities();
    String drawn =
        switch (command) {
          case STATIONARY -> "mean-gap";
          case CUMULANTS -> "cumulant";
          case LIKELIHOOD -> "score";
          case FIT -> "rate";
          default -> "";
        };
    if (!drawn.isEmpty() && !named.isEmpty() && !named.contains(drawn)) {
      throw Option.QUANTITY.invalid(
          "single numbers make no figure; name " + drawn + " too, or plot a sweep of them");
    }
    if (command == Command.RELAXATION
        && !named.isEmpty()
        && !named.containsAll(List.of("decay-rate", "frequency"))) {
      throw Option.QUANTITY.invalid(
          "the figure needs decay-rate and frequency; name both, or plot a sweep");
    }
    for (Option scale : List.of(Option.LOG, Option.LOG_LOG)) {
      if ((command == Command.TRAJECTORY || command == Command.RELAXATION)
          && arguments.has(scale)) {
        throw scale.invalid("does not apply to a " + command.word() + "; leave it out");
      }
    }
  }

  /** Returns the name for the figure of a saved run: the one given, or else a new one beside it. */
  public static String nameFor(String saved, Arguments given) {
    given.requireAtMostOne(Option.PLOT, Option.OUTPUT);
    Optional<String> named = given.text(Option.PLOT).or(() -> given.text(Option.OUTPUT));
    if (named.isPresent()) {
      return named.get();
    }
    String beside = saved.replaceFirst("(?i)\\.jsonl?$", "") + ".svg";
    if (saved.equals("-") || !Files.isRegularFile(FileNames.path(Option.PLOT, saved))) {
      return given.required(Option.PLOT, "figure.svg");
    }
    if (Files.exists(FileNames.path(Option.PLOT, beside))) {
      throw Option.PLOT.invalid(
          "missing, and "
              + FileNames.quoted(beside)
              + " exists; name that file to replace it, or another");
    }
    return beside;
  }

  /**
   * Writes the figure, and says what it cannot show. An SVG keeps all text, for its viewer to draw.
   */
  public void write(Chart chart) {
    String format = OutputFile.extension(file.name());
    file.write(Painter.render(chart, format, Painter.PRINT_WIDTH));
    String lacking = format.equals("svg") ? "" : new Typeface().lacking(chart.words());
    if (!lacking.isEmpty()) {
      terminal.say(
          "the figure's fonts lack "
              + Words.quoted(lacking)
              + ", which it shows as '?'; an .svg keeps every character");
    }
    long lost = chart.lostPoints();
    if (lost > 0) {
      terminal.say(
          "the figure leaves out "
              + lost
              + (lost == 1 ? " point" : " points")
              + " at or below 0 on a logarithmic axis");
    }
  }
}
