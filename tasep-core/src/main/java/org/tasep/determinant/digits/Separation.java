package org.tasep.determinant.digits;

import org.tasep.arithmetic.floating.ComplexVector;

/** Shows that approximate roots are distinct, with room for discs of 2^-30 of their offsets. */
final class Separation {
  /** Two roots must be this share of the larger offset apart, far above the rounding of doubles. */
  private static final double MARGIN = 0x1p-27;

  private Separation() {}

  static boolean holds(Anchors anchors, ComplexVector offsets) {
    int count = offsets.size();
    long[] scales = new long[count];
    double[] real = new double[count];
    double[] imaginary = new double[count];
    double[] sizes = new double[count];
    for (int k = 0; k < count; k++) {
      // The roots of one anchor are compared in a unit of their own, as they may be tiny.
      scales[k] = (long) offsets.log2Mid(anchors.firstRoot(anchors.ofRoot(k)));
      real[k] = offsets.real(k, scales[k]);
      imaginary[k] = offsets.imaginary(k, scales[k]);
      sizes[k] = Math.scalb(1.0, (int) Math.max(-2000, Math.min(2000, scales[k])));
    }
    for (int k = 0; k < count; k++) {
      if (!isApartFromEarlier(anchors, k, real, imaginary, sizes)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isApartFromEarlier(
      Anchors anchors, int k, double[] real, double[] imaginary, double[] sizes) {
    double[] differences = anchors.differences(anchors.ofRoot(k));
    int sameFrom = anchors.firstRoot(anchors.ofRoot(k));
    for (int other = 0; other < k; other++) {
      double mine = other < sameFrom ? sizes[k] : 1;
      double theirs = other < sameFrom ? sizes[other] : 1;
      double x = differences[anchors.ofRoot(other)] + real[k] * mine - real[other] * theirs;
      double y = imaginary[k] * mine - imaginary[other] * theirs;
      double reach =
          (Math.abs(real[k]) + Math.abs(imaginary[k])) * mine
              + (Math.abs(real[other]) + Math.abs(imaginary[other])) * theirs;
      if (!(Math.abs(x) + Math.abs(y) > MARGIN * reach + 1e-290)) {
        return false;
      }
    }
    return true;
  }
}
