package org.tasep.cli.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.options.Words;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;

/** Reads the numbers of a table, with the decimal mark that its cells give evidence of. */
final class CellNumbers {
  private static final int LONGEST = 250;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?[.,]?\\d[\\d.,]*+([eE][+-]?\\d++)?(/\\d++)?%?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3})*+");
  private static final Pattern SPACED =
      Pattern.compile("[+-]?\\d{1,3}([ '\\u2019]\\d{3})++([.,]\\d++)?");

  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,2}[-. ]++\\p{L}{3,}+.*|\\p{L}{3}[-. ]\\d{1,4}|\\d{1,4}([-/])\\d{1,2}\\1\\d{1,4}([ T].*)?");

  /** A double needs this many digits at most to be written so that it reads back. */
  private static final int DOUBLE_DIGITS = 17;

  private final Set<Character> decimalMarks = new HashSet<>();

  /** Learns the decimal mark from those of these cells in which it cannot be a thousands mark. */
  CellNumbers(Stream<String> cells) {
    cells
        .filter(cell -> !isPlainWhole(cell) && isNumber(cell))
        .map(CellNumbers::bare)
        .filter(text -> !GROUPED.matcher(text).matches())
        .forEach(text -> lastMark(text).ifPresent(decimalMarks::add));
  }

  /** Most cells of a large table are a few digits, and need none of the patterns. */
  private static boolean isPlainWhole(String cell) {
    boolean plain = !cell.isEmpty() && cell.length() < DOUBLE_DIGITS;
    for (int k = 0; plain && k < cell.length(); k++) {
      plain = cell.charAt(k) >= '0' && cell.charAt(k) <= '9';
    }
    return plain;
  }

  static boolean isNumber(String cell) {
    if (isPlainWhole(cell)) {
      return true;
    }
    String bare = cell.length() > LONGEST ? "" : bare(cell);
    return NUMBER.matcher(bare).matches() && !bare.endsWith(",");
  }

  static boolean isWhole(BigFraction value) {
    return value.getDenominator().abs().equals(BigInteger.ONE);
  }

  /** Removes what spreadsheets and typesetting put around and into a number. */
  private static String bare(String cell) {
    String text = cell.replace('\u2212', '-').replace('\u2013', '-').replace('\u2044', '/');
    if (text.startsWith("=\"") && text.endsWith("\"") && text.length() > 2) {
      text = text.substring(2, text.length() - 1);
    } else if (text.startsWith("'")) {
      text = text.substring(1, text.length() - (text.length() > 1 && text.endsWith("'") ? 1 : 0));
    }
    // Fortran and Mathematica have their own marks for an exponent.
    text = text.replaceFirst("(?<=[\\d.])([dD](?=[+-]\\d{2,3}$)|\\*\\^)", "e");
    if (text.endsWith(" %")) {
      text = text.substring(0, text.length() - 2) + "%";
    }
    return SPACED.matcher(text).matches() ? text.replaceAll("[ '\\u2019]", "") : text;
  }

  private static Optional<Character> lastMark(String text) {
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    return last < 0 ? Optional.empty() : Optional.of(text.charAt(last));
  }

  /**
   * Returns the exact value of a cell.
   *
   * @param percent whether the header says that the column is in percent
   */
  BigFraction read(Cells row, int column, String what, boolean percent) {
    String cell = row.get(column);
    if (isPlainWhole(cell) && !percent) {
      return BigFraction.of(Long.parseLong(cell));
    }
    if (!isNumber(cell)) {
      throw unreadable(row, cell, what);
    }
    String text = bare(cell);
    boolean hundredths = percent || text.endsWith("%");
    try {
      BigFraction value =
          Numbers.parse(what, shortest(withPoint(row, text.replace("%", ""), what)));
      return hundredths ? value.divide(100) : value;
    } catch (InvalidInputException unreadable) {
      throw new TableException(row.line(), "has a bad " + unreadable.getMessage());
    }
  }

  static TableException unreadable(Cells row, String cell, String what) {
    if (cell.isEmpty()) {
      return new TableException(
          row.line(), "has no " + what + "; fill it in, or start the line with # to skip it");
    }
    return new TableException(
        row.line(),
        "has "
            + Words.quoted(cell)
            + " for its "
            + what
            + (DATE.matcher(cell).matches()
                ? ", a date, which a spreadsheet may have made of a number such as 1/2 or 1.5; format the column as text, and type it again"
                : "; write a number like 3, 0.25 or 1/4"));
  }

  /**
   * A site or a time may well have a thousands mark. A rate that seems to is more likely a decimal.
   */
  private String withPoint(Cells row, String text, String what) {
    char mark = lastMark(text).orElse('.');
    String other = mark == '.' ? "," : ".";
    if (text.contains(other)) {
      String whole = text.substring(0, text.lastIndexOf(mark));
      return GROUPED.matcher(whole).matches() ? text.replace(other, "").replace(',', '.') : text;
    }
    if (!GROUPED.matcher(text).matches()) {
      return text.replace(',', '.');
    }
    boolean repeated = text.indexOf(mark) != text.lastIndexOf(mark);
    if (!repeated
        && (decimalMarks.size() == 2
            || (what.equals("rate") && decimalMarks.contains(other.charAt(0)))
            || (decimalMarks.isEmpty() && (mark == ',' || text.endsWith("000"))))) {
      throw new TableException(
          row.line(),
          "has "
              + Words.quoted(text)
              + ", where '"
              + mark
              + "' may mark decimals or thousands; write it without a thousands mark, or with other than three decimals");
    }
    boolean decimal = !repeated && (decimalMarks.isEmpty() || decimalMarks.contains(mark));
    return text.replace(String.valueOf(mark), decimal ? "." : "");
  }

  /**
   * NumPy writes 0.4 as 4.000000000000000222e-01. The digits of a double stand for its shortest
   * form.
   */
  private static String shortest(String text) {
    if (text.length() < DOUBLE_DIGITS || !text.matches("[+-]?\\d*+\\.\\d++([eE][+-]?\\d{1,2})?")) {
      return text;
    }
    BigDecimal written = new BigDecimal(text);
    double nearest = written.doubleValue();
    if (written.precision() < DOUBLE_DIGITS - 1 || !Double.isFinite(nearest)) {
      return text;
    }
    BigDecimal binary = new BigDecimal(nearest);
    if (binary
            .round(new MathContext(written.precision(), RoundingMode.HALF_EVEN))
            .compareTo(written)
        == 0) {
      for (int digits = 1; digits < written.precision(); digits++) {
        BigDecimal rounded = binary.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        if (rounded.doubleValue() == nearest) {
          return rounded.toString();
        }
      }
    }
    return text;
  }
}
