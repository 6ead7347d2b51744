package org.tasep.route;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tasep.process.Cost;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;

/** The queries of some plans. Few are written out to be priced, and many only to be evaluated. */
final class PlanQueries {
  /** Only tunes: neighbouring parts of a sum are often the same query, up to so many times. */
  private static final int REPEATS = 4;

  private final ParticleSystem system;
  private final List<LinearCombination> sums;
  private final double size;
  private final Attempts<Optional<Expansion>> expansion = new Attempts<>(Optional::isPresent);
  private final Attempts<Optional<PlanSample>> sample = new Attempts<>(any -> true);

  PlanQueries(ParticleSystem system, List<LinearCombination> sums) {
    this.system = system;
    this.sums = sums;
    this.size =
        LinearCombination.terms(sums).stream().mapToDouble(term -> term.sizeWithLaps(system)).sum();
  }

  /** Writes all of them out, unless they would not fit these bytes. */
  Optional<Expansion> expansion(double bytes) {
    return expansion.within(bytes, room -> Expansion.of(system, sums, room));
  }

  /** Returns their cost, given that of any list of queries, unless they would not fit. */
  Optional<Cost> cost(double bytes, Function<List<Query>, Cost> costOf) {
    double room = bytes / system.bytesPerQuery();
    if (size / REPEATS > room) {
      return Optional.empty();
    }
    Optional<PlanSample> some = sample.within(bytes, unused -> PlanSample.of(system, sums, size));
    return some.isEmpty()
        ? expansion(bytes).map(all -> costOf.apply(all.needed(sums)))
        : some.filter(found -> found.queries() <= room).map(found -> found.cost(costOf));
  }
}
