package org.tasep.determinant.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.TailSizes;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/**
 * Chooses radii and points by formula (docs/tables.md, "Radii and points"). A radius is given as x,
 * the base-2 logarithm of its ratio to the critical one. The x come from one fixed sequence, so
 * that different times meet on the same circles.
 */
final class Radii {
  /** Only tunes: the bits by which the terms may pass the values, if a radius can avoid that. */
  static final int TOLERATED_BITS = 48;

  /** Only tune: up to this x the radii are a bit apart, and from so many batches on closer. */
  private static final double EVEN_SPAN = 4;

  private static final int FINE_BATCHES = 4;
  private static final int MOST_BATCHES = 2000;

  /**
   * Only tunes: a radius rises no further once the negative powers are this far below the error.
   */
  private static final int AMPLE_BITS = 64;

  /** Only tunes: by how much the negative powers may pass their estimate, once they need points. */
  private static final int DOUBTED_BITS = 24;

  /** Only tunes: the bits that are worth paying for a circle whose roots are at hand. */
  private static final int AT_HAND_BITS = 24;

  /** Proves: within this x for each hole, the squares of the roots fit a double. */
  private static final int FARTHEST = 480;

  private final ParticleSystem system;
  private final double logCritical;
  private final TreeMap<Double, TailSizes> circles = new TreeMap<>();

  /** From a stationary start the determinant has this factor, and 1/z. */
  private final double log2ExcessScale;

  /** A radius, with so many batches of points. */
  record Radius(double x, int batches) {
    int points() {
      return 2 * ComplexLanes.POINTS * batches;
    }
  }

  /** A radius for a band, and the size of the band's entries there. */
  record Choice(Radius radius, double log2Size) {}

  /**
   * What sweeps have shown of some entries: x must lie between two bounds, unless there are more
   * points than on the radius that has failed last.
   */
  record Bounds(Radius failed, double least, double most) {
    static final Bounds NONE =
        new Bounds(new Radius(0, 1), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Takes the bits by which negative and positive powers of z were too large on a radius. */
    Bounds after(Radius radius, double negative, double positive) {
      Bounds old = with(radius.batches);
      return new Bounds(
          radius,
          negative > 0 ? radius.x + negative / radius.points() : old.least,
          positive > 0 ? radius.x - positive / radius.points() : old.most);
    }

    Bounds with(int batches) {
      return batches > failed.batches ? NONE : this;
    }

    /** The lower levels have failed too, but by less. */
    Bounds ofLowerHalf() {
      return new Bounds(failed, Math.min(least, Math.nextUp(failed.x)), most);
    }

    Bounds ofUpperHalf() {
      return new Bounds(failed, least, Math.max(most, Math.nextDown(failed.x)));
    }

    /** Returns the lower bound, for a band that may also do with fewer points. */
    Bounds forAnyPoints() {
      return new Bounds(new Radius(failed.x, 1), least, NONE.most);
    }
  }

  Radii(ParticleSystem system, Anchors anchors) {
    this.system = system;
    this.logCritical = anchors.logCriticalRadius();
    this.log2ExcessScale =
        system.isStationary() ? new GapWeights(system).excessScale(Long.SIZE).log2Mid() : 0;
    circles.put(0.0, new TailSizes(system, ApproximateRoots.of(anchors, logCritical), logCritical));
  }

  double logRadius(double x) {
    return logCritical + x * Log2.LN_2;
  }

  TailSizes circle(double x) {
    TailSizes known = circles.get(x);
    if (known == null) {
      Map.Entry<Double, TailSizes> inner = x > 0 ? circles.floorEntry(x) : circles.ceilingEntry(x);
      known = new TailSizes(system, Objects.requireNonNull(inner).getValue().roots(), logRadius(x));
      circles.put(x, known);
    }
    return known;
  }

  double log2Largest(double x, Band.End end) {
    return circle(x).log2Largest(end.time(), end.place().particle(), end.place().level());
  }

  /**
   * Returns about the least size of a band's high ends on any circle, which bounds their values.
   */
  double log2Least(Band band) {
    Search search = new Search(band, 1);
    return search.size(
        last(k -> k <= 0 || search.size(k, true) < search.size(k - 1, true) - 1), true);
  }

  /**
   * Returns the fewest points that some radius needs to keep the other powers of z below an error.
   *
   * @param log2Value the size that is expected of the entries
   */
  Optional<Choice> choose(
      Band band, double log2Error, double log2Value, Bounds bounds, Predicate<Radius> atHand) {
    for (int batches = bounds.failed.batches; batches <= MOST_BATCHES; batches += 1 + batches / 4) {
      Search search = new Search(band, batches);
      int best = search.best(log2Error, log2Value, bounds);
      if (!search.serves(best, log2Error, bounds)) {
        continue;
      }
      for (int index : new int[] {best, best + 1, best - 1, best + 2, best - 2}) {
        if (atHand.test(new Radius(search.x(index), batches))
            && search.size(index) < search.size(best) + AT_HAND_BITS
            && search.serves(index, log2Error, bounds)) {
          best = index;
          break;
        }
      }
      return Optional.of(new Choice(new Radius(search.x(best), batches), search.size(best)));
    }
    return Optional.empty();
  }

  /** Returns the last index at which a test holds, if it holds up to some index and no further. */
  private static int last(IntPredicate holds) {
    boolean upward = holds.test(0);
    int near = 0;
    int far = upward ? 1 : -1;
    for (; holds.test(far) == upward; far *= 2) {
      near = far;
    }
    while (Math.abs(far - near) > 1) {
      int middle = (near + far) / 2;
      boolean alike = holds.test(middle) == upward;
      near = alike ? middle : near;
      far = alike ? far : middle;
    }
    return Math.min(near, far);
  }

  /** The radii for one band and number of points, by their index in the sequence. */
  private final class Search {
    private final Band band;
    private final int batches;
    private final Map<Integer, Double> sizes = new HashMap<>();

    Search(Band band, int batches) {
      this.band = band;
      this.batches = batches;
    }

    double x(int index) {
      int perBit = Integer.highestOneBit(Math.max(1, 2 * batches / FINE_BATCHES));
      return EVEN_SPAN * Math.sinh(index / (EVEN_SPAN * perBit));
    }

    private boolean isInRange(int index) {
      return Math.abs(x(index)) < FARTHEST * (double) system.holes();
    }

    double size(int index) {
      return Math.max(size(index, false), size(index, true));
    }

    /** Returns log2 of the largest determinant at the high or the low ends. */
    double size(int index, boolean high) {
      return isInRange(index)
          ? sizes.computeIfAbsent(2 * index + (high ? 1 : 0), unused -> newSize(x(index), high))
          : Double.POSITIVE_INFINITY;
    }

    private double newSize(double x, boolean high) {
      double size = Log2.ZERO;
      for (Band.End end : high ? band.hardest : band.lows.subList(0, 1)) {
        size = Math.max(size, log2Largest(x, end));
      }
      TailSizes circle = circle(x);
      for (Band.End end : high ? band.highs : band.lows) {
        Place place = end.place();
        size = Math.max(size, circle.log2HeavyTerm(end.time(), place.particle(), place.level()));
      }
      return Double.isNaN(size)
          ? Double.POSITIVE_INFINITY
          : size + (system.isStationary() ? log2ExcessScale - logRadius(x) / Log2.LN_2 : 0);
    }

    /**
     * Returns whether the term in z^K at the low ends, or that in z^−K at the high ends, is below
     * an error. By Cauchy's inequality it is at most the size on a farther circle, times the ratio
     * of the radii to the power K.
     */
    private boolean isBelow(int index, boolean high, double log2Error) {
      double bound = size(index, high);
      for (int step = 1; bound > log2Error; step += 1 + step / 3) {
        int other = high ? index - step : index + step;
        double next =
            size(other, high) - 2 * ComplexLanes.POINTS * batches * Math.abs(x(other) - x(index));
        if (!(next < bound)) {
          return false;
        }
        bound = next;
      }
      return true;
    }

    private boolean suits(int index, boolean high, double log2Error, Bounds bounds) {
      return (high ? x(index) >= bounds.with(batches).least : x(index) <= bounds.with(batches).most)
          && isBelow(index, high, log2Error - (high && batches > 1 ? DOUBTED_BITS : 0));
    }

    boolean serves(int index, double log2Error, Bounds bounds) {
      return suits(index, true, log2Error, bounds) && suits(index, false, log2Error, bounds);
    }

    /**
     * Returns the largest radius that suits the low ends, and that the high ends need or gain by.
     */
    int best(double log2Error, double log2Value, Bounds bounds) {
      return last(
          index ->
              (index < 0 && !isInRange(index - 1))
                  || (suits(index, false, log2Error, bounds)
                      && (!suits(index - 1, true, log2Error, bounds)
                          || helps(index, log2Error, log2Value + TOLERATED_BITS))));
    }

    /**
     * Returns whether a radius is better than the one before it, given the size that is harmless.
     */
    private boolean helps(int index, double log2Error, double harmless) {
      double before = size(index - 1, true);
      boolean ample =
          index > 0
              && before <= harmless
              && (before < log2Error || size(index, true) > before - 1)
              && isBelow(index - 1, true, log2Error - AMPLE_BITS);
      return size(index, false) < size(index - 1, false) - 1
          || (!ample && size(index, false) <= Math.max(harmless, before));
    }
  }
}
