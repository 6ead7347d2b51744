package org.tasep.master;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.process.Reach;

/**
 * The hops of a particle that nothing holds up: a binomial law, or in continuous time Poisson's.
 */
public record FreeLaw(boolean discrete, BigFraction rate, BigFraction time) {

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

  /** Returns the law. The rate must allow both a hop and none. */
  public LogConcaveLaw law() {
    BigFraction mean = rate.multiply(time);
    BigFraction stay = discrete ? BigFraction.ONE.subtract(rate) : BigFraction.ONE;
    long steps = discrete ? time.longValue() : Reach.UNBOUNDED;
    return new LogConcaveLaw(
        0,
        steps,
        mean.longValue(),
        mean.multiply(stay).doubleValue(),
        0,
        discrete ? rate.divide(stay) : mean,
        n -> discrete ? steps - n + 1 : 1,
        n -> n);
  }

  /**
   * Returns the law of the step t in which such a particle makes its n-th hop, which is C(t − 1, n
   * − 1)·v^n·(1 − v)^(t − n) at the rate v. That must be below 1, and n at least 1.
   */
  public static LogConcaveLaw ofPassage(BigFraction rate, long hops) {
    BigFraction stay = BigFraction.ONE.subtract(rate);
    double wait = 1 / rate.doubleValue();
    double idle = stay.doubleValue() * wait;
    return new LogConcaveLaw(
        hops,
        Reach.UNBOUNDED,
        hops + (long) Math.min(Reach.UNBOUNDED, (double) (hops - 1) * idle),
        (double) hops * idle * wait,
        idle,
        stay,
        t -> t - 1,
        t -> t - hops);
  }
}
