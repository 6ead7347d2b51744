package org.tasep.cli.options;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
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

  /** Reads a list whose items are separated by commas or spaces. */
  public static List<BigFraction> numbers(Option option, String text) {
    String bare = text.strip();
    if (bare.startsWith("[") && bare.endsWith("]")) {
      bare = bare.substring(1, bare.length() - 1).strip();
    }
    List<BigFraction> numbers = new ArrayList<>();
    for (String piece : bare.split(",", -1)) {
      if (piece.isBlank()) {
        throw option.invalid(Words.quoted(text) + " has an empty item; write a list like 1,2,5");
      }
      for (String item : piece.strip().split("\\s++", -1)) {
        add(option, item, numbers);
      }
    }
    return numbers;
  }

  private static void add(Option option, String item, List<BigFraction> numbers) {
    int dots = item.indexOf("..");
    int times = item.indexOf('x');
    if (dots >= 0) {
      int colon = item.indexOf(':', dots);
      if (item.contains("...")) {
        throw option.invalid(
            Words.quoted(item) + " has three dots; write a range like 0..100 or 0..100:10");
      }
      BigFraction from = Numbers.parse(option.key(), item.substring(0, dots));
      BigFraction to =
          Numbers.parse(option.key(), item.substring(dots + 2, colon < 0 ? item.length() : colon));
      BigFraction step =
          colon < 0 ? BigFraction.ONE : Numbers.parse(option.key(), item.substring(colon + 1));
      if (step.signum() <= 0 || to.subtract(from).signum() < 0) {
        throw option.invalid(
            Words.quoted(item) + " does not go up; write a range like 0..100 or 0..100:10");
      }
      BigFraction steps = to.subtract(from).divide(step);
      int count =
          room(
              option,
              item,
              steps.getNumerator().divide(steps.getDenominator()).add(BigInteger.ONE),
              numbers);
      for (int k = 0; k < count; k++) {
        numbers.add(from.add(step.multiply(k)));
      }
    } else {
      BigFraction value = Numbers.parse(option.key(), times < 0 ? item : item.substring(0, times));
      long repeats = times < 0 ? 1 : whole(option, item.substring(times + 1));
      if (repeats < 1) {
        throw option.invalid(Words.quoted(item) + " repeats nothing; write a repeat like 0.8x49");
      }
      numbers.addAll(
          Collections.nCopies(room(option, item, BigInteger.valueOf(repeats), numbers), value));
    }
  }

  private static int room(Option option, String item, BigInteger count, List<BigFraction> numbers) {
    if (count.compareTo(BigInteger.valueOf((long) LONGEST - numbers.size())) > 0) {
      throw option.invalid(
          Words.quoted(item) + " makes the list too long; give at most " + LONGEST + " numbers");
    }
    return count.intValueExact();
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
          Words.quoted(Numbers.format(value)) + " is not a whole number; give one");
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
