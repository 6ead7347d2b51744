package org.tasep.arithmetic.lanes;

import static org.tasep.arithmetic.lanes.LaneKernels.LIMB_BITS;
import static org.tasep.arithmetic.lanes.LaneKernels.STEP;

import java.math.BigInteger;
import java.util.Arrays;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/**
 * A list of real numbers in fixed point, each a sum of the real parts of lanes. Digits are never
 * carried, so that adding and comparing them is exact and quick.
 */
public final class RealSums {
  /** Proves: a digit of one lane is at most 2^43, and so many of them fit a long. */
  private static final long MOST_LANES = 1L << 19;

  /** The weight of the last digit is 2^(44·unit). */
  private final long unit;

  /** For each number, from the last digit on. */
  private final long[][] digits;

  /** The most lanes that have been added up in one number. */
  private long lanes;

  /** Creates zeros. Each lane that is added later loses less than 2^log2Error. */
  public RealSums(int count, double log2Error) {
    this.unit = Math.floorDiv((long) Math.floor(log2Error), LIMB_BITS);
    this.digits = new long[count][];
    Arrays.fill(digits, new long[0]);
  }

  /** Sets a number to the sum of the first so many lanes, which must not be far above the unit. */
  public void set(int index, ComplexLanes value, int count) {
    long[] own = new long[value.length == 0 ? 0 : (int) Math.max(0, value.exponent - unit + 1)];
    for (int limb = 0; limb < Math.min(value.length, own.length); limb++) {
      double digit = 0;
      for (int lane = 0; lane < count; lane++) {
        digit += value.limbs[limb * STEP + lane];
      }
      own[own.length - 1 - limb] = (long) digit;
    }
    digits[index] = own;
    lanes = Math.max(lanes, count);
  }

  /** Adds the numbers of another list, which was created alike. */
  public void add(RealSums other) {
    Arrays.setAll(digits, k -> plus(digits[k], other.digits[k], 1));
    lanes += other.lanes;
    if (lanes > MOST_LANES / 2) {
      throw new IllegalStateException("too many lanes in one sum");
    }
  }

  /** Overwrites the first digits, unless they are too few. */
  private static long[] plus(long[] sum, long[] term, long factor) {
    long[] result =
        sum.length > 0 && sum.length >= term.length ? sum : Arrays.copyOf(sum, term.length);
    for (int k = 0; k < term.length; k++) {
      result[k] += factor * term[k];
    }
    return result;
  }

  /** Returns log2 of the size of a number, to rounding. */
  public double log2(int index) {
    return log2(digits[index]);
  }

  /** Returns the same for its distance from the number of another list. */
  public double log2Distance(int index, RealSums other) {
    return log2(plus(digits[index].clone(), other.digits[index], -1));
  }

  /** Leading digits cancel exactly, and a digit that follows two that do not changes little. */
  private double log2(long[] number) {
    double value = 0;
    int next = number.length;
    while (next > 0 && Math.abs(value) < 0x1p30) {
      value = value * LaneKernels.BASE + (double) number[--next];
    }
    return Log2.upper(Math.abs(value)) + (double) (LIMB_BITS * (unit + next));
  }

  /** Starts a sum of multiples of these numbers. */
  public Combination combination() {
    return new Combination();
  }

  /** An exact sum of whole multiples. They are added digit by digit, as long as those fit. */
  public final class Combination {
    private BigInteger total = BigInteger.ZERO;
    private long[] pending = {};
    private double load;

    public void add(int index, long factor) {
      double more = Math.abs((double) factor) * (double) lanes;
      if (load + more >= MOST_LANES) {
        total = total.add(whole(digits[index]).multiply(BigInteger.valueOf(factor)));
      } else {
        pending = plus(pending, digits[index], factor);
        load += more;
      }
    }

    public Ball value() {
      BigInteger sum = total.add(whole(pending));
      return Ball.of(sum, LIMB_BITS * unit, sum.bitLength() + Long.SIZE);
    }
  }

  private static BigInteger whole(long[] number) {
    BigInteger value = BigInteger.ZERO;
    for (int k = number.length - 1; k >= 0; k--) {
      value = value.shiftLeft(LIMB_BITS).add(BigInteger.valueOf(number[k]));
    }
    return value;
  }
}
