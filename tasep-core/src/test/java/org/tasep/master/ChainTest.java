package org.tasep.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tasep.Small;
import org.tasep.Truths;
import org.tasep.arithmetic.Ball;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.process.Condition;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.Rule;
import org.tasep.process.Work;

/** The chain against brute force and closed forms. */
class ChainTest {
  private static final int BITS = 80;

  private static Ball value(ParticleSystem system, Query query) {
    return new HopChain(system, -BITS, new Work(Request.certified()))
        .evaluate(List.of(query))
        .orElseThrow()
        .values()
        .get(0);
  }

  /** Returns the chance of each set of sites at each time. */
  private static List<Map<List<Long>, Ball>> sites(ParticleSystem ring, int bits, long... times) {
    List<Map<List<Long>, Ball>> laws = new ArrayList<>();
    new Chain(
            ring,
            StateSpace.ofSites(ring),
            Arrays.stream(times).mapToObj(BigFraction::of).toList(),
            -bits,
            new Work(Request.certified()))
        .run(
            (index, law, log2Missing) -> {
              Map<List<Long>, Ball> masses = new HashMap<>();
              law.forEach(
                  (state, mass) -> masses.merge(ring.occupiedAfter(state.hops()), mass, Ball::add));
              masses.replaceAll((sites, mass) -> mass.widen(log2Missing));
              laws.add(masses);
            });
    assertThat(laws).hasSize(times.length);
    return laws;
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void pointsAndTailsHoldTheirFractions(Update update) {
    for (int seed = 0; seed < 40; seed++) {
      Small small = Small.draw(seed, update);
      ParticleSystem system = small.system();
      Map<List<Long>, BigFraction> law = small.law();
      List<Long> hops = List.copyOf(law.keySet()).get(law.size() / 3);
      BigFraction time = BigFraction.of(small.steps());
      Truths.assertEncloses(
          value(system, new Query(time, Small.array(hops), false)), law.get(hops), BITS, small);
      Condition tail = new Condition.Hops(Small.array(hops), true);
      Truths.assertEncloses(
          value(system, new Query(time, Small.array(hops), true)),
          Small.chance(law, made -> tail.holds(system, Small.array(made))),
          BITS,
          small);
    }
  }

  /** The last is some e^(−1,000,000), which only squaring gives its digits. */
  @ParameterizedTest
  @CsvSource({"1e-3,30", "3,70", "1e6,70"})
  void oneParticleIsPoissonAtAnyTime(String text, int bits) {
    BigFraction time = Numbers.parse("time", text);
    ParticleSystem alone =
        new ParticleSystem(
            Rule.of(Update.CONTINUOUS), 0, new long[1], new BigFraction[] {BigFraction.ONE});
    Ball found = value(alone, new Query(time, new long[] {4}, false));
    Ball truth = Ball.of(time, 300).negate().exp().multiply(time.pow(4).divide(24));
    assertThat(found.subtract(truth).sign()).isZero();
    assertThat(found.accurateBits()).isGreaterThan(bits);
  }

  @ParameterizedTest
  @EnumSource(names = {"BACKWARD", "PARALLEL"})
  void holdsTheBruteForceLawBeforeAndAfterItStops(Update update) {
    Small small =
        new Small(
            3, new long[] {0, 1}, List.of(BigFraction.of(1, 2), BigFraction.of(2, 3)), update, 0);
    long[] steps = {0, 7, 150};
    List<Map<List<Long>, Ball>> laws = sites(small.system(), 30, steps);
    for (int k = 0; k < steps.length; k++) {
      Map<List<Long>, BigFraction> truth = small.withSteps((int) steps[k]).law();
      assertThat(laws.get(k)).hasSize(3);
      laws.get(k)
          .forEach(
              (sites, value) ->
                  Truths.assertEncloses(
                      value,
                      Small.chance(truth, hops -> small.sites(hops).containsAll(sites)),
                      26,
                      sites));
    }
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD,1/5", "PARALLEL,1/5", "CONTINUOUS,1/5", "BACKWARD,1e-6", "CONTINUOUS,1e-6"})
  void oneHoleIsAnywhereAtLast(Update update, String rate) {
    Small pair =
        new Small(
            3,
            new long[] {0, 1},
            List.of(BigFraction.of(1, 2), Numbers.parse("rate", rate)),
            update,
            0);
    assertThat(sites(pair.system(), BITS, 1_000_000_000).get(0))
        .hasSize(3)
        .allSatisfy(
            (sites, value) -> Truths.assertEncloses(value, BigFraction.of(1, 3), BITS - 4, sites));
  }
}
