package org.tasep.observable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.master.SiteChain;
import org.tasep.model.Method;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Subject;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;

/** Answers which sites of a small ring are occupied, when there are too many laps to sum over. */
final class SiteLaws {
  /**
   * Only tune: the laps from which this beats a sum, and the most seconds that one set of sites is
   * worth.
   */
  private static final double FEWEST_LAPS = 3;

  private static final double MOST_SECONDS_FOR_ONE = 10;

  /** Only tunes: the bits beyond those of the smallest row. */
  private static final int MARGIN_BITS = 16;

  private final ParticleSystem system;
  private final Work work;
  private final Traits traits;

  /** The one set of sites that is asked about, unless the whole law is. */
  private final Optional<List<Long>> only;

  private SiteLaws(ParticleSystem system, Traits traits, Optional<List<Long>> only, Work work) {
    this.system = system;
    this.traits = traits;
    this.only = only;
    this.work = work;
  }

  /** Returns this way, if it is for the subject and the request allows it. */
  static Optional<SiteLaws> of(ParticleSystem system, Subject subject, Work work) {
    Traits traits = Traits.of(subject, system, work.request().cutoff());
    if (!system.circulates()
        || system.size() == 1
        || system.isStationary()
        || system.isDeterministic()
        || work.request().method() != Method.AUTO) {
      return Optional.empty();
    }
    if (subject instanceof Subject.Sites sites && sites.current().isEmpty()) {
      return Optional.of(
          new SiteLaws(
              system, traits, Optional.of(Arrays.stream(sites.sites()).boxed().toList()), work));
    }
    return subject instanceof Subject.Configurations
        ? Optional.of(new SiteLaws(system, traits, Optional.empty(), work))
        : Optional.empty();
  }

  /** Settles the slots if that is worthwhile, and returns those that are left. */
  List<TimeSlot> settle(List<TimeSlot> slots) {
    List<BigFraction> times = slots.stream().map(TimeSlot::time).toList();
    BigFraction latest = times.get(times.size() - 1);
    double slowest =
        system.rates().stream().mapToDouble(BigFraction::doubleValue).min().orElseThrow();
    int bits = Decimal.bitsFor(work.request().digits());
    double log2Error = traits.log2Size() - bits - MARGIN_BITS;
    SiteChain chain = new SiteChain(system, work);
    Cost cost = chain.cost(latest, log2Error);
    if (slowest * latest.doubleValue() < FEWEST_LAPS * (double) system.length()
        || !work.affords(cost)
        || (only.isPresent() && cost.seconds() > MOST_SECONDS_FOR_ONE)) {
      return slots;
    }
    work.require(cost, "the master equation");
    work.explain("using the master equation without laps");
    List<Map<List<Long>, Ball>> laws =
        chain.laws(times, sites -> only.map(sites::equals).orElse(true), log2Error);
    List<TimeSlot> left = new ArrayList<>();
    for (int k = 0; k < slots.size(); k++) {
      BallReport report = report(Label.of(times.get(k)), laws.get(k), bits);
      slots.get(k).settle(report.build(), report.notes);
      if (report.missingBits() > 0) {
        left.add(slots.get(k));
      }
    }
    return left;
  }

  private BallReport report(Label label, Map<List<Long>, Ball> law, int bits) {
    KnownValues<Ball> values = new KnownValues<>();
    Output output =
        only.isPresent()
            ? new Output.Single(label, values.name(law.getOrDefault(only.get(), Ball.ZERO)))
            : new Output.Law(
                label,
                law.entrySet().stream()
                    .filter(entry -> !entry.getValue().isZero())
                    .map(
                        entry ->
                            new Output.Single(
                                label.withSites(entry.getKey()), values.name(entry.getValue())))
                    .toList(),
                values.name(Ball.ZERO));

    return new BallReport(List.of(output), Ball.algebra(2 * bits), values, work, bits, true);
  }
}
