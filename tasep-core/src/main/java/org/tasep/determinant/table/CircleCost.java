package org.tasep.determinant.table;

import java.util.List;
import java.util.stream.IntStream;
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

  /** Returns the cost of so many products in one batch of a sweep, with its roots. */
  static Cost ofBatch(ParticleSystem system, RingSweep sweep, double products, double bits) {
    return Integrator.cost(
        products + Integrator.productsOfRoots(system, (double) system.length()),
        sweep.numbers(),
        bits);
  }

  /** Returns about how many batches a circle needs for tails of so many hops. */
  static double batches(ParticleSystem system, WantedSums wanted, double hops) {
    double laps = hops * system.size() / (double) system.length();
    double points =
        Math.sqrt(wanted.bits() * laps / Math.sqrt(system.size()))
            / (wanted.isRelative() ? 2 : 1.5);
    return Math.ceil((points + 1) / (2 * Contour.POINTS));
  }

  /** Returns the cost of some sums on circles. */
  static Cost of(ParticleSystem system, WantedSums wanted, boolean reduces) {
    double length = (double) system.length();
    double bits =
        wanted.bits()
            + (wanted.isRelative() ? 30 : 100 + 3 * system.rule().delay() * system.size());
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
      total =
          total.then(
              ofBatch(system, table.sweep(), products + 4 * table.termSums().size(), bits)
                  .times((queued ? 7 : 2) * batches(system, wanted, hops)));
    }
    return total;
  }
}
