package org.tasep.determinant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Log2;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;

/**
 * Tails from a stationary start, as differences of the mean excess G(m) = E max(N − m, 0) of the
 * hops. Each G is one determinant of the step start (docs/mathematics.md, "Starting in the steady
 * state").
 */
final class Excesses implements Decomposition {
  private final List<Problem> problems = new ArrayList<>();

  /** For each query, the places of G(m − 1) and, unless that is 0, of G(m). */
  private final List<List<Integer>> parts = new ArrayList<>();

  private double mostHops;

  Excesses(ParticleSystem system, List<Query> queries) {
    Map<List<Number>, Integer> places = new HashMap<>();
    Map<BigFraction, Long> most = new HashMap<>();
    for (Query query : queries) {
      long hops = query.hops()[0];
      long last = most.computeIfAbsent(query.time(), time -> new Reach(system, time).most(0)) - 1;
      mostHops = Math.max(mostHops, query.time().doubleValue() * system.fastestRate());
      parts.add(
          LongStream.rangeClosed(hops - 1, Math.min(hops, last))
              .mapToObj(
                  level ->
                      places.computeIfAbsent(
                          List.of(query.time(), level), unused -> add(system, query.time(), level)))
              .toList());
    }
  }

  private int add(ParticleSystem system, BigFraction time, long hops) {
    long[] target = new long[system.size()];
    Arrays.fill(target, hops - system.holes());
    problems.add(new Problem(system, 0, true, time.subtract(system.rule().delay()), target, true));
    return problems.size() - 1;
  }

  @Override
  public List<Problem> problems() {
    return problems;
  }

  @Override
  public <N> List<N> assemble(Algebra<N> algebra, List<N> values) {
    return parts.stream()
        .map(own -> own.stream().map(values::get).reduce(algebra::subtract).orElseThrow())
        .toList();
  }

  /** Past any hop, no more than those of a free particle are still to come. */
  @Override
  public int bitsLost() {
    return 2 + (int) Log2.of(mostHops + 1);
  }

  @Override
  public List<Problem> partsOf(int query) {
    return parts.get(query).stream().map(problems::get).toList();
  }
}
