package org.tasep.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.notation.Typed;

/** Reads and writes exact numbers. No number passes through a double, or depends on the locale. */
public final class Numbers {
  private static final int MOST_CHARACTERS = 250;
  private static final int LARGEST_EXPONENT = 100;

  private Numbers() {}

  /**
   * Reads a decimal or a fraction: "0.06", "3/50", "6e-2" and "6%" are the same number.
   *
   * @param parameter the name of the input, for error messages
   * @throws InvalidInputException if the text is no such number, is longer than 250 characters, or
   *     is neither zero nor between 1e-100 and 1e100 in size
   */
  public static BigFraction parse(String parameter, String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InvalidInputException(
          parameter,
          "'"
              + text.substring(0, 20)
              + "...' is too long; use at most "
              + MOST_CHARACTERS
              + " characters");
    }
    String plain = Typed.plain(text);
    boolean percent = plain.endsWith("%");
    String bare = percent ? plain.substring(0, plain.length() - 1) : plain;
    try {
      int slash = bare.indexOf('/');
      BigFraction top = decimal(slash < 0 ? bare : bare.substring(0, slash));
      BigFraction value = slash < 0 ? top : top.divide(decimal(bare.substring(slash + 1)));
      return percent ? value.divide(100) : value;
    } catch (NumberFormatException | ArithmeticException unreadable) {
      if (bare.matches("\\+?(inf|infinity|infty|oo|\u221e)") && parameter.equals("time")) {
        throw new InvalidInputException(
            parameter,
            "'"
                + text
                + "' is no time; ask stationary for the steady state of a ring, or start in it with stationary:P");
      }
      if (SizeFormula.namesSize(bare)) {
        throw new InvalidInputException(
            parameter,
            "'" + text + "' is a formula in L or P, which cannot stand here; give its value");
      }
      if (bare.matches("[+-]?\\d++([, '_]\\d++)++(\\.\\d*+)?")) {
        throw new InvalidInputException(
            parameter,
            "'"
                + text
                + "' is not one number; write it like 1000 or 0.5, with no thousands mark or decimal comma");
      }
      throw new InvalidInputException(
          parameter,
          "'"
              + text
              + "' is not a number between 1e-100 and 1e100 in size; write it like 0.25, 1/4 or 2.5e-1");
    }
  }

  /**
   * Reads a list of at most a million numbers, between commas or spaces and perhaps in brackets or
   * braces. An item may be a repeat such as "0.8x49", or a range such as "0..100" or "0..100:10".
   * The range "1..100:log9" has nine numbers whose logarithms are evenly spaced, to four digits or
   * more.
   *
   * @param parameter the name of the input, for error messages
   * @throws InvalidInputException if the text is no such list, or could be one number, as "1,000"
   */
  public static List<BigFraction> parseList(String parameter, String text) {
    return NumberLists.parse(parameter, text, false);
  }

  /**
   * Reads a list as {@link #parseList} does, but rounds a logarithmic range between whole ends to
   * whole numbers, without repeats. Other items stay as they are.
   */
  public static List<BigFraction> parseCounts(String parameter, String text) {
    return NumberLists.parse(parameter, text, true);
  }

  /**
   * Returns a number or a list in which each formula in L and P is replaced by its value: "0..4*L"
   * becomes "0..160" on a ring of 40 sites. A formula may have + − * / ^, brackets, round(),
   * floor() and sqrt(). It is exact, unless it has a power that is not whole: then its value is
   * rounded to 12 digits.
   *
   * @param length L, or 0 on the line
   * @param particles P, or 0 if that is not known
   * @param rounds whether each value is rounded to the nearest whole number
   */
  public static String withSizes(
      String parameter, String text, long length, long particles, boolean rounds) {
    return SizeFormula.replaceAll(parameter, text, length, particles, rounds);
  }

  private static BigFraction decimal(String text) {
    BigDecimal value = new BigDecimal(text.strip());
    if (value.signum() == 0) {
      return BigFraction.ZERO;
    }
    if (Math.abs((long) value.precision() - value.scale() - 1) > LARGEST_EXPONENT) {
      throw new ArithmeticException("out of range");
    }
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() < 0
        ? BigFraction.of(value.unscaledValue().multiply(power))
        : BigFraction.of(value.unscaledValue(), power);
  }

  /**
   * Writes a number so that {@link #parse} reads it back: as a decimal if it has one, else "n/d".
   */
  public static String format(BigFraction value) {
    BigInteger numerator =
        value.signum() < 0 ? value.getNumerator().abs().negate() : value.getNumerator().abs();
    BigInteger denominator = value.getDenominator().abs();
    String fraction = numerator + "/" + denominator;
    if (BigInteger.TEN.modPow(BigInteger.valueOf(denominator.bitLength()), denominator).signum()
        != 0) {
      return fraction;
    }
    String decimal = new BigDecimal(numerator).divide(new BigDecimal(denominator)).toPlainString();
    return decimal.length() > MOST_CHARACTERS ? fraction : decimal;
  }
}
