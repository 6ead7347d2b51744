package org.tasep.determinant.digits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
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
  /**
   * Only tune: half a circle starts as so many arcs, and so many more may be needed for a proof.
   */
  private static final int FIRST_ARCS = 8;

  private static final int MOST_FAILURES = 60;

  /** Only tunes: the highest arc is halved while that spares this share of the points. */
  private static final double WORTH_HALVING = 0.01;

  /** Only tunes: so many radii are tried, since two roots may all but meet on one. */
  private static final int MOST_RADII = 8;

  private final List<Problem> problems;
  private final double logRadius;
  private final double[] log2Allowed;
  private ApproximateRoots rough;

  /** log(ρ/r), and for each problem the logarithm of a bound on that circle; infinite if none. */
  private double distance;

  private final double[] logHeights;

  /**
   * A part of the far circle, with the bound for each problem.
   *
   * @param excess the most by which one passes what is allowed; infinite if there is no proof
   */
  private record Arc(double argument, double halfWidth, double[] logHeights, double excess) {}

  /**
   * Finds the bounds.
   *
   * @param nearby the roots at any z
   * @param distance a proposal for log(ρ/r)
   * @param log2Allowed about how small the terms are to be, for each problem
   */
  DistantPowers(
      List<Problem> problems,
      ApproximateRoots nearby,
      double logRadius,
      double distance,
      double[] log2Allowed) {
    this.problems = problems;
    this.logRadius = logRadius;
    this.log2Allowed = log2Allowed;
    this.rough = nearby;
    this.logHeights = new double[problems.size()];
    List<Arc> arcs = List.of();
    for (int k = 0; k < MOST_RADII && arcs.isEmpty(); k++) {
      this.distance = distance * Math.pow(0.9, k * k);
      arcs = cover();
    }
    Arrays.fill(logHeights, arcs.isEmpty() ? Double.POSITIVE_INFINITY : Log2.ZERO);
    arcs.forEach(arc -> Arrays.setAll(logHeights, m -> Math.max(logHeights[m], arc.logHeights[m])));
  }

  private Optional<RootDiscs> discs(double argument, double halfWidth) {
    Optional<ApproximateRoots> moved = rough.ifMovedTo(logRadius + distance, argument);
    rough = moved.orElse(rough);
    return moved.flatMap(roots -> RootDiscs.of(roots, logRadius + distance, argument, halfWidth));
  }

  /**
   * Returns arcs with a proof that cover the upper half of the circle, or none. Conjugate z give
   * conjugate values.
   */
  private List<Arc> cover() {
    Optional<RootDiscs> top = discs(ApproximateRoots.MIDDLE, 0);
    if (top.isEmpty()) {
      return List.of();
    }
    List<DeterminantBound> bounds =
        problems.stream().map(problem -> new DeterminantBound(problem, rough, top.get())).toList();
    PriorityQueue<Arc> arcs = new PriorityQueue<>(Comparator.comparingDouble(arc -> -arc.excess));
    double halfWidth = Math.PI / (2 * FIRST_ARCS);
    for (int k = 0; k < FIRST_ARCS; k++) {
      arcs.add(arc(bounds, (2 * k + 1) * halfWidth, halfWidth));
    }
    // An arc costs far less than a point, of which there will be about excess/distance.
    for (int failures = 0; ; ) {
      Arc highest = arcs.remove();
      boolean failed = highest.excess == Double.POSITIVE_INFINITY;
      if (failed && ++failures > MOST_FAILURES) {
        return List.of();
      }
      Arc first = arc(bounds, highest.argument - highest.halfWidth / 2, highest.halfWidth / 2);
      Arc second = arc(bounds, highest.argument + highest.halfWidth / 2, highest.halfWidth / 2);
      double excess = Math.max(first.excess, second.excess);
      if (!failed
          && (!(highest.excess - excess > WORTH_HALVING * Math.abs(excess))
              || arcs.size() > Math.min(Short.MAX_VALUE, excess / Math.abs(distance)))) {
        arcs.add(highest);
        return List.copyOf(arcs);
      }
      arcs.add(first);
      arcs.add(second);
    }
  }

  private Arc arc(List<DeterminantBound> bounds, double argument, double halfWidth) {
    // The arcs overlap by more than their ends are rounded.
    Optional<RootDiscs> discs = discs(argument, halfWidth + 1e-12);
    double[] heights = new double[bounds.size()];
    double excess = Log2.ZERO;
    for (int m = 0; m < heights.length; m++) {
      double height = discs.isPresent() ? bounds.get(m).log(discs.get()) : Double.NaN;
      heights[m] = Double.isNaN(height) ? Double.POSITIVE_INFINITY : height;
      heights[m] -= problems.get(m).winding() * (logRadius + distance);
      excess = Math.max(excess, heights[m] - log2Allowed[m] * Log2.LN_2);
    }
    return new Arc(argument, halfWidth, heights, excess);
  }

  /** Returns at least log2 of the sum of |c_k|·r^k over k = ±K, ±2K and so on, for one problem. */
  double log2Left(int problem, double points) {
    // The radii are known to a relative 1e-15 of their logarithms.
    double fall = points * (Math.abs(distance) * (1 - 1e-14) - 1e-14 * Math.abs(logRadius));
    double log = logHeights[problem] - fall - Math.log(-Math.expm1(-fall));
    return Double.isNaN(log)
        ? Double.POSITIVE_INFINITY
        : log / Log2.LN_2 + 1e-12 * (Math.abs(logHeights[problem]) + fall) + 0.1;
  }

  /** Returns a K for which that is within a limit; infinite if there is no bound. */
  double points(int problem, double log2Limit) {
    double least = 1 / Math.abs(distance);
    return least * (1 + Math.max(0, (log2Left(problem, least) - log2Limit + 1) * Log2.LN_2));
  }
}
