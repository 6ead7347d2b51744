package org.tasep.determinant.digits;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Factorials;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.Factorisation;
import org.tasep.determinant.Problem;
import org.tasep.determinant.exact.ExactDeterminant;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

class LineResiduesTest {
  private static final int BITS = 70;
  private static final String[] RATES = {"1/2", "1/2", "0.3", "0.9", "0.500000000001", "0.05", "0"};

  private static Ball[] residues(List<Problem> problems) {
    Ball[] results = new Ball[problems.size()];
    assertThat(
            LineResidues.solve(
                groups(problems),
                Tolerance.relative(BITS),
                results,
                new Work(Request.certified()),
                Simd.kernels(false)))
        .isEmpty();
    return results;
  }

  private static List<SharedColumns> groups(List<Problem> problems) {
    return SharedColumns.of(problems, IntStream.range(0, problems.size()).boxed().toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "CONTINUOUS"})
  void agreesWithFractionsOrTheCoefficientForm(Update update) {
    int compared = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int size = 1 + random.nextInt(4);
      long[] start =
          random.longs(-3, seed % 5 == 0 ? 150 : 6).distinct().limit(size).sorted().toArray();
      List<BigFraction> rates =
          random
              .ints(size, 0, RATES.length)
              .mapToObj(k -> Numbers.parse("rates", RATES[k]))
              .toList();
      ParticleSystem system = new Small(0, start, rates, update, 0).system();
      int steps = 5 + random.nextInt(seed % 3 == 0 ? 20 : 900);
      Reach reach = new Reach(system, BigFraction.of(steps));
      List<Query> queries = new ArrayList<>();
      for (int k = 0; k < 4; k++) {
        long[] hops = random.longs(size, 0, k == 0 ? steps + 1 : 1 + steps / 2).sorted().toArray();
        (k % 2 == 0 ? reach.tail(hops) : reach.point(hops)).ifPresent(queries::add);
      }
      List<Problem> problems = new Factorisation(system, queries).problems();
      Ball[] values = residues(problems);
      Work work = new Work(Request.certified());
      Ball[] others = new Ball[problems.size()];
      new LineSolver(system, work, Simd.kernels(false))
          .solve(groups(problems), Tolerance.relative(BITS + 30), others, (left, cost) -> false);
      for (int k = 0; k < values.length; k++, compared++) {
        assertThat(values[k].subtract(others[k]).sign()).as("seed %d", seed).isZero();
        assertThat(values[k].accurateBits()).isGreaterThan(BITS - 1);
      }
      if (update != Update.CONTINUOUS && steps < 100) {
        List<Ball> whole =
            new Factorisation(system, queries).assemble(Ball.algebra(200), List.of(values));
        List<Quotient> truths =
            ExactDeterminant.fractions(system, work).evaluate(queries).orElseThrow().values();
        for (int k = 0; k < truths.size(); k++) {
          Truths.assertEncloses(whole.get(k), Truths.fraction(truths.get(k)), BITS - 3, seed);
        }
      }
    }
    assertThat(compared).isGreaterThan(120);
  }

  /** In an odd number of tosses, heads win half of the time. */
  @Test
  void aBillionStepsAreProven() {
    long steps = 1_000_000_001;
    ParticleSystem system =
        new Small(0, new long[] {0}, List.of(BigFraction.of(1, 2)), Update.BACKWARD, 0).system();
    List<Problem> problems =
        new Factorisation(
                system, List.of(new Query(BigFraction.of(steps), new long[] {steps / 2 + 1}, true)))
            .problems();
    Truths.assertEncloses(residues(problems)[0], BigFraction.of(1, 2), BITS - 1, steps);
  }

  @Test
  void factorialsAreThoseOfTheProduct() {
    BigInteger product = BigInteger.ONE;
    for (int n = 1; n < 1500; n++) {
      product = product.multiply(BigInteger.valueOf(n));
      if (n % 83 == 0) {
        for (int bits : new int[] {20, 300, 1000}) {
          Truths.assertEncloses(new Factorials(bits).of(n), BigFraction.of(product), bits, n);
        }
      }
    }
  }
}
