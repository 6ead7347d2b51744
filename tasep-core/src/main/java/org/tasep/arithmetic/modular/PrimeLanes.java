package org.tasep.arithmetic.modular;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;
import org.tasep.arithmetic.simd.Kernels;

/**
 * Arithmetic modulo one prime in each SIMD lane.
 *
 * <p>An element is LANES adjacent doubles, and positions and steps here count elements. An instance
 * holds scratch space and serves one thread.
 */
public final class PrimeLanes {
  private final Modulus[] moduli;
  private final Kernels kernels;
  private final Scratch scratch;
  private final double[] primes = new double[2 * LANES];

  private final double[] one = allocate(1);

  public PrimeLanes(Modulus[] moduli, Kernels kernels) {
    this(moduli, kernels, new Scratch());
  }

  /** Does the same with arrays that earlier lanes have used, and must no longer use. */
  public PrimeLanes(Modulus[] moduli, Kernels kernels, Scratch scratch) {
    this.scratch = scratch;
    scratch.takeBack();
    this.moduli = moduli.clone();
    this.kernels = kernels;
    for (int lane = 0; lane < LANES; lane++) {
      primes[lane] = moduli[lane].value();
      primes[LANES + lane] = 1 / primes[lane];
      one[lane] = 1;
    }
  }

  /** Returns this many zero elements. */
  public static double[] allocate(long elements) {
    return new double[Math.toIntExact(elements * LANES)];
  }

  /** Does the same for a large array that is needed once, and no longer than these lanes. */
  public double[] borrow(long elements) {
    return scratch.lend(elements);
  }

  public static void copy(double[] from, int fromAt, double[] to, int toAt, int count) {
    System.arraycopy(from, fromAt * LANES, to, toAt * LANES, count * LANES);
  }

  /** Sets adjacent elements to minus those that lie a step apart. */
  static void negate(double[] from, int fromAt, int step, double[] to, int toAt, int count) {
    for (int k = 0; k < count; k++) {
      int in = (fromAt + k * step) * LANES;
      int out = (toAt + k) * LANES;
      for (int lane = 0; lane < LANES; lane++) {
        to[out + lane] = -from[in + lane];
      }
    }
  }

  /** Returns whether an element is zero in some lane. */
  static boolean hasZero(double[] array, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      if (array[at * LANES + lane] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Sets every lane of one element to a small integer. */
  public static void fill(double[] array, int at, int value) {
    Arrays.fill(array, at * LANES, (at + 1) * LANES, value);
  }

  public Modulus modulus(int lane) {
    return moduli[lane];
  }

  public void set(double[] array, int at, int lane, long residue) {
    long prime = moduli[lane].value();
    array[at * LANES + lane] = (double) (residue > prime / 2 ? residue - prime : residue);
  }

  public long get(double[] array, int at, int lane) {
    long centred = (long) array[at * LANES + lane];
    return centred < 0 ? centred + moduli[lane].value() : centred;
  }

  /** Sets count elements of out to the one element a[aAt] times elements of b. */
  public void scale(double[] out, int outAt, double[] a, int aAt, double[] b, int bAt, int count) {
    kernels.multiply(primes, out, outAt * LANES, a, aAt * LANES, 0, b, bAt * LANES, count);
  }

  /** Sets out[c] to a[aAt + c·aStep]·b[c] for c below count. */
  public void multiply(double[] out, double[] a, int aAt, int aStep, double[] b, int count) {
    kernels.multiply(primes, out, 0, a, aAt * LANES, aStep * LANES, b, 0, count);
  }

  /** Multiplies the power series of this length by 1 + a[aAt]·w. */
  public void multiplySeries(double[] series, int length, double[] a, int aAt) {
    int last = (length - 1) * LANES;
    kernels.multiplyAdd(
        primes,
        series,
        last,
        a,
        aAt * LANES,
        0,
        series,
        last - LANES,
        -LANES,
        series,
        last,
        -LANES,
        length - 1);
  }

  /** Divides the power series of this length by 1 − a[aAt]·w. */
  public void divideSeries(double[] series, int length, double[] a, int aAt) {
    kernels.multiplyAdd(
        primes,
        series,
        LANES,
        a,
        aAt * LANES,
        0,
        series,
        0,
        LANES,
        series,
        LANES,
        LANES,
        length - 1);
  }

  /** As {@link Kernels#dots}, for any length. */
  public void dots(
      double[] out,
      int outAt,
      int outStep,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int bStep,
      int termStep,
      int length,
      int count) {
    int rest = length - Kernels.LONGEST_DOT;
    if (rest <= 0) {
      kernels.dots(
          primes,
          out,
          outAt * LANES,
          outStep * LANES,
          a,
          aAt * LANES,
          b,
          bAt * LANES,
          bStep * LANES,
          termStep * LANES,
          length,
          count);
      return;
    }
    double[] partial = allocate(count);
    int half = length / 2;
    dots(partial, 0, 1, a, aAt, b, bAt, bStep, termStep, half, count);
    dots(
        out,
        outAt,
        outStep,
        a,
        aAt + half,
        b,
        bAt + half * termStep,
        bStep,
        termStep,
        length - half,
        count);
    kernels.multiplyAdd(
        primes,
        out,
        outAt * LANES,
        one,
        0,
        0,
        out,
        outAt * LANES,
        outStep * LANES,
        partial,
        0,
        LANES,
        count);
  }
}
