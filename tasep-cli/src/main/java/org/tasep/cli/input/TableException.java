package org.tasep.cli.input;

/** A table cannot be read for certain. The message names the line, the cause and the remedy. */
final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TableException(int line, String problem) {
    super("line " + line + " " + problem);
  }

  TableException(String problem) {
    super(problem);
  }
}
