package org.tasep.arithmetic.simd;

/**
 * The kernels in plain Java: for small work, and for a JVM without the Vector API or without a
 * fused multiply-add. A sum of products is kept twice: modulo 2^64, and roughly. The rough one
 * gives its quotient by the prime to within a few hundred, so the remainder is exact and fits a
 * double.
 */
final class PlainKernels implements Kernels {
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
    for (int c = 0; c < count; c++) {
      for (int lane = 0; lane < LANES; lane++) {
        double rough = 0;
        long wrapped = 0;
        for (int r = 0, at = bAt + c * bStep + lane; r < length; r++, at += termStep) {
          double x = a[aAt + r * LANES + lane];
          rough += x * b[at];
          wrapped += ((long) x) * ((long) b[at]);
        }
        out[outAt + c * outStep + lane] =
            centred(remainder(rough, wrapped, primes, lane), primes, lane);
      }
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
      for (int lane = 0; lane < LANES; lane++) {
        double x = a[aAt + c * aStep + lane];
        double y = b[bAt + c * step + lane];
        out[outAt + c * step + lane] =
            centred(
                remainder(x * y, ((long) x) * ((long) y), primes, lane)
                    + addend[addendAt + c * addendStep + lane],
                primes,
                lane);
      }
    }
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
    for (int c = 0; c < count; c++) {
      for (int lane = 0; lane < LANES; lane++) {
        double x = a[aAt + c * aStep + lane];
        double y = b[bAt + c * LANES + lane];
        out[outAt + c * LANES + lane] =
            centred(remainder(x * y, ((long) x) * ((long) y), primes, lane), primes, lane);
      }
    }
  }

  private static double remainder(double rough, long wrapped, double[] primes, int lane) {
    return (double) (wrapped - ((long) (rough * primes[LANES + lane])) * ((long) primes[lane]));
  }

  private static double centred(double x, double[] primes, int lane) {
    return x - (x * primes[LANES + lane] + ROUNDER - ROUNDER) * primes[lane];
  }

  @Override
  public void addProducts(
      double[] out, double[] a, int aStep, int zeroLimbs, double[] b, int limbs, int blocks) {
    int pair = 2 * LANES;
    for (int block = 0; block < blocks; block++) {
      int at = block * limbs * pair;
      for (int level = zeroLimbs; level < limbs - 1; level++) {
        for (int lane = 0; lane < LANES; lane++) {
          double real = 0;
          double imaginary = 0;
          int x = block * aStep + zeroLimbs * pair + lane;
          for (int y = at + (level - zeroLimbs) * pair + lane; y >= at; x += pair, y -= pair) {
            real += a[x] * b[y] - a[x + LANES] * b[y + LANES];
            imaginary += a[x] * b[y + LANES] + a[x + LANES] * b[y];
          }
          out[at + (level + 1) * pair + lane] += real;
          out[at + (level + 1) * pair + LANES + lane] += imaginary;
        }
      }
    }
  }

  @Override
  public void scaledSums(
      double[] out, double[] a, double[] s, double[] b, double[] t, int limbs, int blocks) {
    int pair = 2 * LANES;
    for (int block = 0; block < blocks; block++) {
      for (int lane = 0; lane < pair; lane++) {
        int first = block * limbs * pair + lane;
        int own = block * LANES + lane % LANES;
        out[first] = 0;
        for (int at = first; at < first + (limbs - 1) * pair; at += pair) {
          out[at + pair] = a[at] * s[own] + b[at] * t[own];
        }
      }
    }
  }

  @Override
  public void scaleAndCarry(
      double[] digits, double[] scales, int scaleStep, int limbs, int blocks) {
    int pair = 2 * LANES;
    double base = 1 << LIMB_BITS;
    for (int block = 0; block < blocks; block++) {
      for (int lane = 0; lane < pair; lane++) {
        double scale = scales[block * scaleStep + lane % LANES];
        int first = block * limbs * pair + lane;
        double carry = 0;
        for (int at = first + (limbs - 1) * pair; at > first; at -= pair) {
          double digit = digits[at] * scale + carry;
          carry = digit * (1 / base) + ROUNDER - ROUNDER;
          digits[at] = digit - carry * base;
        }
        digits[first] = digits[first] * scale + carry;
      }
    }
  }
}
