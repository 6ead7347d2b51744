package org.tasep.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.notation.Typed;

/** Reads the lists that {@link Numbers#parseList} describes. */
final class NumberLists {
  private static final int LONGEST = 1_000_000;

  private final String parameter;
  private final boolean counts;
  private final List<BigFraction> numbers = new ArrayList<>();

  private NumberLists(String parameter, boolean counts) {
    this.parameter = parameter;
    this.counts = counts;
  }

  /** Reads a list. For counts, logarithmic ranges between whole ends are rounded. */
  static List<BigFraction> parse(String parameter, String text, boolean counts) {
    NumberLists list = new NumberLists(parameter, counts);
    List<String> items = new ArrayList<>();
    for (String piece : Typed.bare(text).replace(" %", "%").split(",", -1)) {
      if (piece.isBlank()) {
        throw list.invalid(text, "has an empty item; write a list like 1,2,5");
      }
      items.addAll(List.of(piece.strip().split("\\s++", -1)));
    }
    if (splitsOneNumber(items)) {
      throw list.invalid(
          text,
          "is ambiguous: it may hold a thousands mark or a decimal comma; write a number like"
              + " 1000 or 0.05, and a list without leading zeros");
    }
    items.forEach(list::add);
    return Collections.unmodifiableList(list.numbers);
  }

  /**
   * Digits with a leading zero after other digits, as in 1,000 or 0,05, are likely the rest of one
   * number, unless all items are padded to one width.
   */
  private static boolean splitsOneNumber(List<String> items) {
    int width = items.get(0).length();
    boolean padded = width != 3 || items.get(0).startsWith("0");
    boolean suspect = false;
    for (int k = 1; k < items.size(); k++) {
      String item = items.get(k);
      padded &= item.length() == width;
      suspect |= item.length() > 1 && item.charAt(0) == '0' && Character.isDigit(item.charAt(1));
    }
    return suspect && !padded;
  }

  private void add(String item) {
    int dots = item.indexOf("..");
    if (dots >= 0) {
      addRange(item, dots);
      return;
    }
    int times = item.indexOf('x');
    BigFraction value = number(times < 0 ? item : item.substring(0, times));
    BigFraction repeats = times < 0 ? BigFraction.ONE : number(item.substring(times + 1));
    if (repeats.signum() <= 0 || !isWhole(repeats)) {
      throw invalid(item, "has no whole number of repeats; write a repeat like 0.8x49");
    }
    numbers.addAll(Collections.nCopies(room(item, repeats.getNumerator().abs()), value));
  }

  /** Reads a number, or points from the notation of another program to ours. */
  private BigFraction number(String item) {
    try {
      return Numbers.parse(parameter, item);
    } catch (InvalidInputException unreadable) {
      String number = "(-?[\\d./]{1,20})";
      Matcher range =
          Pattern.compile(number + "[:-]" + number + "(?::" + number + ")?").matcher(item);
      if (range.matches()) {
        String step = range.group(3) == null ? "" : ":" + range.group(3);
        throw invalid(
            item,
            "is no range here; write "
                + range.group(1)
                + ".."
                + range.group(2)
                + step
                + ", which includes both ends"
                + (step.isEmpty() ? "" : " and has the step last"));
      }
      if (item.matches(number + "\\*\\d{1,9}")) {
        throw invalid(item, "is no repeat here; write " + item.replace('*', 'x'));
      }
      if (item.contains(";")) {
        throw invalid(item, "has semicolons; write a list like 1,2,5, with decimal points");
      }
      throw unreadable;
    }
  }

  private void addRange(String item, int dots) {
    if (item.contains("...")) {
      throw invalid(item, "has three dots; write a range like 0..100 or 0..100:10");
    }
    int colon = item.indexOf(':', dots);
    BigFraction from = Numbers.parse(parameter, item.substring(0, dots));
    BigFraction to =
        Numbers.parse(parameter, item.substring(dots + 2, colon < 0 ? item.length() : colon));
    if (colon >= 0 && item.startsWith("log", colon + 1)) {
      addLogRange(item, from, to, item.substring(colon + ":log".length()));
      return;
    }
    BigFraction step =
        colon < 0 ? BigFraction.ONE : Numbers.parse(parameter, item.substring(colon + 1));
    if (step.signum() <= 0 || to.compareTo(from) < 0) {
      throw invalid(item, "does not go up; write a range like 0..100 or 0..100:10");
    }
    BigFraction steps = to.subtract(from).divide(step);
    int count = room(item, steps.getNumerator().divide(steps.getDenominator()).add(BigInteger.ONE));
    for (int k = 0; k < count; k++) {
      numbers.add(from.add(step.multiply(k)));
    }
  }

  /**
   * Saved runs hold the text of their ranges, so the numbers that it stands for can never change.
   */
  private void addLogRange(String item, BigFraction from, BigFraction to, String size) {
    if (from.signum() <= 0 || to.subtract(from).signum() <= 0) {
      throw invalid(
          item, "does not go up from above 0; write a logarithmic range like 1..10000:log25");
    }
    if (!size.matches("\\d++") || new BigInteger(size).compareTo(BigInteger.TWO) < 0) {
      throw invalid(
          item, "needs a count of 2 or more; write a logarithmic range like 1..10000:log25");
    }
    int count = room(item, new BigInteger(size));
    double step = StrictMath.log(to.divide(from).doubleValue()) / (count - 1);
    // Rounding moves a number by at most half a percent of a step.
    MathContext digits =
        new MathContext((int) Math.max(4, Math.min(15, 3 - Math.floor(StrictMath.log10(step)))));
    boolean whole = counts && isWhole(from) && isWhole(to);
    double first = from.doubleValue();
    numbers.add(from);
    for (int k = 1; k < count - 1; k++) {
      BigDecimal real = new BigDecimal(first * StrictMath.exp(k * step));
      BigFraction next =
          whole
              ? BigFraction.of(real.setScale(0, RoundingMode.HALF_UP).toBigInteger())
              : Numbers.parse(parameter, real.round(digits).toString());
      if (next.compareTo(numbers.get(numbers.size() - 1)) > 0 && next.compareTo(to) < 0) {
        numbers.add(next);
      }
    }
    numbers.add(to);
  }

  private static boolean isWhole(BigFraction number) {
    return number.getDenominator().abs().equals(BigInteger.ONE);
  }

  private int room(String item, BigInteger count) {
    if (count.compareTo(BigInteger.valueOf((long) LONGEST - numbers.size())) > 0) {
      throw invalid(item, "makes the list too long; give at most " + LONGEST + " numbers");
    }
    return count.intValueExact();
  }

  private InvalidInputException invalid(String text, String problem) {
    return new InvalidInputException(parameter, Typed.quoted(text) + " " + problem);
  }
}
