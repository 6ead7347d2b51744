package org.tasep.arithmetic.floating;

import static org.tasep.arithmetic.simd.Kernels.LANES;
import static org.tasep.arithmetic.simd.Kernels.LIMB_BITS;

import org.tasep.arithmetic.Log2;

/** Sums and products of complex balls. Each overwrites a result, which must be neither operand. */
final class Operations {
  private Operations() {}

  /** Sets the result to a + sign·b. */
  static ComplexVector add(ComplexVector result, ComplexVector a, ComplexVector b, int sign) {
    Precision precision = a.precision;
    int blocks = Precision.blocks(a.size());
    double[] aScales = new double[blocks * LANES];
    double[] bScales = new double[blocks * LANES];
    for (int i = 0; i < a.size(); i++) {
      boundSum(result, i, a, b);
      aScales[i] = nearScale(a, i, result.exponent[i]);
      bScales[i] = sign * nearScale(b, i, result.exponent[i]);
    }
    precision
        .kernels()
        .scaledSums(result.digits, a.digits, aScales, b.digits, bScales, precision.limbs(), blocks);
    for (int i = 0; i < a.size(); i++) {
      if (aScales[i] == 0) {
        addFar(result, i, a, 1);
      }
      if (bScales[i] == 0) {
        addFar(result, i, b, sign);
      }
    }
    // A limb holds two terms of at most 2^43.
    return result.normalised(8);
  }

  private static void boundSum(ComplexVector result, int i, ComplexVector a, ComplexVector b) {
    boolean hasA = a.modulus[i] != Log2.ZERO;
    boolean hasB = b.modulus[i] != Log2.ZERO;
    long exponent =
        1 + (hasA && (!hasB || a.exponent[i] > b.exponent[i]) ? a.exponent[i] : b.exponent[i]);
    double dropped = hasA || hasB ? (double) (exponent - a.precision.bits()) : Log2.ZERO;
    result.exponent[i] = exponent;
    result.radius[i] = Log2.sum(Log2.sum(a.radius[i], b.radius[i]), dropped);
  }

  /**
   * Returns the scale of a term that moves down by one limb, or 0 if it is zero or moves further.
   */
  private static double nearScale(ComplexVector term, int i, long exponent) {
    long down = exponent - term.exponent[i];
    return term.modulus[i] != Log2.ZERO && down <= LIMB_BITS ? Limbs.twoTo(LIMB_BITS - down) : 0;
  }

  private static void addFar(ComplexVector result, int i, ComplexVector term, int sign) {
    if (term.modulus[i] != Log2.ZERO) {
      int at = term.precision.offset(i);
      Limbs.addShifted(
          result.digits,
          at,
          term.digits,
          at,
          term.precision.limbs(),
          result.exponent[i] - term.exponent[i],
          sign);
    }
  }

  /** Sets a result whose digits are zero to a·b. */
  static ComplexVector multiply(ComplexVector result, ComplexVector a, ComplexVector b) {
    Precision precision = a.precision;
    precision
        .kernels()
        .addProducts(
            result.digits,
            a.digits,
            precision.blockSize(),
            0,
            b.digits,
            precision.limbs(),
            Precision.blocks(a.size()));
    double unit = precision.unit();
    for (int i = 0; i < a.size(); i++) {
      boundProduct(result, i, a, b, unit);
    }
    // A limb holds at most 2n products of 2^42.
    return result.normalised(Integer.numberOfLeadingZeros(precision.limbs() + 4) - 22);
  }

  private static void boundProduct(
      ComplexVector result, int i, ComplexVector a, ComplexVector b, double unit) {
    result.exponent[i] = a.exponent[i] + b.exponent[i];
    double dropped =
        a.modulus[i] + b.modulus[i] == Log2.ZERO ? Log2.ZERO : result.exponent[i] + unit;
    double spread =
        Log2.sum(
            Log2.product(a.log2Upper(i), b.radius[i]), Log2.product(a.radius[i], b.modulus[i]));
    result.radius[i] = Log2.sum(spread, dropped);
  }
}
