package org.tasep.determinant.roots;

import java.util.Arrays;
import java.util.function.Function;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Accumulator;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;

/**
 * Newton's method for g = Π(u − a)^μ − z(1 + u)^D, at many roots at once. Each is an offset from an
 * anchor.
 */
public final class RootEquation {
  private static final int MOST_PASSES = 24;

  private final int[] orders;
  private final Function<Precision, ComplexVector> values;
  private final int[] anchorOf;
  private final int[][] own;
  private final boolean keepsFactors;

  /**
   * One evaluation at exact offsets.
   *
   * @param factors u − a for each zero a, if they are kept
   * @param step Newton's step g/g′
   * @param logSlope S = f′/f
   */
  public record Pass(
      ComplexVector offsets,
      ComplexVector[] factors,
      ComplexVector onePlus,
      ComplexVector step,
      ComplexVector logSlope) {}

  /** Takes the zeros of f and last its pole −1, as {@link Anchors} lists them. */
  public RootEquation(
      int[] orders,
      Function<Precision, ComplexVector> values,
      int[] anchorOf,
      boolean keepsFactors) {
    this.orders = orders;
    this.values = values;
    this.anchorOf = anchorOf;
    this.keepsFactors = keepsFactors;
    int[] counts = new int[orders.length];
    for (int anchor : anchorOf) {
      counts[anchor]++;
    }
    this.own = new int[counts.length][];
    Arrays.setAll(own, anchor -> new int[counts[anchor]]);
    for (int root = 0; root < anchorOf.length; root++) {
      own[anchorOf[root]][--counts[anchorOf[root]]] = root;
    }
  }

  /**
   * Refines offsets until the steps are lost in rounding, doubling the precision on the way.
   *
   * @param z the right side for each root, at the precision that is wanted
   * @param roughBits about how many bits of the offsets are right
   * @param lostBits about how many an evaluation loses
   */
  public Pass refine(ComplexVector rough, ComplexVector z, double roughBits, double lostBits) {
    Precision full = z.precision();
    ComplexVector offsets = rough;
    double accurate = roughBits;
    for (int passes = 0; ; passes++) {
      Precision precision =
          passes == MOST_PASSES
              ? full
              : full.withBits(Math.min(full.bits(), 2 * accurate + lostBits));
      boolean atFull = precision.limbs() == full.limbs();
      offsets = offsets.midpointAt(precision);
      Pass pass = evaluate(offsets, atFull ? z : z.midpointAt(precision), atFull);
      double worst = Log2.ZERO;
      boolean settled = true;
      for (int root = 0; root < offsets.size(); root++) {
        worst = Math.max(worst, pass.step().log2Mid(root) - offsets.log2Mid(root));
        settled &= pass.step().log2Mid(root) < pass.step().log2Radius(root) + 6;
      }
      if ((atFull && settled) || passes == MOST_PASSES) {
        return pass;
      }
      offsets = offsets.subtract(pass.step());
      accurate = Math.max(accurate + 10, Math.min(precision.bits(), -2 * worst));
    }
  }

  /** Keeps the factors only if this may be the last pass. */
  private Pass evaluate(ComplexVector offsets, ComplexVector z, boolean last) {
    ComplexVector constants = values.apply(offsets.precision());
    int size = offsets.size();
    int count = orders.length - 1;
    Cancellation.check();
    ComplexVector u = constants.select(anchorOf).add(offsets);

    ComplexVector[] factors = new ComplexVector[last && keepsFactors ? count : 0];
    // With W the product of the distinct factors, Σ μ/(u − a) is V/W, and the numerator of f is
    // W·rest.
    ComplexVector rest = ComplexVector.ones(offsets.precision(), size);
    Accumulator product = new Accumulator(rest);
    Accumulator sum =
        new Accumulator(ComplexVector.of(offsets.precision(), Ball.ZERO).repeat(0, size));
    Accumulator linear = new Accumulator(u);
    for (int a = 0; a < count; a++) {
      int order = orders[a];
      linear.setDifference(u, constants, a);
      linear.replace(own[a], offsets);
      sum.multiply(linear.view());
      sum.add(times(product.view(), order));
      product.multiply(linear.view());
      rest = order > 1 ? rest.multiply(linear.view().pow(order - 1L)) : rest;
      if (factors.length > 0) {
        factors[a] = linear.value();
      }
    }
    linear.setDifference(u, constants, count);
    linear.replace(own[count], offsets);
    ComplexVector plusOne = linear.view();
    ComplexVector distinct = product.view();
    ComplexVector weighted = sum.view();
    ComplexVector slope = weighted.multiply(distinct.reciprocal());
    ComplexVector right = z;
    ComplexVector derivative = weighted.multiply(rest);
    int lag = -orders[count];
    if (lag > 0) {
      ComplexVector lagSlope = times(plusOne.reciprocal(), lag);
      right = right.multiply(plusOne.pow(lag));
      derivative = derivative.subtract(right.multiply(lagSlope));
      slope = slope.subtract(lagSlope);
    }
    return new Pass(
        offsets,
        factors,
        plusOne,
        distinct.multiply(rest).subtract(right).multiply(derivative.reciprocal()),
        slope);
  }

  private static ComplexVector times(ComplexVector vector, int factor) {
    return factor == 1
        ? vector
        : vector.multiply(
            ComplexVector.of(vector.precision(), Ball.of(factor, 64)).repeat(0, vector.size()));
  }
}
