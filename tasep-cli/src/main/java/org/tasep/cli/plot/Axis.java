package org.tasep.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.LongStream;
import org.tasep.cli.question.Table;

/** A range of values with round ticks. */
record Axis(double low, double high, double step, boolean log) {
  /**
   * Returns an axis over a range.
   *
   * @param whole whether only whole numbers make sense
   * @param padding the share of the range to add at each end
   */
  static Axis over(
      double least, double most, boolean whole, boolean log, double padding, int ticks) {
    double low = least <= most ? least : 0;
    double high = least <= most ? most : 1;
    if (log) {
      low = Math.floor(low);
      high = Math.max(low + 1, Math.ceil(high));
    } else if (high - low <= Math.max(1e-9 * Math.abs(high), 1e-300)) {
      double spread = whole || Math.abs(high) < 1e-290 ? 1 : Math.abs(high) / 10;
      low -= low == 0 ? 0 : spread;
      high += spread;
    } else {
      double margin = (high - low) * padding;
      low -= low == 0 && !whole ? 0 : margin;
      high += margin;
    }
    double rough = (high - low) / ticks;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    return new Axis(low, high, whole || log ? Math.max(1, step) : step, log);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }

  double[] ticks() {
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(k -> (double) k * step)
        .toArray();
  }

  /** Returns the text of a tick, or on a logarithmic axis that of its exponent. */
  String label(double tick) {
    BigDecimal unit = BigDecimal.valueOf(step).round(new MathContext(1)).stripTrailingZeros();
    BigDecimal value = unit.multiply(BigDecimal.valueOf(Math.round(tick / step)));
    boolean plain = unit.scale() <= 5 || value.precision() - value.scale() > -3;
    return (value.signum() == 0 ? "0" : plain ? value.toPlainString() : Table.formatError(value))
        .replace('-', '\u2212');
  }
}
