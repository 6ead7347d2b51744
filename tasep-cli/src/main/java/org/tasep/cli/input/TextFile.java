package org.tasep.cli.input;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.UsageException;

/** A text file that is open for reading, whatever its encoding. */
public final class TextFile {
  private static final int MOST_MEBIBYTES = 64;

  /** The encoding of a file that is not read whole is judged by this many bytes. */
  private static final int HEAD_BYTES = 1 << 16;

  private final String name;
  private final byte[] head;
  private final InputStream rest;

  /** Makes something of a file. */
  @FunctionalInterface
  public interface Reading<R> {
    R from(TextFile file) throws IOException;
  }

  private TextFile(String name, InputStream in) throws IOException {
    this.name = name;
    this.head = in.readNBytes(HEAD_BYTES);
    this.rest = in;
  }

  /** Reads a file, where "-" is standard input. */
  public static <R> R read(String name, Reading<R> reading) {
    try (InputStream in =
        name.equals("-") ? System.in : Files.newInputStream(FileNames.path(name))) {
      return reading.from(new TextFile(name, in));
    } catch (IOException problem) {
      boolean count = name.matches("\\d++") && problem instanceof NoSuchFileException;
      throw new UsageException(
          "cannot read "
              + FileNames.quoted(name)
              + ": "
              + FileNames.reason(problem)
              + (count
                  ? "; for a number of particles, give --start flat:" + name
                  : "; check the path"));
    }
  }

  String name() {
    return name;
  }

  /** Returns whether the text begins as the JSON output of a run does. */
  public boolean isJson() {
    String text = decode(head).stripLeading();
    return text.startsWith("{") && text.contains("\"model\"");
  }

  /** Returns the text as a stream, of any length. */
  Reader reader() throws IOException {
    BufferedReader text =
        new BufferedReader(
            new InputStreamReader(
                new SequenceInputStream(new ByteArrayInputStream(head), rest),
                wideCharset(head).orElse(StandardCharsets.UTF_8)));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  /** Returns the whole text, which must not be huge. */
  public String text() throws IOException {
    byte[] bytes =
        new SequenceInputStream(new ByteArrayInputStream(head), rest)
            .readNBytes((MOST_MEBIBYTES << 20) + 1);
    if (bytes.length > MOST_MEBIBYTES << 20) {
      throw new UsageException(
          FileNames.quoted(name)
              + " is too large; give a table of at most "
              + MOST_MEBIBYTES
              + " MiB");
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new UsageException(
          FileNames.quoted(name) + " is not text; save a workbook or an array as CSV first");
    }
    return text;
  }

  /**
   * Numbers and the column names that matter are ASCII, which all Windows code pages share. So
   * anything that is not Unicode can be read as the Western one without guessing.
   */
  private static String decode(byte[] bytes) {
    Optional<Charset> wide = wideCharset(bytes);
    String text;
    try {
      text =
          wide.isPresent()
              ? new String(bytes, wide.get())
              : StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      int skipped = mark(bytes) == 0xefbb ? Math.min(3, bytes.length) : 0;
      text = new String(bytes, skipped, bytes.length - skipped, Charset.forName("windows-1252"));
    }
    return text.replace("\uFEFF", "").replace("\u001A", "");
  }

  /** Returns UTF-16 or UTF-32, if a mark or the pattern of zero bytes shows one. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    int[] zeros = new int[4];
    int sampled = Math.min(bytes.length, 4096) / 4 * 4;
    for (int k = 0; k < sampled; k++) {
      zeros[k % 4] += bytes[k] == 0 ? 1 : 0;
    }
    int most = sampled / 8;
    if (zeros[1] > most && zeros[2] > most && (zeros[0] > most) != (zeros[3] > most)) {
      return Optional.of(Charset.forName(zeros[0] > most ? "UTF-32BE" : "UTF-32LE"));
    }
    if (mark(bytes) == 0xfffe || (zeros[1] > most && zeros[3] > most)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return mark(bytes) == 0xfeff || (zeros[0] > most && zeros[2] > most)
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  private static int mark(byte[] bytes) {
    return bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
  }
}
