package org.tasep.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Command;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Invocation;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.output.Messages;
import org.tasep.cli.output.Terminal;
import org.tasep.cli.plot.Figures;
import org.tasep.cli.plot.Overlay;
import org.tasep.cli.plot.PlotFile;
import org.tasep.cli.question.Results;
import org.tasep.cli.sweep.Summary;
import org.tasep.cli.sweep.SummaryFigure;
import org.tasep.cli.sweep.SweepCommand;
import org.tasep.cli.sweep.SweepTable;

/** The command plot: draws saved runs, or a sweep. */
final class Redrawing {
  private Redrawing() {}

  static void run(Invocation invocation, Terminal terminal, Messages messages) {
    List<String> names = invocation.rest();
    if (names.isEmpty()) {
      throw new UsageException(
          "plot needs a file; give the JSON output of one run or several, or a sweep");
    }
    Arguments asked = invocation.arguments();
    Arguments given =
        asked
            .without(Option.OUTPUT)
            .with(
                Option.PLOT,
                names.size() == 1
                    ? PlotFile.nameFor(names.get(0), asked)
                    : asked
                        .text(Option.OUTPUT)
                        .orElseGet(() -> asked.required(Option.PLOT, "figure.svg")));
    if (SweepCommand.isSweep(SweepTable.linesOf(names.get(0)))) {
      Arguments arguments = given.as(Command.SUMMARY);
      PlotFile file = PlotFile.of(arguments, names, terminal).orElseThrow();
      file.write(
          SummaryFigure.of(Summary.read(names, given.text(Option.QUANTITY), messages), arguments));
    } else {
      drawRuns(names, given, terminal);
    }
    if (!asked.has(Option.PLOT) && !asked.has(Option.OUTPUT)) {
      terminal.say("drew " + FileNames.quoted(given.text(Option.PLOT).orElseThrow()));
    }
  }

  private static void drawRuns(List<String> names, Arguments given, Terminal terminal) {
    if (given.has(Option.AGAINST)) {
      throw Option.AGAINST.invalid("applies to a sweep; leave it out");
    }
    List<Overlay.Layer> layers = new ArrayList<>();
    List<PlotFile> checked = new ArrayList<>();
    for (String name : names) {
      Results saved = Results.read(name);
      // Among several, a run's own label names its curve.
      Arguments question = saved.question();
      Map<Option, String> values =
          new HashMap<>((names.size() > 1 ? question.without(Option.LABEL) : question).values());
      values.putAll(given.values());
      Arguments arguments = new Arguments(question.command(), values, question.origins());
      checked.add(PlotFile.of(arguments, names, terminal).orElseThrow());
      Arguments shown =
          given
              .text(Option.QUANTITY)
              .map(chosen -> question.with(Option.QUANTITY, chosen))
              .orElse(question);
      layers.add(
          new Overlay.Layer(name, shown, arguments.locating(() -> Figures.of(saved, arguments))));
    }
    checked.get(0).write(Overlay.of(layers, given));
  }
}
