package org.tasep.determinant.digits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.Factorisation;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.determinant.exact.ExactDeterminant;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Tolerance;
import org.tasep.process.Variable;
import org.tasep.process.Work;

/** Single queries and batches in floating point, against fractions. */
class FloatingDeterminantTest {
  private static final int BITS = 60;

  private static void assertMatchesFractions(
      ParticleSystem system, List<Query> queries, Object context) {
    Work work = new Work(Request.checked());
    List<Quotient> truths =
        ExactDeterminant.fractions(system, work).evaluate(queries).orElseThrow().values();
    for (boolean proven : new boolean[] {false, true}) {
      List<Ball> balls =
          new FloatingDeterminant(system, work, proven, Tolerance.relative(BITS))
              .evaluate(queries)
              .orElseThrow()
              .values();
      for (int k = 0; k < queries.size(); k++) {
        Truths.assertEncloses(
            balls.get(k),
            Truths.fraction(truths.get(k)),
            BITS - 0.1,
            context + " " + Arrays.toString(queries.get(k).hops()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL", "VICIOUS"})
  void smallSystemsAtEveryEdge(Update update) {
    for (int seed = 0; seed < 60; seed++) {
      Small small = Small.draw(seed, update);
      Reach reach = new Reach(small.system(), BigFraction.of(small.steps()));
      List<List<Long>> outcomes = new ArrayList<>(small.law().keySet());
      List<Query> queries = new ArrayList<>();
      for (int k = 0; k < 3 && !outcomes.isEmpty(); k++) {
        long[] hops = Small.array(outcomes.get(k * (outcomes.size() - 1) / 2));
        queries.add(reach.point(hops).orElseThrow());
        reach.tail(hops).filter(query -> update != Update.VICIOUS).ifPresent(queries::add);
      }
      assertMatchesFractions(small.system(), queries, small);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void shiftedAndSlidingTailsShareTheirWork(Update update) {
    List<BigFraction> rates =
        Stream.of(7, 7, 3, 9, 7, 5, 8).map(tenths -> BigFraction.of(tenths, 10)).toList();
    ParticleSystem system =
        new Small(13, new long[] {0, 1, 3, 4, 8, 9, 11}, rates, update, 0).system();
    Reach reach = new Reach(system, BigFraction.of(40));
    List<Query> queries = new ArrayList<>();
    for (int n = 5; n < 30; n++) {
      reach.tail(new long[] {0, 0, 0, 0, n, 0, 0}).ifPresent(queries::add);
    }
    for (int n = 7; n < 20; n++) {
      reach.tail(new long[] {0, n + 3, 0, 0, 0, 0, n}).ifPresent(queries::add);
    }
    for (int k = 0; k < 7; k++) {
      reach.tail(Variable.hops(k).thresholds(system, 14 - system.level(k))).ifPresent(queries::add);
    }
    List<Problem> problems = new Factorisation(system, queries).problems();
    assertThat(
            SharedColumns.of(problems, IntStream.range(0, problems.size()).boxed().toList()).size())
        .isLessThan(problems.size() / 3);
    assertMatchesFractions(system, queries, update);
  }

  /** With equal rates and a periodic start, the heaviest roots can make a singular matrix. */
  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void symmetricRingsAtEveryThreshold(Update update) {
    for (long[] start : new long[][] {{0, 2, 5, 7, 10, 12, 15, 17}, {0, 4, 8, 12, 16}}) {
      ParticleSystem system =
          new Small(20, start, List.of(BigFraction.of(3, 5)), update, 0).system();
      List<Query> queries = new ArrayList<>();
      for (int time : new int[] {20, 50}) {
        Reach reach = new Reach(system, BigFraction.of(time));
        IntStream.rangeClosed(1, time)
            .forEach(
                n -> reach.tail(Variable.hops(0).thresholds(system, n)).ifPresent(queries::add));
      }
      assertMatchesFractions(system, queries, update);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void aLineAtALongTimeIsClosedIntoARing(Update update) {
    List<BigFraction> rates =
        Stream.of(7, 9, 1, 9, 2).map(tenths -> BigFraction.of(tenths, 10)).toList();
    ParticleSystem system = new Small(0, new long[] {-3, 0, 1, 5, 6}, rates, update, 0).system();
    Reach reach = new Reach(system, BigFraction.of(900));
    List<Query> queries =
        List.of(
            reach.tail(new long[] {90, 0, 0, 0, 180}).orElseThrow(),
            reach.point(new long[] {90, 88, 89, 170, 170}).orElseThrow());
    assertMatchesFractions(system, queries, update);
    FloatingDeterminant checked =
        new FloatingDeterminant(
            system, new Work(Request.checked()), false, Tolerance.relative(BITS));
    assertThat(checked.evaluate(queries).orElseThrow().proven()).isFalse();
  }

  /** A radius far from the best one leaves other coefficients that dwarf the answer. */
  @Test
  void theMeanOverEnoughPointsIgnoresTheRadius() {
    Small small =
        new Small(
            8,
            new long[] {0, 2, 3},
            List.of(BigFraction.of(1, 2), BigFraction.of(1, 3), BigFraction.of(1, 2)),
            Update.PARALLEL,
            9);
    ParticleSystem system = small.system();
    List<Problem> problems =
        new Factorisation(
                system, List.of(new Query(BigFraction.of(9), new long[] {5, 4, 5}, false)))
            .problems();
    List<SharedColumns> groups = SharedColumns.of(problems, List.of(0));
    Anchors anchors = new Anchors(system.dynamics());
    int points = (int) (Windings.tight(problems.get(0)).points() + 1) / 2 * 2;
    for (int logRadius = -30; logRadius <= 30; logRadius += 10) {
      Circle circle =
          new Circle(
              ApproximateRoots.of(anchors, logRadius),
              logRadius,
              points,
              Precision.ofBits(600, true, Simd.kernels(false)),
              new AnchorValues(anchors));
      Ball mean =
          Circle.means(List.of(circle), groups, new Work(Request.certified())).get(0).get(0);
      Truths.assertEncloses(
          mean.multiply(new Weights(system, 200).of(groups.get(0).members().get(0))),
          small.law().get(List.of(5L, 4L, 5L)),
          100,
          logRadius);
    }
  }
}
