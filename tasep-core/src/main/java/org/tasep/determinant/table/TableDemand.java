package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;

/**
 * The terms that are read off the table of one time. Sums of tails one step later count among them.
 */
final class TableDemand {
  private final ParticleSystem system;
  private final BigFraction time;
  private final List<Term> terms = new ArrayList<>();
  private final List<Runs> runs = new ArrayList<>();
  private final Map<Reading, Range> ranges = new LinkedHashMap<>();

  private final double meanStart;
  private @Nullable RingSweep sweep;

  private TableDemand(ParticleSystem system, BigFraction time) {
    this.system = system;
    this.time = time;
    this.meanStart =
        system.isStationary()
            ? (double) system.holes()
            : IntStream.range(0, system.size()).mapToDouble(system::level).average().orElseThrow();
  }

  /**
   * Sorts the terms of some combinations into tables.
   *
   * @param reachable the system whose sure and impossible events are left out
   */
  static List<TableDemand> of(
      ParticleSystem system, ParticleSystem reachable, List<LinearCombination> sums) {
    Map<BigFraction, List<Term>> byTime = new TreeMap<>();
    for (Term term : LinearCombination.terms(sums)) {
      byTime.computeIfAbsent(term.time(), unused -> new ArrayList<>()).add(term);
    }
    List<TableDemand> demands = new ArrayList<>();
    byTime.forEach(
        (time, terms) -> {
          boolean next =
              system.rule().discrete()
                  && !system.isStationary()
                  && !demands.isEmpty()
                  && demands.get(demands.size() - 1).time.add(1).equals(time)
                  && !demands.get(demands.size() - 1).ranges.isEmpty()
                  && terms.stream().allMatch(Term.Tails.class::isInstance);
          if (!next) {
            demands.add(new TableDemand(system, time));
          }
          Reach reach = new Reach(reachable, time);
          terms.forEach(
              term -> demands.get(demands.size() - 1).add(term, new Runs(term, reach, next)));
        });
    demands.forEach(TableDemand::plan);
    return demands;
  }

  private void plan() {
    sweep = ranges.isEmpty() ? null : new RingSweep(system, time, ranges);
  }

  /** Returns the same terms, with only the readings in one of so many bands of levels. */
  TableDemand band(int index, int count) {
    if (isEmpty()) {
      return this;
    }
    Range all = sweep().levels();
    Range band =
        new Range(
            all.low() + all.size() * index / count,
            all.low() + all.size() * (index + 1) / count - 1);
    TableDemand part = new TableDemand(system, time);
    for (int k = 0; k < terms.size(); k++) {
      part.add(
          terms.get(k),
          new Runs(runs.get(k), reading -> band.shift(sweep().lapsAhead(reading.particle()))));
    }
    part.plan();
    return part;
  }

  private void add(Term term, Runs written) {
    Cancellation.check();
    terms.add(term);
    runs.add(written);
    for (Runs.Run run : written.runs) {

      ranges.merge(run.reading(), run.range(), Range::join);
    }
  }

  BigFraction time() {
    return time;
  }

  List<Term> terms() {
    return terms;
  }

  /** Returns each term, written out. */
  List<Runs> runs() {
    return runs;
  }

  Map<Reading, Range> ranges() {
    return ranges;
  }

  /** Returns whether all its events are sure or impossible, so that it has no sweep. */
  boolean isEmpty() {
    return sweep == null;
  }

  RingSweep sweep() {
    return Objects.requireNonNull(sweep);
  }

  /** Returns a level in the middle of those that are read. */
  long middleLevel() {
    Range all = ranges.values().stream().reduce(Range.EMPTY, Range::join);
    return (all.low() + all.high()) / 2;
  }

  /** Returns the sweep that takes each reading at that level alone. */
  RingSweep middleSweep() {
    Range middle = new Range(middleLevel(), middleLevel());
    Map<Reading, Range> one = new LinkedHashMap<>(ranges);
    one.replaceAll((reading, range) -> middle);
    return new RingSweep(system, time, one);
  }

  /**
   * Returns the mean of the hops that a tail asks of all particles, counting those that it asks to
   * go back.
   */
  private double meanHops(int particle, long level) {
    return (double) level - meanStart - (double) system.holes() * particle / system.size();
  }

  /** Returns the tail of a particle for which that mean is about as given. */
  static Term.Tails tailOf(ParticleSystem system, BigFraction time, int particle, double meanHops) {
    return Term.Tails.of(
        time,
        particle,
        Math.round(
            meanHops - new TableDemand(system, time).meanHops(particle, system.level(particle))));
  }

  /** Returns the range of that mean over the entries. */
  DoubleSummaryStatistics meanHops() {
    DoubleSummaryStatistics hops = new DoubleSummaryStatistics();
    ranges.forEach(
        (reading, range) -> {
          hops.accept(meanHops(reading.particle(), range.low()));
          hops.accept(meanHops(reading.particle(), range.high()));
        });
    return hops;
  }

  /** Returns the lowest tail, and the highest of a few particles. */
  List<Term.Tails> extremes() {
    Map<Integer, Range> rows = new TreeMap<>();
    ranges.forEach((reading, range) -> rows.merge(reading.particle(), range, Range::join));
    List<Integer> particles = List.copyOf(rows.keySet());
    IntFunction<Range> levels = particle -> Objects.requireNonNull(rows.get(particle));
    int lowest =
        Collections.min(
            particles, Comparator.comparingDouble(k -> meanHops(k, levels.apply(k).low())));
    int highest =
        Collections.max(
            particles, Comparator.comparingDouble(k -> meanHops(k, levels.apply(k).high())));
    Reach reach = new Reach(system, time);
    BiFunction<Integer, Long, Term.Tails> tail =
        (particle, level) ->
            Term.Tails.of(
                time,
                particle,
                Math.max(1, Math.min(reach.most(particle), level - system.level(particle))));
    int place = particles.indexOf(highest);
    return Stream.concat(
            Stream.of(tail.apply(lowest, levels.apply(lowest).low())),
            Stream.of(place, place + particles.size() / 2, place + particles.size() - 1)
                .map(index -> particles.get(index % particles.size()))
                .distinct()
                .map(particle -> tail.apply(particle, levels.apply(particle).high())))
        .toList();
  }
}
