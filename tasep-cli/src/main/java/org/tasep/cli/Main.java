package org.tasep.cli;

import java.util.List;
import java.util.Locale;
import org.tasep.cli.output.Terminal;

/** Starts the command line. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    if (Boolean.getBoolean("tasep.training")) {
      Training.run();
    } else {
      System.exit(new Cli(Terminal.system()).run(List.of(args)));
    }
  }
}
