package org.tasep.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Aspect;
import org.tasep.process.ParticleSystem;

/**
 * The matrix of one step on all states of a small ring, in fractions. In continuous time a step is
 * one try, and the generator is {@link #stepsPerTime} times the matrix less the identity.
 */
public final class StepMatrix {
  private final ParticleSystem ring;
  private final Aspect aspect;
  private final int period;
  private final Map<List<Long>, Integer> indexes = new HashMap<>();
  private final List<List<Long>> states = new ArrayList<>();

  /** Takes the fewest particles after which the rates repeat. */
  public StepMatrix(ParticleSystem ring, Aspect aspect, int period) {
    this.ring = ring;
    this.aspect = aspect;
    this.period = period;
  }

  /** Returns about how many states there are. */
  public double size() {
    double places = aspect == Aspect.GAPS ? 1 : (double) ring.length();
    return StateSpace.gapStates(ring)
        * places
        * (aspect == Aspect.DENSITY ? period / (double) ring.size() : 1);
  }

  public BigFraction stepsPerTime() {
    return Moves.stepsPerTime(ring);
  }

  /** Returns, for each state, the probability of each next one. */
  public List<Map<Integer, BigFraction>> rows() {
    for (long site = 0; site < ring.length(); site++) {
      list(new long[] {site});
    }
    Moves<Quotient> moves = Moves.of(ring, Quotient.ALGEBRA);
    List<Map<Integer, BigFraction>> rows = new ArrayList<>();
    for (List<Long> levels : states) {
      ParticleSystem start = ring.withLevels(levels.stream().mapToLong(Long::longValue).toArray());
      Map<Integer, BigFraction> row = new HashMap<>();
      moves.from(
          State.atRest(start),
          Quotient.ALGEBRA.of(1),
          (hops, weight) ->
              row.merge(
                  index(
                      IntStream.range(0, hops.length)
                          .mapToLong(i -> levels.get(i) + hops[i])
                          .toArray()),
                  BigFraction.of(weight.numerator(), weight.denominator()),
                  BigFraction::add));
      rows.add(row);
    }
    return rows;
  }

  /** Numbers all states whose levels begin with these. */
  private void list(long[] first) {
    if (first.length == ring.size()) {
      index(first);
      return;
    }
    for (long level = first[first.length - 1]; level <= first[0] + ring.holes(); level++) {
      long[] longer = Arrays.copyOf(first, first.length + 1);
      longer[first.length] = level;
      list(longer);
    }
  }

  private int index(long[] levels) {
    ParticleSystem placed = ring.withLevels(levels);
    List<Long> state =
        IntStream.iterate(
                0,
                first -> first < ring.size(),
                first -> first + (aspect == Aspect.DENSITY ? period : ring.size()))
            .mapToObj(first -> seenFrom(placed, first))
            .min(ParticleSystem.SITE_ORDER)
            .orElseThrow();
    return indexes.computeIfAbsent(
        state,
        unused -> {
          states.add(state);
          return states.size() - 1;
        });
  }

  /** Returns the levels if particles are counted from this one. */
  private List<Long> seenFrom(ParticleSystem placed, int first) {
    long site = aspect == Aspect.GAPS ? 0 : placed.siteAfter(first, 0);
    return IntStream.range(0, ring.size())
        .mapToObj(i -> site + placed.level(first + i) - placed.level(first))
        .toList();
  }
}
