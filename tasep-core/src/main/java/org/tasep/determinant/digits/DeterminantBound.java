package org.tasep.determinant.digits;

import java.util.Arrays;
import org.tasep.arithmetic.Assignment;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.Problem;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.Growth;
import org.tasep.determinant.roots.RootDiscs;

/**
 * A proven bound on |det M(z)| for one problem, wherever the roots lie in given discs
 * (docs/mathematics.md, "Distant powers"). All logarithms are natural.
 *
 * <p>By the formula of Cauchy and Binet, det M is the sum over all sets R of P roots of det A_R ·
 * det B_R · Π λ. Hadamard's inequality bounds both determinants by their columns. So there are at
 * most 2^L terms, each at most P^P times the product of the P largest weights max|A|·|λ|·max|B|.
 * That holds under any scales of the rows of A and B.
 */
final class DeterminantBound {
  /** Proves: far more than the relative rounding of the sums of logarithms. */
  private static final double SLACK = 1e-9;

  private final Problem problem;
  private final Anchors anchors;

  /** The logarithms of those scales. They are the best for the P roots that should weigh most. */
  private final double[] scalesOfA;

  private final double[] scalesOfB;

  /** Takes discs from which to choose the scales, and their centres. */
  DeterminantBound(Problem problem, ApproximateRoots rough, RootDiscs discs) {
    this.problem = problem;
    this.anchors = rough.anchors();
    int[] ranking = rough.growth().ranking(Growth.Load.of(problem));
    double[][] a = new double[problem.size()][];
    double[][] b = new double[problem.size()][];
    for (int k = 0; k < a.length; k++) {
      a[k] = columnOfA(discs, ranking[k]);
      b[k] = columnOfB(discs, ranking[k]);
    }
    this.scalesOfA = Assignment.heaviest(a).column();
    this.scalesOfB = Assignment.heaviest(b).column();
  }

  /**
   * Returns bounds on log |A_i| at a root, over the first row. That factor and B's first are
   * counted with λ.
   */
  private double[] columnOfA(RootDiscs discs, int root) {
    double[] logs = new double[problem.size()];
    double poles = 0;
    for (int i = 0; i < logs.length; i++) {
      logs[i] =
          poles
              + discs.logPower(
                  root, anchors.count() - 1, (double) (problem.start(i) - problem.start(0)))
              + discs.logPower(root, anchors.count(), -problem.rule().delay() * i);
      poles += discs.logPower(root, anchors.ofParticle(i), 1);
    }
    return logs;
  }

  private double[] columnOfB(RootDiscs discs, int root) {
    double[] logs = new double[problem.size()];
    double poles = 0;
    for (int j = 0; j < logs.length; j++) {
      double own = discs.logPower(root, anchors.ofParticle(j), -1);
      logs[j] =
          poles
              + problem.raise() * own
              + discs.logPower(
                  root, anchors.count() - 1, (double) (problem.end(0) - problem.end(j)))
              + discs.logPower(root, anchors.count(), problem.rule().delay() * j);
      poles += own;
    }
    return logs;
  }

  /** Returns at least log |det M(z)|. */
  double log(RootDiscs discs) {
    double time = problem.time().doubleValue();
    double[] weights = new double[anchors.roots()];
    double magnitude = 0;
    for (int root = 0; root < weights.length; root++) {
      double growth =
          problem.rule().discrete()
              ? discs.logPower(root, anchors.count(), time)
              : time * discs.real(root);
      double hops =
          discs.logPower(
              root, anchors.count() - 1, (double) (problem.raise() - 1 - problem.hops(0)));
      double a = largest(columnOfA(discs, root), scalesOfA);
      double b = largest(columnOfB(discs, root), scalesOfB);
      weights[root] = growth + hops + discs.logResidue(root) + a + b;
      magnitude += Math.abs(growth) + Math.abs(hops) + Math.abs(discs.logResidue(root));
    }
    Arrays.sort(weights);
    int size = problem.size();
    double total = size * Math.log(size) + weights.length * Log2.LN_2 + 1;
    for (int k = 0; k < size; k++) {
      double weight = weights[weights.length - 1 - k];
      total += weight + scalesOfA[k] + scalesOfB[k];
      magnitude += Math.abs(weight) + Math.abs(scalesOfA[k]) + Math.abs(scalesOfB[k]);
    }
    return total + SLACK * magnitude;
  }

  private static double largest(double[] logs, double[] scales) {
    double largest = Log2.ZERO;
    for (int k = 0; k < logs.length; k++) {
      double log = logs[k] + SLACK * Math.abs(logs[k]) - scales[k];
      largest = Math.max(largest, log);
    }
    return largest;
  }
}
