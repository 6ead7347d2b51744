package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.floating.RowReduction;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Problem;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.Growth;
import org.tasep.process.ParticleSystem;

/**
 * det M(z) at one z, for any number of groups (docs/mathematics.md, "The root form").
 *
 * <p>M = A·diag(λ)·Bᵀ with one column of A and B for each root. M itself would cancel badly, so A
 * is reduced on the heaviest roots first: det M = det A_R · det(X·diag(λ)·Bᵀ). The roots and that
 * reduction depend on neither the time nor the thresholds.
 */
final class RootForm {
  private final ParticleSystem system;
  private final Precision precision;
  private final Growth growth;
  private final Powers u;
  private final Powers onePlusU;
  private final Powers z;
  private final ComplexVector residues;
  private final ComplexVector[] rows;
  private final ComplexVector[] inversePrefixes;
  private int[] heaviest = new int[0];
  private @Nullable RowReduction reduction;
  private @Nullable BigFraction time;
  private @Nullable ComplexVector propagated;

  /** Integer powers of a vector, of which the small ones are remembered. */
  private static final class Powers {
    private final ComplexVector base;
    private final Map<Long, ComplexVector> known = new HashMap<>();

    Powers(ComplexVector base) {
      this.base = base;
    }

    ComplexVector times(ComplexVector factor, long power) {
      return power == 0 ? factor : factor.multiply(to(power));
    }

    ComplexVector to(long power) {
      ComplexVector result = known.get(power);
      if (result == null) {
        result =
            power >= 0 ? base.pow(power) : power == -1 ? base.reciprocal() : to(-1).pow(-power);
        if (Math.abs(power) <= 32) {
          known.put(power, result);
        }
      }
      return result;
    }
  }

  RootForm(
      ParticleSystem system, ApproximateRoots rough, ComplexVector point, AnchorValues values) {
    this.system = system;
    this.precision = point.precision();
    this.growth = rough.growth();
    Roots roots = new Roots(rough, point, values);
    this.u = new Powers(roots.u());
    this.onePlusU = new Powers(roots.onePlusU());
    this.z = new Powers(point);
    this.residues = roots.u().multiply(roots.logSlope()).reciprocal();
    int size = system.size();
    int delay = system.rule().delay();
    rows = new ComplexVector[size];
    rows[0] = u.to(0);
    for (int i = 1; i < size; i++) {
      rows[i] =
          onePlusU.times(
              u.times(rows[i - 1].multiply(roots.minusPole(i - 1)), system.gap(i - 1)), -delay);
    }
    // The root equation gives the last of 1/((u − q_0)…(u − q_{k−1})), and the others follow.
    inversePrefixes = new ComplexVector[size + 1];
    ComplexVector overZ = z.to(-1).repeat(0, roots.u().size());
    inversePrefixes[size] = onePlusU.times(u.times(overZ, system.holes()), (long) -delay * size);
    for (int k = size - 1; k >= 0; k--) {
      inversePrefixes[k] = inversePrefixes[k + 1].multiply(roots.minusPole(k));
    }
  }

  /** Returns the real part of det M(z) for each member, but for its removed lags. */
  List<Ball> evaluate(SharedColumns group) {
    Problem typical = group.typical();
    RowReduction reduced = reducedOn(growth.ranking(Growth.Load.of(typical)));
    List<Column> pool = group.columns();
    ComplexVector[] columns = new ComplexVector[pool.size()];
    ComplexVector monomial = u.to(0);
    Column before = pool.get(0);
    for (int c = 0; c < columns.length; c++) {
      Column column = pool.get(c);
      monomial =
          onePlusU.times(
              u.times(monomial, before.level() - column.level()), column.lag() - before.lag());
      ComplexVector poles = inversePrefixes[column.particle() + typical.raise()];
      columns[c] = monomial == u.to(0) ? poles : poles.multiply(monomial);
      before = column;
    }
    long power = system.level(0) + typical.raise() - pool.get(0).level();
    ComplexVector weights =
        onePlusU.times(u.times(propagatedTo(typical.time()), power), pool.get(0).lag());
    ComplexVector[] left = new ComplexVector[rows.length];
    for (int r = 0; r < left.length; r++) {
      left[r] = reduced.rows()[r].multiply(weights);
    }
    ComplexVector minors = Minors.ofProduct(left, columns, group.selections());
    List<Ball> values = new ArrayList<>();
    for (SharedColumns.Member member : group.members()) {
      values.add(
          z.times(
                  minors.select(values.size()).multiply(reduced.determinant()),
                  member.zPower() - typical.winding())
              .realPart(0));
    }
    return values;
  }

  private RowReduction reducedOn(int[] ranking) {
    int[] chosen = Arrays.copyOf(ranking, rows.length);
    Arrays.sort(chosen);
    if (reduction == null || !Arrays.equals(chosen, heaviest)) {
      heaviest = chosen;
      reduction = RowReduction.of(rows, ranking);
    }
    return reduction;
  }

  /** Returns λ = Λ(u)/(u·S). */
  private ComplexVector propagatedTo(BigFraction wanted) {
    if (propagated == null || !wanted.equals(time)) {
      time = wanted;
      if (system.rule().discrete()) {
        propagated = onePlusU.times(residues, wanted.longValue());
      } else {
        ComplexVector span =
            ComplexVector.of(precision, Ball.of(wanted, precision.bits() + Kernels.LIMB_BITS));
        propagated = residues.multiply(u.times(span.repeat(0, residues.size()), 1).exp());
      }
    }
    return propagated;
  }
}
