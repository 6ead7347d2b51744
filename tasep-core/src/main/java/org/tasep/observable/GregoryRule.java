package org.tasep.observable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Quotient;
import org.tasep.process.LinearCombination;

/**
 * The trapezoid rule from 0 on, with Gregory's corrections at 0: the integral of f is the sum of
 * all f(j), less the differences Δ^k f(0) times the coefficients of x^k in 1/log(1 + x) − 1/x.
 */
final class GregoryRule {
  private final BigInteger denominator;

  /** The weights of the first points, times the denominator. Later ones are 1. */
  private final List<BigInteger> weights;

  /** Makes the rule that uses differences up to this order. */
  GregoryRule(int order) {
    // x/log(1 + x), by dividing its series out.
    List<BigFraction> series = new ArrayList<>(List.of(BigFraction.ONE));
    for (int n = 1; n <= order + 1; n++) {
      BigFraction sum = BigFraction.ZERO;
      for (int k = 1; k <= n; k++) {
        sum = sum.add(series.get(n - k).divide(k % 2 == 1 ? k + 1 : -k - 1));
      }
      series.add(sum);
    }
    BigFraction[] exact = new BigFraction[order + 1];
    Arrays.fill(exact, BigFraction.ONE);
    for (int k = 0; k <= order; k++) {
      BigFraction term = series.get(k + 1);
      for (int j = k; j >= 0; j--) {
        exact[j] = exact[j].subtract(term);
        term = term.multiply(-j).divide(k - j + 1);
      }
    }
    this.denominator =
        Arrays.stream(exact)
            .map(weight -> weight.getDenominator().abs())
            .reduce(BigInteger.ONE, Quotient::lcm);
    this.weights =
        Arrays.stream(exact)
            .map(weight -> Integers.ALGEBRA.of(weight.multiply(denominator)))
            .toList();
  }

  BigInteger denominator() {
    return denominator;
  }

  /**
   * Returns the denominator times a^p plus the integral of p·j^(p−1)·f(j) from j = a on.
   *
   * @param values f(a), f(a + 1), …, of which one in so many is taken
   */
  LinearCombination moment(List<LinearCombination> values, long first, int stride, int power) {
    LinearCombination sum =
        new LinearCombination().add(BigInteger.valueOf(first).pow(power).multiply(denominator));
    for (int k = 0; k * stride < values.size(); k++) {
      BigInteger factor =
          BigInteger.valueOf(first + (long) k * stride)
              .pow(power - 1)
              .multiply(BigInteger.valueOf((long) power * stride));
      sum.add(
          values.get(k * stride),
          factor.multiply(k < weights.size() ? weights.get(k) : denominator));
    }
    return sum;
  }
}
