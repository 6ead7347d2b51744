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
      int next =
          relax(
              weight[owner[current]],
              row[owner[current]],
              column,
              owner,
              reached,
              slack,
              previous,
              current);
      shift(slack[next], row, column, owner, reached, slack);
      current = next;
    }
    for (; current != n; current = previous[current]) {
      owner[current] = owner[previous[current]];
    }
  }

  /**
   * Lowers the slacks by way of the row of one column, and returns the column with the least. The
   * loops stand alone because the JIT would else compile the whole search several times over.
   */
  private static int relax(
      double[] weights,
      double potential,
      double[] column,
      int[] owner,
      boolean[] reached,
      double[] slack,
      int[] previous,
      int current) {
    int next = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < slack.length; j++) {
      if (!reached[j]) {
        double direct = potential + column[j] - weights[j];
        if (direct < slack[j]) {
          slack[j] = direct;
          previous[j] = current;
        }
        if (next < 0 || slack[j] < least || (slack[j] == least && owner[j] < 0)) {
          next = j;
          least = slack[j];
        }
      }
    }
    return next;
  }

  private static void shift(
      double step, double[] row, double[] column, int[] owner, boolean[] reached, double[] slack) {
    for (int j = 0; j < reached.length; j++) {
      if (reached[j]) {
        row[owner[j]] -= step;
        column[j] += step;
      } else {
        slack[j] -= step;
      }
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
