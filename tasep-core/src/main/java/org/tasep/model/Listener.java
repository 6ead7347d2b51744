package org.tasep.model;

import java.util.List;

/** Hears how a computation is going. Calls may come from any thread, but one at a time. */
public interface Listener {
  /** Reports that a stage of the work is this far along, from 0 to 1. */
  default void progress(String stage, double fraction) {}

  /**
   * Reports about how long the rest of the whole question will take. It comes before any long work
   * starts, and is revised, up or down, as the work goes on.
   *
   * @param seconds on the clock, with the threads that are in use
   * @param quicker what would give an answer sooner
   */
  default void remaining(double seconds, List<LimitException.Remedy> quicker) {}

  /**
   * Hands over rows that are final, as soon as they are: all those of one time or one tilt, or else
   * all of the answer. Times may come in any order. The rows stay right if the question is later
   * interrupted or refused.
   */
  default void settled(List<Result> rows) {}

  /** Reports something that the user should know, such as why a quantity has no result. */
  default void note(String message) {}

  /** Reports a choice of method or precision, and its reason. The wording may change. */
  default void explain(String message) {}
}
