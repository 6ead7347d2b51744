package org.tasep.determinant.table;

import static org.tasep.determinant.table.LagrangeBasis.each;

import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The entries of one particle, level after level. A level changes the matrix by a term of rank one
 * and a factor for each column, so its inverse follows by Sherman and Morrison's formula. Upward
 * that only adds to the light roots' part, which is stable.
 */
final class FrontRow {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;

  /** A at the light roots, by row. */
  private final ComplexLanes[][] rows;

  /** The inverse of the matrix is this one, with row r times scales[r]. */
  private final ComplexLanes[][] inverse;

  private final ComplexLanes[] scales;
  private final ComplexLanes[] lightWeights;
  private Entry entry;

  /** Numbers that each level overwrites. */
  private final ComplexLanes[] sums;

  private final ComplexLanes[] solved;
  private final ComplexLanes[] columnSums;

  FrontRow(LagrangeBasis basis, TailMatrix start) {
    this.basis = basis;
    this.arithmetic = basis.arithmetic;
    this.rows = basis.rows(basis.heavy, basis.light);
    this.inverse = start.factors.inverse();
    this.entry = start.entry();
    this.scales = each(basis.heavy, root -> arithmetic.plus(start.overHeavyWeights[root]).result());
    this.lightWeights = each(basis.light, s -> arithmetic.plus(start.lightWeights[s]).result());
    this.sums = each(basis.heavy, unused -> new ComplexLanes());
    this.solved = each(basis.heavy, unused -> new ComplexLanes());
    this.columnSums = each(basis.heavy, unused -> new ComplexLanes());
  }

  Entry entry() {
    return entry;
  }

  /** Moves up by one level, which divides the weight by u. */
  void rise() {
    Cancellation.check();
    for (int s = 0; s < basis.light; s++) {
      arithmetic.plus(lightWeights[s], basis.overU[basis.heavy + s]).resultIn(lightWeights[s]);
    }
    multiply(rows, lightWeights, sums);
    multiply(inverse, sums, solved);
    ComplexLanes ratio = arithmetic.subtract(arithmetic.one(), arithmetic.dot(scales, solved));
    ComplexLanes overRatio = arithmetic.reciprocal(ratio);
    timesInverse(scales);
    for (int root = 0; root < basis.heavy; root++) {
      arithmetic.plus(solved[root], overRatio).resultIn(solved[root]);
      for (int row = 0; row < basis.heavy; row++) {
        arithmetic
            .plus(inverse[root][row])
            .plus(solved[root], columnSums[row])
            .resultIn(inverse[root][row]);
      }
      arithmetic.plus(scales[root], basis.u[root]).resultIn(scales[root]);
    }
    entry =
        new Entry(
            arithmetic.multiply(entry.tail(), arithmetic.multiply(ratio, basis.perLevel)),
            each(basis.heavy, root -> arithmetic.minus(scales[root], solved[root]).result()),
            entry.units(),
            null);
  }

  private void multiply(ComplexLanes[][] matrix, ComplexLanes[] vector, ComplexLanes[] product) {
    for (int row = 0; row < matrix.length; row++) {
      for (int k = 0; k < vector.length; k++) {
        arithmetic.plus(matrix[row][k], vector[k]);
      }
      arithmetic.resultIn(product[row]);
    }
  }

  /** Sets {@link #columnSums} to a row vector times the inverse. */
  private void timesInverse(ComplexLanes[] vector) {
    for (int row = 0; row < basis.heavy; row++) {
      for (int root = 0; root < basis.heavy; root++) {
        arithmetic.plus(vector[root], inverse[root][row]);
      }
      arithmetic.resultIn(columnSums[row]);
    }
  }

  /**
   * Takes a linear form, by its values on the basis. Returns, for each light root, its value on the
   * column that is w·Q at that root and 0 at all others.
   */
  ComplexLanes[] onLightRoots(ComplexLanes[] form) {
    timesInverse(each(basis.heavy, root -> arithmetic.multiply(form[root], scales[root])));
    return each(
        basis.light,
        s -> {
          for (int row = 0; row < basis.heavy; row++) {
            arithmetic.plus(columnSums[row], rows[row][s]);
          }
          return arithmetic.multiply(arithmetic.result(), lightWeights[s]);
        });
  }
}
