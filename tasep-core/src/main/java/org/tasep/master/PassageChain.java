package org.tasep.master;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Fractions;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * The first three moments of a passage time, from the master equation. Hops only grow, so each
 * configuration is visited at most once, and the moments of the time of arrival are carried
 * forward. The cost is exponential in P.
 */
public final class PassageChain {
  private static final int POWERS = 4;
  private static final int[][] BINOMIALS = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};

  private final PassageTime passage;
  private final ParticleSystem system;
  private final long[] needed;
  private final Moves<BigFraction> moves;
  private final BigFraction stepsPerTime;

  public PassageChain(PassageTime passage) {
    this.passage = passage;
    this.system = passage.system();
    this.needed = IntStream.range(0, system.size()).mapToLong(passage::needed).toArray();
    this.moves = Moves.of(system, Fractions.ALGEBRA);
    this.stepsPerTime = Moves.stepsPerTime(system);
  }

  /** Returns the cost in balls of so many bits, or with 0 bits in fractions. */
  public Cost cost(int bits) {
    double states = StateSpace.countUpTo(system, needed);
    double rateBits =
        system.rates().stream().mapToDouble(rate -> rate.getDenominator().bitLength() + 1).sum();
    double size = bits > 0 ? bits : 3 * rateBits * passage.totalHops();
    return new Cost(
        states * (Moves.count(system) + 4) * UnitCosts.passageMove(size, bits == 0),
        states * (400 + size) / Math.max(1, passage.totalHops() / 20));
  }

  /** Returns the means of the first, second and third power. */
  public <N> List<N> moments(Algebra<N> algebra, Work work) {
    TreeMap<Long, Map<List<Long>, List<N>>> byHops = new TreeMap<>();
    List<N> atRest = List.of(algebra.of(1), algebra.of(0), algebra.of(0), algebra.of(0));
    byHops.put(0L, Map.of(Collections.nCopies(needed.length, 0L), atRest));
    List<N> passed = Collections.nCopies(POWERS, algebra.of(0));
    while (!byHops.isEmpty()) {
      work.progress(
          "master equation", (double) byHops.firstKey() / Math.max(1, passage.totalHops()));
      for (Map.Entry<List<Long>, List<N>> state : byHops.pollFirstEntry().getValue().entrySet()) {
        long[] hops = state.getKey().stream().mapToLong(Long::longValue).toArray();
        if (hops[passage.particle()] == needed[passage.particle()]) {
          passed = sum(algebra, passed, state.getValue());
          continue;
        }
        Map<List<Long>, BigFraction> changes = changes(hops);
        BigFraction leaving = changes.values().stream().reduce(BigFraction.ZERO, BigFraction::add);
        List<N> later = afterWait(algebra, state.getValue(), leaving);
        changes.forEach(
            (next, weight) -> {
              N share = algebra.of(weight.divide(leaving));
              byHops
                  .computeIfAbsent(
                      next.stream().mapToLong(Long::longValue).sum(),
                      unused -> new LinkedHashMap<>())
                  .merge(
                      next,
                      later.stream().map(moment -> algebra.multiply(share, moment)).toList(),
                      (a, b) -> sum(algebra, a, b));
            });
      }
    }
    return passed.subList(1, POWERS);
  }

  /** Returns the probability or the rate of each change. Hops past those needed are not counted. */
  private Map<List<Long>, BigFraction> changes(long[] hops) {
    Map<List<Long>, BigFraction> changes = new TreeMap<>(ParticleSystem.SITE_ORDER);
    moves.from(
        new State(system, hops, 0),
        stepsPerTime,
        (after, weight) -> {
          long[] counted = new long[hops.length];
          Arrays.setAll(counted, k -> Math.min(after[k], needed[k]));
          if (!Arrays.equals(counted, hops)) {
            changes.merge(Arrays.stream(counted).boxed().toList(), weight, BigFraction::add);
          }
        });
    return changes;
  }

  /** Adds an independent geometric or exponential wait to a time with these moments. */
  private <N> List<N> afterWait(Algebra<N> algebra, List<N> moments, BigFraction leaving) {
    BigFraction mean = leaving.reciprocal();
    BigFraction step = system.rule().discrete() ? BigFraction.ONE : BigFraction.ZERO;
    BigFraction second = mean.multiply(mean.multiply(2).subtract(step));
    BigFraction third = mean.multiply(mean.multiply(6).multiply(mean.subtract(step)).add(step));
    List<N> wait = Stream.of(BigFraction.ONE, mean, second, third).map(algebra::of).toList();
    return IntStream.range(0, POWERS)
        .mapToObj(
            power ->
                algebra.sum(
                    IntStream.rangeClosed(0, power)
                        .mapToObj(
                            k ->
                                algebra.times(
                                    BigInteger.valueOf(BINOMIALS[power][k]),
                                    algebra.multiply(moments.get(k), wait.get(power - k))))
                        .toList()))
        .toList();
  }

  private static <N> List<N> sum(Algebra<N> algebra, List<N> a, List<N> b) {
    return IntStream.range(0, POWERS)
        .mapToObj(power -> algebra.add(a.get(power), b.get(power)))
        .toList();
  }
}
