package org.tasep.arithmetic.floating;

import static org.tasep.arithmetic.simd.Kernels.LANES;
import static org.tasep.arithmetic.simd.Kernels.LIMB_BITS;

import java.util.Arrays;
import org.tasep.arithmetic.Log2;

/**
 * A matrix row in fixed point: its entries share one exponent and one radius.
 *
 * <p>That makes a row operation nothing but multiply-adds, with carries put off. Entries at or past
 * {@link #columns} hold no meaning.
 */
final class FixedRow {
  /** A limb stays exact while it is a sum of at most this many products below 2^42. */
  private static final int CAPACITY = 2000;

  private final Precision precision;
  private final double[] digits;
  private int load;

  int columns;
  long exponent;

  /** At least log2 of the largest entry, after {@link #measure}. */
  double modulus = Log2.ZERO;

  /** At least log2 of the error of any entry. */
  double radius = Log2.ZERO;

  FixedRow(Precision precision, int columns, long exponent) {
    this.precision = precision;
    this.digits = new double[Precision.blocks(columns) * precision.blockSize()];
    this.columns = columns;
    this.exponent = exponent;
  }

  /**
   * Returns the row whose entry c is element lanes[c] of sources[c], over 2^scales[c].
   *
   * @param headroom how many bits to leave free above the largest entry
   */
  static FixedRow gather(ComplexVector[] sources, int[] lanes, long[] scales, int headroom) {
    Precision precision = sources[0].precision;
    long top = Long.MIN_VALUE;
    for (int c = 0; c < sources.length; c++) {
      if (sources[c].modulus[lanes[c]] != Log2.ZERO) {
        top = Math.max(top, sources[c].exponent[lanes[c]] - scales[c]);
      }
    }
    FixedRow row =
        new FixedRow(precision, sources.length, top == Long.MIN_VALUE ? 0 : top + headroom);
    for (int c = 0; c < sources.length; c++) {
      row.place(c, sources[c], lanes[c], scales[c]);
    }
    row.radius =
        Log2.sum(
            row.radius,
            top == Long.MIN_VALUE ? Log2.ZERO : (double) (row.exponent - precision.bits()));
    row.load = 1;
    row.carry();
    return row;
  }

  private void place(int column, ComplexVector source, int lane, long scale) {
    if (source.modulus[lane] != Log2.ZERO) {
      long down = exponent + scale - source.exponent[lane];
      Limbs.addShifted(
          digits,
          precision.offset(column),
          source.digits,
          precision.offset(lane),
          precision.limbs(),
          down,
          1);
      modulus = Math.max(modulus, source.modulus[lane] - (double) scale);
    }
    radius = Math.max(radius, source.radius[lane] - (double) scale);
  }

  /** Returns a row of these entries of this one. */
  FixedRow select(int[] chosen) {
    FixedRow row = new FixedRow(precision, chosen.length, exponent);
    for (int c = 0; c < chosen.length; c++) {
      Limbs.copy(
          row.digits, precision.offset(c), digits, precision.offset(chosen[c]), precision.limbs());
    }
    row.load = load;
    row.radius = radius;
    return row;
  }

  /** Returns at least log2 of the modulus of one entry. */
  double log2At(int column) {
    return Limbs.log2Modulus(digits, precision.offset(column), precision.limbs())
        + (double) exponent;
  }

  /**
   * Copies the midpoint of an entry, below half of 2^exponent, into a vector yet to be normalised.
   */
  void copyTo(int column, ComplexVector target, int index) {
    Limbs.copy(
        target.digits,
        precision.offset(index),
        digits,
        precision.offset(column),
        precision.limbs());
    target.exponent[index] = exponent;
  }

  void swap(int first, int second) {
    int a = precision.offset(first);
    int b = precision.offset(second);
    for (int k = 0; k < precision.blockSize(); k += LANES) {
      double held = digits[a + k];
      digits[a + k] = digits[b + k];
      digits[b + k] = held;
    }
  }

  /** Divides the row by 2^exponent, and returns that exponent. */
  long dropExponent() {
    long dropped = exponent;
    modulus -= (double) dropped;
    radius -= (double) dropped;
    exponent = 0;
    return dropped;
  }

  void carry() {
    if (load > 0) {
      precision
          .kernels()
          .scaleAndCarry(digits, Limbs.UNSCALED, 0, precision.limbs(), Precision.blocks(columns));
      load = 0;
    }
  }

  /** Carries and sets {@link #modulus}. Returns log2 of each entry. */
  double[] measure() {
    carry();
    double[] sizes = new double[columns];
    modulus = Log2.ZERO;
    for (int c = 0; c < columns; c++) {
      sizes[c] = log2At(c);
      modulus = sizes[c] > modulus ? sizes[c] : modulus;
    }
    return sizes;
  }

  /** Measures the row and shifts it up, exactly, until only the headroom is free. */
  void normalise(int headroom) {
    measure();
    int up = modulus == Log2.ZERO ? 0 : (int) ((double) exponent - modulus - 1 - headroom);
    if (up > 0) {
      int places = (up - 1) / LIMB_BITS;
      for (int c = 0; places > 0 && c < columns; c++) {
        Limbs.moveUp(digits, precision.offset(c), precision.limbs(), places);
      }
      double[] scales = new double[LANES];
      Arrays.fill(scales, Limbs.twoTo(up - places * LIMB_BITS));
      precision
          .kernels()
          .scaleAndCarry(digits, scales, 0, precision.limbs(), Precision.blocks(columns));
      exponent -= up;
    }
  }

  /**
   * Adds factors[index] times a measured row. The factor must not be much above 2^(exponent −
   * source.exponent).
   *
   * @param scratch one block
   */
  void addMultiple(ComplexVector factors, int index, FixedRow source, double[] scratch) {
    double error =
        precision.combine(
            Log2.product(factors.log2Upper(index), source.radius),
            Log2.product(factors.radius[index], source.modulus));
    radius = precision.combine(radius, error);
    if (factors.modulus[index] == Log2.ZERO || source.modulus == Log2.ZERO) {
      return;
    }
    radius = precision.combine(radius, (double) exponent + precision.unit() + 1);
    long down = exponent - source.exponent - factors.exponent[index];
    if (down < precision.bits()) {
      int cost = 2 * (precision.limbs() + 4);
      if (load + cost > CAPACITY) {
        carry();
      }
      load += cost;
      int zeroLimbs = broadcast(factors.digits, precision.offset(index), (int) down, scratch);
      precision
          .kernels()
          .addProducts(
              digits,
              scratch,
              0,
              zeroLimbs,
              source.digits,
              precision.limbs(),
              Precision.blocks(columns));
    }
  }

  /** Fills a block with one mantissa times 2^-down, carried. Returns its leading zero limbs. */
  private int broadcast(double[] source, int from, int down, double[] block) {
    int skipped = down <= 0 ? 0 : (down + LIMB_BITS - 1) / LIMB_BITS;
    double scale = Limbs.twoTo(skipped * LIMB_BITS - down);
    int first = Math.max(0, skipped - 1);
    double realCarry = 0;
    double imaginaryCarry = 0;
    for (int limb = precision.limbs() - 1; limb >= first; limb--) {
      double real = realCarry;
      double imaginary = imaginaryCarry;
      if (limb >= skipped) {
        real += source[from + (limb - skipped) * Limbs.STEP] * scale;
        imaginary += source[from + (limb - skipped) * Limbs.STEP + LANES] * scale;
      }
      if (limb > first) {
        realCarry = Math.rint(real * (1 / Limbs.BASE));
        imaginaryCarry = Math.rint(imaginary * (1 / Limbs.BASE));
        real -= realCarry * Limbs.BASE;
        imaginary -= imaginaryCarry * Limbs.BASE;
      }
      precision.kernels().spread(block, limb * Limbs.STEP, real, imaginary);
    }
    return first;
  }
}
