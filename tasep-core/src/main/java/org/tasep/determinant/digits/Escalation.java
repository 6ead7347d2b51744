package org.tasep.determinant.digits;

import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.model.LimitException;
import org.tasep.process.Tolerance;

/** Chooses the next precision from how far a result fell short. */
final class Escalation {
  /** A result with fewer right bits than this says nothing about the size of the truth. */
  private static final int MEANINGFUL_BITS = 4;

  private static final int MARGIN_BITS = 10;

  private Escalation() {}

  /**
   * Returns how many more bits a value needs; negative if it has some to spare.
   *
   * @param bits the precision that gave it
   */
  static double missingBits(Ball value, Tolerance tolerance, int bits) {
    if (value.isZero()) {
      return Log2.ZERO;
    }
    boolean meaningful = value.accurateBits() > MEANINGFUL_BITS;
    double missing =
        value.log2Radius() - tolerance.log2Allowed(meaningful ? value.log2Mid() : Log2.ZERO);
    return meaningful || missing <= 0
        ? missing
        : Math.min(bits, Double.isNaN(missing) ? bits : missing);
  }

  /** Returns a precision that has this many more bits, and a margin. */
  static Precision raise(Precision precision, double missing) {
    if (missing > 0 && precision.bits() >= Precision.MOST_BITS) {
      throw new LimitException(
          "the determinant cancels beyond " + Precision.MOST_BITS + " bits, the highest precision");
    }
    return precision.withBits(precision.bits() + missing + MARGIN_BITS);
  }
}
