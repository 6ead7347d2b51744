package org.tasep.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.TiltedRoots;
import org.tasep.determinant.table.RingTables;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Update;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Rule;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.recurrence.RoughTails;
import org.tasep.sampling.PassageSimulator;
import org.tasep.sampling.Simulator;

/** A few fixed sample runs that tell where a law lies. They steer the work and enter no result. */
public final class PilotSample {
  /**
   * Only tunes: runs that take longer than this stop after so many times L^(3/2) hops, when a ring
   * has relaxed.
   */
  private static final double SHORT_SECONDS = 0.05;

  private static final double RELAXATIONS = 2;

  /** Only tunes. */
  private static final double RARE_RATE = 0.01;

  private final int runs;

  private final ParticleSystem system;
  private final List<BigFraction> times;
  private final Work work;

  /** The law by which a relaxed ring is continued from the last time that is run. */
  private @Nullable TiltedRoots late;

  private @Nullable List<RoughTails> bounds;
  private BigFraction last = BigFraction.ZERO;

  private final Map<BigFraction, List<long[]>> seen = new HashMap<>();

  /** The rough centre and width of a law. */
  public record Spread(double mean, double deviation) {}

  /** Prepares for these times, which must increase. Nothing is run until it is needed. */
  public PilotSample(ParticleSystem system, List<BigFraction> times, Work work, int runs) {
    this.runs = runs;
    this.system = system;
    this.times = times;
    this.work = work;
  }

  /** Returns the spread of hops or of a current. */
  public Spread spread(BigFraction time, Variable variable) {
    if (system.size() == 1) {
      return alone(time, variable);
    }
    if (seen.isEmpty()) {
      run();
    }
    BigFraction sampled = time.compareTo(last) < 0 ? time : last;
    List<long[]> outcomes = Objects.requireNonNull(seen.get(sampled));
    double[] values = new double[outcomes.size()];
    Arrays.setAll(values, run -> (double) variable.measure(system, outcomes.get(run)));
    Spread spread = spread(values);
    if (late == null) {
      return spread;
    }
    double perHop =
        variable.kind() == Variable.Kind.CURRENT ? system.size() / (double) system.length() : 1;
    double rest = time.subtract(sampled).doubleValue();
    return new Spread(
        spread.mean() + perHop * late.velocity() * rest,
        Math.hypot(spread.deviation(), perHop * Math.sqrt(late.diffusion() * rest)));
  }

  /**
   * Returns hops that a particle on a ring passes with a probability below about 2^log2Limit, or a
   * huge number.
   */
  public long mostHops(BigFraction time, int particle, double log2Limit) {
    return bounds().map(tails -> tails.mostHops(time, particle, log2Limit)).orElse(Reach.UNBOUNDED);
  }

  /** Returns about the least density of a site on a ring, or 1 if that is not known. */
  public double leastDensity(BigFraction time) {
    return bounds().map(tails -> tails.leastDensity(time)).orElse(1.0);
  }

  private Optional<RoughTails> bounds() {
    if (bounds == null) {
      bounds = RoughTails.upTo(system, times.get(times.size() - 1)).stream().toList();
    }
    return bounds.stream().findFirst();
  }

  /** One particle hops freely. */
  private Spread alone(BigFraction time, Variable variable) {
    double mean = system.fastestRate() * time.doubleValue();
    double deviation = Math.sqrt(mean * (system.rule().discrete() ? 1 - system.fastestRate() : 1));
    return variable.kind() == Variable.Kind.HOPS
        ? new Spread(mean, deviation)
        : new Spread(
            (double) variable.measure(system, new long[] {(long) mean}),
            0.5 + deviation / Math.max(1, (double) system.length()));
  }

  /** Rare tries are nearly those of continuous time, which are run hop by hop. */
  private ParticleSystem simulated() {
    return system.rule().discrete() && system.rule().blocking() && system.fastestRate() < RARE_RATE
        ? system.withRule(Rule.of(Update.CONTINUOUS))
        : system;
  }

  private void run() {
    last = times.get(times.size() - 1);
    if (RingTables.serves(system)
        && runs * Simulator.of(simulated(), times, 1).cost().seconds() > SHORT_SECONDS) {
      TiltedRoots law =
          TiltedRoots.nearZero(
              new Anchors(
                  system.rule().discrete() ? system.withCertaintyLess(Integer.SIZE) : system));
      double relaxed =
          Math.ceil(RELAXATIONS * Math.pow((double) system.length(), 1.5) / law.velocity());
      if (law.isResolved() && relaxed < last.doubleValue()) {
        late = law;
        last = BigFraction.of((long) relaxed);
      }
    }
    List<BigFraction> sampled =
        Stream.concat(times.stream().filter(time -> time.compareTo(last) < 0), Stream.of(last))
            .toList();
    Simulator simulator = Simulator.of(simulated(), sampled, 1);
    Cost cost =
        new Cost(
            runs * simulator.cost().seconds(), runs * 8.0 * sampled.size() * (system.size() + 4));
    work.require(cost, "finding the range of the outcomes", Remedy.SMALLER_SYSTEM);
    simulator.run(
        0,
        runs,
        (index, start, hops) ->
            seen.computeIfAbsent(sampled.get(index), unused -> new ArrayList<>())
                .add(hops.clone()));
  }

  /** Returns the spread of a passage time. */
  public static Spread spread(PassageTime passage, Work work, int runs) {
    PassageSimulator simulator = new PassageSimulator(passage, 1);
    work.require(
        simulator.cost().times(runs), "finding the range of the outcomes", Remedy.SMALLER_SYSTEM);
    DoubleStream.Builder times = DoubleStream.builder();
    simulator.run(0, runs, times);
    return spread(times.build().toArray());
  }

  private static Spread spread(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return new Spread(mean, Math.sqrt(squares / (values.length - 1)));
  }
}
