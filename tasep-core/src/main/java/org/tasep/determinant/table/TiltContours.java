package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.determinant.roots.TiltedRoots;

/**
 * Chooses vertical contours in the plane of the tilt for some tails, from the size of the
 * stationary roots' term g.
 *
 * <p>With a step of 2π/X along the abscissa a, the trapezoid rule adds e^(−aX) times the tail X
 * hops lower, and e^(aX) times the one X higher. By Chernoff's bound each is at most g at any other
 * real tilt b, times e^(−|a − b|·X).
 */
final class TiltContours {
  private static final int MOST_POINTS = 700;
  private static final int MOST_STEPS = 60;

  /** Past this imaginary tilt a law is too narrow for one peak to give it. */
  private static final double FARTHEST = 2.6;

  /**
   * Only tunes: real tilts are looked at this share of their size above the axis, on which roots
   * can meet.
   */
  private static final double OFF_AXIS = 0.02;

  /**
   * Only tunes: about the abscissa, in deviations for each root of the odds, that takes the fewest
   * points.
   */
  private static final double BEST_ABSCISSA = 0.3;

  private final TiltedRoots origin;
  private final double time;
  private final double hops;
  private final double deviation;
  private final boolean single;

  /**
   * Whether one tail lies below the mean. Its contour then passes the pole at 0 on the left, and
   * gives it less 1.
   */
  final boolean left;

  /**
   * Prepares for the tails of some hops.
   *
   * @param single whether that is one tail, which needs a relative error
   */
  TiltContours(
      TiltedRoots origin, double time, double fewestHops, double mostHops, boolean single) {
    this.origin = origin;
    this.time = time;
    this.single = single;
    this.deviation = Math.sqrt(origin.diffusion() * time);
    this.left = single && mostHops < origin.velocity() * time - deviation;
    this.hops = left ? mostHops : fewestHops;
  }

  private Optional<TiltedRoots> nearAxis(TiltedRoots from, double tilt) {
    return from.at(tilt, OFF_AXIS * Math.min(Math.abs(tilt), 1 / deviation));
  }

  /**
   * Returns two contours with errors below 2^−bits, or none if g does not fall far enough along
   * them.
   */
  List<Contour.Vertical> contours(double bits) {
    double odds = bits * Log2.LN_2;
    double abscissa = (left ? -1 : 1) * BEST_ABSCISSA * Math.sqrt(odds) / deviation;
    Optional<TiltedRoots> foot = nearAxis(origin, abscissa);
    // One far tail is taken at its saddle point, by doubling and then halving, unless it is 1 to
    // all its digits.
    double inner = abscissa;
    double outer = Double.POSITIVE_INFINITY;
    for (int step = 0; single && foot.isPresent() && step < MOST_STEPS; step++) {
      boolean falls = (hops / time - foot.get().velocity()) * abscissa > 0;
      inner = falls ? abscissa : inner;
      outer = falls ? outer : abscissa;
      if (Math.abs(outer - inner) * deviation < 0.2
          || (left && foot.get().logSize(time, hops) < -2 * odds)) {
        break;
      }
      abscissa = Double.isInfinite(outer) ? 2 * inner : (inner + outer) / 2;
      foot = nearAxis(foot.get(), abscissa);
    }
    List<Contour.Vertical> contours = new ArrayList<>();

    for (int index = 0; index < 2 && foot.isPresent(); index++) {
      double floor =
          -(1 + 0.1 * index) * odds
              + (single && !left ? Math.min(0, foot.get().logSize(time, hops)) : 0);
      contour(
              foot.get(),
              (float) (abscissa + Math.copySign(0.2 * index / deviation, abscissa)),
              floor,
              Math.sqrt(2 * odds) / deviation)
          .ifPresent(contours::add);
    }
    return contours.size() == 2 ? contours : List.of();
  }

  private Optional<Contour.Vertical> contour(
      TiltedRoots foot, double abscissa, double floor, double width) {
    double period =
        Math.max(period(foot, abscissa, floor, width), period(foot, abscissa, floor, -width));
    // A short binary fraction keeps the points exactly evenly spaced.
    double halfStep = (float) (Math.PI / Math.max(period, 2 * deviation));
    List<TiltedRoots> points = new ArrayList<>();
    // Each contour is reached by a path of its own.
    for (TiltedRoots last = origin;
        points.isEmpty()
            || points.size() % ComplexLanes.POINTS != 0
            || last.logSize(time, hops) > floor;
        points.add(last)) {
      double height = halfStep * (2 * points.size() + 1);
      Optional<TiltedRoots> next =
          halfStep > 0 && height < FARTHEST && points.size() < MOST_POINTS
              ? last.at(abscissa, height)
              : Optional.empty();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      last = next.get();
    }
    return Optional.of(new Contour.Vertical(abscissa, halfStep, points));
  }

  /**
   * Returns the least X that the bound allows on one side of the abscissa. It does not hold beyond
   * 0.
   */
  private double period(TiltedRoots foot, double abscissa, double floor, double width) {
    double least = width * abscissa < 0 ? -floor / Math.abs(abscissa) : Double.POSITIVE_INFINITY;
    for (double share = 0.25; share <= 2 && (abscissa + share * width) * abscissa > 0; share *= 2) {
      Optional<TiltedRoots> other = nearAxis(foot, abscissa + share * width);
      if (other.isEmpty()) {
        break;
      }
      least = Math.min(least, (other.get().logSize(time, hops) - floor) / Math.abs(share * width));
    }
    return least;
  }
}
