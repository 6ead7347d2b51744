package org.tasep.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;

/** Reads a text file whatever its encoding. */
public final class TextFile {
  private static final int MOST_MEBIBYTES = 64;

  private TextFile() {}

  /** Returns the text of the file that an option names, where "-" is standard input. */
  public static String read(Option option, String name) {
    byte[] bytes;
    try (InputStream in =
        name.equals("-") ? System.in : Files.newInputStream(FileNames.path(option, name))) {
      bytes = in.readNBytes((MOST_MEBIBYTES << 20) + 1);
    } catch (IOException problem) {
      throw option.invalid(
          "cannot read "
              + FileNames.quoted(name)
              + ": "
              + FileNames.reason(problem)
              + "; check the path");
    }
    if (bytes.length > MOST_MEBIBYTES << 20) {
      throw option.invalid(
          FileNames.quoted(name)
              + " is too large; give a file of at most "
              + MOST_MEBIBYTES
              + " MiB");
    }
    String text = decode(bytes).replace("\uFEFF", "").replace("\u001A", "");
    if (text.indexOf('\0') >= 0) {
      throw option.invalid(
          FileNames.quoted(name) + " is not text; save a workbook or an array as CSV first");
    }
    return text;
  }

  /**
   * Numbers and the column names that matter are ASCII, which all Windows code pages share. So
   * anything that is not Unicode can be read as the Western one without guessing.
   */
  static String decode(byte[] bytes) {
    int[] zeros = new int[4];
    int sampled = Math.min(bytes.length, 4096) / 4 * 4;
    for (int k = 0; k < sampled; k++) {
      zeros[k % 4] += bytes[k] == 0 ? 1 : 0;
    }
    int most = sampled / 8;
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (zeros[1] > most && zeros[2] > most && (zeros[0] > most) != (zeros[3] > most)) {
      return new String(bytes, Charset.forName(zeros[0] > most ? "UTF-32BE" : "UTF-32LE"));
    }
    if (mark == 0xfffe || (zeros[1] > most && zeros[3] > most)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (mark == 0xfeff || (zeros[0] > most && zeros[2] > most)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      int skipped = mark == 0xefbb ? Math.min(3, bytes.length) : 0;
      return new String(bytes, skipped, bytes.length - skipped, Charset.forName("windows-1252"));
    }
  }
}
