package org.tasep.arithmetic.lanes;

import java.util.Arrays;

/**
 * The kernels in plain Java. A sum of products is kept twice: modulo 2^64, and roughly. The rough
 * one gives its quotient by the base to within a few thousand, so the remainder is exact.
 */
final class PlainLaneKernels implements LaneKernels {
  @Override
  public void addProduct(
      double[] sum,
      int at,
      double[] a,
      int aLength,
      double[] b,
      int bLength,
      int levels,
      double sign) {
    for (int level = 0; level <= levels; level++) {
      int first = Math.max(0, level - bLength + 1);
      int count = Math.min(level + 1, aLength) - first;
      for (int lane = 0; lane < LANES; lane++) {
        addLevel(
            sum,
            (at + level) * STEP + lane,
            a,
            first * STEP + lane,
            b,
            (level - first) * STEP + lane,
            count,
            sign,
            level < levels);
      }
    }
  }

  private static void addLevel(
      double[] sum,
      int at,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int count,
      double sign,
      boolean exactly) {
    double roughReal = 0;
    double roughImaginary = 0;
    long real = 0;
    long imaginary = 0;
    for (int k = 0, x = aAt, y = bAt; k < count; k++, x += STEP, y -= STEP) {
      roughReal += a[x] * b[y] - a[x + LANES] * b[y + LANES];
      roughImaginary += a[x] * b[y + LANES] + a[x + LANES] * b[y];
      if (!exactly) {
        continue;
      }
      long aReal = whole(a[x]);
      long aImaginary = whole(a[x + LANES]);
      long bReal = whole(b[y]);
      long bImaginary = whole(b[y + LANES]);
      real += aReal * bReal - aImaginary * bImaginary;
      imaginary += aReal * bImaginary + aImaginary * bReal;
    }
    if (exactly) {
      split(sum, at, roughReal, real, sign);
      split(sum, at + LANES, roughImaginary, imaginary, sign);
    } else {
      sum[at - STEP] += sign * (roughReal + BIAS - BIAS) / BASE;
      sum[at - LANES] += sign * (roughImaginary + BIAS - BIAS) / BASE;
    }
  }

  /** Rounds a double below 2^51 to a long, without the checks of a cast. */
  private static long whole(double x) {
    return Double.doubleToRawLongBits(x + ROUNDER) - Double.doubleToRawLongBits(ROUNDER);
  }

  private static void split(double[] sum, int at, double rough, long wrapped, double sign) {
    long high = whole(rough * (1 / BASE));
    long rest = wrapped - (high << LIMB_BITS);
    long more = (rest + (1L << (LIMB_BITS - 1))) >> LIMB_BITS;
    sum[at] += sign * (double) (rest - (more << LIMB_BITS));
    sum[at - STEP] += sign * (double) (high + more);
  }

  @Override
  public void add(double[] sum, int at, double[] a, int length, double sign) {
    for (int k = 0; k < length * STEP; k++) {
      sum[at * STEP + k] += sign * a[k];
    }
  }

  @Override
  public void carry(double[] sum, int length, double[] last, double[] target) {
    add(sum, length - 1, last, 1, 1);
    for (int at = length * STEP - 1; at >= STEP; at--) {
      double carry = (sum[at] + 0.5) * (1 / BASE) + ROUNDER - ROUNDER;
      target[at - STEP] = sum[at] - carry * BASE;
      sum[at - STEP] += carry;
    }
    Arrays.fill(sum, 0, length * STEP, 0);
  }
}
