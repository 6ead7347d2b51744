package org.tasep.cli.output;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.cli.question.Table;
import org.tasep.model.Numbers;

/**
 * How the cells of a column are spelled so that all are of one type. Readers of CSV guess the type
 * from the first rows, and fail further down if those happen to be whole numbers.
 */
enum ColumnType {
  AS_IT_IS,
  DECIMAL,
  FRACTION,
  POLYNOMIAL;

  private static final Set<String> DECIMAL_COLUMNS =
      Set.of(Table.VALUE, Table.ERROR, "mean", "standard-error", "deviation", "numerical-error");
  private static final Pattern WHOLE = Pattern.compile("-?\\d++");
  private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?(e-?\\d++)?");
  private static final Pattern QUOTIENT = Pattern.compile("-?\\d++/\\d++");

  static ColumnType of(Table table, String column) {
    if (column.equals(Table.ID)) {
      return AS_IT_IS;
    }
    List<String> others =
        table.rows().stream()
            .map(row -> row.getOrDefault(column, ""))
            .filter(cell -> !cell.isEmpty() && !WHOLE.matcher(cell).matches())
            .toList();
    if (others.isEmpty()) {
      // Values are decimals in every file, so that files can be joined. Only sites are whole.
      boolean sites =
          !table.rows().isEmpty() && Table.SITE.equals(table.rows().get(0).get(Table.QUANTITY));
      return column.equals(Table.FRACTION)
          ? FRACTION
          : DECIMAL_COLUMNS.contains(column) && !sites ? DECIMAL : AS_IT_IS;
    }
    if (column.equals(Table.POLYNOMIAL)) {
      return POLYNOMIAL;
    }
    if (others.stream().allMatch(NUMBER.asMatchPredicate())) {
      return DECIMAL;
    }
    return others.stream().allMatch(NUMBER.asMatchPredicate().or(QUOTIENT.asMatchPredicate()))
        ? FRACTION
        : AS_IT_IS;
  }

  String spell(String cell) {
    return switch (this) {
      case AS_IT_IS -> cell;
      case DECIMAL -> WHOLE.matcher(cell).matches() ? cell + ".0" : cell;
      case POLYNOMIAL -> WHOLE.matcher(cell).matches() ? "(" + cell + ")" : cell;
      case FRACTION -> {
        if (cell.isEmpty() || cell.contains("/")) {
          yield cell;
        }
        if (WHOLE.matcher(cell).matches()) {
          yield cell + "/1";
        }
        BigFraction value = Numbers.parse("format", cell);
        yield value.getNumerator() + "/" + value.getDenominator();
      }
    };
  }
}
