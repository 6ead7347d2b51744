package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Lays the values at many times on a grid. */
final class HeatMaps {
  /** The colours span the values of this share of the picture's height. Tunes only. */
  private static final double SPANNED_HEIGHT = 0.8;

  /**
   * Higher peaks are cut off only if they would dim the rest by more than this factor. Tunes only.
   */
  private static final double TOLERATED_PEAK = 1.5;

  private HeatMaps() {}

  /**
   * Returns whether times are better spread on a logarithmic axis, as those of 1..10000:log25 are.
   */
  static boolean areGeometric(Collection<Double> times) {
    double[] sorted = times.stream().mapToDouble(time -> time).sorted().toArray();
    return sorted[0] > 0
        && 2 * widestShare(Arrays.stream(sorted).map(Math::log).toArray()) < widestShare(sorted);
  }

  private static double widestShare(double[] sorted) {
    return IntStream.range(1, sorted.length)
            .mapToDouble(k -> sorted[k] - sorted[k - 1])
            .max()
            .orElse(0)
        / (sorted[sorted.length - 1] - sorted[0]);
  }

  /**
   * Makes the grid. Times and outcomes that a logarithmic axis cannot hold are dropped.
   *
   * @param byTime for each time, the value of each outcome that is listed
   * @param isLaw whether the values are probabilities that spread out, and so fade, with time
   */
  static Optional<Chart.Heat> of(
      String name,
      NavigableMap<Double, Map<Double, BigDecimal>> byTime,
      Scales scales,
      boolean isLaw) {
    NavigableMap<Double, Map<Double, BigDecimal>> rows =
        scales.up() ? byTime.tailMap(0.0, false) : byTime;
    NavigableSet<Double> listed = new TreeSet<>();
    rows.values().forEach(row -> listed.addAll(row.keySet()));
    // The neighbours of each outcome get cells too, so that outcomes never listed show as empty.
    double[] outcomes =
        listed.stream()
            .flatMapToDouble(x -> Arrays.stream(new double[] {x - 1, x, x + 1}))
            .filter(x -> x >= listed.first() && x <= listed.last() && (x > 0 || !scales.across()))
            .distinct()
            .sorted()
            .toArray();
    if (outcomes.length == 0) {
      return Optional.empty();
    }
    double[][] values =
        rows.values().stream()
            .map(
                row ->
                    Arrays.stream(outcomes)
                        .map(
                            x ->
                                Scales.place(
                                    row.getOrDefault(x, BigDecimal.ZERO), scales.colours()))
                        .toArray())
            .toArray(double[][]::new);
    double[] ys =
        rows.keySet().stream().mapToDouble(time -> Scales.place(time, scales.up())).toArray();
    double[] peaks =
        Arrays.stream(values).mapToDouble(row -> Arrays.stream(row).max().orElseThrow()).toArray();
    double highest = Arrays.stream(peaks).max().orElseThrow();
    double usual = isLaw && !scales.colours() ? usualPeak(ys, peaks) : highest;
    return Optional.of(
        new Chart.Heat(
            name,
            Arrays.stream(outcomes).map(x -> Scales.place(x, scales.across())).toArray(),
            ys,
            values,
            usual > 0 && highest > TOLERATED_PEAK * usual ? usual : highest));
  }

  /** Returns the least value that the peaks stay under for most of the height. */
  private static double usualPeak(double[] ys, double[] peaks) {
    int last = ys.length - 1;
    double wanted = SPANNED_HEIGHT * (ys[last] - ys[0]);
    for (int row :
        IntStream.rangeClosed(0, last)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> peaks[k]))
            .toList()) {
      wanted -= (ys[Math.min(last, row + 1)] - ys[Math.max(0, row - 1)]) / 2;
      if (wanted <= 0) {
        return peaks[row];
      }
    }
    return 0;
  }
}
