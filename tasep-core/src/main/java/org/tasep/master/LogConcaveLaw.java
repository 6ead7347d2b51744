package org.tasep.master;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Cost;
import org.tasep.process.UnitCosts;

/**
 * A law on the integers from first to last, in which the mass at n is that at n − 1 times
 * odds·above(n)/below(n). That ratio falls as n rises, and ends below 1.
 *
 * @param centre an outcome near the likeliest
 * @param tailLength the outcomes over which the far upper tail falls by a factor of e; 0 if it
 *     falls ever faster
 */
public record LogConcaveLaw(
    long first,
    long last,
    long centre,
    double variance,
    double tailLength,
    BigFraction odds,
    LongUnaryOperator above,
    LongUnaryOperator below) {
  /**
   * Masses round the centre.
   *
   * @param log2Missing bounds the mass of the other outcomes, and the error of each mass
   */
  public record Masses(NavigableMap<Long, Ball> byOutcome, double log2Missing) {}

  public Cost cost(double log2Error) {
    double outcomes = 2.4 * Math.sqrt(-log2Error * variance) - log2Error * (0.25 + tailLength);
    Cost each = UnitCosts.outcome(-log2Error);
    return new Cost(outcomes * each.seconds(), outcomes * each.bytes());
  }

  /** Returns the masses down to about this error. */
  public Masses masses(double log2Error) {
    int precision = (int) -log2Error + Long.SIZE;
    NavigableMap<Long, Ball> weights = new TreeMap<>(Map.of(centre, Ball.of(1, precision)));
    double missing =
        Log2.sum(extend(weights, 1, log2Error - 2), extend(weights, -1, log2Error - 2));
    Ball total = Ball.algebra(precision).sum(List.copyOf(weights.values()));
    weights.replaceAll((outcome, weight) -> weight.divide(total));
    return new Masses(weights, missing);
  }

  /**
   * Adds the weights on one side, and returns log2 of a bound on the rest. The ratio of neighbours
   * falls away from the centre, so this ends, and a geometric series bounds the rest.
   */
  private double extend(Map<Long, Ball> weights, int side, double log2Error) {
    int precision = (int) -log2Error + Long.SIZE;
    Ball factor = Ball.of(odds, precision);
    Ball weight = Ball.of(1, precision);
    for (long n = centre + side; n >= first && n <= last; n += side) {
      Cancellation.check();
      long upper = side > 0 ? n : n + 1;
      Ball rise = factor.multiply(Ball.of(above.applyAsLong(upper), precision));
      Ball fall = Ball.of(below.applyAsLong(upper), precision);
      Ball ratio = side > 0 ? rise.divide(fall) : fall.divide(rise);
      weight = weight.multiply(ratio);
      if (weight.isZero()) {
        break;
      }
      double rest = weight.log2Upper() - Log2.of(1 - ratio.doubleValue()) + 1;
      if (rest < log2Error) {
        return rest;
      }
      weights.put(n, weight);
    }
    return Log2.ZERO;
  }
}
