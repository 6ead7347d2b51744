package org.tasep.cli.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.model.LimitException;

/** A file that is checked before the work starts, and then written whole or not at all. */
public final class OutputFile {
  private static final int MOST_LINKS = 40;

  /** Endings of files that other programs open as something else than plain text. */
  private static final String NOT_TEXT =
      "png jpg jpeg gif tif tiff bmp webp svg pdf eps xls xlsx xlsm ods doc docx odt pptx parquet feather arrow"
          + " npy npz pkl pickle h5 hdf5 nc mat rds rdata jld2 sqlite db gz bz2 xz zst zip";

  private final Option option;
  private final String name;
  private final Path target;
  private final Terminal terminal;
  private final Kind kind;

  /** Only a plain file is ever replaced. The others are added to. */
  private enum Kind {
    PLAIN,
    STANDARD_OUTPUT,
    STANDARD_ERROR,
    /** A device, a pipe or another open descriptor. */
    STREAM
  }

  /** Checks that the file can be written, and is none of the other files of this run. */
  public OutputFile(Option option, String name, List<String> others, Terminal terminal) {
    this.option = option;
    this.name = name;
    this.terminal = terminal;
    Path given = FileNames.path(option, name).toAbsolutePath();
    if (Files.isDirectory(given) || name.endsWith("/")) {
      throw option.invalid(FileNames.quoted(name) + " is a folder; give the name of a file");
    }
    try {
      this.target = behindLinks(given);
      this.kind = kindOf(target);
      for (String other : others) {
        Path path =
            other.equals("-")
                ? Path.of("/dev/stdin")
                : FileNames.path(option, other).toAbsolutePath();
        boolean stored = kind == Kind.PLAIN || Files.isRegularFile(given);
        if (stored && (path.normalize().equals(given.normalize()) || isSame(path, given))) {
          throw option.invalid(
              FileNames.quoted(name) + " is also another file of this run; choose another name");
        }
      }
      if (kind == Kind.PLAIN && !Files.exists(target)) {
        Files.delete(Files.createFile(target));
      } else if ((kind == Kind.PLAIN || kind == Kind.STREAM) && !Files.isWritable(target)) {
        throw Files.exists(target)
            ? new AccessDeniedException(name)
            : new NoSuchFileException(name);
      }
    } catch (IOException problem) {
      throw option.invalid(
          "cannot write "
              + FileNames.quoted(name)
              + ": "
              + FileNames.reason(problem)
              + "; choose another path");
    }
  }

  /** Returns the extension in lower case, without its dot. */
  public static String extension(String name) {
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** Refuses a name for --output under which text would not open. */
  public static void requireTextName(String name, String remedy) {
    if (List.of(NOT_TEXT.split(" ", -1)).contains(extension(name))) {
      throw Option.OUTPUT.invalid(
          FileNames.quoted(name) + " would hold plain text, which its ending denies; " + remedy);
    }
  }

  /** Returns whether a path is a plain file or none yet, and no way to a stream of this process. */
  public static boolean isPlain(Path path) throws IOException {
    return kindOf(behindLinks(path.toAbsolutePath())) == Kind.PLAIN;
  }

  private static Kind kindOf(Path target) throws IOException {
    // Without a descriptor's name, this finds the log of "--output log 2>>log".
    for (Kind standard : List.of(Kind.STANDARD_OUTPUT, Kind.STANDARD_ERROR)) {
      if (isSame(
          target, Path.of(standard == Kind.STANDARD_OUTPUT ? "/dev/stdout" : "/dev/stderr"))) {
        return standard;
      }
    }
    return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target))
        ? Kind.STREAM
        : Kind.PLAIN;
  }

  private static boolean isSame(Path first, Path second) throws IOException {
    return Files.exists(first) && Files.exists(second) && Files.isSameFile(first, second);
  }

  private static boolean isDescriptor(Path path) {
    return path.toString().matches("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");
  }

  /**
   * Follows links as far as a descriptor, whose own link names a file that must not be replaced.
   */
  private static Path behindLinks(Path path) throws IOException {
    Path resolved = path;
    for (int links = 0; links < MOST_LINKS; links++) {
      Path folder = resolved.getParent();
      resolved = folder == null ? resolved : folder.toRealPath().resolve(resolved.getFileName());
      if (isDescriptor(resolved) || !Files.isSymbolicLink(resolved)) {
        break;
      }
      resolved = resolved.resolveSibling(Files.readSymbolicLink(resolved));
    }
    return resolved;
  }

  /** Returns a file that does not exist yet, as run.partial.csv for run.csv. A stream stays. */
  OutputFile forPart() {
    if (kind != Kind.PLAIN) {
      return this;
    }
    int dot = name.lastIndexOf('.');
    int end =
        dot > Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1 ? dot : name.length();
    return IntStream.iterate(1, count -> count + 1)
        .mapToObj(
            count ->
                name.substring(0, end)
                    + ".partial"
                    + (count == 1 ? "" : "-" + count)
                    + name.substring(end))
        .filter(other -> !Files.exists(FileNames.path(option, other), LinkOption.NOFOLLOW_LINKS))
        .map(other -> new OutputFile(option, other, List.of(), terminal))
        .findFirst()
        .orElseThrow();
  }

  public String name() {
    return name;
  }

  /**
   * Writes the content.
   *
   * @throws LimitException if that fails, which leaves any earlier file as it was
   */
  public void write(byte[] content) {
    try {
      switch (kind) {
        case PLAIN -> FileReplacement.write(target, content);
        case STANDARD_OUTPUT -> terminal.print(content);
        case STANDARD_ERROR -> {
          terminal.err().write(content);
          if (terminal.err().checkError()) {
            throw new IOException("standard error takes no more");
          }
        }
        case STREAM ->
            Files.write(target, content, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
      }
    } catch (IOException problem) {
      throw new LimitException(
          option
              + ": cannot write "
              + FileNames.quoted(name)
              + ": "
              + FileNames.reason(problem)
              + "; free some space, or choose another path");
    }
  }
}
