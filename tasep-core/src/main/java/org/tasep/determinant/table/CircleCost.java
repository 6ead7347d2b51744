package org.tasep.determinant.table;

import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;

/** Estimates of what {@link Circles} cost, which need no roots. All numbers here only tune. */
final class CircleCost {
  /** A system property that keeps all roots, so that tests can see what dropping them changes. */
  private static final String ALL_ROOTS = "tasep.allRoots";

  private CircleCost() {}

  /** Returns whether some sums are enough work to repay reducing the rows on each circle. */
  static boolean repaysReduction(ParticleSystem system, List<WantedSums> allWanted) {
    if (Boolean.getBoolean(ALL_ROOTS)) {
      return false;
    }
    double products =
        allWanted.stream()
            .flatMap(WantedSums::swept)
            .mapToDouble(table -> table.sweep().products(Size.all(system)))
            .sum();
    return system.period() == 1
        || products > ReducedRows.products(system) + 2 * Size.all(system).determinant();
  }

  /** Returns the cost of all times, of which the first also finds the circles and warms the JIT. */
  static Cost together(List<Cost> costs) {
    Cost all = costs.stream().reduce(costs.get(0).times(1.2), Cost::then);
    return all.then(new Cost(Math.min(all.seconds(), 2), 0));
  }

  /** Returns about how many batches a circle needs for tails of so many hops. */
  static double batches(ParticleSystem system, WantedSums wanted, double hops) {
    double laps = hops * system.size() / (double) system.length();
    double points =
        Math.sqrt(wanted.bits() * laps / Math.sqrt(system.size()))
            / (wanted.isRelative() ? 2 : 1.5);
    return Math.ceil((points + 1) / (2 * ComplexLanes.POINTS));
  }

  /** Returns the cost of some sums on circles. */
  static Cost of(ParticleSystem system, WantedSums wanted, boolean reduces) {
    double length = (double) system.length();
    double bits =
        wanted.bits() + (wanted.isRelative() ? 30 : 90 + system.rule().delay() * system.size());
    // Several kinds of rate relax more slowly, and a queue at the start needs more bands and bits.
    double slowness = system.rates().stream().distinct().count() > 2 ? 2.5 : 1;
    boolean queued =
        system.size() > 4
            && IntStream.range(0, system.size()).anyMatch(k -> 2 * system.gap(k) > system.holes());
    Cost total = Cost.NONE;
    for (TableDemand table : wanted.swept().toList()) {
      double hops = Math.max(1, table.meanHops().getMax());
      // At equal rates the roots that matter fall like this as the ring relaxes.
      double kept = 1 + slowness * Math.pow(wanted.bits() / 4 * Math.pow(length, 1.5) / hops, 0.6);
      Size all = Size.all(system);
      Size few = Size.reduced(system, Math.min(all.heavy(), kept), Math.min(all.light(), 2 * kept));
      double products = table.sweep().products(all);
      if (reduces) {
        products = Math.min(products, table.sweep().products(few) + 2 * all.determinant());
      }
      double sweeps = wanted.isRelative() ? 2 : queued && hops < 3 * all.light() ? 3 : 1.1;
      total =
          total.then(
              Integrator.cost(
                      products + 4 * table.termSums().size() + LaneRoots.products(system, length),
                      table.sweep().numbers(),
                      bits)
                  .times(sweeps * batches(system, wanted, hops)));
    }
    return total;
  }
}
