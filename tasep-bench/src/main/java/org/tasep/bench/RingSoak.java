package org.tasep.bench;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Tasep;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.bench.RingObservable.Kind;
import org.tasep.model.Enclosure;
import org.tasep.model.LimitException;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.result.Label;

/**
 * Compares the tables of rings with the master equation of the gaps: step by step on up to 18
 * sites, and by matrix powers on a few sites up to time 10⁹. Larger rings are compared with the
 * same tables when all roots are kept. One seed in four also lets the router choose. Any wrong
 * digit or crash is a fault.
 */
public final class RingSoak {
  private static final String ALL_ROOTS = "tasep.allRoots";
  private static final Pattern KEPT = Pattern.compile("(\\d+) \\+ (\\d+) of (\\d+) roots");
  private static final double CUTOFF = 1e-14;
  private static final double SLOW_SECONDS = 10;

  /** Only tune: the most states for matrix powers, and products for one law step by step. */
  private static final int MOST_STATES = 36;

  private static final double MOST_PRODUCTS = 4e5;

  final List<String> faults = new ArrayList<>();
  final Map<String, Integer> counts = new TreeMap<>();

  /** Notes how a question was answered. */
  private static final class Route implements Listener {
    boolean tables;
    boolean dropped;
    boolean tilts;
    boolean others;

    @Override
    public void explain(String message) {
      Matcher kept = KEPT.matcher(message);
      if (kept.find()) {
        dropped |=
            Long.parseLong(kept.group(1)) + Long.parseLong(kept.group(2))
                < Long.parseLong(kept.group(3));
      }
      tables |= message.startsWith("table: ");
      tilts |= message.contains("along the tilt");
      others |= message.startsWith("using") && !message.contains("table");
    }
  }

  /** Takes the number of seeds and the first seed. Exits 1 on any fault. */
  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long first = args.length > 1 ? Long.parseLong(args[1]) : 1;
    RingSoak soak = new RingSoak();
    for (long seed = first; seed < first + seeds; seed++) {
      soak.ask(seed);
      if ((seed + 1 - first) % 200 == 0 || seed + 1 == first + seeds) {
        System.out.println(soak.counts + ", " + soak.faults.size() + " faults");
      }
    }
    System.exit(soak.faults.isEmpty() ? 0 : 1);
  }

  private void tally(String what, boolean happened) {
    counts.merge(what, happened ? 1 : 0, Integer::sum);
  }

  /** One seed in 100 takes a large ring, and one in 100 a ring of 13 to 18 sites. */
  void ask(long seed) {
    tally("seeds", true);
    SplittableRandom random = new SplittableRandom(seed);
    boolean large = seed % 100 == 0;
    boolean late = seed % 6 == 1 && seed % 50 != 0;
    int length =
        large
            ? random.nextInt(20, 70)
            : seed % 50 == 0 ? random.nextInt(13, 19) : random.nextInt(3, late ? 9 : 13);
    RandomModel drawn = RandomModel.drawRing(random, length);
    Tasep model = drawn.model();
    List<Long> times =
        late
            ? random
                .doubles(8, 1.5, 9)
                .mapToObj(power -> (long) Math.pow(10, power))
                .distinct()
                .sorted()
                .toList()
            : random
                .longs(large ? 3 : 64, length, (large ? 25L : 14L) * length)
                .distinct()
                .sorted()
                .boxed()
                .toList();
    RingObservable observable =
        new RingObservable(
            model,
            model.hasStationaryStart()
                ? random.nextBoolean() ? Kind.TAIL : Kind.HOPS_MOMENTS
                : List.of(Kind.values()).get(random.nextInt(Kind.values().length)),
            random.nextInt(model.particles()),
            random.nextInt(length),
            length - model.particles() + 1 + random.nextInt(2 * length));
    int digits = List.of(5, 5, 8, 8, 15, 15, 15, 15, 30, 60).get(random.nextInt(large ? 8 : 10));
    String what =
        "seed "
            + seed
            + ": "
            + drawn
            + " "
            + observable.kind()
            + " particle "
            + (observable.particle() + 1)
            + " bond "
            + observable.bond()
            + " hops "
            + observable.hops()
            + " --digits "
            + digits
            + " --time "
            + times;
    long began = System.nanoTime();
    try {
      if (large) {
        withAllRoots(observable, times, digits, what);
      } else {
        withMaster(observable, times, digits, seed % 50 == 0 ? 100 : 1, seed % 4 == 1, what);
      }
    } catch (RuntimeException | Error crash) {
      fault(what + " failed with " + crash);
    }
    if (System.nanoTime() - began > SLOW_SECONDS * 1e9) {
      System.out.println(what + " took " + (System.nanoTime() - began) / 1_000_000_000 + " s");
    }
  }

  private void fault(String text) {
    faults.add(text);
    System.out.println("FAULT " + text);
  }

  private void withMaster(
      RingObservable observable,
      List<Long> times,
      int digits,
      double effort,
      boolean alsoAuto,
      String what) {
    int bits = (int) (digits * Log2.OF_TEN) + 250;
    GapChain chain = new GapChain(observable.model(), bits);
    Map<GapChain.State, BigFraction> starts = observable.starts();
    if (!chain.explore(
        List.copyOf(starts.keySet()), observable::targets, effort * MOST_PRODUCTS / 20)) {
      tally("seeds passed over", true);
      return;
    }
    Ball total =
        starts.values().stream().map(weight -> Ball.of(weight, bits)).reduce(Ball.ZERO, Ball::add);
    Ball[] law =
        chain.law(
            state -> Ball.of(starts.getOrDefault(state, BigFraction.ZERO), bits).divide(total));
    Map<Long, Map<String, Ball>> truths = new TreeMap<>();
    long now = 0;
    for (long time : times) {
      boolean steps = chain.productsPerTime() * (double) time < effort * MOST_PRODUCTS;
      if (steps || chain.states.size() <= MOST_STATES) {
        law = steps ? chain.stepped(law, time - now) : chain.powered(law, time - now);
        now = time;
        truths.put(time, observable.rows(chain, law));
      }
    }
    tally("seeds passed over", truths.isEmpty());
    compare(observable, truths, digits, Method.DETERMINANT, "the master equation", what);
    if (alsoAuto) {
      compare(observable, truths, digits, Method.AUTO, "the master equation", what + " by auto");
    }
  }

  private void withAllRoots(RingObservable observable, List<Long> times, int digits, String what) {
    Map<Long, Map<String, Ball>> truths = new TreeMap<>();
    System.setProperty(ALL_ROOTS, "true");
    try {
      for (Result row :
          answer(
              observable, times, digits + 3, CUTOFF / 10, Method.DETERMINANT, new Route(), what)) {
        truths
            .computeIfAbsent(time(row), unused -> new HashMap<>())
            .put(name(row), ball(row.number().orElseThrow(), 300));
      }
    } finally {
      System.clearProperty(ALL_ROOTS);
    }
    compare(observable, truths, digits, Method.DETERMINANT, "all roots", what);
  }

  private List<Result> answer(
      RingObservable observable,
      List<Long> times,
      int digits,
      double cutoff,
      Method method,
      Route route,
      String what) {
    Request request =
        Request.checked()
            .withMethod(method)
            .withDigits(digits)
            .withCutoff(cutoff)
            .withCostLimit(SLOW_SECONDS / 2)
            .withThreads(1)
            .withListener(route);
    try {
      return observable
          .question(observable.model().over(times.stream().map(BigFraction::of).toList()))
          .answer(request)
          .stream()
          .filter(row -> !row.quantity().equals(Optional.of(Label.LEFT_OUT)))
          .toList();
    } catch (LimitException limit) {
      tally("questions refused", true);
      System.out.println(what + " refused: " + limit.getMessage());
      return List.of();
    }
  }

  /** Every row is compared. Those of questions that tables alone have answered are counted. */
  private void compare(
      RingObservable observable,
      Map<Long, Map<String, Ball>> truths,
      int digits,
      Method method,
      String with,
      String what) {
    Route route = new Route();
    List<Result> rows =
        truths.isEmpty()
            ? List.of()
            : answer(observable, List.copyOf(truths.keySet()), digits, CUTOFF, method, route, what);
    boolean counted = method == Method.DETERMINANT && route.tables && !route.others;
    for (long time : rows.isEmpty() ? List.<Long>of() : truths.keySet()) {
      Map<String, Ball> expected = new HashMap<>(truths.getOrDefault(time, Map.of()));
      for (Result row : rows.stream().filter(row -> time(row) == time).toList()) {
        Enclosure answer = row.number().orElseThrow();
        Ball truth = expected.getOrDefault(name(row), Ball.ZERO);
        expected.remove(name(row));
        tally("numbers", counted);
        tally("numbers with roots dropped", counted && route.dropped);
        if (!holds(answer, truth, digits)) {
          fault(what + " gives " + row + " for " + truth);
        }
      }
      expected.forEach(
          (name, truth) -> {
            if (truth.sign() != 0 && truth.doubleValue() > 2 * CUTOFF) {
              fault(what + " lacks row " + name + " at time " + time);
            }
          });
      tally("tables against " + with, counted);
      tally("tables with roots dropped", counted && route.dropped);
      tally("tables along the tilt", counted && route.tilts);
      tally("times by other methods", !counted);
    }
  }

  private static long time(Result row) {
    return row.time().orElseThrow().longValue();
  }

  private static String name(Result row) {
    return row.at().isPresent() ? "" + row.at().getAsLong() : row.quantity().orElse("");
  }

  /** The truth must lie within the error, and the error within the last digit. */
  private static boolean holds(Enclosure answer, Ball truth, int digits) {
    return ball(answer, 5 * digits + 200).subtract(truth).sign() == 0
        && answer.error().compareTo(answer.value().abs().scaleByPowerOfTen(1 - digits)) <= 0;
  }

  private static Ball ball(Enclosure number, int bits) {
    return ball(number.value(), bits).widen(ball(number.error(), bits).log2Upper());
  }

  private static Ball ball(BigDecimal value, int bits) {
    return Ball.of(value.unscaledValue(), 0, bits).multiply(Ball.of(10, bits).pow(-value.scale()));
  }
}
