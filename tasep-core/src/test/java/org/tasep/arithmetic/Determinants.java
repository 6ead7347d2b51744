package org.tasep.arithmetic;

import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Exact determinants by plain elimination over fractions. */
public final class Determinants {
  private Determinants() {}

  public static BigFraction of(BigFraction[][] matrix) {
    BigFraction[][] rows =
        Arrays.stream(matrix).map(BigFraction[]::clone).toArray(BigFraction[][]::new);
    BigFraction product = BigFraction.ONE;
    for (int k = 0; k < rows.length; k++) {
      int column = k;
      OptionalInt pivot =
          IntStream.range(k, rows.length).filter(r -> rows[r][column].signum() != 0).findFirst();
      if (pivot.isEmpty()) {
        return BigFraction.ZERO;
      }
      Collections.swap(Arrays.asList(rows), k, pivot.getAsInt());
      product = product.multiply(rows[k][k]).multiply(pivot.getAsInt() == k ? 1 : -1);
      for (int r = k + 1; r < rows.length; r++) {
        BigFraction factor = rows[r][k].divide(rows[k][k]);
        for (int c = k; c < rows.length; c++) {
          rows[r][c] = rows[r][c].subtract(factor.multiply(rows[k][c]));
        }
      }
    }
    return product;
  }
}
