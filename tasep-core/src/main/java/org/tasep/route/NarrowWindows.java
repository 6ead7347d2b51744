package org.tasep.route;

import java.util.List;
import java.util.function.IntFunction;
import org.tasep.arithmetic.Log2;
import org.tasep.observable.Spread;
import org.tasep.observable.Windows;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Variable;

/** Windows for methods that pay for each tail: close round where a pilot sample finds the law. */
final class NarrowWindows extends Windows {
  /**
   * Only tune: a narrow law falls more slowly below than a normal one, since any particle can hold
   * up the rest.
   */
  private static final double DELAY_PER_ODDS = 0.75;

  private static final double NORMAL_DEVIATION = 5;

  /**
   * Only tunes: a bound within this factor of the normal law's distance is taken in place of it.
   */
  private static final double CLOSE_BOUND = 1.25;

  /** Only tunes: more levels of one particle cost much less than a second round. */
  private static final double MARGIN_OF_ONE = 1.15;

  private final Pilot pilot;
  private final boolean allowsGrids;

  NarrowWindows(Pilot pilot, boolean allowsGrids) {
    this.pilot = pilot;
    this.allowsGrids = allowsGrids;
  }

  @Override
  protected boolean allowsGrids() {
    return allowsGrids;
  }

  @Override
  protected boolean isWholeBelow() {
    return false;
  }

  @Override
  protected Spread spread(PassageTime passage) {
    return pilot.spread(passage);
  }

  @Override
  protected IntFunction<Range> guess(
      Reach reach, List<Variable> counters, double log2Limit, double[] stretch) {
    ParticleSystem system = reach.system();
    Range[] ranges =
        counters.stream()
            .map(counter -> guess(reach, counter, log2Limit, stretch, counters.size() == 1))
            .toArray(Range[]::new);
    // No particle passes the next, so a rare hold-up ahead is one for all behind.
    for (int k =
            (ranges.length == system.size() && system.isRing() ? 2 * ranges.length : ranges.length)
                - 2;
        k >= 0;
        k--) {
      Range own = ranges[k % ranges.length];
      Range ahead = ranges[(k + 1) % ranges.length];
      long gap = system.gap(counters.get(k % ranges.length).particle());
      ranges[k % ranges.length] =
          new Range(
              Math.min(own.low(), ahead.low() + gap), Math.min(own.high(), ahead.high() + gap));
    }
    return index -> ranges[index];
  }

  private Range guess(
      Reach reach, Variable counter, double log2Limit, double[] stretch, boolean alone) {
    Spread spread = pilot.spread(reach.time(), counter);
    double logOdds = -Log2.LN_2 * log2Limit;
    double distance = Math.sqrt(2 * logOdds) * (1.15 * spread.deviation() + 0.3);
    long high = (long) Math.ceil(spread.mean() + distance * stretch[1]);
    // The bound is close where a slow particle or the free flight shapes the upper tail.
    if (counter.kind() == Variable.Kind.HOPS && stretch[1] == 1) {
      long bound = pilot.mostHops(reach.time(), counter.particle(), log2Limit - 1);
      high = (double) bound < spread.mean() + CLOSE_BOUND * distance ? bound : high;
    }
    double delay = logOdds * DELAY_PER_ODDS / (1 + spread.deviation() / NORMAL_DEVIATION);
    double below = (distance + delay) * stretch[0] * (alone ? MARGIN_OF_ONE : 1);
    return new Range((long) Math.floor(spread.mean() - below), high);
  }
}
