package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.determinant.roots.Growth;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * Evaluates problems on a whole ring by the root form, raising precision and points as needed. A
 * {@link CircleScheme} keeps the guarantee.
 */
final class RingSolver {
  /** Points for the trial evaluation, of which the one at about 70 degrees is taken. */
  private static final int TRIAL_POINTS = 8;

  private final List<SharedColumns> groups;
  private final ParticleSystem system;
  private final Work work;
  private final boolean proven;
  private final ContourEstimator estimator;
  private final AnchorValues values;
  private final Supplier<Kernels> kernels;

  /** The bits that the last contour needed beyond its tolerance: a first guess for the next. */
  private double bitsLost;

  /** The contours after the present one, for the estimate of the time that is left. */
  private List<ContourPlan> waiting = List.of();

  RingSolver(List<SharedColumns> groups, Work work, boolean proven, Supplier<Kernels> kernels) {
    this.groups = groups;
    this.system = groups.get(0).typical().system();
    this.work = work;
    this.proven = proven;
    this.kernels = kernels;
    Anchors anchors = new Anchors(system.dynamics());
    this.estimator =
        new ContourEstimator(
            anchors,
            groups.stream()
                .mapToDouble(group -> Growth.Load.of(group.typical()).hops())
                .reduce(1, Math::max));
    this.values = new AnchorValues(anchors);
    this.bitsLost = usualLoss(system, proven) + anchors.bitsLost();
  }

  /**
   * Returns about the bits that rings were measured to lose. It only tunes. Worst-case radii lose
   * like P², from about 50 particles and as many holes on.
   */
  private static double usualLoss(ParticleSystem system, boolean proven) {
    double perParticle = Math.max(1.5, (double) Math.min(system.size(), system.holes()) / 33);
    return proven
        ? 40 + Math.min(perParticle * system.size(), Precision.MOST_BITS / 2.0)
        : 45 + 0.8 * system.size();
  }

  /** Returns an estimate that needs no roots. */
  static Cost cost(ParticleSystem system, List<SharedColumns> groups, int bits, boolean proven) {
    if (groups.isEmpty()) {
      return Cost.NONE;
    }
    double points = 0;
    for (SharedColumns group : groups) {
      Problem problem = group.typical();
      double laps = (double) Math.max(0, problem.totalHops()) / (double) system.length();
      double all =
          system.rule().discrete() ? (double) Windings.rough(problem).points() : 4 * laps + 20;
      double enough =
          proven
              ? 1.4 * Math.sqrt(laps * (1 + bits / 500.0)) + laps / Math.pow(system.size(), 2)
              : 8 + Math.sqrt(bits * laps / Math.sqrt(system.size())) / 2;
      points = Math.max(points, Math.min(proven ? all / 2 : all, enough));
    }
    Precision precision =
        Precision.ofBits(bits + usualLoss(system, proven), proven, Simd.kernels(false));
    Cost planning =
        new Cost(
            UnitCosts.ROOT_FACTOR * (double) system.length() * (system.size() + 40),
            2e4 * (double) system.length());
    return planning.then(Circle.costOfPoint(system, groups, precision).times(points + 2));
  }

  /** Stores the probability of each member at its index, unless the work stops. */
  void solve(Tolerance tolerance, Ball[] results) {
    Weights weights = new Weights(system, tolerance.bits());
    List<ContourPlan> contours = ContourPlan.of(groups, estimator, tolerance.bits() + 6, proven);
    for (int next = 0; next < contours.size() && !work.hasStopped(); next++) {
      ContourPlan contour = contours.get(next);
      waiting = contours.subList(next + 1, contours.size());
      List<SharedColumns.Member> members = contour.members();
      List<Ball> solved =
          solve(
              new ContourTask(
                  contour,
                  members.stream().map(weights::of).toList(),
                  tolerance,
                  estimator,
                  values,
                  work));
      for (int m = 0; m < solved.size(); m++) {
        results[members.get(m).index()] = solved.get(m);
      }
    }
  }

  private List<Ball> solve(ContourTask task) {
    Tolerance tolerance = task.tolerance();
    ContourPlan contour = task.contour();
    CircleScheme scheme = proven ? new ProvenCircle(task) : new CheckedCircles(task);
    List<Ball> results = new ArrayList<>();
    PrecisionLoop.Attempt attempt =
        bits -> {
          Precision precision = Precision.ofBits(bits, proven, kernels.get());
          CircleScheme.Attempt found;
          int round = 0;
          do {
            if (!allows(contour, precision, scheme)) {
              return PrecisionLoop.HOPELESS;
            }
            found = scheme.attempt(precision);
            if (found.results().stream().allMatch(tolerance::isMetBy)) {
              results.addAll(found.results());
              double needed =
                  precision.bits() + Math.max(found.missing(), -100) + PrecisionLoop.MARGIN_BITS;
              bitsLost = needed - tolerance.bits() - contour.excess();
              return 0;
            }
          } while (found.aliased()
              && scheme.addPoints(round++)
              && found.missing() <= 0
              && round <= 2);
          return Math.max(1, found.missing()) + precision.bits() - bits;
        };
    if (!PrecisionLoop.run(bitsFromTrial(task, scheme), Precision.MOST_BITS, attempt)) {
      work.stop(Precision.tooShort());
    }
    return results;
  }

  /** Finds the precision from one trial point, so that no whole circle is wasted. */
  private double bitsFromTrial(ContourTask task, CircleScheme scheme) {
    ContourPlan contour = task.contour();
    Tolerance tolerance = task.tolerance();
    Tolerance wanted =
        new Tolerance(tolerance.bits() + (int) contour.excess() + 2, tolerance.log2Absolute() - 2);
    double[] needed = {Precision.MOST_BITS};
    PrecisionLoop.Attempt trial =
        bits -> {
          Precision precision = Precision.ofBits(bits, proven, kernels.get());
          if (!allows(contour, precision, scheme)) {
            return PrecisionLoop.HOPELESS;
          }
          List<Ball> values =
              task.weighted(task.circle(0, TRIAL_POINTS, precision).evaluate(1, contour.groups()));
          double missing = Math.max(-bits / 2.0, PrecisionLoop.missingBits(values, wanted));
          if (missing >= Math.min(wanted.bits(), bits)) {
            work.explain("a trial point cancels more than " + precision.bits() + " bits");
            return Math.max(missing, bits / 2.0);
          }
          // Few bits of the largest value matter if an absolute error will do.
          double largest = values.stream().mapToDouble(Ball::log2Upper).max().orElseThrow();
          double matter =
              Math.max(0, Math.min(tolerance.bits(), largest - tolerance.log2Absolute() + 8));
          scheme.learn((int) matter, values);
          needed[0] =
              Math.max(
                  precision.bits() + missing + PrecisionLoop.MARGIN_BITS,
                  Math.max(matter + contour.excess(), bitsToCancel(task, values)) + 40);
          return needed[0] > Precision.MOST_BITS ? PrecisionLoop.HOPELESS : 0;
        };
    if (!PrecisionLoop.run(
        tolerance.bits() + contour.excess() + bitsLost, Precision.MOST_BITS, trial)) {
      work.stop(Precision.tooShort());
    }
    return needed[0];
  }

  /**
   * Returns the bits that the values at a trial point must at least cancel, if the particles are to
   * make far fewer hops than even the slowest would.
   */
  private static double bitsToCancel(ContourTask task, List<Ball> values) {
    List<SharedColumns.Member> members = task.contour().members();
    return IntStream.range(0, members.size())
        .filter(m -> !members.get(m).problem().tail())
        .mapToDouble(
            m ->
                values.get(m).log2Upper()
                    - task.tolerance()
                        .log2Allowed(SureTails.log2Shortfall(members.get(m).problem())))
        .reduce(0, Math::max);
  }

  private boolean allows(ContourPlan contour, Precision precision, CircleScheme scheme) {
    if (scheme.points() >= CircleScheme.TOO_MANY_POINTS) {
      work.stop("no bound on the distant powers of z is small enough for a proof");
    }
    Cost cost = Circle.costOfPoint(system, contour.groups(), precision).times(scheme.evaluations());
    Cost rest = cost;
    for (ContourPlan later : waiting) {
      rest =
          rest.then(
              Circle.costOfPoint(system, later.groups(), precision)
                  .times(proven ? scheme.evaluations() : later.points() + 2));
    }
    if (work.affords(cost)) {
      work.expect(rest);
    }
    return work.allows(
        cost,
        "the root form, at " + precision.bits() + " bits and " + scheme.points() + " points,");
  }
}
