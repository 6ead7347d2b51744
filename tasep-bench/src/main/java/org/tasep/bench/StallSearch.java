package org.tasep.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.tasep.model.Estimate;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Request;

/**
 * Asks random {@link SmallQuestion}s for checked digits, and lists those that crash, hang, are
 * refused or are slow. Each has one thread, whose processor time counts, so a busy machine changes
 * little.
 */
public final class StallSearch {
  /** How a question has ended. */
  enum End {
    ANSWERED,
    /** It is announced as long, or refused, before any work. */
    FORETOLD,
    /** It is refused after some work. */
    REFUSED,
    /** It takes too long, although it was not announced so. */
    SLOW,
    CRASHED
  }

  private static final int POLL_MILLIS = 100;

  private StallSearch() {}

  /** Takes the number of questions, the first seed, and the seconds that one may take. */
  public static void main(String[] args) throws InterruptedException {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    double seconds = args.length > 2 ? Double.parseDouble(args[2]) : 5;
    Map<End, Integer> ends = new EnumMap<>(End.class);
    for (int done = 1; done <= count; done++, seed++) {
      ends.merge(within(seconds, seed), 1, Integer::sum);
      if (done % 200 == 0 || done == count) {
        System.out.println(ends);
      }
    }
    System.exit(ends.containsKey(End.CRASHED) ? 1 : 0);
  }

  /** Returns the first question of a seed that makes sense. */
  static SmallQuestion question(long seed) {
    for (SplittableRandom random = new SplittableRandom(seed); ; ) {
      try {
        return SmallQuestion.draw(random);
      } catch (InvalidInputException senseless) {
        // Most draws are valid, so another will do.
      }
    }
  }

  private static End within(double seconds, long seed) throws InterruptedException {
    SmallQuestion asked = question(seed);
    StringBuilder why = new StringBuilder();
    FutureTask<End> task = new FutureTask<>(() -> ask(asked, seconds, why));
    Thread thread = new Thread(task);
    thread.start();
    double taken = 0;
    while (thread.isAlive() && taken <= seconds) {
      thread.join(POLL_MILLIS);
      taken =
          Math.max(
              taken,
              (double) ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) * 1e-9);
    }
    End end;
    try {
      end = thread.isAlive() ? stop(thread, seed) : task.get();
    } catch (ExecutionException crash) {
      end = End.CRASHED;
      crash.printStackTrace(System.out);
    }
    if (end != End.ANSWERED) {

      System.out.printf(
          Locale.ROOT,
          "%s\t%d\t%.1f\t%s\t%s\t%s%n",
          end,
          seed,
          taken,
          asked.drawn().family(),
          asked,
          why);
    }
    return end;
  }

  /** Interrupts a question that has had its time. One that goes on for a minute has hung. */
  private static End stop(Thread thread, long seed) throws InterruptedException {
    thread.interrupt();
    thread.join(Duration.ofMinutes(1).toMillis());
    if (thread.isAlive()) {
      System.out.println("seed " + seed + " does not heed an interrupt");
      thread.join();
      return End.CRASHED;
    }
    return End.SLOW;
  }

  /** Asks a question, unless it is estimated at more than these seconds. Notes how it went. */
  static End ask(SmallQuestion asked, double seconds, StringBuilder why) {
    Request request = Request.checked().withThreads(1);
    End refused = End.FORETOLD;
    try {
      List<Estimate> stages = asked.question().estimate(request);
      double expected = stages.stream().mapToDouble(Estimate::seconds).sum();
      why.append(String.format(Locale.ROOT, "%s, %.2g s: ", stages.get(0).method(), expected));
      if (expected > seconds) {
        return End.FORETOLD;
      }
      refused = End.REFUSED;
      return asked.question().answer(request).isEmpty() ? End.CRASHED : End.ANSWERED;
    } catch (LimitException limit) {
      why.append(limit.getMessage());
      return refused;
    }
  }
}
