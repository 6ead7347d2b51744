package org.tasep.arithmetic.lanes;

import static org.tasep.arithmetic.lanes.LaneKernels.BASE;
import static org.tasep.arithmetic.lanes.LaneKernels.LANES;
import static org.tasep.arithmetic.lanes.LaneKernels.LIMB_BITS;
import static org.tasep.arithmetic.lanes.LaneKernels.STEP;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.simd.KernelChoice;

/**
 * Sums of products at one precision, for one thread. Terms are collected, and then rounded once.
 *
 * <p>The error is about 2^−bits of the largest term, so small terms cost less. The last lane also
 * gets random noise of that size in every sum, so its distance from a lane with the same input
 * shows the rounding, also of a sum that cancels exactly.
 */
public final class LaneArithmetic {
  /** Proves: each pair of limbs adds under 3·2^43 to a digit, which must stay below 2^52. */
  private static final int MOST_PAIRS = 168;

  public static final int MOST_BITS = (MOST_PAIRS - 8) * LIMB_BITS;

  /** The bits that a quotient of doubles has right. */
  private static final int DOUBLE_BITS = 48;

  /** Limbs that are 0 but for the last lane, where they are one or two units. */
  private static final double[][] NOISE = noise();

  private static final double[] NO_NOISE = new double[STEP];
  private static final LaneKernels PLAIN = new PlainLaneKernels();

  /** The choice of kernels that all real work shares. */
  public static final KernelChoice KERNELS = new KernelChoice(LaneArithmetic::trial);

  private final KernelChoice choice;
  private LaneKernels kernels = PLAIN;
  private final double[] sum;
  private final ComplexLanes one;
  private final ComplexLanes minusOne;
  private final ComplexLanes residual = new ComplexLanes();
  private int bits;
  private ComplexLanes[] factors = new ComplexLanes[16];
  private double[] signs = new double[8];
  private int terms;
  private int nextNoise;
  private long top = Long.MIN_VALUE;

  /** Creates an arithmetic of at most {@link #MOST_BITS}. */
  public LaneArithmetic(int bits, KernelChoice choice) {
    this.bits = bits;
    this.choice = choice;
    this.sum = new double[(bits / LIMB_BITS + 8) * STEP];
    this.one = new ComplexLanes();
    one.limbs = new double[STEP];
    Arrays.fill(one.limbs, 0, LANES, 1);
    one.length = 1;
    one.size = 1;
    this.minusOne = of(Ball.ONE.negate());
  }

  private static double[][] noise() {
    SplittableRandom random = new SplittableRandom(0);
    double[][] limbs = new double[251][STEP];
    for (double[] limb : limbs) {
      limb[LANES - 1] = random.nextInt(1, 3) * (random.nextBoolean() ? 1 : -1);
      limb[STEP - 1] = random.nextInt(1, 3) * (random.nextBoolean() ? 1 : -1);
    }
    return limbs;
  }

  /** Returns the measured time of one term of a sum at this precision. */
  public static double secondsPerProduct(double bits) {
    double limbs = bits / LIMB_BITS + 1;
    return 1e-9 * (40 + limbs * (6 + limbs));
  }

  public static double bytesPerNumber(double bits) {
    return 64 + Double.BYTES * STEP * (bits / LIMB_BITS + 2);
  }

  private static Runnable trial(boolean vectorised) {
    LaneArithmetic arithmetic = new LaneArithmetic(4 * LIMB_BITS, KernelChoice.fixed(vectorised));
    ComplexLanes third = arithmetic.of(BigFraction.of(1, 3));
    ComplexLanes result = new ComplexLanes();
    return () -> arithmetic.plus(third, third).minus(third).resultIn(result);
  }

  private LaneKernels kernels() {
    if (kernels == PLAIN && choice.isVectorised()) {
      kernels = new VectorLaneKernels();
    }
    return kernels;
  }

  public int bits() {
    return bits;
  }

  /** Computes something at a lower precision. */
  public <T> T atMost(double fewer, Supplier<T> computation) {
    int full = bits;
    bits = (int) Math.min(full, fewer);
    T result = computation.get();
    bits = full;
    return result;
  }

  public ComplexLanes one() {
    return one;
  }

  public LaneArithmetic plus(ComplexLanes a) {
    return term(a, one, 1);
  }

  public LaneArithmetic plus(ComplexLanes a, ComplexLanes b) {
    return term(a, b, 1);
  }

  public LaneArithmetic minus(ComplexLanes a) {
    return term(a, one, -1);
  }

  public LaneArithmetic minus(ComplexLanes a, ComplexLanes b) {
    return term(a, b, -1);
  }

  private LaneArithmetic term(ComplexLanes a, ComplexLanes b, double sign) {
    if (a.length > 0 && b.length > 0) {
      if (terms == signs.length) {
        signs = Arrays.copyOf(signs, 2 * terms);
        factors = Arrays.copyOf(factors, 4 * terms);
      }
      factors[2 * terms] = a;
      factors[2 * terms + 1] = b;
      signs[terms++] = sign;
      top = Math.max(top, a.size + b.size - 1);
    }
    return this;
  }

  /** Returns the sum of the terms since the last result. */
  public ComplexLanes result() {
    return resultIn(new ComplexLanes());
  }

  /** Does the same, overwriting a number that nothing else needs. It may be among the terms. */
  public ComplexLanes resultIn(ComplexLanes target) {
    if (terms == 0) {
      target.length = 0;
      return target;
    }
    LaneKernels kernels = kernels();
    // A term's parts are below 2^(top + 2), so the sum leaves the first limb empty.
    long first =
        Math.floorDiv(top + 3 + Integer.SIZE - Integer.numberOfLeadingZeros(terms), LIMB_BITS) + 1;
    int length = (int) (first - Math.floorDiv(top - bits - 1, LIMB_BITS)) + 1;
    for (int term = 0, load = 0; term < terms; term++) {
      ComplexLanes a = factors[2 * term];
      ComplexLanes b = factors[2 * term + 1];
      long at = first - a.exponent - b.exponent;
      if (at <= length) {
        int pairs = Math.min(a.length, b.length);
        if (load + pairs > MOST_PAIRS) {
          double[] part = new double[length * STEP];
          kernels.carry(sum, length, NO_NOISE, part);
          kernels.add(sum, 1, part, length - 1, 1);
          load = 0;
        }
        load += pairs;
        int levels = Math.min(length - (int) at, a.length + b.length - 1);
        if (b == one) {
          kernels.add(sum, (int) at, a.limbs, levels, signs[term]);
        } else {
          kernels.addProduct(
              sum, (int) at, a.limbs, a.length, b.limbs, b.length, levels, signs[term]);
        }
      }
    }
    terms = 0;
    top = Long.MIN_VALUE;
    nextNoise = nextNoise + 1 < NOISE.length ? nextNoise + 1 : 0;
    return moveSum(target, first, length, NOISE[nextNoise]);
  }

  /** Carries the sum, whose empty first limb has this exponent, and moves it out. */
  private ComplexLanes moveSum(ComplexLanes target, long first, int length, double[] noise) {
    int limbs = length - 1;
    if (target.limbs.length < limbs * STEP) {
      target.limbs = new double[limbs * STEP];
    }
    kernels().carry(sum, length, noise, target.limbs);
    int from = 0;
    int largest = 0;
    while (from < limbs && (largest = largest(target.limbs, from)) == 0) {
      from++;
    }
    if (from > 0) {
      System.arraycopy(target.limbs, from * STEP, target.limbs, 0, (limbs - from) * STEP);
    }
    target.length = limbs - from;
    target.exponent = first - 1 - from;
    target.size = LIMB_BITS * target.exponent + largest - Double.MAX_EXPONENT + 1;
    return target;
  }

  /**
   * Returns the largest biased exponent among the digits of one limb, which is 0 if all are. This
   * is no kernel: without AVX-512 a vector's maximum is slow for longs, and Java 17 does not always
   * compile its view as ints.
   */
  private static int largest(double[] limbs, int at) {
    int real = 0;
    int imaginary = 0;
    for (int k = at * STEP; k < at * STEP + LANES; k++) {
      real = Math.max(real, biasedExponent(limbs[k]));
      imaginary = Math.max(imaginary, biasedExponent(limbs[k + LANES]));
    }
    return Math.max(real, imaginary);
  }

  private static int biasedExponent(double x) {
    return (int) (Double.doubleToRawLongBits(x) << 1 >>> 53);
  }

  /** Drops the last limbs of an exact number where they are 0, which makes its products quick. */
  private ComplexLanes trimmed(ComplexLanes exact) {
    while (exact.length > 0 && largest(exact.limbs, exact.length - 1) == 0) {
      exact.length--;
    }
    return exact;
  }

  public ComplexLanes multiply(ComplexLanes a, ComplexLanes b) {
    return a == one ? b : b == one ? a : plus(a, b).result();
  }

  public ComplexLanes subtract(ComplexLanes a, ComplexLanes b) {
    return plus(a).minus(b).result();
  }

  public ComplexLanes sum(ComplexLanes[] parts) {
    for (ComplexLanes part : parts) {
      plus(part);
    }
    return result();
  }

  /** Returns the sum of the products, over the length of the first array. */
  public ComplexLanes dot(ComplexLanes[] a, ComplexLanes[] b) {
    for (int k = 0; k < a.length; k++) {
      plus(a[k], b[k]);
    }
    return result();
  }

  /** Returns a power that is not negative. */
  public ComplexLanes pow(ComplexLanes base, long power) {
    if (power <= 1) {
      return power == 0 ? one : base;
    }
    ComplexLanes result = new ComplexLanes();
    ComplexLanes last = base;
    for (int bit = 62 - Long.numberOfLeadingZeros(power); bit >= 0; bit--) {
      last = plus(last, last).resultIn(result);
      last = (power >> bit & 1) == 0 ? last : plus(last, base).resultIn(result);
    }
    return result;
  }

  /** Returns the midpoint of a ball, in every lane. */
  public ComplexLanes of(Ball real) {
    int length = bits / LIMB_BITS + 4;
    long first = Math.floorDiv(real.exponent() + real.mantissa().bitLength() + 2, LIMB_BITS) + 1;
    BigInteger rest =
        real.mantissa().abs().shiftLeft((int) (real.exponent() - LIMB_BITS * (first - length + 1)));
    for (int limb = length - 1; limb >= 0; limb--, rest = rest.shiftRight(LIMB_BITS)) {
      long digit = rest.longValue() & ((1L << LIMB_BITS) - 1);
      Arrays.fill(
          sum, limb * STEP, limb * STEP + LANES, (double) (real.mantissa().signum() * digit));
    }
    return trimmed(moveSum(new ComplexLanes(), first, length, NO_NOISE));
  }

  public ComplexLanes of(BigFraction real) {
    return of(Ball.of(real, bits + 2 * LIMB_BITS));
  }

  public ComplexLanes of(long whole) {
    return whole == 1 ? one : whole == -1 ? minusOne : of(Ball.of(whole, Long.SIZE));
  }

  /** Returns exact numbers near (real + i·imaginary)·2^scale, for parts below 4. */
  public ComplexLanes near(double[] real, double[] imaginary, long[] scales) {
    return near(real, imaginary, scales, 0);
  }

  /** Takes the limbs to make room for. */
  private ComplexLanes near(double[] real, double[] imaginary, long[] scales, int room) {
    long largest = Long.MIN_VALUE;
    for (long scale : scales) {
      largest = Math.max(largest, scale);
    }
    long first = Math.floorDiv(largest + 4, LIMB_BITS) + 1;
    int length = 1;
    for (int place = 0; place < STEP; place++) {
      long scale = scales[place % LANES];
      long from = first - Math.floorDiv(scale, LIMB_BITS);
      double rest =
          (place < LANES ? real[place] : imaginary[place - LANES])
              * (double) (1L << Math.floorMod(scale, LIMB_BITS));
      for (long limb = from;
          rest != 0 && limb < Math.min(from + 3, sum.length / STEP - 2);
          limb++) {
        double digit = Math.rint(rest);
        sum[(int) limb * STEP + place] = digit;
        rest = (rest - digit) * BASE;
        length = Math.max(length, (int) limb + 1);
      }
    }
    ComplexLanes number = new ComplexLanes();
    number.limbs = new double[Math.max(room, length - 1) * STEP];
    return moveSum(number, first, length, NO_NOISE);
  }

  /** Returns 2^power in each lane. */
  public ComplexLanes twoTo(long[] powers) {
    return near(one.limbs, new double[LANES], powers);
  }

  /**
   * Returns 1/x by Newton's method.
   *
   * @throws ZeroDivisorException if a lane is 0
   */
  public ComplexLanes reciprocal(ComplexLanes x) {
    double[] real = new double[LANES];
    double[] imaginary = new double[LANES];
    long[] scales = new long[LANES];
    long spread = 0;
    for (int lane = 0; lane < LANES; lane++) {
      long scale = ZeroDivisorException.requireNonZero(x.log2(lane));
      double re = x.real(lane, scale);
      double im = x.imaginary(lane, scale);
      real[lane] = re / (re * re + im * im);
      imaginary[lane] = -im / (re * re + im * im);
      scales[lane] = -scale;
      spread = Math.max(spread, x.size - scale);
    }
    ComplexLanes guess = near(real, imaginary, scales, bits / LIMB_BITS + 3);
    int full = bits;
    for (int right = DOUBLE_BITS; right < full; right *= 2) {
      bits = (int) Math.min(full, 2L * right + 2 * spread + 8);
      plus(one).minus(x, guess).resultIn(residual);
      plus(guess).plus(guess, residual).resultIn(guess);
    }
    bits = full;
    return guess;
  }
}
