package org.tasep.stationary;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Quotient;
import org.tasep.process.GapWeights;
import org.tasep.process.Work;

/**
 * The power series G(s) = (1 + s)^b / Π(1 − y_i·s), as far as s^H. Every term is positive.
 *
 * @param partial the coefficient of s^(H−1) after each factor in turn
 * @param last the coefficient of s^H in the end
 * @param repeated that of s^(H−1) with one more factor, for each distinct y
 */
record Series<N>(List<N> partial, N last, Map<BigFraction, N> repeated) {
  /** Expands the series in balls. */
  static Series<Ball> inBalls(
      List<BigFraction> ys, int binomial, int holes, int precision, Work work) {
    return expand(
        Ball.algebra(precision),
        ys,
        binomial,
        holes,
        BigInteger.ONE,
        (value, power) -> value,
        work);
  }

  /** Expands the series exactly: in s/D, for a common denominator D, its terms are integers. */
  static Series<Quotient> exactly(List<BigFraction> ys, int binomial, int holes, Work work) {
    BigInteger unit = GapWeights.commonDenominator(ys);
    BigInteger below = unit.pow(holes - 1);
    return expand(
        Integers.ALGEBRA,
        ys,
        binomial,
        holes,
        unit,
        (value, power) -> new Quotient(value, power < holes ? below : below.multiply(unit), unit),
        work);
  }

  private static <E, N> Series<N> expand(
      Algebra<E> algebra,
      List<BigFraction> ys,
      int binomial,
      int holes,
      BigInteger unit,
      BiFunction<E, Integer, N> lower,
      Work work) {
    List<E> terms = new ArrayList<>();
    BigInteger term = BigInteger.ONE;
    for (int n = 0; n <= holes; n++) {
      terms.add(algebra.of(BigFraction.of(term)));
      term =
          term.multiply(unit)
              .multiply(BigInteger.valueOf((long) binomial - n))
              .divide(BigInteger.valueOf(n + 1L));
    }
    List<N> partial = new ArrayList<>();
    for (BigFraction y : ys) {
      GapWeights.divide(algebra, terms, algebra.of(y.multiply(unit)));
      partial.add(lower.apply(terms.get(holes - 1), holes - 1));
      work.progress("stationary weights", (double) partial.size() / ys.size());
    }
    List<BigFraction> distinct = ys.stream().distinct().toList();
    Map<BigFraction, N> repeated = new HashMap<>();
    work.inOrder(
        "stationary gaps",
        distinct.size(),
        1,
        k -> {
          E ratio = algebra.of(distinct.get(k).multiply(unit));
          E sum = terms.get(0);
          for (int n = 1; n < holes; n++) {
            sum = algebra.add(terms.get(n), algebra.multiply(ratio, sum));
          }
          return lower.apply(sum, holes - 1);
        },
        (value, k) -> repeated.put(distinct.get(k), value));
    return new Series<>(partial, lower.apply(terms.get(holes), holes), repeated);
  }
}
