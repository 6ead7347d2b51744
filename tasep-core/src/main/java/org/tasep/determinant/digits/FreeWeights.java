package org.tasep.determinant.digits;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.BallSeries;
import org.tasep.arithmetic.Factorials;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Reach;

/**
 * E(x) = C(T, x), or t^x/x! in continuous time, at any x without the ones before it. Threads may
 * share it.
 */
final class FreeWeights {
  private static final int BLOCK = 512;

  private final boolean discrete;
  private final BigFraction time;
  private final int precision;
  private final Ball span;
  private final Factorials factorials;
  private final Map<Long, Ball[]> blocks = new ConcurrentHashMap<>();

  FreeWeights(boolean discrete, BigFraction time, int precision) {
    this.discrete = discrete;
    this.time = time;
    this.precision = precision;
    this.span = Ball.of(time, precision + Long.SIZE);
    this.factorials = new Factorials(precision);
  }

  /** Returns the last x at which E is not 0. */
  long end() {
    return discrete ? time.longValue() : Reach.UNBOUNDED;
  }

  Ball at(long x) {
    return x < 0 || x > end()
        ? Ball.ZERO
        : blocks.computeIfAbsent(x / BLOCK, this::block)[(int) (x % BLOCK)];
  }

  private Ball[] block(long index) {
    Ball[] values = new Ball[BLOCK];
    values[0] = alone(index * BLOCK);
    for (int k = 1; k < BLOCK; k++) {
      values[k] = values[k - 1].multiply(ratio(index * BLOCK + k - 1));
    }
    return values;
  }

  /** Returns E(x) without remembering it, for x from 0 to the end. */
  Ball alone(long x) {
    Ball above = discrete ? factorials.of(end()).divide(factorials.of(end() - x)) : span.pow(x);
    return above.divide(factorials.of(x)).withPrecision(precision);
  }

  /** Returns E(x + 1)/E(x), which falls as x rises from 0. */
  Ball ratio(long x) {
    return (discrete ? Ball.of(end() - x, precision) : span.withPrecision(precision))
        .divide(Ball.of(x + 1, precision));
  }

  /** Returns about log2 of that. */
  double log2Ratio(long x) {
    return Log2.of(
        (discrete ? (double) Math.max(0, end() - x) : span.doubleValue())
            / (double) (Math.max(0, x) + 1));
  }

  /** Returns the Taylor series at u = q of Λ, whose own coefficients are the E. */
  BallSeries generatingFunction(Ball pole, int length) {
    return discrete
        ? BallSeries.power(pole.add(Ball.ONE), end(), length)
        : BallSeries.exp(span, length).times(span.multiply(pole).exp());
  }
}
