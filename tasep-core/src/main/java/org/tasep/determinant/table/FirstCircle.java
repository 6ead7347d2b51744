package org.tasep.determinant.table;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.determinant.roots.Growth;
import org.tasep.process.ParticleSystem;

/**
 * A guess of the radius and the points for a goal, from which {@link CircleSearch} starts. The
 * picture from the roots is good for the middle of a law, and for one tail anywhere.
 */
final class FirstCircle {
  /** Only tune: the steps, in circles of the estimate, by which a first radius is sought. */
  private static final int FIRST_STRIDE = 4;

  private static final int LONGEST_STRIDE = 1 << 13;

  private final ContourEstimator estimator;
  private final double wanted;
  private final DoubleSummaryStatistics hops;
  private final Growth.Load load;
  private final int cheapest;

  FirstCircle(ContourEstimator estimator, Goal goal) {
    ParticleSystem system = estimator.rough(0).anchors().system();
    TableDemand last = goal.swept().reduce((a, b) -> b).orElseThrow();
    this.estimator = estimator;
    this.wanted = goal.bits();
    this.hops = last.meanHops();
    this.load =
        new Growth.Load(
            last.time().doubleValue(),
            Math.max(
                system.isStationary() ? (double) -system.holes() : 0,
                (hops.getMin() + hops.getMax()) / 2),
            system.isStationary() ? 1 : 0);
    this.cheapest = cheapest(estimator, load, wanted);
  }

  /** Returns about how many batches a circle needs for the middle of a goal. */
  static double roughBatches(ParticleSystem system, Goal goal) {
    double laps =
        goal.swept().mapToDouble(demand -> demand.meanHops().getMax()).max().orElse(0)
            * system.size()
            / (double) system.length();
    double points =
        Math.sqrt(goal.bits() * Math.max(0, laps) / Math.sqrt(system.size()))
            / (goal.isRelative() ? 2 : 1.5);
    return Math.ceil((points + 1) / (2 * Contour.POINTS));
  }

  /**
   * Returns log r of the circle, from the cheapest on, on which the lowest tail has grown to the
   * size to which the highest has fallen.
   */
  double logRadius() {
    Growth.Load low = new Growth.Load(load.time(), hops.getMin(), 0);
    Growth.Load high = new Growth.Load(load.time(), hops.getMax(), 0);
    IntPredicate tooSmall =
        circle -> estimator.logSize(circle, high) > Math.max(0, estimator.logSize(circle, low));
    int best = cheapest;
    int stride = FIRST_STRIDE;
    for (;
        hops.getMin() < hops.getMax() && stride < LONGEST_STRIDE && tooSmall.test(best + stride);
        stride *= 2) {
      best += stride;
    }
    for (stride /= 2; stride >= FIRST_STRIDE; stride /= 2) {
      best += tooSmall.test(best + stride) ? stride : 0;
    }
    return estimator.logRadius(best);
  }

  /** A circle a little higher than the lowest often needs far fewer points. */
  private static int cheapest(ContourEstimator estimator, Growth.Load load, double wanted) {
    int lowest = estimator.lowest(load);
    IntToDoubleFunction effort =
        circle ->
            estimator.points(circle, load, wanted + estimator.excess(circle, load))
                * (wanted + 4 * CircleSearch.LOST_BITS + estimator.excess(circle, load));
    int best = lowest;
    for (int direction = 1; direction >= -1 && best == lowest; direction -= 2) {
      for (int stride = 2;
          estimator.points(best, load, wanted) > Contour.POINTS
              && effort.applyAsDouble(best + direction * stride) < effort.applyAsDouble(best);
          stride += stride / 2) {
        best += direction * stride;
      }
    }
    return best;
  }

  int batches() {
    return (int)
        Math.ceil(
            (estimator.points(cheapest, load, wanted + estimator.excess(cheapest, load)) + 1)
                / (2 * Contour.POINTS));
  }
}
