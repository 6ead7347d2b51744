package org.tasep.process;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What a stage of work is expected to need.
 *
 * @param seconds on one core of a server with AVX-512 (docs/performance.md, "Estimates")
 * @param bytes of heap, with one thread
 */
public record Cost(double seconds, double bytes) {
  public static final Cost NONE = new Cost(0, 0);

  /** Returns the cost of this stage followed by another. */
  public Cost then(Cost next) {
    return new Cost(seconds + next.seconds, Math.max(bytes, next.bytes));
  }

  public Cost times(double repeats) {
    return new Cost(seconds * repeats, bytes);
  }

  /** Returns the time in a fitting unit, to two digits. */
  public String duration() {
    String[] units = {"s", "minutes", "hours", "days", "years"};
    double[] sizes = {1, 60, 3600, 86_400, 31_557_600};
    int unit = 0;
    while (unit + 1 < units.length && seconds >= 2 * sizes[unit + 1]) {
      unit++;
    }
    double amount = seconds / sizes[unit];
    return amount < 1e6
        ? BigDecimal.valueOf(amount).round(new MathContext(2)).toPlainString() + " " + units[unit]
        : "over a million years";
  }
}
