package org.tasep.cli.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tasep.cli.input.Json;
import org.tasep.cli.question.Table;
import org.tasep.model.Guarantee;

/**
 * The values that one row took over the seeds. Sums are exact, so the order of the lines is moot.
 */
final class Draws {
  private static final MathContext WORKING = new MathContext(40);
  private static final MathContext SPREAD_DIGITS = new MathContext(3);
  private static final MathContext ERROR_DIGITS = new MathContext(2, RoundingMode.UP);

  private final List<BigDecimal> values = new ArrayList<>();
  private BigDecimal largestError = BigDecimal.ZERO;

  /** The sum of the squares of the sampled errors, which are independent between seeds. */
  private BigDecimal sampledSquares = BigDecimal.ZERO;

  private int digits = 1;
  private Guarantee weakest = Guarantee.EXACT;

  void add(Json row) {
    BigDecimal value = new BigDecimal(row.get(Table.VALUE).text());
    values.add(value);
    digits = Math.max(digits, value.precision());
    Guarantee guarantee =
        Guarantee.valueOf(row.get(Table.GUARANTEE).text().toUpperCase(Locale.ROOT));
    weakest = guarantee.compareTo(weakest) < 0 ? guarantee : weakest;
    BigDecimal error =
        row.has(Table.ERROR) ? new BigDecimal(row.get(Table.ERROR).text()) : roundingOf(value, row);
    if (guarantee == Guarantee.SAMPLED) {
      sampledSquares = sampledSquares.add(error.pow(2));
    } else {
      largestError = largestError.max(error);
    }
  }

  /** An exact row's decimal is rounded, unless it is the fraction itself. */
  private static BigDecimal roundingOf(BigDecimal value, Json row) {
    String[] parts = (row.get(Table.FRACTION).text() + "/1").split("/", -1);
    boolean exact =
        parts[0].isEmpty()
            || (parts[1].length() < 1000
                && value.multiply(new BigDecimal(parts[1])).compareTo(new BigDecimal(parts[0]))
                    == 0);
    return exact ? BigDecimal.ZERO : value.ulp();
  }

  int count() {
    return values.size();
  }

  /**
   * Returns the cells of the summary.
   *
   * @param draws how many runs there were; those without this row count as 0
   * @param absentError how far from 0 the row may be in those
   */
  Map<String, String> cells(int draws, BigDecimal absentError) {
    List<BigDecimal> all = new ArrayList<>(values);
    all.addAll(Collections.nCopies(draws - values.size(), BigDecimal.ZERO));
    Collections.sort(all);
    MathContext working = new MathContext(WORKING.getPrecision() + digits);
    BigDecimal count = BigDecimal.valueOf(draws);
    BigDecimal mean =
        all.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, working)).divide(count, working);
    BigDecimal shown = mean.round(new MathContext(Math.max(digits, 6), RoundingMode.HALF_EVEN));
    BigDecimal absent = BigDecimal.valueOf((long) draws - values.size());
    boolean sampled = weakest == Guarantee.SAMPLED;
    BigDecimal error =
        (absent.signum() > 0 && !sampled ? largestError.max(absentError) : largestError)
            .add(
                sampledSquares
                    .add(sampled ? absent.multiply(absentError.pow(2)) : BigDecimal.ZERO)
                    .sqrt(WORKING)
                    .divide(count, WORKING))
            .add(mean.subtract(shown).abs(), WORKING);
    Map<String, String> cells = new HashMap<>();
    cells.put(Summary.DRAWS, Integer.toString(draws));
    cells.put(Summary.MEAN, Table.format(shown));
    cells.put(Summary.NUMERICAL_ERROR, Table.formatError(error.round(ERROR_DIGITS)));
    cells.put(
        Table.GUARANTEE,
        (weakest == Guarantee.EXACT && error.signum() > 0 ? Guarantee.CERTIFIED : weakest)
            .name()
            .toLowerCase(Locale.ROOT));
    if (draws > 1) {
      BigDecimal variance =
          all.stream()
              .map(value -> value.subtract(mean, working).pow(2, WORKING))
              .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, WORKING))
              .divide(BigDecimal.valueOf(draws - 1L), WORKING);
      cells.put(Summary.DEVIATION, Table.format(variance.sqrt(WORKING).round(SPREAD_DIGITS)));
      cells.put(
          Summary.STANDARD_ERROR,
          Table.format(variance.divide(count, WORKING).sqrt(WORKING).round(SPREAD_DIGITS)));
    }
    return cells;
  }
}
