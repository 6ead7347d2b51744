package org.tasep.determinant.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.RealSums;
import org.tasep.process.Tolerance;

/**
 * The values of one sweep on two circles, each held against the tolerance.
 *
 * <p>The term in z^K falls with the level, and that in z^−K rises. So the good levels of an event
 * are one range. Below it the radius was too large, and above it too small.
 */
final class Comparison {
  /**
   * Where the two terms cross they may cancel in the difference of the circles. So if an event
   * fails anywhere, two of its levels in a row must pass with so many bits to spare.
   */
  private static final int SPARE_BITS = 8;

  /** Only tunes: rounding may pass what a twin shows by this many bits. */
  private static final int DOUBT_BITS = 12;

  final CircleSums first;
  final CircleSums second;
  final Map<LevelEvent, Range> passed = new LinkedHashMap<>();
  final Failed below = new Failed();
  final Failed above = new Failed();

  /** Whether nothing shows on which side the entries have failed. They then count as above. */
  boolean hasNoSide = true;

  /** The fewest bits that the rounding of a good entry has to spare. */
  private double spareBits = Double.POSITIVE_INFINITY;

  /** Tails that have failed, but are smaller than a good one below the tolerance. */
  private final Map<LevelEvent, Range> negligible = new HashMap<>();

  private double log2Negligible = Log2.ZERO;

  private final RingSweep sweep;
  private final int points;
  private final Tolerance ofEntry;

  /**
   * For each entry, as base-2 logarithms: four times the difference of the circles, the rounding,
   * and the factor by which those pass their share of the tolerance.
   */
  private final double[] disagreements;

  private final double[] roundings;
  private final double[] excesses;

  /** Some entries that have failed. */
  final class Failed {
    final Map<LevelEvent, Range> ranges = new LinkedHashMap<>();

    /** The most bits by which one did, and by which its rounding alone would have. */
    double excess;

    private double ofRounding = Log2.ZERO;

    private void add(LevelEvent event, Range range) {
      for (long level = range.low(); level <= range.high(); level++) {
        int k = sweep.index(event, level);
        ranges.put(event, range);
        excess = Math.max(excess, excesses[k]);
        ofRounding = Math.max(ofRounding, roundings[k] - allowed(k));
      }
    }

    /** Returns whether rounding explains that, and not the other powers of z. */
    boolean isRounding() {
      return excess < ofRounding + DOUBT_BITS;
    }
  }

  /** Takes the sums over so many points of each circle. */
  Comparison(RingSweep sweep, List<CircleSums> both, int points, Tolerance ofEntry) {
    this.sweep = sweep;
    this.first = both.get(0);
    this.second = both.get(1);
    this.points = points;
    this.ofEntry = ofEntry;
    this.disagreements = new double[sweep.size()];
    this.roundings = new double[sweep.size()];
    this.excesses = new double[sweep.size()];
    double scale = Log2.of(points);
    for (int k = 0; k < excesses.length; k++) {
      disagreements[k] = second.sums.log2Distance(k, first.sums) + 2 - scale;
      roundings[k] = Math.max(first.log2Rounding[k], second.log2Rounding[k]) - scale;
      excesses[k] = Math.max(disagreements[k] + 1, roundings[k] + 2) - allowed(k);
    }
    sweep.ranges().forEach(this::sort);
  }

  private double allowed(int k) {
    return ofEntry.log2Allowed(second.sums.log2(k) - Log2.of(points));
  }

  private void sort(LevelEvent event, Range range) {
    int lowest = sweep.index(event, range.low());
    int highest = sweep.index(event, range.high());
    int best = lowest;
    for (int k = lowest + 1; k < highest; k++) {
      best = largest(k, k + 1) < largest(best, best + 1) ? k : best;
    }
    // If none is good, they are parted where they come closest.
    int from = best == lowest ? lowest : best + 1 == highest ? highest + 1 : best + 1;
    int to = from - 1;
    if (largest(lowest, highest) <= 0
        || largest(best, Math.min(highest, best + 1)) <= -SPARE_BITS) {
      from = best;
      to = best;
      while (from > lowest && excesses[from - 1] <= 0) {
        from--;
      }
      while (to < highest && excesses[to + 1] <= 0) {
        to++;
      }
    }
    long origin = range.low() - lowest;
    below.add(event, new Range(range.low(), origin + from - 1));
    Range upper = new Range(origin + to + 1, range.high());
    double log2Last =
        from > to || upper.isEmpty() || !event.kind().fallsWithLevel() ? 0 : log2Upper(to);
    if (log2Last < Math.min(0, ofEntry.log2Absolute() - 1)) {
      negligible.put(event, upper);
      log2Negligible = Math.max(log2Negligible, log2Last);
    } else {
      above.add(event, upper);
    }
    hasNoSide &= range.size() <= 2;
    if (from <= to) {
      passed.put(event, new Range(origin + from, origin + to));
    }
    for (int k = from; k <= to; k++) {
      spareBits = Math.min(spareBits, ofEntry.log2Absolute() - roundings[k]);
    }
  }

  private double log2Error(int k) {
    return Log2.sum(disagreements[k], roundings[k]);
  }

  private double log2Upper(int k) {
    return Log2.sum(second.sums.log2(k) - Log2.of(points), log2Error(k));
  }

  /** Returns the bits that rounding had to spare, apart from entries that the radius has spoilt. */
  double spareBits() {
    double lacking =
        Math.max(below.isRounding() ? below.excess : 0, above.isRounding() ? above.excess : 0);
    return lacking > 0 ? -lacking : passed.isEmpty() ? Aim.ROUNDING_BITS : spareBits;
  }

  private double largest(int from, int to) {
    double largest = Log2.ZERO;
    for (int k = from; k <= to; k++) {
      largest = Math.max(largest, excesses[k]);
    }
    return largest;
  }

  /** Returns what the good entries of the second circle add to a term, with all their errors. */
  Ball share(TermSums term) {
    Cancellation.check();
    RealSums.Combination sum = second.sums.combination();
    double log2Error = Log2.ZERO;
    for (TermSums.LevelSum whole : term.sums) {
      TermSums.LevelSum part = whole.within(passed.getOrDefault(whole.event(), Range.EMPTY));
      int start = part.count() == 0 ? 0 : sweep.index(part.event(), part.from());
      for (int n = 0; n < part.count(); n++) {
        int k = start + n * (int) part.stride();
        long weight = part.weight().at(n);
        sum.add(k, weight);
        log2Error = Log2.sum(log2Error, log2Error(k) + Log2.upper(Math.abs((double) weight)));
      }
      TermSums.LevelSum rest = whole.within(negligible.getOrDefault(whole.event(), Range.EMPTY));
      for (int n = 0; n < rest.count(); n++) {
        double weight = Math.abs((double) rest.weight().at(n));
        log2Error = Log2.sum(log2Error, log2Negligible + Log2.upper(weight));
      }
    }
    return sum.value().divide(Ball.of(points, Long.SIZE)).widen(log2Error);
  }
}
