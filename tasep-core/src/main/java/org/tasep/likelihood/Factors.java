package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.List;

/**
 * A square matrix as L·U, with its determinant and its inverse.
 *
 * <p>Rows are never exchanged. That suits matrices whose leading minors are positive, as those of
 * probabilities and of information are. A small pivot shows in the errors of the results.
 */
public final class Factors<N> {
  private final Field<N> field;
  private final int size;

  /** The rows of −L, left of the diagonal. */
  private final List<N[]> lower = new ArrayList<>();

  /** The columns of U, down to the diagonal. */
  private final List<N[]> upper = new ArrayList<>();

  private final N[] reciprocals;
  private final List<N[]> columnsOfInverseLower = new ArrayList<>();
  private final List<N[]> rowsOfInverseUpper = new ArrayList<>();
  private N determinant;

  /** Factorises the matrix whose entry (i, j) is at i·size + j. */
  public Factors(Field<N> field, N[] matrix, int size) {
    this.field = field;
    this.size = size;
    reciprocals = field.zeros(size);
    determinant = field.of(1);
    for (int i = 0; i < size; i++) {
      lower.add(field.zeros(i));
      upper.add(field.zeros(i + 1));
    }
    for (int i = 0; i < size; i++) {
      eliminate(matrix, i);
    }
  }

  private void eliminate(N[] matrix, int i) {
    for (int j = i; j < size; j++) {
      upper.get(j)[i] = field.dot(matrix[i * size + j], lower.get(i), 0, upper.get(j), 0, i);
    }
    determinant = field.multiply(determinant, upper.get(i)[i]);
    reciprocals[i] = field.reciprocal(upper.get(i)[i]);
    N factor = field.negate(reciprocals[i]);
    for (int r = i + 1; r < size; r++) {
      N rest = field.dot(matrix[r * size + i], lower.get(r), 0, upper.get(i), 0, i);
      lower.get(r)[i] = field.multiply(rest, factor);
    }
  }

  public N determinant() {
    return determinant;
  }

  /** Returns the diagonal entry i of U. */
  public N pivot(int i) {
    return upper.get(i)[i];
  }

  /** Returns one entry of U⁻¹·L⁻¹. */
  public N inverse(int row, int column) {
    while (rowsOfInverseUpper.size() < size) {
      invert(rowsOfInverseUpper.size());
    }
    int from = Math.max(row, column);
    return field.dot(
        field.zero(),
        rowsOfInverseUpper.get(row),
        from,
        columnsOfInverseLower.get(column),
        from,
        size - from);
  }

  private void invert(int k) {
    N[] column = field.zeros(size);
    N[] row = field.zeros(size);
    column[k] = field.of(1);
    row[k] = reciprocals[k];
    for (int i = k + 1; i < size; i++) {
      column[i] = field.dot(field.zero(), lower.get(i), k, column, k, i - k);
      N sum = field.dot(field.zero(), row, k, upper.get(i), k, i - k);
      row[i] = field.multiply(field.negate(sum), reciprocals[i]);
    }
    columnsOfInverseLower.add(column);
    rowsOfInverseUpper.add(row);
  }
}
