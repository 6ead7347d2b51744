package org.tasep.spectrum;

import org.apache.commons.numbers.complex.Complex;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.model.LimitException;

/** All roots at one w = log z, with their terms of the tilt t and of the growth E, in doubles. */
final class Sample {
  /** Only tunes: arg z stays this far from 0 and π, where roots can meet. */
  static final double EDGE = 1e-9;

  final Complex place;
  final ApproximateRoots roots;
  final double[] tilt;
  final double[] tiltAngle;
  final double[] growth;
  final double[] growthAngle;
  private final BetheRing ring;

  Sample(BetheRing ring, ApproximateRoots near, double logRadius, double argument) {
    this.ring = ring;
    place = Complex.ofCartesian(logRadius, Math.max(EDGE, Math.min(Math.PI - EDGE, argument)));
    roots = near.movedTo(logRadius, place.imag());
    tilt = new double[ring.roots];
    tiltAngle = new double[ring.roots];
    growth = new double[ring.roots];
    growthAngle = new double[ring.roots];
    int zero = ring.anchors.count() - 1;
    for (int j = 0; j < ring.roots; j++) {
      Complex offset = offset(j);
      Complex log = logFactor(j, offset, zero);
      Complex term = ring.isDiscrete() ? logFactor(j, offset, zero + 1) : factor(j, offset, zero);
      tilt[j] = log.real() - ring.tiltShift;
      tiltAngle[j] = sign(j) * log.imag();
      growth[j] = term.real() - ring.growthShift;
      growthAngle[j] = sign(j) * term.imag();
      if (!Double.isFinite(tilt[j] + growth[j])) {
        throw new LimitException("a root lies outside the range of a double");
      }
    }
  }

  Sample movedTo(Complex other) {
    return new Sample(ring, roots, other.real(), other.imag());
  }

  /** Odd roots are held as their conjugates. */
  private static int sign(int root) {
    return root % 2 == 0 ? 1 : -1;
  }

  private Complex offset(int root) {
    double size = Math.exp(roots.logOffsets()[root]);
    return Complex.ofCartesian(
        size * Math.cos(roots.angles()[root]), Math.abs(size * Math.sin(roots.angles()[root])));
  }

  private Complex factor(int root, Complex offset, int anchor) {
    return offset.add(ring.anchors.differences(roots.anchorOf()[root])[anchor]);
  }

  private Complex logFactor(int root, Complex offset, int anchor) {
    if (roots.anchorOf()[root] == anchor) {
      return Complex.ofCartesian(roots.logOffsets()[root], roots.angles()[root]);
    }
    Complex factor = factor(root, offset, anchor);
    return Complex.ofCartesian(
        Math.log(factor.norm()) / 2, Math.atan2(factor.imag(), factor.real()));
  }

  /** Returns the argument of a root less an anchor. */
  double angleFrom(int root, int anchor) {
    return sign(root) * logFactor(root, offset(root), anchor).imag();
  }

  Complex tiltOf(int[] set) {
    return sum(tilt, tiltAngle, set);
  }

  Complex growthOf(int[] set) {
    return sum(growth, growthAngle, set);
  }

  private static Complex sum(double[] real, double[] imaginary, int[] set) {
    double x = 0;
    double y = 0;
    for (int j : set) {
      x += real[j];
      y += imaginary[j];
    }
    return Complex.ofCartesian(x, y);
  }

  /** Returns d log u/dw = 1/(u·S) of one root. */
  Complex slope(int root) {
    Anchors anchors = ring.anchors;
    int own = roots.anchorOf()[root];
    Complex offset = offset(root);
    double[] differences = anchors.differences(own);
    double x = 0;
    double y = 0;
    for (int a = 0; a < differences.length; a++) {
      if (a != own && anchors.multiplicity(a) != 0) {
        double real = differences[a] + offset.real();
        double share = anchors.multiplicity(a) / (real * real + offset.imag() * offset.imag());
        x += share * real;
        y -= share * offset.imag();
      }
    }
    Complex timesOffset = offset.multiply(Complex.ofCartesian(x, y)).add(anchors.multiplicity(own));
    int zero = anchors.count() - 1;
    Complex slope =
        (own == zero ? Complex.ONE : offset.divide(factor(root, offset, zero))).divide(timesOffset);
    return sign(root) > 0 ? slope : slope.conj();
  }

  /** Returns dt/dw of a set. */
  Complex slopeOf(int[] set) {
    Complex sum = Complex.ZERO;
    for (int j : set) {
      sum = sum.add(slope(j));
    }
    return sum;
  }

  /** Returns dE/dw of a set. */
  Complex growthSlopeOf(int[] set) {
    Complex sum = Complex.ZERO;
    for (int j : set) {
      Complex u = Complex.ofCartesian(tilt[j] + ring.tiltShift, tiltAngle[j]).exp();
      sum = sum.add(slope(j).multiply(ring.isDiscrete() ? u.divide(u.add(1)) : u));
    }
    return sum;
  }
}
