package org.tasep.determinant.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ScaledLanes;
import org.tasep.process.ParticleSystem;

/**
 * All that the determinants at eight values of z share (docs/mathematics.md, "Tables on a ring").
 * For one thread at a time.
 *
 * <p>Q is the monic polynomial of the heavy roots. The columns of a tail are one weight w times the
 * polynomials Q(u)/(u − u_r), each of which vanishes at all heavy roots but one. So nothing cancels
 * among those.
 */
final class LagrangeBasis {
  final LaneArithmetic arithmetic;
  final ParticleSystem system;
  final LaneRoots roots;

  /** The numbers of heavy and of light roots. */
  final int heavy;

  final int light;

  /** For each root: u, 1/u, 1 + u and its reciprocal. */
  final ComplexLanes[] u;

  final ComplexLanes[] overU;
  final ComplexLanes[] plusOne;
  final ComplexLanes[] overPlusOne;

  /** Q′ at a heavy root, and Q at a light one. */
  final ComplexLanes[] nodal;

  /** The factor by which a tail of the heavy roots alone changes in a level. */
  final ComplexLanes perLevel;

  private final ScaledLanes overVandermonde;
  private final Ball excessScale;

  /** Takes {@link GapWeights#excessScale}, which only a stationary start needs. */
  LagrangeBasis(
      LaneArithmetic arithmetic, ParticleSystem system, LaneRoots roots, Ball excessScale) {
    this.excessScale = excessScale;
    this.arithmetic = arithmetic;
    this.system = system;
    this.roots = roots;
    this.heavy = system.size();
    this.light = roots.count() - heavy;
    this.u = each(roots.count(), roots::u);
    this.overU = each(u.length, root -> arithmetic.reciprocal(u[root]));
    this.plusOne = each(u.length, roots::plusOne);
    this.overPlusOne =
        each(system.rule().discrete() ? u.length : 0, root -> arithmetic.reciprocal(plusOne[root]));
    this.nodal = new ComplexLanes[u.length];
    ScaledLanes vandermonde = scaled(arithmetic.one());
    for (int root = 0; root < u.length; root++) {
      Cancellation.check();
      ComplexLanes product = arithmetic.one();
      for (int other = 0; other < heavy; other++) {
        if (other == root) {
          vandermonde = vandermonde.multiply(arithmetic, product);
        } else {
          product = arithmetic.multiply(product, roots.difference(root, other));
        }
      }
      nodal[root] = product;
    }
    this.overVandermonde = vandermonde.reciprocal(arithmetic);
    this.perLevel = overHeavy(root -> arithmetic.multiply(overU[root], roots.pole(root)));
  }

  static ComplexLanes[] each(int count, IntFunction<ComplexLanes> value) {
    ComplexLanes[] values = new ComplexLanes[count];
    Arrays.setAll(values, value);
    return values;
  }

  ScaledLanes scaled(ComplexLanes value) {
    return ScaledLanes.of(arithmetic, value);
  }

  /** Returns the product of a factor over the heavy roots, or over the particles. */
  ComplexLanes overHeavy(IntFunction<ComplexLanes> factor) {
    ScaledLanes product = scaled(arithmetic.one());
    for (int root = 0; root < heavy; root++) {
      product = product.multiply(arithmetic, factor.apply(root));
    }
    return product.shared(arithmetic);
  }

  /** Returns 1/(u − q) at the heavy roots, for a particle. */
  ComplexLanes[] overPole(int particle) {
    return each(heavy, root -> arithmetic.reciprocal(roots.minusPole(root, particle)));
  }

  /** Returns the factor that takes a row of A, at a root, to the next. */
  ComplexLanes rowStep(int row, int root) {
    ComplexLanes step =
        arithmetic.multiply(roots.minusPole(root, row), arithmetic.pow(u[root], system.gap(row)));
    return system.rule().delay() > 0 ? arithmetic.multiply(step, overPlusOne[root]) : step;
  }

  /** Returns the rows of A, at so many roots from one on. */
  ComplexLanes[][] rows(int first, int count) {
    ComplexLanes[][] rows = new ComplexLanes[heavy][];
    rows[0] = each(count, unused -> arithmetic.plus(arithmetic.one()).result());
    for (int row = 1; row < heavy; row++) {
      Cancellation.check();
      int behind = row - 1;
      rows[row] =
          each(count, k -> arithmetic.plus(rows[behind][k], rowStep(behind, first + k)).result());
    }
    return rows;
  }

  /**
   * Returns w times {@link #nodal} at each root, for a particle from 0 to P − 1. The factor 1/z is
   * left out.
   */
  ScaledLanes[] weights(BigFraction time, int particle, long level) {
    ScaledLanes[] weights = new ScaledLanes[u.length];
    if (system.rule().discrete()) {
      long steps = time.longValue() + (long) system.rule().delay() * (particle - heavy);
      Arrays.setAll(
          weights,
          root ->
              scaled(steps < 0 ? overPlusOne[root] : plusOne[root])
                  .pow(arithmetic, Math.abs(steps)));
    } else {
      ComplexLanes span = arithmetic.of(time);
      weights =
          ScaledLanes.exp(arithmetic, each(u.length, root -> arithmetic.multiply(span, u[root])));
    }
    long power = system.level(heavy) - level;
    for (int root = 0; root < u.length; root++) {
      ComplexLanes poles = arithmetic.one();
      for (int behind = 0; behind < particle; behind++) {
        poles = arithmetic.multiply(poles, roots.minusPole(root, behind));
      }
      ComplexLanes rest = arithmetic.multiply(roots.residue(root), nodal[root]);
      weights[root] =
          weights[root]
              .multiply(
                  arithmetic,
                  scaled(power < 0 ? overU[root] : u[root]).pow(arithmetic, Math.abs(power)))
              .multiply(
                  arithmetic,
                  particle == 0 ? rest : arithmetic.multiply(rest, arithmetic.reciprocal(poles)));
    }
    return weights;
  }

  /** Returns the factor that turns a determinant into one whose constant term is a mean excess. */
  ScaledLanes excessFactor() {
    return scaled(roots.z())
        .reciprocal(arithmetic)
        .multiply(arithmetic, arithmetic.of(excessScale));
  }

  /** Returns the factor in front of the determinant with those weights. */
  ScaledLanes prefactor(BigFraction time, int particle, long level) {
    int bits = arithmetic.bits() + Long.SIZE;
    Map<BigFraction, long[]> powers = new LinkedHashMap<>();
    for (int j = 0; j < heavy; j++) {
      // How often this rate occurs, and the powers of its q and its 1 − v.
      long[] power = powers.computeIfAbsent(system.rate(j), unused -> new long[3]);
      power[0]++;
      power[1] += level - system.level(j < particle ? j + heavy : j);
      power[2] += time.longValue() - (long) system.rule().delay() * system.wrap(j - particle);
    }
    Ball constant = Ball.of((heavy - 1) * particle % 2 == 0 ? 1 : -1, bits);
    Ball exponent = Ball.ZERO;
    for (Map.Entry<BigFraction, long[]> entry : powers.entrySet()) {
      BigFraction rate = entry.getKey();
      long[] power = entry.getValue();
      constant = constant.multiply(Ball.of(system.rule().pole(rate), bits).pow(power[1]));
      if (system.rule().discrete()) {
        constant = constant.multiply(Ball.of(BigFraction.ONE.subtract(rate), bits).pow(power[2]));
      } else {
        exponent =
            exponent.subtract(
                Ball.of(rate.multiply(time).multiply(BigFraction.of(power[0])), bits));
      }
    }
    return overVandermonde
        .multiply(arithmetic, scaled(roots.z()).pow(arithmetic, (long) particle - heavy))
        .multiply(
            arithmetic,
            arithmetic.of(exponent.isZero() ? constant : constant.multiply(exponent.exp())));
  }
}
