package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.Problem;
import org.tasep.model.LimitException;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;
import org.tasep.process.Tolerance;

/**
 * Rates of 1 under the parallel update become 1 − ε. The two processes can be coupled so that they
 * differ only if one of the T tries of such a particle fails, which bounds the change.
 */
final class NearCertainty {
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
    double smallest = -16;
    boolean proven = true;
    for (List<Integer> open = all; !open.isEmpty(); ) {
      int bits = (int) Math.min(1e6, tries + 3 - wanted.log2Allowed(smallest));
      if (bits
          > (open.stream().anyMatch(k -> problems.get(k).wraps())
              ? Rule.LARGEST_POLE_BITS
              : Precision.MOST_BITS)) {
        throw new LimitException(
            "rates of 1 under the parallel update allow no more digits of so small a probability");
      }
      ParticleSystem moved = reduced.withCertaintyLess(bits);
      proven &=
          solver.solve(
              problems.stream().map(problem -> problem.withSystem(moved)).toList(),
              open,
              wanted.tighter(1),
              results);
      List<Integer> failed = new ArrayList<>();
      smallest -= 16;
      for (int k : open) {
        results[k] = results[k].widen(tries - bits);
        if (!wanted.isMetBy(results[k])) {
          failed.add(k);
          smallest = Math.min(smallest, Math.max(results[k].log2Mid() - 8, -4.0 * bits));
        }
      }
      open = failed;
    }
    return proven;
  }
}
