package org.tasep.process;

import java.util.function.IntToLongFunction;

/** The minimum of any range of a fixed sequence, in logarithmic time. */
final class RangeMinimum {
  private final int size;
  private final long[] tree;

  RangeMinimum(int size, IntToLongFunction value) {
    this.size = size;
    this.tree = new long[2 * size];
    for (int node = 2 * size - 1; node > 0; node--) {
      tree[node] =
          node >= size
              ? value.applyAsLong(node - size)
              : Math.min(tree[2 * node], tree[2 * node + 1]);
    }
  }

  /** Returns the minimum from first to last, both included. */
  long minimum(int first, int last) {
    long minimum = Long.MAX_VALUE;
    for (int from = first + size, to = last + size + 1; from < to; from /= 2, to /= 2) {
      if (from % 2 == 1) {
        minimum = Math.min(minimum, tree[from++]);
      }
      if (to % 2 == 1) {
        minimum = Math.min(minimum, tree[--to]);
      }
    }
    return minimum;
  }
}
