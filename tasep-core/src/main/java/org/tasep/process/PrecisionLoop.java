package org.tasep.process;

import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;

/**
 * The one loop by which a method raises its working precision until its results meet a tolerance.
 */
public final class PrecisionLoop {
  /** A result with fewer right bits than this says nothing about the size of the truth. */
  private static final int MEANINGFUL_BITS = 4;

  /** Only tunes: what is added to the bits that were missing. */
  public static final int MARGIN_BITS = 12;

  /** With at least the margin added each time, this bounds the work. */
  private static final int MOST_ATTEMPTS = 24;

  /** What an attempt returns if no precision would help. */
  public static final double HOPELESS = Double.NaN;

  /** One evaluation, which keeps its own results. */
  @FunctionalInterface
  public interface Attempt {
    /** Returns the bits that are missing: 0 or less if none, and infinite if that is not known. */
    double at(int bits);
  }

  private PrecisionLoop() {}

  /**
   * Repeats an attempt with the bits that it lacked, and at most twice as many as before. The last
   * has the most that are allowed. Returns whether one has succeeded.
   */
  public static boolean run(double firstBits, double mostBits, Attempt attempt) {
    double bits = firstBits < mostBits ? firstBits : mostBits;
    for (int made = 0; made < MOST_ATTEMPTS; made++) {
      double missing = attempt.at((int) bits);
      if (!(missing > 0) || bits == mostBits) {
        return missing <= 0;
      }
      bits = Math.min(mostBits, bits + (missing < bits ? missing : bits) + MARGIN_BITS);
    }
    return false;
  }

  /** Returns how many more bits a value needs; negative if it has some to spare. */
  public static double missingBits(Ball value, Tolerance tolerance) {
    if (value.isZero()) {
      return Log2.ZERO;
    }
    boolean meaningful = value.accurateBits() > MEANINGFUL_BITS;
    double missing =
        value.log2Radius() - tolerance.log2Allowed(meaningful ? value.log2Mid() : Log2.ZERO);
    return Double.isNaN(missing) ? Double.POSITIVE_INFINITY : missing;
  }

  /** Returns the most that any of some values needs. */
  public static double missingBits(List<Ball> values, Tolerance tolerance) {
    return values.stream()
        .mapToDouble(value -> missingBits(value, tolerance))
        .reduce(Log2.ZERO, Math::max);
  }
}
