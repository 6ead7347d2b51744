package org.tasep.arithmetic.modular;

import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.arithmetic.simd.Zeros;

/**
 * Lends the large arrays of one block of lanes, and lends them again for the next block. Fresh
 * memory would cost about as much as the arithmetic on it. An instance serves one thread at a time.
 */
public final class Scratch {
  private final List<double[]> arrays = new ArrayList<>();
  private int lent;

  /** Returns this many zero elements, which stay valid until {@link #takeBack}. */
  double[] lend(long elements) {
    if (lent == arrays.size()) {
      arrays.add(PrimeLanes.allocate(elements));
    } else if (arrays.get(lent).length != elements * Kernels.LANES) {
      arrays.subList(lent, arrays.size()).clear();
      arrays.add(PrimeLanes.allocate(elements));
    } else {
      Zeros.fill(arrays.get(lent));
    }
    return arrays.get(lent++);
  }

  void takeBack() {
    lent = 0;
  }
}
