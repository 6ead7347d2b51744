package org.tasep.sampling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.Guarantee;
import org.tasep.model.Result;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** Turns what the runs showed into rows with their errors. */
final class Estimates {
  private final Work work;
  private final long samples;
  private final Intervals intervals;
  private final Map<Long, Double> halfWidths = new HashMap<>();
  private final List<Result> rows = new ArrayList<>();

  /** Prepares for runs whose law is within this bias of the model's. */
  Estimates(Work work, double bias) {
    this.work = work;
    this.samples = work.request().samples();
    this.intervals = new Intervals(samples, bias);
  }

  List<Result> rows() {
    return rows;
  }

  void share(Label label, long hits) {
    rows.add(Row.sampled(label, (double) hits / (double) samples, halfWidth(hits)));
  }

  private double halfWidth(long hits) {
    Cancellation.check();
    return halfWidths.computeIfAbsent(hits, intervals::ofShare);
  }

  /** Adds the outcomes that were seen, and a bound on the others. */
  void law(Label label, NavigableMap<Long, Long> counts) {
    counts.forEach((outcome, hits) -> share(label.withAt(outcome), hits));
    leftOut(label, counts.values());
  }

  /** The outcomes never seen weigh about as much as those seen once (Good and Turing). */
  void leftOut(Label label, Collection<Long> counts) {
    long once = counts.stream().filter(hits -> hits == 1).count();
    double bound = (double) once / (double) samples + 2 * halfWidth(Math.min(once, samples / 2));
    rows.add(
        Row.bound(label.withQuantity(Label.LEFT_OUT), Ball.exactly(bound, 64), Guarantee.SAMPLED));
  }

  /**
   * Adds a mean.
   *
   * @param span how far from the others a value may lie that is too rare to have been seen
   */
  void mean(Label label, double mean, double variance, double span) {
    rows.add(Row.sampled(label, mean, intervals.ofMean(variance, span)));
  }

  /**
   * Each moment is close to the mean of its influence function, which gives its interval.
   *
   * @param beyond how far outside the values that were seen a rare one may lie
   */
  void moments(Label label, Moments moments, double beyond) {
    double variance = moments.central(2);
    double span = moments.most() - moments.least() + beyond;
    double n = (double) samples;
    mean(label.withQuantity("mean"), moments.mean(), variance, span);
    mean(
        label.withQuantity("variance"),
        variance * n / (n - 1),
        moments.central(4) - variance * variance,
        span * span);
    if (!work.request().wants("skewness")) {
      return;
    }
    if (moments.least() == moments.most()) {
      work.note("the skewness is undefined" + label.when() + ": every sample gave the same value");
      return;
    }
    double deviation = Math.sqrt(variance);
    double[] z =
        IntStream.rangeClosed(0, 6)
            .mapToDouble(power -> moments.central(power) / StrictMath.pow(deviation, power))
            .toArray();
    // The mean square of z³ − 3z − skewness·(1.5z² − 0.5).
    double scatter = z[6] - 6 * z[4] + 9 - 3 * z[3] * z[5] + z[3] * z[3] * (2.25 * z[4] + 8.75);
    double farthest =
        (Math.max(moments.most() - moments.mean(), moments.mean() - moments.least()) + beyond)
            / deviation;
    mean(label.withQuantity("skewness"), z[3], scatter, farthest * farthest * farthest);
  }
}
