package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.LANES;
import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.Arrays;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.LaneFactors;
import org.tasep.arithmetic.lanes.ScaledLanes;

/**
 * The matrix of one tail, eliminated. With W = w·Ω at light roots and w·Ω′ at heavy ones, entry (i,
 * r) over W_r is A_i(u_r) + Σ_s A_i(u_s)·W_s/(W_r·(u_s − u_r)), summed over the kept light roots.
 */
final class TailMatrix {
  private final KeptRoots kept;
  private final LaneArithmetic arithmetic;

  /** W at the light roots, and 1/W at the heavy ones, in a unit that keeps the lanes level. */
  final ComplexLanes[] lightWeights;

  final ComplexLanes[] overHeavyWeights;
  final LaneFactors factors;
  final ComplexLanes tail;

  /** For each row, the sum of A·W over the light roots. */
  private final ComplexLanes[] sums;

  TailMatrix(KeptRoots kept, Place place) {
    this.kept = kept;
    this.arithmetic = kept.arithmetic();
    LagrangeBasis basis = kept.basis();
    ScaledLanes[] light = basis.weights(kept.light(), place);
    ScaledLanes[] heavy = basis.weights(kept.heavy(), place);
    long[] unit = new long[LANES];
    Arrays.setAll(unit, lane -> Arrays.stream(light).mapToLong(w -> w.log2(lane)).max().orElse(0));
    long[] overUnit = Arrays.stream(unit).map(power -> -power).toArray();
    this.lightWeights = each(light.length, s -> light[s].shared(arithmetic, unit));
    this.overHeavyWeights =
        each(heavy.length, r -> heavy[r].reciprocal(arithmetic).shared(arithmetic, overUnit));
    this.sums = new ComplexLanes[heavy.length];
    this.factors = new LaneFactors(arithmetic, kept.reduced() == null ? whole() : reduced());
    ScaledLanes product = basis.heavyTerm(place).multiply(arithmetic, factors.determinant());
    if (kept.reduced() != null) {
      product = product.multiply(arithmetic, kept.reduced().determinant);
    }
    this.tail = product.shared(arithmetic);
  }

  /** With the rows of A itself, each follows from the one before. */
  private ComplexLanes[][] whole() {
    LightSums light = new LightSums(kept.basis(), arithmetic, lightWeights);
    System.arraycopy(light.plain(), 0, sums, 0, sums.length);
    ComplexLanes[][] matrix = kept.basis().rows(arithmetic, 0, sums.length);
    for (int root = 0; root < sums.length; root++) {
      light.addTo(matrix, root, overHeavyWeights[root]);
    }
    return matrix;
  }

  /** Reduced rows are those of the identity at the heavy roots. */
  private ComplexLanes[][] reduced() {
    ComplexLanes[][] rows = kept.lightRows();
    ComplexLanes[][] cauchy = kept.select(kept.basis()::cauchy);
    ComplexLanes[][] matrix = new ComplexLanes[sums.length][sums.length];
    ComplexLanes[] terms = each(lightWeights.length, unused -> new ComplexLanes());
    for (int row = 0; row < sums.length; row++) {
      Cancellation.check();
      for (int s = 0; s < terms.length; s++) {
        arithmetic.plus(rows[row][s], lightWeights[s]).resultIn(terms[s]);
      }
      sums[row] = arithmetic.sum(terms);
      for (int root = 0; root < sums.length; root++) {
        ComplexLanes sum = arithmetic.dot(terms, cauchy[root]);
        matrix[row][root] =
            arithmetic
                .plus(row == root ? arithmetic.one() : ComplexLanes.ZERO)
                .plus(sum, overHeavyWeights[root])
                .resultIn(sum);
      }
    }
    return matrix;
  }

  Entry entry() {
    return new Entry(ResidueScales.ones(kept), true)
        .set(tail, factors.solve(sums), overHeavyWeights);
  }
}
