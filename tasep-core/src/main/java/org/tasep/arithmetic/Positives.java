package org.tasep.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * A vector of numbers that are not negative, for sums of products in which nothing cancels. Each
 * has its own exponent, so a tiny one keeps its digits. It is over ten times as fast as balls.
 *
 * <p>With B = 2^26, a number is the sum of digit(i)·B^(exponent − i) over n digits, of which the
 * first is not 0. Every operation rounds down. One count bounds the error of the whole vector: a
 * true value lies between x and x·exp(roundings·B^(1−n)).
 */
public final class Positives {
  /** Proves: 2,000 products of two digits, and a digit more, fit a long. */
  private static final int DIGIT_BITS = 26;

  private static final int MOST_PRODUCTS = 2000;
  private static final long MASK = (1L << DIGIT_BITS) - 1;
  public static final int MOST_BITS = DIGIT_BITS * (MOST_PRODUCTS - 2);

  /** Proves: a sum of under B products has at most so many digits before the first product's. */
  private static final int LEADING = 3;

  /** The exponent of 0. */
  private static final long NONE = Long.MIN_VALUE / 4;

  private final int length;
  private final int[] digits;
  private final long[] exponents;
  private double roundings;

  private Positives(int size, int length) {
    this.length = length;
    this.digits = new int[Math.multiplyExact(size, length)];
    this.exponents = new long[size];
    Arrays.fill(exponents, NONE);
  }

  /**
   * Returns these values, so that a rounding is at most 2^−bits. Each must be exactly 0, or
   * positive and accurate to {@link #precisionFor} bits less a few.
   */
  public static Positives of(List<Ball> values, int bits) {
    Positives numbers = new Positives(values.size(), lengthFor(bits));
    for (int k = 0; k < values.size(); k++) {
      if (!values.get(k).isZero()) {
        numbers.set(k, values.get(k));
      }
    }
    return numbers;
  }

  private static int lengthFor(double bits) {
    return (int) Math.ceil(bits / DIGIT_BITS) + 1;
  }

  /** Returns the precision of the balls from which such numbers are made. */
  public static int precisionFor(int bits) {
    return DIGIT_BITS * lengthFor(bits) + Long.SIZE;
  }

  /** Returns about how long one term of a sum takes. It only tunes. */
  public static double secondsPerProduct(double bits) {
    double length = lengthFor(bits);
    return 8e-9 + length * (3e-9 + length * 3e-10);
  }

  public static double bytesPerNumber(double bits) {
    return 4.0 * lengthFor(bits) + 12;
  }

  private void set(int index, Ball value) {
    int lift = DIGIT_BITS * length;
    long exponent = value.exponent() - lift;
    int radiusBits = (int) Math.max(0, Math.ceil(value.log2Radius() - (double) exponent));
    BigInteger lower =
        value.mantissa().shiftLeft(lift).subtract(BigInteger.ONE.shiftLeft(radiusBits));
    if (value.sign() <= 0 || lower.signum() <= 0) {
      throw new IllegalArgumentException("not surely positive: " + value);
    }
    exponents[index] = Math.floorDiv(exponent + lower.bitLength() - 1, DIGIT_BITS);
    BigInteger whole =
        lower.shiftLeft((int) (exponent - DIGIT_BITS * (exponents[index] - length + 1)));
    for (int i = 0; i < length; i++) {
      digits[index * length + i] =
          (int) (whole.shiftRight(DIGIT_BITS * (length - 1 - i)).longValue() & MASK);
    }
    // The truth exceeds the lower end by at most twice the radius.
    roundings =
        Math.max(
            roundings,
            1 + Math.scalb(4.0, radiusBits - lower.bitLength() + DIGIT_BITS * (length - 1)));
  }

  public int size() {
    return exponents.length;
  }

  public boolean isZero(int index) {
    return exponents[index] == NONE;
  }

  public Ball get(int index) {
    if (isZero(index)) {
      return Ball.ZERO;
    }
    BigInteger whole = BigInteger.ZERO;
    for (int i = 0; i < length; i++) {
      whole = whole.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(digits[index * length + i]));
    }
    Ball lower =
        Ball.of(whole, DIGIT_BITS * (exponents[index] - length + 1), DIGIT_BITS * (length + 1));
    // Up to x = 1, e^x − 1 is below 2x.
    double log2Error = Log2.upper(roundings) - DIGIT_BITS * (length - 1.0);
    return log2Error < 0 ? lower.widen(lower.log2Upper() + log2Error + 1) : Ball.UNKNOWN;
  }

  /** Returns one number of each of some vectors. */
  public static Positives gather(List<Positives> vectors, int[] chosen, int index) {
    Positives numbers = new Positives(chosen.length, vectors.get(0).length);
    for (int k = 0; k < chosen.length; k++) {
      Positives from = vectors.get(chosen[k]);
      System.arraycopy(
          from.digits, index * from.length, numbers.digits, k * from.length, from.length);
      numbers.exponents[k] = from.exponents[index];
      numbers.roundings = Math.max(numbers.roundings, from.roundings);
    }
    return numbers;
  }

  /** Allows for true values that are larger by one more rounding, and returns this vector. */
  public Positives roundedOnce() {
    roundings++;
    return this;
  }

  /**
   * Returns this row vector times a matrix.
   *
   * @param rows for each column, the rows in which it is not 0
   * @param entries for each column, its entries in those rows
   */
  public Positives times(int[][] rows, Positives[] entries) {
    Positives product = new Positives(rows.length, length);
    long[] sum = new long[LEADING + length + 1];
    for (int column = 0; column < rows.length; column++) {
      int[] own = rows[column];
      Positives factors = entries[column];
      long top = NONE;
      for (int k = 0; k < own.length; k++) {
        top = Math.max(top, exponents[own[k]] + factors.exponents[k]);
      }
      for (int k = 0, room = MOST_PRODUCTS; k < own.length && top > NONE / 2; k++) {
        if ((room -= length) < 0) {
          carry(sum);
          room = MOST_PRODUCTS - length;
        }
        addProduct(sum, top, own[k], factors, k);
      }
      product.store(column, sum, top, own.length, roundings + factors.roundings);
    }
    return product;
  }

  /** Returns this vector times the first of two factors, plus another times the second. */
  public Positives combine(Positives factors, Positives other) {
    Positives result = new Positives(size(), length);
    long[] sum = new long[LEADING + length + 1];
    double before = Math.max(roundings, other.roundings) + factors.roundings;
    for (int k = 0; k < exponents.length; k++) {
      long top =
          Math.max(exponents[k] + factors.exponents[0], other.exponents[k] + factors.exponents[1]);
      if (top > NONE / 2) {
        addProduct(sum, top, k, factors, 0);
        carry(sum);
        other.addProduct(sum, top, k, factors, 1);
        result.store(k, sum, top, 2, before);
      }
    }
    return result;
  }

  /** Adds the products of digits down to B^(top − n). The rest are below 2n·B^(top + 1 − n). */
  private void addProduct(long[] sum, long top, int index, Positives other, int otherIndex) {
    long shift = top - exponents[index] - other.exponents[otherIndex];
    int own = index * length;
    int theirs = otherIndex * length;
    for (int level = 0; level + shift <= length; level++) {
      long total = 0;
      for (int i = level < length ? 0 : 1; i <= level && i < length; i++) {
        total += (long) digits[own + i] * other.digits[theirs + level - i];
      }
      sum[LEADING + level + (int) shift] += total;
    }
  }

  private static void carry(long[] sum) {
    for (int i = sum.length - 1; i > 0; i--) {
      sum[i - 1] += sum[i] >> DIGIT_BITS;
      sum[i] &= MASK;
    }
  }

  /** Takes a sum and clears it. It is at least B^top, so each of its terms costs 2n roundings. */
  private void store(int index, long[] sum, long top, int terms, double before) {
    if (top > NONE / 2) {
      carry(sum);
      int first = 0;
      while (sum[first] == 0) {
        first++;
      }
      for (int i = 0; i < length; i++) {
        digits[index * length + i] = (int) sum[first + i];
      }
      exponents[index] = top + LEADING - first;
      roundings = Math.max(roundings, (before + 2.0 * length * terms + 1) * (1 + 0x1p-50));
      Arrays.fill(sum, 0);
    }
  }
}
