package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests of the Python package on the jars that were just built. */
@DisabledOnOs(OS.WINDOWS)
class PythonIT {
  @TempDir Path folder;

  @Test
  void pytestPasses() {
    Optional<String> python =
        Stream.of("python3", "/usr/bin/python3")
            .filter(
                name ->
                    Installed.shell(
                                folder,
                                name + " -c 'import pytest, jpype, pandas, sympy, matplotlib'")
                            .status()
                        == 0)
            .findFirst();
    String reason =
        "Skipped the tests of the Python package: no python3 has pytest, JPype, pandas, SymPy and Matplotlib.";
    if (python.isEmpty()) {
      System.out.println(reason);
    }
    assumeTrue(python.isPresent(), reason);
    Run run =
        Installed.shell(
            folder, "cd '" + Installed.CHECKOUT + "/python' && " + python.get() + " -m pytest -q");
    System.out.print(run.out());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }
}
