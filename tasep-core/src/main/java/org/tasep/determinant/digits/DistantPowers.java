package org.tasep.determinant.digits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.Problem;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.RootDiscs;

/**
 * Proven bounds on the coefficients c_k of det M(z) on one side of the wanted one, for some
 * problems on one circle of radius r (docs/mathematics.md, "Distant powers").
 *
 * <p>By Cauchy's inequality, |c_k|·r^k is at most the largest |det M| on a far circle of radius ρ,
 * times (r/ρ)^k. That is a larger circle for the high powers, and a smaller one for the low ones.
 */
final class DistantPowers {
  /** Only tunes: the factor by which log(ρ/r) changes from one trial to the next. */
  private static final double GROWTH = 1.6;

  /**
   * Only tune: half a circle starts as at least so many arcs, and each may be halved so often. A
   * wide arc gives a loose bound, so there is also one for every other point that is expected.
   */
  private static final int FEWEST_ARCS = 8;

  private static final int MOST_ARCS = 1000;
  private static final int MOST_HALVINGS = 10;

  /** Only tunes: so many radii are tried, since two roots may all but meet on one. */
  private static final int MOST_RADII = 6;

  private final List<Problem> problems;
  private final double logRadius;
  private final int side;
  private ApproximateRoots rough;

  /** |log(ρ/r)|, and for each problem the logarithm of a bound on that circle; infinite if none. */
  private double distance;

  private final double[] logHeights;

  /** The fewest points that a trial has promised. */
  private double expected;

  /**
   * Finds the bounds.
   *
   * @param side 1 for the high powers, and −1 for the low ones
   * @param log2Allowed about how small they are to be, for each problem
   */
  DistantPowers(
      List<Problem> problems,
      ApproximateRoots top,
      double logRadius,
      int side,
      double[] log2Allowed) {
    this.problems = problems;
    this.logRadius = logRadius;
    this.side = side;
    this.rough = top;
    this.logHeights = new double[problems.size()];
    double best = bestDistance(log2Allowed);
    boolean found = false;
    for (int k = 0; k < MOST_RADII && !found; k++) {
      distance = best * Math.pow(0.93, k * k);
      found = bound();
    }
    if (!found) {
      Arrays.fill(logHeights, Double.POSITIVE_INFINITY);
    }
  }

  private double logFar() {
    return logRadius + side * distance;
  }

  private Optional<RootDiscs> discs(double argument, double halfWidth) {
    rough = rough.movedTo(logFar(), argument);
    return RootDiscs.of(rough, logFar(), argument, halfWidth);
  }

  /** Walks downhill in the number of points, judging by one z and by the first and last problem. */
  private double bestDistance(double[] log2Allowed) {
    Problem first = problems.get(0);
    double laps = 1 + Math.abs((double) first.totalHops()) / (double) first.system().length();
    double best = 8 * Math.pow(first.size(), 1.25) / Math.sqrt(laps);
    expected = roughPoints(best, log2Allowed);
    double start = best;
    for (double factor : new double[] {1 / GROWTH, GROWTH}) {
      for (int step = 0; step < 30 && (step > 0 || best == start); step++) {
        double next = roughPoints(best * factor, log2Allowed);
        if (!(next < expected - 1) && (expected < Double.POSITIVE_INFINITY || factor > 1)) {
          break;
        }
        expected = next;
        best *= factor;
      }
    }
    return best;
  }

  private double roughPoints(double trial, double[] log2Allowed) {
    distance = trial;
    Optional<RootDiscs> discs = discs(ApproximateRoots.MIDDLE, 0);
    double points = 0;
    for (int m = 0; m < problems.size(); m += Math.max(1, problems.size() - 1)) {
      int own = m;
      logHeights[m] =
          discs
              .map(found -> new DeterminantBound(problems.get(own), rough, found).log(found))
              .orElse(Double.POSITIVE_INFINITY);
      points = Math.max(points, points(m, log2Allowed[m]));
    }
    return points;
  }

  /** Conjugate z give conjugate values, so the upper half of the circle will do. */
  private boolean bound() {
    Arrays.fill(logHeights, Log2.ZERO);
    Optional<RootDiscs> middle = discs(ApproximateRoots.MIDDLE, 0);
    if (middle.isEmpty()) {
      return false;
    }
    List<DeterminantBound> bounds =
        problems.stream()
            .map(problem -> new DeterminantBound(problem, rough, middle.get()))
            .toList();
    int arcs = (int) Math.max(FEWEST_ARCS, Math.min(MOST_ARCS, expected / 2));
    double halfWidth = Math.PI / (2 * arcs);
    return IntStream.range(0, arcs)
        .allMatch(arc -> bound(bounds, (2 * arc + 1) * halfWidth, halfWidth, MOST_HALVINGS));
  }

  private boolean bound(
      List<DeterminantBound> bounds, double argument, double halfWidth, int halvings) {
    // The arcs overlap by more than their ends are rounded.
    Optional<RootDiscs> discs = discs(argument, halfWidth + 1e-9);
    for (int m = 0; discs.isPresent() && m < logHeights.length; m++) {
      logHeights[m] = Math.max(logHeights[m], bounds.get(m).log(discs.get()));
    }
    return discs.isPresent()
        || (halvings > 0
            && bound(bounds, argument - halfWidth / 2, halfWidth / 2, halvings - 1)
            && bound(bounds, argument + halfWidth / 2, halfWidth / 2, halvings - 1));
  }

  /** Returns at least log2 of the sum of |c_k|·r^k over k = ±K, ±2K and so on, for one problem. */
  double log2Left(int problem, double points) {
    // The radii are known to a relative 1e-15 of their logarithms.
    double fall = points * (distance - 1e-14 * (distance + Math.abs(logRadius)));
    double height = logHeights[problem] - problems.get(problem).winding() * logFar();
    double log = height - fall - Math.log(-Math.expm1(-fall));
    return Double.isNaN(log)
        ? Double.POSITIVE_INFINITY
        : log / Log2.LN_2 + 1e-12 * (Math.abs(height) + fall) + 0.1;
  }

  /** Returns a K for which that is within a limit; infinite if there is no bound. */
  double points(int problem, double log2Allowed) {
    double least = 1 / distance;
    return least + Math.max(0, (log2Left(problem, least) - log2Allowed + 1) * Log2.LN_2 / distance);
  }
}
