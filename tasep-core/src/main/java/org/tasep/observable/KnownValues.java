package org.tasep.observable;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.tasep.process.LinearCombination;
import org.tasep.process.Solution;

/**
 * Values that were found without a plan, named as sums so that a {@link Report} can read them. They
 * must be exact or proven.
 */
final class KnownValues<N> implements Solution<N> {
  private final IdentityHashMap<LinearCombination, N> values = new IdentityHashMap<>();

  LinearCombination name(N value) {
    LinearCombination sum = new LinearCombination();
    values.put(sum, value);
    return sum;
  }

  @Override
  public N value(LinearCombination sum) {
    return Objects.requireNonNull(values.get(sum));
  }

  @Override
  public boolean isProven() {
    return true;
  }
}
