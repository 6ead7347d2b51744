package org.tasep.determinant.digits;

import java.util.Arrays;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.RootEquation;
import org.tasep.determinant.roots.RootEquation.Pass;
import org.tasep.determinant.roots.Separation;

/**
 * Balls that each contain one root of f(u) = z, and together all of them.
 *
 * <p>The roots are those of the polynomial g = Π(u − a)^μ − z(1 + u)^D of degree L. Every point has
 * one within L·|g/g′|, so L such discs that do not meet hold one each. If they cannot be shown to
 * be apart, the radii are infinite.
 */
final class Roots {
  private static final int ROUGH_BITS = 42;

  private final ApproximateRoots rough;
  private final Anchors anchors;
  private final ComplexVector[] factors;
  private final ComplexVector onePlus;
  private final ComplexVector logSlope;

  /** Refines rough roots by Newton's method. */
  Roots(ApproximateRoots rough, ComplexVector z, AnchorValues values) {
    this.rough = rough;
    this.anchors = rough.anchors();
    Pass pass =
        new RootEquation(anchors.multiplicities(), values::at, rough.anchorOf(), true)
            .refine(
                rough.offsets(z.precision()),
                z.repeat(0, anchors.roots()),
                ROUGH_BITS,
                anchors.bitsLost() + Log2.of(anchors.roots()) + 10);
    double[] radii = radii(pass.offsets(), pass);
    this.factors = new ComplexVector[anchors.count()];
    Arrays.setAll(factors, a -> pass.factors()[a].widen(radii));
    this.onePlus = pass.onePlus().widen(radii);
    this.logSlope = pass.logSlope().widen(slopeRadii(pass, radii));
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
