package org.tasep.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Quotient;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Work;

/**
 * The stationary velocity and mean gaps of a finite ring (docs/mathematics.md, "The stationary
 * state").
 */
record FiniteRing<N>(N velocity, List<N> gaps) {
  /** Returns the ratios y of the gap weights, from the last particle to the first. */
  static List<BigFraction> ratios(ParticleSystem system) {
    List<BigFraction> ys = new ArrayList<>(new GapWeights(system).ratios());
    Collections.reverse(ys);
    return ys;
  }

  /** Returns the power of 1 + s in the series: one less than in the generating function. */
  static int binomial(ParticleSystem system) {
    return system.rule().delay() * (system.size() - 1);
  }

  static <N> FiniteRing<N> of(
      ParticleSystem system, Series<N> series, Algebra<N> algebra, BiFunction<N, N, N> divide) {
    List<BigFraction> ys = ratios(system);
    N below = series.partial().get(ys.size() - 1);
    N total = system.rule().delay() > 0 ? algebra.add(series.last(), below) : series.last();
    N moving = below;
    if (system.rule().followsAtOnce()) {
      moving = algebra.of(0);
      for (int k = 0; k < ys.size(); k++) {
        BigFraction rate = system.rate(ys.size() - 1 - k);
        moving =
            algebra.add(
                algebra.multiply(algebra.of(rate), moving),
                algebra.multiply(
                    algebra.of(BigFraction.ONE.subtract(rate)), series.partial().get(k)));
      }
    }
    Map<BigFraction, N> gapOf = new HashMap<>();
    series
        .repeated()
        .forEach(
            (y, sum) ->
                gapOf.put(
                    y,
                    divide.apply(
                        algebra.multiply(algebra.of(y.add(system.rule().delay())), sum), total)));
    List<N> gaps = new ArrayList<>();
    for (int k = ys.size() - 1; k >= 0; k--) {
      gaps.add(Objects.requireNonNull(gapOf.get(ys.get(k))));
    }
    return new FiniteRing<>(divide.apply(moving, total), gaps);
  }

  /**
   * Returns the state where the product form fails: a full ring, a stopped particle, all rates 1.
   */
  static Optional<FiniteRing<Quotient>> degenerate(ParticleSystem system, Work work) {
    int size = system.size();
    long stopped = IntStream.range(0, size).filter(system::isStopped).count();
    boolean certain = system.isDeterministic();
    if (system.holes() > 0 && stopped == 0 && !certain) {
      return Optional.empty();
    }
    BigFraction velocity = new LargeRing(system).plainVelocity().orElseThrow();
    if (certain && system.rule().delay() > 0 && system.holes() <= size) {
      // Every hole moves back one particle in each step, so all gaps have the same average.
      return Optional.of(
          new FiniteRing<>(
              Quotient.of(velocity), Collections.nCopies(size, Quotient.of(velocity))));
    }
    if (system.holes() > 0 && size > 1 && stopped != 1) {
      work.note("with these rates the stationary gaps depend on the start");
    }
    long[] hops = new long[size];
    Arrays.setAll(hops, new Reach(system, BigFraction.of(2 * system.length()))::most);
    List<Quotient> gaps =
        IntStream.range(0, size)
            .mapToObj(i -> Quotient.of(BigFraction.of(system.gapAfter(i, hops))))
            .toList();
    return Optional.of(new FiniteRing<>(Quotient.of(velocity), gaps));
  }
}
