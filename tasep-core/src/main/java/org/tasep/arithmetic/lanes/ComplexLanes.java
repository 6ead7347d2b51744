package org.tasep.arithmetic.lanes;

import static org.tasep.arithmetic.lanes.LaneKernels.LIMB_BITS;
import static org.tasep.arithmetic.lanes.LaneKernels.STEP;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/**
 * Eight complex numbers in floating point, which share one exponent. Limb i has the weight
 * 2^(44·(exponent − i)).
 *
 * <p>A lane that is b bits smaller than the largest has b bits fewer. Only {@link
 * LaneArithmetic#resultIn} changes a number.
 */
public final class ComplexLanes {
  public static final int LANES = LaneKernels.LANES;

  /** Seven lanes hold points. The eighth is a twin of the seventh, and shows the rounding. */
  public static final int POINTS = LANES - 1;

  public static final ComplexLanes ZERO = new ComplexLanes();

  double[] limbs = {};
  int length;
  long exponent;

  /** No real or imaginary part is above 2^size. */
  long size;

  /** Creates zeros. */
  public ComplexLanes() {}

  public static ComplexLanes[] each(int count, IntFunction<ComplexLanes> value) {
    ComplexLanes[] values = new ComplexLanes[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** Returns log2 of the rounding that the twin shows. */
  public double log2Rounding() {
    return log2Distance(POINTS - 1, POINTS);
  }

  /** Returns about log2 of the largest lane. */
  public double log2Largest() {
    return length == 0 ? Log2.ZERO : (double) size;
  }

  /** Returns log2 of the modulus of one lane, to rounding. */
  public double log2Modulus(int lane) {
    long scale = log2(lane);
    if (scale == Long.MIN_VALUE) {
      return Log2.ZERO;
    }
    double real = real(lane, scale);
    double imaginary = imaginary(lane, scale);
    return Log2.of(real * real + imaginary * imaginary) / 2 + (double) scale;
  }

  /** Returns log2 of the larger part of one lane, rounded down, or {@link Long#MIN_VALUE} for 0. */
  public long log2(int lane) {
    for (int limb = 0, at = lane; limb < length; limb++, at += STEP) {
      double part = Math.max(Math.abs(limbs[at]), Math.abs(limbs[at + LANES]));
      if (part > 0) {
        return LIMB_BITS * (exponent - limb) + Math.getExponent(part);
      }
    }
    return Long.MIN_VALUE;
  }

  /**
   * Returns the real part of a lane over 2^scale, to rounding, for a scale from {@link #log2} on.
   */
  public double real(int lane, long scale) {
    return part(lane, scale);
  }

  /** Returns the imaginary part likewise. */
  public double imaginary(int lane, long scale) {
    return part(LANES + lane, scale);
  }

  private double part(int place, long scale) {
    int first = (int) Math.max(0, Math.min(length, exponent - Math.floorDiv(scale, LIMB_BITS) - 1));
    double sum = 0;
    for (int limb = Math.min(length, first + 4) - 1; limb >= first; limb--) {
      sum = sum / LaneKernels.BASE + limbs[limb * STEP + place];
    }
    long power = LIMB_BITS * (exponent - first) - scale;
    return power < Double.MIN_EXPONENT
        ? 0
        : sum * Double.longBitsToDouble((power + Double.MAX_EXPONENT) << 52);
  }

  /** Returns the exact sum of the real parts of the first so many lanes. */
  public Ball realSum(int lanes) {
    BigInteger sum = BigInteger.ZERO;
    for (int limb = 0; limb < length; limb++) {
      double digit = 0;
      for (int lane = 0; lane < lanes; lane++) {
        digit += limbs[limb * STEP + lane];
      }
      sum = sum.shiftLeft(LIMB_BITS).add(BigInteger.valueOf((long) digit));
    }
    return Ball.of(sum, LIMB_BITS * (exponent - length + 1), LIMB_BITS * length + Long.SIZE);
  }

  /** Returns about log2 of the distance between two lanes. */
  public double log2Distance(int first, int second) {
    double real = 0;
    double imaginary = 0;
    int limb = 0;
    for (; limb < length && Math.abs(real) + Math.abs(imaginary) < 8; limb++) {
      int at = limb * STEP;
      real = real * LaneKernels.BASE + (limbs[at + first] - limbs[at + second]);
      imaginary =
          imaginary * LaneKernels.BASE + (limbs[at + LANES + first] - limbs[at + LANES + second]);
    }
    return Log2.upper(Math.abs(real) + Math.abs(imaginary))
        + (double) (LIMB_BITS * (exponent - limb + 1));
  }
}
