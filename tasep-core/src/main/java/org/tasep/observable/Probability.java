package org.tasep.observable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Condition;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Term;
import org.tasep.process.Tuning;
import org.tasep.process.Variable;
import org.tasep.process.Window;
import org.tasep.process.Work;
import org.tasep.result.Label;

/** The probability of an event. */
public record Probability(Condition event) implements Observable {

  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.chance(event);
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    if (event instanceof Condition.Hops hops && hops.atLeast()) {
      return new Traits(Traits.Terms.ONE_TAIL, -2, -4);
    }
    // A particle has about e times its share of the sites to choose from.
    double spacing = Math.max(1, (double) system.length() / system.size());
    double log2Size = -8 - system.size() * Log2.of(Math.E * spacing);
    return new Traits(Traits.Terms.POINTS, log2Size, log2Size);
  }

  @Override
  public Optional<Observable> ofFirstParticle(int particles) {
    if (!(event instanceof Condition.Hops hops && hops.atLeast())) {
      return Optional.empty();
    }
    long[] asked = Arrays.stream(hops.counts()).filter(count -> count > 0).toArray();
    return asked.length <= 1
        ? Optional.of(new Probability(new Condition.Hops(Arrays.copyOf(asked, particles), true)))
        : Optional.empty();
  }

  @Override
  public List<Output> state(Plan plan) {
    LinearCombination sum = new LinearCombination();
    if (event instanceof Condition.Hops hops) {
      sum.add(term(plan, hops), 1);
    } else if (event instanceof Condition.Sites sites) {
      addSites(plan, sites, sum);
    } else {
      throw new IllegalStateException("from a known start a current is stated as hops");
    }
    return List.of(new Output.Single(Label.of(plan.time()), sum));
  }

  /** A tail that asks something of one particle alone is stated so, since a table holds it. */
  private static Term term(Plan plan, Condition.Hops hops) {
    long[] counts = hops.counts();
    int[] asked = IntStream.range(0, counts.length).filter(k -> counts[k] > 0).toArray();
    int particle = asked.length == 0 ? 0 : asked[0];
    return hops.atLeast() && asked.length <= 1
        ? Term.Tails.of(plan.time(), particle, Math.min(counts[particle], Reach.UNBOUNDED + 1))
        : new Term.Joint(plan.time(), counts, hops.atLeast());
  }

  /** On a ring the same sites are reached after any number of crossings of the seam. */
  private static void addSites(Plan plan, Condition.Sites sites, LinearCombination sum) {
    ParticleSystem system = plan.system();
    long[] direct = hopsAfter(system, sites.sites(), 0);
    long first = 0;
    long last = 0;
    if (system.isRing() && sites.current().isPresent()) {
      // Currents over two bonds differ by the change in the number of particles between them.
      long atBond =
          IntStream.range(0, system.size())
              .mapToLong(i -> system.crossings(i, direct[i], sites.bond()))
              .sum();
      first = sites.current().getAsLong() - atBond;
      last = first;
    } else if (system.isRing()) {
      Variable seam = Variable.current(system.length() - 1);
      first = plan.reach().least(seam);
      last = plan.reach().most(seam);
      if (last - first > Tuning.FEW_CURRENTS) {
        Window window = plan.window(seam, 0);
        sum.allow(window, 0);
        first = window.low()[0];
        last = window.high()[0];
      }
      // A start in cyclic order has some particles beyond the seam already.
      long beyond =
          IntStream.range(0, system.size()).filter(i -> system.site(i) >= system.length()).count();
      first += beyond;
      last += beyond;
    } else if (!sites.holds(system, direct)) {
      return;
    }
    if (!plan.fitsQueries((double) (last - first), Work::tooManyTerms)) {
      return;
    }
    for (long crossings = Math.max(0, first); crossings <= last; crossings++) {
      sum.add(new Term.Joint(plan.time(), hopsAfter(system, sites.sites(), crossings), false), 1);
    }
  }

  private static long[] hopsAfter(ParticleSystem system, long[] sites, long crossings) {
    long[] hops = new long[sites.length];
    for (int i = 0; i < hops.length; i++) {
      long place = i + crossings;
      hops[i] =
          sites[(int) (place % hops.length)]
              + place / hops.length * system.length()
              - system.site(i);
    }
    return hops;
  }
}
