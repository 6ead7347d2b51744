package org.tasep.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.notation.Typed;

/** Works out one formula in L and P, as {@link Numbers#withSizes} describes it. */
final class SizeFormula {
  private static final Pattern PIECE =
      Pattern.compile("\\.{2,}+|(?:(?!\\.\\.)[^,:x\\s\\[\\]{}])++");
  private static final Pattern SIZE = Pattern.compile("(?<![a-wyz])[lp](?![a-wyz])");
  private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)(e[+-]?\\d++)?");

  /** Saved sweeps hold the text of their formulas, so the digits of a root can never change. */
  private static final MathContext ROUNDED = new MathContext(12);

  /** A power within a formula has guard digits, but so few that a whole root comes out whole. */
  private static final MathContext GUARDED = new MathContext(14);

  /** These bound the work. */
  private static final int LONGEST = 100;

  private static final int MOST_BITS = 700;

  private final String parameter;
  private final String text;
  private final long length;
  private final long particles;
  private int next;

  /** Whether the value rests on a power that is not whole, and not only through round or floor. */
  private boolean approximate;

  private SizeFormula(String parameter, String text, long length, long particles) {
    this.parameter = parameter;
    this.text = text;
    this.length = length;
    this.particles = particles;
  }

  static boolean namesSize(String plain) {
    return SIZE.matcher(plain).find();
  }

  static String replaceAll(
      String parameter, String list, long length, long particles, boolean rounds) {
    String plain = Typed.plain(list);
    if (!namesSize(plain)) {
      return list;
    }
    String tight =
        plain.replaceAll("\\s*+([*/^])\\s*+|\\s++([+-])\\s++", "$1$2").replace("**", "^");
    return PIECE
        .matcher(tight)
        .replaceAll(
            piece -> {
              if (!namesSize(piece.group())) {
                return Matcher.quoteReplacement(piece.group());
              }
              BigFraction value =
                  new SizeFormula(parameter, piece.group(), length, particles).whole();
              return Numbers.format(rounds ? round(value) : value);
            });
  }

  private BigFraction whole() {
    if (text.length() > LONGEST) {
      throw unreadable();
    }
    BigFraction value = sum();
    if (next < text.length()) {
      throw unreadable();
    }
    return approximate ? rounded(value.doubleValue(), ROUNDED) : value;
  }

  private boolean skip(String word) {
    boolean found = text.startsWith(word, next);
    next += found ? word.length() : 0;
    return found;
  }

  private BigFraction sum() {
    BigFraction value = product();
    while (text.startsWith("+", next) || text.startsWith("-", next)) {
      value = value.add(product());
    }
    return value;
  }

  /** A factor may also follow a number with no sign between them, as in 4L. */
  private BigFraction product() {
    BigFraction value = power();
    while (true) {
      if (skip("/")) {
        BigFraction divisor = power();
        if (divisor.signum() == 0 || startsFactor()) {
          throw unreadable();
        }
        value = value.divide(divisor);
      } else if (skip("*") || startsFactor()) {
        value = value.multiply(power());
      } else {
        return value;
      }
    }
  }

  private boolean startsFactor() {
    return next < text.length() && "lp(".indexOf(text.charAt(next)) >= 0;
  }

  private BigFraction power() {
    if (skip("-")) {
      return power().negate();
    }
    skip("+");
    BigFraction base = atom();
    return skip("^") ? raised(base, power()) : base;
  }

  private BigFraction raised(BigFraction base, BigFraction exponent) {
    double bits =
        Math.abs(exponent.doubleValue())
            * Math.max(base.getNumerator().bitLength(), base.getDenominator().bitLength());
    if (base.signum() <= 0 || !(bits < MOST_BITS)) {
      throw unreadable();
    }
    if (exponent.equals(floor(exponent))) {
      return base.pow(exponent.intValue());
    }
    approximate = true;
    return rounded(StrictMath.pow(base.doubleValue(), exponent.doubleValue()), GUARDED);
  }

  private BigFraction rounded(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      throw unreadable();
    }
    return Numbers.parse(parameter, new BigDecimal(value, digits).toString());
  }

  private BigFraction atom() {
    boolean nearest = skip("round(");
    if (nearest || skip("floor(")) {
      boolean before = approximate;
      BigFraction value = closed();
      approximate = before;
      return nearest ? round(value) : floor(value);
    }
    if (skip("sqrt(")) {
      return raised(closed(), BigFraction.of(1, 2));
    }
    if (skip("(")) {
      return closed();
    }
    if (skip("l")) {
      return size(length, "uses L, which a line does not have; use P, or numbers");
    }
    if (skip("p")) {
      return size(particles, "uses P, which is not yet known here; use L, or numbers");
    }
    Matcher number = NUMBER.matcher(text).region(next, text.length());
    if (!number.lookingAt()) {
      throw unreadable();
    }
    next = number.end();
    return Numbers.parse(parameter, number.group());
  }

  private BigFraction closed() {
    BigFraction value = sum();
    if (!skip(")")) {
      throw unreadable();
    }
    return value;
  }

  private BigFraction size(long size, String ifNone) {
    if (size == 0) {
      throw invalid(ifNone);
    }
    return BigFraction.of(size);
  }

  private static BigFraction floor(BigFraction value) {
    BigFraction toward = BigFraction.of(value.getNumerator().divide(value.getDenominator()));
    return value.subtract(toward).signum() < 0 ? toward.subtract(1) : toward;
  }

  private static BigFraction round(BigFraction value) {
    return floor(value.add(BigFraction.of(1, 2)));
  }

  private InvalidInputException unreadable() {
    return invalid(
        "is no formula that can be worked out; write one like L/4, 2*P-1, L^1.5 or round(L/3)");
  }

  private InvalidInputException invalid(String problem) {
    return new InvalidInputException(
        parameter,
        Typed.quoted(text.replace('l', 'L').replace('p', 'P').replace("fLoor", "floor"))
            + " "
            + problem);
  }
}
