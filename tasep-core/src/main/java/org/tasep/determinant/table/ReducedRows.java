package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.LANES;
import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.LaneFactors;
import org.tasep.arithmetic.lanes.ScaledLanes;
import org.tasep.process.ParticleSystem;

/**
 * X = A_heavy⁻¹·A_light and det A_heavy, which serve every time, particle and level
 * (docs/tables.md, "The small determinant").
 */
final class ReducedRows {
  private final LagrangeBasis basis;
  private final LaneArithmetic arithmetic;
  private final ComplexLanes[][] solution;
  final ScaledLanes determinant;

  ReducedRows(LagrangeBasis basis) {
    this.basis = basis;
    this.arithmetic = basis.arithmetic;
    this.solution = new ComplexLanes[basis.heavy][basis.light];
    this.determinant =
        isStep(basis.system) ? ofStep() : basis.system.period() == 1 ? ofEqualGaps() : ofAnyStart();
  }

  private static boolean isStep(ParticleSystem system) {
    return system.level(0) == system.level(system.size() - 1);
  }

  /** Returns about how many products it takes. */
  static double products(ParticleSystem system) {
    double size = system.size();
    double holes = (double) system.holes();
    return isStep(system) || system.period() == 1
        ? 12 * size * holes
        : size * size * (size / 3 + holes);
  }

  /** Returns X at a heavy root r and a light root s. */
  ComplexLanes at(int r, int s) {
    return solution[r][s - basis.heavy];
  }

  /** Returns how many bits of the determinant the twin lane shows to be lost. */
  double bitsLost() {
    long[] units = new long[LANES];
    Arrays.setAll(units, lane -> determinant.log2(Math.min(lane, ComplexLanes.POINTS - 1)));
    return Math.max(0, arithmetic.bits() + determinant.shared(arithmetic, units).log2Rounding());
  }

  private ScaledLanes ofAnyStart() {
    LaneFactors factors = new LaneFactors(arithmetic, basis.rows(arithmetic, 0, basis.heavy));
    ComplexLanes[][] rows = basis.rows(arithmetic, basis.heavy, basis.light);
    for (int s = 0; s < basis.light; s++) {
      int column = s;
      ComplexLanes[] x = factors.solve(each(basis.heavy, row -> rows[row][column]));
      for (int r = 0; r < basis.heavy; r++) {
        solution[r][s] = x[r];
      }
    }
    return factors.determinant();
  }

  /** The rows span the polynomials of degree below P, over (1 + u)^(P−1) if parallel. */
  private ScaledLanes ofStep() {
    long lag = basis.system.rule().delay() * (basis.heavy - 1L);
    ComplexLanes[] lags =
        each(
            basis.u.length,
            root -> lag == 0 ? arithmetic.one() : arithmetic.pow(basis.overPlusOne[root], lag));
    ComplexLanes[] values = each(lags.length, k -> arithmetic.multiply(basis.nodal[k], lags[k]));
    ScaledLanes product = vandermonde(basis.roots::difference);
    for (int r = 0; r < basis.heavy; r++) {
      ComplexLanes overValue = arithmetic.reciprocal(values[r]);
      for (int s = basis.heavy; s < values.length; s++) {
        solution[r][s - basis.heavy] =
            arithmetic.multiply(arithmetic.multiply(values[s], overValue), basis.cauchy(r, s));
      }
      product =
          product
              .multiply(arithmetic, lags[r])
              .multiply(arithmetic, arithmetic.pow(basis.polePlusOne(r), Math.max(0, lag - r)));
    }
    return product;
  }

  /** The rows are the powers of one factor, which each light root shares with one heavy root. */
  private ScaledLanes ofEqualGaps() {
    ComplexLanes[] factors = each(basis.u.length, root -> basis.rowStep(arithmetic, 0, root));
    long scale = factors[0].log2(0);
    double[] real = Arrays.stream(factors).mapToDouble(x -> x.real(0, scale)).toArray();
    double[] imaginary = Arrays.stream(factors).mapToDouble(x -> x.imaginary(0, scale)).toArray();
    for (int r = 0; r < basis.heavy; r++) {
      for (int s = basis.heavy; s < factors.length; s++) {
        // The factors are the P-th roots of z, and so at least 4/P of their size apart.
        double distance = Math.abs(real[r] - real[s]) + Math.abs(imaginary[r] - imaginary[s]);
        solution[r][s - basis.heavy] =
            distance * basis.heavy < 1 ? arithmetic.one() : ComplexLanes.ZERO;
      }
    }
    return vandermonde((r, other) -> arithmetic.subtract(factors[r], factors[other]));
  }

  private ScaledLanes vandermonde(BiFunction<Integer, Integer, ComplexLanes> difference) {
    ScaledLanes product = basis.scaled(arithmetic.one());
    for (int r = 1; r < basis.heavy; r++) {
      Cancellation.check();
      ComplexLanes row = arithmetic.plus(arithmetic.one()).result();
      for (int other = 0; other < r; other++) {
        arithmetic.plus(difference.apply(r, other), row).resultIn(row);
      }
      product = product.multiply(arithmetic, row);
    }
    return product;
  }
}
