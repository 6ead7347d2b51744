package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.model.LimitException;

/** The range of log |z| that holds all modes, cut at and round the first critical values of f. */
final class FirstCells {
  /** The parallel update has modes up to z = ∞, so none that decays faster than this is sought. */
  static final double FASTEST_PARALLEL = 14;

  /** Only tune: the critical values that are cut at, and how fast the range grows in its search. */
  private static final int CRITICAL_VALUES = 4;

  private static final double GROWTH = 1.3;
  private static final double FARTHEST = 1e8;

  private FirstCells() {}

  static List<Cell> of(BetheRing ring, Samples samples, double unit) {
    double centre = ring.anchors.logCriticalRadius();
    double low = outward(samples, centre, -unit, sample -> isBelowAll(ring, sample));
    double high = outward(samples, centre, unit, sample -> isAboveAll(ring, sample));
    TreeSet<Double> marks = new TreeSet<>(List.of(low, high));
    IntStream.range(ring.isParallel() ? -1 : 0, Math.min(CRITICAL_VALUES, ring.anchors.count() - 1))
        .mapToDouble(ring.anchors::logCriticalValue)
        .filter(value -> value > low && value < high)
        .forEach(marks::add);
    List<Double> fixed = List.copyOf(marks);
    for (int k = 1; k < fixed.size(); k++) {
      double left = fixed.get(k - 1);
      double right = fixed.get(k);
      marks.add((left + right) / 2);
      for (double step = unit; step < 0.4 * (right - left); step *= 2) {
        marks.addAll(List.of(left + step, right - step));
      }
    }
    List<Double> cuts = List.copyOf(marks);
    List<Cell> cells = new ArrayList<>();
    for (int k = 1; k < cuts.size(); k++) {
      cells.add(new Cell(cuts.get(k - 1), cuts.get(k), 0, Math.PI));
    }
    return cells;
  }

  private static double outward(
      Samples samples, double centre, double first, Predicate<Sample> isPast) {
    for (double step = first; Math.abs(step) < FARTHEST; step *= GROWTH) {
      double logRadius = centre + step;
      if (DoubleStream.of(0, ApproximateRoots.MIDDLE, Math.PI)
          .allMatch(argument -> isPast.test(samples.at(logRadius, argument)))) {
        return logRadius;
      }
    }
    throw new LimitException("the modes lie outside the range of a double");
  }

  /** The heavy set has left its first turn, and the next heaviest has Re t well below 0. */
  private static boolean isBelowAll(BetheRing ring, Sample sample) {
    int[] heavy = IntStream.range(0, ring.taken).toArray();
    double next =
        sample.tiltOf(heavy).real() - sample.tilt[ring.taken - 1] + sample.tilt[ring.taken];
    return next < -0.5 && sample.tiltOf(heavy).abs() < 1 / (double) ring.system.length();
  }

  /** Even the lightest set has Re t well above 0, or no set can decay slowly enough. */
  private static boolean isAboveAll(BetheRing ring, Sample sample) {
    double[] terms =
        ring.isParallel()
            ? IntStream.range(0, ring.roots)
                .mapToDouble(j -> sample.growth[j] - 2 * sample.tilt[j])
                .sorted()
                .toArray()
            : sample.tilt;
    double last = Arrays.stream(terms, ring.roots - ring.taken, ring.roots).sum();
    return ring.isParallel() ? last < -FASTEST_PARALLEL : last > 0.5;
  }
}
