package org.tasep.cli.question;

import java.util.List;
import org.tasep.cli.options.UsageException;
import org.tasep.cli.options.Words;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;

/** Why there is no answer, in the words of the command line, with the exit status. */
public record Failure(int status, String message) {
  public static final int DEFECT = 1;
  public static final int BAD_INPUT = 2;
  public static final int PAST_LIMIT = 3;

  /** No failure of the program: a test has answered, and rejects the model. */
  public static final int REJECTED = 4;

  public static Failure of(Throwable problem) {
    String message = Words.printable(String.valueOf(problem.getMessage()));
    if (problem instanceof InvalidInputException) {
      return new Failure(BAD_INPUT, "--" + message);
    }
    if (problem instanceof UsageException) {
      return new Failure(BAD_INPUT, message);
    }
    if (problem instanceof LimitException limit) {
      return new Failure(
          PAST_LIMIT,
          limit.remedies().isEmpty() ? message : message + "; try " + either(limit.remedies()));
    }
    if (problem instanceof OutOfMemoryError) {
      return new Failure(
          PAST_LIMIT,
          "the memory ran out; try "
              + wording(Remedy.MORE_MEMORY)
              + ", fewer --threads or "
              + wording(Remedy.SAMPLE));
    }
    return new Failure(
        DEFECT, "a defect in tasep, not in your input: " + Words.printable(problem.toString()));
  }

  /** Returns remedies in the words of the command line. */
  public static String either(List<Remedy> remedies) {
    return Words.either(remedies.stream().map(Failure::wording).toList());
  }

  private static String wording(Remedy remedy) {
    return switch (remedy) {
      case CHECKED -> "the default guarantee";
      case CERTIFIED -> "--certified";
      case FEWER_DIGITS -> "fewer --digits";
      case AUTO_METHOD -> "--method auto";
      case SAMPLE -> "--method sample";
      case FEWER_SAMPLES -> "fewer --samples";
      case LONGER_RUN -> "--accept-long-run";
      case MORE_MEMORY -> "a larger heap (JAVA_OPTS=-Xmx16g)";
      case SMALLER_SYSTEM -> "a smaller question";
    };
  }
}
