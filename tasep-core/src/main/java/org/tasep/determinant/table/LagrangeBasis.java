package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ScaledLanes;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/**
 * All that the determinants at eight values of z share (docs/tables.md). For one thread at a time.
 *
 * <p>Ω is the monic polynomial of the heavy roots. The columns of a tail are one weight w times the
 * polynomials Ω(u)/(u − u_r), each of which vanishes at all heavy roots but one. So nothing cancels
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

  /** Ω′ at a heavy root, and Ω at a light one. */
  final ComplexLanes[] nodal;

  /** The factor by which the term g of the heavy roots changes in a level. */
  final ComplexLanes perLevel;

  /** Its factor for a step, or in continuous time its logarithmic derivative. */
  final ComplexLanes perTime;

  /**
   * For each particle from 0 on, as far as needed: g/det A at time 0 on the level of particle 0.
   */
  private final List<ScaledLanes> firstTerms = new ArrayList<>();

  private final Map<Integer, Pole> poles = new HashMap<>();
  private final Map<Integer, ComplexLanes[]> overDistances = new HashMap<>();
  private final ComplexLanes[][] cauchy;

  /**
   * What all particles of one rate share.
   *
   * @param stay the chance to stay, 1/(1 + q)
   * @param perRow the factor of g from the particle ahead to this one
   */
  record Pole(ComplexLanes q, ComplexLanes stay, ComplexLanes perRow, ComplexLanes overPerRow) {}

  LagrangeBasis(LaneArithmetic arithmetic, ParticleSystem system, LaneRoots roots) {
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
      ComplexLanes product = arithmetic.plus(arithmetic.one()).result();
      for (int other = 0; other < heavy; other++) {
        if (other == root) {
          vandermonde = vandermonde.multiply(arithmetic, arithmetic.plus(product).result());
        } else {
          arithmetic.plus(roots.difference(root, other), product).resultIn(product);
        }
      }
      nodal[root] = product;
    }
    this.cauchy = new ComplexLanes[heavy][light];
    this.perLevel = overHeavy(root -> arithmetic.multiply(overU[root], roots.pole(root)));
    this.perTime = perTime();
    ScaledLanes first = vandermonde.reciprocal(arithmetic).multiply(arithmetic, factorOfStart());
    first = first.multiply(arithmetic, scaled(roots.z()).pow(arithmetic, -heavy));
    for (ScaledLanes weight : weights(IntStream.range(0, heavy).toArray(), Place.FIRST)) {
      first = first.multiply(arithmetic, weight);
    }
    // From a stationary start, this makes the constant term a mean excess.
    firstTerms.add(
        system.isStationary()
            ? first
                .multiply(arithmetic, arithmetic.reciprocal(roots.z()))
                .multiply(
                    arithmetic,
                    arithmetic.of(
                        new GapWeights(system).excessScale(arithmetic.bits() + Long.SIZE)))
            : first);
  }

  private ComplexLanes perTime() {
    if (system.rule().discrete()) {
      return overHeavy(j -> arithmetic.multiply(plusOne[j], arithmetic.reciprocal(polePlusOne(j))));
    }
    ComplexLanes[] offsets = each(heavy, j -> arithmetic.subtract(u[j], roots.pole(j)));
    return arithmetic.sum(offsets);
  }

  /** Returns 1 + q, which is 1 over the chance to stay. */
  ComplexLanes polePlusOne(int particle) {
    return arithmetic.plus(arithmetic.one()).plus(roots.pole(particle)).result();
  }

  /** Returns the factor Q of the tail at {@link Place#FIRST}. */
  private ComplexLanes factorOfStart() {
    return overHeavy(
        j ->
            arithmetic.multiply(
                arithmetic.pow(polePlusOne(j), (long) system.rule().delay() * j),
                arithmetic.reciprocal(
                    arithmetic.pow(roots.pole(j), system.level(j) - system.level(0)))));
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

  Pole pole(int particle) {
    return poles.computeIfAbsent(roots.anchorOfParticle(particle), unused -> newPole(particle));
  }

  private Pole newPole(int particle) {
    ComplexLanes q = roots.pole(particle);
    ComplexLanes stay = arithmetic.reciprocal(polePlusOne(particle));
    ComplexLanes above =
        arithmetic.multiply(
            overHeavy(root -> roots.minusPole(root, particle)), arithmetic.pow(q, system.holes()));
    ComplexLanes below = heavy % 2 == 0 ? arithmetic.minus(roots.z()).result() : roots.z();
    if (system.rule().delay() > 0) {
      above = arithmetic.multiply(above, arithmetic.pow(stay, heavy));
      below = arithmetic.multiply(below, perTime);
    }
    ComplexLanes perRow = arithmetic.multiply(above, arithmetic.reciprocal(below));
    return new Pole(q, stay, perRow, arithmetic.reciprocal(perRow));
  }

  /** Returns 1/(u − q) for a particle, by root. It is filled in at these roots at least. */
  ComplexLanes[] overDistances(int particle, int[] needed) {
    ComplexLanes[] known =
        overDistances.computeIfAbsent(
            roots.anchorOfParticle(particle), unused -> new ComplexLanes[u.length]);
    for (int root : needed) {
      if (known[root] == null) {
        known[root] = arithmetic.reciprocal(roots.minusPole(root, particle));
      }
    }
    return known;
  }

  /** Returns 1/(u_s − u_r) for a heavy root r and a light root s. */
  ComplexLanes cauchy(int r, int s) {
    if (cauchy[r][s - heavy] == null) {
      cauchy[r][s - heavy] = arithmetic.reciprocal(roots.difference(s, r));
    }
    return cauchy[r][s - heavy];
  }

  /** Returns the factor that takes a row of A, at a root, to the next. */
  ComplexLanes rowStep(LaneArithmetic at, int row, int root) {
    ComplexLanes step = at.multiply(roots.minusPole(root, row), at.pow(u[root], system.gap(row)));
    return system.rule().delay() > 0 ? at.multiply(step, overPlusOne[root]) : step;
  }

  /** Returns the rows of A, at so many roots from one on. */
  ComplexLanes[][] rows(LaneArithmetic at, int first, int count) {
    ComplexLanes[][] rows = new ComplexLanes[heavy][];
    rows[0] = each(count, unused -> at.plus(at.one()).result());
    for (int row = 1; row < heavy; row++) {
      Cancellation.check();
      int behind = row - 1;
      rows[row] =
          each(count, k -> at.plus(rows[behind][k], rowStep(at, behind, first + k)).result());
    }
    return rows;
  }

  /** Returns W, which is w·(f/f′) times {@link #nodal}, at some roots. 1/z is left out. */
  ScaledLanes[] weights(int[] chosen, Place place) {
    ScaledLanes[] weights = new ScaledLanes[chosen.length];
    if (system.rule().discrete()) {
      long steps =
          place.time().longValue() + (long) system.rule().delay() * (place.particle() - heavy);
      Arrays.setAll(weights, k -> power(plusOne[chosen[k]], overPlusOne[chosen[k]], steps));
    } else {
      ComplexLanes span = arithmetic.of(place.time());
      weights =
          ScaledLanes.exp(
              arithmetic, each(chosen.length, k -> arithmetic.multiply(span, u[chosen[k]])));
    }
    for (int k = 0; k < chosen.length; k++) {
      int root = chosen[k];
      ComplexLanes rest = arithmetic.multiply(roots.residue(root), nodal[root]);
      if (place.particle() > 0) {
        rest = arithmetic.multiply(rest, arithmetic.reciprocal(behind(root, place.particle())));
      }
      weights[k] =
          weights[k]
              .multiply(arithmetic, power(u[root], overU[root], system.holes() - place.level()))
              .multiply(arithmetic, rest);
    }
    return weights;
  }

  /** Returns the product of u − q over the particles before one. */
  private ComplexLanes behind(int root, int particle) {
    ComplexLanes product = arithmetic.one();
    for (int from = 0, to = 1; from < particle; to++) {
      if (to == particle || roots.anchorOfParticle(to) != roots.anchorOfParticle(from)) {
        product =
            arithmetic.multiply(product, arithmetic.pow(roots.minusPole(root, from), to - from));
        from = to;
      }
    }
    return product;
  }

  private ScaledLanes power(ComplexLanes base, ComplexLanes reciprocal, long power) {
    return scaled(power < 0 ? reciprocal : base).pow(arithmetic, Math.abs(power));
  }

  /** Returns the term g of the heavy roots, over the determinant of A at them. */
  ScaledLanes heavyTerm(Place place) {
    for (int k = firstTerms.size() - 1; k < place.particle(); k++) {
      firstTerms.add(firstTerms.get(k).multiply(arithmetic, pole(k).overPerRow()));
    }
    ScaledLanes growth =
        system.rule().discrete()
            ? scaled(perTime).pow(arithmetic, place.time().longValue())
            : ScaledLanes.exp(
                arithmetic, arithmetic.multiply(perTime, arithmetic.of(place.time())))[0];
    return firstTerms
        .get(place.particle())
        .multiply(arithmetic, growth)
        .multiply(arithmetic, scaled(perLevel).pow(arithmetic, place.level()));
  }
}
