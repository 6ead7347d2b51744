package org.tasep.determinant.digits;

import org.tasep.arithmetic.Log2;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;

/**
 * A proven bound on the high coefficients of det M(z) in continuous time, where they never end.
 *
 * <p>On |u| = R &gt; max q an entry is at most e^(tR)·R^−x·κ^|m|, with κ = 1/(1 − max q/R). In a
 * term of c_k the x add up to ΣN + kL, and the m to P(e + k). No winding is below −n, so no m is
 * below −P(n + 1), and there are at most P!·(k + Pn + 1)^P terms.
 */
final class HighPowers {
  private HighPowers() {}

  /**
   * Returns at least log2 of the sum of |c_k|·r^k over all k from this power on, both counted from
   * the power that is wanted.
   */
  static double log2Bound(Problem problem, double logRadius, long power) {
    double size = problem.size();
    double largest = 0;
    for (int i = 0; i < problem.size(); i++) {
      largest = Math.max(largest, problem.rate(i).doubleValue() * (1 + 1e-12));
    }
    double back = (double) -Windings.ofEntry(problem, 0, problem.size() - 1).lowest();
    double length = (double) problem.system().length();
    double k = (double) power + problem.winding();
    double best = Double.POSITIVE_INFINITY;
    for (double r = 1.05 * largest; r < 1e30 * largest; r *= r < 100 * largest ? 1.1 : 2) {
      double logKappa = -Math.log1p(-largest / r);
      double perPower = logRadius - length * Math.log(r) + size * logKappa;
      double fixed =
          size * problem.time().doubleValue() * r
              + logKappa * size * (1 + 2 * size * (back + 1))
              + size * Math.log(size * (k + size * back + 1));
      double fromHops = -(double) problem.totalHops() * Math.log(r);
      // Each further term is then at most half of the one before.
      if (perPower + size / (k + 1) < -0.7) {
        double rounding =
            1e-9
                * (Math.abs(fixed)
                    + Math.abs(fromHops)
                    + k * (Math.abs(logRadius) + Math.abs(perPower)));
        best = Math.min(best, fixed + fromHops + k * perPower + rounding);
      }
    }
    return (best - problem.winding() * logRadius) / Log2.LN_2 + 2;
  }
}
