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
  /** A number with fewer right bits than this may be zero. */
  private static final int NOISE_BITS = 8;

  /**
   * Reduces the matrix with these rows on the first columns of a ranking. If those are dependent,
   * as a symmetry can make them, each dependent one gives way to the next in rank.
   */
  public static RowReduction of(ComplexVector[] matrix, int[] ranking) {
    int[] first = Arrays.copyOf(ranking, matrix.length);
    Arrays.sort(first);
    RowReduction reduction = on(matrix, first);
    if (reduction.determinant.log2Radius(0) < reduction.determinant.log2Mid(0) - NOISE_BITS) {
      return reduction;
    }
    Elimination elimination =
        new Elimination(
            matrix[0].precision,
            scaledRows(matrix, Elimination.range(ranking.length), scalesFor(matrix, first)));
    BitSet independent = new BitSet();
    for (int k = 0; k < ranking.length && independent.cardinality() < matrix.length; k++) {
      if (elimination.standsOut(ranking[k], NOISE_BITS)) {
        independent.set(ranking[k]);
        elimination.eliminate(independent);
      }
    }
    int[] chosen = independent.stream().toArray();
    return chosen.length < matrix.length || Arrays.equals(chosen, first)
        ? reduction
        : on(matrix, chosen);
  }

  private static long[] scalesFor(ComplexVector[] matrix, int[] chosen) {
    double[][] sizes = new double[matrix.length][];
    for (int r = 0; r < matrix.length; r++) {
      sizes[r] = matrix[r].modulus;
    }
    return Scaling.ofColumns(sizes, chosen);
  }

  private static FixedRow[] scaledRows(ComplexVector[] matrix, int[] order, long[] scales) {
    FixedRow[] rows = new FixedRow[matrix.length];
    ComplexVector[] sources = new ComplexVector[order.length];
    for (int r = 0; r < matrix.length; r++) {
      Arrays.fill(sources, matrix[r]);
      rows[r] = FixedRow.gather(sources, order, scales, Elimination.headroom(matrix[r].precision));
    }
    return rows;
  }

  /** Reduces on the chosen columns, given in increasing order. */
  private static RowReduction on(ComplexVector[] matrix, int[] chosen) {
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
    long[] scaleOf = scalesFor(matrix, chosen);
    long[] scales = new long[width];
    Arrays.setAll(scales, c -> scaleOf[order[c]]);
    Elimination elimination = new Elimination(precision, scaledRows(matrix, order, scales));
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
