package org.tasep.arithmetic;

import java.util.concurrent.CancellationException;

/** Stops long loops when their thread is interrupted. */
public final class Cancellation {
  private Cancellation() {}

  /** Throws if this thread is interrupted, and leaves its flag set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
