package org.tasep.inference;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.inference.Surface.Point;

/**
 * Climbs to a maximum in some of the rates by the method of Broyden, Fletcher, Goldfarb and Shanno,
 * in their logits, or logarithms in continuous time.
 *
 * <p>The rates stay fractions and the values balls, so the climb goes on where an optimiser in
 * doubles would see a flat function. Its first step is that of the EM algorithm, to first order.
 */
final class Ascent {
  /** Only tunes: the longest step of a logit. */
  private static final double LONGEST_STEP = 1.5;

  private static final int MOST_HALVINGS = 12;
  private static final int MOST_STEPS = 400;

  /** A climb that takes a logit this far from its start has found no maximum. */
  private static final double FARTHEST = 40;

  private final Surface surface;
  private final int[] free;
  private final int bits;
  private final double ceiling;
  private final Runnable heartbeat;

  /** Stands for the inverse of the information in the logits. */
  private final double[][] inverse;

  private Point point;
  private boolean converged;

  /**
   * Starts at some rates.
   *
   * @param bits those of each evaluation
   * @param ceiling the rate above which the climb is given up
   */
  Ascent(
      Surface surface,
      BigFraction[] rates,
      int[] free,
      int bits,
      double ceiling,
      Runnable heartbeat) {
    this.surface = surface;
    this.free = free;
    this.bits = bits;
    this.ceiling = ceiling;
    this.heartbeat = heartbeat;
    inverse = new double[free.length][free.length];
    point = surface.at(rates, bits);
  }

  Point point() {
    return point;
  }

  boolean hasConverged() {
    return converged;
  }

  /** With N hops the complete data would have the information N·(1 − v) in a logit, or N. */
  private void restart() {
    for (int a = 0; a < free.length; a++) {
      BigFraction rate = point.rates()[free[a]];
      double hops = Math.max(point.hops()[free[a]], 1e-3);
      double tries = Math.max(hops, hops - gradient(point)[a]);
      Arrays.fill(inverse[a], 0);
      inverse[a][a] = rate.doubleValue() / (tries * surface.scale(rate));
    }
  }

  private double[] gradient(Point at) {
    return Arrays.stream(free)
        .mapToDouble(g -> at.scores()[g].doubleValue() * surface.scale(at.rates()[g]))
        .toArray();
  }

  /** Climbs until a step would change no logit by more than this. */
  Ascent climb(double tolerance) {
    double[] travelled = new double[free.length];
    boolean far = true;
    for (int made = 0; made < MOST_STEPS; made++) {
      heartbeat.run();
      if (far) {
        restart();
      }
      double[] gradient = gradient(point);
      double[] step = times(gradient);
      double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
      converged = longest <= tolerance;
      if (converged || !advance(step, Math.min(1, LONGEST_STEP / longest))) {
        break;
      }
      double[] fall = gradient(point);
      Arrays.setAll(fall, a -> gradient[a] - fall[a]);
      learn(step, fall);
      far = made < 2 && longest > 0.2;
      Arrays.setAll(travelled, a -> travelled[a] + step[a]);
      if (Arrays.stream(travelled).anyMatch(way -> Math.abs(way) > FARTHEST)
          || Arrays.stream(free).anyMatch(g -> point.rates()[g].doubleValue() > ceiling)) {
        break;
      }
    }
    return this;
  }

  /** Takes the longest share of a step that does not surely descend, and scales the step to it. */
  private boolean advance(double[] step, double first) {
    double share = first;
    for (int k = 0; k < MOST_HALVINGS; k++, share /= 3) {
      BigFraction[] rates = point.rates().clone();
      for (int a = 0; a < free.length; a++) {
        BigFraction rate = rates[free[a]];
        double growth = Math.expm1(share * step[a]);
        double damping = surface.rule.discrete() ? 1 + rate.doubleValue() * growth : 1;
        rates[free[a]] = rate.add(shortened(surface.scale(rate) * growth / damping));
      }
      Point next = surface.at(rates, bits);
      Ball gain = next.log().subtract(point.log());
      if (gain.isFinite() && gain.sign() >= 0) {
        point = next;
        double taken = share;
        Arrays.setAll(step, a -> step[a] * taken);
        return true;
      }
    }
    return false;
  }

  /** Returns a fraction with a power of 2 below, within 2^−40 of a double. */
  static BigFraction shortened(double value) {
    return BigFraction.from(Double.longBitsToDouble(Double.doubleToLongBits(value) & -(1L << 12)));
  }

  private double[] times(double[] vector) {
    return Arrays.stream(inverse).mapToDouble(row -> dot(row, vector)).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Makes the inverse send this fall of the gradient to this step, if the surface is concave. */
  private void learn(double[] step, double[] fall) {
    double curvature = dot(step, fall);
    if (curvature > 0) {
      double[] image = times(fall);
      double factor = 1 + dot(fall, image) / curvature;
      for (int a = 0; a < step.length; a++) {
        for (int b = 0; b < step.length; b++) {
          inverse[a][b] +=
              (factor * step[a] * step[b] - image[a] * step[b] - step[a] * image[b]) / curvature;
        }
      }
    } else {
      Arrays.stream(inverse).forEach(row -> Arrays.setAll(row, b -> 2 * row[b]));
    }
  }
}
