package org.tasep.determinant.digits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Event;
import org.tasep.NumberQuestion;
import org.tasep.Small;
import org.tasep.Tasep;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.Factorisation;
import org.tasep.determinant.Problem;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.RootDiscs;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Reach;
import org.tasep.process.Variable;
import org.tasep.process.Work;

/** The bounds that let a proof use few points, against determinants in many digits. */
class DistantPowersTest {
  private static final int SEEDS = Integer.getInteger("seeds", 8);
  private static final String[] RATES = {
    "1/2", "1/2", "1/20", "0.9", "0.50000000000000000001", "0.999999", "0.00001", "0.35"
  };

  private static Problem draw(Random random, Update update) {
    int size = 2 + random.nextInt(4);
    int length = size + 1 + random.nextInt(6);
    long[] start = random.longs(0, length).distinct().limit(size).sorted().toArray();
    List<BigFraction> rates =
        random
            .ints(size, 0, 1 + random.nextInt(RATES.length))
            .mapToObj(k -> Numbers.parse("rates", RATES[k]))
            .toList();
    ParticleSystem system = new Small(length, start, rates, update, 0).system();
    int time = 3 * length + random.nextInt(60);
    long hops = length + random.nextInt(time / 4);
    long[] packed = Variable.hops(0).thresholds(system, hops);
    long[] even = new long[size];
    Arrays.fill(even, hops);
    Reach reach = new Reach(system, BigFraction.of(time));
    Optional<Query> query =
        update == Update.VICIOUS || random.nextInt(3) == 0
            ? reach.point(even)
            : reach.tail(random.nextBoolean() ? packed : even);
    return query
        .map(own -> new Factorisation(system, List.of(own)).problems().get(0))
        .filter(Problem::wraps)
        .orElseGet(() -> draw(random, update));
  }

  private static Circle circle(Problem problem, double logRadius, int points) {
    Anchors anchors = new Anchors(problem.system().dynamics());
    return new Circle(
        ApproximateRoots.of(anchors, logRadius),
        logRadius,
        points,
        Precision.ofBits(700, true, Simd.kernels(false)),
        new AnchorValues(anchors));
  }

  /** The point lies at a random place of the arc, up to its very end. */
  @ParameterizedTest
  @EnumSource
  void theDeterminantIsBelowItsBoundOnTheWholeArc(Update update) {
    int proven = 0;
    for (int seed = 0; seed < 4 * SEEDS; seed++) {
      Random random = new Random(seed);
      Problem problem = draw(random, update);
      Anchors anchors = new Anchors(problem.system().dynamics());
      double logRadius = anchors.logCriticalRadius() + 30 * random.nextGaussian();
      int k = 2 + random.nextInt(12);
      double shift = 0.15 * random.nextInt(-1, 2);
      double argument = Math.PI * (2 * k + 1) / 32 + shift;
      ApproximateRoots rough = ApproximateRoots.of(anchors, logRadius).movedTo(logRadius, argument);
      Optional<RootDiscs> discs = RootDiscs.of(rough, logRadius, argument, Math.abs(shift));
      if (discs.isPresent()) {
        Ball value =
            circle(problem, logRadius, 32)
                .evaluate(k, SharedColumns.of(List.of(problem), List.of(0)))
                .get(0);
        double bound = new DeterminantBound(problem, rough, discs.get()).log(discs.get());
        assertThat(value.log2Mid()).as("seed %d", seed).isLessThan(bound / Log2.LN_2);
        proven += shift != 0 || bound / Log2.LN_2 < value.log2Mid() + 100 ? 1 : 0;
      }
    }
    assertThat(proven).isGreaterThan(3 * SEEDS);
  }

  /** At the critical radius two roots meet on the real axis, so no discs there can be apart. */
  @Test
  void anArcOnWhichRootsMeetIsRefused() {
    Anchors anchors = new Anchors(draw(new Random(1), Update.BACKWARD).system().dynamics());
    double logRadius = anchors.logCriticalRadius();
    assertThat(
            DoubleStream.of(0.01, Math.PI - 0.01)
                .filter(
                    argument ->
                        RootDiscs.of(
                                ApproximateRoots.of(anchors, logRadius)
                                    .movedTo(logRadius, argument),
                                logRadius,
                                argument,
                                0.01)
                            .isPresent()))
        .hasSize(1);
  }

  /** The first has powers down to −8,610. The others have two rates that doubles hardly part. */
  @ParameterizedTest
  @CsvSource({
    "BACKWARD,0,30000,8610,1500",
    "CONTINUOUS,153,10,8,100",
    "CONTINUOUS,145,300,140,200",
    "PARALLEL,153,900,170,200"
  })
  void aProofTakesFewPoints(Update update, int closeness, int time, int hops, int mostPoints) {
    String second = closeness == 0 ? "0.6" : "0.5" + "0".repeat(closeness - 2) + "1";
    NumberQuestion tail =
        Tasep.onRing(6)
            .start(0, 1, 3)
            .rates("0.5", second, closeness == 0 ? "0.3" : "0.9")
            .update(update)
            .build()
            .at(time)
            .probability(Event.hopsAtLeast(1, hops));
    List<Integer> points = new ArrayList<>();
    Listener log =
        new Listener() {
          @Override
          public void explain(String message) {
            Matcher found = Pattern.compile("on (\\d+) points").matcher(message);
            if (found.find()) {
              points.add(Integer.valueOf(found.group(1)));
            }
          }
        };
    Truths.assertAgree(
        tail.answer(Request.certified().withMethod(Method.DETERMINANT).withListener(log)).get(0),
        tail.answer(Request.checked()).get(0),
        update);
    assertThat(points).isNotEmpty().allMatch(count -> count < mostPoints);
  }

  @ParameterizedTest
  @EnumSource
  void theOtherPowersAreAsSmallAsPromised(Update update) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Problem problem = draw(random, update);
      Anchors anchors = new Anchors(problem.system().dynamics());
      double logRadius = anchors.logCriticalRadius() + random.nextInt(20) - 10;
      List<SharedColumns> groups = SharedColumns.of(List.of(problem), List.of(0));
      IntFunction<Ball> mean =
          points ->
              Circle.means(
                      List.of(circle(problem, logRadius, points)),
                      groups,
                      new Work(Request.certified()))
                  .get(0)
                  .get(0);
      double[] allowed = {mean.apply(2).log2Mid() - 60};
      List<DistantPowers> sides =
          IntStream.of(-1, 1)
              .mapToObj(
                  side ->
                      new DistantPowers(
                          List.of(problem),
                          ApproximateRoots.of(anchors, logRadius),
                          logRadius,
                          side * 4.0,
                          allowed))
              .toList();
      double needed =
          Math.max(sides.get(0).points(0, allowed[0]), sides.get(1).points(0, allowed[0]));
      assertThat(needed).as("seed %d", seed).isLessThan(400);
      int enough = 2 * (int) Math.ceil(needed / 2);
      Ball truth = mean.apply(enough + 20);
      for (int points : new int[] {2, enough / 4 * 2 + 2, enough}) {
        double left = Log2.sum(sides.get(0).log2Left(0, points), sides.get(1).log2Left(0, points));
        Ball other = mean.apply(points).subtract(truth);
        assertThat(other.midpoint().widen(Log2.sum(other.log2Radius(), left)).sign())
            .as("seed %d", seed)
            .isZero();
        assertThat(other.log2Radius()).isLessThan(allowed[0]);
        assertThat(points < enough || left < allowed[0] + 1).as("seed %d", seed).isTrue();
      }
    }
  }
}
