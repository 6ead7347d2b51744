package org.tasep.determinant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;

/**
 * Splits possible events into independent determinants that are as small as can be.
 *
 * <p>Two facts do this. A particle whose target lies behind the start of the next is never held up,
 * which cuts a line in two and opens a ring. And under the backward update a particle of rate 1
 * passes on its leader's moves at once, so it can be taken out together with one site.
 */
public final class Factorisation implements Decomposition {
  private final List<Problem> problems = new ArrayList<>();
  private final int[] firstFactor;

  /** Factorises queries as {@link Reach} returns them. */
  public Factorisation(ParticleSystem whole, List<Query> queries) {
    int[] kept =
        IntStream.range(0, whole.size())
            .filter(i -> !(whole.rule().followsAtOnce() && whole.isCertain(i)))
            .toArray();
    ParticleSystem system = kept.length == whole.size() ? whole : subset(whole, kept);
    boolean frozen = kept.length == 0 || whole.isFrozen();
    firstFactor = new int[queries.size() + 1];
    for (int q = 0; q < queries.size(); q++) {
      Query query = queries.get(q);
      if (!frozen && query.time().signum() > 0) {
        long[] hops = new long[kept.length];
        Arrays.setAll(hops, i -> query.hops()[kept[i]]);
        split(system, query, hops);
      }
      firstFactor[q + 1] = problems.size();
    }
  }

  @Override
  public List<Problem> problems() {
    return problems;
  }

  @Override
  public <N> List<N> assemble(Algebra<N> algebra, List<N> values) {
    List<N> products = new ArrayList<>();
    for (int q = 0; q + 1 < firstFactor.length; q++) {
      List<N> factors = values.subList(firstFactor[q], firstFactor[q + 1]);
      products.add(factors.stream().reduce(algebra::multiply).orElseGet(() -> algebra.of(1)));
    }
    return products;
  }

  /** Probabilities are at most 1, so the errors of factors add up, relative and absolute alike. */
  @Override
  public int bitsLost() {
    int most =
        IntStream.range(1, firstFactor.length)
            .map(q -> firstFactor[q] - firstFactor[q - 1])
            .max()
            .orElse(0);
    return Integer.SIZE - Integer.numberOfLeadingZeros(most / 2);
  }

  @Override
  public List<Problem> partsOf(int query) {
    return problems.subList(firstFactor[query], firstFactor[query + 1]);
  }

  private static ParticleSystem subset(ParticleSystem whole, int[] kept) {
    return new ParticleSystem(
        whole.rule(),
        whole.isRing() ? whole.holes() + kept.length : 0,
        Arrays.stream(kept).mapToLong(whole::level).toArray(),
        Arrays.stream(kept).mapToObj(whole::rate).toArray(BigFraction[]::new));
  }

  private void split(ParticleSystem system, Query query, long[] hops) {
    int size = system.size();
    int lastCut = size - 1;
    while (lastCut >= 0 && !isFree(system, query, hops, lastCut)) {
      lastCut--;
    }
    if (lastCut < 0) {
      problems.add(run(system, query, hops, 0, size, true));
      return;
    }
    for (int from = lastCut + 1, last = from; last <= lastCut + size; last++) {
      if (isFree(system, query, hops, last % size)) {
        if (!query.tail() || hops[last % size] > 0) {
          problems.add(run(system, query, hops, from % size, last - from + 1, false));
        }
        from = last + 1;
      }
    }
  }

  /**
   * Returns whether the event is blind to the particle ahead. A point also sees the last stay. A
   * particle alone on a ring is never held up.
   */
  private static boolean isFree(ParticleSystem system, Query query, long[] hops, int particle) {
    boolean mayTouch = query.tail() || !system.rule().blocking() || system.isStopped(particle);
    return (system.size() == 1 && system.rule().blocking())
        || hops[particle] < system.gap(particle) + (mayTouch ? 1 : 0);
  }

  private static Problem run(
      ParticleSystem system, Query query, long[] hops, int first, int size, boolean wraps) {
    long[] target = new long[size];
    Arrays.setAll(target, i -> system.level(first + i) + hops[system.wrap(first + i)]);
    return new Problem(system, first, wraps, query.time(), target, query.tail());
  }
}
