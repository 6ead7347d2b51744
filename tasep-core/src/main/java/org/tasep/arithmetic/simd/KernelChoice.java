package org.tasep.arithmetic.simd;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;

/**
 * Says when one family of vector kernels may be used. Until the JIT has compiled them they are far
 * slower than the plain ones, so another thread calls them on scratch data until they are quick.
 * Both kinds give the same bits.
 */
public final class KernelChoice {
  /**
   * Only tune, in seconds of the plain kernels: less work does not repay compiling, and more does
   * best to wait for it. Work that cannot change its kernels on the way does both or neither.
   */
  private static final double WORTHWHILE_SECONDS = 0.25;

  private static final double WORTH_WAITING_SECONDS = 2;
  private static final double WORTH_BOTH_SECONDS = 0.7;
  private static final long MOST_NANOS = 20_000_000_000L;

  private final Function<Boolean, Runnable> trial;
  private final boolean changesOnTheWay;
  private final AtomicBoolean started = new AtomicBoolean();
  private final DoubleAdder plainSeconds = new DoubleAdder();
  private volatile @Nullable Thread warming;
  private volatile boolean vectorised;

  /** Takes the way to a short run of the vector kernels, for true, or of the plain ones. */
  public KernelChoice(Function<Boolean, Runnable> trial) {
    this(trial, true);
  }

  KernelChoice(Function<Boolean, Runnable> trial, boolean changesOnTheWay) {
    this.trial = trial;
    this.changesOnTheWay = changesOnTheWay;
  }

  /** Returns a choice that stays as it is. Vector kernels must be available if they are chosen. */
  public static KernelChoice fixed(boolean vectorised) {
    KernelChoice choice = new KernelChoice(unused -> () -> {});
    choice.started.set(true);
    choice.vectorised = vectorised;
    return choice;
  }

  public boolean isVectorised() {
    return vectorised;
  }

  /** Learns of work to come, and starts the warm-up once all work so far would have repaid it. */
  public void expect(double seconds) {
    plainSeconds.add(seconds);
    if (plainSeconds.sum() > (changesOnTheWay ? WORTHWHILE_SECONDS : WORTH_BOTH_SECONDS)
        && !started.getAndSet(true)) {
      Thread thread = new Thread(this::run, "tasep-warm-up");
      thread.setDaemon(true);
      thread.start();
      warming = thread;
    }
  }

  /** Does the same for work that starts now. */
  public void prepare(double seconds) {
    expect(seconds);
    awaitFor(seconds);
  }

  /** Lets long work wait for the warm-up, since it would only slow the JIT. */
  void awaitFor(double seconds) {
    try {
      Thread thread = warming;
      if (thread != null
          && seconds > (changesOnTheWay ? WORTH_WAITING_SECONDS : WORTH_BOTH_SECONDS)) {
        thread.join((long) (1000 * WORTH_WAITING_SECONDS));
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      Cancellation.check();
    }
  }

  private void run() {
    if (!Simd.available()) {
      return;
    }
    Runnable plain = trial.apply(false);
    Runnable vector = trial.apply(true);
    long plainNanos = Long.MAX_VALUE;
    for (long began = System.nanoTime(), calls = 0;
        !vectorised && System.nanoTime() - began < MOST_NANOS;
        calls++) {
      long first = System.nanoTime();
      plain.run();
      long second = System.nanoTime();
      vector.run();
      plainNanos = Math.min(plainNanos, second - first);
      vectorised = System.nanoTime() - second < plainNanos;
      if (calls > 400 && calls % 16 == 0) {
        // By now the JIT has been asked, and needs the core.
        LockSupport.parkNanos(2_000_000);
      }
    }
  }
}
