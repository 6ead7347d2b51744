package org.tasep.arithmetic.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;

/**
 * Many determinants whose columns are drawn from one pool.
 *
 * <p>The columns common to all selections are eliminated once. Then the list is halved, and each
 * half has more in common. For windows that slide over the pool, all cost little more than one.
 */
public final class Minors {
  private Minors() {}

  /** Returns the determinant of each selection of these columns. */
  public static ComplexVector of(ComplexVector[] columns, List<int[]> selections) {
    long[] scales = Scaling.ofColumns(sizes(columns), selections.get(selections.size() / 2));
    FixedRow[] rows = transpose(columns, scales, Elimination.headroom(columns[0].precision));
    return evaluate(columns[0].precision, rows, scales, selections);
  }

  /** Returns the same for the product of a matrix, given by its rows, with these columns. */
  public static ComplexVector ofProduct(
      ComplexVector[] left, ComplexVector[] columns, List<int[]> selections) {
    Precision precision = columns[0].precision;
    double[][] right = sizes(columns);
    double[][] sizes = new double[left.length][];
    for (int r = 0; r < left.length; r++) {
      sizes[r] = largestTerms(left[r], right);
    }
    long[] scales = Scaling.ofColumns(sizes, selections.get(selections.size() / 2));
    FixedRow[] factors = transpose(columns, scales, 0);
    FixedRow[] rows = new FixedRow[left.length];
    for (int r = 0; r < left.length; r++) {
      Cancellation.check();
      rows[r] = RowSum.of(left[r], factors, columns.length, Elimination.headroom(precision));
    }
    return evaluate(precision, rows, scales, selections);
  }

  private static double[] largestTerms(ComplexVector row, double[][] right) {
    double[] largest = new double[right[0].length];
    Arrays.fill(largest, Log2.ZERO);
    for (int k = 0; k < right.length; k++) {
      if (row.modulus[k] != Log2.ZERO) {
        raise(largest, row.modulus[k], right[k]);
      }
    }
    return largest;
  }

  private static void raise(double[] largest, double factor, double[] sizes) {
    for (int c = 0; c < largest.length; c++) {
      largest[c] = Math.max(largest[c], factor + sizes[c]);
    }
  }

  private static double[][] sizes(ComplexVector[] columns) {
    double[][] sizes = new double[columns[0].size()][columns.length];
    for (int c = 0; c < columns.length; c++) {
      for (int r = 0; r < sizes.length; r++) {
        sizes[r][c] = columns[c].modulus[r];
      }
    }
    return sizes;
  }

  private static FixedRow[] transpose(ComplexVector[] columns, long[] scales, int headroom) {
    FixedRow[] rows = new FixedRow[columns[0].size()];
    int[] lanes = new int[columns.length];
    for (int r = 0; r < rows.length; r++) {
      Arrays.fill(lanes, r);
      rows[r] = FixedRow.gather(columns, lanes, scales, headroom);
    }
    return rows;
  }

  private static ComplexVector evaluate(
      Precision precision, FixedRow[] rows, long[] scales, List<int[]> selections) {
    List<BitSet> sets = new ArrayList<>();
    for (int[] selection : selections) {
      BitSet set = new BitSet();
      for (int column : selection) {
        set.set(column);
      }
      sets.add(set);
    }
    List<ComplexVector> results = new ArrayList<>();
    descend(new Elimination(precision, rows), selections, sets, results);
    ComplexVector joined = ComplexVector.join(results);
    for (int k = 0; k < selections.size(); k++) {
      for (int column : selections.get(k)) {
        joined.shiftInPlace(k, scales[column]);
      }
    }
    return joined;
  }

  private static void descend(
      Elimination state, List<int[]> selections, List<BitSet> sets, List<ComplexVector> results) {
    BitSet common = union(sets);
    sets.forEach(common::and);
    state.eliminate(common);
    int count = selections.size();
    if (count == 1) {
      results.add(state.determinant(selections.get(0)));
      return;
    }
    for (int[] half : new int[][] {{0, count / 2}, {count / 2, count}}) {
      List<BitSet> some = sets.subList(half[0], half[1]);
      descend(state.branch(union(some)), selections.subList(half[0], half[1]), some, results);
    }
  }

  private static BitSet union(List<BitSet> sets) {
    BitSet union = new BitSet();
    sets.forEach(union::or);
    return union;
  }
}
