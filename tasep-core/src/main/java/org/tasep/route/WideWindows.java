package org.tasep.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.observable.Spread;
import org.tasep.observable.Windows;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Tuning;
import org.tasep.process.Variable;
import org.tasep.process.Window;

/**
 * Windows for a table, which holds all lower levels anyway. They are generous, since widening one
 * costs the whole table again.
 */
final class WideWindows extends Windows {
  /** Only tunes: the runs of a pilot, and by how much their deviation may fall short. */
  private static final int PILOT_RUNS = 16;

  private static final double DEVIATION_MARGIN = 1.5;

  /** Only tunes: with fewer particles or hops than these, a pilot costs more than it saves. */
  private static final int FEW_PARTICLES = 8;

  private static final int FEW_HOPS = 150;

  private final ParticleSystem system;
  private final BigFraction latest;
  private final Pilot pilot;
  private final double[] rates;
  private double stretch = 1;
  private double planned = 1;
  private final Map<Integer, List<Spread>> pilots = new HashMap<>();

  /** Prepares for times up to the latest. */
  WideWindows(ParticleSystem system, BigFraction latest, Pilot pilot) {
    this.system = system;
    this.latest = latest;
    this.pilot = pilot;
    this.rates = system.rates().stream().mapToDouble(BigFraction::doubleValue).toArray();
  }

  /** All windows are widened together, and by much, however many were short. */
  @Override
  protected void widen(Window window, int side, double factor) {
    super.widen(window, side, factor);
    stretch = Math.max(stretch, planned * Math.max(1.5, factor));
  }

  @Override
  protected Spread spread(PassageTime passage) {
    return pilot.spread(passage);
  }

  @Override
  protected IntFunction<Range> guess(
      Reach reach, List<Variable> counters, double log2Limit, double[] unused) {
    planned = stretch;
    Variable first = counters.get(0);
    double logOdds = -Log2.LN_2 * log2Limit;
    long[] hops = freeHops(reach.time().doubleValue(), logOdds);
    int from = system.isRing() ? 0 : first.particle();
    long most = Arrays.stream(hops, from, hops.length).max().orElse(0);
    if (most > FEW_HOPS && system.size() - from > FEW_PARTICLES) {
      // The pilot of a particle further back has run this one too.
      int rear = pilots.keySet().stream().filter(known -> known <= from).findAny().orElse(from);
      List<Spread> spreads = pilots.computeIfAbsent(rear, this::spreads);
      for (int k = from; k < hops.length; k++) {
        Spread spread = spreads.get(k - rear);
        double distance = Math.sqrt(2 * logOdds) * (DEVIATION_MARGIN * spread.deviation() + 0.5);
        hops[k] = Math.min(hops[k], (long) Math.ceil(spread.mean() + stretch * distance));
      }
    }
    for (int k = 0; k < hops.length; k++) {
      hops[k] =
          Math.min(
              hops[k], system.isRing() ? Math.min(system.holes(), reach.most(k)) : reach.most(k));
    }
    IntFunction<Range> close =
        most > Tuning.MOST_IDLE_OUTCOMES
            ? new NarrowWindows(pilot, false)
                .guess(reach, counters, log2Limit, new double[] {2 * stretch, 2})
            : index -> Range.WHOLE;
    return index -> new Range(close.apply(index).low(), counters.get(index).measure(system, hops));
  }

  /** On a line, the particles behind the first that is asked about need no pilot. */
  private List<Spread> spreads(int from) {
    ParticleSystem front =
        new ParticleSystem(
            system.rule(),
            system.length(),
            IntStream.range(from, system.size()).mapToLong(system::level).toArray(),
            IntStream.range(from, system.size())
                .mapToObj(system::rate)
                .toArray(BigFraction[]::new));
    Pilot sample = new Pilot(front, List.of(latest), PILOT_RUNS);
    return IntStream.range(0, front.size())
        .mapToObj(k -> sample.spread(latest, Variable.hops(k)))
        .toList();
  }

  /** No particle passes the free flight of one ahead, which Bernstein's inequality bounds. */
  private long[] freeHops(double time, double logOdds) {
    long[] hops = new long[system.size()];
    double ceiling = Double.POSITIVE_INFINITY;
    for (int k = (system.isRing() ? 2 : 1) * hops.length - 1; k >= 0; k--) {
      double rate = rates[system.wrap(k)];
      double variance = rate * time * (system.rule().discrete() ? 1 - rate : 1);
      double free =
          rate * time + stretch * (logOdds / 3 + Math.sqrt(logOdds * (logOdds / 9 + 2 * variance)));
      ceiling = Math.min(ceiling, (double) system.level(k) + free);
      hops[system.wrap(k)] = (long) Math.ceil(ceiling) - system.level(k);
    }
    return hops;
  }
}
