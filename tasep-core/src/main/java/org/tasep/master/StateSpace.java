package org.tasep.master;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;

/**
 * Which histories a {@link Chain} tells apart. Those that it merges must have the same future, as
 * far as the question can see.
 *
 * @param merge returns the state that stands for a given one
 * @param size about how many states there are
 * @param mostHops if every move adds to the hops, the most that there can be in all; else 0
 * @param relaxation about the steps in which the law comes closer to its limit by a factor of 2;
 *     infinite if that is not to be waited for. It only tunes.
 * @param counter a count of hops or crossings whose first three moments are followed
 */
public record StateSpace(
    UnaryOperator<State> merge,
    double size,
    long mostHops,
    double relaxation,
    Optional<Variable> counter) {

  /** Returns the gaps of a ring, without its place or its laps. */
  public static StateSpace ofGaps(ParticleSystem ring) {
    double[] chances = chances(ring);
    // One slow particle only gathers the others behind it. A second one must be waited for.
    double slowest = Math.min(chances[Math.min(1, chances.length - 1)], 1.05 - chances[0]);
    return onRing(ring, 1, Math.pow((double) ring.length(), 1.75) / (8 * slowest));
  }

  /** Returns the sites of all particles of a ring, whose place as a whole spreads by diffusion. */
  public static StateSpace ofSites(ParticleSystem ring) {
    double diffusion =
        Arrays.stream(chances(ring)).map(chance -> chance * (1.1 - chance)).min().orElseThrow()
            / Math.sqrt(ring.size());
    return onRing(ring, ring.length(), Math.pow((double) ring.length(), 2) / (25 * diffusion));
  }

  private static double[] chances(ParticleSystem ring) {
    double perTime = Moves.stepsPerTime(ring).doubleValue();
    return ring.rates().stream()
        .mapToDouble(rate -> rate.doubleValue() / perTime)
        .sorted()
        .toArray();
  }

  /** Moves all particles back together, until the first has made fewer hops than a period. */
  private static StateSpace onRing(ParticleSystem ring, long period, double relaxation) {
    return new StateSpace(
        state -> {
          long back = state.hops()[0] / period * period;
          long[] hops = new long[ring.size()];
          Arrays.setAll(hops, i -> state.start().level(i) - ring.level(i) + state.hops()[i] - back);
          return new State(ring, hops, state.order());
        },
        (double) period * gapStates(ring),
        0,
        ring.circulates() ? relaxation : Double.POSITIVE_INFINITY,
        Optional.empty());
  }

  /** Returns the hops of all particles, each counted as far as its ceiling. */
  public static StateSpace upTo(ParticleSystem system, long[] ceilings) {
    return new StateSpace(
        state -> {
          long[] hops = new long[ceilings.length];
          Arrays.setAll(hops, i -> Math.min(state.hops()[i], ceilings[i]));
          return state.with(hops);
        },
        countUpTo(system, ceilings),
        (long) Math.max(1, Arrays.stream(ceilings).asDoubleStream().sum()),
        Double.POSITIVE_INFINITY,
        Optional.empty());
  }

  /** Returns this space with the moments of a count that each move changes by 0 or 1. */
  public StateSpace counting(Variable count) {
    return new StateSpace(merge, 4 * size, 0, Double.POSITIVE_INFINITY, Optional.of(count));
  }

  /** Returns C(L − 1, P − 1), the number of ways to share the holes of a ring among its gaps. */
  static double gapStates(ParticleSystem ring) {
    double states = 1;
    for (int i = 1; i < ring.size() && states < Double.POSITIVE_INFINITY; i++) {
      states *= (double) (ring.length() - i) / i;
    }
    return states;
  }

  /** Returns about how many states there are with at most so many hops for each particle. */
  static double countUpTo(ParticleSystem system, long[] most) {
    if (system.size() > Moves.MOST_PARTICLES) {
      return Double.POSITIVE_INFINITY;
    }
    if (system.isStationary()) {
      return gapStates(system) * countUpTo(system.withHolesAheadOf(0), most);
    }
    double product = 1;
    double total = 0;
    double ordered = 1;
    double placements = 1;
    for (int i = 0; i < most.length; i++) {
      product *= (double) most[i] + 1;
      total += (double) most[i];
      // Levels never decrease, so k of them within a span of n can be chosen in C(n + k, k) ways.
      ordered *=
          ((double) (system.level(most.length - 1) + most[most.length - 1] - system.level(0))
                  + i
                  + 1)
              / (i + 1);
      placements *= (double) (system.length() - i) / (i + 1);
    }
    double count = Math.min(product, ordered);
    return system.isRing()
        ? Math.min(count, placements * (total / (double) system.length() + 1))
        : count;
  }
}
