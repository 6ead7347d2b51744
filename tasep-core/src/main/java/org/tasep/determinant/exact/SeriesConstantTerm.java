package org.tasep.determinant.exact;

import java.util.Arrays;
import java.util.Optional;
import org.tasep.arithmetic.Assignment;
import org.tasep.arithmetic.modular.PrimeLanes;
import org.tasep.arithmetic.modular.WiedemannDeterminant;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;

/**
 * The constant term of det M(z) by a {@link WiedemannDeterminant}, which is several times as fast
 * as the mean over a circle unless P is small. It works when the bounds on the powers of z are
 * attained, as is usual.
 */
final class SeriesConstantTerm {
  private final WiedemannDeterminant wiedemann;
  private final int power;

  /** Once it has failed it will fail for nearly every prime, so it is not tried again. */
  private volatile boolean failed;

  private SeriesConstantTerm(WiedemannDeterminant wiedemann, int power) {
    this.wiedemann = wiedemann;
    this.power = power;
  }

  /** Returns the shortcut, if it would be cheaper than so many products. */
  static Optional<SeriesConstantTerm> of(Layout layout, Windings range, double products) {
    Problem problem = layout.problem();
    int size = problem.size();
    int degree = Math.toIntExact(range.highest() - range.lowest());
    if (degree == 0 || WiedemannDeterminant.products(size, degree, degree) > products) {
      return Optional.empty();
    }
    // Times z to these powers, the rows and columns hold polynomials whose determinant starts at
    // z^0.
    Assignment shifts = Windings.lowestMatching(problem);
    int[] rowDegrees = new int[size];
    int[] columnDegrees = new int[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        Windings entry = Windings.ofEntry(problem, i, j);
        int top =
            entry.lowest() > entry.highest() ? 0 : (int) (entry.highest() + shift(shifts, i, j));
        rowDegrees[i] = Math.max(rowDegrees[i], top);
        columnDegrees[j] = Math.max(columnDegrees[j], top);
      }
    }
    boolean byRows = Arrays.stream(rowDegrees).sum() < Arrays.stream(columnDegrees).sum();
    int[] degrees = byRows ? rowDegrees : columnDegrees;
    if (Math.round(shifts.total()) != -range.lowest() - problem.winding()
        || WiedemannDeterminant.products(size, Arrays.stream(degrees).sum(), degree) > products) {
      return Optional.empty();
    }
    WiedemannDeterminant.Source source =
        (row, column, exponent) -> {
          int i = byRows ? column : row;
          int j = byRows ? row : column;
          long winding = exponent - shift(shifts, i, j) - layout.lowestWinding();
          return winding < 0 || winding >= layout.windings()
              ? WiedemannDeterminant.ABSENT
              : (i * size + j) * layout.windings() + (int) winding;
        };
    return Optional.of(
        new SeriesConstantTerm(
            new WiedemannDeterminant(degrees, degree, source), (int) -range.lowest()));
  }

  private static long shift(Assignment shifts, int row, int column) {
    return Math.round(shifts.row()[row] + shifts.column()[column]);
  }

  boolean hasFailed() {
    return failed;
  }

  /** Returns the constant term in each lane, from the coefficients that {@link Entries} builds. */
  Optional<long[]> constantTerms(PrimeLanes lanes, double[] entries) {
    Optional<long[]> terms =
        failed ? Optional.empty() : wiedemann.coefficient(lanes, entries, power);
    if (terms.isEmpty()) {
      failed = true;
    }
    return terms;
  }
}
