package org.tasep.arithmetic.floating;

import org.tasep.arithmetic.Log2;

/** A linear combination of measured rows, with an exponent that fits its largest term. */
final class RowSum {
  private RowSum() {}

  /** Returns the sum of factors[k]·rows[k], over the first so many columns, normalised. */
  static FixedRow of(ComplexVector factors, FixedRow[] rows, int columns, int headroom) {
    double total = Log2.ZERO;
    long top = Long.MIN_VALUE;
    for (int k = 0; k < rows.length; k++) {
      double term = Log2.product(factors.modulus[k], rows[k].modulus);
      if (term != Log2.ZERO) {
        total = Log2.sum(total, term);
        top = Math.max(top, factors.exponent[k] + rows[k].exponent);
      }
    }
    long exponent =
        total == Log2.ZERO ? 0 : Math.max(top - 1, (long) Math.ceil(total) + 1 + headroom);
    FixedRow sum = new FixedRow(factors.precision, columns, exponent);
    double[] scratch = new double[factors.precision.blockSize()];
    for (int k = 0; k < rows.length; k++) {
      sum.addMultiple(factors, k, rows[k], scratch);
    }
    sum.normalise(headroom);
    return sum;
  }
}
