package org.tasep.model;

import java.util.List;

/** A question is valid, but lies past a limit, or its promise cannot be kept. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Something that may get an answer. Later releases may add constants. */
  public enum Remedy {
    /** Ask for checked digits. */
    CHECKED,
    /** Ask for certified digits. */
    CERTIFIED,
    /** Ask for fewer digits. */
    FEWER_DIGITS,
    /** Let the library choose the method. */
    AUTO_METHOD,
    /** Sample. */
    SAMPLE,
    /** Draw fewer samples. */
    FEWER_SAMPLES,
    /** Allow a longer run. */
    LONGER_RUN,
    /** Give the JVM a larger heap. */
    MORE_MEMORY,
    /** Ask about fewer particles or an earlier time. */
    SMALLER_SYSTEM
  }

  /** What may work, the most promising first. */
  private final Remedy[] remedies;

  /** Creates the exception from its reason and what may work instead. */
  public LimitException(String reason, Remedy... remedies) {
    super(reason);
    this.remedies = remedies.clone();
  }

  /** Returns what may work instead, the most promising first. */
  public List<Remedy> remedies() {
    return List.of(remedies);
  }
}
