package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.digits.AnchorValues;
import org.tasep.determinant.digits.Roots;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.process.ParticleSystem;

/**
 * The roots at one z, and the factors of the matrix there.
 *
 * <p>Particles count from any one, and p_n is the product of (u − q)/(1 + u)^δ over the first n.
 */
final class Point {
  final ComplexVector z;
  final ComplexVector u;
  final ComplexVector overU;
  private final ParticleSystem ring;
  private final Roots roots;
  private final ComplexVector overOnePlus;

  /** Takes point j of so many on the circle whose roots at z = i·2^log2Radius are given. */
  Point(
      ParticleSystem ring,
      ApproximateRoots middle,
      AnchorValues values,
      long log2Radius,
      int j,
      int points,
      Precision precision) {
    this.ring = ring;
    Ball angle = Ball.pi(precision.bits() + Long.SIZE).multiply(BigFraction.of(2 * j + 1, points));
    z =
        ComplexVector.of(precision, angle)
            .multiply(ComplexVector.imaginaryUnit(precision))
            .exp()
            .shift(log2Radius);
    roots =
        new Roots(
            middle.movedTo((double) log2Radius * Math.log(2), angle.doubleValue()), z, values);
    u = roots.u();
    overU = u.reciprocal();
    overOnePlus = roots.onePlusU().reciprocal();
  }

  private Point(Point point) {
    ring = point.ring;
    z = point.z.conjugate();
    roots = point.roots.conjugate();
    u = roots.u();
    overU = point.overU.conjugate();
    overOnePlus = point.overOnePlus.conjugate();
  }

  Point conjugate() {
    return new Point(this);
  }

  ComplexVector power(long exponent) {
    return exponent < 0 ? overU.pow(-exponent) : u.pow(exponent);
  }

  /** Returns Λ/S, where Λ is (1 + u)^time, or e^(time·u). */
  ComplexVector weight(BigFraction time) {
    ComplexVector growth =
        ring.rule().discrete()
            ? time.signum() < 0 ? overOnePlus : roots.onePlusU().pow(time.longValue())
            : ComplexVector.of(u.precision(), Ball.of(time, u.precision().bits() + Long.SIZE))
                .repeat(0, u.size())
                .multiply(u)
                .exp();
    return growth.multiply(roots.logSlope().reciprocal());
  }

  /** Returns p_0, …, p_P. */
  List<ComplexVector> products(int first) {
    List<ComplexVector> products =
        new ArrayList<>(List.of(ComplexVector.ones(u.precision(), u.size())));
    for (int i = 0; i < ring.size(); i++) {
      ComplexVector product = products.get(i).multiply(roots.minusPole(ring.wrap(first + i)));
      products.add(ring.rule().delay() > 0 ? product.multiply(overOnePlus) : product);
    }
    return products;
  }

  /** Returns the rows u^level·p_i of the start, each times a weight. */
  ComplexVector[] rows(int first, List<ComplexVector> products, ComplexVector weight) {
    ComplexVector[] rows = new ComplexVector[ring.size()];
    ComplexVector factor = weight.multiply(power(ring.level(first)));
    for (int i = 0; i < rows.length; i++) {
      rows[i] = factor.multiply(products.get(i));
      factor = factor.multiply(u.pow(ring.gap(first + i)));
    }
    return rows;
  }

  /**
   * The columns 1/p_(j+1) of n neighbours, up to the last one that this product has, span what this
   * returns times the polynomials of degree below n.
   */
  ComplexVector columnWeight(ComplexVector lastProduct, int count) {
    ComplexVector weight = lastProduct.reciprocal();
    return ring.rule().delay() > 0 ? weight.multiply(overOnePlus.pow(count - 1L)) : weight;
  }
}
