package org.tasep.observable;

import java.math.BigInteger;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.tasep.process.LinearCombination;
import org.tasep.process.Term;
import org.tasep.process.Tuning;
import org.tasep.process.Variable;
import org.tasep.process.Weight;
import org.tasep.process.Window;

/** The moments of hops or of a current, in a few terms however wide the law is. */
record CounterMoments(Plan plan, Variable counter, Window window) implements MomentSums {

  /** Proves: the weights of a third moment then fit a long. */
  private static final long MOST_OUTCOMES = 1L << 30;

  /** Returns whether a window calls for this form. */
  static boolean suits(Plan plan, Window window) {
    long outcomes = window.high()[0] - window.low()[0];
    return !plan.windows().isWholeBelow()
        && !new CoarseGrids(plan, 0).thin(window.low()[0], window.high()[0])
        && outcomes > Tuning.WIDE_LAW + 3L * plan.system().size()
        && outcomes < MOST_OUTCOMES;
  }

  @Override
  public long first() {
    return window.low()[0];
  }

  @Override
  public long last() {
    return window.high()[0];
  }

  @Override
  public List<Window> windows() {
    return List.of(window);
  }

  /** Sums by parts. Every P-th crossing of a bond is made by the same particle, a lap later. */
  @Override
  public LinearCombination moment(Plan unused, long centre, int power) {
    LongFunction<BigInteger> value = n -> BigInteger.valueOf(n - centre).pow(power);
    LongUnaryOperator rise = n -> value.apply(n).subtract(value.apply(n - 1)).longValueExact();
    LinearCombination moment =
        new LinearCombination()
            .add(atLeast(first()), value.apply(first()))
            .add(atLeast(last() + 1), value.apply(last()).negate());
    int period = counter.kind() == Variable.Kind.HOPS ? 1 : plan.system().size();
    for (long n = first() + 1; n <= first() + period; n++) {
      Term.Tails tail = atLeast(n);
      moment.add(
          new Term.WeightedTails(
              plan.time(),
              tail.first(),
              tail.from()[0],
              (last() - n) / period + 1,
              atLeast(n + period).from()[0] - tail.from()[0],
              Weight.through(
                  rise.applyAsLong(n),
                  rise.applyAsLong(n + period),
                  rise.applyAsLong(n + 2L * period))),
          1);
    }
    return moment;
  }

  private Term.Tails atLeast(long n) {
    return counter.atLeast(plan.system(), plan.time(), n);
  }
}
