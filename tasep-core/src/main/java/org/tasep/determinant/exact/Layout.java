package org.tasep.determinant.exact;

import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.process.Cost;
import org.tasep.process.UnitCosts;

/**
 * Where each entry of M(z) lies in a power series, whatever the prime.
 *
 * <p>Entry (i, j) at winding n is the coefficient of w^d in R_i·S_c, for c = j + P·n, with
 *
 * <pre>
 * R_i = (1 + w)^(δ(P−1−i)) · (1 − q_0 w)…(1 − q_{i−1} w)
 * S_c = (1 + w)^(T + δ(c−P+1)) / ((1 − q_0 w)…(1 − q_{c+e−1} w))
 * d   = rowOffset(i) + columnOffset(c)
 * </pre>
 *
 * where δ is the rule's delay. For c + e below 0 the last product runs backward, in the numerator.
 */
final class Layout {
  private final Problem problem;
  private final long lowestWinding;
  private final long windings;

  Layout(Problem problem) {
    this.problem = problem;
    int last = problem.size() - 1;
    this.lowestWinding = Windings.ofEntry(problem, 0, last).lowest();
    this.windings = Windings.ofEntry(problem, last, 0).highest() - lowestWinding + 1;
  }

  Problem problem() {
    return problem;
  }

  int firstColumn() {
    return Math.toIntExact(lowestWinding * problem.size());
  }

  long lowestWinding() {
    return lowestWinding;
  }

  int windings() {
    return Math.toIntExact(windings);
  }

  long rowOffset(int row) {
    return problem.start(row) - problem.start(0) + (long) (1 - problem.rule().delay()) * row;
  }

  long columnOffset(long column) {
    int particle = Math.floorMod(column, problem.size());
    long level =
        problem.end(particle) + Math.floorDiv(column, problem.size()) * problem.system().holes();
    return problem.steps() + problem.start(0) - level - (1 - problem.rule().delay()) * column;
  }

  /** Returns how many terms of S_c are needed, from this column on. */
  long seriesLength(long column) {
    return Math.max(1, columnOffset(column) + rowOffset(problem.size() - 1) + 1);
  }

  /** Returns how many adjacent terms of S_c the rows read. */
  long windowLength() {
    return rowOffset(problem.size() - 1) + problem.size();
  }

  /** Returns about how many products it takes to evaluate and eliminate M(z) at so many points. */
  double productsOnCircle(double points) {
    double n = problem.size();
    return points * n * (n * (n / 3 + (double) windings + 9) + 200);
  }

  /** Returns the cost of one block of lanes with this many points, from measured rates. */
  Cost cost(double points) {
    double n = problem.size();
    double series = (double) seriesLength(lowestWinding * problem.size());
    double columns = n * (double) windings;
    double products = productsOnCircle(points) + columns * n * n;
    double chain = columns * ((1 + problem.rule().delay()) * series * 6 + (double) windowLength());
    double setUp = Kernels.LANES * (n * 900 + series * 40 + (double) windings * 10);
    double elements =
        n * n * (2.0 * (double) windings + 2) + n * (double) windowLength() + 2 * series;
    // One array holds at most 2^31 doubles, whatever the heap.
    double bytes =
        elements < 0x1p27
            ? elements * Kernels.LANES * Double.BYTES
            : Math.max(0x1p44, elements * 64);
    return new Cost(UnitCosts.MODULAR_PRODUCT * (products + chain + setUp + 3000), bytes);
  }
}
