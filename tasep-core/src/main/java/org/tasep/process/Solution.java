package org.tasep.process;

import java.util.function.Function;

/**
 * The values that a method has found for some combinations, without their slack.
 *
 * @param isProven whether all values are exact or rigorous, and not merely checked
 */
public record Solution<N>(Function<LinearCombination, N> values, boolean isProven) {
  public N value(LinearCombination sum) {
    return values.apply(sum);
  }
}
