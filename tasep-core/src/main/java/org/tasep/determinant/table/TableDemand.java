package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;
import org.tasep.process.Tolerance;

/**
 * The terms that are read off the table of one time. Sums of tails one step later count among them.
 */
final class TableDemand {
  private final ParticleSystem system;
  private final BigFraction time;
  private final List<Term> terms = new ArrayList<>();
  private final List<TermSums> termSums = new ArrayList<>();
  private final Map<LevelEvent, Range> ranges = new LinkedHashMap<>();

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
    int period = system.period();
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
              term ->
                  demands
                      .get(demands.size() - 1)
                      .add(term, new TermSums(term, reach, period, next)));
        });
    return demands;
  }

  private void add(Term term, TermSums written) {
    Cancellation.check();
    terms.add(term);
    termSums.add(written);
    for (TermSums.LevelSum sum : written.sums) {
      ranges.merge(sum.event(), sum.range(), Range::join);
    }
  }

  BigFraction time() {
    return time;
  }

  List<Term> terms() {
    return terms;
  }

  /** Returns each term, written out. */
  List<TermSums> termSums() {
    return termSums;
  }

  /** Returns by how much each term may magnify the error of an entry. */
  List<Double> log2Weights() {
    return terms.stream()
        .map(term -> Math.max(0, LinearCombination.of(term).log2Weight()))
        .toList();
  }

  /** Returns the tolerance of each term, given that of one entry. */
  List<Tolerance> tolerances(Tolerance ofEntry) {
    return log2Weights().stream()
        .map(weight -> new Tolerance(ofEntry.bits(), ofEntry.log2Absolute() + weight))
        .toList();
  }

  Map<LevelEvent, Range> ranges() {
    return ranges;
  }

  /** Returns whether all its events are sure or impossible, so that it has no sweep. */
  boolean isEmpty() {
    return ranges.isEmpty();
  }

  RingSweep sweep() {
    if (sweep == null) {
      sweep = new RingSweep(system, time, ranges);
    }
    return sweep;
  }

  /** Returns a level in the middle of those that are read. */
  long middleLevel() {
    Range all = ranges.values().stream().reduce(Range.EMPTY, Range::join);
    return (all.low() + all.high()) / 2;
  }

  /** Returns the sweep that takes each event at that level alone. */
  RingSweep middleSweep() {
    Range middle = new Range(middleLevel(), middleLevel());
    Map<LevelEvent, Range> one = new LinkedHashMap<>(ranges);
    one.replaceAll((event, range) -> middle);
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
        (event, range) -> {
          hops.accept(meanHops(event.particle(), range.low()));
          hops.accept(meanHops(event.particle(), range.high()));
        });
    return hops;
  }
}
