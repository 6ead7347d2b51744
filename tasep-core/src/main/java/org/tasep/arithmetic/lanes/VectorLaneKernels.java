package org.tasep.arithmetic.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels in the Vector API. No vector is passed to a method, which might put it on the heap.
 * Loops count upward: the JIT throws its code away when it first meets a falling loop that is
 * empty.
 */
final class VectorLaneKernels implements LaneKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      product(sum, at * STEP + lane, a, aLength, b, bLength, levels, sign, lane);
    }
  }

  private static void product(
      double[] sum,
      int at,
      double[] a,
      int aLength,
      double[] b,
      int bLength,
      int levels,
      double sign,
      int lane) {
    DoubleVector bias = DoubleVector.broadcast(SPECIES, BIAS);
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    DoubleVector down = DoubleVector.broadcast(SPECIES, 1 / BASE);
    DoubleVector roughReal = zero;
    DoubleVector roughImaginary = zero;
    int least = Math.max(0, levels - bLength + 1);
    int most = Math.min(levels + 1, aLength) * STEP;
    for (int x = least * STEP + lane, y = (levels - least) * STEP + lane;
        x < most;
        x += STEP, y -= STEP) {
      DoubleVector aReal = DoubleVector.fromArray(SPECIES, a, x);
      DoubleVector aImaginary = DoubleVector.fromArray(SPECIES, a, x + LANES);
      DoubleVector bReal = DoubleVector.fromArray(SPECIES, b, y);
      DoubleVector bImaginary = DoubleVector.fromArray(SPECIES, b, y + LANES);
      roughReal = roughReal.add(aReal.mul(bReal).sub(aImaginary.mul(bImaginary)));
      roughImaginary = roughImaginary.add(aReal.mul(bImaginary).add(aImaginary.mul(bReal)));
    }
    DoubleVector realBelow = roughReal.add(bias).sub(bias);
    DoubleVector imaginaryBelow = roughImaginary.add(bias).sub(bias);
    for (int done = -1; done < levels; done++) {
      int level = levels - 2 - done;
      DoubleVector both = bias;
      DoubleVector neither = bias;
      DoubleVector left = bias;
      DoubleVector right = bias;
      DoubleVector real = zero;
      DoubleVector imaginary = zero;
      int first = Math.max(0, level - bLength + 1);
      int end = Math.min(level + 1, aLength) * STEP;
      for (int x = first * STEP + lane, y = (level - first) * STEP + lane;
          x < end;
          x += STEP, y -= STEP) {
        DoubleVector aReal = DoubleVector.fromArray(SPECIES, a, x);
        DoubleVector aImaginary = DoubleVector.fromArray(SPECIES, a, x + LANES);
        DoubleVector bReal = DoubleVector.fromArray(SPECIES, b, y);
        DoubleVector bImaginary = DoubleVector.fromArray(SPECIES, b, y + LANES);
        DoubleVector nextBoth = aReal.fma(bReal, both);
        DoubleVector nextNeither = aImaginary.fma(bImaginary, neither);
        real =
            real.add(
                aReal
                    .fma(bReal, both.sub(nextBoth))
                    .sub(aImaginary.fma(bImaginary, neither.sub(nextNeither))));
        DoubleVector nextLeft = aReal.fma(bImaginary, left);
        DoubleVector nextRight = aImaginary.fma(bReal, right);
        imaginary =
            imaginary.add(
                aReal
                    .fma(bImaginary, left.sub(nextLeft))
                    .add(aImaginary.fma(bReal, right.sub(nextRight))));
        both = nextBoth;
        neither = nextNeither;
        left = nextLeft;
        right = nextRight;
      }
      int place = at + level * STEP;
      realBelow
          .fma(down, real)
          .fma(signs, DoubleVector.fromArray(SPECIES, sum, place))
          .intoArray(sum, place);
      imaginaryBelow
          .fma(down, imaginary)
          .fma(signs, DoubleVector.fromArray(SPECIES, sum, place + LANES))
          .intoArray(sum, place + LANES);
      realBelow = both.sub(neither);
      imaginaryBelow = left.sub(bias).add(right.sub(bias));
    }
  }

  @Override
  public void add(double[] sum, int at, double[] a, int length, double sign) {
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    for (int from = 0, to = at * STEP; from < length * STEP; from += WIDTH, to += WIDTH) {
      DoubleVector.fromArray(SPECIES, a, from)
          .fma(signs, DoubleVector.fromArray(SPECIES, sum, to))
          .intoArray(sum, to);
    }
  }

  @Override
  public void carry(double[] sum, int length, double[] last, double[] target) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      carry(sum, length, last, target, lane);
    }
  }

  /** The half keeps ties away, so the digits depend on the value alone. */
  private static void carry(double[] sum, int length, double[] last, double[] target, int lane) {
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector rounder = DoubleVector.broadcast(SPECIES, ROUNDER);
    DoubleVector down = DoubleVector.broadcast(SPECIES, 1 / BASE);
    DoubleVector up = DoubleVector.broadcast(SPECIES, -BASE);
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector realCarry = DoubleVector.fromArray(SPECIES, last, lane);
    DoubleVector imaginaryCarry = DoubleVector.fromArray(SPECIES, last, LANES + lane);
    for (int done = 1; done < length; done++) {
      int at = (length - done) * STEP + lane;
      DoubleVector real = DoubleVector.fromArray(SPECIES, sum, at).add(half).add(realCarry);
      DoubleVector imaginary =
          DoubleVector.fromArray(SPECIES, sum, at + LANES).add(half).add(imaginaryCarry);
      realCarry = real.fma(down, rounder).sub(rounder);
      imaginaryCarry = imaginary.fma(down, rounder).sub(rounder);
      realCarry.fma(up, real.sub(half)).intoArray(target, at - STEP);
      imaginaryCarry.fma(up, imaginary.sub(half)).intoArray(target, at - LANES);
      zero.intoArray(sum, at);
      zero.intoArray(sum, at + LANES);
    }
    zero.intoArray(sum, lane);
    zero.intoArray(sum, lane + LANES);
  }
}
