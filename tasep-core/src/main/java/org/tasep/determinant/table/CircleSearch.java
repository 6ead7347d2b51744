package org.tasep.determinant.table;

import java.util.List;
import java.util.Optional;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ZeroDivisorException;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * Finds a radius, a number of points and a precision at which two circles agree. It starts each
 * goal where it left the last.
 *
 * <p>The error of a mean over K points grows like r^K on one side of the good radii, and like r^−K
 * on the other. So a third circle tells which way to move, and how far. A large table is first
 * tried on its extreme tails.
 */
final class CircleSearch {
  private static final int MOST_ROUNDS = 40;
  private static final int MOST_BATCHES = 2000;

  /** Only tunes: the bits that a determinant, and then a sweep, is first expected to lose. */
  static final int LOST_BITS = 30;

  private static final int SWEEP_BITS = 35;
  private static final int PARALLEL_BITS_PER_PARTICLE = 6;

  /**
   * Only tunes: what is added to each estimate of a shortfall, and to the tolerance of the
   * extremes.
   */
  private static final int MARGIN_BITS = 12;

  /**
   * Only tunes: a circle on which the terms are larger than this is worth moving, at most so often.
   */
  private static final int TOLERATED_BITS = 90;

  private static final int MOST_MOVES = 3;
  private static final double LONGEST_MOVE = 20;

  /** Only tunes: a goal is tried on its extremes if it costs so many times as much. */
  private static final double WORTH_TRYING = 1.5;

  /**
   * Only tunes: circles may claim so many bits more than were asked, which spares small rows a
   * second round.
   */
  private static final int SURPLUS_BITS = 16;

  /**
   * Only tunes: from one pair of circles to the next, other powers of z change by 5.8 bits or more.
   */
  private static final double FLAT_BITS = 4.5;

  private final ParticleSystem system;
  private final ContourEstimator estimator;
  private final Integrator integrator;
  private final Work work;
  private double logRadius;
  private int batches;
  private double bits;
  private double lastSize;

  /** Whether the last table needed no other radius than the one before it. */
  private boolean steady;

  /** The bits that the last table needed beyond those of its extremes. */
  private double sweepBits;

  /** The bits that the last extremes lost inside their determinants, beyond what was expected. */
  private double innerBits;

  CircleSearch(ContourEstimator estimator, Integrator integrator, Work work) {
    this.system = estimator.rough(0).anchors().system();
    this.estimator = estimator;
    this.integrator = integrator;
    this.work = work;
    this.sweepBits = sweepBits(system);
  }

  private static double sweepBits(ParticleSystem system) {
    return SWEEP_BITS + system.rule().delay() * PARALLEL_BITS_PER_PARTICLE * system.size();
  }

  /** Returns an estimate that needs no roots. */
  static Cost cost(ParticleSystem system, Goal goal) {
    return Integrator.cost(
        system,
        goal,
        true,
        2 * FirstCircle.roughBatches(system, goal),
        goal.bits() + LOST_BITS + (goal.isRelative() ? 0 : TOLERATED_BITS + sweepBits(system)));
  }

  /** Returns the values of a goal, unless no circles agree on them. */
  Optional<List<Ball>> solve(Goal goal) {
    Optional<Comparison> settled = steady ? again(goal) : Optional.empty();
    return settled.or(() -> search(goal)).map(found -> found.results(SURPLUS_BITS));
  }

  /** Tries the circles that have served the last tables. */
  private Optional<Comparison> again(Goal goal) {
    Optional<Comparison> found = attempt(goal, logRadius).filter(Comparison::isSettled);
    steady =
        found.isPresent()
            && found.get().first().log2Size()
                < Math.max(TOLERATED_BITS, lastSize + 2 * MARGIN_BITS);
    found.ifPresent(
        settled -> bits += Math.max(settled.missingBits(), -bits / 2) + 2 * MARGIN_BITS);
    return found;
  }

  private Optional<Comparison> search(Goal goal) {
    Goal extremes = goal.isRelative() ? goal : goal.extremes(system, MARGIN_BITS);
    start(goal);
    if (goal.products(system.holes()) < WORTH_TRYING * extremes.products(system.holes())) {
      return settle(goal, 0);
    }
    double before = logRadius;
    Optional<Comparison> tried = settle(extremes, MOST_MOVES).map(this::lowered);
    if (tried.isEmpty()) {
      return tried;
    }
    lastSize = Math.max(0, tried.get().first().log2Size());
    double needed = lastSize + goal.bits() + LOST_BITS;
    innerBits = Math.max(0, bits + tried.get().missingBits() - needed);
    bits = needed + Math.max(sweepBits, innerBits);
    Optional<Comparison> settled = settle(goal, 0);
    settled.ifPresent(
        found -> {
          bits += Math.max(found.missingBits(), -bits / 2) + 2 * MARGIN_BITS;
          sweepBits = Math.max(0, bits - needed);
          steady = logRadius == before;
        });
    return settled;
  }

  private void start(Goal goal) {
    FirstCircle first = new FirstCircle(estimator, goal);
    if (goal.isRelative() || batches == 0) {
      logRadius = first.logRadius();
    }
    batches = Math.max(first.batches(), goal.isRelative() ? 1 : batches);
    bits =
        goal.bits()
            + LOST_BITS
            + (goal.isRelative()
                ? 0
                : lastSize + Math.max(TOLERATED_BITS, innerBits + 2 * MARGIN_BITS));
  }

  private int points() {
    return 2 * Contour.POINTS * batches;
  }

  /** The two circles differ by a factor of e^4 in what the other powers of z add. */
  private Contour circle(int index) {
    return new Contour.Circle(
        estimator.rough(0), logRadius + (4.0 * index - 2) / points(), batches);
  }

  private Comparison compare(Goal goal) {
    List<Integrator.Integral> both =
        integrator.integrate(goal, List.of(circle(0), circle(1)), (int) bits);
    Comparison found = new Comparison(goal, both.get(0), both.get(1));
    work.explain(
        "table: "
            + goal.sums().size()
            + " sums on "
            + points()
            + " points at radius 2^"
            + Math.round(logRadius / Log2.LN_2)
            + ", "
            + (int) bits
            + " bits; terms up to 2^"
            + Math.round(found.first().log2Size())
            + (found.isSettled() ? " agree" : " differ"));
    return found;
  }

  /**
   * Goes on until the circles agree. So many times it may shrink the terms in place of raising the
   * precision.
   */
  private Optional<Comparison> settle(Goal goal, int moves) {
    int movesLeft = moves;
    boolean raised = false;
    double[] good = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int round = 0;
        round < MOST_ROUNDS
            && batches <= MOST_BATCHES
            && bits + Integrator.MORE_BITS <= LaneArithmetic.MOST_BITS;
        round++) {
      try {
        Comparison found = compare(goal);
        if (found.isSettled()) {
          return Optional.of(found);
        }
        if (found.aliased().findAny().isPresent()) {
          boolean moved = move(found, good, !raised);
          raised = !moved;
          bits += moved ? 0 : shortfall(found);
          movesLeft = 0;
        } else if (found.first().log2Size() > TOLERATED_BITS && movesLeft-- > 0) {
          logRadius += downhill(found);
        } else {
          bits += shortfall(found);
        }
      } catch (ZeroDivisorException cancelled) {
        bits *= 2;
      }
    }
    return Optional.empty();
  }

  /** Returns the bits to add. With no digit right, nothing says how many are missing. */
  private double shortfall(Comparison found) {
    double missing =
        Math.max(found.missingBits(), found.aliased().mapToDouble(found::excess).max().orElse(0));
    boolean blind = found.goal().isRelative() && missing > found.goal().bits() - MARGIN_BITS;
    return (blind ? bits : Math.min(missing, bits)) + 2 * MARGIN_BITS;
  }

  /**
   * Narrows the range of radii that may be good, and moves into it. If none is left, it adds
   * points.
   *
   * @param mayDoubt whether to return false instead, if the errors do not change with the radius as
   *     other powers of z would
   */
  private boolean move(Comparison found, double[] good, boolean mayDoubt) {
    Goal goal = found.goal();
    Comparison outer =
        new Comparison(
            goal,
            found.second(),
            integrator.integrate(goal, List.of(circle(2)), (int) bits).get(0));
    if (mayDoubt
        && found
            .aliased()
            .allMatch(
                row ->
                    Math.abs(outer.log2Difference(row) - found.log2Difference(row)) < FLAT_BITS)) {
      return false;
    }
    found
        .aliased()
        .forEach(
            row -> {
              double slope = (outer.log2Difference(row) - found.log2Difference(row)) * points() / 4;
              double distance =
                  (found.excess(row) + MARGIN_BITS)
                      / Math.max(Math.abs(slope), points() / Log2.LN_2);
              if (slope > 0) {
                good[1] = Math.min(good[1], logRadius - distance);
              } else {
                good[0] = Math.max(good[0], logRadius + distance);
              }
            });
    if (good[0] > good[1]) {
      logRadius = (good[0] + good[1]) / 2;
      batches += 1 + batches / 3;
      good[0] = Double.NEGATIVE_INFINITY;
      good[1] = Double.POSITIVE_INFINITY;
    } else {
      logRadius = Math.max(good[0], Math.min(good[1], logRadius));
    }
    return true;
  }

  /**
   * Moves toward smaller terms, since each bit of them costs precision. A move that goes too far
   * shows how far back the good radii begin.
   */
  private Comparison lowered(Comparison settled) {
    Comparison best = settled;
    for (int move = 0; move < MOST_MOVES && best.first().log2Size() > TOLERATED_BITS; move++) {
      double slope = slope(best);
      double before = logRadius;
      double step = downhill(best);
      Optional<Comparison> moved =
          step == 0 ? Optional.empty() : attempt(best.goal(), before + step);
      double excess =
          moved.stream()
              .flatMapToDouble(found -> found.aliased().mapToDouble(found::excess))
              .max()
              .orElse(0);
      double shorter = Math.abs(step) - (excess + MARGIN_BITS) * Log2.LN_2 / points();
      if (excess > 0 && shorter * Math.abs(slope) > 2 * MARGIN_BITS) {
        moved = attempt(best.goal(), before + Math.copySign(shorter, step));
      }
      if (moved.isEmpty()
          || !moved.get().isSettled()
          || moved.get().first().log2Size() >= best.first().log2Size()) {
        logRadius = before;
        break;
      }
      best = moved.get();
      if (excess > 0) {
        break;
      }
    }
    return best;
  }

  /** Returns the bits by which the largest term grows with log r. */
  private double slope(Comparison found) {
    return (found.second().log2Size() - found.first().log2Size()) * points() / 4;
  }

  /** Returns a step in log r that would halve the bits of the largest term, if their slope held. */
  private double downhill(Comparison found) {
    return -Math.signum(slope(found))
        * Math.min(found.first().log2Size() / 2 / Math.abs(slope(found)), LONGEST_MOVE);
  }

  private Optional<Comparison> attempt(Goal goal, double radius) {
    logRadius = radius;
    try {
      return Optional.of(compare(goal));
    } catch (ZeroDivisorException cancelled) {
      return Optional.empty();
    }
  }
}
