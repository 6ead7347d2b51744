package org.tasep.determinant.exact;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.modular.Modulus;
import org.tasep.arithmetic.modular.PrimeLanes;
import org.tasep.determinant.Problem;

/**
 * Builds the coefficients of M(z) modulo a prime in each lane, as {@link Layout} describes them.
 */
final class Entries {
  private final Layout layout;
  private final Problem problem;
  private final PrimeLanes lanes;
  private final int size;
  private final double[] poles;
  private final double[] negatedPoles;
  private final double[] signs = PrimeLanes.allocate(2);

  /** Prepares for these q, one element for each particle. */
  Entries(Layout layout, PrimeLanes lanes, double[] poles) {
    this.layout = layout;
    this.problem = layout.problem();
    this.lanes = lanes;
    this.size = problem.size();
    this.poles = poles;
    this.negatedPoles = new double[poles.length];
    for (int k = 0; k < poles.length; k++) {
      negatedPoles[k] = -poles[k];
    }
    PrimeLanes.fill(signs, 0, 1);
    PrimeLanes.fill(signs, 1, -1);
  }

  /**
   * Returns the coefficient of entry (i, j) at the n-th winding as element (i·P + j)·windings + n.
   */
  double[] build() {
    int windings = layout.windings();
    int window = Math.toIntExact(layout.windowLength());
    double[] entries = lanes.borrow((long) size * size * windings);
    double[] rows = rowPolynomials();
    double[] series = firstSeries();
    double[] windows = lanes.borrow((long) size * window);
    for (int n = 0; n < windings; n++) {
      Cancellation.check();
      for (int j = 0; j < size; j++) {
        int column = layout.firstColumn() + n * size + j;
        copyWindow(series, column, windows, j * window, window);
        if (n < windings - 1 || j < size - 1) {
          advance(series, column);
        }
      }
      for (int i = 0; i < size; i++) {
        int terms = problem.rule().delay() > 0 ? size : problem.rule().blocking() ? i + 1 : 1;
        int top = (int) layout.rowOffset(i) + size - 1;
        lanes.dots(
            entries,
            i * size * windings + n,
            windings,
            rows,
            i * size,
            windows,
            top,
            window,
            -1,
            terms,
            size);
      }
    }
    if (problem.rule().delay() > 0) {
      correctNegativeTimes(entries);
    }
    return entries;
  }

  private double[] rowPolynomials() {
    double[] rows = lanes.borrow((long) size * size);
    double[] row = binomials((long) problem.rule().delay() * (size - 1), size);
    for (int i = 0; i < size; i++) {
      PrimeLanes.copy(row, 0, rows, i * size, size);
      lanes.multiplySeries(row, size, negatedPoles, i);
      if (problem.rule().delay() > 0) {
        lanes.divideSeries(row, size, signs, 1);
      }
    }
    return rows;
  }

  private double[] firstSeries() {
    int column = layout.firstColumn();
    int length = Math.toIntExact(layout.seriesLength(column));
    double[] series =
        binomials(problem.steps() + (long) problem.rule().delay() * (column - size + 1), length);
    if (problem.rule().blocking()) {
      for (int k = column + problem.raise(); k < 0; k++) {
        lanes.multiplySeries(series, length, negatedPoles, Math.floorMod(k, size));
      }
      if (column + problem.raise() > 0) {
        lanes.divideSeries(series, length, poles, 0);
      }
    }
    return series;
  }

  /** Turns S_c into S_{c+1}. */
  private void advance(double[] series, int column) {
    int length = (int) layout.seriesLength(column + 1L);
    if (problem.rule().blocking()) {
      lanes.divideSeries(series, length, poles, Math.floorMod(column + problem.raise(), size));
    }
    if (problem.rule().delay() > 0) {
      lanes.multiplySeries(series, length, signs, 0);
    }
  }

  /** Copies the terms that the rows read, so that every column has them at the same places. */
  private void copyWindow(double[] series, int column, double[] windows, int at, int length) {
    long from = layout.columnOffset(column) - (size - 1);
    int zeros = (int) Math.min(length, Math.max(0, -from));
    Arrays.fill(windows, at * LANES, (at + zeros) * LANES, 0);
    if (zeros < length) {
      PrimeLanes.copy(series, (int) from + zeros, windows, at + zeros, length - zeros);
    }
  }

  /**
   * Where T + c − i is negative, the series in w is not the one that the formula means. A possible
   * target then lies at or behind the row's start, which leaves one term at most: the last.
   */
  private void correctNegativeTimes(double[] entries) {
    double[] product = PrimeLanes.allocate(1);
    for (int i = 0; i < size; i++) {
      PrimeLanes.fill(product, 0, 1);
      for (int column = i - 1; column >= layout.firstColumn(); column--) {
        lanes.scale(product, 0, negatedPoles, Math.floorMod(column, size), product, 0, 1);
        if (problem.steps() + column - i < 0) {
          int winding = (column - layout.firstColumn()) / size;
          int at = (i * size + Math.floorMod(column, size)) * layout.windings() + winding;
          PrimeLanes.fill(entries, at, 0);
          if (!problem.tail() && problem.end(column) == problem.start(i)) {
            PrimeLanes.copy(product, 0, entries, at, 1);
          }
        }
      }
    }
  }

  /** Returns the first terms of (1 + w)^power. */
  private double[] binomials(long power, int length) {
    double[] series = lanes.borrow(length);
    int terms = power >= 0 ? (int) Math.min(length, power + 1) : length;
    for (int lane = 0; lane < LANES; lane++) {
      Modulus prime = lanes.modulus(lane);
      long[] inverses = prime.inverses(terms);
      long binomial = 1;
      for (int k = 0; k < terms; k++) {
        lanes.set(series, k, lane, binomial);
        binomial = prime.multiply(prime.multiply(binomial, prime.of(power - k)), inverses[k + 1]);
      }
    }
    return series;
  }
}
