package org.tasep.spectrum;

import org.apache.commons.numbers.complex.Complex;

/**
 * A solution of t(w) = i·turns·{@link BetheRing#turn} for one set of roots, in doubles.
 *
 * @param near the roots at a w that differs from the solution by rounding, or by the edge
 * @param isPaired whether it stands for its conjugate too. At a real z that is another set.
 */
record Mode(Complex growth, int[] set, long turns, Sample near, boolean isPaired) {
  double decay() {
    return -growth.real();
  }

  /** Returns |Im E|, in discrete time from 0 to π. */
  double frequency(boolean discrete) {
    return Math.abs(discrete ? Math.IEEEremainder(growth.imag(), 2 * Math.PI) : growth.imag());
  }

  /** Returns whether doubles cannot tell this eigenvalue from another, or from its conjugate. */
  boolean isLike(Mode other, boolean discrete) {
    double tolerance = 1e-7 * (decay() + frequency(discrete)) + 1e-12;
    return Math.abs(decay() - other.decay())
            + Math.abs(frequency(discrete) - other.frequency(discrete))
        < tolerance;
  }
}
