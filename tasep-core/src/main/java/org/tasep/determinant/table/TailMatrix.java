package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.LANES;
import static org.tasep.determinant.table.LagrangeBasis.each;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.LaneFactors;
import org.tasep.arithmetic.lanes.ScaledLanes;

/**
 * The matrix of one tail, eliminated. With W = w·Q at light roots and w·Q′ at heavy ones, entry (i,
 * r) over W_r is A_i(u_r) + Σ_s A_i(u_s)·W_s/(W_r·(u_s − u_r)), summed over the light roots.
 */
final class TailMatrix {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;

  /** W at the light roots, and 1/W at the heavy ones, in a unit that keeps the lanes level. */
  final ComplexLanes[] lightWeights;

  final ComplexLanes[] overHeavyWeights;
  final LaneFactors factors;
  final ComplexLanes tail;

  /** For each row, the sum of A·W over the light roots. */
  private final ComplexLanes[] sums;

  /**
   * From a stationary start, this is the matrix of the step start one lap lower, and under the
   * parallel update one step earlier.
   */
  TailMatrix(LagrangeBasis basis, BigFraction when, int particle, long height) {
    boolean stationary = basis.system.isStationary();
    BigFraction time = stationary ? when.subtract(basis.system.rule().delay()) : when;
    long level = stationary ? height - basis.system.holes() : height;
    this.basis = basis;
    this.arithmetic = basis.arithmetic;
    int own = basis.system.wrap(particle);
    long ownLevel = level - basis.system.level(particle) + basis.system.level(own);
    ScaledLanes[] weights = basis.weights(time, own, ownLevel);
    long[] unit = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      unit[lane] = weights[weights.length - 1].log2(lane);
      for (int root = basis.heavy; root < weights.length; root++) {
        unit[lane] = Math.max(unit[lane], weights[root].log2(lane));
      }
    }
    long[] overUnit = new long[LANES];
    Arrays.setAll(overUnit, lane -> -unit[lane]);
    this.lightWeights = each(basis.light, s -> weights[basis.heavy + s].shared(arithmetic, unit));
    this.overHeavyWeights =
        each(basis.heavy, r -> weights[r].reciprocal(arithmetic).shared(arithmetic, overUnit));
    LightSums light = new LightSums(basis, lightWeights);
    this.sums = light.plain();
    ComplexLanes[][] matrix = basis.rows(0, basis.heavy);
    for (int root = 0; root < basis.heavy; root++) {
      light.addTo(matrix, root, overHeavyWeights[root]);
    }
    this.factors = new LaneFactors(arithmetic, matrix);
    ScaledLanes product =
        factors.determinant().multiply(arithmetic, basis.prefactor(time, own, ownLevel));
    for (int root = 0; root < basis.heavy; root++) {
      product = product.multiply(arithmetic, weights[root]);
    }
    this.tail =
        (stationary ? product.multiply(arithmetic, basis.excessFactor()) : product)
            .shared(arithmetic);
  }

  Entry entry() {
    ComplexLanes[] x = factors.solve(sums);
    return new Entry(
        tail,
        each(basis.heavy, root -> arithmetic.minus(x[root], overHeavyWeights[root]).result()),
        Units.ones(basis),
        null);
  }
}
