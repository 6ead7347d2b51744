package org.tasep.determinant.table;

import org.tasep.arithmetic.lanes.LaneArithmetic;

/** A table would need more bits than its arithmetic has. Other methods may still answer. */
final class PrecisionLimit extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** Passes on a precision that is within the limit. */
  static int require(double bits) {
    if (!(bits <= LaneArithmetic.MOST_BITS)) {
      throw new PrecisionLimit();
    }
    return (int) bits;
  }
}
