package org.tasep.arithmetic.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels in the Vector API.
 *
 * <p>Each loop is written out in full, since a vector that is passed to a method which the JIT does
 * not inline is allocated on the heap.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  @Override
  public void dots(
      double[] primes,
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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int c = 0; c < count; c += 4) {
        fourDots(
            primes,
            lane,
            out,
            outAt + c * outStep + lane,
            outStep,
            a,
            aAt + lane,
            b,
            bAt + c * bStep + lane,
            bStep,
            termStep,
            length,
            count - c - 1);
      }
    }
  }

  /** Four sums at once hide the latency of each. Sums past the last repeat the last. */
  private static void fourDots(
      double[] primes,
      int lane,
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
      int last) {
    int second = Math.min(1, last);
    int third = Math.min(2, last);
    int fourth = Math.min(3, last);
    DoubleVector bias = DoubleVector.broadcast(SPECIES, HIGH_BIAS);
    DoubleVector high0 = bias;
    DoubleVector high1 = bias;
    DoubleVector high2 = bias;
    DoubleVector high3 = bias;
    DoubleVector low0 = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector low1 = low0;
    DoubleVector low2 = low0;
    DoubleVector low3 = low0;
    for (int r = 0, at = bAt; r < length; r++, at += termStep) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, aAt + r * LANES);
      DoubleVector y = DoubleVector.fromArray(SPECIES, b, at);
      DoubleVector next = x.fma(y, high0);
      low0 = low0.add(x.fma(y, high0.sub(next)));
      high0 = next;
      y = DoubleVector.fromArray(SPECIES, b, at + second * bStep);
      next = x.fma(y, high1);
      low1 = low1.add(x.fma(y, high1.sub(next)));
      high1 = next;
      y = DoubleVector.fromArray(SPECIES, b, at + third * bStep);
      next = x.fma(y, high2);
      low2 = low2.add(x.fma(y, high2.sub(next)));
      high2 = next;
      y = DoubleVector.fromArray(SPECIES, b, at + fourth * bStep);
      next = x.fma(y, high3);
      low3 = low3.add(x.fma(y, high3.sub(next)));
      high3 = next;
    }
    DoubleVector prime = DoubleVector.fromArray(SPECIES, primes, lane);
    DoubleVector reciprocal = DoubleVector.fromArray(SPECIES, primes, LANES + lane);
    DoubleVector rounder = DoubleVector.broadcast(SPECIES, ROUNDER);
    high0 = high0.sub(bias);
    high1 = high1.sub(bias);
    high2 = high2.sub(bias);
    high3 = high3.sub(bias);
    low0 = low0.add(rounder.sub(high0.fma(reciprocal, rounder)).fma(prime, high0));
    low1 = low1.add(rounder.sub(high1.fma(reciprocal, rounder)).fma(prime, high1));
    low2 = low2.add(rounder.sub(high2.fma(reciprocal, rounder)).fma(prime, high2));
    low3 = low3.add(rounder.sub(high3.fma(reciprocal, rounder)).fma(prime, high3));
    rounder.sub(low0.fma(reciprocal, rounder)).fma(prime, low0).intoArray(out, outAt);
    rounder
        .sub(low1.fma(reciprocal, rounder))
        .fma(prime, low1)
        .intoArray(out, outAt + second * outStep);
    rounder
        .sub(low2.fma(reciprocal, rounder))
        .fma(prime, low2)
        .intoArray(out, outAt + third * outStep);
    rounder
        .sub(low3.fma(reciprocal, rounder))
        .fma(prime, low3)
        .intoArray(out, outAt + fourth * outStep);
  }

  @Override
  public void multiply(
      double[] primes,
      double[] out,
      int outAt,
      double[] a,
      int aAt,
      int aStep,
      double[] b,
      int bAt,
      int count) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      products(primes, lane, out, outAt + lane, a, aAt + lane, aStep, b, bAt + lane, count);
    }
  }

  private static void products(
      double[] primes,
      int lane,
      double[] out,
      int outAt,
      double[] a,
      int aAt,
      int aStep,
      double[] b,
      int bAt,
      int count) {
    DoubleVector prime = DoubleVector.fromArray(SPECIES, primes, lane);
    DoubleVector reciprocal = DoubleVector.fromArray(SPECIES, primes, LANES + lane);
    DoubleVector rounder = DoubleVector.broadcast(SPECIES, ROUNDER);
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    for (int from = aAt, at = 0; at < count * LANES; from += aStep, at += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, from);
      DoubleVector y = DoubleVector.fromArray(SPECIES, b, bAt + at);
      DoubleVector high = x.mul(y);
      DoubleVector low = x.fma(y, zero.sub(high));
      rounder
          .sub(high.fma(reciprocal, rounder))
          .fma(prime, high)
          .add(low)
          .intoArray(out, outAt + at);
    }
  }

  @Override
  public void multiplyAdd(
      double[] primes,
      double[] out,
      int outAt,
      double[] a,
      int aAt,
      int aStep,
      double[] b,
      int bAt,
      int step,
      double[] addend,
      int addendAt,
      int addendStep,
      int count) {
    for (int c = 0; c < count; c++) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        oneMultiplyAdd(
            primes,
            lane,
            out,
            outAt + c * step,
            a,
            aAt + c * aStep,
            b,
            bAt + c * step,
            addend,
            addendAt + c * addendStep);
      }
    }
  }

  private static void oneMultiplyAdd(
      double[] primes,
      int lane,
      double[] out,
      int outAt,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      double[] addend,
      int addendAt) {
    DoubleVector prime = DoubleVector.fromArray(SPECIES, primes, lane);
    DoubleVector reciprocal = DoubleVector.fromArray(SPECIES, primes, LANES + lane);
    DoubleVector rounder = DoubleVector.broadcast(SPECIES, ROUNDER);
    DoubleVector x = DoubleVector.fromArray(SPECIES, a, aAt + lane);
    DoubleVector y = DoubleVector.fromArray(SPECIES, b, bAt + lane);
    DoubleVector high = x.mul(y);
    DoubleVector low =
        x.fma(y, high.neg()).add(DoubleVector.fromArray(SPECIES, addend, addendAt + lane));
    low = low.add(rounder.sub(high.fma(reciprocal, rounder)).fma(prime, high));
    rounder.sub(low.fma(reciprocal, rounder)).fma(prime, low).intoArray(out, outAt + lane);
  }

  @Override
  public void addProducts(
      double[] out, double[] a, int aStep, int zeroLimbs, double[] b, int limbs, int blocks) {
    int pair = 2 * LANES;
    for (int block = 0; block < blocks; block++) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        int at = block * limbs * pair + lane;
        int aAt = block * aStep + zeroLimbs * pair + lane;
        for (int level = limbs - 2; level >= zeroLimbs; level -= 2) {
          addTwoLevels(out, at + (level + 1) * pair, a, aAt, b, at, level - zeroLimbs);
        }
      }
    }
  }

  /**
   * Adds the products of limb s of a and limb (level − s) of b to one limb, and those one level up
   * to the limb before it. Two levels share their loads, which would otherwise set the pace.
   */
  private static void addTwoLevels(
      double[] out, int outAt, double[] a, int aAt, double[] b, int bAt, int level) {
    int pair = 2 * LANES;
    DoubleVector real = DoubleVector.fromArray(SPECIES, out, outAt);
    DoubleVector imaginary = DoubleVector.fromArray(SPECIES, out, outAt + LANES);
    DoubleVector upperReal = DoubleVector.fromArray(SPECIES, out, outAt - pair);
    DoubleVector upperImaginary = DoubleVector.fromArray(SPECIES, out, outAt - LANES);
    DoubleVector negative = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector crossed = negative;
    DoubleVector upperNegative = negative;
    DoubleVector upperCrossed = negative;
    DoubleVector earlierReal = negative;
    DoubleVector earlierImaginary = negative;
    for (int x = aAt, y = bAt + level * pair; y >= bAt; x += pair, y -= pair) {
      DoubleVector aReal = DoubleVector.fromArray(SPECIES, a, x);
      DoubleVector aImaginary = DoubleVector.fromArray(SPECIES, a, x + LANES);
      DoubleVector bReal = DoubleVector.fromArray(SPECIES, b, y);
      DoubleVector bImaginary = DoubleVector.fromArray(SPECIES, b, y + LANES);
      real = aReal.fma(bReal, real);
      negative = aImaginary.fma(bImaginary, negative);
      imaginary = aReal.fma(bImaginary, imaginary);
      crossed = aImaginary.fma(bReal, crossed);
      upperReal = bReal.fma(earlierReal, upperReal);
      upperNegative = bImaginary.fma(earlierImaginary, upperNegative);
      upperImaginary = bImaginary.fma(earlierReal, upperImaginary);
      upperCrossed = bReal.fma(earlierImaginary, upperCrossed);
      earlierReal = aReal;
      earlierImaginary = aImaginary;
    }
    real.sub(negative).intoArray(out, outAt);
    imaginary.add(crossed).intoArray(out, outAt + LANES);
    upperReal.sub(upperNegative).intoArray(out, outAt - pair);
    upperImaginary.add(upperCrossed).intoArray(out, outAt - LANES);
  }

  @Override
  public void scaledSums(
      double[] out, double[] a, double[] s, double[] b, double[] t, int limbs, int blocks) {
    for (int block = 0; block < blocks; block++) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        scaledSum(out, a, s, b, t, block * limbs * 2 * LANES + lane, block * LANES + lane, limbs);
      }
    }
  }

  private static void scaledSum(
      double[] out, double[] a, double[] s, double[] b, double[] t, int first, int own, int limbs) {
    DoubleVector aScale = DoubleVector.fromArray(SPECIES, s, own);
    DoubleVector bScale = DoubleVector.fromArray(SPECIES, t, own);
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    zero.intoArray(out, first);
    zero.intoArray(out, first + LANES);
    for (int at = first; at < first + (limbs - 1) * 2 * LANES; at += LANES) {
      DoubleVector.fromArray(SPECIES, a, at)
          .fma(aScale, DoubleVector.fromArray(SPECIES, b, at).mul(bScale))
          .intoArray(out, at + 2 * LANES);
    }
  }

  @Override
  public void scaleAndCarry(
      double[] digits, double[] scales, int scaleStep, int limbs, int blocks) {
    for (int block = 0; block < blocks; block++) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        carry(digits, block * limbs * 2 * LANES + lane, scales, block * scaleStep + lane, limbs);
      }
    }
  }

  /** The real and the imaginary carries run side by side, since each waits on the one before. */
  private static void carry(double[] digits, int first, double[] scales, int scaleAt, int limbs) {
    DoubleVector scale = DoubleVector.fromArray(SPECIES, scales, scaleAt);
    DoubleVector rounder = DoubleVector.broadcast(SPECIES, ROUNDER);
    DoubleVector down = DoubleVector.broadcast(SPECIES, 1.0 / (1 << LIMB_BITS));
    DoubleVector up = DoubleVector.broadcast(SPECIES, (double) -(1 << LIMB_BITS));
    DoubleVector realCarry = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector imaginaryCarry = realCarry;
    for (int at = first + (limbs - 1) * 2 * LANES; at > first; at -= 2 * LANES) {
      DoubleVector real = DoubleVector.fromArray(SPECIES, digits, at).fma(scale, realCarry);
      DoubleVector imaginary =
          DoubleVector.fromArray(SPECIES, digits, at + LANES).fma(scale, imaginaryCarry);
      realCarry = real.fma(down, rounder).sub(rounder);
      imaginaryCarry = imaginary.fma(down, rounder).sub(rounder);
      realCarry.fma(up, real).intoArray(digits, at);
      imaginaryCarry.fma(up, imaginary).intoArray(digits, at + LANES);
    }
    DoubleVector.fromArray(SPECIES, digits, first).fma(scale, realCarry).intoArray(digits, first);
    DoubleVector.fromArray(SPECIES, digits, first + LANES)
        .fma(scale, imaginaryCarry)
        .intoArray(digits, first + LANES);
  }
}
