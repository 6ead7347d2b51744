package org.tasep.determinant.digits;

import java.util.Arrays;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Accumulator;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;

/**
 * Balls that each contain one root of f(u) = z, and together all of them.
 *
 * <p>The roots are those of the polynomial g = Π(u − a)^μ − z(1 + u)^D of degree L. Every point has
 * one within L·|g/g′|, so L such discs that do not meet hold one each. If they cannot be shown to
 * be apart, the radii are infinite.
 */
final class Roots {
  private static final int ROUGH_BITS = 42;
  private static final int MOST_PASSES = 24;

  private final ApproximateRoots rough;
  private final Anchors anchors;
  private final ComplexVector[] factors;
  private final ComplexVector onePlus;
  private final ComplexVector logSlope;

  /** The factors u − a at exact offsets, Newton's step g/g′, and S = f′/f. */
  private record Pass(
      ComplexVector[] factors, ComplexVector onePlus, ComplexVector step, ComplexVector logSlope) {}

  /** Refines rough roots by Newton's method, doubling the precision on the way. */
  Roots(ApproximateRoots rough, ComplexVector z, AnchorValues values) {
    this.rough = rough;
    this.anchors = rough.anchors();
    Precision full = z.precision();
    double noise = Log2.of(anchors.roots()) + 10;
    ComplexVector offsets = rough.offsets(full);
    double accurate = ROUGH_BITS;
    for (int passes = 0; ; passes++) {
      Precision precision =
          full.withBits(Math.min(full.bits(), 2 * accurate + anchors.bitsLost() + noise));
      boolean atFull = precision.limbs() == full.limbs();
      offsets = offsets.midpointAt(precision);
      Pass pass =
          evaluate(offsets, atFull ? z : z.midpointAt(precision), values.at(precision), atFull);
      double worst = Log2.ZERO;
      boolean settled = true;
      for (int root = 0; root < anchors.roots(); root++) {
        worst = Math.max(worst, pass.step().log2Mid(root) - offsets.log2Mid(root));
        settled &= pass.step().log2Mid(root) < pass.step().log2Radius(root) + 6;
      }
      if ((atFull && settled) || passes == MOST_PASSES) {
        double[] radii = atFull ? radii(offsets, pass) : unknown();
        this.factors = new ComplexVector[anchors.count()];
        Pass last = atFull ? pass : evaluate(offsets.midpointAt(full), z, values.at(full), true);
        Arrays.setAll(factors, a -> last.factors()[a].widen(radii));
        this.onePlus = last.onePlus().widen(radii);
        this.logSlope = last.logSlope().widen(slopeRadii(last, radii));
        return;
      }
      offsets = offsets.subtract(pass.step());
      accurate = Math.max(accurate + 10, Math.min(precision.bits(), -2 * worst));
    }
  }

  ComplexVector u() {
    return factors[anchors.count() - 1];
  }

  ComplexVector onePlusU() {
    return onePlus;
  }

  /** Returns u − q for a particle. */
  ComplexVector minusPole(int particle) {
    return factors[anchors.ofParticle(particle)];
  }

  /** Returns S = f′/f. */
  ComplexVector logSlope() {
    return logSlope;
  }

  /** Keeps the factors only if this may be the last pass. */
  private Pass evaluate(
      ComplexVector offsets, ComplexVector z, ComplexVector constants, boolean last) {
    int size = anchors.roots();
    int count = anchors.count();
    ComplexVector u = constants.select(rough.anchorOf()).add(offsets);
    int[][] own = rough.rootsByAnchor();
    ComplexVector[] factors = new ComplexVector[last ? count : 0];
    // With W the product of the distinct factors, Σ μ/(u − a) is V/W, and the numerator of f is
    // W·rest.
    ComplexVector rest = ComplexVector.ones(offsets.precision(), size);
    Accumulator product = new Accumulator(rest);
    Accumulator sum =
        new Accumulator(ComplexVector.of(offsets.precision(), Ball.ZERO).repeat(0, size));
    Accumulator linear = new Accumulator(u);
    for (int a = 0; a < count; a++) {
      int order = anchors.multiplicity(a);
      linear.setDifference(u, constants, a);
      linear.replace(own[a], offsets);
      sum.multiply(linear.view());
      sum.add(times(product.view(), order));
      product.multiply(linear.view());
      rest = order > 1 ? rest.multiply(linear.view().pow(order - 1L)) : rest;
      if (last) {
        factors[a] = linear.value();
      }
    }
    linear.setDifference(u, constants, count);
    linear.replace(own[count], offsets);
    ComplexVector plusOne = linear.view();
    ComplexVector distinct = product.view();
    ComplexVector weighted = sum.view();
    ComplexVector slope = weighted.multiply(distinct.reciprocal());
    ComplexVector right = z.repeat(0, size);
    ComplexVector derivative = weighted.multiply(rest);
    int lag = -anchors.multiplicity(count);
    if (lag > 0) {
      ComplexVector lagSlope = times(plusOne.reciprocal(), lag);
      right = right.multiply(plusOne.pow(lag));
      derivative = derivative.subtract(right.multiply(lagSlope));
      slope = slope.subtract(lagSlope);
    }
    return new Pass(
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

  private double[] unknown() {
    double[] radii = new double[anchors.roots()];
    Arrays.fill(radii, Double.POSITIVE_INFINITY);
    return radii;
  }

  /** Returns log2 of the radius of each disc, which is 2^-30 of its offset at most. */
  private double[] radii(ComplexVector offsets, Pass pass) {
    double[] radii = new double[anchors.roots()];
    for (int root = 0; root < radii.length; root++) {
      radii[root] = pass.step().log2Upper(root) + Log2.upper(radii.length);
      if (!(radii[root] < offsets.log2Mid(root) - 31)) {
        return unknown();
      }
    }
    return Separation.holds(rough, offsets) ? radii : unknown();
  }

  /** Moving u by ρ, at most a quarter of |x|, moves 1/x by at most 2ρ/|x|². */
  private double[] slopeRadii(Pass pass, double[] radii) {
    double[] spread = new double[radii.length];
    Arrays.fill(spread, Log2.ZERO);
    for (int a = 0; a <= anchors.count(); a++) {
      ComplexVector factor = a < anchors.count() ? pass.factors()[a] : pass.onePlus();
      double order = Log2.upper(Math.abs(anchors.multiplicity(a)));
      for (int root = 0; order != Log2.ZERO && root < radii.length; root++) {
        double size = Log2.lowerFromUpper(factor.log2Mid(root));
        boolean clear = Math.max(radii[root], factor.log2Radius(root)) < size - 4;
        spread[root] =
            Log2.sum(
                spread[root],
                clear ? order + radii[root] + 1 - 2 * size : Double.POSITIVE_INFINITY);
      }
    }
    return spread;
  }
}
