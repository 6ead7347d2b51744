package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A range of coordinates with round ticks. On a logarithmic axis they are logarithms to base 10.
 */
record Axis(double low, double high, boolean log, List<Tick> ticks) {
  /** A logarithmic axis has at least this many labels. */
  private static final int FEWEST_LABELS = 3;

  /** Over more decades than this, the multiples within each get no ticks. */
  private static final double MOST_DIVIDED_DECADES = 9;

  /** The multiples of a power of ten that may be labelled, from the roundest on. */
  private static final double[][] MULTIPLES = {{1, 2, 5}, {1, 1.5, 2, 3, 5, 7}};

  /**
   * A mark on the axis.
   *
   * @param label empty for a minor tick
   * @param exponent what is raised after the label, if anything
   */
  record Tick(double place, String label, String exponent) {}

  /**
   * Returns an axis over a range.
   *
   * @param whole whether only whole numbers make sense
   * @param padding the share of the range to add at each end
   * @param labels about how many there is room for
   */
  static Axis over(
      double least, double most, boolean whole, boolean log, double padding, int labels) {
    double low = least <= most ? least : 0;
    double high = least <= most ? most : 1;
    if (log) {
      double margin =
          high - low <= 1e-9 * Math.max(1, Math.abs(high)) ? 0.15 : (high - low) * padding;
      return new Axis(
          low - margin, high + margin, true, logTicks(low - margin, high + margin, labels));
    }
    if (high - low <= Math.max(1e-9 * Math.abs(high), 1e-300)) {
      double spread = whole || Math.abs(high) < 1e-290 ? 1 : Math.abs(high) / 10;
      low -= low == 0 ? 0 : spread;
      high += spread;
    } else {
      double margin = (high - low) * padding;
      low -= low == 0 && !whole ? 0 : margin;
      high += margin;
    }
    List<BigDecimal> round = roundNumbers(low, high, whole, labels);
    double size = Math.max(-low, high);
    boolean plain =
        size < 1e15 && (size >= 1e-3 || round.stream().allMatch(value -> value.scale() <= 5));
    return new Axis(
        low,
        high,
        false,
        round.stream()
            .map(
                value ->
                    plain
                        ? plain(value.doubleValue(), value)
                        : scientific(value.doubleValue(), value))
            .toList());
  }

  /** Returns the multiples of 1, 2 or 5 times a power of ten that divide a range. */
  private static List<BigDecimal> roundNumbers(double low, double high, boolean whole, int labels) {
    double rough = Math.max(whole ? 1 : 0, (high - low) / labels);
    int exponent = (int) Math.floor(Math.log10(rough));
    double power = Math.pow(10, exponent);
    BigDecimal unit =
        BigDecimal.valueOf(rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1)
            .scaleByPowerOfTen(exponent)
            .stripTrailingZeros();
    double step = unit.doubleValue();
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToObj(k -> unit.multiply(BigDecimal.valueOf(k)))
        .toList();
  }

  private static List<Tick> logTicks(double low, double high, int labels) {
    List<Tick> ticks = new ArrayList<>();
    if (Math.floor(high) - Math.ceil(low) + 1 >= FEWEST_LABELS) {
      for (BigDecimal exponent :
          roundNumbers(low, high, true, Math.max(labels, 2 * FEWEST_LABELS + 2))) {
        ticks.add(new Tick(exponent.doubleValue(), "10", minus(exponent.toPlainString())));
      }
    } else {
      boolean plain = low > -4 && high < 6;
      for (BigDecimal value : withinDecades(low, high, labels)) {
        double place = Scales.place(value, true);
        ticks.add(plain ? plain(place, value) : scientific(place, value));
      }
    }
    if (high - low <= MOST_DIVIDED_DECADES) {
      for (BigDecimal value : multiples(low, high, 1, 2, 3, 4, 5, 6, 7, 8, 9)) {
        ticks.add(new Tick(Scales.place(value, true), "", ""));
      }
    }
    return ticks;
  }

  /** Returns the roundest numbers of which enough lie within less than three decades. */
  private static List<BigDecimal> withinDecades(double low, double high, int labels) {
    for (double[] factors : MULTIPLES) {
      List<BigDecimal> values = multiples(low, high, factors);
      if (values.size() > FEWEST_LABELS) {
        return values;
      }
    }
    int decade = (int) Math.floor(low);
    return roundNumbers(
            Math.pow(10, low - decade),
            Math.pow(10, high - decade),
            false,
            Math.max(labels, 2 * FEWEST_LABELS + 2))
        .stream()
        .map(value -> value.scaleByPowerOfTen(decade))
        .toList();
  }

  private static List<BigDecimal> multiples(double low, double high, double... factors) {
    List<BigDecimal> values = new ArrayList<>();
    for (int decade = (int) Math.floor(low); decade <= high; decade++) {
      for (double factor : factors) {
        double place = decade + Math.log10(factor);
        if (place >= low - 1e-12 && place <= high + 1e-12) {
          values.add(BigDecimal.valueOf(factor).scaleByPowerOfTen(decade).stripTrailingZeros());
        }
      }
    }
    return values;
  }

  private static Tick plain(double place, BigDecimal value) {
    return new Tick(place, value.signum() == 0 ? "0" : minus(value.toPlainString()), "");
  }

  private static Tick scientific(double place, BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return value.signum() == 0
        ? plain(place, value)
        : new Tick(
            place,
            minus(value.scaleByPowerOfTen(-exponent).toPlainString()) + "\u00d710",
            minus(Integer.toString(exponent)));
  }

  private static String minus(String number) {
    return number.replace('-', '\u2212');
  }

  /** Returns the ticks that have a label. */
  List<Tick> labelled() {
    return ticks.stream().filter(tick -> !tick.label().isEmpty()).toList();
  }

  /** Returns how far along the axis a coordinate lies, from 0 to 1. */
  double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }
}
