package org.tasep.inference;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.inference.Surface.Point;
import org.tasep.model.LimitException;

/** The inner end of the interval of a rate that lies at a bound, from the profile likelihood. */
final class Profile {
  private static final int MOST_STEPS = 200;

  /** Only tunes: a search that comes this near the other bound has found no end before it. */
  private static final double NEAR_BOUND = 0x1p-30;

  /** The same in continuous time, as the tries between two snapshots. */
  private static final double MANY_TRIES = 1000;

  private Profile() {}

  /**
   * Returns the rate at which the log-likelihood, at its best in the other rates, has fallen by so
   * much; or nothing if it never does. It is Newton's method within a bracket.
   */
  static Optional<Ball> end(
      Surface surface, Maximum maximum, Point top, int group, Ball fall, int bits) {
    boolean rising = top.rates()[group].signum() == 0;
    double low = 0;
    double high = surface.rule.discrete() ? 1 : Double.POSITIVE_INFINITY;
    BigFraction rate = surface.guess()[group];
    Point point = top;
    for (int made = 0; made < MOST_STEPS; made++) {
      point =
          maximum.near(
              Maximum.with(point.rates(), group, rate),
              group,
              2 * bits,
              Math.scalb(1.0, -bits / 2 - 6));
      Ball excess = point.log().subtract(top.log()).add(fall);
      Ball step = excess.divide(point.scores()[group]).negate();
      Ball here = Ball.of(rate, 4 * bits);
      if (step.log2Upper() < here.log2Mid() - bits) {
        return Optional.of(here.add(step).widen(step.log2Upper()));
      }
      double now = rate.doubleValue();
      boolean tooLow = (excess.doubleValue() > 0) == rising;
      low = tooLow ? now : low;
      high = tooLow ? high : now;
      if (rising
          && (surface.rule.discrete()
              ? low > 1 - NEAR_BOUND
              : low * surface.meanTime() > MANY_TRIES)) {
        return Optional.empty();
      }
      double next = now + step.doubleValue();
      rate =
          step.isFinite()
                  && next >= low
                  && next <= Math.min(high, 4 * now)
                  && next > 0
                  && (next < 1 || !surface.rule.discrete())
              ? rate.add(Ascent.shortened(step.doubleValue()))
              : Ascent.shortened(Math.min((low + high) / 2, 4 * now));
    }
    throw new LimitException("the interval of a rate at its bound could not be found");
  }
}
