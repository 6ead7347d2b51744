package org.tasep.master;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.process.ParticleSystem;

/**
 * The moves from a state, with their weights: one step of a discrete update, or one try of
 * continuous time. A try is made by one particle, chosen in proportion to the rates.
 */
final class Moves<N> {
  /** Proves: turns are taken by recursion, and so many levels of it fit the stack. */
  static final int MOST_PARTICLES = 500;

  private final ParticleSystem system;
  private final Algebra<N> algebra;
  private final List<Turn<N>> turns;

  /** The weights of one particle's turn: it hops, it declines to, or it is blocked. */
  record Turn<N>(N hop, N stay, N blocked) {}

  Moves(ParticleSystem system, Algebra<N> algebra, List<Turn<N>> turns) {
    this.system = system;
    this.algebra = algebra;
    this.turns = turns;
  }

  /** Returns the moves with their probabilities. */
  static <N> Moves<N> of(ParticleSystem system, Algebra<N> algebra) {
    BigFraction perTime = stepsPerTime(system);
    return new Moves<>(
        system,
        algebra,
        system.rates().stream()
            .map(rate -> rate.divide(perTime))
            .map(
                chance ->
                    new Turn<>(
                        algebra.of(chance),
                        algebra.of(BigFraction.ONE.subtract(chance)),
                        algebra.of(1)))
            .toList());
  }

  /** Returns the steps in a unit of time, or the mean number of tries. */
  static BigFraction stepsPerTime(ParticleSystem system) {
    return system.rule().discrete() || system.fastestRate() == 0
        ? BigFraction.ONE
        : system.rates().stream().reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** Returns about how many moves a state has. It only tunes. */
  static double count(ParticleSystem system) {
    double clusters =
        system.isRing() && system.rule().blocking()
            ? (double) Math.min(system.size(), system.holes())
            : system.size();
    return system.rule().discrete()
        ? 1
            + Math.min(
                    Math.pow(2, system.size()),
                    Math.pow(1 + system.size() / Math.max(1, clusters), clusters))
                / 2
        : 1 + clusters / 1.5;
  }

  /** Hands over the hops after each possible move, and its weight times this one. */
  void from(State state, N weight, BiConsumer<long[], N> target) {
    if (!system.rule().discrete()) {
      tryOnce(state, weight, target);
      return;
    }
    // Turns start at the front of a cluster and go backward.
    int front = system.size() - 1;
    while (front > 0 && state.start().gapAfter(front, state.hops()) == 0) {
      front--;
    }
    takeTurns(state, state.hops(), front, system.size(), weight, target);
  }

  private void tryOnce(State state, N weight, BiConsumer<long[], N> target) {
    List<N> idle = new ArrayList<>();
    for (int i = 0; i < system.size(); i++) {
      if (system.isStopped(i)) {
        continue;
      }
      if (state.start().gapAfter(i, state.hops()) > 0) {
        target.accept(moved(state.hops(), i), algebra.multiply(weight, turns.get(i).hop()));
      } else {
        idle.add(turns.get(i).hop());
      }
    }
    if (system.fastestRate() == 0) {
      target.accept(state.hops(), weight);
    } else if (!idle.isEmpty()) {
      target.accept(state.hops(), algebra.multiply(weight, algebra.sum(idle)));
    }
  }

  private void takeTurns(
      State before, long[] now, int particle, int left, N weight, BiConsumer<long[], N> target) {
    ParticleSystem start = before.start();
    if (left == 0) {
      if (system.rule().blocking()
          || IntStream.range(0, now.length).allMatch(i -> start.gapAfter(i, now) >= 0)) {
        target.accept(now, weight);
      }
      return;
    }
    Turn<N> turn = turns.get(particle);
    int behind = system.wrap(particle - 1);
    if (system.rule().blocking()
        && start.gapAfter(particle, system.rule().delay() > 0 ? before.hops() : now) == 0) {
      takeTurns(before, now, behind, left - 1, algebra.multiply(weight, turn.blocked()), target);
      return;
    }
    if (!system.isCertain(particle)) {
      takeTurns(before, now, behind, left - 1, algebra.multiply(weight, turn.stay()), target);
    }
    if (!system.isStopped(particle)) {
      N hop = algebra.multiply(weight, turn.hop());
      takeTurns(before, moved(now, particle), behind, left - 1, hop, target);
    }
  }

  private static long[] moved(long[] hops, int particle) {
    long[] after = hops.clone();
    after[particle]++;
    return after;
  }
}
