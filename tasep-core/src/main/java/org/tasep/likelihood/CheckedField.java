package org.tasep.likelihood;

import java.util.Arrays;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/**
 * Complex numbers of about 104 bits and unlimited range, whose errors are checked.
 *
 * <p>Everything is computed twice, in sums of two doubles. The second value is spoilt after each
 * operation by a random error far above that of rounding. Four times the distance between the two
 * counts as the error of the first, as in {@link Ball#checkedBy}.
 */
public final class CheckedField implements Field<CheckedField.Twin> {
  /** The second value is spoilt by up to 2^−BITS of itself. */
  public static final int BITS = 100;

  /** One unit of an exponent is this many bits. */
  private static final int UNIT = 256;

  /** Proves: products of parts within this factor of 1 fit a double, also two units lower. */
  private static final double RANGE = 0x1p130;

  private static final double NOISE = Math.scalb(1.0, -BITS - 63);
  private static final long EXPONENT_OF_ZERO = Long.MIN_VALUE / 4;
  private static final Twin ZERO = new Twin(0, 0, 0, 0, 0, 0, 0, 0, EXPONENT_OF_ZERO, true);

  private static final Twin ONE = new Twin(1, 0, 0, 0, 1, 0, 0, 0, 0, true);

  /** The values (re + i·im)·2^(256·exponent) and (checkRe + i·checkIm)·2^(256·exponent). */
  public record Twin(
      double re,
      double reLow,
      double im,
      double imLow,
      double checkRe,
      double checkReLow,
      double checkIm,
      double checkImLow,
      long exponent,
      boolean isReal) {
    boolean isZero() {
      return exponent == EXPONENT_OF_ZERO;
    }
  }

  /** A running sum of two doubles. */
  private static final class Sum {
    double high;
    double low;

    void add(double term, double termLow) {
      low += lostInSum(high, term) + termLow;
      high += term;
    }

    void addProduct(double a, double aLow, double b, double bLow, double scale) {
      add(a * b * scale, lostInProduct(a, aLow, b, bLow) * scale);
    }

    void set(double value, double valueLow) {
      high = value;
      low = valueLow;
    }

    void scale(double factor) {
      set(high * factor, low * factor);
    }

    void normalise() {
      double rest = low;
      low = 0;
      add(rest, 0);
    }
  }

  private final Sum re = new Sum();
  private final Sum im = new Sum();
  private final Sum checkRe = new Sum();
  private final Sum checkIm = new Sum();
  private long exponent;
  private long random = 0x9e3779b97f4a7c15L;

  @Override
  public int bits() {
    return BITS;
  }

  @Override
  public double secondsPerTerm() {
    return 8e-9;
  }

  @Override
  public Twin of(Ball real, Ball imaginary) {
    double size = Math.max(real.log2Upper(), imaginary.log2Upper());
    if (!Double.isFinite(size)) {
      return size == Log2.ZERO ? ZERO : reciprocal(ZERO);
    }
    exponent = Math.round(size / UNIT);
    load(real.shift(-UNIT * exponent), re, checkRe);
    load(imaginary.shift(-UNIT * exponent), im, checkIm);
    return result();
  }

  private void load(Ball value, Sum first, Sum check) {
    Ball middle = value.midpoint().withPrecision(2 * BITS);
    double high = middle.doubleValue();
    first.set(high, middle.subtract(Ball.exactly(high, 2 * BITS)).doubleValue());
    check.set(first.high, first.low);
    check.add(Math.copySign(Math.pow(2, value.log2Radius()), (double) nextRandom()), 0);
  }

  @Override
  public Twin of(long value) {
    double high = (double) value;
    double low = (double) (value - (long) high);
    return value == 0 ? ZERO : new Twin(high, low, 0, 0, high, low, 0, 0, 0, true);
  }

  @Override
  public Twin zero() {
    return ZERO;
  }

  @Override
  public Twin[] zeros(int count) {
    Twin[] zeros = new Twin[count];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }

  @Override
  public boolean isZero(Twin a) {
    return a.isZero();
  }

  @Override
  public Twin add(Twin a, Twin b) {
    return a.isZero() ? b : addProduct(a, b, ONE);
  }

  @Override
  public Twin multiply(Twin a, Twin b) {
    return addProduct(ZERO, a, b);
  }

  @Override
  public Twin addProduct(Twin sum, Twin a, Twin b) {
    if (a.isZero() || b.isZero()) {
      return sum;
    }
    begin(sum, a, b);
    include(a, b);
    return result();
  }

  @Override
  public Twin dot(Twin sum, Twin[] a, int i, Twin[] b, int j, int count) {
    int first = 0;
    while (first < count && (a[i + first].isZero() || b[j + first].isZero())) {
      first++;
    }
    if (first >= count) {
      return sum;
    }
    begin(sum, a[i + first], b[j + first]);
    for (int r = first; r < count; r++) {
      r += includeReal(a, i + r, b, j + r, count - r);
      if (r < count) {
        include(a[i + r], b[j + r]);
      }
    }
    return result();
  }

  /**
   * Does what {@link #include} does while terms are real and of the exponent of the sums, and
   * returns how many those were. Most are, and here the sums stay in registers.
   */
  private int includeReal(Twin[] a, int i, Twin[] b, int j, int count) {
    double high = re.high;
    double low = re.low;
    double checkHigh = checkRe.high;
    double checkLow = checkRe.low;
    int r = 0;
    for (; r < count; r++) {
      Twin x = a[i + r];
      Twin y = b[j + r];
      if (x.isZero() || y.isZero()) {
        continue;
      }
      if (!x.isReal() || !y.isReal() || x.exponent + y.exponent != exponent) {
        break;
      }
      double product = x.re * y.re;
      double checkProduct = x.checkRe * y.checkRe;
      low += lostInSum(high, product) + lostInProduct(x.re, x.reLow, y.re, y.reLow);
      checkLow +=
          lostInSum(checkHigh, checkProduct)
              + lostInProduct(x.checkRe, x.checkReLow, y.checkRe, y.checkReLow);
      high += product;
      checkHigh += checkProduct;
    }
    re.set(high, low);
    checkRe.set(checkHigh, checkLow);
    return r;
  }

  /** Returns a + b less its rounded value, exactly. */
  private static double lostInSum(double a, double b) {
    double sum = a + b;
    double virtual = sum - a;
    return (a - (sum - virtual)) + (b - virtual);
  }

  /** Returns (a + aLow)·(b + bLow) less the rounded a·b. */
  private static double lostInProduct(double a, double aLow, double b, double bLow) {
    return Math.fma(a, bLow, Math.fma(aLow, b, Math.fma(a, b, -(a * b))));
  }

  /** A sum that starts at 0 takes the exponent of its first product. */
  private void begin(Twin sum, Twin a, Twin b) {
    begin(sum);
    exponent = sum.isZero() ? a.exponent + b.exponent : exponent;
  }

  private void begin(Twin a) {
    re.set(a.re, a.reLow);
    im.set(a.im, a.imLow);
    checkRe.set(a.checkRe, a.checkReLow);
    checkIm.set(a.checkIm, a.checkImLow);
    exponent = a.exponent;
  }

  private void include(Twin a, Twin b) {
    long unit = a.exponent + b.exponent;
    double scale = unit == exponent ? 1 : align(unit);
    re.addProduct(a.re, a.reLow, b.re, b.reLow, scale);
    checkRe.addProduct(a.checkRe, a.checkReLow, b.checkRe, b.checkReLow, scale);
    if (!a.isReal() || !b.isReal()) {
      includeImaginary(a, b, scale);
    }
  }

  private void includeImaginary(Twin a, Twin b, double scale) {
    re.addProduct(a.im, a.imLow, b.im, b.imLow, -scale);
    im.addProduct(a.re, a.reLow, b.im, b.imLow, scale);
    im.addProduct(a.im, a.imLow, b.re, b.reLow, scale);
    checkRe.addProduct(a.checkIm, a.checkImLow, b.checkIm, b.checkImLow, -scale);
    checkIm.addProduct(a.checkRe, a.checkReLow, b.checkIm, b.checkImLow, scale);
    checkIm.addProduct(a.checkIm, a.checkImLow, b.checkRe, b.checkReLow, scale);
  }

  /** Raises the exponent of the sums to that of a term, and returns the factor of that term. */
  private double align(long unit) {
    long distance = Math.abs(unit - exponent);
    double factor = distance == 1 ? 0x1p-256 : distance == 2 ? 0x1p-512 : 0;
    if (unit < exponent) {
      return factor;
    }
    rescale(factor, unit);
    return 1;
  }

  private void rescale(double factor, long unit) {
    re.scale(factor);
    im.scale(factor);
    checkRe.scale(factor);
    checkIm.scale(factor);
    exponent = unit;
  }

  /** Returns the sums as a number, with the second value spoilt. */
  private Twin result() {
    re.normalise();
    checkRe.normalise();
    if (im.low != 0 || checkIm.low != 0) {
      im.normalise();
      checkIm.normalise();
    }
    double checkSize = Math.abs(checkRe.high) + Math.abs(checkIm.high);
    checkRe.low += checkSize * NOISE * (double) nextRandom();
    if (checkIm.high != 0) {
      checkIm.low += checkSize * NOISE * (double) nextRandom();
    }
    double size = checkSize + Math.abs(re.high) + Math.abs(im.high);
    if (size == 0) {
      return ZERO;
    }
    if (size > RANGE || size < 1 / RANGE) {
      int units = Math.round(Math.getExponent(size) / (float) UNIT);
      rescale(Math.scalb(1.0, -units * UNIT), exponent + units);
    }
    return new Twin(
        re.high,
        re.low,
        im.high,
        im.low,
        checkRe.high,
        checkRe.low,
        checkIm.high,
        checkIm.low,
        exponent,
        im.high == 0 && checkIm.high == 0);
  }

  /** Marsaglia's xorshift generator. */
  private long nextRandom() {
    long x = random ^ random << 13;
    x ^= x >>> 7;
    random = x ^ x << 17;
    return random;
  }

  @Override
  public Twin negate(Twin a) {
    return new Twin(
        -a.re,
        -a.reLow,
        -a.im,
        -a.imLow,
        -a.checkRe,
        -a.checkReLow,
        -a.checkIm,
        -a.checkImLow,
        a.exponent,
        a.isReal);
  }

  /** With x near 1/a and d = 1 − a·x, the reciprocal is x·(1 + d + d²) to third order. */
  @Override
  public Twin reciprocal(Twin a) {
    double norm = a.re * a.re + a.im * a.im;
    double checkNorm = a.checkRe * a.checkRe + a.checkIm * a.checkIm;
    Twin guess =
        new Twin(
            a.re / norm,
            0,
            -a.im / norm,
            0,
            a.checkRe / checkNorm,
            0,
            -a.checkIm / checkNorm,
            0,
            a.isZero() ? 0 : -a.exponent,
            a.isReal);
    Twin defect = addProduct(of(1), negate(a), guess);
    return addProduct(guess, guess, addProduct(defect, defect, defect));
  }

  @Override
  public Twin realPart(Twin a) {
    begin(a);
    im.set(0, 0);
    checkIm.set(0, 0);
    return result();
  }

  @Override
  public Twin widen(Twin a, double log2) {
    if (log2 == Log2.ZERO || log2 < log2Upper(a) - BITS - 8) {
      return a;
    }
    if (!(log2 < 0x1p60)) {
      return reciprocal(ZERO);
    }
    long unit = Math.round(log2 / UNIT);
    // The distance must grow, so the new error takes the side of the old one.
    double error = Math.pow(2, log2 - (double) UNIT * unit);
    return add(a, new Twin(0, 0, 0, 0, Math.copySign(error, realDistance(a)), 0, 0, 0, unit, true));
  }

  private static double realDistance(Twin a) {
    return (a.checkRe - a.re) + (a.checkReLow - a.reLow);
  }

  private static double error(Twin a) {
    return 4
        * (Math.abs(realDistance(a)) + Math.abs((a.checkIm - a.im) + (a.checkImLow - a.imLow)));
  }

  @Override
  public double log2Upper(Twin a) {
    return Log2.upper(Math.abs(a.re) + Math.abs(a.im) + error(a)) + (double) UNIT * a.exponent;
  }

  @Override
  public double log2Error(Twin a) {
    return Log2.upper(error(a) + (Math.abs(a.re) + Math.abs(a.im)) * 0x1p-102)
        + (double) UNIT * a.exponent;
  }

  @Override
  public Ball toBall(Twin a) {
    Ball value = Ball.exactly(a.re, 2 * BITS).add(Ball.exactly(a.reLow, 2 * BITS));
    return a.isZero() ? Ball.ZERO : value.shift(UNIT * a.exponent).widen(log2Error(a));
  }
}
