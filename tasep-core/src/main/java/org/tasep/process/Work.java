package org.tasep.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;

/** The threads, limits and progress of one request. */
public final class Work {
  /** The share of the heap that a stage may plan to fill. */
  private static final double USABLE_HEAP = 0.6;

  /** Why a question cannot be written out. */
  public static final String TOO_MANY_TERMS =
      "the question needs more elementary probabilities than fit in memory";

  private final Request request;

  /** Also the lock under which the listener is called, one call at a time. */
  private final Forecast forecast;

  private DoublePredicate givesWay = seconds -> false;
  private volatile boolean delivered;

  /** Why the running method has stopped short, if it has. */
  private volatile Optional<LimitException> stop = Optional.empty();

  public Work(Request request) {
    this.request = request;
    this.forecast = new Forecast(request);
  }

  public Request request() {
    return request;
  }

  public void explain(String message) {
    synchronized (forecast) {
      request.listener().explain(message);
    }
  }

  public void note(String message) {
    synchronized (forecast) {
      request.listener().note(message);
    }
  }

  /** Says so if a method was asked for by name, since it is not used. */
  public void noteUnusedMethod(String reason) {
    if (request.method() != Method.AUTO) {
      note(
          "the method '"
              + request.method().name().toLowerCase(Locale.ROOT)
              + "' is not used: "
              + reason);
    }
  }

  /** Reports the progress of a stage that runs on one thread, and stops it if interrupted. */
  public void progress(String stage, double fraction) {
    Cancellation.check();
    synchronized (forecast) {
      request.listener().progress(stage, fraction);
    }
    forecast.advance(fraction);
  }

  /** Hands over rows that are final. */
  public void deliver(List<Result> rows) {
    delivered = true;
    synchronized (forecast) {
      request.listener().settled(List.copyOf(rows));
    }
  }

  public boolean hasDelivered() {
    return delivered;
  }

  public Estimate estimate(String method, List<BigFraction> times, Cost cost) {
    return new Estimate(method, times, cost.seconds() / forecast.threads(), cost.bytes());
  }

  /**
   * Starts a method.
   *
   * @param afterwards the cost of the rest of the question
   * @param givesWay hears the seconds of each stage that the method asks for, and says whether
   *     another method should take over
   */
  public void start(Cost own, Cost afterwards, List<Remedy> quicker, DoublePredicate givesWay) {
    this.givesWay = givesWay;
    stop = Optional.empty();
    forecast.start(own.seconds(), afterwards.seconds(), quicker);
  }

  /** Runs one part of a method, with so much of it to follow. */
  public void before(Cost rest, Runnable part) {
    forecast.postpone(rest.seconds());
    part.run();
    forecast.postpone(-rest.seconds());
  }

  /** Replaces the estimate of what is left for the running method. */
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
   * Starts a stage of a method that the router runs, and returns whether it may. If not, because
   * the stage is past the limits or another method should take over, the method returns what it
   * has.
   *
   * @param what the stage, as the subject of a sentence
   */
  public boolean allows(Cost cost, String what) {
    if (!hasStopped() && (!affords(cost) || givesWay.test(cost.seconds()))) {
      stop = Optional.of(refusal(cost, what));
    }
    if (!hasStopped() && cost.seconds() > 0) {
      begin(cost);
    }
    return !hasStopped();
  }

  /** Says why such a method cannot go on, unless it has stopped before. */
  public void stop(String reason) {
    stop = stop.or(() -> Optional.of(new LimitException(reason)));
  }

  public boolean hasStopped() {
    return stop.isPresent();
  }

  public Optional<LimitException> reasonToStop() {
    return stop;
  }

  /**
   * Starts a stage for which there is no other method, or refuses it if it would take too long or
   * not fit in memory.
   *
   * @param what the stage, as the subject of a sentence
   */
  public void require(Cost cost, String what, Remedy... ways) {
    if (!affords(cost)) {
      throw refusal(cost, what, ways);
    }
    if (cost.seconds() > 0) {
      forecast.begin(cost.seconds(), sensible(ways).toList());
    }
  }

  /** Fractions also answer for digits, and then asking for proven digits would change nothing. */
  private Stream<Remedy> sensible(Remedy... ways) {
    return Arrays.stream(ways)
        .filter(way -> way != Remedy.CERTIFIED || request.guarantee() == Guarantee.EXACT);
  }

  /** Returns the error for a stage that costs too much. It advises no hopeless run. */
  public LimitException refusal(Cost cost, String what, Remedy... ways) {
    boolean slow = !(cost.seconds() <= request.costLimit());
    boolean large = cost.bytes() > usableBytes();
    List<Remedy> remedies = new ArrayList<>(sensible(ways).toList());
    if (cost.seconds() <= Tuning.LONGEST_RUN_SECONDS && cost.bytes() <= Tuning.LARGEST_HEAP_BYTES) {
      remedies.add(slow ? Remedy.LONGER_RUN : Remedy.MORE_MEMORY);
    }
    return new LimitException(
        slow || !large
            ? what + " would take " + cost.duration() + " on one core, by estimate"
            : what
                + " would need "
                + mebibytes(cost.bytes())
                + " MiB of memory, and "
                + mebibytes(usableBytes())
                + " can be used",
        remedies.toArray(new Remedy[0]));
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

  /** Does the same for tasks that are too small a part of a stage to count as its progress. */
  public <R> List<R> quietly(int count, IntFunction<R> task) {
    return silent().map("", count, 1, task);
  }

  /** Returns work with the same limits, of which the listener hears nothing. */
  public Work silent() {
    return new Work(request.withListener(new Listener() {}));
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
    return new LimitException(TOO_MANY_TERMS);
  }

  /** Returns how much of the heap a stage may plan to fill. */
  public static double usableBytes() {
    return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
  }

  private static long mebibytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20));
  }
}
