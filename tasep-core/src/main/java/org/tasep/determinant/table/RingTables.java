package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.determinant.roots.Anchors;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.LinearCombination;
import org.tasep.process.Offer;
import org.tasep.process.ParticleSystem;
import org.tasep.process.RowGroup;
import org.tasep.process.Rule;
import org.tasep.process.Solution;
import org.tasep.process.Term;
import org.tasep.process.Tolerance;
import org.tasep.process.UnitCosts;
import org.tasep.process.Window;
import org.tasep.process.Work;

/**
 * Evaluates combinations on a ring that particles go round, from tables of determinants. Its values
 * are checked, by two contours that agree.
 */
public final class RingTables {

  /** Only tunes: in units of L^(3/2). */
  private static final double RELAXED_HOPS_PER_BIT = 0.1;

  /**
   * Only tunes: by how much a row may be smaller than expected, before the rates of 1 must be moved
   * less.
   */
  private static final int ASSUMED_BITS = 12;

  private final ParticleSystem system;
  private final Work work;

  public RingTables(ParticleSystem system, Work work) {
    this.system = system;
    this.work = work;
  }

  /**
   * Returns whether this method is for a system at all. A particle at rest opens a ring into a
   * line, and one that is alone is never held up.
   */
  public static boolean serves(ParticleSystem system) {
    return system.circulates() && system.size() > 1;
  }

  /** Gets the kernels ready for the tables of so many times, while their plans are being made. */
  public void anticipate(int times) {
    LaneArithmetic.KERNELS.expect(
        UnitCosts.LEAST_OF_PLAIN_TABLE * times * Math.pow(system.size(), 3));
  }

  /**
   * Offers to evaluate each row to a tolerance, unless some term is joint or all lie within the
   * first lap.
   *
   * @param log2RowError an error that no row would feel, by which rates of 1 are moved
   */
  public Optional<Offer> offer(List<RowGroup> groups, double log2RowError) {
    List<LinearCombination> sums = groups.stream().flatMap(group -> group.sums().stream()).toList();
    List<Term> terms = LinearCombination.terms(sums);
    if (!laps(system, sums)) {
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
        sums.stream().mapToDouble(LinearCombination::log2Weight).reduce(0, Math::max);
    double log2Allowed =
        groups.stream()
            .flatMap(group -> group.cuts().stream())
            .mapToDouble(Window::log2Limit)
            .reduce(log2RowError - ASSUMED_BITS, Math::min);
    double log2Slip =
        log2Tries == Log2.ZERO
            ? Log2.ZERO
            : Math.floor(log2Allowed - log2Tries - log2Weight - Long.SIZE / 4.0);
    if (log2Slip != Log2.ZERO && log2Slip < -Rule.LARGEST_POLE_BITS) {
      return Optional.empty();
    }
    ParticleSystem moved =
        log2Slip == Log2.ZERO ? system : system.withCertaintyLess((int) -log2Slip);
    List<WantedSums> allWanted = groups.stream().map(group -> wanted(moved, group)).toList();
    boolean reduces = CircleCost.repaysReduction(moved, allWanted);
    List<Cost> costs = allWanted.stream().map(wanted -> cost(moved, wanted, reduces)).toList();
    return Optional.of(
        new Offer(
            allWanted.get(0).isRelative()
                ? costs.stream().reduce(Cost.NONE, Cost::then)
                : CircleCost.together(costs),
            sink -> solve(moved, allWanted, costs, reduces, log2Slip + log2Tries, sink)));
  }

  /**
   * Returns whether no term of some sums is joint, and one sees a particle come round to the start
   * of its own next lap, as may always be from a stationary start.
   */
  public static boolean laps(ParticleSystem system, List<LinearCombination> sums) {
    List<Term> terms = LinearCombination.terms(sums);
    return terms.stream().noneMatch(Term.Joint.class::isInstance)
        && terms.stream()
            .anyMatch(term -> system.isStationary() || term.mostHops(system) > system.holes());
  }

  private WantedSums wanted(ParticleSystem moved, RowGroup group) {
    List<Tolerance> tolerances =
        new ArrayList<>(Collections.nCopies(group.rows().size(), group.tolerance()));
    for (Window cut : group.cuts()) {
      cut.edges().forEach(edge -> tolerances.add(Tolerance.absolute(cut.log2Limit() - 1)));
    }
    return new WantedSums(group.sums(), tolerances, TableDemand.of(moved, system, group.sums()));
  }

  /** With no roots at hand, a ring is taken to have relaxed after a usual number of hops. */
  private static Cost cost(ParticleSystem system, WantedSums wanted, boolean reduces) {
    double relaxed = RELAXED_HOPS_PER_BIT * wanted.bits() * Math.pow((double) system.length(), 1.5);
    return TiltIntegral.isWorthTrying(system, wanted)
            && wanted.swept().allMatch(demand -> demand.meanHops().getMin() > relaxed)
        ? TiltIntegral.cost(system, wanted)
        : CircleCost.of(system, wanted, reduces);
  }

  /**
   * Evaluates the sums of each time, and leaves out those that do not settle.
   *
   * @param log2Change the most by which moving the rates of 1 changes a probability
   */
  private void solve(
      ParticleSystem moved,
      List<WantedSums> allWanted,
      List<Cost> costs,
      boolean reduces,
      double log2Change,
      ObjIntConsumer<Solution<Ball>> sink) {
    if (allWanted.size() > 1) {
      Integrator.prepare(costs.stream().reduce(Cost.NONE, Cost::then));
    }
    Anchors anchors = new Anchors(moved.dynamics());
    Circles circles = new Circles(moved, anchors, reduces, work);
    TiltIntegral tilts = new TiltIntegral(moved, anchors, circles, work);
    for (int k = 0; k < allWanted.size() && !work.hasStopped(); k++) {
      WantedSums wanted = allWanted.get(k);
      work.expect(
          costs.subList(k, costs.size()).stream().limit(1000).reduce(Cost.NONE, Cost::then));
      Optional<List<Ball>> found = shares(wanted, tilts, circles).map(wanted::values);
      if (found.isPresent()) {
        IdentityHashMap<LinearCombination, Ball> values = new IdentityHashMap<>();
        for (int row = 0; row < wanted.sums().size(); row++) {
          LinearCombination sum = wanted.sums().get(row);
          double moving =
              wanted.isKnown(sum) ? Log2.ZERO : Log2.product(log2Change, sum.log2Weight() + 4);
          values.put(sum, found.get().get(row).widen(moving));
        }
        sink.accept(new Solution<>(sum -> Objects.requireNonNull(values.get(sum)), false), k);
      }
    }
  }

  private static Optional<List<Ball>> shares(
      WantedSums wanted, TiltIntegral tilts, Circles circles) {
    List<Ball> shares = new ArrayList<>();
    for (WantedSums part : wanted.byTime()) {
      Optional<List<Ball>> found = tilts.solve(part).or(() -> circles.solve(part));
      if (found.isEmpty()) {
        return found;
      }
      shares.addAll(found.get());
    }
    return Optional.of(shares);
  }
}
