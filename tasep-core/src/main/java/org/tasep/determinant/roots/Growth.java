package org.tasep.determinant.roots;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tasep.determinant.Problem;

/**
 * The weights |Λ(u)·u^−N| of the roots at one z, for any time and any mean number of hops N.
 *
 * <p>The P heaviest roots carry the determinant, and their product is a rough measure of it.
 */
public record Growth(int particles, double[] perTime, double[] perHop) {
  /** A time, a mean number of hops, and the power of z that is wanted. */
  public record Load(double time, double hops, int winding) {
    public static Load of(Problem problem) {
      return new Load(
          problem.time().doubleValue(),
          (double) problem.totalHops() / problem.size(),
          problem.winding());
    }

    /** Returns two loads between which a problem acts, when its particles hop unequally far. */
    public static List<Load> around(Problem problem) {
      long least = Long.MAX_VALUE;
      long most = 0;
      for (int i = 0; i < problem.size(); i++) {
        least = Math.min(least, problem.hops(i));
        most = Math.max(most, problem.hops(i));
      }
      Load mean = of(problem);
      double spread = Math.min(Math.abs(mean.hops) / 2, (double) (most - least) / 4);
      return List.of(
          new Load(mean.time, mean.hops - spread, mean.winding),
          new Load(mean.time, mean.hops + spread, mean.winding));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Load that
          && time == that.time
          && hops == that.hops
          && winding == that.winding;
    }

    @Override
    public int hashCode() {
      return 31 * Double.hashCode(time) + Double.hashCode(hops * Math.PI);
    }
  }

  /** Returns the logarithm of the product of the P largest weights. */
  public double logProduct(Load load) {
    double[] weights = logWeights(load);
    Arrays.sort(weights);
    double sum = 0;
    for (int k = weights.length - particles; k < weights.length; k++) {
      sum += weights[k];
    }
    return sum;
  }

  /** Returns by how much that passes the logarithm for the first P roots. */
  double logGain(Load load) {
    double[] weights = logWeights(load);
    Arrays.sort(weights, 0, particles);
    Arrays.sort(weights, particles, weights.length);
    double gain = 0;
    for (int k = 0; k < Math.min(particles, weights.length - particles); k++) {
      gain += Math.max(0, weights[weights.length - 1 - k] - weights[k]);
    }
    return gain;
  }

  /** Returns all roots, the heaviest first. */
  public int[] ranking(Load load) {
    double[] weights = logWeights(load);
    Integer[] roots = new Integer[weights.length];
    Arrays.setAll(roots, root -> root);
    Arrays.sort(roots, (a, b) -> Double.compare(weights[b], weights[a]));
    return Arrays.stream(roots).mapToInt(Integer::intValue).toArray();
  }

  private double[] logWeights(Load load) {
    double[] weights = new double[perTime.length];
    for (int root = 0; root < weights.length; root++) {
      weights[root] = load.time() * perTime[root] - load.hops() * perHop[root];
    }
    return weights;
  }
}
