package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;

/**
 * The gaps behind the particle of a {@link PathInverse}.
 *
 * <p>Its last column belongs to the particle behind, a lap on. For a gap of g that column becomes
 * w·p, where p = (q/u)^(H−g)·(u − q)/u. The determinant then changes by the value at q of the
 * polynomial that stands for p. That is its interpolant on the heavy roots, and a part from what
 * this misses at the light ones.
 */
final class GapForms {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;

  /** The value at q of each polynomial of the basis. */
  private final ComplexLanes[] atPole;

  /** At each root: p over {@link LagrangeBasis#nodal} for a gap of H, and q/u. */
  private final ComplexLanes[] widest;

  private final ComplexLanes[] ratios;
  private final Map<Long, Width> widths = new HashMap<>();
  private ComplexLanes[] onLightRoots = {};
  private int[] light = {};

  /**
   * What one width needs.
   *
   * @param values p over {@link LagrangeBasis#nodal} at each root
   * @param misses what the interpolant misses over Ω, at those light roots that have been kept
   */
  private record Width(ComplexLanes[] values, ComplexLanes interpolant, ComplexLanes[] misses) {}

  GapForms(LagrangeBasis basis, int behind) {
    this.basis = basis;
    this.arithmetic = basis.arithmetic;
    LagrangeBasis.Pole pole = basis.pole(behind);
    ComplexLanes whole = basis.overHeavy(root -> basis.roots.minusPole(root, behind));
    ComplexLanes signed = basis.heavy % 2 == 0 ? arithmetic.minus(whole).result() : whole;
    ComplexLanes[] overDistances =
        basis.overDistances(behind, IntStream.range(0, basis.heavy).toArray());
    this.atPole = each(basis.heavy, r -> arithmetic.multiply(signed, overDistances[r]));
    long lag = basis.system.rule().delay() * (basis.heavy - 1L);
    this.widest =
        each(
            basis.u.length,
            root ->
                arithmetic.multiply(
                    arithmetic.multiply(
                        arithmetic.multiply(basis.roots.minusPole(root, behind), basis.overU[root]),
                        arithmetic.reciprocal(basis.nodal[root])),
                    arithmetic.pow(arithmetic.multiply(basis.plusOne[root], pole.stay()), lag)));
    this.ratios = each(basis.u.length, root -> arithmetic.multiply(pole.q(), basis.overU[root]));
  }

  private Width newWidth(long width) {
    Cancellation.check();
    long power = basis.system.holes() - width;
    ComplexLanes[] values =
        each(
            ratios.length,
            root -> arithmetic.multiply(widest[root], arithmetic.pow(ratios[root], power)));
    return new Width(values, arithmetic.dot(atPole, values), new ComplexLanes[values.length]);
  }

  /** Moves to the level at which the row is. */
  void follow(PathInverse row, KeptRoots kept) {
    onLightRoots = row.onLightRoots(kept.atHeavy(atPole));
    light = kept.light();
  }

  /** Returns the probability of a {@link LevelEvent.Kind#GAP} over the tail. */
  ComplexLanes ratio(long width, LaneArithmetic summing) {
    Width own = widths.computeIfAbsent(width, this::newWidth);
    summing.plus(own.interpolant());
    for (int k = 0; k < light.length; k++) {
      summing.plus(onLightRoots[k], miss(own, light[k]));
    }
    return summing.result();
  }

  private ComplexLanes miss(Width width, int s) {
    if (width.misses()[s] == null) {
      ComplexLanes seen =
          arithmetic.dot(each(basis.heavy, r -> basis.cauchy(r, s)), width.values());
      width.misses()[s] = arithmetic.subtract(width.values()[s], seen);
    }
    return width.misses()[s];
  }
}
