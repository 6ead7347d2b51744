package org.tasep.observable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.Variable;
import org.tasep.process.Window;

/**
 * The law of a variable X, as P(X ≥ n) with n from first to last + 1.
 *
 * @param windows those that the sums were cut to
 * @param cut whether each sum may be off by the mass outside them, or only outcomes are missing
 */
record TailFunction(
    long first,
    long last,
    LongFunction<LinearCombination> atLeast,
    List<Window> windows,
    boolean cut)
    implements MomentSums {
  /** Each tail is stated once, when it is first needed. */
  TailFunction {
    Map<Long, LinearCombination> known = new HashMap<>();
    LongFunction<LinearCombination> fresh = atLeast;
    atLeast = n -> known.computeIfAbsent(n, fresh::apply);
  }

  /** Takes the tails of a variable that is never outside its range. */
  private static TailFunction within(
      long first, long last, LongFunction<LinearCombination> inner, List<Window> windows) {
    return new TailFunction(
        first,
        last,
        n -> n == first || n > last ? LinearCombination.of(n == first ? 1 : 0) : inner.apply(n),
        windows,
        true);
  }

  /** States the law of a variable. */
  static TailFunction of(Plan plan, Variable variable) {
    return of(plan, variable, 0);
  }

  /** Makes the windows of a gap or a jam wide enough for the moment of this power. */
  private static TailFunction of(Plan plan, Variable variable, int power) {
    double weight = weight(plan, variable, power);
    return switch (variable.kind()) {
      case HOPS, CURRENT -> ofCounter(plan, variable, plan.windowAboveCutoff(variable));
      case GAP -> ofGap(plan, variable.particle(), weight);
      case JAM -> ofJam(plan, variable, weight);
    };
  }

  /** States the first so many moments of a variable. */
  static MomentSums forMoments(Plan plan, Variable variable, int powers) {
    if (variable.kind() == Variable.Kind.GAP || variable.kind() == Variable.Kind.JAM) {
      return of(plan, variable, powers);
    }
    Window window = plan.window(variable, weight(plan, variable, powers));
    return CounterMoments.suits(plan, window)
        ? new CounterMoments(plan, variable, window)
        : ofCounter(plan, variable, window);
  }

  private static double weight(Plan plan, Variable variable, int power) {
    return power * log2Range(plan, variable) + 2;
  }

  /** Returns log2 of a rough bound on how far a variable strays. It only sets the windows. */
  private static double log2Range(Plan plan, Variable variable) {
    return Log2.of(
        variable.kind() == Variable.Kind.JAM ? plan.system().size() : plan.usualHops() + 2);
  }

  /** Returns P(X = n), without its slack. */
  LinearCombination mass(long n) {
    return new LinearCombination().add(atLeast.apply(n), 1).add(atLeast.apply(n + 1), -1);
  }

  /** The laws of gaps and jams need not be smooth, however wide their range. */
  @Override
  public LinearCombination moment(Plan plan, long centre, int power) {
    CoarseGrids grids = new CoarseGrids(plan, plan.log2Negligible());
    if (cut || !grids.thin(first, last)) {
      return plan.fits((double) (last - first))
          ? moment(first, last, centre, power)
          : new LinearCombination();
    }
    return grids
        .sum(first, last, (from, to) -> moment(from, to, centre, power))
        .allow(grids.window(), 2);
  }

  /** Sums by parts, so that each tail stands in it once. */
  private LinearCombination moment(long from, long to, long centre, int power) {
    LinearCombination moment = new LinearCombination();
    BigInteger before = BigInteger.ZERO;
    for (long n = from; n <= to + 1; n++) {
      BigInteger here = n > to ? BigInteger.ZERO : BigInteger.valueOf(n - centre).pow(power);
      moment.add(atLeast.apply(n), here.subtract(before));
      before = here;
    }
    return moment;
  }

  private static TailFunction ofCounter(Plan plan, Variable counter, Window window) {
    return new TailFunction(
        window.low()[0],
        window.high()[0],
        n -> LinearCombination.of(counter.atLeast(plan.system(), plan.time(), n)),
        List.of(window),
        false);
  }

  private static TailFunction ofGap(Plan plan, int particle, double weight) {
    ParticleSystem system = plan.system();
    if (system.size() == 1) {
      return within(system.holes(), system.holes(), LinearCombination::of, List.of());
    }
    Window own = plan.window(Variable.hops(particle), weight);
    Window next = plan.window(Variable.hops(system.wrap(particle + 1)), weight);
    long low = system.level(particle) + own.low()[0];
    long high = system.level(particle) + own.high()[0];
    long farthest = system.level(particle + 1) + next.high()[0];
    long first = Math.max(0, system.level(particle + 1) + next.low()[0] - high);
    long last = Math.min(system.isRing() ? system.holes() : Long.MAX_VALUE, farthest - low);
    return within(
        first,
        last,
        width ->
            LinearCombination.of(
                new Term.Gap(plan.time(), particle, width, low, Math.min(high, farthest - width))),
        List.of(own, next));
  }

  private static TailFunction ofJam(Plan plan, Variable jam, double weight) {
    ParticleSystem system = plan.system();
    int particle = jam.particle();
    int longest = jam.longestJam(system);
    // Where each tail costs, a jam also ends with the window of its rear particle.
    boolean all = !plan.windows().isWholeBelow();
    Window own =
        all ? plan.window(0, system.size(), weight) : plan.window(Variable.hops(particle), weight);
    int place = all ? particle : 0;
    long level = system.level(particle);
    CoarseGrids grids = new CoarseGrids(plan, own.log2Limit());
    List<LinearCombination> atLeast = new ArrayList<>();
    for (int length = 1; length <= longest; length++) {
      int rear = particle - length;
      long high =
          Math.min(
              level + own.high()[place],
              all ? system.level(rear) + own.high()[system.wrap(rear)] : Long.MAX_VALUE);
      atLeast.add(
          grids.sum(
              level + own.low()[place],
              high,
              (from, to) ->
                  LinearCombination.of(
                      new Term.Jam(plan.time(), particle, particle - rear, from, to))));
    }
    boolean possible = plan.reach().most(particle - 1) >= system.gap(particle - 1);
    return within(
        0,
        longest,
        length -> atLeast.get((int) length - 1),
        longest > 0 && possible ? List.of(own, grids.window()) : List.of());
  }
}
