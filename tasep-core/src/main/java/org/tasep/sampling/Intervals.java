package org.tasep.sampling;

import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.interval.BinomialConfidenceInterval;
import org.apache.commons.statistics.interval.Interval;

/** Half-widths that cover 99% confidence intervals. */
final class Intervals {
  private static final double ALPHA = 0.01;

  private Intervals() {}

  /** Returns the farther end of the Clopper–Pearson interval from hits/samples. */
  static double ofShare(long hits, long samples) {
    double share = (double) hits / (double) samples;
    // The library counts in ints. Fewer trials with no fewer of the rarer outcome widen the
    // interval.
    long divisor = samples / Integer.MAX_VALUE + 1;
    long rarer = Math.min(hits, samples - hits);
    Interval interval =
        BinomialConfidenceInterval.CLOPPER_PEARSON.fromErrorRate(
            (int) (samples / divisor), (int) ((rarer + divisor - 1) / divisor), ALPHA);
    double lower = Math.min(share, 1 - share);
    return Math.max(interval.getUpperBound() - lower, lower - interval.getLowerBound());
  }

  /**
   * Returns Student's interval for a mean, widened by what values too rare to have been seen could
   * add: their share is below ln(2/α)/n.
   *
   * @param span the size of such a value
   */
  static double ofMean(double variance, double span, long samples) {
    double n = (double) samples;
    double student = TDistribution.of(n - 1).inverseSurvivalProbability(ALPHA / 2);
    return student * Math.sqrt(Math.max(0, variance) / (n - 1)) + span * Math.log(2 / ALPHA) / n;
  }
}
