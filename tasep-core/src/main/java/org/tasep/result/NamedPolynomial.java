package org.tasep.result;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.arithmetic.SparsePolynomial.Monomial;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Polynomial;
import org.tasep.model.Syntax;

/** A polynomial with names for its variables, and its text forms. */
final class NamedPolynomial implements Polynomial {
  /** Python's parser recurses once for each term of a sum, so longer sums are grouped. */
  private static final int LONGEST_SUM = 50;

  private final List<Map.Entry<Monomial, BigFraction>> terms;
  private final List<String> variables;

  NamedPolynomial(SparsePolynomial polynomial, List<String> variables) {
    this.terms = List.copyOf(polynomial.terms().entrySet());
    this.variables = variables;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Map<List<Integer>, BigFraction> terms() {
    Map<List<Integer>, BigFraction> byPowers = new LinkedHashMap<>();
    for (Map.Entry<Monomial, BigFraction> term : terms) {
      byPowers.put(
          IntStream.range(0, variables.size()).mapToObj(term.getKey()::power).toList(),
          term.getValue());
    }
    return Collections.unmodifiableMap(byPowers);
  }

  @Override
  public BigFraction evaluate(List<BigFraction> point) {
    if (point.size() != variables.size()) {
      throw new InvalidInputException(
          "point", point.size() + " values given; give one for each of " + variables);
    }
    BigFraction sum = BigFraction.ZERO;
    for (Map.Entry<Monomial, BigFraction> term : terms) {
      BigFraction value = term.getValue();
      for (int k = 0; k < point.size(); k++) {
        value = value.multiply(point.get(k).pow(term.getKey().power(k)));
      }
      sum = sum.add(value);
    }
    return sum;
  }

  @Override
  public String format(Syntax syntax) {
    return terms.isEmpty() ? "0" : sum(summands(terms, 0, syntax), syntax);
  }

  /** Collects terms by their power of one variable, with the rest of each group in brackets. */
  private List<String> summands(
      List<Map.Entry<Monomial, BigFraction>> some, int from, Syntax syntax) {
    if (some.size() == 1) {
      return List.of(term(some.get(0), from, syntax));
    }
    int variable = from;
    while (some.get(some.size() - 1).getKey().power(variable) == 0) {
      variable++;
    }
    List<String> summands = new ArrayList<>();
    for (int first = 0, end = 0; first < some.size(); first = end) {
      int power = some.get(first).getKey().power(variable);
      while (end < some.size() && some.get(end).getKey().power(variable) == power) {
        end++;
      }
      if (end - first == 1) {
        summands.add(term(some.get(first), variable, syntax));
      } else if (power == 0) {
        summands.addAll(summands(some.subList(first, end), variable + 1, syntax));
      } else {
        List<String> inner = summands(some.subList(first, end), variable + 1, syntax);
        String rest =
            inner.size() == 1 && !inner.get(0).startsWith("-")
                ? inner.get(0)
                : bracket(sum(inner, syntax), syntax);
        summands.add(factor(variable, power, syntax) + times(syntax) + rest);
      }
    }
    return summands;
  }

  private String term(Map.Entry<Monomial, BigFraction> term, int from, Syntax syntax) {
    StringJoiner product =
        new StringJoiner(times(syntax), term.getValue().signum() < 0 ? "-" : "", "");
    BigInteger top = term.getValue().getNumerator().abs();
    BigInteger bottom = term.getValue().getDenominator().abs();
    List<String> factors = new ArrayList<>();
    for (int k = from; k < variables.size(); k++) {
      if (term.getKey().power(k) > 0) {
        factors.add(factor(k, term.getKey().power(k), syntax));
      }
    }
    if (!bottom.equals(BigInteger.ONE) && syntax == Syntax.LATEX) {
      product.add("\\frac{" + top + "}{" + bottom + "}");
    } else if (!top.equals(BigInteger.ONE) || factors.isEmpty()) {
      product.add(top.toString());
    }
    factors.forEach(product::add);
    return bottom.equals(BigInteger.ONE) || syntax == Syntax.LATEX
        ? product.toString()
        : product + "/" + bottom;
  }

  private String factor(int variable, int power, Syntax syntax) {
    String name = variables.get(variable);
    return switch (syntax) {
      case PYTHON -> power == 1 ? name : name + "**" + power;
      case MATHEMATICA -> power == 1 ? name : name + "^" + power;
      case LATEX ->
          (name.length() == 1 ? name : "v_{" + name.substring(1) + "}")
              + (power == 1 ? "" : "^{" + power + "}");
    };
  }

  private static String sum(List<String> summands, Syntax syntax) {
    if (summands.size() > LONGEST_SUM && syntax == Syntax.PYTHON) {
      List<String> groups = new ArrayList<>();
      for (int first = 0; first < summands.size(); first += LONGEST_SUM) {
        groups.add(
            bracket(
                sum(
                    summands.subList(first, Math.min(summands.size(), first + LONGEST_SUM)),
                    syntax),
                syntax));
      }
      return sum(groups, syntax);
    }
    StringBuilder text = new StringBuilder(summands.get(0));
    for (String summand : summands.subList(1, summands.size())) {
      text.append(summand.startsWith("-") ? " - " + summand.substring(1) : " + " + summand);
    }
    return text.toString();
  }

  private static String bracket(String text, Syntax syntax) {
    return syntax == Syntax.LATEX ? "\\left(" + text + "\\right)" : "(" + text + ")";
  }

  private static String times(Syntax syntax) {
    return syntax == Syntax.LATEX ? " " : "*";
  }

  @Override
  public String toString() {
    return format(Syntax.PYTHON);
  }
}
