package org.tasep.arithmetic.floating;

import java.util.Arrays;
import java.util.BitSet;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;

/**
 * A wide matrix A written as A_R·X, where A_R is the square matrix of some chosen columns.
 *
 * @param determinant one number, det A_R
 * @param rows X, whose chosen columns are exactly those of the identity
 */
public record RowReduction(ComplexVector determinant, ComplexVector[] rows) {
  /** Reduces the matrix with these rows on the chosen columns, given in increasing order. */
  public static RowReduction of(ComplexVector[] matrix, int[] chosen) {
    Precision precision = matrix[0].precision;
    int size = matrix.length;
    int width = matrix[0].size();
    int free = width - size;
    // The free columns come first, where pivoting leaves them in place.
    int[] order = new int[width];
    for (int column = 0, next = 0; column < width; column++) {
      boolean isChosen = next < size && chosen[next] == column;
      order[isChosen ? free + next++ : column - next] = column;
    }
    double[][] sizes = new double[size][];
    Arrays.setAll(sizes, r -> matrix[r].modulus);
    long[] scaleOf = Scaling.ofColumns(sizes, chosen);
    long[] scales = new long[width];
    Arrays.setAll(scales, c -> scaleOf[order[c]]);

    FixedRow[] rows = new FixedRow[size];
    ComplexVector[] sources = new ComplexVector[width];
    for (int r = 0; r < size; r++) {
      Arrays.fill(sources, matrix[r]);
      rows[r] = FixedRow.gather(sources, order, scales, Elimination.headroom(precision));
    }
    Elimination elimination = new Elimination(precision, rows);
    BitSet square = new BitSet();
    square.set(free, width);
    elimination.eliminate(square);
    ComplexVector determinant = elimination.determinant(square.stream().toArray());
    FixedRow[] solution = substituteBack(precision, elimination, size, free);

    ComplexVector[] result = new ComplexVector[size];
    for (int position = 0; position < size; position++) {
      int id = elimination.columnId(free + position);
      determinant.shiftInPlace(0, scales[id]);
      result[id - free] = unscaled(precision, solution[position], order, scales, id);
    }
    return new RowReduction(determinant, result);
  }

  /**
   * Solves U·X = Y for the free columns, with U taken as exact.
   *
   * <p>The truth solves U·X = Y + F' − F·X, so a row's error is its radius δ times 1 + n·max|X| at
   * most. If nδ ≤ 1/2 for all rows, then max|X| is at most twice the computed maximum plus δ.
   */
  private static FixedRow[] substituteBack(
      Precision precision, Elimination elimination, int size, int free) {
    ComplexVector diagonal = new ComplexVector(precision, size);
    for (int k = 0; k < size; k++) {
      elimination.row(k).copyTo(free + k, diagonal, k);
    }
    ComplexVector inverses = diagonal.normalised().negate().reciprocal();
    ComplexVector minusOne = ComplexVector.ones(precision, 1).negate();
    FixedRow[] solution = new FixedRow[size];
    double largest = Log2.ZERO;
    double widest = Log2.ZERO;
    for (int k = 0; k < size; k++) {
      Cancellation.check();
      FixedRow row = elimination.row(k);
      ComplexVector factors = new ComplexVector(precision, k + 1);
      for (int earlier = 0; earlier < k; earlier++) {
        row.copyTo(free + earlier, factors, earlier);
      }
      factors.set(k, minusOne, 0);
      row.columns = free;
      row.normalise(0);
      solution[k] = row;
      solution[k] =
          RowSum.of(
              factors.normalised().multiply(inverses.repeat(k, k + 1)),
              Arrays.copyOf(solution, k + 1),
              free,
              0);
      largest = Math.max(largest, solution[k].modulus);
      widest = Math.max(widest, solution[k].radius);
    }
    if (precision.proven()) {
      double count = Log2.upper(size);
      double factor =
          widest + count <= -1
              ? Log2.sum(0, count + 1 + Log2.sum(largest, widest))
              : Double.POSITIVE_INFINITY;
      for (FixedRow row : solution) {
        row.radius = Log2.product(row.radius, factor);
      }
    }
    return solution;
  }

  /** Returns one row of X in the original order and scale of the columns. */
  private static ComplexVector unscaled(
      Precision precision, FixedRow row, int[] order, long[] scales, int own) {
    ComplexVector result = new ComplexVector(precision, order.length);
    for (int c = 0; c < row.columns; c++) {
      row.copyTo(c, result, order[c]);
      result.radius[order[c]] = row.radius;
      result.shiftInPlace(order[c], scales[c] - scales[own]);
    }
    result.set(order[own], ComplexVector.ones(precision, 1), 0);
    return result.normalised();
  }
}
