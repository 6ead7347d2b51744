package org.tasep.observable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
record TailFunction(long first, List<LinearCombination> atLeast, List<Window> windows, boolean cut)
    implements MomentSums {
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

  /** States the first three moments of a variable. */
  static MomentSums forMoments(Plan plan, Variable variable) {
    if (variable.kind() == Variable.Kind.GAP || variable.kind() == Variable.Kind.JAM) {
      return of(plan, variable, 3);
    }
    Window window = plan.window(variable, weight(plan, variable, 3));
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

  @Override
  public long last() {
    return first + atLeast.size() - 2;
  }

  /** Returns P(X = n), without its slack. */
  LinearCombination mass(long n) {
    int index = (int) (n - first);
    return new LinearCombination().add(atLeast.get(index), 1).add(atLeast.get(index + 1), -1);
  }

  /** Sums by parts, so that each tail stands in it once. */
  @Override
  public LinearCombination moment(long centre, int power) {
    LinearCombination moment = new LinearCombination();
    BigInteger before = BigInteger.ZERO;
    for (long n = first; n <= last() + 1; n++) {
      BigInteger here = n > last() ? BigInteger.ZERO : BigInteger.valueOf(n - centre).pow(power);
      moment.add(atLeast.get((int) (n - first)), here.subtract(before));
      before = here;
    }
    return moment;
  }

  private static TailFunction ofCounter(Plan plan, Variable counter, Window window) {
    plan.expect((double) (window.high()[0] - window.low()[0]));
    List<LinearCombination> atLeast = new ArrayList<>();
    for (long n = window.low()[0]; n <= window.high()[0] + 1; n++) {
      atLeast.add(LinearCombination.of(counter.atLeast(plan.system(), plan.time(), n)));
    }
    return new TailFunction(window.low()[0], atLeast, List.of(window), false);
  }

  private static TailFunction ofGap(Plan plan, int particle, double weight) {
    ParticleSystem system = plan.system();
    if (system.size() == 1) {
      return new TailFunction(
          system.holes(),
          List.of(LinearCombination.of(1), LinearCombination.of(0)),
          List.of(),
          true);
    }
    Window own = plan.window(Variable.hops(particle), weight);
    Window next = plan.window(Variable.hops(system.wrap(particle + 1)), weight);
    long low = system.level(particle) + own.low()[0];
    long high = system.level(particle) + own.high()[0];
    long farthest = system.level(particle + 1) + next.high()[0];
    long first = Math.max(0, system.level(particle + 1) + next.low()[0] - high);
    long last = Math.min(system.isRing() ? system.holes() : Long.MAX_VALUE, farthest - low);
    plan.expect((double) (last - first));
    List<LinearCombination> atLeast = new ArrayList<>(List.of(LinearCombination.of(1)));
    for (long width = first + 1; width <= last; width++) {
      atLeast.add(
          LinearCombination.of(
              new Term.Gap(plan.time(), particle, width, low, Math.min(high, farthest - width))));
    }
    atLeast.add(LinearCombination.of(0));
    return new TailFunction(first, atLeast, List.of(own, next), true);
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
    IntFunction<LinearCombination> lengths =
        length -> {
          int rear = particle - length;
          long high =
              Math.min(
                  level + own.high()[place],
                  all ? system.level(rear) + own.high()[system.wrap(rear)] : Long.MAX_VALUE);
          return LinearCombination.of(
              new Term.Jam(plan.time(), particle, length, level + own.low()[place], high));
        };
    List<LinearCombination> atLeast = new ArrayList<>(List.of(LinearCombination.of(1)));
    IntStream.rangeClosed(1, longest).mapToObj(lengths).forEach(atLeast::add);
    atLeast.add(LinearCombination.of(0));
    boolean possible = plan.reach().most(particle - 1) >= system.gap(particle - 1);
    return new TailFunction(0, atLeast, longest > 0 && possible ? List.of(own) : List.of(), true);
  }
}
