package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tasep.model.LimitException;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.Window;
import org.tasep.result.Label;

/** The law of the set of occupied sites. */
public record Configurations() implements Observable {
  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.configurations();
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.ofLaw(Traits.Terms.POINTS, cutoff);
  }

  @Override
  public List<Output> state(Plan plan) {
    ParticleSystem system = plan.system();
    Window window = plan.window(0, system.size(), 0);
    TreeMap<List<Long>, LinearCombination> law = new TreeMap<>(ParticleSystem.SITE_ORDER);
    LinearCombination survival = new LinearCombination();
    // A dry run refuses a law that is too long before any of it is stored.
    long[] count = {0};
    enumerate(plan, window, hops -> fits(plan, (double) ++count[0]));
    enumerate(
        plan,
        window,
        hops -> {
          if (plan.reach().point(hops).isPresent()) {
            Term point = new Term.Joint(plan.time(), hops.clone(), false);
            law.computeIfAbsent(system.occupiedAfter(hops), unused -> new LinearCombination())
                .add(point, 1);
            survival.add(point, 1);
          }
        });
    Label label = Label.of(plan.time());
    List<Output.Single> rows = new ArrayList<>();
    law.forEach(
        (sites, sum) -> rows.add(new Output.Single(label.withSites(sites), sum.allow(window, 0))));
    Output listed = new Output.Law(label, rows, new LinearCombination().allow(window, 0));
    return system.rule().blocking()
        ? List.of(listed)
        : List.of(listed, new Output.Single(label.withQuantity("survival"), survival));
  }

  private static boolean fits(Plan plan, double configurations) {
    return plan.fitsQueries(
        configurations,
        () -> new LimitException("the law has too many configurations to list in memory"));
  }

  /**
   * Runs an odometer over the valid configurations, in which each level is at least the one behind.
   */
  private static void enumerate(Plan plan, Window window, Consumer<long[]> visitor) {
    ParticleSystem system = plan.system();
    long[] hops = new long[system.size()];
    hops[0] = window.low()[0] - 1;
    // Dead ends count too, though they are far cheaper.
    long turns = 0;
    for (int i = 0; i >= 0 && fits(plan, (double) turns / 100); turns++) {
      boolean laps =
          system.isRing()
              && i > 0
              && system.level(i) + hops[i] >= system.level(system.size()) + hops[0];
      if (laps || ++hops[i] > window.high()[i]) {
        i--;
      } else if (i < hops.length - 1) {
        i++;
        hops[i] = Math.max(window.low()[i], hops[i - 1] - system.gap(i - 1)) - 1;
      } else {
        visitor.accept(hops);
      }
    }
  }
}
