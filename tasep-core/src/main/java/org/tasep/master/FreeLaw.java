package org.tasep.master;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Cost;
import org.tasep.process.UnitCosts;

/**
 * The hops of a particle that nothing holds up: a binomial law, or in continuous time Poisson's.
 */
public record FreeLaw(boolean discrete, BigFraction rate, BigFraction time) {

  /**
   * Masses round the centre of the law.
   *
   * @param log2Missing bounds the mass of the other outcomes, and the error of each mass
   */
  public record Masses(NavigableMap<Long, Ball> byHops, double log2Missing) {}

  /** Returns the first three moments of a law, from its first three cumulants. */
  public static List<BigFraction> moments(
      BigFraction first, BigFraction second, BigFraction third) {
    return List.of(
        first,
        second.add(first.pow(2)),
        third.add(first.multiply(second).multiply(3)).add(first.pow(3)));
  }

  /** Returns the first three moments. */
  public List<BigFraction> moments() {
    BigFraction mean = rate.multiply(time);
    BigFraction stay = discrete ? BigFraction.ONE.subtract(rate) : BigFraction.ONE;
    BigFraction tilt = discrete ? stay.subtract(rate) : BigFraction.ONE;
    return moments(mean, mean.multiply(stay), mean.multiply(stay).multiply(tilt));
  }

  public Cost cost(double log2Error) {
    double variance = rate.multiply(time).doubleValue() * (discrete ? 1 - rate.doubleValue() : 1);
    double outcomes = 2.4 * Math.sqrt(-log2Error * variance) - log2Error / 4;
    Cost each = UnitCosts.outcome(-log2Error);
    return new Cost(outcomes * each.seconds(), outcomes * each.bytes());
  }

  /** Returns the masses down to about this error. The rate must allow both a hop and none. */
  public Masses masses(double log2Error) {
    int precision = (int) -log2Error + Long.SIZE;
    long centre = rate.multiply(time).longValue();
    NavigableMap<Long, Ball> weights = new TreeMap<>(Map.of(centre, Ball.of(1, precision)));
    double missing =
        Log2.sum(
            extend(weights, centre, 1, log2Error - 2), extend(weights, centre, -1, log2Error - 2));
    Ball total = Ball.algebra(precision).sum(List.copyOf(weights.values()));
    weights.replaceAll((hops, weight) -> weight.divide(total));
    return new Masses(weights, missing);
  }

  /**
   * Adds the weights on one side, and returns log2 of a bound on the rest. The ratio of neighbours
   * falls to 0 away from the centre, so this ends, and a geometric series bounds the rest.
   */
  private double extend(Map<Long, Ball> weights, long centre, int side, double log2Error) {
    int precision = (int) -log2Error + Long.SIZE;
    Ball odds =
        Ball.of(
            discrete ? rate.divide(BigFraction.ONE.subtract(rate)) : rate.multiply(time),
            precision);
    Ball weight = Ball.of(1, precision);
    for (long hops = centre + side;
        hops >= 0 && !(discrete && hops > time.longValue());
        hops += side) {
      Cancellation.check();
      long upper = side > 0 ? hops : hops + 1;
      Ball above =
          discrete ? odds.multiply(Ball.of(time.longValue() - upper + 1, precision)) : odds;
      Ball below = Ball.of(upper, precision);
      Ball ratio = side > 0 ? above.divide(below) : below.divide(above);
      weight = weight.multiply(ratio);
      if (weight.isZero()) {
        break;
      }
      double rest = weight.log2Upper() - Log2.of(1 - ratio.doubleValue()) + 1;
      if (rest < log2Error) {
        return rest;
      }
      weights.put(hops, weight);
    }
    return Log2.ZERO;
  }
}
