package org.tasep.determinant;

import java.util.function.ToLongFunction;
import org.tasep.arithmetic.Assignment;

/**
 * A range that holds every power of z in det M(z), counted from the one that is wanted, or in one
 * entry of M(z).
 *
 * <p>The bounds are derived in docs/mathematics.md, "The powers of z". In continuous time there is
 * no upper bound, and {@link #highest} is huge.
 */
public record Windings(long lowest, long highest) {
  private static final long UNBOUNDED = 1L << 40;

  public double highestOrInfinity() {
    return highest == UNBOUNDED ? Double.POSITIVE_INFINITY : (double) highest;
  }

  /** Returns how many points of a circle make the mean of det M(z) exactly its constant term. */
  public long points() {
    return Math.max(-lowest, highest) + 1;
  }

  /** Returns the windings at which entry (i, j) can be non-zero. The range may be empty. */
  public static Windings ofEntry(Problem problem, int i, int j) {
    if (!problem.wraps()) {
      return new Windings(0, 0);
    }
    long levels = problem.end(j) - problem.start(i);
    long lowest =
        problem.rule().blocking()
            ? Math.min(
                -Math.floorDiv(levels - problem.raise(), problem.system().holes()),
                j + problem.raise() > i ? 0 : 1)
            : -Math.floorDiv(levels + j - i, problem.system().length());
    long spare = problem.steps() - levels - (long) (1 - problem.rule().delay()) * (j - i);
    return new Windings(
        lowest, problem.rule().discrete() ? Math.floorDiv(spare, forwardLap(problem)) : UNBOUNDED);
  }

  /** Returns bounds for the determinant from sums and from ranks, in linear time. */
  public static Windings rough(Problem problem) {
    if (!problem.wraps()) {
      return new Windings(0, 0);
    }
    int last = problem.size() - 1;
    long hops = problem.totalHops();
    long lowest =
        problem.rule().blocking()
            ? -Math.min(hops / problem.system().holes(), problem.end(last) - problem.start(0))
            : -(hops / problem.system().length());
    lowest = Math.min(0, lowest) - problem.winding();
    if (!problem.rule().discrete()) {
      return new Windings(lowest, UNBOUNDED);
    }
    long highest = (problem.size() * problem.steps() - hops) / forwardLap(problem);
    if (problem.rule().delay() > 0) {
      long byRank = problem.steps() + problem.start(last) - problem.end(0);
      highest = Math.min(highest, byRank + Math.max(0, problem.size() - problem.steps()));
    }
    return new Windings(lowest, highest - problem.winding());
  }

  /** Returns bounds that also use the best matching of the entries' own ranges, in cubic time. */
  public static Windings tight(Problem problem) {
    Windings rough = rough(problem);
    if (rough.points() == 1) {
      return rough;
    }
    long highest =
        problem.rule().discrete()
            ? Math.round(matching(problem, Windings::highest).total())
            : UNBOUNDED;
    return new Windings(
        Math.max(rough.lowest, -Math.round(lowestMatching(problem).total()) - problem.winding()),
        Math.min(rough.highest, highest - problem.winding()));
  }

  /** Returns the heaviest matching of minus the entries' lowest windings. */
  public static Assignment lowestMatching(Problem problem) {
    return matching(problem, entry -> -entry.lowest);
  }

  /** An entry that is zero weighs so little that it is never matched, as the diagonal has none. */
  private static Assignment matching(Problem problem, ToLongFunction<Windings> weight) {
    int size = problem.size();
    double absent =
        -2.0
            * size
            * (double)
                (Math.abs(problem.totalHops()) + problem.steps() + problem.system().length());
    double[][] weights = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        Windings entry = ofEntry(problem, i, j);
        weights[i][j] = entry.lowest > entry.highest ? absent : (double) weight.applyAsLong(entry);
      }
    }
    return Assignment.heaviest(weights);
  }

  /** Returns by how much one more winding uses up the steps that are left. */
  private static long forwardLap(Problem problem) {
    return problem.system().length() - (long) problem.rule().delay() * problem.size();
  }
}
