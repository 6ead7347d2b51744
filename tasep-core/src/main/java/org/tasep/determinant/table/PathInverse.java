package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The entries along a path that goes up by levels and forward by particles. Each step changes the
 * matrix of {@link TailMatrix} by a term of rank one, so its inverse follows by Sherman and
 * Morrison's formula. With x for that inverse times the rows' sums of the light weights, ρ_r is
 * −x_r/W_r.
 */
final class PathInverse {
  private final KeptRoots kept;
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;

  /** The rows at the kept light roots. */
  private final ComplexLanes[][] rows;

  private final ComplexLanes[][] inverse;

  /** 1/W at the kept heavy roots, and W at the light ones. */
  private final ComplexLanes[] overHeavyWeights;

  private final ComplexLanes[] lightWeights;
  private final ComplexLanes tail;

  /** Numbers that each step overwrites. */
  private final ComplexLanes[] sums;

  private final ComplexLanes[] solved;
  private final ComplexLanes[] columnSums;

  PathInverse(KeptRoots kept, TailMatrix start) {
    this.kept = kept;
    this.basis = kept.basis();
    this.arithmetic = kept.arithmetic();
    this.rows = kept.lightRows();
    this.inverse = start.factors.inverse();
    this.tail = copy(start.tail)[0];
    this.overHeavyWeights = copy(start.overHeavyWeights);
    this.lightWeights = copy(start.lightWeights);
    this.sums = each(rows.length, unused -> new ComplexLanes());
    this.solved = each(rows.length, unused -> new ComplexLanes());
    this.columnSums = each(rows.length, unused -> new ComplexLanes());
    solve();
  }

  private ComplexLanes[] copy(ComplexLanes... numbers) {
    return each(numbers.length, k -> arithmetic.plus(numbers[k]).result());
  }

  /** Overwrites an entry with the one at which it is. */
  Entry writeTo(Entry entry) {
    return entry.set(tail, overHeavyWeights, solved);
  }

  /** Moves up by one level, which divides the weight by u. */
  void rise() {
    scale(lightWeights, kept.light(), basis.overU);
    changeInverse(overHeavyWeights, basis.perLevel);
    scale(overHeavyWeights, kept.heavy(), basis.u);
  }

  /**
   * Moves from a particle to the next, which divides the weight by u − q. The parallel update also
   * multiplies it by 1 + u.
   */
  void advance(int particle) {
    scale(lightWeights, kept.light(), basis.overDistances(particle, kept.light()));
    ComplexLanes[] vector = overHeavyWeights;
    if (basis.system.rule().delay() > 0) {
      scale(overHeavyWeights, kept.heavy(), basis.overPlusOne);
      ComplexLanes plusOne = basis.polePlusOne(particle);
      vector =
          each(overHeavyWeights.length, r -> arithmetic.multiply(overHeavyWeights[r], plusOne));
    }
    changeInverse(vector, basis.pole(particle).overPerRow());
    for (int r = 0; r < overHeavyWeights.length; r++) {
      ComplexLanes distance = basis.roots.minusPole(kept.heavy()[r], particle);
      arithmetic.plus(overHeavyWeights[r], distance).resultIn(overHeavyWeights[r]);
    }
    if (basis.system.rule().delay() > 0) {
      scale(lightWeights, kept.light(), basis.plusOne);
      solve();
    }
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
   * Subtracts those sums times a row vector from the matrix, and solves for them again.
   *
   * @param factor that by which g changes
   */
  private void changeInverse(ComplexLanes[] vector, ComplexLanes factor) {
    solve();
    ComplexLanes ratio = arithmetic.subtract(arithmetic.one(), arithmetic.dot(vector, solved));
    arithmetic.plus(tail, arithmetic.multiply(ratio, factor)).resultIn(tail);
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
    timesInverse(
        each(rows.length, root -> arithmetic.multiply(form[root], overHeavyWeights[root])));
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
