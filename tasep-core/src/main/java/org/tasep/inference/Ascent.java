package org.tasep.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.inference.Surface.Point;
import org.tasep.likelihood.CheckedField;
import org.tasep.likelihood.CheckedField.Twin;
import org.tasep.likelihood.Factors;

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

  /** Only tune: the evaluations that estimate the information, and their step in a logit. */
  private static final int PROBES = 3;

  private static final double PROBE_STEP = 0x1p-8;

  private static final int MOST_HALVINGS = 12;
  private static final int MOST_STEPS = 400;

  /** A climb that takes a logit this far from its start has found no maximum. */
  private static final double FARTHEST = 16;

  private final Surface surface;
  private final int[] free;
  private final int bits;
  private final double ceiling;
  private final Runnable heartbeat;

  /** Stands for the inverse of the information in the logits. */
  private final double[][] inverse;

  private Point point;
  private boolean converged;
  private List<Integer> runaways = List.of();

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

  /** Returns the groups whose rates ended the climb by running towards a bound. */
  List<Integer> runaways() {
    return runaways;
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

  /**
   * Neighbours alone bear much on each other. So a few evaluations, each of which moves every so
   * many rates, find the information near the diagonal. It is used if it is positive.
   */
  private void probe() {
    int size = free.length;
    int stride = Math.min(size, PROBES);
    double[] gradient = gradient(point);
    CheckedField field = new CheckedField();
    Twin[] information = field.zeros(size * size);
    for (int first = 0; first < stride; first++) {
      double[] step = new double[size];
      for (int b = first; b < size; b += stride) {
        step[b] = PROBE_STEP;
      }
      double[] moved = gradient(surface.at(moved(step, 1), bits));
      for (int a = 0; a < size; a++) {
        int b =
            size == stride ? first : a + Math.floorMod(first - a + stride / 2, stride) - stride / 2;
        if (b >= 0 && b < size) {
          Twin half = field.of(Ball.exactly((gradient[a] - moved[a]) / PROBE_STEP / 2, Long.SIZE));
          information[a * size + b] = field.add(information[a * size + b], half);
          information[b * size + a] = field.add(information[b * size + a], half);
        }
      }
    }
    Factors<Twin> factors = new Factors<>(field, information, size);
    if (IntStream.range(0, size).allMatch(a -> field.toBall(factors.pivot(a)).sign() > 0)) {
      for (int a = 0; a < size; a++) {
        int row = a;
        Arrays.setAll(inverse[a], b -> field.toBall(factors.inverse(row, b)).doubleValue());
      }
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
    boolean probed = false;
    for (int made = 0; made < MOST_STEPS; made++) {
      heartbeat.run();
      if (far) {
        restart();
      } else if (!probed && tolerance < PROBE_STEP) {
        probed = true;
        probe();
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
      far = made < 3 && longest > 0.1;
      Arrays.setAll(travelled, a -> travelled[a] + step[a]);
      runaways =
          IntStream.range(0, free.length)
              .filter(
                  a ->
                      Math.abs(travelled[a]) > FARTHEST
                          || point.rates()[free[a]].doubleValue() > ceiling)
              .mapToObj(a -> free[a])
              .toList();
      if (!runaways.isEmpty()) {
        break;
      }
    }
    return this;
  }

  /** Takes the longest share of a step that does not surely descend, and scales the step to it. */
  private boolean advance(double[] step, double first) {
    double share = first;
    for (int k = 0; k < MOST_HALVINGS; k++, share /= 3) {
      Point next = surface.at(moved(step, share), bits);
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

  private BigFraction[] moved(double[] step, double share) {
    BigFraction[] rates = point.rates().clone();
    for (int a = 0; a < free.length; a++) {
      BigFraction rate = rates[free[a]];
      double growth = Math.expm1(share * step[a]);
      double damping = surface.rule.discrete() ? 1 + rate.doubleValue() * growth : 1;
      rates[free[a]] = rate.add(shortened(surface.scale(rate) * growth / damping));
    }
    return rates;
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
