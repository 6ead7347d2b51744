package org.tasep.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.observable.EachParticle;
import org.tasep.observable.Statistics;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;
import org.tasep.result.Label;

/** For each statistic: what to note of one run, and how to turn the notes into rows. */
record Observations(Ensemble ensemble, long samples) implements Statistics<Observations.Kind> {
  /** Notes one run, from its start and its hops. */
  @FunctionalInterface
  interface Note {
    void add(Tally tally, ParticleSystem start, long[] hops);
  }

  /** Turns the tally of one time into rows. */
  @FunctionalInterface
  interface Summing {
    void add(Estimates estimates, Label label, Tally tally);
  }

  /** One kind of observation, with the rows of one time that it has at least. */
  record Kind(Note note, Summing summing, double rows) {}

  private ParticleSystem system() {
    return ensemble.typical();
  }

  private static double[] rates(ParticleSystem system) {
    return system.rates().stream().mapToDouble(BigFraction::doubleValue).toArray();
  }

  @Override
  public Kind each(List<EachParticle.Part> parts) {
    List<Kind> kinds =
        parts.stream().map(part -> part.observable().observe(system(), this)).toList();
    return new Kind(
        (tally, start, hops) -> {
          for (int k = 0; k < kinds.size(); k++) {
            kinds.get(k).note.add(tally.part(k), start, hops);
          }
        },
        (estimates, label, tally) -> {
          for (int k = 0; k < kinds.size(); k++) {
            kinds
                .get(k)
                .summing
                .add(estimates, label.withParticle(parts.get(k).number()), tally.part(k));
          }
        },
        kinds.stream().mapToDouble(Kind::rows).sum());
  }

  @Override
  public Kind chance(Condition condition) {
    return new Kind(
        (tally, start, hops) -> tally.count(condition.holds(start, hops) ? 1 : 0),
        (estimates, label, tally) -> estimates.share(label, tally.numbers().getOrDefault(1L, 0L)),
        1);
  }

  @Override
  public Kind law(Variable variable) {
    return new Kind(
        (tally, start, hops) -> tally.count(variable.measure(start, hops)),
        (estimates, label, tally) -> estimates.law(label, tally.numbers()),
        1);
  }

  /**
   * One try moves a count of hops or crossings, or a gap, by at most 1, so values too rare to have
   * been seen lie next to those that were. But one try can break a queue anywhere.
   */
  @Override
  public Kind moments(Variable variable) {
    return new Kind(
        law(variable).note(),
        (estimates, label, tally) -> {
          Moments moments = Moments.of(tally.numbers());
          double unseen = variable.longestJam(system()) - (moments.most() - moments.least());
          estimates.moments(
              label, moments, variable.kind() == Variable.Kind.JAM ? Math.max(1, unseen) : 1);
        },
        1);
  }

  @Override
  public Kind speed(int first, int count) {
    double[] rates = rates(system());
    double fastest = Arrays.stream(rates, first, first + count).max().orElse(0);
    return new Kind(
        (tally, start, hops) ->
            tally.record(
                0,
                speedOf(
                    first, count, ensemble.draw().isPresent() ? rates(start) : rates, start, hops)),
        (estimates, label, tally) ->
            estimates.mean(
                label,
                tally.mean(0, samples),
                tally.variance(0, samples),
                Math.max(fastest, tally.range(0))),
        1);
  }

  /**
   * Returns the expected speed given the present configuration, which scatters less than a step.
   */
  private double speedOf(int first, int count, double[] rates, ParticleSystem start, long[] hops) {
    int front = hops.length - 1;
    int length = hops.length;
    if (count == 1) {
      // Only the queue ahead of one particle matters to it.
      for (length = 1; length < hops.length && start.gapAfter(first + length - 1, hops) == 0; ) {
        length++;
      }
      front = first + length - 1;
    }
    while (count > 1 && front > 0 && start.gapAfter(front, hops) == 0) {
      front--;
    }
    double total = 0;
    double ahead = 0;
    for (int k = 0; k < length; k++) {
      int i = start.wrap(front - k);
      ahead =
          rates[i] * (start.gapAfter(i, hops) > 0 ? 1 : start.rule().followsAtOnce() ? ahead : 0);
      total += i >= first && i < first + count ? ahead : 0;
    }
    return total / count;
  }

  /** The change of each is noted, since a gap itself may be too large to square. */
  @Override
  public Kind means(List<Variable> variables) {
    long[] rest = new long[system().size()];
    long[] origins =
        variables.stream().mapToLong(variable -> variable.measure(system(), rest)).toArray();
    return new Kind(
        (tally, start, hops) -> {
          for (int k = origins.length - 1; k >= 0; k--) {
            tally.record(k, (double) (variables.get(k).measure(start, hops) - origins[k]));
          }
        },
        (estimates, label, tally) -> {
          for (int k = 0; k < origins.length; k++) {
            estimates.mean(
                label.withAt(variables.get(k).particle() + 1L),
                (double) origins[k] + tally.mean(k, samples),
                tally.variance(k, samples),
                tally.range(k) + 1);
          }
        },
        origins.length);
  }

  @Override
  public Kind occupation() {
    return new Kind(
        (tally, start, hops) -> {
          for (int i = 0; i < hops.length; i++) {
            tally.count(start.siteAfter(i, hops[i]));
          }
        },
        (estimates, label, tally) -> {
          NavigableMap<Long, Long> counts = tally.numbers();
          if (system().isRing()) {
            LongStream.range(0, system().length())
                .forEach(
                    site -> estimates.share(label.withAt(site), counts.getOrDefault(site, 0L)));
          } else {
            estimates.law(label, counts);
          }
        },
        (double) Math.max(1, system().length()));
  }

  @Override
  public Kind configurations() {
    return new Kind(
        (tally, start, hops) -> tally.count(start.occupiedAfter(hops)),
        (estimates, label, tally) -> {
          NavigableMap<List<Long>, Long> seen = tally.configurations();
          seen.forEach((sites, hits) -> estimates.share(label.withSites(sites), hits));
          if (!system().rule().blocking()) {
            estimates.share(
                label.withQuantity("survival"),
                seen.values().stream().mapToLong(Long::longValue).sum());
          }
          estimates.leftOut(label, seen.values());
        },
        1);
  }
}
