package org.tasep.model;

import java.math.BigDecimal;

/** A decimal value with a bound on its distance from the truth. Not for users to implement. */
public interface Enclosure {
  /** Returns the value, rounded to the digits that were asked for. */
  BigDecimal value();

  /** Returns the absolute error, which includes the rounding of the value. */
  BigDecimal error();

  /** Returns in what sense the error holds. */
  Guarantee guarantee();
}
