package org.tasep.cli.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Invocation;
import org.tasep.cli.options.Option;
import org.tasep.cli.options.Words;
import org.tasep.cli.output.Destination;
import org.tasep.cli.output.Messages;
import org.tasep.cli.output.Terminal;
import org.tasep.cli.question.Failure;
import org.tasep.cli.question.Requests;

/** Computes what a sweep's file lacks. */
public final class SweepCommand {
  private SweepCommand() {}

  /** Returns 0 if every run of the share is answered, and else the gravest status among them. */
  public static int run(
      Invocation invocation, SweepRunner runner, Messages messages, Terminal terminal) {
    Arguments arguments = invocation.arguments();
    Sweep sweep = new Sweep(invocation.rest(), invocation.varied(), messages::say);
    String output = arguments.required(Option.OUTPUT, "runs.jsonl, before --");
    String name = SweepTable.linesOf(output);
    Optional<Destination> table =
        name.equals(output)
            ? Optional.empty()
            : Optional.of(new Destination(arguments, terminal, List.of(name)));
    IntPredicate mine = share(arguments.text(Option.SHARD).orElse("1/1"));
    int threads = Requests.of(arguments, messages).threads();
    sweep.check();
    try (Ledger ledger = new Ledger(name, sweep, messages)) {
      Set<Integer> skipped =
          arguments.has(Option.RETRY_FAILED) ? Set.of() : ledger.failures().keySet();
      long total = IntStream.range(0, sweep.runs()).filter(mine).count();
      int[] missing =
          IntStream.range(0, sweep.runs())
              .filter(run -> mine.test(run) && !ledger.isAnswered(run) && !skipped.contains(run))
              .toArray();
      if (missing.length < total) {
        messages.say(
            (total - missing.length)
                + " of "
                + total
                + " runs are already in "
                + FileNames.quoted(name));
      }
      if (missing.length > 0) {
        SweepForecast forecast = new SweepForecast(messages, missing.length, threads);
        runner.run(
            sweep,
            missing,
            outcome -> {
              ledger.append(outcome);
              forecast.runEnded();
            },
            forecast);
      }
      table.ifPresent(
          file -> {
            file.write(SweepTable.read(name), UnaryOperator.identity());
            messages.say(
                "the runs are also kept in "
                    + FileNames.quoted(name)
                    + ", which resuming, summary and plot need");
          });
      List<Failure> failures =
          ledger.failures().entrySet().stream()
              .filter(entry -> mine.test(entry.getKey()))
              .map(Map.Entry::getValue)
              .toList();
      if (!failures.isEmpty()) {
        messages.say(
            failures.size()
                + " of "
                + total
                + " runs failed, and their lines say why; --retry-failed tries them again. The first: "
                + Words.printable(failures.get(0).message()));
      }
      return failures.stream().mapToInt(Failure::status).min().orElse(0);
    }
  }

  /** Returns whether a name is that of a file with the lines of a sweep. */
  public static boolean isSweep(String name) {
    return SweepLines.beginsAsSweep(FileNames.path(Option.OUTPUT, name));
  }

  /** Shares are dealt in turn, so that each gets cheap and dear runs alike. */
  private static IntPredicate share(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int count = index > 0 ? Integer.parseInt(parts.group(2)) : 0;
    if (index < 1 || index > count) {
      throw Option.SHARD.invalid(
          Words.quoted(text) + " is no share; write I/N with I from 1 to N, like 3/8");
    }
    return run -> run % count == index - 1;
  }
}
