package org.tasep.inference;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.inference.Surface.Point;
import org.tasep.likelihood.BallField;
import org.tasep.likelihood.CheckedField;
import org.tasep.likelihood.Factors;
import org.tasep.likelihood.Field;

/**
 * The standard errors near a maximum, and that maximum after one more step of Newton's.
 *
 * <p>The observed information comes from forward differences of the scores. One more evaluation,
 * with all rates moved backward at once, checks what differences leave out.
 */
final class Information {
  /** Only tunes: how many neighbouring rates share one part of a likelihood that is a product. */
  private static final int BLOCK = 8;

  /** For each free rate, in their order. Both are unknown if the point is no strict maximum. */
  final Ball[] rates;

  final Ball[] errors;

  private final Point point;
  private final int[] free;
  private final Ball[] matrix;
  private final int precision;

  /** Log2 of what the check found, relative to the diagonal. */
  private double log2Mismatch = Log2.ZERO;

  /**
   * Evaluates with so many bits. Steps are 2^−leastStepBits of a logit, or less if the scores
   * allow.
   */
  Information(
      Surface surface,
      BigFraction[] near,
      int[] free,
      int leastStepBits,
      int bits,
      Runnable heartbeat) {
    this.free = free;
    precision = bits + Long.SIZE;
    point = surface.at(near, bits);
    double noise =
        Arrays.stream(free).mapToDouble(g -> point.scores()[g].log2Radius()).max().orElse(0);
    int stepBits = (int) Math.max(leastStepBits, Math.min(bits, -noise) / 2);
    int size = free.length;
    matrix = new Ball[size * size];
    BigFraction[] back = near.clone();
    Ball[] steps = new Ball[size];
    boolean inParts = size > 3 * BLOCK && surface.isProduct(near);
    Point base = point;
    for (int b = 0; b < size; b++) {
      heartbeat.run();
      BigFraction rate = near[free[b]];
      BigFraction step =
          BigFraction.from(Math.scalb(1.0, Math.getExponent(surface.scale(rate)) - stepBits));
      steps[b] = Ball.of(step, precision);
      back[free[b]] = rate.subtract(step);
      int[] block = Arrays.copyOfRange(free, b - b % BLOCK, Math.min(size, b - b % BLOCK + BLOCK));
      BigFraction[] ahead = Maximum.with(near, free[b], rate.add(step));
      base = inParts && b % BLOCK == 0 ? surface.partAt(near, bits, block) : base;
      Point moved = inParts ? surface.partAt(ahead, bits, block) : surface.at(ahead, bits);
      for (int a = 0; a < size; a++) {
        matrix[a * size + b] = fall(base, moved, a).divide(steps[b]);
      }
    }
    Point check = size == 0 ? point : surface.at(back, bits);
    for (int a = 0; a < size; a++) {
      Ball miss = fall(point, check, a);
      for (int b = 0; b < size; b++) {
        miss = miss.add(matrix[a * size + b].multiply(steps[b]));
      }
      double diagonal = matrix[a * size + a].multiply(steps[a]).log2Mid();
      log2Mismatch = Math.max(log2Mismatch, miss.log2Mid() + 2 - diagonal);
    }
    rates = new Ball[size];
    errors = new Ball[size];
    if (stepBits + Short.SIZE < CheckedField.BITS) {
      solve(new CheckedField());
    } else {
      solve(new BallField(precision + 4 * size));
    }
  }

  Point point() {
    return point;
  }

  private Ball fall(Point base, Point moved, int a) {
    return base.scores()[free[a]].subtract(moved.scores()[free[a]]);
  }

  private <N> void solve(Field<N> field) {
    int size = free.length;
    N[] entries = field.zeros(matrix.length);
    Arrays.setAll(entries, at -> field.of(matrix[at]));
    Factors<N> factors = new Factors<>(field, entries, size);
    N[] scores = field.zeros(size);
    Arrays.setAll(scores, b -> field.of(point.scores()[free[b]]));
    boolean concave = true;
    double inflation = 0;
    double log2Shift = Log2.ZERO;
    for (int a = 0; a < size; a++) {
      concave &= field.toBall(factors.pivot(a)).sign() > 0;
      N shift = field.zero();
      for (int b = 0; b < size; b++) {
        shift = field.addProduct(shift, factors.inverse(a, b), scores[b]);
      }
      Ball variance = field.toBall(factors.inverse(a, a)).withPrecision(precision);
      Ball rate = Ball.of(point.rates()[free[a]], precision);
      inflation = Math.max(inflation, variance.multiply(matrix[a * size + a]).log2Upper());
      log2Shift = Math.max(log2Shift, field.log2Upper(shift) - rate.log2Mid());
      rates[a] = rate.add(field.toBall(shift)).widen(field.log2Upper(shift));
      errors[a] = variance.sqrt();
    }
    // An error of the information grows in its inverse as far as the rates mask each other.
    double log2Relative = Log2.sum(log2Mismatch, log2Shift + 2) + inflation;
    for (int a = 0; a < size; a++) {
      rates[a] = concave ? rates[a] : Ball.UNKNOWN;
      errors[a] = concave ? errors[a].widen(errors[a].log2Upper() + log2Relative) : Ball.UNKNOWN;
    }
  }
}
