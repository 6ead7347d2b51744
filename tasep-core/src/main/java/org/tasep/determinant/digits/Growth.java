package org.tasep.determinant.digits;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tasep.determinant.Problem;

/**
 * The weights |Λ(u)·u^−N| of the roots at one z, for any time and any mean number of hops N.
 *
 * <p>The P heaviest roots carry the determinant, and their product is a rough measure of it.
 */
record Growth(int particles, double[] perTime, double[] perHop) {
  /** A time and a mean number of hops. */
  record Load(double time, double hops) {
    static Load of(Problem problem) {
      return new Load(problem.time().doubleValue(), (double) problem.totalHops() / problem.size());
    }

    /** Returns two loads between which a problem acts, when its particles hop unequally far. */
    static List<Load> around(Problem problem) {
      long least = Long.MAX_VALUE;
      long most = 0;
      for (int i = 0; i < problem.size(); i++) {
        least = Math.min(least, problem.hops(i));
        most = Math.max(most, problem.hops(i));
      }
      Load mean = of(problem);
      double spread = Math.min(mean.hops / 2, (double) (most - least) / 4);
      return List.of(
          new Load(mean.time, mean.hops - spread), new Load(mean.time, mean.hops + spread));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Load that && time == that.time && hops == that.hops;
    }

    @Override
    public int hashCode() {
      return 31 * Double.hashCode(time) + Double.hashCode(hops * Math.PI);
    }
  }

  /** Returns the logarithm of the product of the P largest weights. */
  double logProduct(Load load) {
    double[] weights = logWeights(load);
    Arrays.sort(weights);
    double sum = 0;
    for (int k = weights.length - particles; k < weights.length; k++) {
      sum += weights[k];
    }
    return sum;
  }

  /** Returns the P heaviest roots, in increasing order of their numbers. */
  int[] heaviest(Load load) {
    double[] weights = logWeights(load);
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    double least = sorted[sorted.length - particles];
    int ties = 0;
    for (int k = sorted.length - particles; k < sorted.length && sorted[k] == least; k++) {
      ties++;
    }
    int[] heaviest = new int[particles];
    for (int root = 0, next = 0; next < particles; root++) {
      if (weights[root] > least || (weights[root] == least && ties-- > 0)) {
        heaviest[next++] = root;
      }
    }
    return heaviest;
  }

  private double[] logWeights(Load load) {
    double[] weights = new double[perTime.length];
    for (int root = 0; root < weights.length; root++) {
      weights[root] = load.time() * perTime[root] - load.hops() * perHop[root];
    }
    return weights;
  }
}
