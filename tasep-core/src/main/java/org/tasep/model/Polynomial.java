package org.tasep.model;

import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** A polynomial in the hopping probabilities. Not for users to implement. */
public interface Polynomial {
  /** Returns the names of the variables: v1..vP, or v alone. */
  List<String> variables();

  /** Returns each non-zero coefficient under its list of powers, one for each variable. */
  Map<List<Integer>, BigFraction> terms();

  /** Returns the exact value at a point, which has one number for each variable. */
  BigFraction evaluate(List<BigFraction> point);

  /** Returns the polynomial as text, nested by variable. */
  String format(Syntax syntax);
}
