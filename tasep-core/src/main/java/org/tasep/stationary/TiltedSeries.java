package org.tasep.stationary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.simd.Machine;
import org.tasep.process.GapWeights;
import org.tasep.process.Work;

/**
 * Expands a {@link Series} in pairs of doubles, about fifty times as fast as in balls.
 *
 * <p>The variable is rescaled so that the terms form a law whose mean is H, and each factor comes
 * with a power of two that keeps their sum between 1/2 and 2. So nothing overflows.
 *
 * <p>All terms are positive, so relative errors add up. One step errs by less than 2^-100, the
 * rounding of its ratio included, and no term is more than P + H + 2 steps deep. A floor of 2^-850
 * is added in each step, which keeps denormal numbers away and outweighs any underflow. Fewer than
 * 2^62 steps, each magnified less than 2^70 times, then add less than 2^-700.
 */
final class TiltedSeries {
  /** The bits that a result can have at best, before the depth is taken off. */
  static final int STEP_BITS = 99;

  private static final double FLOOR = 0x1p-850;
  private static final int LOG2_ABSOLUTE_ERROR = -700;
  private static final int PRECISION = 160;

  /** This many factors are applied in one pass, so that their chains of additions overlap. */
  private static final int CHAINS = 8;

  private final int holes;
  private final double[] high;
  private final double[] low;
  private final Ball tilt;
  private final Ball untilt;
  private final double log2RelativeError;
  private long exponent;
  private double log2Mass;

  private TiltedSeries(List<BigFraction> ys, int binomial, int holes) {
    this.holes = holes;
    this.high = new double[holes + 1];
    this.low = new double[holes + 1];
    this.tilt =
        Ball.exactly(
            GapWeights.fugacity(
                ys.stream().mapToDouble(BigFraction::doubleValue).toArray(), binomial, holes),
            PRECISION);
    this.untilt = tilt.pow(1L - holes);
    this.log2RelativeError = Log2.upper(ys.size() + holes + 2.0) - STEP_BITS;
    log2Mass = binomial * Math.log1p(tilt.doubleValue()) / Log2.LN_2;
    exponent = Math.round(log2Mass);
    Ball term = Ball.of(1, PRECISION).shift(-exponent);
    for (int n = 0; n <= Math.min(holes, binomial); n++) {
      high[n] = term.doubleValue();
      low[n] = remainder(term, high[n]);
      term = term.multiply(tilt).multiply(BigFraction.of(binomial - n, n + 1));
    }
  }

  static Series<Ball> expand(List<BigFraction> ys, int binomial, int holes, Work work) {
    TiltedSeries series = new TiltedSeries(ys, binomial, holes);
    List<Ball> partial = new ArrayList<>();
    for (int first = 0; first < ys.size(); first += CHAINS) {
      partial.addAll(series.pass(ys.subList(first, Math.min(ys.size(), first + CHAINS)), true));
      work.progress("stationary weights", (double) partial.size() / ys.size());
    }
    List<BigFraction> distinct = ys.stream().distinct().toList();
    Map<BigFraction, Ball> repeated = new HashMap<>();
    work.inOrder(
        "stationary gaps",
        (distinct.size() + CHAINS - 1) / CHAINS,
        1,
        k ->
            series.pass(
                distinct.subList(k * CHAINS, Math.min(distinct.size(), (k + 1) * CHAINS)), false),
        (values, k) -> values.forEach(value -> repeated.put(distinct.get(repeated.size()), value)));
    Ball last =
        series.toBall(series.high[holes], series.low[holes], series.exponent).divide(series.tilt);
    return new Series<>(partial, last, repeated);
  }

  /** Applies factors one after another and keeps the outcome, or each alone and keeps nothing. */
  private List<Ball> pass(List<BigFraction> ys, boolean keep) {
    int count = ys.size();
    // For each factor: its ratio in two parts, its power of two, and its running term in two parts.
    double[] state = new double[5 * count];
    long[] exponents = new long[count];
    for (int k = 0; k < count; k++) {
      Ball ratio = tilt.multiply(ys.get(k));
      state[5 * k] = ratio.doubleValue();
      state[5 * k + 1] = remainder(ratio, state[5 * k]);
      state[5 * k + 2] = 1;
      if (keep) {
        log2Mass -= Math.log1p(-state[5 * k]) / Log2.LN_2;
        state[5 * k + 2] = Math.scalb(1.0, (int) (exponent - Math.round(log2Mass)));
        exponent = Math.round(log2Mass);
      }
      exponents[k] = exponent;
    }
    for (int n = 0; n < holes; n++) {
      step(state, n, keep);
    }
    List<Ball> values = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      values.add(toBall(state[5 * k + 3], state[5 * k + 4], exponents[k]));
    }
    step(state, holes, keep);
    return values;
  }

  /** Sets each running term to its power of two times the input, plus its ratio times itself. */
  private void step(double[] state, int n, boolean keep) {
    double inHigh = high[n];
    double inLow = low[n];
    for (int at = 0; at < state.length; at += 5) {
      double product = state[at] * state[at + 3];
      double rest =
          Machine.productError(state[at], state[at + 3], product)
              + (state[at + 1] * state[at + 3] + state[at] * state[at + 4]);
      double input = inHigh * state[at + 2];
      double sum = product + input;
      double part = sum - product;
      rest += (product - (sum - part)) + (input - part) + (inLow * state[at + 2] + FLOOR);
      state[at + 3] = sum + rest;
      state[at + 4] = rest - (state[at + 3] - sum);
      if (keep) {
        inHigh = state[at + 3];
        inLow = state[at + 4];
      }
    }
    if (keep) {
      high[n] = inHigh;
      low[n] = inLow;
    }
  }

  /** Returns the true term, given a tilted one that stands at s^(H−1). */
  private Ball toBall(double leading, double trailing, long scale) {
    Ball value = Ball.exactly(leading, PRECISION).add(Ball.exactly(trailing, PRECISION));
    return value
        .widen(Log2.sum(value.log2Upper() + log2RelativeError, LOG2_ABSOLUTE_ERROR))
        .shift(scale)
        .multiply(untilt);
  }

  private static double remainder(Ball value, double leading) {
    return value.subtract(Ball.exactly(leading, PRECISION)).doubleValue();
  }
}
