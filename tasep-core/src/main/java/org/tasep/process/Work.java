package org.tasep.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Request;

/** The threads, limits and progress of one request. */
public final class Work {
  /** The share of the heap that a stage may plan to fill. */
  private static final double USABLE_HEAP = 0.6;

  private final Request request;
  private final Forecast forecast;

  public Work(Request request) {
    this.request = request;
    this.forecast = new Forecast(request);
  }

  public Request request() {
    return request;
  }

  public void explain(String message) {
    request.listener().explain(message);
  }

  public void note(String message) {
    request.listener().note(message);
  }

  /** Reports the progress of a stage that runs on one thread, and stops it if interrupted. */
  public void progress(String stage, double fraction) {
    Cancellation.check();
    request.listener().progress(stage, fraction);
    forecast.advance(fraction);
  }

  /** Replaces the estimate of all the work that is left of the question. */
  public void expect(Cost rest) {
    forecast.expect(rest.seconds());
  }

  /** Starts a part of a stage that has been allowed. Progress refers to it from now on. */
  public void begin(Cost part) {
    forecast.begin(part.seconds(), List.of());
  }

  public boolean affords(Cost cost) {
    return cost.seconds() <= request.costLimit() && cost.bytes() <= usableBytes();
  }

  /**
   * Starts a stage, or refuses it if it would take too long or not fit in memory.
   *
   * @param what the stage, as the subject of a sentence
   */
  public void require(Cost cost, String what, Remedy... ways) {
    // Fractions also answer for digits, and then asking for proven digits would change nothing.
    Remedy[] alternatives =
        Arrays.stream(ways)
            .filter(way -> way != Remedy.CERTIFIED || request.guarantee() == Guarantee.EXACT)
            .toArray(Remedy[]::new);
    if (affords(cost)) {
      if (cost.seconds() > 0) {
        forecast.begin(cost.seconds(), List.of(alternatives));
      }
      return;
    }
    boolean slow = !(cost.seconds() <= request.costLimit());
    Remedy[] remedies = Arrays.copyOf(alternatives, alternatives.length + 1);
    remedies[alternatives.length] = slow ? Remedy.LONGER_RUN : Remedy.MORE_MEMORY;
    throw new LimitException(
        slow
            ? what + " would take " + cost.duration() + " on one core, by estimate"
            : what
                + " would need "
                + mebibytes(cost.bytes())
                + " MiB of memory, and "
                + mebibytes(usableBytes())
                + " can be used",
        remedies);
  }

  /**
   * Runs tasks 0..count−1 on as many threads as the request and the memory allow.
   *
   * @param bytesPerTask the heap that one running task holds
   * @throws CancellationException if this thread is interrupted
   */
  public void parallel(String stage, int count, double bytesPerTask, IntConsumer task) {
    onThreads(
        (int) Math.min(Math.min(request.threads(), count), usableBytes() / bytesPerTask),
        stage,
        count,
        task);
  }

  /** Does the same on so many threads. Tasks start in order, so one may wait for an earlier one. */
  public void onThreads(int threads, String stage, int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    int[] done = {0};
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int k = next.getAndIncrement();
                k < count && failure.get() == null;
                k = next.getAndIncrement()) {
              task.accept(k);
              synchronized (done) {
                progress(stage, ++done[0] / (double) count);
              }
            }
          } catch (RuntimeException | Error problem) {
            failure.compareAndSet(null, problem);
          }
        };
    List<Thread> helpers = new ArrayList<>();
    for (int k = 1; k < threads; k++) {
      Thread helper = new Thread(worker, "tasep-worker-" + k);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    worker.run();
    join(helpers, failure);
    Throwable problem = failure.get();
    if (problem instanceof Error error) {
      throw error;
    }
    if (problem instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /**
   * Runs tasks as {@link #parallel} does, and hands their results over one at a time, in order. So
   * sums of rounded numbers do not depend on the threads.
   */
  public <R> void inOrder(
      String stage, int count, double bytesPerTask, IntFunction<R> task, ObjIntConsumer<R> sink) {
    Map<Integer, R> waiting = new HashMap<>();
    int[] next = {0};
    parallel(
        stage,
        count,
        bytesPerTask,
        k -> {
          R result = task.apply(k);
          synchronized (waiting) {
            waiting.put(k, result);
            for (R ready = waiting.remove(next[0]);
                ready != null;
                ready = waiting.remove(next[0])) {
              sink.accept(ready, next[0]++);
            }
          }
        });
  }

  /** Runs tasks as {@link #parallel} does, and returns their results. */
  public <R> List<R> map(String stage, int count, double bytesPerTask, IntFunction<R> task) {
    List<R> results = new ArrayList<>();
    inOrder(stage, count, bytesPerTask, task, (result, k) -> results.add(result));
    return results;
  }

  private static void join(List<Thread> helpers, AtomicReference<@Nullable Throwable> failure) {
    try {
      if (failure.get() != null) {
        helpers.forEach(Thread::interrupt);
      }
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException interrupted) {
      helpers.forEach(Thread::interrupt);
      Thread.currentThread().interrupt();
      Cancellation.check();
    }
  }

  /** Returns the refusal of a question that cannot even be written out. */
  public static LimitException tooManyTerms() {
    return new LimitException(
        "the question needs more elementary probabilities than fit in memory",
        Remedy.SAMPLE,
        Remedy.SMALLER_SYSTEM,
        Remedy.MORE_MEMORY);
  }

  /** Returns how much of the heap a stage may plan to fill. */
  public static double usableBytes() {
    return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
  }

  private static long mebibytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20));
  }
}
