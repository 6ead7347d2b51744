package org.tasep.master;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.process.ParticleSystem;

/** One step of a discrete update, applied to a whole law. */
final class Stepper<N> {
  private final ParticleSystem system;
  private final Algebra<N> algebra;
  private final List<Choice<N>> choices;

  /** The weights of one particle's turn: it hops, it declines to, or it is blocked. */
  record Choice<N>(N hop, N stay, N blocked) {}

  Stepper(ParticleSystem system, Algebra<N> algebra, List<Choice<N>> choices) {
    this.system = system;
    this.algebra = algebra;
    this.choices = choices;
  }

  /** Returns the weights of a turn times the denominator of the rate. */
  static Choice<BigInteger> inWholeNumbers(BigFraction rate) {
    return new Choice<>(
        rate.getNumerator(),
        rate.getDenominator().subtract(rate.getNumerator()),
        rate.getDenominator());
  }

  /** Returns the step with the system's own rates. */
  static Stepper<Ball> inBalls(ParticleSystem system, int precision) {
    return new Stepper<>(
        system,
        Ball.algebra(precision),
        system.rates().stream()
            .map(
                rate ->
                    new Choice<>(
                        Ball.of(rate, precision),
                        Ball.of(BigFraction.ONE.subtract(rate), precision),
                        Ball.ONE))
            .toList());
  }

  Law<N> step(Law<N> law) {
    Law<N> next = new Law<>(algebra);
    law.forEach(
        (before, weight) -> {
          // Turns start at the front of a cluster and go backward.
          int front = system.size() - 1;
          while (front > 0 && system.gapAfter(front, before) == 0) {
            front--;
          }
          takeTurns(before, before, front, system.size(), weight, next);
        });
    return next;
  }

  private void takeTurns(long[] before, long[] now, int particle, int left, N weight, Law<N> next) {
    if (left == 0) {
      if (system.rule().blocking()
          || IntStream.range(0, now.length).allMatch(i -> system.gapAfter(i, now) >= 0)) {
        next.add(now, weight);
      }
      return;
    }
    Choice<N> choice = choices.get(particle);
    int behind = system.wrap(particle - 1);
    if (system.rule().blocking()
        && system.gapAfter(particle, system.rule().delay() > 0 ? before : now) == 0) {
      takeTurns(before, now, behind, left - 1, algebra.multiply(weight, choice.blocked()), next);
      return;
    }
    if (!system.isCertain(particle)) {
      takeTurns(before, now, behind, left - 1, algebra.multiply(weight, choice.stay()), next);
    }
    if (!system.isStopped(particle)) {
      long[] moved = now.clone();
      moved[particle]++;
      takeTurns(before, moved, behind, left - 1, algebra.multiply(weight, choice.hop()), next);
    }
  }
}
