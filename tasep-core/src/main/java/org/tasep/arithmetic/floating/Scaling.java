package org.tasep.arithmetic.floating;

import org.tasep.arithmetic.Assignment;
import org.tasep.arithmetic.Log2;

/**
 * Column scales under which fixed point loses no more than floating point would.
 *
 * <p>They come from the heaviest matching of the entries' logarithms. Once each row is also divided
 * by its largest entry, the largest term of the determinant is 1 and so is no entry above it.
 */
final class Scaling {
  private Scaling() {}

  /**
   * Returns the power of two by which to divide each column.
   *
   * @param sizes log2 of each entry, by row
   * @param square the columns of the determinant that matters most
   */
  static long[] ofColumns(double[][] sizes, int[] square) {
    int n = sizes.length;
    double least = Double.POSITIVE_INFINITY;
    double most = Log2.ZERO;
    for (double[] row : sizes) {
      for (int column : square) {
        if (Double.isFinite(row[column])) {
          least = Math.min(least, row[column]);
          most = Math.max(most, row[column]);
        }
      }
    }
    double absent = most < least ? 0 : least - n * (most - least + 1);
    double[][] weights = new double[n][n];
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        weights[r][c] = Double.isFinite(sizes[r][square[c]]) ? sizes[r][square[c]] : absent;
      }
    }
    double[] rowScales = Assignment.heaviest(weights).row();
    long[] scales = new long[sizes[0].length];
    for (int c = 0; c < scales.length; c++) {
      double largest = Log2.ZERO;
      for (int r = 0; r < n; r++) {
        double size = sizes[r][c] - rowScales[r];
        largest = size > largest ? size : largest;
      }
      scales[c] = Double.isFinite(largest) ? Math.round(largest) : 0;
    }
    return scales;
  }
}
