package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ZeroDivisorException;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.determinant.roots.TiltedRoots;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Term;
import org.tasep.process.Tolerance;
import org.tasep.process.Tuning;
import org.tasep.process.Work;

/**
 * Once a ring has relaxed, a tail is the integral of the stationary roots' term along a vertical
 * contour in the plane of the tilt (docs/mathematics.md, "Very long times"). Nothing in that grows
 * with the time.
 *
 * <p>What this leaves out decays with the relaxation, and two such contours share that error. So it
 * is measured against circles at an earlier time, where those are cheap. They serve only from half
 * as long again as a time at which the two agreed to the tolerance. No decay is extrapolated, since
 * a slower one may start out too small to be seen.
 */
final class TiltIntegral {
  /**
   * The fewest bits to which contours and circles are compared, and the factor of safety on the
   * time.
   */
  private static final int TRIAL_BITS = 56;

  private static final double SAFETY = 1.5;

  /**
   * Only tune: a first trial is at so many times L^(3/2) hops, or if need be at so many laps, and
   * at least this variance.
   */
  private static final double USUAL_RELAXATION = 10;

  private static final double FEWEST_LAPS = 2;
  private static final double LEAST_VARIANCE = 20;
  private static final double LONGEST_WAIT = 5;

  /** Only tunes: the batches that contours take, with their trial, for each bit. */
  private static final double BATCHES_PER_BIT = 0.5;

  /** Only tune: the bits that contours aim at beyond the tolerance, and that they usually lose. */
  private static final int MARGIN_BITS = 8;

  private static final int LOST_BITS = 50;

  /** Only tunes: rounding may pass what a twin shows by this many bits. */
  private static final int DOUBT_BITS = 12;

  private final ParticleSystem system;
  private final Anchors anchors;
  private final Circles circles;
  private final Work work;

  /** The last trial for the middle of a law. */
  private Trial central = Trial.NONE;

  /** So many bits agreed at a time. */
  private record Trial(double time, double bits) {
    static final Trial NONE = new Trial(0, 0);
  }

  TiltIntegral(ParticleSystem system, Anchors anchors, Circles circles, Work work) {
    this.system = system;
    this.anchors = anchors;
    this.circles = circles;
    this.work = work;
  }

  /** Returns whether circles would cost enough for contours to be tried. */
  static boolean isWorthTrying(ParticleSystem system, WantedSums wanted) {
    double first = wanted.swept().mapToDouble(demand -> demand.meanHops().getMin()).min().orElse(0);
    return first > FEWEST_LAPS * SAFETY * (double) system.length()
        && (CircleCost.batches(system, wanted, first) > Tuning.MANY_BATCHES
            || CircleCost.of(system, wanted, true).seconds()
                > Tuning.TILT_ADVANTAGE * cost(system, wanted).seconds());
  }

  /** Returns what the tables of some sums add to their terms, if these contours serve them. */
  Optional<List<Ball>> solve(WantedSums wanted) {
    if (!isWorthTrying(system, wanted)
        || circles.mostSeconds(wanted) < cost(system, wanted).seconds()) {
      return Optional.empty();
    }
    TiltedRoots origin = TiltedRoots.nearZero(anchors);
    return origin.isResolved() && hasRelaxed(origin, wanted)
        ? settle(origin, wanted)
        : Optional.empty();
  }

  private Optional<List<Ball>> settle(TiltedRoots origin, WantedSums wanted) {
    // The tables of one group lie within a few deviations of each other, and the mean is known to
    // within a lap.
    double time = wanted.swept().findFirst().orElseThrow().time().doubleValue();
    DoubleSummaryStatistics hops = new DoubleSummaryStatistics();
    wanted
        .swept()
        .forEach(
            demand -> {
              double drift = origin.velocity() * (demand.time().doubleValue() - time);
              hops.accept(demand.meanHops().getMin() - drift - (double) system.holes());
              hops.accept(demand.meanHops().getMax() - drift + (double) system.holes());
            });
    TiltContours plan =
        new TiltContours(origin, time, hops.getMin(), hops.getMax(), wanted.isRelative());
    Attempts attempts = new Attempts(wanted, plan);
    PrecisionLoop.run(
        1.6 * attempts.aim + LOST_BITS + Log2.of(time),
        LaneArithmetic.MOST_BITS - Integrator.MORE_BITS,
        attempts);
    return attempts.found;
  }

  /** Integrates some sums on two contours, with more bits and finer steps until those agree. */
  private final class Attempts implements PrecisionLoop.Attempt {
    private final WantedSums wanted;
    private final TiltContours plan;

    /** The bits for which the steps and ends of the contours are chosen. */
    double aim;

    Optional<List<Ball>> found = Optional.empty();

    Attempts(WantedSums wanted, TiltContours plan) {
      this.wanted = wanted;
      this.plan = plan;
      this.aim = wanted.bits() + MARGIN_BITS;
    }

    @Override
    public double at(int bits) {
      List<Contour.Vertical> contours = plan.contours(aim);
      Cost cost =
          cost(system, wanted, bits).times(contours.stream().mapToInt(Contour::batches).sum());
      if (contours.isEmpty() || !Integrator.mayStart(work, cost)) {
        return PrecisionLoop.HOPELESS;
      }
      work.explain(
          "table: "
              + wanted.sums().size()
              + " sums along the tilt, on "
              + ComplexLanes.POINTS * contours.get(0).batches()
              + " points, "
              + bits
              + " bits");
      try {
        return compare(integrate(wanted, contours, cost, bits, plan.left));
      } catch (ZeroDivisorException cancelled) {
        return Double.POSITIVE_INFINITY;
      }
    }

    private double compare(List<List<Ball>> both) {
      List<Tolerance> tolerances =
          wanted.swept().flatMap(table -> table.tolerances(wanted.ofEntry()).stream()).toList();
      List<Ball> values = new ArrayList<>();
      double ofRounding = 0;
      double ofContours = 0;
      for (int k = 0; k < tolerances.size(); k++) {
        Ball first = both.get(0).get(k);
        Ball value = both.get(1).get(k).widen(first.log2Radius()).checkedBy(first);
        double allowed = tolerances.get(k).log2Allowed(value.log2Mid());
        double missing = value.log2Radius() + 1 - allowed;
        if (value.log2Radius() < first.log2Radius() + DOUBT_BITS) {
          ofRounding = Math.max(ofRounding, missing);
        } else {
          ofContours = Math.max(ofContours, missing);
        }
        // What the contours leave out is known only to be below the tolerance.
        values.add(value.widen(allowed - 1));
      }
      if (ofRounding == 0 && ofContours == 0) {
        found = Optional.of(values);
        return 0;
      }
      double finer = ofContours > 0 ? Math.min(aim, ofContours + MARGIN_BITS) : 0;
      aim += finer;
      return finer + ofRounding;
    }
  }

  /**
   * Returns the terms on each contour, with radii that estimate the rounding. Contours that pass
   * the pole at 0 on the left give one tail less 1.
   */
  private List<List<Ball>> integrate(
      WantedSums wanted, List<Contour.Vertical> contours, Cost cost, int bits, boolean left) {
    return Integrator.integrate(
        work,
        cost,
        contours,
        (contour, index) -> {
          int own = bits + contour * Integrator.MORE_BITS;
          Batch batch = new Batch(system, contours.get(contour), index, own, true);
          KeptRoots none = batch.keep(new int[0], new int[0], own);
          ComplexLanes weights =
              contours.get(contour).weights(none.arithmetic(), batch.basis.roots);
          List<Ball> terms = new ArrayList<>();
          for (TableDemand table : wanted.swept().toList()) {
            GeometricSums sums = new GeometricSums(none, batch.reader, table);
            for (TermSums term : table.termSums()) {
              ComplexLanes share = none.arithmetic().multiply(sums.of(term), weights);
              Ball sum = share.realSum(ComplexLanes.POINTS).widen(share.log2Rounding());
              terms.add(left && index == 0 ? sum.add(Ball.ONE) : sum);
            }
          }
          return terms;
        },
        (a, b) -> IntStream.range(0, a.size()).mapToObj(k -> a.get(k).add(b.get(k))).toList());
  }

  /** Returns the cost of one batch. */
  private static Cost cost(ParticleSystem system, WantedSums wanted, double bits) {
    double size = system.size();
    double terms = wanted.demands().stream().mapToDouble(table -> table.termSums().size()).sum();
    double events = wanted.swept().mapToDouble(table -> table.ranges().size()).sum();
    return Integrator.cost(
        LaneRoots.products(system, size) + size * size * size / 3 + 100 * events + 10 * terms,
        10 * size * size + terms,
        bits);
  }

  /** Returns an estimate that needs no roots, with the trial. */
  static Cost cost(ParticleSystem system, WantedSums wanted) {
    return cost(system, wanted, 3 * wanted.bits()).times(BATCHES_PER_BIT * wanted.bits());
  }

  /** Tries later and later times, each where the decay so far would reach the bits of a trial. */
  private boolean hasRelaxed(TiltedRoots origin, WantedSums wanted) {
    TableDemand first = wanted.swept().findFirst().orElseThrow();
    double time = first.time().doubleValue();
    double excess = first.meanHops().getAverage() - origin.velocity() * time;
    double holes = (double) system.holes();
    boolean far = wanted.isRelative() && excess > holes + 3 * Math.sqrt(origin.diffusion() * time);
    double latest = time / SAFETY;
    int trialBits = (int) Math.max(TRIAL_BITS, Math.ceil(wanted.bits()));
    double length = (double) system.length();
    double earliest =
        Math.max(FEWEST_LAPS * length / origin.velocity(), LEAST_VARIANCE / origin.diffusion());
    Trial trial = far ? Trial.NONE : central;
    while (trial.bits() < trialBits) {
      double next =
          trial.time() == 0
              ? Math.max(
                  earliest,
                  Math.min(
                      latest / 2,
                      USUAL_RELAXATION
                          * trialBits
                          / TRIAL_BITS
                          * Math.pow(length, 1.5)
                          / origin.velocity()))
              : trial.time() * Math.min(LONGEST_WAIT, 1.2 * trialBits / Math.max(1, trial.bits()));
      if (next > latest) {
        break;
      }
      // A far tail relaxes at its own tilt, so it is tried at the same speed.
      trial =
          new Trial(
              next,
              agreedBits(
                  origin,
                  next,
                  far ? excess * next / time : Math.max(-holes, Math.min(holes, excess)),
                  far,
                  trialBits));
    }
    central = far ? central : trial;
    return trial.bits() >= trialBits && trial.time() <= latest;
  }

  /**
   * Compares contours with circles on one far tail, or on three round the middle of the law, for
   * different particles.
   */
  private double agreedBits(
      TiltedRoots origin, double time, double excess, boolean far, int trialBits) {
    BigFraction when =
        system.rule().discrete() ? BigFraction.of((long) Math.ceil(time)) : BigFraction.from(time);
    double deviation = Math.sqrt(origin.diffusion() * time);
    List<Term.Tails> tails =
        IntStream.range(0, far ? 1 : 3)
            .mapToObj(
                k ->
                    TableDemand.tailOf(
                        system,
                        when,
                        system.isStationary() ? 0 : k * system.size() / 3,
                        origin.velocity() * time + excess + (far ? 0 : k - 1) * deviation))
            .toList();
    WantedSums wanted =
        WantedSums.ofTails(
            system,
            tails,
            far ? Tolerance.relative(trialBits + 2) : Tolerance.absolute(-trialBits - 2));
    Optional<List<Ball>> onContours =
        wanted.sums().stream().anyMatch(wanted::isKnown)
            ? Optional.empty()
            : settle(origin, wanted).map(wanted::values);
    Optional<List<Ball>> onCircles =
        onContours.flatMap(unused -> circles.solve(wanted)).map(wanted::values);
    if (onCircles.isEmpty()) {
      return 0;
    }
    List<Ball> truths = onCircles.get();
    double bits =
        IntStream.range(0, tails.size())
            .mapToDouble(
                k ->
                    (far ? truths.get(k).log2Mid() : 0)
                        - onContours.orElseThrow().get(k).subtract(truths.get(k)).log2Upper())
            .min()
            .orElseThrow();
    work.explain(
        "at time " + Math.round(time) + " tilts and circles agree on " + (int) bits + " bits");
    // Tails that are all but sure or impossible would agree too soon.
    return far || truths.stream().anyMatch(tail -> Math.abs(tail.doubleValue() - 0.5) < 0.499)
        ? bits
        : 0;
  }
}
