package org.tasep.master;

import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Algebra;
import org.tasep.process.Fleet;

/** One step of a discrete update, applied to a whole law. */
final class Stepper<N> {
  private final Fleet fleet;
  private final Algebra<N> algebra;
  private final List<Choice<N>> choices;

  /** The weights of one particle's turn: it hops, it declines to, or it is blocked. */
  record Choice<N>(N hop, N stay, N blocked) {}

  Stepper(Fleet fleet, Algebra<N> algebra, List<Choice<N>> choices) {
    this.fleet = fleet;
    this.algebra = algebra;
    this.choices = choices;
  }

  Law<N> step(Law<N> law) {
    Law<N> next = new Law<>(algebra);
    law.forEach(
        (before, weight) -> {
          // Turns start at the front of a cluster and go backward.
          int front = fleet.size() - 1;
          while (front > 0 && fleet.gapAfter(front, before) == 0) {
            front--;
          }
          takeTurns(before, before, front, fleet.size(), weight, next);
        });
    return next;
  }

  private void takeTurns(long[] before, long[] now, int particle, int left, N weight, Law<N> next) {
    if (left == 0) {
      if (fleet.rule().blocking()
          || IntStream.range(0, now.length).allMatch(i -> fleet.gapAfter(i, now) >= 0)) {
        next.add(now, weight);
      }
      return;
    }
    Choice<N> choice = choices.get(particle);
    int behind = fleet.wrap(particle - 1);
    if (fleet.rule().blocking()
        && fleet.gapAfter(particle, fleet.rule().delay() > 0 ? before : now) == 0) {
      takeTurns(before, now, behind, left - 1, algebra.multiply(weight, choice.blocked()), next);
      return;
    }
    if (!fleet.isCertain(particle)) {
      takeTurns(before, now, behind, left - 1, algebra.multiply(weight, choice.stay()), next);
    }
    if (!fleet.isStopped(particle)) {
      long[] moved = now.clone();
      moved[particle]++;
      takeTurns(before, moved, behind, left - 1, algebra.multiply(weight, choice.hop()), next);
    }
  }
}
