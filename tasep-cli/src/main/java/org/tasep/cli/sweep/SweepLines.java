package org.tasep.cli.sweep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.tasep.cli.input.Json;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.UsageException;

/**
 * Reads the lines of a sweep's file.
 *
 * <p>A kill can tear the last line, and joining the files of shards can then glue the next line to
 * it. Every line starts with the same words, so the whole line can be told from the torn one.
 */
final class SweepLines {
  private static final String START = "{\"format\": " + Json.FORMAT + ", \"sweep\": {\"id\": \"";
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final Consumer<Json> sink;
  private String id;
  private long lines;
  private long soundBytes;
  private boolean lacksBreak;
  private int torn;

  /**
   * Prepares to read the lines of the sweep with this identifier, or if it is empty of any one
   * sweep.
   */
  SweepLines(String name, String id, Consumer<Json> sink) {
    this.name = name;
    this.id = id;
    this.sink = sink;
  }

  /** Reads the file of its name. */
  void read() {
    try (InputStream in = Files.newInputStream(FileNames.path(name))) {
      read(in);
    } catch (IOException problem) {
      throw new UsageException(
          "cannot read "
              + FileNames.quoted(name)
              + ": "
              + FileNames.reason(problem)
              + "; check the path");
    }
  }

  /** Returns whether a plain file begins as a sweep does. */
  static boolean beginsAsSweep(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(2 * START.length()), StandardCharsets.UTF_8).contains(START);
    } catch (IOException unreadable) {
      // Whoever reads it next says why that fails.
      return false;
    }
  }

  void read(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      int from = 0;
      for (int k = 0; k < count; k++) {
        if (buffer[k] == '\n') {
          line.write(buffer, from, k - from);
          torn += accept(line) ? 0 : 1;
          soundBytes += line.size() + 1;
          line.reset();
          from = k + 1;
        }
      }
      line.write(buffer, from, count - from);
      if (line.size() >= BUFFER_BYTES
          && line.size() < 2 * BUFFER_BYTES
          && !text(line).startsWith("{")
          && !text(line).isEmpty()) {
        throw foreign(lines + 1);
      }
    }
    lacksBreak = !text(line).isEmpty() && accept(line);
    soundBytes += lacksBreak ? line.size() : 0;
  }

  String id() {
    return id;
  }

  /** Returns the length of the file without a torn last line. */
  long soundBytes() {
    return soundBytes;
  }

  /** Returns whether the last line is whole but for its line break. */
  boolean lacksBreak() {
    return lacksBreak;
  }

  /** Returns how many torn pieces lie before the last line. */
  int torn() {
    return torn;
  }

  /**
   * Returns whether the line is empty or ends with a whole run. Anything but a torn run is refused.
   */
  private boolean accept(ByteArrayOutputStream bytes) {
    lines++;
    String text = text(bytes);
    if (text.isEmpty()) {
      return true;
    }
    int start = Math.max(0, text.lastIndexOf(START));
    if (start > 0) {
      requireTornRun(
          text.substring(
              0, text.indexOf('{', 1) == start ? start : Math.min(start, START.length())));
      torn++;
    }
    Json run;
    try {
      run = Json.parse(text.substring(start));
    } catch (IOException broken) {
      requireTornRun(text.substring(start));
      return false;
    }
    Json place = run.get("sweep");
    if (!place.get("run").text().matches("\\d{1,9}")
        || !place.get("runs").text().matches("\\d{1,9}")) {
      throw foreign(lines);
    }
    if (!run.get("format").text().equals(String.valueOf(Json.FORMAT))) {
      throw new UsageException(
          FileNames.quoted(name)
              + " line "
              + lines
              + " has a newer format; use a later release of tasep");
    }
    id = id.isEmpty() ? place.get("id").text() : id;
    if (!place.get("id").text().equals(id)) {
      throw foreign(lines);
    }
    sink.accept(run);
    return true;
  }

  private void requireTornRun(String piece) {
    String expected = START + id;
    // The last piece may itself be the start of a further line, so only its beginning is known.
    String first =
        piece.lastIndexOf("{\"f") > 0 ? piece.substring(0, piece.indexOf("{\"f", 1)) : piece;
    if (!first.startsWith(expected) && !expected.startsWith(first)) {
      throw foreign(lines);
    }
  }

  /** A power cut can leave zero bytes, and an editor a byte-order mark or carriage returns. */
  private static String text(ByteArrayOutputStream bytes) {
    return bytes.toString(StandardCharsets.UTF_8).replace("\0", "").replace("\uFEFF", "").strip();
  }

  private UsageException foreign(long line) {
    return new UsageException(
        FileNames.quoted(name)
            + " line "
            + line
            + " is from a different sweep, or from none; it is left untouched, so name another file or give the original command");
  }
}
