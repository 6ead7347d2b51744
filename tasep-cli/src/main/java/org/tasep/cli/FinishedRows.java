package org.tasep.cli;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.cli.output.Destination;
import org.tasep.cli.output.JsonDocument;
import org.tasep.cli.output.Messages;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Failure;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Result;

/** Keeps the rows that have settled, and writes them if the rest of the answer never comes. */
final class FinishedRows implements Listener {
  private final Arguments arguments;
  private final Destination destination;
  private final Messages messages;
  private final Queue<List<Result>> settled = new ConcurrentLinkedQueue<>();
  private boolean closed;

  FinishedRows(Arguments arguments, Destination destination, Messages messages) {
    this.arguments = arguments;
    this.destination = destination;
    this.messages = messages;
  }

  /**
   * Computes an answer. The finished rows are written if it is cancelled, or with --partial if it
   * is refused.
   *
   * @param ownsProcess whether Ctrl-C and SIGTERM end this process, and are to be heard here
   */
  Answer around(Supplier<Answer> computation, boolean ownsProcess) {
    Thread hook = new Thread(() -> close("interrupted"), "tasep-finished-rows");
    if (ownsProcess) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
    try {
      return computation.get();
    } catch (CancellationException cancelled) {
      // A file cannot be written by a thread that is marked as interrupted.
      Thread.interrupted();
      close("interrupted");
      Thread.currentThread().interrupt();
      throw cancelled;
    } catch (LimitException | OutOfMemoryError refused) {
      if (arguments.has(Option.PARTIAL)) {
        close("refused");
      } else if (!settled.isEmpty()) {
        messages.say("some times were finished; --partial keeps their rows");
      }
      throw refused;
    } finally {
      forget();
    }
  }

  /** Waits for any writing, and lets go of the rows. */
  private synchronized void forget() {
    closed = true;
    settled.clear();
  }

  private synchronized void close(String why) {
    List<Result> rows = settled.stream().flatMap(List::stream).toList();
    if (closed || rows.isEmpty()) {
      return;
    }
    closed = true;
    messages.finish();
    Answer part = Answer.ofPart(arguments, rows);
    try {
      Destination target = destination.forPart();
      target.write(
          part.table(),
          document ->
              document
                  .model(part.repeatable())
                  .object("partial", Map.of("reason", JsonDocument.string(why))));
      int count = part.table().rows().size();
      messages.say(
          why
              + " after "
              + count
              + (count == 1 ? " finished row" : " finished rows")
              + target.fileName().map(name -> ", now in " + FileNames.quoted(name)).orElse(""));
    } catch (LimitException | InvalidInputException failed) {
      messages.say(Failure.of(failed).message());
    }
  }

  @Override
  public void settled(List<Result> rows) {
    // Rows about data come all at once.
    if (!arguments.command().takesData()) {
      settled.add(rows);
    }
  }

  @Override
  public void remaining(double seconds, List<Remedy> quicker) {
    messages.remaining(seconds, quicker);
  }

  @Override
  public void note(String message) {
    messages.note(message);
  }

  @Override
  public void explain(String message) {
    messages.explain(message);
  }
}
