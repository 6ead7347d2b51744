package org.tasep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that the build made, unpacked outside the checkout, and a shell to run it in. */
final class Installed {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private Installed() {}

  /**
   * Unpacks the archive into a folder with a space in its name, and links ./tasep to its launcher.
   */
  static void into(Path folder) {
    shell(
            folder,
            "mkdir 'my tools' && tar -xzf '"
                + CHECKOUT
                + "'/tasep-cli/target/tasep-*.tar.gz -C 'my tools' && ln -s 'my tools'/*/bin/tasep tasep")
        .succeeds();
  }

  static Process start(Path folder, String script) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("TASEP_CACHE", "");
    return builder
        .redirectOutput(folder.resolve(".out").toFile())
        .redirectError(folder.resolve(".err").toFile())
        .start();
  }

  static Run shell(Path folder, String script) {
    try {
      int status = start(folder, script).waitFor();
      return new Run(
          status,
          Files.readString(folder.resolve(".out")),
          Files.readString(folder.resolve(".err")));
    } catch (IOException | InterruptedException problem) {
      throw new IllegalStateException(problem);
    }
  }
}
