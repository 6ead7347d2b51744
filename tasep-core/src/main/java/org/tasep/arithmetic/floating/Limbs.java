package org.tasep.arithmetic.floating;

import static org.tasep.arithmetic.simd.Kernels.LANES;
import static org.tasep.arithmetic.simd.Kernels.LIMB_BITS;

import org.tasep.arithmetic.Log2;

/** Operations on one complex number inside an array of blocks (see {@link Kernels#addProducts}). */
final class Limbs {
  /** The distance from one limb to the next. */
  static final int STEP = 2 * LANES;

  static final double BASE = 1 << LIMB_BITS;

  /** Scales for {@link Kernels#scaleAndCarry} that change nothing. */
  static final double[] UNSCALED = {1, 1, 1, 1, 1, 1, 1, 1};

  private Limbs() {}

  /** Returns 2^power, for a power from 0 to 62. */
  static double twoTo(long power) {
    return (double) (1L << power);
  }

  /** Adds sign·source·2^-down to the target, uncarried. Limbs past the end are dropped. */
  static void addShifted(
      double[] target, int to, double[] source, int from, int limbs, long down, int sign) {
    if (down < (long) limbs * LIMB_BITS) {
      int skipped = ((int) down + LIMB_BITS - 1) / LIMB_BITS;
      double scale = sign * twoTo((long) skipped * LIMB_BITS - down);
      for (int at = to + skipped * STEP, in = from;
          at < to + limbs * STEP;
          at += STEP, in += STEP) {
        target[at] += source[in] * scale;
        target[at + LANES] += source[in + LANES] * scale;
      }
    }
  }

  static void copy(double[] target, int to, double[] source, int from, int limbs) {
    for (int k = 0; k < limbs * STEP; k += LANES) {
      target[to + k] = source[from + k];
    }
  }

  /** Moves the limbs up by this many places, over leading zeros. */
  static void moveUp(double[] digits, int at, int limbs, int places) {
    copy(digits, at, digits, at + places * STEP, limbs - places);
    for (int k = (limbs - places) * STEP; k < limbs * STEP; k += LANES) {
      digits[at + k] = 0;
    }
  }

  /**
   * Returns at least log2 of the modulus, and at most 0.004 more. The limbs may be uncarried: once
   * the leading ones add up past 2^52, the rest changes the sum by less than 2^-20 of it.
   */
  static double log2Modulus(double[] digits, int at, int limbs) {
    // Three limbs nearly always suffice, and every number has them.
    double real = (digits[at] * BASE + digits[at + STEP]) * BASE + digits[at + 2 * STEP];
    double imaginary =
        (digits[at + LANES] * BASE + digits[at + STEP + LANES]) * BASE
            + digits[at + 2 * STEP + LANES];
    double square = real * real + imaginary * imaginary;
    int used = 3;
    while (used < limbs && square < 0x1p104) {
      real = real * BASE + digits[at + used * STEP];
      imaginary = imaginary * BASE + digits[at + used * STEP + LANES];
      square = real * real + imaginary * imaginary;
      used++;
    }
    return Log2.upper(square) / 2 - used * LIMB_BITS;
  }

  /** Returns one part of a carried number to about 50 bits below the first limb. */
  static double leading(double[] digits, int at) {
    double sum = 0;
    for (int limb = 3; limb >= 0; limb--) {
      sum = (sum + digits[at + limb * STEP]) / BASE;
    }
    return sum;
  }
}
