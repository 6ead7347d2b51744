package org.tasep.determinant.roots;

import org.tasep.arithmetic.floating.ComplexVector;

/**
 * Discs round approximate roots, to be shown apart. The centre of each is its anchor plus (real +
 * i·imaginary)·2^scale, with parts of about 1, and its radius is in the same unit.
 */
public record Separation(
    ApproximateRoots rough, long[] scales, double[] real, double[] imaginary, double[] radii) {
  /** Proves: this much is added to each radius, which is far above the rounding of doubles. */
  private static final double MARGIN = 0x1p-25;

  /** Returns whether discs round these offsets are apart, if their radii are below the margin. */
  public static boolean holds(ApproximateRoots rough, ComplexVector offsets) {
    int count = offsets.size();
    Separation discs =
        new Separation(
            rough, new long[count], new double[count], new double[count], new double[count]);
    for (int k = 0; k < count; k++) {
      discs.scales[k] = (long) offsets.log2Mid(k);
      discs.real[k] = offsets.real(k, discs.scales[k]);
      discs.imaginary[k] = offsets.imaginary(k, discs.scales[k]);
    }
    return discs.holds();
  }

  boolean holds() {
    for (int k = 0; k < scales.length; k++) {
      if (!isApartFromEarlier(k)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Large roots, and those of one anchor, are compared in a unit of their own, as they may be huge
   * or tiny.
   */
  private boolean isApartFromEarlier(int k) {
    int[] anchorOf = rough.anchorOf();
    double[] differences = rough.anchors().differences(anchorOf[k]);
    for (int other = 0; other < k; other++) {
      long larger = Math.max(scales[k], scales[other]);
      long unit = anchorOf[other] == anchorOf[k] || larger > 0 ? larger : 0;
      double mine = twoTo(scales[k] - unit);
      double theirs = twoTo(scales[other] - unit);
      double x =
          differences[anchorOf[other]] * twoTo(-unit) + real[k] * mine - real[other] * theirs;
      double y = imaginary[k] * mine - imaginary[other] * theirs;
      double reach = (radii[k] + MARGIN) * mine + (radii[other] + MARGIN) * theirs;
      boolean resolved =
          anchorOf[other] == anchorOf[k] || Math.abs(differences[anchorOf[other]]) > 0x1p-900;
      if (!resolved || !(Math.abs(x) > reach || Math.abs(y) > reach)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns 2^power, or for a tiny one a bound far below any distance between anchors that is
   * accepted.
   */
  private static double twoTo(long power) {
    return Double.longBitsToDouble((Math.max(-1000, Math.min(1000, power)) + 1023) << 52);
  }
}
