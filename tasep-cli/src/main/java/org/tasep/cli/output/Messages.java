package org.tasep.cli.output;

import java.util.List;
import java.util.function.LongSupplier;
import org.tasep.cli.question.Failure;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;

/** Notes, explanations, a warning before a long wait and, on a terminal, a progress bar. */
public final class Messages implements Listener, AutoCloseable {
  private static final double QUIET_SECONDS = 1;
  private static final double LONG_SECONDS = 10;
  private static final long TICK_MILLIS = 200;
  private static final int MOST_NOTES = 10;

  /** A new warning is given once the wait has grown by this factor over the last one. */
  private static final double NOTABLE_GROWTH = 3;

  private final Terminal terminal;
  private final boolean verbose;
  private final LongSupplier clock;
  private final long began;
  private final ProgressBar bar;
  private List<Remedy> quicker = List.of();

  /**
   * When the work should end, and when the user was last told it would, in seconds from the start.
   */
  private double expectedEnd;

  private double announcedEnd;
  private boolean finished;
  private int notes;

  /** Creates messages that go by this clock, in nanoseconds. */
  public Messages(Terminal terminal, boolean verbose, LongSupplier clock) {
    this.terminal = terminal;
    this.verbose = verbose;
    this.clock = clock;
    this.began = clock.getAsLong();
    this.bar = new ProgressBar(terminal);
  }

  /**
   * Returns messages that keep time on a thread of their own, also while the work reports nothing.
   */
  public static Messages ticking(Terminal terminal, boolean verbose) {
    Messages messages = new Messages(terminal, verbose, System::nanoTime);
    Thread thread = new Thread(messages::tickUntilFinished, "tasep-progress");
    thread.setDaemon(true);
    thread.start();
    return messages;
  }

  private synchronized void tickUntilFinished() {
    try {
      while (!finished) {
        tick();
        wait(TICK_MILLIS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Redraws the bar, and says so if the work is long although no estimate said that. */
  public synchronized void tick() {
    double now = elapsed();
    if (now > Math.max(LONG_SECONDS, NOTABLE_GROWTH * announcedEnd)) {
      announcedEnd = Math.max(now, expectedEnd);
      say(
          "still working after "
              + duration(now)
              + (expectedEnd > 0 ? ", which is longer than estimated" : "")
              + advice());
    }
    if (terminal.errIsScreen() && now >= QUIET_SECONDS) {
      bar.draw(now, expectedEnd - now);
    }
  }

  @Override
  public synchronized void remaining(double seconds, List<Remedy> remedies) {
    expectedEnd = elapsed() + seconds;
    quicker = remedies;
    if (expectedEnd > Math.max(LONG_SECONDS, NOTABLE_GROWTH * announcedEnd)
        && seconds > LONG_SECONDS / 2) {
      say(
          "this will take about "
              + duration(seconds)
              + (announcedEnd > 0 ? " more" : "")
              + advice());
      announcedEnd = expectedEnd;
    }
  }

  private String advice() {
    return quicker.isEmpty() ? "" : "; it would be quicker with " + Failure.either(quicker);
  }

  private double elapsed() {
    return (double) (clock.getAsLong() - began) * 1e-9;
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return 5 * Math.round(seconds / 5) + " s";
    }
    if (seconds < 6000) {
      return Math.round(seconds / 60) + " minutes";
    }
    return seconds < 2 * 86_400
        ? Math.round(seconds / 3600) + " hours"
        : Math.round(seconds / 86_400) + " days";
  }

  @Override
  public synchronized void note(String message) {
    if (++notes <= MOST_NOTES) {
      say(message);
    }
  }

  @Override
  public synchronized void explain(String message) {
    if (verbose) {
      say(message);
    }
  }

  /** Prints a line, however many came before it. */
  public synchronized void say(String message) {
    bar.erase();
    terminal.say(message);
  }

  /** Ends the bar and the warnings, before the answer is written. */
  public synchronized void finish() {
    finished = true;
    bar.erase();
  }

  @Override
  public synchronized void close() {
    finish();
    if (notes > MOST_NOTES) {
      terminal.say("and " + (notes - MOST_NOTES) + " more such notes");
    }
  }
}
