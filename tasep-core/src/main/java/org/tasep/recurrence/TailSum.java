package org.tasep.recurrence;

import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.rows.FixedSum;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;

/** A sum of tails from one table, with what is known of those that it does not hold. */
final class TailSum {
  private final TailTable table;
  private final Reach reach;
  private final FixedSum stored;
  private long sure;
  private long nearlySure;
  private double log2Unknown = Log2.ZERO;
  private double log2Lapped = Log2.ZERO;

  TailSum(TailTable table, Reach reach) {
    this.table = table;
    this.reach = reach;
    this.stored = new FixedSum(table.bits());
  }

  /** Adds the tails of a particle from one level to another. */
  TailSum add(int particle, long fromLevel, long toLevel) {
    ParticleSystem system = table.system();
    long start = system.level(particle);
    long to = Math.min(toLevel, start + reach.most(particle));
    long from = Math.max(fromLevel, start + reach.least(particle) + 1);
    sure += Math.max(0, Math.min(to, from - 1) - fromLevel + 1);
    if (from > to) {
      return this;
    }
    long lap = start + system.holes();
    if (system.isRing() && to > lap) {
      // Past H hops the table is only a lower bound, and the tail at H is an upper one.
      double bound = new TailSum(table, reach).add(particle, lap, lap).value().log2Upper();
      log2Lapped =
          Log2.sum(log2Lapped, bound + Log2.upper((double) (to - Math.max(from - 1, lap))));
      to = lap;
    }
    TailRow row = table.row(particle, 0);
    nearlySure += Math.max(0, Math.min(to, row.low) - from + 1);
    if (to > row.top) {

      log2Unknown =
          Log2.sum(
              log2Unknown,
              Log2.upper((double) (to - Math.max(from - 1, row.top))) + table.log2Unstored());
    }
    long first = Math.max(from, row.low + 1);
    long last = Math.min(to, row.top);
    if (table.isAbsolute() && last > first) {
      table.arithmetic().addAll(stored, row.numbers, row.index(first), (int) (last - first + 1));
      return this;
    }
    for (long level = first; level <= last; level++) {
      if (stored.ignores(row.numbers.exponent(row.index(level)))) {
        // Tails only fall from here on.
        stored.skip(last - level + 1);
        break;
      }
      table.arithmetic().addTo(stored, row.numbers, row.index(level));
    }
    return this;
  }

  /** Returns at least log2 of what the tails past H hops add, which is part of the radius. */
  double log2Lapped() {
    return log2Lapped;
  }

  Ball value() {
    Ball inexact = stored.value().add(Ball.of(nearlySure, table.bits() + 64));
    return inexact
        .widen(
            Log2.sum(
                Log2.product(inexact.log2Upper(), table.log2Error()),
                Log2.sum(log2Unknown, log2Lapped)))
        .add(Ball.of(sure, table.bits() + 64));
  }
}
