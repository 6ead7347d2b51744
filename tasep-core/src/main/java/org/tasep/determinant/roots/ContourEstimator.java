package org.tasep.determinant.roots;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.roots.Growth.Load;

/**
 * A cheap picture of the largest |det M(z)| on each circle, from which radii and numbers of points
 * are chosen. It only guides the work: a poor picture costs time, never digits.
 *
 * <p>Circles are numbered, with circle 0 at the critical radius. The logarithm of the maximum is
 * convex in the logarithm of the radius.
 */
public final class ContourEstimator {
  /** The step in log radius from one circle to the next, up to so many hops of a particle. */
  private static final double WIDEST_SPACING = 0.25;

  private static final double MOST_HOPS_AT_WIDEST = 50_000;

  /** The maximum often lies on the real axis, where roots cannot be followed. */
  private static final double NEAR_AXIS = 0.03;

  /** A circle lower by less than this, in natural units, is no better. */
  private static final double NO_GAIN = 0.5;

  private final double spacing;
  private final double logCritical;
  private final int farthest;
  private final TreeMap<Integer, ApproximateRoots> roughRoots = new TreeMap<>();
  private final Map<Load, Integer> lowests = new HashMap<>();
  private final Map<Integer, List<Growth>> growths = new HashMap<>();

  /** The valleys narrow as the root of the number of hops, and the circles close up with them. */
  public ContourEstimator(Anchors anchors, double mostHops) {
    this.spacing = WIDEST_SPACING * Math.min(1, Math.sqrt(MOST_HOPS_AT_WIDEST / mostHops));
    this.logCritical = anchors.logCriticalRadius();
    this.farthest = (int) Math.min(1e7, 100 * anchors.roots() / spacing);
    roughRoots.put(0, ApproximateRoots.of(anchors, logCritical));
  }

  public double logRadius(int circle) {
    return logCritical + circle * spacing;
  }

  /** Returns the roots at the top of a circle. */
  public ApproximateRoots rough(int circle) {
    ApproximateRoots known = roughRoots.get(circle);
    if (known == null) {
      Map.Entry<Integer, ApproximateRoots> inner =
          circle > 0 ? roughRoots.floorEntry(circle) : roughRoots.ceilingEntry(circle);
      known =
          Objects.requireNonNull(inner)
              .getValue()
              .movedTo(logRadius(circle), ApproximateRoots.MIDDLE);
      roughRoots.put(circle, known);
    }
    return known;
  }

  /** Returns the logarithm of the rough maximum on a circle, up to a constant of the load. */
  public double height(int circle, Load load) {
    List<Growth> known = growths.get(circle);
    if (known == null) {
      ApproximateRoots top = rough(circle);
      known = new ArrayList<>();
      // The peaks in the angle narrow just as the valleys in the radius do.
      int arcs = 2 * (int) Math.ceil(WIDEST_SPACING / spacing);
      double margin = NEAR_AXIS * 2 / arcs;
      for (int k = 0; k <= arcs; k++) {
        double angle = Math.max(margin, Math.min(Math.PI - margin, Math.PI * k / arcs));
        known.add((2 * k == arcs ? top : top.movedTo(logRadius(circle), angle)).growth());
      }
      growths.put(circle, known);
    }
    double height = Double.NEGATIVE_INFINITY;
    for (Growth growth : known) {
      height = Math.max(height, growth.logProduct(load));
    }
    return height - load.winding() * circle * spacing;
  }

  /** Returns a circle that is about the lowest, where the mean cancels least. */
  public int lowest(Load load) {
    Integer known = lowests.get(load);
    if (known == null) {
      known = search(load);
      lowests.put(load, known);
    }
    return known;
  }

  /** Returns by how many bits a circle is higher than the lowest. */
  public double excess(int circle, Load load) {
    return Math.max(0, height(circle, load) - height(lowest(load), load)) / Log2.LN_2;
  }

  /** Walks downhill from the critical circle in doubling strides, then closes in. */
  private int search(Load load) {
    int best = 0;
    int stride = 4;
    int direction = height(stride, load) < height(0, load) ? 1 : -1;
    for (int next = direction * stride; Math.abs(next) < farthest; next *= 2) {
      if (height(best, load) - height(next, load) < NO_GAIN * (best == 0 ? 0.1 : 1)) {
        break;
      }
      stride = Math.abs(next);
      best = next;
    }
    for (stride /= 2; stride >= 1; stride /= 2) {
      double here = height(best, load);
      double left = height(best - stride, load);
      double right = height(best + stride, load);
      if (Math.max(left, right) < here + 4 * NO_GAIN) {
        break;
      }
      best += Math.min(left, right) >= here ? 0 : left < right ? -stride : stride;
    }
    return best;
  }

  /**
   * Returns about how many points bring the other coefficients 2^-bits below the height. By
   * Cauchy's inequality, coefficient ±K is at most the height of a circle ρ times as large over
   * ρ^±K.
   */
  public double points(int circle, Load load, double bits) {
    double needed = 0;
    for (int side = -1; side <= 1; side += 2) {
      needed = Math.max(needed, points(circle, farCircle(circle, load, bits, side), load, bits));
    }
    return Math.min(1e8, needed);
  }

  private double points(int circle, int other, Load load, double bits) {
    return (height(other, load) - height(circle, load) + bits * Log2.LN_2)
        / (Math.abs(other - circle) * spacing);
  }

  /** Returns the circle that gives about the fewest points, above for side 1 and below for −1. */
  public int farCircle(int circle, Load load, double bits, int side) {
    // Circles on a coarse grid serve many callers.
    IntUnaryOperator other =
        step -> {
          int grid = Math.max(1, step / 2);
          return (Math.floorDiv(circle + grid / 2, grid) + side * step / grid) * grid;
        };
    IntToDoubleFunction bound = step -> points(circle, other.applyAsInt(step), load, bits);
    int step = 16;
    while (step < farthest / 10
        && bound.applyAsDouble(2 * step) < bound.applyAsDouble(step) - 0.5) {
      step *= 2;
    }
    while (step > 1 && step <= 16 && bound.applyAsDouble(step / 2) < bound.applyAsDouble(step)) {
      step /= 2;
    }
    return other.applyAsInt(step);
  }
}
