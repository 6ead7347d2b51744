package org.tasep.cli.options;

/** The words of a command line make no sense, and no one option is at fault. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
