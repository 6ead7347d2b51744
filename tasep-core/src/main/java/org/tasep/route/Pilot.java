package org.tasep.route;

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
import org.tasep.fluctuation.Cumulants;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.observable.Spread;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Reach;
import org.tasep.process.Rule;
import org.tasep.process.UnitCosts;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.recurrence.RoughTails;
import org.tasep.sampling.CoarseSimulator;
import org.tasep.sampling.PassageSimulator;
import org.tasep.sampling.Simulator;

/**
 * A few fixed sample runs that tell where a law lies. They steer the work and enter no result.
 * Their cost is bounded, whatever the time and the rates: a ring is run only until it has relaxed,
 * and what is still too long is run in coarse steps.
 */
final class Pilot {
  /**
   * Only tune: runs that take longer than this are cut short, or are fewer down to a least number.
   */
  private static final double SHORT_SECONDS = 0.05;

  private static final double LONG_SECONDS = 0.5;
  private static final int FEWEST_RUNS = 16;

  /** Only tunes: a ring has relaxed after so many times L^(3/2) hops. */
  private static final double RELAXATIONS = 2;

  /**
   * Only tune: coarse steps are close enough if there are so many for each hop on a ring, or on a
   * line for each particle.
   */
  private static final double STEPS_PER_HOP = 8;

  private static final double STEPS_PER_PARTICLE = 200;

  /** Only tunes: a passage is run for at most so many hops of all particles. */
  private static final double MOST_PASSAGE_HOPS = 3e5;

  private static final int PASSAGE_RUNS = 64;

  private final ParticleSystem system;
  private final List<BigFraction> times;
  private final int runs;
  private final Map<BigFraction, List<long[]>> seen = new HashMap<>();

  /** The last time that is run, and what a unit of time adds from there on to a particle's hops. */
  private BigFraction last = BigFraction.ZERO;

  private Growth late = new Growth(0, 0);
  private Optional<RoughTails> bounds = Optional.empty();
  private @Nullable BigFraction boundsTime;
  private @Nullable Spread ofPassage;

  /** The rates at which the mean and the variance of the hops grow. */
  private record Growth(double velocity, double diffusion) {}

  /** Prepares for these times, which must increase. Nothing is run until it is needed. */
  Pilot(ParticleSystem system, List<BigFraction> times, int runs) {
    this.system = system;
    this.times = times;
    this.runs = runs;
  }

  /** Returns the spread of hops or of a current, at one of the times. */
  Spread spread(BigFraction time, Variable variable) {
    if (seen.isEmpty()) {
      run();
    }
    BigFraction sampled = time.compareTo(last) < 0 ? time : last;
    List<long[]> outcomes = Objects.requireNonNull(seen.get(sampled));
    double[] values = new double[outcomes.size()];
    Arrays.setAll(values, run -> (double) variable.measure(system, outcomes.get(run)));
    Spread spread = spread(values);
    double rest = time.subtract(sampled).doubleValue();
    double perHop =
        variable.kind() == Variable.Kind.CURRENT && system.isRing()
            ? system.size() / (double) system.length()
            : 1;
    return new Spread(
        spread.mean() + perHop * late.velocity() * rest,
        Math.hypot(spread.deviation(), perHop * Math.sqrt(late.diffusion() * rest)));
  }

  private void run() {
    last = times.get(times.size() - 1);
    // Without collisions, vicious walkers are taken to block each other.
    ParticleSystem run =
        system.rule().blocking() ? system : system.withRule(Rule.of(Update.BACKWARD));
    double hops = system.fastestRate() * last.doubleValue();
    Optional<Growth> growth =
        runs * Simulator.of(run, times, 1).cost().seconds() > SHORT_SECONDS
            ? growth(run)
            : Optional.empty();
    if (growth.isPresent()) {
      late = growth.get();
      double relaxed = RELAXATIONS * Math.pow((double) system.length(), 1.5);
      hops = Math.min(relaxed, late.velocity() * last.doubleValue());
      if (hops == relaxed) {
        last =
            system.rule().discrete()
                ? BigFraction.of((long) (relaxed / late.velocity()))
                : BigFraction.from(relaxed / late.velocity());
      }
    }
    List<BigFraction> sampled =
        Stream.concat(times.stream().filter(time -> time.compareTo(last) < 0), Stream.of(last))
            .toList();
    Simulator simulator = simulator(run, sampled, hops);
    double fitting =
        Math.min(
            LONG_SECONDS / simulator.cost().seconds(),
            Work.usableBytes() / 32 / sampled.size() / system.size());
    simulator.run(
        0,
        (int) Math.min(runs, Math.max(FEWEST_RUNS, fitting)),
        (index, start, made) ->
            seen.computeIfAbsent(sampled.get(index), unused -> new ArrayList<>())
                .add(made.clone()));
  }

  /**
   * Returns the true process if that is quick, or else coarse steps, as many as are needed or fit.
   */
  private Simulator simulator(ParticleSystem run, List<BigFraction> sampled, double hops) {
    Simulator exact = Simulator.of(run, sampled, 1);
    double needed =
        run.circulates()
            ? STEPS_PER_HOP * Math.max(hops, run.size() + 100)
            : STEPS_PER_PARTICLE * (run.size() + 2.0);
    Simulator coarse = new CoarseSimulator(run, sampled, needed);
    Simulator best =
        runs * exact.cost().seconds() < SHORT_SECONDS
                || exact.cost().seconds() < coarse.cost().seconds()
            ? exact
            : coarse;
    double excess = FEWEST_RUNS * best.cost().seconds() / LONG_SECONDS;
    return excess > 2
        ? new CoarseSimulator(
            run, sampled, needed * LONG_SECONDS / FEWEST_RUNS / coarse.cost().seconds())
        : best;
  }

  /** Returns the growth of the hops on a ring that has relaxed, if that is quick to find. */
  private static Optional<Growth> growth(ParticleSystem system) {
    Work work = new Work(Request.certified().withThreads(1));
    if (!system.circulates()
        || (double) system.size() * (double) system.holes()
            > LONG_SECONDS / UnitCosts.LEAST_PER_PRODUCT
        || Cumulants.cost(system, 1, work).seconds() > LONG_SECONDS) {
      return Optional.empty();
    }
    double[] rows =
        Cumulants.answer(system, 1, work).stream()
            .mapToDouble(row -> row.number().orElseThrow().value().doubleValue())
            .toArray();
    return Optional.of(new Growth(rows[0] / system.size(), rows[1]));
  }

  /** Returns the spread of a passage time. A long one is found from the hops at about its time. */
  Spread spread(PassageTime passage) {
    if (ofPassage == null) {
      ofPassage = passage.totalHops() > MOST_PASSAGE_HOPS ? fromHops(passage) : fromRuns(passage);
    }
    return ofPassage;
  }

  private static Spread fromRuns(PassageTime passage) {
    DoubleStream.Builder found = DoubleStream.builder();
    new PassageSimulator(passage, 1).run(0, PASSAGE_RUNS, found);
    return spread(found.build().toArray());
  }

  /** Takes a few steps of Newton's method, with the velocity of late times as the slope. */
  private Spread fromHops(PassageTime passage) {
    double velocity = growth(system).map(Growth::velocity).orElse(passage.rates().getMin());
    double hops = (double) passage.needed(passage.particle());
    Spread found = new Spread(hops / velocity, 0);
    for (int step = 0; step < 3; step++) {
      double time =
          Math.min(
              found.mean(),
              Rule.MOST_TRIES / (system.rule().discrete() ? 1 : system.fastestRate()));
      BigFraction when =
          system.rule().discrete() ? BigFraction.of((long) time) : BigFraction.from(time);
      Spread made =
          new Pilot(system, List.of(when), PASSAGE_RUNS)
              .spread(when, Variable.hops(passage.particle()));
      found =
          new Spread(
              Math.max(time / 4, time + (hops - made.mean()) / velocity),
              (made.deviation() + 0.3) / velocity);
    }
    return found;
  }

  private static Spread spread(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return new Spread(mean, Math.sqrt(squares / (values.length - 1)));
  }

  /**
   * Returns hops that a particle on a ring passes with a probability below about 2^log2Limit, or a
   * huge number.
   */
  long mostHops(BigFraction time, int particle, double log2Limit) {
    return bounds(time)
        .map(tails -> tails.mostHops(time, particle, log2Limit))
        .orElse(Reach.UNBOUNDED);
  }

  /** Returns about the least density of a site on a ring, or 1 if that is not known. */
  double leastDensity(BigFraction time) {
    return bounds(time).map(tails -> tails.leastDensity(time)).orElse(1.0);
  }

  /** The bounds only go forward in time. */
  private Optional<RoughTails> bounds(BigFraction time) {
    if (boundsTime == null || time.compareTo(boundsTime) < 0) {
      bounds = RoughTails.upTo(system, times.get(times.size() - 1));
    }
    boundsTime = time;
    return bounds;
  }
}
