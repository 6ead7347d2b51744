package org.tasep.determinant.pairs;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.process.ParticleSystem;

/**
 * The circles of z over which joint tails are averaged, by log2 of their radii. At one time the
 * later one is not used.
 *
 * @param nearby the roots at any z
 */
record Circles(
    ParticleSystem ring, ApproximateRoots nearby, boolean twoTimes, double early, double late) {
  /**
   * Returns whether the later circle is the larger. The mean then lacks the residue at z₁ = z₂,
   * which is the probability of the later event alone.
   */
  boolean isReversed() {
    return twoTimes && late > early;
  }

  Circles at(double newEarly, double newLate) {
    return new Circles(ring, nearby, twoTimes, newEarly, newLate);
  }

  /**
   * Returns the pairs in the grid of so many points on each circle, at the angles π(2k + 1)/points.
   * Conjugate pairs give conjugate values, so the early point stays in the upper half plane.
   */
  int pairs(int points) {
    return points / 2 * (twoTimes ? points : 1);
  }

  int batches(int points) {
    return (pairs(points) + ComplexLanes.POINTS - 1) / ComplexLanes.POINTS;
  }

  /** Returns how many lanes of a batch hold new pairs. The others repeat the last of them. */
  int lanes(int points, int batch) {
    return Math.min(ComplexLanes.POINTS, pairs(points) - batch * ComplexLanes.POINTS);
  }

  /** Returns one batch of that grid. */
  Points batch(int points, int batch, int bits) {
    int each = twoTimes ? points : 1;
    int[] pairs =
        IntStream.range(0, ComplexLanes.LANES)
            .map(lane -> batch * ComplexLanes.POINTS + Math.min(lane, lanes(points, batch) - 1))
            .toArray();
    return points(
        Arrays.stream(pairs).map(pair -> 2 * (pair / each) + 1).toArray(),
        Arrays.stream(pairs).map(pair -> 2 * (pair % each) + 1 - points).toArray(),
        points,
        bits);
  }

  /** Returns points near the axes, where the largest values usually are. */
  Points probe(int bits) {
    return points(
        new int[] {1, 1, 8, 8, 15, 15, 15, 15}, new int[] {1, 15, 8, -8, 1, -15, 15, 15}, 16, bits);
  }

  private Points points(int[] earlyTurns, int[] lateTurns, int steps, int bits) {
    LaneArithmetic arithmetic = new LaneArithmetic(bits, LaneArithmetic.KERNELS);
    Factors first = factors(arithmetic, early, earlyTurns, steps);
    return new Points(first, twoTimes ? factors(arithmetic, late, lateTurns, steps) : first);
  }

  private Factors factors(LaneArithmetic arithmetic, double log2Radius, int[] turns, int steps) {
    return new Factors(
        arithmetic,
        ring,
        LaneRoots.onCircle(arithmetic, nearby, log2Radius * Log2.LN_2, turns, steps));
  }
}
