package org.tasep.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial in any number of variables with rational coefficients. */
public final class SparsePolynomial {
  public static final Algebra<SparsePolynomial> ALGEBRA =
      new Algebra<>() {
        @Override
        public SparsePolynomial of(BigFraction value) {
          return new SparsePolynomial(
              Map.of(Monomial.ONE, value.getNumerator()), value.getDenominator());
        }

        @Override
        public SparsePolynomial add(SparsePolynomial a, SparsePolynomial b) {
          return sum(List.of(a, b));
        }

        @Override
        public SparsePolynomial sum(List<SparsePolynomial> terms) {
          return SparsePolynomial.sum(terms);
        }

        @Override
        public SparsePolynomial multiply(SparsePolynomial a, SparsePolynomial b) {
          return a.multiply(b);
        }
      };

  /** A product of powers of the variables, ordered lexicographically. */
  public static final class Monomial implements Comparable<Monomial> {
    static final Monomial ONE = new Monomial(new int[0]);

    private final int[] powers;

    public Monomial(int[] powers) {
      int length = powers.length;
      while (length > 0 && powers[length - 1] == 0) {
        length--;
      }
      this.powers = Arrays.copyOf(powers, length);
    }

    public int power(int variable) {
      return variable < powers.length ? powers[variable] : 0;
    }

    Monomial times(Monomial other) {
      int[] sum = new int[Math.max(powers.length, other.powers.length)];
      Arrays.setAll(sum, i -> power(i) + other.power(i));
      return new Monomial(sum);
    }

    @Override
    public int compareTo(Monomial other) {
      return Arrays.compare(powers, other.powers);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Monomial that && Arrays.equals(powers, that.powers);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(powers);
    }
  }

  private final Map<Monomial, BigInteger> numerators;
  private final BigInteger denominator;

  /** Returns the sum of numerator·monomial/denominator. */
  public SparsePolynomial(Map<Monomial, BigInteger> numerators, BigInteger denominator) {
    this.numerators = new HashMap<>(numerators);
    this.numerators.values().removeIf(value -> value.signum() == 0);
    this.denominator = denominator;
  }

  /** Returns the variable with this index, counted from 0. */
  public static SparsePolynomial variable(int index) {
    int[] powers = new int[index + 1];
    powers[index] = 1;
    return new SparsePolynomial(Map.of(new Monomial(powers), BigInteger.ONE), BigInteger.ONE);
  }

  public int size() {
    return numerators.size();
  }

  /** Returns the non-zero coefficients in the order of their monomials. */
  public SortedMap<Monomial, BigFraction> terms() {
    SortedMap<Monomial, BigFraction> terms = new TreeMap<>();
    numerators.forEach((monomial, top) -> terms.put(monomial, BigFraction.of(top, denominator)));
    return terms;
  }

  private static SparsePolynomial sum(List<SparsePolynomial> terms) {
    BigInteger common = BigInteger.ONE;
    for (SparsePolynomial term : terms) {
      common = Quotient.lcm(common, term.denominator.abs());
    }
    Map<Monomial, BigInteger> sum = new HashMap<>();
    for (SparsePolynomial term : terms) {
      BigInteger scale = common.divide(term.denominator);
      term.numerators.forEach(
          (monomial, top) -> sum.merge(monomial, top.multiply(scale), BigInteger::add));
    }
    return new SparsePolynomial(sum, common);
  }

  private SparsePolynomial multiply(SparsePolynomial other) {
    Map<Monomial, BigInteger> product = new HashMap<>();
    numerators.forEach(
        (left, a) -> {
          Cancellation.check();
          other.numerators.forEach(
              (right, b) -> product.merge(left.times(right), a.multiply(b), BigInteger::add));
        });
    return new SparsePolynomial(product, denominator.multiply(other.denominator));
  }
}
