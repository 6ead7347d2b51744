package org.tasep.arithmetic.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;

/**
 * Gaussian elimination with rook pivoting on rows in fixed point.
 *
 * <p>The computed multipliers define exact row operations of determinant 1. These turn the true
 * matrix into U + F, where U is the computed triangle and each row's radius bounds its row of F.
 * Finished rows and columns move to the end, so that the active ones stay contiguous.
 */
final class Elimination {
  /**
   * One finished row.
   *
   * @param sizes log2 of its entries, by the original number of the column
   */
  private record Pivot(int row, int column, double[] sizes, double radius) {}

  private final Precision precision;
  private final FixedRow[] rows;
  private final int[] rowIds;
  private final int[] columnIds;
  private final int width;
  private final List<Pivot> pivots;
  private final double[] scratch;
  private int activeRows;
  private int activeColumns;
  private ComplexVector product;

  /** The exponents taken out of the rows, added up. */
  private long scale;

  /** Starts on these rows, which must have {@link #headroom} and are overwritten. */
  Elimination(Precision precision, FixedRow[] rows) {
    this(precision, rows, range(rows.length), range(rows[0].columns), rows[0].columns, List.of());
    for (FixedRow row : rows) {
      scale += row.dropExponent();
    }
    product.shiftInPlace(0, scale);
  }

  private Elimination(
      Precision precision,
      FixedRow[] rows,
      int[] rowIds,
      int[] columnIds,
      int width,
      List<Pivot> pivots) {
    this.precision = precision;
    this.rows = rows;
    this.rowIds = rowIds;
    this.columnIds = columnIds;
    this.width = width;
    this.pivots = new ArrayList<>(pivots);
    this.scratch = new double[precision.blockSize()];
    this.activeRows = rows.length;
    this.activeColumns = columnIds.length;
    this.product = ComplexVector.ones(precision, 1);
  }

  /** Returns the bits to leave for growth. If they run out, a higher precision brings more. */
  static int headroom(Precision precision) {
    return 2 + precision.limbs() / 2;
  }

  static int[] range(int count) {
    int[] range = new int[count];
    for (int i = 0; i < count; i++) {
      range[i] = i;
    }
    return range;
  }

  /** Returns an independent copy of the active part, with only these columns. */
  Elimination branch(BitSet kept) {
    int[] positions =
        IntStream.range(0, activeColumns).filter(c -> kept.get(columnIds[c])).toArray();
    FixedRow[] copies = new FixedRow[activeRows];
    for (int r = 0; r < activeRows; r++) {
      copies[r] = rows[r].select(positions);
    }
    int[] ids = Arrays.stream(positions).map(c -> columnIds[c]).toArray();
    Elimination branch =
        new Elimination(precision, copies, Arrays.copyOf(rowIds, activeRows), ids, width, pivots);
    branch.product = product;
    branch.scale = scale;
    return branch;
  }

  /** Eliminates those of these columns that are still active. */
  void eliminate(BitSet chosen) {
    for (int column = lastActive(chosen); column >= 0; column = lastActive(chosen)) {
      Cancellation.check();
      int row = largestInColumn(column);
      for (int better = largestInRow(row, column, chosen);
          better != column;
          better = largestInRow(row, column, chosen)) {
        column = better;
        row = largestInColumn(column);
      }
      moveToEnd(row, column);
      clearLastColumn();
    }
  }

  /** Returns whether an active column has an entry that many bits above its error. */
  boolean standsOut(int id, int bits) {
    int column = 0;
    while (columnIds[column] != id) {
      column++;
    }
    FixedRow row = rows[largestInColumn(column)];
    return row.log2At(column) > row.radius + bits;
  }

  private int lastActive(BitSet chosen) {
    int column = activeColumns - 1;
    while (column >= 0 && !chosen.get(columnIds[column])) {
      column--;
    }
    return column;
  }

  private int largestInColumn(int column) {
    int best = 0;
    double largest = Log2.ZERO;
    for (int r = 0; r < activeRows; r++) {
      double size = rows[r].log2At(column);
      if (size > largest) {
        largest = size;
        best = r;
      }
    }
    return best;
  }

  /** Returns the current column unless another chosen one has an entry over twice as large. */
  private int largestInRow(int row, int current, BitSet chosen) {
    int best = current;
    double largest = rows[row].log2At(current) + 1;
    for (int c = 0; c < activeColumns; c++) {
      double size = chosen.get(columnIds[c]) ? rows[row].log2At(c) : Log2.ZERO;
      if (size > largest) {
        largest = size;
        best = c;
      }
    }
    return best;
  }

  private void moveToEnd(int row, int column) {
    FixedRow held = rows[row];
    rows[row] = rows[activeRows - 1];
    rows[activeRows - 1] = held;
    swap(rowIds, row, activeRows - 1);
    if (column != activeColumns - 1) {
      for (FixedRow each : rows) {
        each.swap(column, activeColumns - 1);
      }
      swap(columnIds, column, activeColumns - 1);
    }
  }

  private static void swap(int[] ids, int a, int b) {
    int held = ids[a];
    ids[a] = ids[b];
    ids[b] = held;
  }

  private void clearLastColumn() {
    FixedRow source = rows[--activeRows];
    source.columns = activeColumns--;
    double[] sizes = source.measure();
    if (source.modulus > -1) {
      source.radius = Double.POSITIVE_INFINITY;
    }
    double[] sizesById = new double[width];
    Arrays.fill(sizesById, Log2.ZERO);
    for (int c = 0; c < sizes.length; c++) {
      sizesById[columnIds[c]] = sizes[c];
    }
    pivots.add(new Pivot(rowIds[activeRows], columnIds[activeColumns], sizesById, source.radius));
    ComplexVector pivot = column(activeRows, activeRows + 1);
    product = product.multiply(pivot);
    if (activeRows > 0 && sizes[activeColumns] != Log2.ZERO && source.modulus <= -1) {
      ComplexVector factors =
          column(0, activeRows).multiply(pivot.negate().reciprocal().repeat(0, activeRows));
      for (int r = 0; r < activeRows; r++) {
        rows[r].columns = activeColumns;
        rows[r].addMultiple(factors, r, source, scratch);
      }
    }
  }

  /** Returns the midpoints of the column just finished, in a range of rows. */
  private ComplexVector column(int from, int to) {
    ComplexVector entries = new ComplexVector(precision, to - from);
    for (int r = from; r < to; r++) {
      rows[r].copyTo(activeColumns, entries, r - from);
    }
    return entries.normalised();
  }

  /** Returns the row at this position. The last was finished first. */
  FixedRow row(int position) {
    return rows[position];
  }

  /** Returns the original number of the column at this position. */
  int columnId(int position) {
    return columnIds[position];
  }

  /**
   * Returns the determinant of the eliminated columns, taken in this order.
   *
   * <p>Expanding by rows and using Hadamard's inequality, |det(U+F) − det U| is at most the product
   * of all s_k = |U_k| + |F_k| times the sum of |F_k|/s_k. An estimate takes the pivot for |U_k|.
   */
  ComplexVector determinant(int[] order) {
    double spread = precision.proven() ? Log2.of(order.length) / 2 : 0;
    double volume = 0;
    double share = Log2.ZERO;
    int[] positionOf = new int[width];
    for (int k = 0; k < order.length; k++) {
      positionOf[order[k]] = k;
    }
    int[] permutation = new int[order.length];
    for (Pivot pivot : pivots) {
      double length =
          precision.proven() ? log2Length(pivot.sizes(), order) : pivot.sizes()[pivot.column()];
      double total = precision.combine(length, pivot.radius() + spread);
      volume += total;
      share = precision.combine(share, pivot.radius() + spread - total);
      permutation[pivot.row()] = positionOf[pivot.column()];
    }
    double error = volume + share + (double) scale;
    ComplexVector signed = isOdd(permutation) ? product.negate() : product;
    return signed.widen(new double[] {Double.isNaN(error) ? Double.POSITIVE_INFINITY : error});
  }

  private static double log2Length(double[] sizes, int[] columns) {
    double square = Log2.ZERO;
    for (int column : columns) {
      square = Log2.sum(square, 2 * sizes[column]);
    }
    return square / 2;
  }

  private static boolean isOdd(int[] permutation) {
    boolean odd = false;
    for (int i = 0; i < permutation.length; i++) {
      while (permutation[i] != i) {
        swap(permutation, i, permutation[i]);
        odd = !odd;
      }
    }
    return odd;
  }
}
