package org.tasep.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.tasep.Tasep;

/**
 * The joint law of one particle's hops at a time and another's at a later one, in continuous time.
 * It is the master equation in doubles, as a Poisson mixture of tries, and shares no code with the
 * library.
 */
final class TwoTimeLaw {
  /** States and numbers of tries with less probability are dropped. */
  private static final double NEGLIGIBLE = 1e-20;

  private final Tasep model;
  private final int size;
  private final int particle;
  private final double[] rates;

  /** A state is the hops of all particles, and then the earlier count. */
  private final Map<List<Integer>, Double> law;

  /** Particles count from 0. */
  TwoTimeLaw(Tasep model, int other, double early, int particle, double late) {
    this.model = model;
    this.size = model.particles();
    this.particle = particle;
    rates = model.rates().stream().mapToDouble(Number::doubleValue).toArray();
    Map<List<Integer>, Double> marked = new HashMap<>();
    after(Map.of(Collections.nCopies(size + 1, 0), 1.0), early)
        .forEach((state, chance) -> marked.put(with(state, size, state.get(other)), chance));
    law = after(marked, late - early);
  }

  /** Returns the mean of a function of the earlier count and the later one. */
  double mean(DoubleBinaryOperator function) {
    return law.entrySet().stream()
        .mapToDouble(
            cell ->
                cell.getValue()
                    * function.applyAsDouble(cell.getKey().get(size), cell.getKey().get(particle)))
        .sum();
  }

  private static List<Integer> with(List<Integer> state, int place, int value) {
    List<Integer> changed = new ArrayList<>(state);
    changed.set(place, value);
    return changed;
  }

  /** Each particle tries at rate 1, which no rate may pass. */
  private Map<List<Integer>, Double> after(Map<List<Integer>, Double> start, double time) {
    Map<List<Integer>, Double> mixture = new HashMap<>();
    Map<List<Integer>, Double> now = start;
    double weight = Math.exp(-size * time);
    for (int tries = 1;
        tries < size * time || weight > NEGLIGIBLE;
        weight *= size * time / tries++) {
      Map<List<Integer>, Double> next = new HashMap<>();
      for (Map.Entry<List<Integer>, Double> cell : now.entrySet()) {
        List<Integer> state = cell.getKey();
        mixture.merge(state, weight * cell.getValue(), Double::sum);
        for (int i = 0; i < size; i++) {
          double hop = isFree(state, i) ? rates[i] : 0;
          next.merge(with(state, i, state.get(i) + 1), hop * cell.getValue() / size, Double::sum);
          next.merge(state, (1 - hop) * cell.getValue() / size, Double::sum);
        }
      }
      next.values().removeIf(chance -> chance < NEGLIGIBLE);
      now = next;
    }
    return mixture;
  }

  private boolean isFree(List<Integer> state, int i) {
    int ahead = (i + 1) % size;
    long lap = ahead > 0 ? 0 : model.ringLength().orElse(Integer.MAX_VALUE);
    return model.start().get(ahead) + lap + state.get(ahead)
        > model.start().get(i) + state.get(i) + 1;
  }
}
