package org.tasep.determinant.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.arithmetic.modular.PrimeBasis;
import org.tasep.arithmetic.modular.Scratch;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.Factorisation;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;

/** The power series against the mean over a circle, with large primes and with tiny ones. */
class SeriesConstantTermTest {
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void itGivesTheSameResiduesOrNone(Update update) {
    SplittableRandom random = new SplittableRandom(update.ordinal());
    int answered = 0;
    for (int trial = 0; trial < 120; trial++) {
      int size = 2 + random.nextInt(10);
      int length = size + 1 + random.nextInt(2 * size);
      boolean even = trial % 3 == 0;
      long[] start =
          even
              ? LongStream.range(0, size).map(i -> i * length / size).toArray()
              : random.longs(0, length).distinct().limit(size).sorted().toArray();
      ParticleSystem system =
          new Small(
                  length,
                  start,
                  random.ints(even ? 1 : size, 1, 10).mapToObj(k -> BigFraction.of(k, 10)).toList(),
                  update,
                  0)
              .system();
      long[] hops = new long[size];
      Arrays.fill(hops, length - size + 1L);
      Optional<Query> query =
          new Reach(system, BigFraction.of(3L * length + random.nextInt(20))).point(hops);
      for (Problem problem : new Factorisation(system, query.stream().toList()).problems()) {
        answered +=
            compare(
                trial % 2 == 0 && update != Update.VICIOUS
                    ? new Problem(system, 0, true, problem.time(), problem.target(), true)
                    : problem,
                trial % 4 == 1 ? 1 << 17 : 1L << Kernels.PRIME_BITS);
      }
    }
    assertThat(answered).isGreaterThan(update == Update.VICIOUS ? 0 : 30);
  }

  private static int compare(Problem problem, long ceiling) {
    Windings range = Windings.tight(problem);
    int points = (int) range.points();
    PrimeBasis basis = new PrimeBasis(60, points, ceiling, prime -> true);
    ModularEvaluation evaluation = new FractionRecovery().evaluation(problem);
    long[][] expected = new long[basis.size()][1];
    long[][] actual = new long[basis.size()][1];
    Optional<SeriesConstantTerm> series =
        SeriesConstantTerm.of(new Layout(problem), range, Double.POSITIVE_INFINITY);
    evaluation.evaluate(
        0, basis, points, Optional.empty(), Simd.kernels(false), new Scratch(), expected);
    evaluation.evaluate(0, basis, points, series, Simd.kernels(true), new Scratch(), actual);
    assertThat(actual).isDeepEqualTo(expected);
    return series.filter(way -> !way.hasFailed()).isPresent() ? 1 : 0;
  }
}
