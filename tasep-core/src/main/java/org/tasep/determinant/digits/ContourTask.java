package org.tasep.determinant.digits;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/**
 * One contour to be evaluated.
 *
 * @param weights the factor Q of each member
 */
record ContourTask(
    ContourPlan contour,
    List<Ball> weights,
    Tolerance tolerance,
    ContourEstimator estimator,
    AnchorValues values,
    Work work) {
  double logRadius() {
    return estimator.logRadius(contour.circle());
  }

  /** Returns a circle whose logarithmic radius is this far from the contour's. */
  Circle circle(double offset, long points, Precision precision) {
    return new Circle(
        estimator.rough(contour.circle()),
        logRadius() + offset,
        Math.toIntExact(points),
        precision,
        values);
  }

  /** Returns each member's probability, as the mean over each circle. */
  List<List<Ball>> means(List<Circle> circles, long points, Precision precision) {
    work.explain(
        String.format(
            Locale.ROOT,
            "root form: %d determinants on %d points at radius 2^%.1f, %d bits",
            weights.size(),
            points,
            logRadius() / Log2.LN_2,
            precision.bits()));
    return Circle.means(circles, contour.groups(), work).stream().map(this::weighted).toList();
  }

  /** Turns each member's determinant into its share of the probability. */
  List<Ball> weighted(List<Ball> determinants) {
    return IntStream.range(0, determinants.size())
        .mapToObj(m -> determinants.get(m).multiply(weights.get(m)))
        .toList();
  }

  /** Returns the most bits by which the rounding of these values misses the tolerance. */
  double missingBits(List<Ball> values) {
    return PrecisionLoop.missingBits(values, tolerance.tighter(2));
  }
}
