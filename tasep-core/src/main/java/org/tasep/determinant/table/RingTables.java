package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.LinearCombination;
import org.tasep.process.Offer;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Solution;
import org.tasep.process.Term;
import org.tasep.process.Tolerance;
import org.tasep.process.Window;
import org.tasep.process.Work;

/**
 * Evaluates combinations on a ring that particles go round, from tables of determinants. Its values
 * are checked, by two contours that agree.
 */
public final class RingTables {
  private static final String NAME = "the table of determinants";

  /** Proves: poles of this size still have squares that fit a double. */
  private static final int LARGEST_POLE_BITS = 480;

  /** Only tunes: the batches that lines take, with their trial, for each bit. */
  private static final double LINE_BATCHES_PER_BIT = 0.5;

  /** Only tunes: in units of L^(3/2). */
  private static final double RELAXED_HOPS_PER_BIT = 0.1;

  /**
   * Only tunes: by how much a row may be smaller than expected, before the rates of 1 must be moved
   * less.
   */
  private static final int ASSUMED_BITS = 12;

  private final ParticleSystem asked;

  /** The ring on which the tables are made. */
  private final ParticleSystem system;

  private final Work work;

  /**
   * Rows that belong together, as those of one time do.
   *
   * @param cuts the windows that they are cut to
   */
  public record Group(List<LinearCombination> rows, List<Window> cuts) {}

  public RingTables(ParticleSystem system, Work work) {
    this.asked = system;
    this.system = ringFor(system);
    this.work = work;
  }

  /**
   * Returns whether this method is for a system at all. A particle at rest opens a ring into a
   * line.
   */
  public static boolean serves(ParticleSystem system) {
    return ringFor(system).circulates() && !system.isFrozen();
  }

  /**
   * Returns the ring with the same tails. Nothing holds up a particle that is alone, so one hole is
   * enough for it.
   */
  public static ParticleSystem ringFor(ParticleSystem system) {
    return system.size() > 1
        ? system
        : new ParticleSystem(
            system.rule(), 2, new long[] {system.level(0)}, new BigFraction[] {system.rate(0)});
  }

  /**
   * Offers to evaluate each row to a tolerance, unless some term is joint or all lie within the
   * first lap.
   *
   * @param log2RowError an error that no row would feel, by which rates of 1 are moved
   */
  public Optional<Offer<Ball>> offer(List<Group> groups, Tolerance tolerance, double log2RowError) {
    List<Term> terms =
        LinearCombination.terms(groups.stream().flatMap(group -> sums(group).stream()).toList());
    if (!laps(terms)) {
      return Optional.empty();
    }
    double log2Tries =
        Log2.upper(
            (double) IntStream.range(0, system.size()).filter(system::isCertain).count()
                * (new GapWeights(system).triesOfStart()
                    + terms.stream()
                        .mapToDouble(term -> term.time().doubleValue())
                        .max()
                        .orElseThrow()));
    double log2Weight =
        groups.stream()
            .flatMap(group -> sums(group).stream())
            .mapToDouble(LinearCombination::log2Weight)
            .reduce(0, Math::max);
    double log2Allowed =
        groups.stream()
            .flatMap(group -> group.cuts().stream())
            .mapToDouble(Window::log2Limit)
            .reduce(log2RowError - ASSUMED_BITS, Math::min);
    double log2Slip =
        log2Tries == Log2.ZERO
            ? Log2.ZERO
            : Math.floor(log2Allowed - log2Tries - log2Weight - Long.SIZE / 4.0);
    if (log2Slip != Log2.ZERO && log2Slip < -LARGEST_POLE_BITS) {
      return Optional.empty();
    }
    ParticleSystem moved =
        log2Slip == Log2.ZERO ? system : system.withCertaintyLess((int) -log2Slip);
    List<Goal> goals = groups.stream().map(group -> goal(moved, group, tolerance)).toList();
    List<Cost> costs = goals.stream().map(goal -> cost(moved, goal)).toList();
    return Optional.of(
        Offer.of(
            NAME,
            costs.stream().reduce(Cost.NONE, Cost::then),
            () -> solve(moved, goals, costs, log2Slip + log2Tries)));
  }

  private static List<LinearCombination> sums(Group group) {
    return Stream.concat(
            group.rows().stream(), group.cuts().stream().flatMap(cut -> cut.edges().stream()))
        .toList();
  }

  /**
   * Returns whether none of some terms is joint, and one sees a particle come round to the start of
   * its own next lap, as may always be from a stationary start.
   */
  public boolean laps(List<Term> terms) {
    return terms.stream().noneMatch(Term.Joint.class::isInstance)
        && terms.stream().anyMatch(term -> system.isStationary() || laps(term));
  }

  private boolean laps(Term term) {
    long holes = system.holes();
    if (term instanceof Term.Tails tails) {
      return Arrays.stream(tails.to()).anyMatch(hops -> hops > holes);
    }
    if (term instanceof Term.WeightedTails tails) {
      return tails.from() + (tails.count() - 1) * tails.stride() > holes;
    }
    if (term instanceof Term.Gap gap) {
      return gap.high() + gap.width() > system.level(gap.particle()) + holes;
    }
    return term instanceof Term.Jam jam
        ? jam.high() >= system.level(jam.particle() - jam.length()) + holes
        : Arrays.stream(((Term.Occupation) term).to()).anyMatch(hops -> hops >= holes);
  }

  private Goal goal(ParticleSystem moved, Group group, Tolerance tolerance) {
    List<Tolerance> tolerances =
        new ArrayList<>(Collections.nCopies(group.rows().size(), tolerance));
    for (Window cut : group.cuts()) {
      cut.edges().forEach(edge -> tolerances.add(Tolerance.absolute(cut.log2Limit() - 1)));
    }
    return new Goal(sums(group), tolerances, TableDemand.of(moved, asked, sums(group)));
  }

  /** With no roots at hand, a ring is taken to have relaxed after a usual number of hops. */
  private static Cost cost(ParticleSystem system, Goal goal) {
    double relaxed = RELAXED_HOPS_PER_BIT * goal.bits() * Math.pow((double) system.length(), 1.5);
    return LateLines.isWorthTrying(system, goal)
            && goal.swept().allMatch(demand -> demand.meanHops().getMin() > relaxed)
        ? Integrator.cost(system, goal, false, LINE_BATCHES_PER_BIT * goal.bits(), 3 * goal.bits())
        : CircleSearch.cost(system, goal);
  }

  /**
   * Evaluates the goals, and leaves out those that do not settle.
   *
   * @param log2Change the most by which moving the rates of 1 changes a probability
   */
  private Solution<Ball> solve(
      ParticleSystem moved, List<Goal> goals, List<Cost> costs, double log2Change) {

    double mostHops =
        goals.stream()
            .flatMap(Goal::swept)
            .mapToDouble(demand -> demand.meanHops().getMax())
            .reduce(1, Math::max);
    if (goals.size() > 1) {
      Integrator.prepare(costs.stream().reduce(Cost.NONE, Cost::then));
    }
    Anchors anchors = new Anchors(moved);
    ContourEstimator estimator = new ContourEstimator(anchors, mostHops);
    Integrator integrator = new Integrator(moved, work);
    Bands circles = new Bands(moved, () -> new CircleSearch(estimator, integrator, work));
    LateLines lines = new LateLines(anchors, integrator, work);
    IdentityHashMap<LinearCombination, Ball> values = new IdentityHashMap<>();
    for (int k = 0; k < goals.size(); k++) {
      Goal goal = goals.get(k);
      work.expect(
          costs.subList(k, costs.size()).stream().limit(1000).reduce(Cost.NONE, Cost::then));
      Optional<List<Ball>> found =
          goal.swept().findAny().isEmpty()
              ? Optional.of(Integrator.known(goal))
              : lines.solve(goal).or(() -> circles.solve(goal));
      for (int row = 0; found.isPresent() && row < goal.sums().size(); row++) {
        LinearCombination sum = goal.sums().get(row);
        values.put(
            sum,
            found
                .get()
                .get(row)
                .widen(
                    goal.isKnown(sum)
                        ? Log2.ZERO
                        : Log2.product(log2Change, sum.log2Weight() + 4)));
      }
    }
    return new Solution<>() {
      @Override
      public Ball value(LinearCombination sum) {
        return Objects.requireNonNull(values.get(sum));
      }

      @Override
      public boolean isProven() {
        return false;
      }

      @Override
      public boolean covers(LinearCombination sum) {
        return values.containsKey(sum);
      }
    };
  }
}
