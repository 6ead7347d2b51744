package org.tasep.process;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Log2;

/**
 * A constant and terms with integer coefficients, over a divisor. Told apart by identity.
 *
 * <p>A sum that was cut short carries the windows that it was cut to, each with a bound on what a
 * unit of mass outside could add.
 */
public final class LinearCombination {
  private final List<Summand> summands = new ArrayList<>();
  private final List<Slack> slacks = new ArrayList<>();
  private BigInteger constant = BigInteger.ZERO;
  private BigInteger divisor = BigInteger.ONE;

  /** A multiple of a term. */
  public record Summand(Term term, BigInteger coefficient) {}

  /** An error of 2^log2Factor times the mass outside a window. */
  public record Slack(Window window, double log2Factor) {}

  public static LinearCombination of(Term term) {
    return new LinearCombination().add(term, 1);
  }

  public static LinearCombination of(long constant) {
    return new LinearCombination().add(BigInteger.valueOf(constant));
  }

  public LinearCombination add(BigInteger number) {
    constant = constant.add(number);
    return this;
  }

  public LinearCombination add(Term term, long coefficient) {
    return add(term, BigInteger.valueOf(coefficient));
  }

  public LinearCombination add(Term term, BigInteger coefficient) {
    if (coefficient.signum() != 0) {
      summands.add(new Summand(term, coefficient));
    }
    return this;
  }

  /** Adds a multiple of the constant and the terms of another, but not its divisor or slack. */
  public LinearCombination add(LinearCombination other, BigInteger factor) {
    for (Summand summand : other.summands) {
      add(summand.term(), summand.coefficient().multiply(factor));
    }
    return add(other.constant.multiply(factor));
  }

  public LinearCombination add(LinearCombination other, long factor) {
    return add(other, BigInteger.valueOf(factor));
  }

  /** Allows for an error of 2^log2Factor times the mass outside a window. */
  public LinearCombination allow(Window window, double log2Factor) {
    if (!window.isWhole()) {
      slacks.add(new Slack(window, log2Factor));
    }
    return this;
  }

  /** Sets the divisor of the constant and the terms. */
  public LinearCombination over(BigInteger newDivisor) {
    divisor = newDivisor;
    return this;
  }

  public List<Summand> summands() {
    return summands;
  }

  public List<Slack> slacks() {
    return slacks;
  }

  /** Returns about log2 of the factor by which errors of elementary probabilities can add up. */
  public double log2Weight() {
    double weight = Log2.ZERO;
    for (Summand summand : summands) {
      weight = Log2.sum(weight, Log2.of(summand.coefficient()) + Log2.of(weightOf(summand.term())));
    }
    return weight - Log2.of(divisor);
  }

  private static double weightOf(Term term) {
    if (term instanceof Term.WeightedTails tails) {
      return tails.size() * tails.largestWeight();
    }
    // Few particles are near a site whose density is small.
    return term instanceof Term.Occupation ? Math.min(16, term.size()) : term.size();
  }

  /** Returns the sum, without the slack, from the values of its multiples of terms. */
  public <N> N total(Algebra<N> algebra, List<N> multiples) {
    List<N> parts = new ArrayList<>(multiples);
    if (constant.signum() != 0) {
      parts.add(algebra.of(BigFraction.of(constant)));
    }
    N sum = parts.size() == 1 ? parts.get(0) : algebra.sum(parts);
    return divisor.equals(BigInteger.ONE)
        ? sum
        : algebra.multiply(algebra.of(BigFraction.of(BigInteger.ONE, divisor)), sum);
  }

  /** Returns the terms of some combinations, each once. */
  public static List<Term> terms(List<LinearCombination> sums) {
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return sums.stream()
        .flatMap(sum -> sum.summands.stream())
        .map(Summand::term)
        .filter(seen::add)
        .toList();
  }

  /** Returns the sum, without the slack, from the values of its terms. */
  public <N> N value(Algebra<N> algebra, Map<Term, N> values) {
    List<N> multiples = new ArrayList<>();
    for (Summand summand : summands) {
      multiples.add(
          algebra.times(summand.coefficient(), Objects.requireNonNull(values.get(summand.term()))));
    }
    return total(algebra, multiples);
  }
}
