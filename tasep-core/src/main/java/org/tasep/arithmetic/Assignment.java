package org.tasep.arithmetic;

import java.util.Arrays;

/**
 * The heaviest perfect matching of a square table, by the Hungarian method in O(n³).
 *
 * <p>With weights that are degrees it bounds the degree of a determinant. With weights that are
 * logarithms, its potentials scale a matrix so that no entry exceeds 1 and the matched ones equal
 * 1.
 *
 * @param row potentials with row[i] + column[j] ≥ weight[i][j], and equality on the matching
 */
public record Assignment(double[] row, double[] column) {
  /** Solves the problem for finite weights. */
  public static Assignment heaviest(double[][] weight) {
    int n = weight.length;
    double[] row = new double[n];
    double[] column = new double[n + 1];
    int[] owner = new int[n + 1];
    Arrays.fill(owner, -1);
    for (int i = 0; i < n; i++) {
      owner[n] = i;
      augment(weight, row, column, owner);
    }
    return new Assignment(row, Arrays.copyOf(column, n));
  }

  /** Matches the row that owns the spare last column, along a shortest path of slacks. */
  private static void augment(double[][] weight, double[] row, double[] column, int[] owner) {
    int n = row.length;
    double[] slack = new double[n];
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    int[] previous = new int[n];
    boolean[] reached = new boolean[n + 1];
    int current = n;
    while (owner[current] >= 0) {
      reached[current] = true;
      int i = owner[current];
      int next = -1;
      for (int j = 0; j < n; j++) {
        if (!reached[j]) {
          double direct = row[i] + column[j] - weight[i][j];
          if (direct < slack[j]) {
            slack[j] = direct;
            previous[j] = current;
          }
          if (next < 0 || slack[j] < slack[next] || (slack[j] == slack[next] && owner[j] < 0)) {
            next = j;
          }
        }
      }
      double step = slack[next];
      for (int j = 0; j <= n; j++) {
        if (reached[j]) {
          row[owner[j]] -= step;
          column[j] += step;
        } else {
          slack[j] -= step;
        }
      }
      current = next;
    }
    for (; current != n; current = previous[current]) {
      owner[current] = owner[previous[current]];
    }
  }

  /** Returns the total weight of the matching. */
  public double total() {
    double total = 0;
    for (int i = 0; i < row.length; i++) {
      total += row[i] + column[i];
    }
    return total;
  }
}
