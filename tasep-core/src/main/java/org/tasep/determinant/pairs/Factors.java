package org.tasep.determinant.pairs;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ScaledLanes;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.process.ParticleSystem;

/**
 * The factors of the matrix at all roots, for eight values of z. Each is an array over the roots.
 *
 * <p>Particles count from any one, and p_n is the product of (u − q)/(1 + u)^δ over the first n.
 */
final class Factors {
  final LaneArithmetic arithmetic;
  final ComplexLanes z;
  final ComplexLanes[] u;
  final ComplexLanes[] overU;
  private final ParticleSystem ring;
  private final LaneRoots roots;
  private final ComplexLanes[] plusOne;
  private final ComplexLanes[] overPlusOne;
  private final Map<BigFraction, ComplexLanes[]> weights = new HashMap<>();
  private final Map<Integer, List<ComplexLanes[]>> products = new HashMap<>();

  Factors(LaneArithmetic arithmetic, ParticleSystem ring, LaneRoots roots) {
    this.arithmetic = arithmetic;
    this.ring = ring;
    this.roots = roots;
    z = roots.z();
    u = each(roots.count(), roots::u);
    overU = reciprocal(u);
    plusOne = each(u.length, roots::plusOne);
    overPlusOne = ring.rule().delay() > 0 ? reciprocal(plusOne) : plusOne;
  }

  ComplexLanes[] reciprocal(ComplexLanes[] numbers) {
    return each(u.length, root -> arithmetic.reciprocal(numbers[root]));
  }

  ComplexLanes[] multiply(ComplexLanes[] first, ComplexLanes[]... others) {
    ComplexLanes[] product = first.clone();
    for (ComplexLanes[] factor : others) {
      Arrays.setAll(product, root -> arithmetic.multiply(product[root], factor[root]));
    }
    return product;
  }

  private ComplexLanes[] power(ComplexLanes[] base, long exponent) {
    return each(u.length, root -> arithmetic.pow(base[root], exponent));
  }

  /** Returns a power of u. */
  ComplexLanes[] power(long exponent) {
    return power(exponent < 0 ? overU : u, Math.abs(exponent));
  }

  /** Returns a weight times 1, u, u², …, so many in all. */
  ComplexLanes[][] powers(ComplexLanes[] weight, int count) {
    ComplexLanes[][] powers = new ComplexLanes[count][];
    Arrays.setAll(powers, n -> n == 0 ? weight : multiply(powers[n - 1], u));
    return powers;
  }

  /**
   * Returns Λ/S, where Λ is (1 + u)^time, or e^(time·u). Only the parallel update has a time of −1.
   */
  ComplexLanes[] weight(BigFraction time) {
    return weights.computeIfAbsent(
        time, unused -> multiply(growth(time), each(u.length, roots::residue)));
  }

  private ComplexLanes[] growth(BigFraction time) {
    if (ring.rule().discrete()) {
      return time.signum() < 0 ? overPlusOne : power(plusOne, time.longValue());
    }
    ComplexLanes span = arithmetic.of(time);
    ScaledLanes[] growth =
        ScaledLanes.exp(arithmetic, each(u.length, root -> arithmetic.multiply(span, u[root])));
    return each(u.length, root -> growth[root].shared(arithmetic));
  }

  /** Returns p_n, with the particles counted from one on. */
  ComplexLanes[] product(int first, int n) {
    List<ComplexLanes[]> known =
        products.computeIfAbsent(
            first, unused -> new ArrayList<>(List.<ComplexLanes[]>of(power(0))));
    for (int i = known.size() - 1; i < n; i++) {
      int particle = first + i;
      ComplexLanes[] product =
          multiply(known.get(i), each(u.length, root -> roots.minusPole(root, particle)));
      known.add(ring.rule().delay() > 0 ? multiply(product, overPlusOne) : product);
    }
    return known.get(n);
  }

  /** Returns the rows u^level·p_i of the start, each times a weight. */
  ComplexLanes[][] rows(int first, ComplexLanes[] weight) {
    ComplexLanes[][] rows = new ComplexLanes[ring.size()][];
    ComplexLanes[] factor = multiply(weight, power(ring.level(first)));
    for (int i = 0; i < rows.length; i++) {
      rows[i] = multiply(factor, product(first, i));
      factor = multiply(factor, power(ring.gap(first + i)));
    }
    return rows;
  }

  /**
   * The columns 1/p_(j+1) of so many neighbours, of which the last is 1/p_n, span what this returns
   * times the polynomials of degree below their count.
   */
  ComplexLanes[] columnWeight(int first, int n, int count) {
    return multiply(
        reciprocal(product(first, n)), power(overPlusOne, (count - 1L) * ring.rule().delay()));
  }

  /** Returns the sum over the roots of each row times one function. */
  ComplexLanes[] column(ComplexLanes[][] rows, ComplexLanes[] function) {
    Cancellation.check();
    return each(rows.length, i -> arithmetic.dot(rows[i], function));
  }
}
