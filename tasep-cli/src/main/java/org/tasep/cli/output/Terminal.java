package org.tasep.cli.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.tasep.cli.options.FileNames;
import org.tasep.model.LimitException;

/**
 * The standard streams, and whether people are looking at them.
 *
 * @param outIsScreen whether huge values should be shortened
 * @param errIsScreen whether progress should be shown
 * @param columns the width of that screen
 * @param caller a program in this process, which gets each result as JSON, or as a page, in place
 *     of standard output
 */
public record Terminal(
    OutputStream out,
    PrintStream err,
    boolean outIsScreen,
    boolean errIsScreen,
    int columns,
    Optional<Consumer<String>> caller) {
  /** A screen of unknown width is taken to be this narrow. */
  private static final int USUAL_COLUMNS = 40;

  /** Creates the streams of a command line. */
  public Terminal(
      OutputStream out, PrintStream err, boolean outIsScreen, boolean errIsScreen, int columns) {
    this(out, err, outIsScreen, errIsScreen, columns, Optional.empty());
  }

  /**
   * Returns the streams of this process. The launcher knows better than Java which are terminals.
   */
  public static Terminal system() {
    String told = System.getProperty("tasep.terminals");
    String screens = told != null ? told : hasConsole() ? "out,err" : "";
    return new Terminal(
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        screens.contains("out"),
        screens.contains("err") && !"dumb".equals(System.getenv("TERM")),
        columns(screens.substring(screens.indexOf(':') + 1)));
  }

  private static int columns(String told) {
    try {
      int columns = told.isEmpty() ? 0 : Integer.parseInt(told);
      return columns > 0 ? columns : USUAL_COLUMNS;
    } catch (NumberFormatException unknown) {
      return USUAL_COLUMNS;
    }
  }

  /** From Java 22 to 24 there is a console even without a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    int version = Runtime.version().feature();
    return (version < 22 || version > 24) && System.console() != null;
  }

  /** Writes to standard output. A reader that has gone away is no error. */
  public void print(String text) {
    print(text.getBytes(StandardCharsets.UTF_8));
  }

  void print(byte[] content) {
    try {
      out.write(content);
      out.flush();
    } catch (IOException problem) {
      if (!FileNames.reason(problem).contains("pipe") && !isPipe()) {
        throw new LimitException("cannot write to standard output: " + FileNames.reason(problem));
      }
    }
  }

  public void say(String message) {
    err.print("tasep: " + message + "\n");
  }

  /** The system's words for a broken pipe depend on the locale, so look at the file's type too. */
  private static boolean isPipe() {
    try {
      return Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") instanceof Integer mode
          && (mode >> 12 & 15) == 1;
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
