package org.tasep.model;

/** Hears how a computation is going. Calls may come from any thread, but one at a time. */
public interface Listener {
  /** Reports that a stage of the work is this far along, from 0 to 1. */
  default void progress(String stage, double fraction) {}

  /** Reports something that the user should know, such as why a quantity has no result. */
  default void note(String message) {}

  /** Reports a choice of method or precision, and its reason. The wording may change. */
  default void explain(String message) {}
}
