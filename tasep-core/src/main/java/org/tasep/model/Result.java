package org.tasep.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.numbers.fraction.BigFraction;

/** One row of an answer. Not for users to implement. */
public interface Result {
  /** Returns the time, unless the row describes the stationary state. */
  Optional<BigFraction> time();

  /** Returns the outcome, site, particle or order that the row is about. */
  OptionalLong at();

  /** Returns the tilt that a row of large deviations is about. */
  default Optional<BigFraction> tilt() {
    return Optional.empty();
  }

  /** Returns the occupied sites that the row is about, in a law of configurations, or no sites. */
  List<Long> sites();

  /** Returns the name of the quantity, such as "mean", where a question has several. */
  Optional<String> quantity();

  /** Returns the promise that this row carries. It is never weaker than the one asked for. */
  Guarantee guarantee();

  /** Returns the decimal value, unless the row is a polynomial. */
  Optional<Enclosure> number();

  /** Returns the exact value, if it is known and rational. */
  Optional<BigFraction> fraction();

  /** Returns {@link #fraction} as "n/d" or "n". For huge fractions this is much faster. */
  Optional<String> fractionText();

  /** Returns the polynomial, if one was asked for. */
  Optional<Polynomial> polynomial();
}
