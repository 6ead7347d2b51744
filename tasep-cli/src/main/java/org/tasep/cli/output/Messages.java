package org.tasep.cli.output;

import java.util.Locale;
import java.util.function.LongSupplier;
import org.tasep.model.Listener;

/** Notes, explanations and, on a terminal, a progress bar with the time remaining. */
public final class Messages implements Listener, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final long REDRAW_NANOS = 200_000_000;
  private static final int BAR_WIDTH = 24;
  private static final int LINE_WIDTH = 78;
  private static final int MOST_NOTES = 10;

  private final Terminal terminal;
  private final boolean verbose;
  private final LongSupplier clock;
  private final long began;
  private String stage = "";
  private long stageBegan;
  private double stageFrom;
  private double reached;
  private long drawn;
  private boolean showing;
  private int notes;

  /** Creates messages whose bar goes by this clock, in nanoseconds. */
  public Messages(Terminal terminal, boolean verbose, LongSupplier clock) {
    this.terminal = terminal;
    this.verbose = verbose;
    this.clock = clock;
    this.began = clock.getAsLong();
    this.drawn = began;
  }

  @Override
  public synchronized void progress(String name, double fraction) {
    if (!terminal.errIsScreen()) {
      return;
    }
    long now = clock.getAsLong();
    if (!name.equals(stage) || fraction < reached) {
      stage = name;
      stageBegan = now;
      stageFrom = fraction;
    }
    reached = fraction;
    if (now - began > QUIET_NANOS && now - drawn > REDRAW_NANOS) {
      int filled = (int) (fraction * BAR_WIDTH);
      String left =
          fraction > stageFrom
              ? ", "
                  + clockTime(
                      (double) (now - stageBegan) * 1e-9 * (1 - fraction) / (fraction - stageFrom))
                  + " left"
              : "";
      String line =
          name
              + " ["
              + "#".repeat(filled)
              + "-".repeat(BAR_WIDTH - filled)
              + "] "
              + (int) (100 * fraction)
              + "%"
              + left;
      terminal.err().print("\r" + line + " ".repeat(Math.max(0, LINE_WIDTH - line.length())));
      drawn = now;
      showing = true;
    }
  }

  private static String clockTime(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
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
    erase();
    terminal.say(message);
  }

  /** Removes the bar, before other output is written. */
  public synchronized void erase() {
    if (showing) {
      terminal.err().print("\r" + " ".repeat(LINE_WIDTH) + "\r");
      showing = false;
    }
  }

  @Override
  public synchronized void close() {
    erase();
    if (notes > MOST_NOTES) {
      terminal.say("and " + (notes - MOST_NOTES) + " more such notes");
    }
  }
}
