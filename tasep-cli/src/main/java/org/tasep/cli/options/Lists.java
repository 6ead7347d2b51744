package org.tasep.cli.options;

import java.math.BigInteger;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Numbers;

/**
 * Reads and writes lists of exact numbers, with repeats such as 0.8x49 and ranges such as
 * 0..100:10.
 */
public final class Lists {
  /** The most numbers that one option may stand for. */
  public static final int LONGEST = 1_000_000;

  private Lists() {}

  /** Reads a list as {@link Numbers#parseList} does. */
  public static List<BigFraction> numbers(Option option, String text) {
    return Numbers.parseList(option.key(), text);
  }

  /**
   * Returns a list that a program wrote, in a form that cannot be taken for one number with a
   * thousands mark or for a pattern of sites. Other lists stay as they are.
   */
  public static String unambiguous(Option option, String text) {
    if (option == Option.START && text.matches("1[01]{4,}+")) {
      return "+" + text;
    }
    return text.replaceAll("(?<=[,\\s])0+(?=\\d)", "");
  }

  public static long[] wholes(Option option, String text) {
    return numbers(option, text).stream().mapToLong(value -> whole(option, value)).toArray();
  }

  public static long whole(Option option, String text) {
    return whole(option, Numbers.parse(option.key(), text));
  }

  /** Reads a whole number that fits an int. */
  public static int count(Option option, String text) {
    long value = whole(option, text);
    if (value != (int) value) {
      throw option.invalid(value + " is too large; give a smaller number");
    }
    return (int) value;
  }

  private static long whole(Option option, BigFraction value) {
    if (!value.getDenominator().abs().equals(BigInteger.ONE)) {
      throw option.invalid(
          Words.quoted(Numbers.format(value))
              + " is not a whole number; give one"
              + (Option.ofQuestions().contains(option) ? ", or a formula like round(P/2)" : ""));
    }
    BigInteger whole = value.getNumerator().multiply(value.getDenominator());
    if (whole.bitLength() >= Long.SIZE) {
      throw option.invalid(Words.quoted(whole.toString()) + " is too large; give a smaller number");
    }
    return whole.longValue();
  }

  /** Writes a list, with runs of equal items as repeats. */
  public static String format(List<String> items) {
    StringJoiner text = new StringJoiner(",");
    for (int first = 0, end = 0; first < items.size(); first = end) {
      while (end < items.size() && items.get(end).equals(items.get(first))) {
        end++;
      }
      text.add(end - first > 1 ? items.get(first) + "x" + (end - first) : items.get(first));
    }
    return text.toString();
  }
}
