package org.tasep.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import org.tasep.cli.options.FileNames;
import org.tasep.cli.options.Option;
import org.tasep.model.LimitException;

/** A file that is checked before the work starts, and then written whole or not at all. */
public final class OutputFile {
  private static final int MOST_LINKS = 40;

  private final Option option;
  private final String name;
  private final Path target;

  /** Whether this is a device or a pipe, which is written to and never replaced. */
  private final boolean stream;

  /** Checks that the file can be written, and is none of the other files of this run. */
  public OutputFile(Option option, String name, List<String> others) {
    this.option = option;
    this.name = name;
    Path given = FileNames.path(option, name).toAbsolutePath();
    if (Files.isDirectory(given) || name.endsWith("/")) {
      throw option.invalid(FileNames.quoted(name) + " is a folder; give the name of a file");
    }
    this.stream =
        (Files.exists(given) && !Files.isRegularFile(given))
            || given.startsWith("/dev/fd")
            || given.equals(Path.of("/dev/stdout"));
    try {
      this.target = stream ? given : behindLinks(given);
      for (String other : others) {
        Path path = FileNames.path(option, other).toAbsolutePath();
        if (!stream
            && (path.normalize().equals(given.normalize())
                || (Files.exists(path) && Files.exists(given) && Files.isSameFile(path, given)))) {
          throw option.invalid(
              FileNames.quoted(name) + " is also another file of this run; choose another name");
        }
      }
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(name);
      }
      if (!stream) {
        Files.delete(Files.createFile(Files.exists(target) ? temporary() : target));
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
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  public String name() {
    return name;
  }

  /**
   * Writes beside the file and then moves over it.
   *
   * @throws LimitException if that fails, which leaves any earlier file as it was
   */
  public void write(byte[] content) {
    try {
      if (stream) {
        Files.write(target, content, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        return;
      }
      Path temporary = temporary();
      temporary.toFile().deleteOnExit();
      try {
        writeAndMove(temporary, content);
      } finally {
        Files.deleteIfExists(temporary);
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

  private void writeAndMove(Path temporary, byte[] content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      for (ByteBuffer buffer = ByteBuffer.wrap(content); buffer.hasRemaining(); ) {
        channel.write(buffer);
      }
      channel.force(false);
    }
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
    }
    Files.move(
        temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
  }

  private Path temporary() {
    return target.resolveSibling(
        ".tasep-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
  }

  private static Path behindLinks(Path path) throws IOException {
    Path resolved = path;
    for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(resolved); links++) {
      resolved = resolved.resolveSibling(Files.readSymbolicLink(resolved));
    }
    return resolved;
  }
}
