package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.Problem;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Rule;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/**
 * Rates of 1 under the parallel update become 1 − ε. The two processes can be coupled so that they
 * differ only if one of the T tries of such a particle fails, which bounds the change.
 */
final class NearCertainty {
  /** Only tunes: the size that a probability is first taken to have. */
  private static final int LOG2_ASSUMED_SIZE = -16;

  /** Solves problems without rates of 1, and says whether all are proven. */
  @FunctionalInterface
  interface Solver {
    boolean solve(List<Problem> problems, List<Integer> open, Tolerance wanted, Ball[] results);
  }

  private NearCertainty() {}

  /** Stores the probability of the problems with these indices. Returns whether all are proven. */
  static boolean solve(
      List<Problem> problems,
      List<Integer> all,
      Tolerance wanted,
      Ball[] results,
      long certain,
      Work work,
      Solver solver) {
    ParticleSystem reduced = problems.get(0).system();
    double steps = (double) all.stream().mapToLong(k -> problems.get(k).steps()).max().orElse(1);
    // A mean excess changes by as many times more as there are steps.
    double tries =
        Log2.upper(
            (double) certain
                * (reduced.isStationary()
                    ? (steps + 1) * (steps + 1 + new GapWeights(reduced).triesOfStart())
                    : steps));
    double first = tries + 3 - wanted.log2Allowed(LOG2_ASSUMED_SIZE);
    int most =
        all.stream().anyMatch(k -> problems.get(k).wraps())
            ? Rule.LARGEST_POLE_BITS
            : Precision.MOST_BITS;
    List<Integer> open = new ArrayList<>(all);
    boolean[] proven = {true};
    PrecisionLoop.Attempt attempt =
        bits -> {
          ParticleSystem moved = reduced.withCertaintyLess(bits);
          proven[0] &=
              solver.solve(
                  problems.stream().map(problem -> problem.withSystem(moved)).toList(),
                  open,
                  wanted.tighter(1),
                  results);
          if (work.hasStopped()) {
            return PrecisionLoop.HOPELESS;
          }
          open.forEach(k -> results[k] = results[k].widen(tries - bits));
          open.removeIf(k -> wanted.isMetBy(results[k]));
          return open.isEmpty()
              ? 0
              : Math.max(
                  1,
                  PrecisionLoop.missingBits(open.stream().map(k -> results[k]).toList(), wanted));
        };
    if (first > most || !PrecisionLoop.run(first, most, attempt)) {
      work.stop(
          "rates of 1 under the parallel update allow no more digits of so small a probability");
    }
    return proven[0];
  }
}
