package org.tasep.stationary;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Quotient;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.UnitCosts;
import org.tasep.process.Variable;

/** The laws of a gap and of a jam in the steady state of a ring that circulates. */
public final class SteadyLaws {
  private SteadyLaws() {}

  /** Returns the cost of a law in fractions, of which so many rows are made. */
  public static Cost exactCost(ParticleSystem system, double rows) {
    int unitBits = GapWeights.commonDenominator(new GapWeights(system).ratios()).bitLength();
    double holes = (double) system.holes();
    double termBits = holes * (unitBits + 2) + system.size();
    return new Cost(
        2 * holes * system.size() * UnitCosts.integerProduct(termBits, unitBits)
            + rows * UnitCosts.reduction(termBits),
        (holes + rows) * (termBits / 2 + 500));
  }

  /** Returns the same in balls. */
  public static Cost cost(ParticleSystem system, double rows, int bits) {
    double holes = (double) system.holes();
    return new Cost(
        2 * holes * system.size() * UnitCosts.ballProduct(bits), (holes + rows) * (500 + bits));
  }

  /** Returns the probability of each outcome that is possible. */
  public static Map<Long, Quotient> fractions(ParticleSystem system, Variable variable) {
    BigInteger unit = GapWeights.commonDenominator(new GapWeights(system).ratios());
    List<BigInteger> weights = weights(system, variable, Integers.ALGEBRA, unit);
    BigInteger total = Integers.ALGEBRA.sum(weights);
    return masses(weights, weight -> weight.signum() > 0, weight -> Quotient.of(weight, total));
  }

  /** Does the same in balls. */
  public static Map<Long, Ball> balls(ParticleSystem system, Variable variable, int bits) {
    List<Ball> weights = weights(system, variable, Ball.algebra(bits), BigInteger.ONE);
    Ball total = Ball.algebra(bits).sum(weights);
    return masses(weights, weight -> !weight.isZero(), weight -> weight.divide(total));
  }

  private static <W, N> Map<Long, N> masses(
      List<W> weights, Predicate<W> possible, Function<W, N> mass) {
    Map<Long, N> masses = new TreeMap<>();
    IntStream.range(0, weights.size())
        .filter(k -> possible.test(weights.get(k)))
        .forEach(k -> masses.put((long) k, mass.apply(weights.get(k))));
    return masses;
  }

  /**
   * Returns the weight of each outcome from 0 on, times unit^H. Their sum is Z times that. Nothing
   * is subtracted.
   */
  private static <N> List<N> weights(
      ParticleSystem system, Variable variable, Algebra<N> algebra, BigInteger unit) {
    GapWeights weights = new GapWeights(system);
    int holes = (int) system.holes();
    int particle = variable.particle();
    List<N> terms = weights.one(algebra);
    List<N> law = new ArrayList<>();
    if (variable.kind() == Variable.Kind.GAP) {
      for (int ahead = 1; ahead < system.size(); ahead++) {
        weights.multiply(algebra, terms, particle + ahead, unit);
      }
      List<N> own = weights.one(algebra);
      weights.multiply(algebra, own, particle, unit);
      IntStream.rangeClosed(0, holes)
          .forEach(gap -> law.add(algebra.multiply(own.get(gap), terms.get(holes - gap))));
      return law;
    }
    // The jam ends with the last gap ahead of the particle that is not empty.
    for (int ahead = 0; ahead < system.size(); ahead++) {
      List<N> open = new ArrayList<>(terms.subList(0, holes));
      BigFraction y = weights.ratio(particle + ahead);
      GapWeights.divide(algebra, open, algebra.of(y.multiply(unit)));
      law.add(
          algebra.multiply(
              algebra.of(y.add(system.rule().delay()).multiply(unit)), open.get(holes - 1)));
      weights.multiply(algebra, terms, particle + ahead, unit);
    }
    Collections.reverse(law);
    return law;
  }
}
