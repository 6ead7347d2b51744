package org.tasep.cli.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.Tasep;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Trajectory;

/** Sampled runs as a table: one row for each run, time and particle, whose value is the site. */
final class Trajectories {
  /** The heap that one row takes on its way out. */
  private static final long BYTES_PER_ROW = 400;

  private Trajectories() {}

  /** Checks the options, and returns the computation. */
  static Supplier<Table> prepare(Arguments arguments, Tasep model, Request request) {
    List<BigFraction> frames = Questions.frames(arguments, model);
    long seed = arguments.whole(Option.SEED).orElseThrow();
    int runs = arguments.count(Option.RUNS).orElse(1);
    if (runs < 1) {
      throw Option.RUNS.invalid(runs + " is out of range; give 1 or more");
    }
    return () -> {
      int particles = model.particles();
      if ((double) particles * frames.size() * runs * BYTES_PER_ROW
          > (double) Runtime.getRuntime().maxMemory()) {
        throw new LimitException(
            "a table of "
                + particles
                + " particles at "
                + (long) frames.size() * runs
                + " times does not fit in memory",
            Remedy.SMALLER_SYSTEM,
            Remedy.MORE_MEMORY);
      }
      List<Trajectory> drawn = model.over(frames).trajectories(runs, seed, request);
      int distinct = new HashSet<>(frames).size();
      if (drawn.stream().anyMatch(run -> run.times().size() < distinct)) {
        request.listener().note("the walkers collided, so the trajectory ends early");
      }
      List<Map<String, String>> rows = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        add(
            drawn.get(run),
            arguments.has(Option.RUNS) ? Integer.toString(run + 1) : "",
            particles,
            arguments.has(Option.LAPS) ? model.ringLength().orElse(0) : 0,
            rows);
      }
      return rows.isEmpty()
          ? new Table(
              List.of(
                  Table.TIME, Table.QUANTITY, Table.AT, Table.VALUE, Table.ERROR, Table.GUARANTEE),
              rows)
          : Table.ofAnswers(rows);
    };
  }

  /** Lets the sites count on round a ring of this lap, unless that is 0. */
  private static void add(
      Trajectory trajectory, String run, int particles, long lap, List<Map<String, String>> rows) {
    for (int index = 0; index < trajectory.times().size(); index++) {
      Map<String, String> row =
          new HashMap<>(
              Map.of(Table.QUANTITY, Table.SITE, Table.ERROR, "0", Table.GUARANTEE, "sampled"));
      row.put(Table.TIME, Numbers.format(trajectory.times().get(index)));
      if (!run.isEmpty()) {
        row.put(Table.RUN, run);
      }
      for (int particle = 1; particle <= particles; particle++) {
        long site = trajectory.site(index, particle);
        long hops = trajectory.hops(index, particle);
        row.put(Table.AT, Integer.toString(particle));
        row.put(
            Table.VALUE, Long.toString(lap > 0 ? Math.floorMod(site - hops, lap) + hops : site));
        rows.add(Map.copyOf(row));
      }
    }
  }
}
