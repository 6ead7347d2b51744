package org.tasep.arithmetic.floating;

import static org.tasep.arithmetic.simd.Kernels.LANES;
import static org.tasep.arithmetic.simd.Kernels.LIMB_BITS;

import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.simd.Kernels;

/**
 * The length of numbers, and how errors are followed through an elimination.
 *
 * @param limbs digits in base 2^22; products ignore the last
 * @param proven whether errors add up as in the worst case, which makes radii rigorous, or only the
 *     largest counts, which makes them estimates
 */
public record Precision(int limbs, boolean proven, Kernels kernels) {
  /** With more limbs, the sum of products at one level would leave the exact range of a double. */
  public static final int MOST_LIMBS = 900;

  public static final int MOST_BITS = (MOST_LIMBS - 1) * LIMB_BITS;

  /**
   * Returns the shortest precision with this many bits, or else, as for a NaN, the longest there
   * is.
   */
  public static Precision ofBits(double bits, boolean proven, Kernels kernels) {
    return new Precision(
        bits < MOST_BITS ? (int) Math.max(4, Math.ceil(bits / LIMB_BITS) + 1) : MOST_LIMBS,
        proven,
        kernels);
  }

  /** Returns the refusal of a determinant for which the longest precision is too short. */
  public static String tooShort() {
    return "the determinant cancels beyond " + MOST_BITS + " bits, the highest precision";
  }

  public int bits() {
    return (limbs - 1) * LIMB_BITS;
  }

  public Precision withBits(double bits) {
    return ofBits(bits, proven, kernels);
  }

  /** Returns the measured time of one complex multiply-add in a row operation. */
  public double secondsPerProduct() {
    return 1e-9 * (3 + limbs * (0.6 + 0.11 * limbs));
  }

  public double bytesPerNumber() {
    return 16.0 * limbs + 24;
  }

  /**
   * Returns log2 of a bound on what one product or shift of numbers below 1 leaves out. The first
   * level dropped has n terms below 2^43 at weight 2^(−22(n+1)), and later levels add little.
   */
  double unit() {
    return -bits() + 33 - Integer.numberOfLeadingZeros(limbs);
  }

  /** Returns log2 of the error made up of two parts. */
  double combine(double a, double b) {
    return proven ? Log2.sum(a, b) : Math.max(a, b);
  }

  int blockSize() {
    return 2 * LANES * limbs;
  }

  /** Returns where the first limb of a number's real part lies in an array of blocks. */
  int offset(int index) {
    return index / LANES * blockSize() + index % LANES;
  }

  static int blocks(int count) {
    return (count + LANES - 1) / LANES;
  }
}
