package org.tasep.model;

/** A model or a question makes no sense. The message names the value and the remedy. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The name of the input at fault. */
  private final String parameter;

  /** Creates the exception for the input with this name. */
  public InvalidInputException(String parameter, String problem) {
    super(parameter + ": " + problem);
    this.parameter = parameter;
  }

  /** Returns the name of the input at fault, such as "rates". The message begins with it. */
  public String parameter() {
    return parameter;
  }
}
