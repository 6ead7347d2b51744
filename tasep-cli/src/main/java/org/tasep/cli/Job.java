package org.tasep.cli;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import org.tasep.Tasep;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Invocation;
import org.tasep.cli.options.Option;
import org.tasep.cli.output.JsonDocument;
import org.tasep.cli.output.Terminal;
import org.tasep.cli.question.Answer;
import org.tasep.cli.question.Failure;
import org.tasep.cli.question.Models;
import org.tasep.cli.question.ParticleFile;

/**
 * One command line, run on a thread of its own for the Python package. The caller polls, so it
 * stays free to show progress and to hear Ctrl-C, and Java never calls back into it.
 */
public final class Job {
  private static final int COLUMNS = 60;

  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
  private final Terminal terminal;
  private final Thread thread;
  private volatile String result = "";
  private volatile Failure failure = new Failure(Failure.DEFECT, "the work ended with no result");

  private Job(boolean showsProgress, ToIntFunction<Job> work) {
    this.terminal =
        new Terminal(
            OutputStream.nullOutputStream(),
            new PrintStream(messages, true, StandardCharsets.UTF_8),
            false,
            showsProgress,
            COLUMNS,
            Optional.of(text -> result = text));
    this.thread = new Thread(() -> run(work), "tasep-job");
    thread.setDaemon(true);
    // An error that nothing catches, such as a missing class, must still reach the caller.
    thread.setUncaughtExceptionHandler((unused, problem) -> fail(problem));
  }

  /** Starts a command. */
  public static Job ofCommand(String[] words, boolean showsProgress) {
    return new Job(showsProgress, job -> new Cli(job.terminal).dispatch(List.of(words))).start();
  }

  /**
   * Starts checking the model of a command. The result spells it out, with any file read and any
   * sites and rates drawn, so that later questions are all about one model.
   */
  public static Job ofModel(String[] words) {
    return new Job(false, job -> job.spellOut(Invocation.parse(List.of(words)).arguments()))
        .start();
  }

  private Job start() {
    thread.start();
    return this;
  }

  private int spellOut(Arguments given) {
    Arguments read =
        withoutNeedOfRates(Models.seeded(ParticleFile.read(given, Set.of(), terminal::say)));
    Tasep model = read.locating(() -> Models.build(read));
    Models.noteRoundedFormulas(read, model, terminal::say);
    result = new JsonDocument(true).model(Answer.repeatable(read, model)).finish();
    return 0;
  }

  private void run(ToIntFunction<Job> work) {
    try {
      failure = new Failure(work.applyAsInt(this), "");
    } catch (CancellationException cancelled) {
      failure = new Failure(Failure.DEFECT, "cancelled");
    }
  }

  private void fail(Throwable problem) {
    Failure cause = Failure.of(problem);
    StringWriter trace = new StringWriter();
    problem.printStackTrace(new PrintWriter(trace));
    failure =
        cause.status() == Failure.DEFECT
            ? new Failure(cause.status(), cause.message() + "\n" + trace)
            : cause;
  }

  /** Waits at most this long, and returns whether the work has ended. */
  public boolean ends(long millis) throws InterruptedException {
    thread.join(millis);
    return !thread.isAlive();
  }

  /** Asks the work to stop, which it does within moments. */
  public void cancel() {
    thread.interrupt();
  }

  /** Returns what was written to standard error since the last call. */
  public String takeMessages() {
    synchronized (messages) {
      byte[] written = messages.toByteArray();
      // The last bytes may be part of a character.
      int end = written.length;
      while (end > 0 && written[end - 1] < 0) {
        end--;
      }
      messages.reset();
      messages.write(written, end, written.length - end);
      return new String(written, 0, end, StandardCharsets.UTF_8);
    }
  }

  /** Returns the exit status, once the work has ended. */
  public int status() {
    return failure.status();
  }

  /** Returns why there is no result. It is empty if the messages have said so. */
  public String reason() {
    return failure.message();
  }

  /** Returns the JSON of the rows, or the page of a report. */
  public String result() {
    return result;
  }

  /** A model without numbers for its rates is one for polynomials. */
  private static Arguments withoutNeedOfRates(Arguments model) {
    return model.text(Option.RATES).orElse("v").strip().equalsIgnoreCase("v")
        ? model.with(Option.SYMBOLIC, "")
        : model;
  }
}
