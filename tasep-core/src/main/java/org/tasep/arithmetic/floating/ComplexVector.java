package org.tasep.arithmetic.floating;

import static org.tasep.arithmetic.simd.Kernels.LANES;
import static org.tasep.arithmetic.simd.Kernels.LIMB_BITS;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/**
 * A vector of complex balls with elementwise arithmetic. Immutable once returned.
 *
 * <p>Each midpoint is a multi-word mantissa of modulus between about 1/4 and 1/2, times a power of
 * two of its own. Moduli and radii are held as upper bounds on their base-2 logarithms. Radii are
 * rigorous under either kind of {@link Precision}.
 */
public final class ComplexVector {
  /** Beyond this exponent, a double no longer resolves the logarithms finely enough. */
  static final double LARGEST_EXPONENT = 0x1p40;

  final Precision precision;
  final double[] digits;
  final long[] exponent;
  final double[] modulus;
  final double[] radius;

  /** Creates exact zeros, to be filled in and normalised. */
  ComplexVector(Precision precision, int size) {
    this.precision = precision;
    this.digits = new double[Precision.blocks(size) * precision.blockSize()];
    this.exponent = new long[size];
    this.modulus = new double[size];
    this.radius = new double[size];
    for (int i = 0; i < size; i++) {
      modulus[i] = Log2.ZERO;
      radius[i] = Log2.ZERO;
    }
  }

  /** Returns the real numbers in these balls. */
  public static ComplexVector of(Precision precision, Ball... reals) {
    ComplexVector result = new ComplexVector(precision, reals.length);
    int bits = precision.limbs() * LIMB_BITS;
    for (int i = 0; i < reals.length; i++) {
      BigInteger mid = reals[i].mantissa();
      BigInteger magnitude = mid.abs();
      int length = magnitude.bitLength() + 1;
      result.exponent[i] = reals[i].exponent() + length;
      byte[] bytes = magnitude.shiftLeft(bits - length).toByteArray();
      long pending = 0;
      for (int limb = precision.limbs() - 1, have = 0, next = bytes.length - 1; limb >= 0; limb--) {
        for (; have < LIMB_BITS && next >= 0; have += Byte.SIZE) {
          pending |= (bytes[next--] & 0xffL) << have;
        }
        result.digits[precision.offset(i) + limb * Limbs.STEP] =
            (double) (mid.signum() * (pending & ((1 << LIMB_BITS) - 1)));
        pending >>= LIMB_BITS;
        have -= LIMB_BITS;
      }
      result.radius[i] =
          Log2.sum(
              reals[i].log2Radius(),
              length > bits ? (double) (result.exponent[i] - bits) : Log2.ZERO);
    }
    return result.normalised();
  }

  /** Returns exact numbers near (real + i·imaginary)·2^scale, for parts of moderate size. */
  public static ComplexVector near(
      Precision precision, double[] real, double[] imaginary, long[] scale) {
    ComplexVector result = new ComplexVector(precision, real.length);
    for (int i = 0; i < real.length; i++) {
      int size = Math.getExponent(Math.abs(real[i]) + Math.abs(imaginary[i])) + 2;
      result.exponent[i] = scale[i] + size;
      for (int part = 0; part < 2; part++) {
        double rest = Math.scalb(part == 0 ? real[i] : imaginary[i], -size);
        for (int limb = 0; limb < 3; limb++) {
          double digit = Math.rint(rest * Limbs.BASE);
          rest = rest * Limbs.BASE - digit;
          result.digits[precision.offset(i) + limb * Limbs.STEP + part * LANES] = digit;
        }
      }
    }
    return result.normalised();
  }

  /** Returns the one number i. */
  public static ComplexVector imaginaryUnit(Precision precision) {
    return near(precision, new double[] {0}, new double[] {1}, new long[1]);
  }

  /** Returns this many exact ones. */
  public static ComplexVector ones(Precision precision, int size) {
    ComplexVector result = new ComplexVector(precision, size);
    for (int i = 0; i < size; i++) {
      result.digits[precision.offset(i)] = Limbs.BASE / 2;
      result.exponent[i] = 1;
      result.modulus[i] = 1e-9;
    }
    return result;
  }

  /** Joins vectors end to end. */
  public static ComplexVector join(List<ComplexVector> parts) {
    int size = 0;
    for (ComplexVector part : parts) {
      size += part.size();
    }
    ComplexVector result = new ComplexVector(parts.get(0).precision, size);
    int next = 0;
    for (ComplexVector part : parts) {
      for (int i = 0; i < part.size(); i++) {
        result.set(next++, part, i);
      }
    }
    return result;
  }

  public int size() {
    return exponent.length;
  }

  public Precision precision() {
    return precision;
  }

  /** Returns at least log2 of the modulus of the midpoint. */
  public double log2Mid(int i) {
    return modulus[i];
  }

  public double log2Radius(int i) {
    return radius[i];
  }

  /** Returns at least log2 of the largest modulus in the ball. */
  public double log2Upper(int i) {
    return Log2.sum(modulus[i], radius[i]);
  }

  /** Returns the midpoint's real part over 2^scale, to about 50 bits of its modulus. */
  public double real(int i, long scale) {
    return part(i, 0, scale);
  }

  /** Returns the midpoint's imaginary part likewise. */
  public double imaginary(int i, long scale) {
    return part(i, LANES, scale);
  }

  private double part(int i, int lane, long scale) {
    int power = (int) Math.max(-2000, Math.min(2000, exponent[i] - scale));
    return Math.scalb(Limbs.leading(digits, precision.offset(i) + lane), power);
  }

  /**
   * Returns a ball around the real part. One more bit of radius covers the logarithms' rounding.
   */
  public Ball realPart(int i) {
    if (Math.abs((double) exponent[i]) > LARGEST_EXPONENT) {
      return Ball.UNKNOWN;
    }
    BigInteger mid = BigInteger.ZERO;
    for (int limb = 0; limb < precision.limbs(); limb++) {
      long digit = (long) digits[precision.offset(i) + limb * Limbs.STEP];
      mid = mid.shiftLeft(LIMB_BITS).add(BigInteger.valueOf(digit));
    }
    int bits = precision.limbs() * LIMB_BITS;
    return Ball.of(mid, exponent[i] - bits, bits).widen(radius[i] + 1);
  }

  /** Returns the elements at these indices. */
  public ComplexVector select(int... indices) {
    ComplexVector result = new ComplexVector(precision, indices.length);
    for (int i = 0; i < indices.length; i++) {
      result.set(i, this, indices[i]);
    }
    return result;
  }

  /** Returns one element, repeated. */
  public ComplexVector repeat(int index, int count) {
    ComplexVector result = new ComplexVector(precision, count);
    result.fill(this, index);
    return result;
  }

  /** Sets every element to one element of another vector. */
  void fill(ComplexVector source, int index) {
    for (int i = 0; i < Math.min(size(), LANES); i++) {
      set(i, source, index);
    }
    for (int at = precision.blockSize(); at < digits.length; at += precision.blockSize()) {
      System.arraycopy(digits, 0, digits, at, precision.blockSize());
    }
    Arrays.fill(exponent, source.exponent[index]);
    Arrays.fill(modulus, source.modulus[index]);
    Arrays.fill(radius, source.radius[index]);
  }

  /** Returns the midpoints as exact numbers. */
  public ComplexVector midpoint() {
    ComplexVector result = copy();
    Arrays.fill(result.radius, Log2.ZERO);
    return result;
  }

  /** Returns exact numbers near the midpoints, at another precision. */
  public ComplexVector midpointAt(Precision other) {
    ComplexVector result = new ComplexVector(other, size());
    int shared = Math.min(precision.blockSize(), other.blockSize());
    for (int block = 0; block < Precision.blocks(size()); block++) {
      System.arraycopy(
          digits, block * precision.blockSize(), result.digits, block * other.blockSize(), shared);
    }
    System.arraycopy(exponent, 0, result.exponent, 0, size());
    return result.normalised();
  }

  /** Returns these balls with 2^log2[i] added to each radius. */
  public ComplexVector widen(double[] log2) {
    ComplexVector result = copy();
    for (int i = 0; i < size(); i++) {
      result.radius[i] = Log2.sum(radius[i], log2[i]);
    }
    return result;
  }

  /** Returns these numbers times 2^bits. */
  public ComplexVector shift(long bits) {
    ComplexVector result = copy();
    for (int i = 0; i < size(); i++) {
      result.shiftInPlace(i, bits);
    }
    return result;
  }

  public ComplexVector negate() {
    ComplexVector result = copy();
    for (int k = 0; k < digits.length; k++) {
      result.digits[k] = -digits[k];
    }
    return result;
  }

  public ComplexVector conjugate() {
    ComplexVector result = copy();
    for (int k = 0; k < digits.length; k++) {
      result.digits[k] = k % Limbs.STEP < Limbs.STEP / 2 ? digits[k] : -digits[k];
    }
    return result;
  }

  /** Cuts this into parts of one width, and combines them all, by halves. */
  public ComplexVector fold(int width, BinaryOperator<ComplexVector> combine) {
    int half = size() / width / 2 * width;
    if (half == 0) {
      return this;
    }
    ComplexVector folded = combine.apply(part(0, half), part(half, 2 * half)).fold(width, combine);
    return size() == 2 * half ? folded : combine.apply(folded, part(2 * half, size()));
  }

  private ComplexVector part(int from, int to) {
    return select(IntStream.range(from, to).toArray());
  }

  public ComplexVector add(ComplexVector other) {
    return Operations.add(new ComplexVector(precision, size()), this, other, 1);
  }

  public ComplexVector subtract(ComplexVector other) {
    return Operations.add(new ComplexVector(precision, size()), this, other, -1);
  }

  public ComplexVector multiply(ComplexVector other) {
    return Operations.multiply(new ComplexVector(precision, size()), this, other);
  }

  /** Returns 1/x, with an infinite radius where x may be zero. */
  public ComplexVector reciprocal() {
    return Elementary.reciprocal(this);
  }

  /** Returns these numbers to a power that is not negative. */
  public ComplexVector pow(long power) {
    if (power == 0) {
      return ones(precision, size());
    }
    ComplexVector result = this;
    for (int bit = 62 - Long.numberOfLeadingZeros(power); bit >= 0; bit--) {
      result = result.multiply(result);
      if ((power >> bit & 1) != 0) {
        result = result.multiply(this);
      }
    }
    return result;
  }

  public ComplexVector exp() {
    return Elementary.exp(this);
  }

  void set(int i, ComplexVector source, int from) {
    Limbs.copy(
        digits, precision.offset(i), source.digits, precision.offset(from), precision.limbs());
    exponent[i] = source.exponent[from];
    modulus[i] = source.modulus[from];
    radius[i] = source.radius[from];
  }

  void shiftInPlace(int i, long bits) {
    exponent[i] += bits;
    modulus[i] += (double) bits;
    radius[i] += (double) bits;
  }

  ComplexVector copy() {
    ComplexVector result = new ComplexVector(precision, size());
    System.arraycopy(digits, 0, result.digits, 0, digits.length);
    System.arraycopy(exponent, 0, result.exponent, 0, size());
    System.arraycopy(modulus, 0, result.modulus, 0, size());
    System.arraycopy(radius, 0, result.radius, 0, size());
    return result;
  }

  /** Carries, and shifts each mantissa up into its range. None may be much above 1/2. Exact. */
  ComplexVector normalised() {
    return normalised(0);
  }

  /** Does the same, in one pass if no limb need grow by more than these bits before its carry. */
  ComplexVector normalised(int spareBits) {
    int blocks = Precision.blocks(size());
    double[] scales = new double[blocks * LANES];
    int farthest = 0;
    for (int i = 0; i < size(); i++) {
      int up = measure(i);
      farthest = Math.max(farthest, up);
      scales[i] = up;
    }
    if (farthest > spareBits) {
      precision.kernels().scaleAndCarry(digits, Limbs.UNSCALED, 0, precision.limbs(), blocks);
    }
    for (int i = 0; i < size(); i++) {
      int up = (int) scales[i];
      int places = (up - 1) / LIMB_BITS;
      if (places > 0) {
        Limbs.moveUp(digits, precision.offset(i), precision.limbs(), places);
      }
      scales[i] = Limbs.twoTo(up - places * LIMB_BITS);
    }
    precision.kernels().scaleAndCarry(digits, scales, LANES, precision.limbs(), blocks);
    return this;
  }

  /** Sets one modulus and exponent, and returns the bits by which the mantissa has to rise. */
  private int measure(int i) {
    double size = Limbs.log2Modulus(digits, precision.offset(i), precision.limbs());
    int up = size == Log2.ZERO ? 0 : Math.max(0, (int) (-size - 1));
    modulus[i] = size + (double) exponent[i];
    exponent[i] = size == Log2.ZERO ? 0 : exponent[i] - up;
    return up;
  }
}
