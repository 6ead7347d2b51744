package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The linear forms that take an entry to the pairs of a jam behind one particle m.
 *
 * <p>For a jam of n, the pair over the tail is the divided difference of Ω·R, at 0 and the q of the
 * P − n particles from m on, over the product of −q for the other n. Under the parallel update Ω·R
 * is first divided by (1 + u)^n.
 */
final class JamForms {
  /** For each length, the form on Ω/(u − u_r) and last on Ω. */
  private final ComplexLanes[][] forms;

  JamForms(LagrangeBasis basis, int front) {
    LaneArithmetic arithmetic = basis.arithmetic;
    int size = basis.heavy;
    // Each polynomial is held as its divided differences on the first 1, 2, … nodes.
    ComplexLanes[][] differences = new ComplexLanes[size + 1][];
    ComplexLanes[] whole = each(size + 1, j -> j == 0 ? arithmetic.one() : ComplexLanes.ZERO);
    ComplexLanes[][] aboveNodes = new ComplexLanes[size][];
    for (int root = 0; root < size; root++) {
      int own = root;
      aboveNodes[root] =
          each(size + 1, j -> j == 0 ? basis.u[own] : basis.roots.minusPole(own, front + j - 1));
      for (int j = size; j >= 0; j--) {
        whole[j] =
            arithmetic
                .minus(aboveNodes[root][j], whole[j])
                .plus(j == 0 ? ComplexLanes.ZERO : whole[j - 1])
                .result();
      }
    }
    differences[size] = whole;
    for (int root = 0; root < size; root++) {
      ComplexLanes[] quotient = each(size + 1, unused -> ComplexLanes.ZERO);
      for (int j = size; j > 0; j--) {
        quotient[j - 1] = arithmetic.plus(whole[j]).plus(aboveNodes[root][j], quotient[j]).result();
      }
      differences[root] = quotient;
    }
    ComplexLanes[] stays =
        each(
            size * basis.system.rule().delay(),
            j -> j == 0 ? arithmetic.one() : basis.pole(front + j - 1).stay());
    this.forms = new ComplexLanes[size][];
    ComplexLanes scale = arithmetic.one();
    for (int length = 1; length < size; length++) {
      Cancellation.check();
      scale =
          arithmetic.minus(scale, arithmetic.reciprocal(basis.roots.pole(front - length))).result();
      forms[length] = new ComplexLanes[size + 1];
      for (int k = 0; k <= size; k++) {
        ComplexLanes[] own = differences[k];
        for (int j = 0; j < stays.length && j <= size - length; j++) {
          own[j] =
              arithmetic
                  .plus(own[j], stays[j])
                  .minus(j == 0 ? ComplexLanes.ZERO : own[j - 1], stays[j])
                  .result();
        }
        forms[length][k] = arithmetic.multiply(own[size - length], scale);
      }
    }
  }

  /** Finds the pair without its factor, at an entry of the particle so many places behind. */
  ComplexLanes ratio(Entry entry, int length, ComplexLanes target) {
    ComplexLanes[] form = forms[length];
    ComplexLanes[] inUnits = entry.scales.of(form);
    LaneArithmetic arithmetic = entry.scales.arithmetic;
    for (int r = 0; r < inUnits.length; r++) {
      arithmetic.plus(entry.residues[r], inUnits[r]);
    }
    return arithmetic.plus(form[form.length - 1], entry.lead).resultIn(target);
  }
}
