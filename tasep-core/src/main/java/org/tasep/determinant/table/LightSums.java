package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The sums of A_i(u_s)·W_s over the light roots, plain and over u_s − u_r for a heavy root.
 *
 * <p>A row of A is the one before times linear factors, and after a lap it is z times the first. As
 * (u_s − a)/(u_s − u_r) is 1 + (u_r − a)/(u_s − u_r), a factor changes such a sum in one step. Its
 * error then grows as A(u_r) does beside the light terms. So each column is summed in full at the
 * row where that is largest, and goes round the ring in the direction in which it falls.
 */
final class LightSums {
  /**
   * Only tunes: where an error would grow by more bits than this, the sum is taken in full again.
   */
  private static final int MOST_GROWTH_BITS = 16;

  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;

  /** The terms of each row, and log2 of the largest. */
  private final ComplexLanes[][] terms;

  private final double[] sizes;

  /**
   * The steps from each row to the next; none if there are so many holes that full sums are
   * quicker.
   */
  private final List<List<Step>> steps = new ArrayList<>();

  private final ComplexLanes overZ;

  /**
   * A sum becomes the factor at its heavy root times itself, plus the plain sum. For a divisor that
   * is first subtracted.
   */
  private record Step(ComplexLanes[] factors, ComplexLanes plainSum, boolean divides) {}

  LightSums(LagrangeBasis basis, LaneArithmetic arithmetic, ComplexLanes[] weights) {
    this.basis = basis;
    this.arithmetic = arithmetic;
    this.overZ = arithmetic.reciprocal(basis.roots.z());
    this.terms = new ComplexLanes[basis.heavy][];
    this.sizes = new double[basis.heavy];
    boolean stepwise = basis.light < (double) basis.heavy * basis.heavy;
    ComplexLanes[] next = weights;
    for (int row = 0; row < basis.heavy; row++) {
      Cancellation.check();
      int own = row;
      terms[row] = next;
      sizes[row] = Log2.ZERO;
      for (ComplexLanes term : next) {
        sizes[row] = Math.max(sizes[row], term.log2Largest());
      }
      next =
          stepwise
              ? advance(row)
              : each(
                  basis.light,
                  s ->
                      arithmetic.multiply(
                          terms[own][s], basis.rowStep(arithmetic, own, basis.heavy + s)));
    }
  }

  /** Notes the steps from a row to the next, and returns the terms of that. */
  private ComplexLanes[] advance(int row) {
    List<Step> own = new ArrayList<>();
    ComplexLanes[] poles = each(basis.u.length, root -> basis.roots.minusPole(root, row));
    own.add(new Step(Arrays.copyOf(poles, basis.heavy), arithmetic.sum(terms[row]), false));
    ComplexLanes[] next =
        each(basis.light, s -> arithmetic.plus(terms[row][s], poles[basis.heavy + s]).result());
    if (basis.system.rule().delay() > 0) {
      scale(next, basis.overPlusOne);
      own.add(new Step(basis.overPlusOne, arithmetic.sum(next), true));
    }
    for (long hole = 0; hole < basis.system.gap(row); hole++) {
      own.add(new Step(basis.u, arithmetic.sum(next), false));
      scale(next, basis.u);
    }
    steps.add(own);
    return next;
  }

  private void scale(ComplexLanes[] row, ComplexLanes[] factors) {
    for (int s = 0; s < row.length; s++) {
      arithmetic.plus(row[s], factors[basis.heavy + s]).resultIn(row[s]);
    }
  }

  /** Returns the plain sum of each row. */
  ComplexLanes[] plain() {
    return each(basis.heavy, row -> arithmetic.sum(terms[row]));
  }

  /** Adds a multiple of the sums of a heavy root to its column of a matrix, which holds A there. */
  void addTo(ComplexLanes[][] matrix, int root, ComplexLanes factor) {
    Cancellation.check();
    double[] heights = new double[basis.heavy];
    int top = 0;
    for (int row = 0; row < heights.length; row++) {
      heights[row] = matrix[row][root].log2Largest() - sizes[row];
      top = heights[row] > heights[top] ? row : top;
    }
    int[] ahead = runs(heights, top, 1);
    int[] back = runs(heights, top, -1);
    int row = top;
    for (int length : back.length < ahead.length ? back : ahead) {
      row =
          back.length < ahead.length
              ? backward(matrix, root, factor, row, length)
              : forward(matrix, root, factor, row, length);
    }
  }

  /**
   * Returns the lengths of the runs of rows, from one on and round the ring, in which errors grow
   * little.
   */
  private int[] runs(double[] heights, int first, int direction) {
    IntStream.Builder lengths = IntStream.builder();
    double lowest = heights[first];
    int length = 1;
    for (int k = 1; k < heights.length; k++, length++) {
      double height = heights[Math.floorMod(first + direction * k, heights.length)];
      lowest = Math.min(lowest, height);
      if (steps.isEmpty() || height > lowest + MOST_GROWTH_BITS) {
        lengths.add(length);
        length = 0;
        lowest = height;
      }
    }
    return lengths.add(length).build().toArray();
  }

  /** Completes so many entries of a column from a row on. Returns the row after them. */
  private int forward(
      ComplexLanes[][] matrix, int root, ComplexLanes factor, int first, int length) {
    ComplexLanes sum = inFull(first, root);
    for (int k = 0; k < length; k++) {
      int row = (first + k) % basis.heavy;
      arithmetic.plus(matrix[row][root]).plus(sum, factor).resultIn(matrix[row][root]);
      for (int index = 0; k < length - 1 && index < steps.get(row).size(); index++) {
        Step step = steps.get(row).get(index);
        ComplexLanes own = step.factors()[root];
        (step.divides() ? arithmetic.minus(step.plainSum(), own) : arithmetic.plus(step.plainSum()))
            .plus(sum, own)
            .resultIn(sum);
      }
      sum = row == basis.heavy - 1 ? arithmetic.plus(sum, overZ).result() : sum;
    }
    return (first + length) % basis.heavy;
  }

  /**
   * Does the same the other way. The sum is held over the product of the factors, which is a ratio
   * of two entries of A.
   */
  private int backward(
      ComplexLanes[][] matrix, int root, ComplexLanes factor, int first, int length) {
    ComplexLanes scale = arithmetic.multiply(factor, arithmetic.reciprocal(matrix[first][root]));
    ComplexLanes above = arithmetic.plus(inFull(first, root), scale).result();
    ComplexLanes below = arithmetic.plus(scale).result();
    for (int k = 0; k < length; k++) {
      int row = Math.floorMod(first - k, basis.heavy);
      if (k > 0 && row == basis.heavy - 1) {
        arithmetic.plus(below, overZ).resultIn(below);
      }
      for (int index = k > 0 ? steps.get(row).size() - 1 : -1; index >= 0; index--) {
        Step step = steps.get(row).get(index);
        if (!step.divides()) {
          arithmetic.plus(above).minus(step.plainSum(), below).resultIn(above);
        }
        arithmetic.plus(below, step.factors()[root]).resultIn(below);
        if (step.divides()) {
          arithmetic.plus(above).plus(step.plainSum(), below).resultIn(above);
        }
      }
      arithmetic.plus(matrix[row][root]).plus(matrix[row][root], above).resultIn(matrix[row][root]);
    }
    return Math.floorMod(first - length, basis.heavy);
  }

  /** Sums over a common denominator. */
  private ComplexLanes inFull(int row, int root) {
    ComplexLanes above = new ComplexLanes();
    ComplexLanes below = arithmetic.plus(arithmetic.one()).result();
    for (int s = 0; s < basis.light; s++) {
      ComplexLanes difference = basis.roots.difference(basis.heavy + s, root);
      arithmetic.plus(above, difference).plus(terms[row][s], below).resultIn(above);
      arithmetic.plus(below, difference).resultIn(below);
    }
    return arithmetic.plus(above, arithmetic.reciprocal(below)).result();
  }
}
