package org.tasep.observable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.LimitException;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.UnitCosts;
import org.tasep.process.Variable;
import org.tasep.process.Window;
import org.tasep.process.Work;

/**
 * The rows of a question at one time, as combinations of terms, and the windows they are cut to.
 */
public final class Plan {
  private final Reach reach;
  private final Windows windows;
  private final double log2Negligible;
  private final double log2Cutoff;
  private final double bytes;
  private final List<Output> outputs = new ArrayList<>();
  private final Set<Window> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Window> cuts = new ArrayList<>();
  private Optional<LimitException> refusal = Optional.empty();

  /**
   * Starts an empty plan.
   *
   * @param log2Negligible the error that cutting a sum short may cause
   * @param bytes the memory that the plan may take
   */
  public Plan(
      Reach reach, Windows windows, double log2Negligible, double log2Cutoff, double bytes) {
    this.reach = reach;
    this.windows = windows;
    this.log2Negligible = log2Negligible;
    this.log2Cutoff = log2Cutoff;
    this.bytes = bytes;
  }

  /** States the rows of a subject, and returns this plan. */
  public Plan state(Subject subject) {
    Cancellation.check();
    for (Output output : subject.state(this)) {
      outputs.add(output);
      output.sums().stream()
          .flatMap(sum -> sum.slacks().stream())
          .map(LinearCombination.Slack::window)
          .filter(seen::add)
          .forEach(cuts::add);
    }
    return this;
  }

  ParticleSystem system() {
    return reach.system();
  }

  public BigFraction time() {
    return reach.time();
  }

  Reach reach() {
    return reach;
  }

  public Windows windows() {
    return windows;
  }

  /** Returns the error that cutting a sum short may cause; none if sums are taken whole. */
  public double log2Negligible() {
    return log2Negligible;
  }

  /** Returns a window for a sum in which mass outside counts with at most this weight. */
  Window window(Variable counter, double log2Weight) {
    return windows.of(reach, List.of(counter), log2Negligible - log2Weight);
  }

  /** Does the same for the hops of so many particles in a row. */
  Window window(int first, int count, double log2Weight) {
    return windows.of(
        reach,
        IntStream.range(first, first + count).mapToObj(Variable::hops).toList(),
        log2Negligible - log2Weight);
  }

  /** Returns a window that holds every outcome above the cutoff. */
  Window windowAboveCutoff(Variable counter) {
    return windows.of(reach, List.of(counter), log2Cutoff - 3);
  }

  /** Returns whether so many terms fit. If not the plan is refused, and its rows do not matter. */
  boolean fits(double terms) {
    return fitsBytes(terms * UnitCosts.BYTES_PER_TERM, Work::tooManyTerms);
  }

  /** Does the same for terms that each hold the hops of all particles. */
  boolean fitsQueries(double terms, Supplier<LimitException> reason) {
    return fitsBytes(terms * system().bytesPerQuery(), reason);
  }

  private boolean fitsBytes(double needed, Supplier<LimitException> reason) {
    Cancellation.check();
    if (needed > bytes) {
      refuse(reason.get());
    }
    return refusal.isEmpty();
  }

  void refuse(LimitException reason) {
    refusal = refusal.or(() -> Optional.of(reason));
  }

  /** Returns why the rows could not be stated, if that is so. */
  public Optional<LimitException> refusal() {
    return refusal;
  }

  /** Returns the expected hops of the fastest particle if nothing held it up. */
  double usualHops() {
    return system().fastestRate() * time().doubleValue();
  }

  /**
   * Returns the most that a window's counts can be, or in continuous time a stand-in for that.
   *
   * <p>There a count is at most Poisson with mean μ = t·max v, as only one particle at a time can
   * make the next such hop. Past M ≥ 12μ its tails are below 4^−n. With M also past 64 and the bits
   * of the window's limit, the outcomes beyond M add less than that limit to any of the three
   * moments. The mass outside a window that is open above is taken to be at least its limit, which
   * covers them.
   */
  double ceiling(Window window) {
    return window.isOpen()
        ? Math.max(
            12 * usualHops() + (double) Arrays.stream(window.high()).max().orElse(0),
            64 - window.log2Limit())
        : (double) Arrays.stream(window.most()).max().orElse(0) + 1;
  }

  /** Returns whether a window of all particles leaves out hops that one of them can make. */
  boolean isCut(Window all, int particle) {
    return all.low()[particle] > reach.least(particle)
        || all.high()[particle] < all.most()[particle];
  }

  double log2Cutoff() {
    return log2Cutoff;
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** Returns the windows that cut a sum short. */
  public List<Window> cuts() {
    return cuts;
  }

  /** Returns all that is to be evaluated: the rows, and the edges of the windows. */
  public List<LinearCombination> sums() {
    return Stream.concat(rows().stream(), cuts.stream().flatMap(cut -> cut.edges().stream()))
        .toList();
  }

  public List<LinearCombination> rows() {
    return outputs.stream().flatMap(output -> output.sums().stream()).toList();
  }

  /** Returns about log2 of the most by which a row magnifies the error of a tail. */
  public double log2Weight() {
    return rows().stream().mapToDouble(LinearCombination::log2Weight).reduce(0, Math::max);
  }

  public static List<LinearCombination> sums(List<Plan> plans) {
    return plans.stream().flatMap(plan -> plan.sums().stream()).toList();
  }
}
