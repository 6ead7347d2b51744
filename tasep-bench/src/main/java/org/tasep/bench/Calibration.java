package org.tasep.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.tasep.Observations;
import org.tasep.Tasep;
import org.tasep.model.LimitException;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Trajectory;
import org.tasep.model.Update;

/**
 * Counts how often the intervals of a fit cover the true rates, and how often the test rejects the
 * true model. The data sets take the three updates in turn, and draw their rates and their start.
 */
public final class Calibration {
  private static final List<Update> UPDATES =
      List.of(Update.BACKWARD, Update.PARALLEL, Update.CONTINUOUS);
  private static final int LENGTH = 16;
  private static final int PARTICLES = 4;
  private static final int INTERVAL = 3;
  private static final double LEVEL = 0.05;

  private static final double MOST_SECONDS = 60;

  private Calibration() {}

  /** Takes the number of data sets, and then each number of moves that a set is to have. */
  public static void main(String[] args) {
    int sets = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    List<String> sizes =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.of("5", "20", "200");
    for (String size : sizes) {
      int moves = Integer.parseInt(size);
      int covered = 0;
      int rejected = 0;
      for (int seed = 0; seed < sets; seed++) {
        Tasep model =
            Tasep.onRing(LENGTH)
                .start("random:" + PARTICLES)
                .rates("uniform:0.3:0.8")
                .update(UPDATES.get(seed % 3))
                .seed(seed)
                .build();
        Observations seen = observe(model, moves, seed);
        Request request = Request.checked().withThreads(1);
        try {
          covered +=
              covered(
                  model,
                  seen.fit(model.update())
                      .answer(request.withDigits(4).withCostLimit(MOST_SECONDS)));
        } catch (LimitException refused) {
          System.out.println("seed " + seed + " counts as not covered: " + refused.getMessage());
        }
        rejected +=
            value(
                        seen.test(model.update(), model.rates(), Double.MIN_NORMAL, seed)
                            .answer(request)
                            .get(0))
                    <= LEVEL
                ? 1
                : 0;
      }
      System.out.printf(
          Locale.ROOT,
          "%d sets of %d moves: %.1f%% of the intervals cover, and %.1f%% of the tests reject at %s%n",
          sets,
          moves,
          100.0 * covered / sets / PARTICLES,
          100.0 * rejected / sets,
          LEVEL);
    }
  }

  private static Observations observe(Tasep model, int moves, int seed) {
    Trajectory run = model.over("0.." + moves * INTERVAL + ":" + INTERVAL).trajectory(seed);
    Observations.Builder seen = Observations.onRing(LENGTH);
    for (int k = 0; k <= moves; k++) {
      int index = k;
      seen.snapshot(
          run.times().get(k),
          IntStream.rangeClosed(1, PARTICLES)
              .mapToLong(i -> model.start().get(i - 1) + run.hops(index, i))
              .toArray());
    }
    return seen.build();
  }

  private static int covered(Tasep model, List<Result> rows) {
    Map<String, Double> ends = new HashMap<>();
    rows.forEach(row -> ends.put(row.quantity().orElse("") + row.at().orElse(0), value(row)));
    int covered = 0;
    for (int i = 1; i <= PARTICLES; i++) {
      double rate = model.rates().get(i - 1).doubleValue();
      covered +=
          ends.getOrDefault("low" + i, 0.0) <= rate && rate <= ends.getOrDefault("high" + i, rate)
              ? 1
              : 0;
    }
    return covered;
  }

  private static double value(Result row) {
    return row.number().orElseThrow().value().doubleValue();
  }
}
