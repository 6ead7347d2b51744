package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.Window;
import org.tasep.result.Label;

/** The probability that each site is occupied. */
public record Density() implements Observable {
  /** Some sites of a ring may be nearly empty. */
  private static final Traits ON_RING = new Traits(Traits.Terms.SUMS_OF_TAILS, -12, -4);

  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.occupation();
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return system.isRing() ? ON_RING : Traits.ofLaw(Traits.Terms.SUMS_OF_TAILS, cutoff);
  }

  /** Lists every site of a ring. On a line, sites below the cutoff may be left out. */
  @Override
  public List<Output> state(Plan plan) {
    ParticleSystem system = plan.system();
    Label label = Label.of(plan.time());
    if (!plan.fits((double) system.length())) {
      return List.of();
    }
    Window window = plan.window(0, system.size(), 0);
    if (!system.isRing()) {
      return List.of(
          new Output.Law(
              label, sitesOfLine(plan, window), new LinearCombination().allow(window, 0)));
    }
    // Only a particle whose window is cut short can be on a site unseen.
    int[] cut = IntStream.range(0, system.size()).filter(k -> plan.isCut(window, k)).toArray();
    List<Output.Single> rows = new ArrayList<>();
    for (long site = 0; site < system.length(); site++) {
      Cancellation.check();
      LinearCombination sum =
          LinearCombination.of(
              new Term.Occupation(
                  plan.time(), site, 0, system.size() - 1, window.low(), window.high()));
      rows.add(
          new Output.Single(
              label.withAt(site), anyMayReach(plan, cut, site) ? sum.allow(window, 0) : sum));
    }
    return List.of(new Output.Profile(label, rows));
  }

  private static boolean anyMayReach(Plan plan, int[] particles, long site) {
    for (int particle : particles) {
      long least = plan.reach().least(particle);
      if (Math.floorMod(site - plan.system().site(particle) - least, plan.system().length())
          <= plan.reach().most(particle) - least) {
        return true;
      }
    }
    return false;
  }

  /**
   * The particles whose windows hold a site lie in a range that only moves forward with the site.
   */
  private static List<Output.Single> sitesOfLine(Plan plan, Window window) {
    ParticleSystem system = plan.system();
    int size = system.size();
    long[] nearest = new long[size + 1];
    nearest[size] = Long.MAX_VALUE;
    double sites = 0;
    for (int k = size - 1; k >= 0; k--) {
      nearest[k] = Math.min(nearest[k + 1], system.site(k) + window.low()[k]);
      sites +=
          (double) (Math.min(nearest[k + 1], system.site(k) + window.high()[k] + 1) - nearest[k]);
    }
    List<Output.Single> rows = new ArrayList<>();
    long site = nearest[0];
    for (int first = 0, last = 0; first < size && plan.fits(sites); first++) {
      for (site = Math.max(site, nearest[first]);
          site <= system.site(first) + window.high()[first] && plan.fits(rows.size());
          site++) {
        while (nearest[last + 1] <= site) {
          last++;
        }

        Term term =
            new Term.Occupation(plan.time(), site, first, last, window.low(), window.high());
        rows.add(
            new Output.Single(
                Label.of(plan.time()).withAt(site), LinearCombination.of(term).allow(window, 0)));
      }
    }
    return rows;
  }
}
