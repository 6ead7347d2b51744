package org.tasep.observable;

import org.tasep.arithmetic.Log2;

/**
 * What the rows of a subject ask of the numbers.
 *
 * @param log2Least a first guess at the smallest row. It only tunes.
 * @param log2Typical the same for methods that pay for every bit, and keep a margin of their own
 */
public record Traits(Terms terms, double log2Least, double log2Typical) {
  /** Rows of about 1. */
  static final Traits MEANS = new Traits(Terms.SUMS_OF_TAILS, -2, -4);

  /** Central moments, which cancel some bits. */
  static final Traits MOMENTS = new Traits(Terms.SUMS_OF_TAILS, -6, -14);

  /** What the rows are made of. */
  public enum Terms {
    /** One tail each, which needs a relative error. */
    ONE_TAIL,
    /** Sums and differences of tails, which need an absolute error. */
    SUMS_OF_TAILS,
    /** Sums of points, in which nothing cancels. */
    POINTS
  }

  /** Returns the traits of a law, whose smallest row lies at the cutoff. */
  static Traits ofLaw(Terms terms, double cutoff) {
    double least = cutoff > 0 ? Log2.of(cutoff) : -70;
    return new Traits(terms, least, least + 6);
  }
}
