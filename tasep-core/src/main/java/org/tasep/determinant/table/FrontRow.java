package org.tasep.determinant.table;

import static org.tasep.determinant.table.LagrangeBasis.each;

import java.util.Arrays;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The entries of one particle, level after level. A level changes the matrix by a term of rank one
 * and a factor for each column, so its inverse follows by Sherman and Morrison's formula. Upward
 * that only adds to the light roots' part, which is stable.
 */
final class FrontRow {
  private final KeptRoots kept;
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;

  /** The rows at the kept light roots. */
  private final ComplexLanes[][] rows;

  /** The inverse of the matrix is this one, with row r times scales[r]. */
  private final ComplexLanes[][] inverse;

  private final ComplexLanes[] scales;
  private final ComplexLanes[] lightWeights;
  private Entry entry;

  /** Numbers that each step overwrites. */
  private final ComplexLanes[] sums;

  private final ComplexLanes[] solved;
  private final ComplexLanes[] columnSums;

  FrontRow(KeptRoots kept, TailMatrix start) {
    this(
        kept,
        kept.lightRows(),
        start.factors.inverse(),
        start.overHeavyWeights,
        start.lightWeights,
        start.entry());
  }

  private FrontRow(
      KeptRoots kept,
      ComplexLanes[][] rows,
      ComplexLanes[][] inverse,
      ComplexLanes[] scales,
      ComplexLanes[] lightWeights,
      Entry entry) {
    this.kept = kept;
    this.basis = kept.basis();
    this.arithmetic = kept.arithmetic();
    this.rows = rows;
    this.inverse = inverse;
    this.entry = entry;
    this.scales = copy(scales);
    this.lightWeights = copy(lightWeights);
    this.sums = each(rows.length, unused -> new ComplexLanes());
    this.solved = each(rows.length, unused -> new ComplexLanes());
    this.columnSums = each(rows.length, unused -> new ComplexLanes());
  }

  private ComplexLanes[] copy(ComplexLanes[] numbers) {
    return each(numbers.length, k -> arithmetic.plus(numbers[k]).result());
  }

  FrontRow copy() {
    ComplexLanes[][] copied = Arrays.stream(inverse).map(this::copy).toArray(ComplexLanes[][]::new);
    return new FrontRow(kept, rows, copied, scales, lightWeights, entry);
  }

  Entry entry() {
    return entry;
  }

  /** Moves up by one level, which divides the weight by u. */
  void rise() {
    scale(lightWeights, kept.light(), basis.overU);
    solve();
    ComplexLanes ratio = changeInverse(scales);
    scale(scales, kept.heavy(), basis.u);
    moveEntry(arithmetic.multiply(ratio, basis.perLevel));
  }

  /**
   * Moves back to a particle under the parallel update, which multiplies the weight by (u − q)/(1 +
   * u).
   */
  void back(int particle) {
    LagrangeBasis.Pole pole = basis.pole(particle);
    scale(lightWeights, kept.light(), basis.overPlusOne);
    scale(scales, kept.heavy(), pole.overDistances());
    solve();
    ComplexLanes plusOne = basis.polePlusOne(particle);
    ComplexLanes ratio =
        changeInverse(each(scales.length, r -> arithmetic.minus(scales[r], plusOne).result()));
    scale(scales, kept.heavy(), basis.plusOne);
    for (int s = 0; s < lightWeights.length; s++) {
      ComplexLanes distance = basis.roots.minusPole(kept.light()[s], particle);
      arithmetic.plus(lightWeights[s], distance).resultIn(lightWeights[s]);
    }
    solve();
    moveEntry(arithmetic.multiply(ratio, pole.perRow()));
  }

  private void scale(ComplexLanes[] numbers, int[] roots, ComplexLanes[] factors) {
    for (int k = 0; k < roots.length; k++) {
      arithmetic.plus(numbers[k], factors[roots[k]]).resultIn(numbers[k]);
    }
  }

  /** Sets {@link #solved} to the inverse times the rows' sums of the light weights. */
  private void solve() {
    Cancellation.check();
    multiply(rows, lightWeights, sums);
    multiply(inverse, sums, solved);
  }

  /**
   * Subtracts those sums times a row vector from the matrix, and solves for them again. Returns the
   * factor of the determinant.
   */
  private ComplexLanes changeInverse(ComplexLanes[] vector) {
    ComplexLanes ratio = arithmetic.subtract(arithmetic.one(), arithmetic.dot(vector, solved));
    ComplexLanes overRatio = arithmetic.reciprocal(ratio);
    timesInverse(vector);
    for (int root = 0; root < rows.length; root++) {
      arithmetic.plus(solved[root], overRatio).resultIn(solved[root]);
      for (int row = 0; row < rows.length; row++) {
        arithmetic
            .plus(inverse[root][row])
            .plus(solved[root], columnSums[row])
            .resultIn(inverse[root][row]);
      }
    }
    return ratio;
  }

  private void moveEntry(ComplexLanes factor) {
    entry =
        new Entry(
            arithmetic.multiply(entry.tail(), factor),
            each(rows.length, root -> arithmetic.minus(scales[root], solved[root]).result()),
            entry.units());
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
    for (int row = 0; row < rows.length; row++) {
      for (int root = 0; root < rows.length; root++) {
        arithmetic.plus(vector[root], inverse[root][row]);
      }
      arithmetic.resultIn(columnSums[row]);
    }
  }

  /**
   * Takes a linear form, by its values on the basis. Returns, for each light root, its value on the
   * column that is w·Ω at that root and 0 at all others.
   */
  ComplexLanes[] onLightRoots(ComplexLanes[] form) {
    timesInverse(each(rows.length, root -> arithmetic.multiply(form[root], scales[root])));
    return each(
        lightWeights.length,
        s -> {
          for (int row = 0; row < rows.length; row++) {
            arithmetic.plus(columnSums[row], rows[row][s]);
          }
          return arithmetic.multiply(arithmetic.result(), lightWeights[s]);
        });
  }
}
