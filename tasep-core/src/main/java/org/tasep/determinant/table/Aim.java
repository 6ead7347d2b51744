package org.tasep.determinant.table;

import org.tasep.determinant.roots.LaneRoots;
import org.tasep.process.Cost;

/**
 * What one band asks of a pair of circles. All numbers are base-2 logarithms.
 *
 * @param log2Error the error allowed to an entry
 * @param log2Size the size of the entries, by formula
 * @param lostBits the bits that its sweep is expected to lose
 * @param doubt the bits by which it must round and drop less than usual
 */
record Aim(Band band, double log2Error, double log2Size, double lostBits, double doubt) {
  /** Only tune: how far below the error the formulas aim, and how far the rounding does. */
  static final int MARGIN_BITS = 8;

  static final int ROUNDING_BITS = 22;

  /** Only tunes: the second circle keeps roots whose terms are smaller by so many bits. */
  private static final int MORE_ROOTS_BITS = 12;

  Aim on(Band other) {
    return new Aim(other, log2Error, log2Size, lostBits, doubt);
  }

  Aim losing(double bits, double newDoubt) {
    return new Aim(band, log2Error, log2Size, bits, newDoubt);
  }

  /** Returns the change of an entry below which a root is dropped. */
  double log2Negligible(boolean second) {
    return log2Error - doubt - MARGIN_BITS - (second ? MORE_ROOTS_BITS : 0);
  }

  /** Returns the precision for terms of a size. */
  double bits(double log2Term, boolean second) {
    double bits = Math.max(Long.SIZE, log2Term - log2Error + lostBits + ROUNDING_BITS);
    return bits + doubt + (second ? Integrator.MORE_BITS : 0);
  }

  /** Returns the cost of so many products in one batch, whose roots may have to be found first. */
  Cost cost(double products, boolean withRoots) {
    double roots = withRoots ? (double) band.system.length() : 0;
    return Integrator.cost(
        products + LaneRoots.products(band.system, roots),
        band.sweep.numbers(),
        bits(log2Size, true));
  }
}
