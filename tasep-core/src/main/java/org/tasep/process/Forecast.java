package org.tasep.process;

import java.util.List;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Request;

/**
 * How long the rest of a question will take: the estimates of its stages, at the pace that the
 * finished work has shown. It only informs, and enters no result.
 */
final class Forecast {
  /** Only tunes: the first estimate of the pace counts as much as this much measured time. */
  private static final double PRIOR_SECONDS = 1.5;

  private final Listener listener;
  private final double threads;
  private List<Remedy> quicker = List.of();

  /**
   * Estimated seconds on one core: of finished work, of the running stage, of the running method's
   * later stages, and of the methods after it.
   */
  private double done;

  private double running;
  private double later;
  private double afterwards;
  private double fraction;
  private double measuredSeconds;
  private long lastNanos = System.nanoTime();

  Forecast(Request request) {
    this.listener = request.listener();
    this.threads = Math.min(request.threads(), Runtime.getRuntime().availableProcessors());
  }

  double threads() {
    return threads;
  }

  synchronized void start(double own, double ofOthers, List<Remedy> remedies) {
    afterwards = ofOthers;
    quicker = remedies;
    expect(own);
  }

  synchronized void postpone(double seconds) {
    afterwards += seconds;
    later = seconds > 0 ? Math.max(0, later - seconds) : -seconds;
  }

  /** Replaces the estimate of what is left for the running method. */
  synchronized void expect(double seconds) {
    running = 0;
    later = seconds;
    report();
  }

  /** Starts a stage, which is part of what was left unless it is more than that. */
  synchronized void begin(double seconds, List<Remedy> remedies) {
    later = Math.max(0, later + running * (1 - fraction) - seconds);
    running = seconds;
    fraction = 0;
    quicker = remedies.isEmpty() ? quicker : remedies;
    lastNanos = System.nanoTime();
    report();
  }

  /**
   * Notes how far the running stage is. A short last phase that starts again at 0 changes nothing.
   */
  synchronized void advance(double reached) {
    if (reached > fraction && running > 0) {
      long now = System.nanoTime();
      measuredSeconds += (double) (now - lastNanos) * 1e-9;
      lastNanos = now;
      done += running * (reached - fraction);
      fraction = reached;
      report();
    }
  }

  private void report() {
    double pace = (measuredSeconds + PRIOR_SECONDS) / (done + PRIOR_SECONDS * threads);
    listener.remaining((running * (1 - fraction) + later + afterwards) * pace, quicker);
  }
}
