package org.tasep.spark;

import java.util.List;
import org.tasep.cli.Cli;
import org.tasep.cli.output.Terminal;

/**
 * What spark-submit starts. It takes the arguments of {@code tasep sweep} and writes the same file.
 */
public final class SparkSweep {
  private SparkSweep() {}

  public static void main(String[] args) {
    Terminal terminal = Terminal.system();
    int status = new Cli(terminal).sweep(List.of(args), new SparkRunner(terminal));
    if (status != 0) {
      System.exit(status);
    }
  }
}
