package org.tasep.fluctuation;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * Finds the {@link Coefficients} from the powers of 1/Π(1 − y·u), exactly or in balls. The terms of
 * the n-th power obey k·c_k = n·Σ s_k, where each particle has s_k = y·(c_{k−1} + s_{k−1}). Equal
 * rates share one s.
 */
final class PowerSeries {
  /**
   * Only tunes: the bits that the sum over 1 + u may lose, before it is taken from its other end.
   */
  private static final int TOLERATED_BITS = 40;

  private final ParticleSystem system;
  private final Work work;
  private final int holes;
  private final List<BigFraction> ratios;
  private final List<BigInteger> counts;

  PowerSeries(ParticleSystem system, Work work) {
    this.system = system;
    this.work = work;
    this.holes = (int) system.holes();
    Map<BigFraction, BigInteger> distinct = new LinkedHashMap<>();
    new GapWeights(system)
        .ratios()
        .forEach(y -> distinct.merge(y, BigInteger.ONE, BigInteger::add));
    this.ratios = List.copyOf(distinct.keySet());
    this.counts = List.copyOf(distinct.values());
  }

  private double steps(int order) {
    return (ratios.size() + 2.0) * holes * order * (order + 1) / 2
        + 4.0 * system.rule().delay() * system.size() * order * order;
  }

  Cost costInBalls(int order, double bits) {
    return new Cost(
        (steps(order) + Math.pow(order, 3) / 3) * (3e-7 + bits * 6e-10 + bits * bits * 4e-13),
        (ratios.size() + (double) order * (order + system.size())) * (300 + bits));
  }

  /** Returns the cost of the fractions, which each need a gcd. */
  Cost exactCost(int order) {
    double unitBits =
        ratios.stream()
            .map(BigFraction::getDenominator)
            .distinct()
            .mapToDouble(BigInteger::bitLength)
            .sum();
    unitBits = unitBits < 1e5 ? GapWeights.commonDenominator(ratios).bitLength() : unitBits;
    double firstBits =
        holes * (unitBits + Log2.of(1 + Collections.max(ratios).doubleValue()))
            + (double) system.length()
            + system.rates().stream().mapToDouble(rate -> rate.getDenominator().bitLength()).sum();
    double bits = 2 * order * firstBits;
    return new Cost(
        steps(order) * (1e-7 + bits * (unitBits + 64) * 1e-13)
            + Math.pow(order, 3) * Math.pow(bits, 1.5) * 1e-12
            + order * firstBits * (firstBits + bits) * 3e-11,
        (ratios.size() + (double) order * (order + system.size())) * bits / 4);
  }

  /** Walks through the terms of one power. */
  private final class Terms<N> {
    private final Algebra<N> algebra;
    private final BiFunction<N, Long, N> divide;
    private final List<N> factors;
    private final List<N> sums;
    private final BigInteger power;
    private N term;
    private long index;

    Terms(Algebra<N> algebra, BiFunction<N, Long, N> divide, BigInteger unit, int power) {
      this.algebra = algebra;
      this.divide = divide;
      this.power = BigInteger.valueOf(power);
      this.factors = ratios.stream().map(y -> algebra.of(y.multiply(unit))).toList();
      this.sums = new ArrayList<>(Collections.nCopies(factors.size(), algebra.of(0)));
      this.term = algebra.of(1);
    }

    void advance() {
      Cancellation.check();
      N total = algebra.of(0);
      for (int j = 0; j < factors.size(); j++) {
        sums.set(j, algebra.multiply(factors.get(j), algebra.add(term, sums.get(j))));
        total = algebra.add(total, algebra.times(counts.get(j), sums.get(j)));
      }
      term = divide.apply(algebra.times(power, total), ++index);
    }
  }

  /**
   * Returns integers: u is taken in units of 1/D, and under the backward update x in units that
   * make Πv whole.
   */
  Coefficients<BigInteger> exactly(int order) {
    BigInteger unit = GapWeights.commonDenominator(ratios);
    BigFraction product =
        system.rule().followsAtOnce()
            ? system.rates().stream().reduce(BigFraction.ONE, BigFraction::multiply)
            : BigFraction.ONE;
    return collect(
        order,
        n -> {
          Terms<BigInteger> terms =
              new Terms<>(
                  Integers.ALGEBRA, (value, k) -> value.divide(BigInteger.valueOf(k)), unit, n);
          List<BigInteger> both = expand(terms, n, unit, unused -> {});
          if (!system.rule().followsAtOnce()) {
            return both;
          }
          BigInteger scale = product.getDenominator().pow(n);
          BigInteger residue = product.getNumerator().multiply(unit.negate().pow(holes)).pow(n);
          return List.of(both.get(0).multiply(scale), both.get(1).multiply(scale).add(residue));
        });
  }

  Coefficients<Ball> inBalls(int order, int bits) {
    Algebra<Ball> algebra = Ball.algebra(bits + TOLERATED_BITS);
    Ball product =
        system.rates().stream()
            .map(algebra::of)
            .reduce(algebra.of(holes % 2 == 0 ? 1 : -1), Ball::multiply);
    return collect(
        order,
        n -> {
          Terms<Ball> terms =
              new Terms<>(
                  algebra, (value, k) -> value.divide(Ball.of(k, Long.SIZE)), BigInteger.ONE, n);
          double[] largest = {0};
          List<Ball> both =
              expand(
                  terms,
                  n,
                  BigInteger.ONE,
                  term -> largest[0] = Math.max(largest[0], term.log2Mid()));
          if (!system.rule().followsAtOnce()) {
            return both;
          }
          return List.of(
              both.get(0),
              both.get(0).log2Mid() > largest[0] - TOLERATED_BITS
                  ? both.get(1).add(product.pow(n))
                  : rest(terms, bits));
        });
  }

  private <N> Coefficients<N> collect(int order, IntFunction<List<N>> power) {
    List<List<N>> pairs =
        new ArrayList<>(
            work.map("powers of the stationary weights", order, 1, k -> power.apply(order - k)));
    Collections.reverse(pairs);
    return new Coefficients<>(
        pairs.stream().map(pair -> pair.get(0)).toList(),
        pairs.stream().map(pair -> pair.get(1)).toList());
  }

  /**
   * Returns a_n, and e_n without the residue of the backward update. The terms are left at u^(nH).
   */
  private <N> List<N> expand(Terms<N> terms, int n, BigInteger unit, Consumer<N> watcher) {
    Algebra<N> algebra = terms.algebra;
    long last = (long) n * holes;
    int lag = n * system.rule().delay() * system.size();
    Deque<N> recent = new ArrayDeque<>(List.of(terms.term));
    N alternating = algebra.of(0);
    while (terms.index < last) {
      if (system.rule().followsAtOnce()) {
        alternating = algebra.add(terms.term, algebra.times(unit.negate(), alternating));
      }
      terms.advance();
      watcher.accept(terms.term);
      recent.addFirst(terms.term);
      if (recent.size() > lag + 2) {
        recent.removeLast();
      }
    }
    N tilt = withBinomials(algebra, recent, lag, unit);
    recent.removeFirst();
    return List.of(
        tilt,
        algebra.times(
            unit,
            system.rule().followsAtOnce()
                ? alternating
                : withBinomials(algebra, recent, Math.max(0, lag - 1), unit)));
  }

  /**
   * Returns the latest term of the product with (1 + unit·u)^power, given the terms from the latest
   * back.
   */
  private static <N> N withBinomials(
      Algebra<N> algebra, Deque<N> recent, int power, BigInteger unit) {
    N sum = algebra.of(0);
    BigInteger binomial = BigInteger.ONE;
    long k = 0;
    for (N term : recent) {
      sum = algebra.add(sum, algebra.times(binomial, term));
      binomial =
          binomial
              .multiply(unit.multiply(BigInteger.valueOf(power - k)))
              .divide(BigInteger.valueOf(++k));
    }
    return sum;
  }

  /**
   * The residue is the whole alternating sum, so e_n is what is left of that from u^(nH) on. The
   * terms are log-concave, and fall for good by now. So the next one bounds the rest.
   */
  private static Ball rest(Terms<Ball> terms, int bits) {
    double negligible = terms.term.log2Mid() - bits - TOLERATED_BITS;
    Ball sum = Ball.ZERO;
    for (boolean plus = true; terms.term.log2Upper() > negligible; plus = !plus) {
      sum = plus ? sum.add(terms.term) : sum.subtract(terms.term);
      terms.advance();
    }
    return sum.widen(terms.term.log2Upper());
  }
}
