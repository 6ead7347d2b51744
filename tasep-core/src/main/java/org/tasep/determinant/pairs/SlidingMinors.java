package org.tasep.determinant.pairs;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.LaneFactors;

/**
 * The determinants of a matrix in which a window of n columns slides along a longer run, while the
 * other columns stay.
 *
 * <p>Let M have the middle window, and let X be M⁻¹ times the columns of the run that follow it.
 * Sliding on by k ≤ n multiplies det M by (−1)^(k(n − k)) and by the leading k by k minor of the
 * window's rows of X. Sliding back is the mirror image. So one factorisation serves 2n + 1 windows.
 */
final class SlidingMinors {
  /** Only tunes: the bits that later steps keep, beyond those that det M has right. */
  private static final int SPARE_BITS = 30;

  private final LaneArithmetic arithmetic;
  private final int offset;
  private final int length;

  /** The window's first column in the run, and the count of windows. */
  private final int middle;

  private final int count;

  /** M⁻¹ times each column of the run outside the window, and then times each change to come. */
  private final ComplexLanes[][] solved;

  private int changesMade;
  private ComplexLanes determinant;

  /**
   * Factorises the matrix with the middle window.
   *
   * @param fixed the columns that stay, of which so many as the offset stand before the window
   * @param run at most three windows long
   * @param changes the columns x that {@link #subtract} will use, in their order
   */
  SlidingMinors(
      LaneArithmetic full,
      List<ComplexLanes[]> fixed,
      int offset,
      List<ComplexLanes[]> run,
      List<ComplexLanes[]> changes) {
    int size = run.get(0).length;
    this.offset = offset;
    length = size - fixed.size();
    count = run.size() - length + 1;
    middle = (count - 1) / 2;
    List<ComplexLanes[]> columns = new ArrayList<>(fixed);
    columns.addAll(offset, run.subList(middle, middle + length));
    ComplexLanes[][] matrix = new ComplexLanes[size][];
    Arrays.setAll(matrix, i -> each(size, j -> full.plus(columns.get(j)[i]).result()));
    LaneFactors factors = new LaneFactors(full, matrix);
    determinant = factors.determinant().shared(full);
    solved =
        Stream.of(run.subList(0, middle), run.subList(middle + length, run.size()), changes)
            .flatMap(List::stream)
            .map(factors::solve)
            .toArray(ComplexLanes[][]::new);
    double right = Math.max(0, determinant.log2Largest() - determinant.log2Rounding());
    arithmetic =
        new LaneArithmetic((int) Math.min(full.bits(), right + SPARE_BITS), LaneArithmetic.KERNELS);
  }

  /** Returns the most windows that one object serves. */
  static int mostWindows(int length) {
    return 2 * length + 1;
  }

  /** Returns the determinant with each window in turn. */
  ComplexLanes[] values() {
    Cancellation.check();
    ComplexLanes[] values = new ComplexLanes[count];
    values[middle] = determinant;
    slide(values, 1, count - 1 - middle);
    slide(values, -1, middle);
    return values;
  }

  /** The leading minors are the products of the pivots, if no rows are exchanged. */
  private void slide(ComplexLanes[] values, int side, int steps) {
    ComplexLanes[][] lower = new ComplexLanes[steps][steps];
    ComplexLanes[][] upper = new ComplexLanes[steps][steps];
    for (int k = 0; k < steps; k++) {
      for (int j = k; j < steps; j++) {
        upper[k][j] = reduced(lower, upper, side, k, j);
      }
      ComplexLanes last = values[middle + side * k];
      values[middle + side * (k + 1)] =
          (length % 2 == 0
                  ? arithmetic.minus(last, upper[k][k])
                  : arithmetic.plus(last, upper[k][k]))
              .result();
      ComplexLanes overPivot =
          k + 1 < steps ? arithmetic.reciprocal(upper[k][k]) : ComplexLanes.ZERO;
      for (int i = k + 1; i < steps; i++) {
        ComplexLanes entry = reduced(lower, upper, side, i, k);
        lower[i][k] = arithmetic.plus(entry, overPivot).resultIn(entry);
      }
    }
  }

  private ComplexLanes reduced(
      ComplexLanes[][] lower, ComplexLanes[][] upper, int side, int i, int j) {
    arithmetic.plus(
        side > 0
            ? solved[middle + j][offset + i]
            : solved[middle - 1 - j][offset + length - 1 - i]);
    for (int k = 0; k < Math.min(i, j); k++) {
      arithmetic.minus(lower[i][k], upper[k][j]);
    }
    return arithmetic.result();
  }

  /**
   * Subtracts y_c times the next x from each column c of the run, by Sherman and Morrison's
   * formula.
   */
  void subtract(List<ComplexLanes> y) {
    int outside = count - 1;
    ComplexLanes[] change = solved[outside + changesMade++];
    ComplexLanes[] inWindow =
        each(
            change.length,
            j ->
                j >= offset && j < offset + length
                    ? y.get(middle + j - offset)
                    : ComplexLanes.ZERO);
    ComplexLanes ratio = arithmetic.subtract(arithmetic.one(), arithmetic.dot(inWindow, change));
    determinant = arithmetic.multiply(determinant, ratio);
    ComplexLanes overRatio = arithmetic.reciprocal(ratio);
    for (int c = 0; c < solved.length; c++) {
      if (c < outside || c >= outside + changesMade) {
        ComplexLanes[] column = solved[c];
        arithmetic.minus(c < outside ? y.get(c < middle ? c : c + length) : ComplexLanes.ZERO);
        ComplexLanes share = arithmetic.multiply(arithmetic.dot(inWindow, column), overRatio);
        for (int i = 0; i < column.length; i++) {
          arithmetic.plus(column[i]).plus(share, change[i]).resultIn(column[i]);
        }
      }
    }
  }
}
