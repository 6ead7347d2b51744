package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.ParticleSystem;

/**
 * The roots that have a place in the matrices of one sweep, and its precision. The other heavy
 * roots stay in Ω and g.
 *
 * @param reduced none if all roots are kept, with the rows of A itself
 */
record KeptRoots(
    LagrangeBasis basis,
    LaneArithmetic arithmetic,
    int[] heavy,
    int[] light,
    @Nullable ReducedRows reduced) {
  /**
   * How many roots are kept.
   *
   * @param filled the share of X that is not 0; none for the rows of A itself
   */
  record Size(double heavy, double light, double filled) {
    static Size all(ParticleSystem system) {
      return new Size(system.size(), (double) system.holes(), 0);
    }

    static Size reduced(ParticleSystem system, double heavy, double light) {
      return new Size(heavy, light, system.period() == 1 ? 1 / Math.max(1, heavy) : 1);
    }

    boolean drops(ParticleSystem system) {
      return heavy + light < (double) system.length();
    }

    /** Returns about how many products one determinant takes. */
    double determinant() {
      double roots = heavy + light;
      return heavy * heavy * heavy / 3
          + (filled > 0
              ? heavy * (heavy + 2) * (filled * light + 4)
              : 4 * roots * Math.min(roots, heavy * heavy) + 12 * roots * heavy)
          + 150 * (roots + 2);
    }
  }

  static KeptRoots all(LagrangeBasis basis, int bits) {
    return new KeptRoots(
        basis,
        new LaneArithmetic(bits, LaneArithmetic.KERNELS),
        IntStream.range(0, basis.heavy).toArray(),
        IntStream.range(basis.heavy, basis.u.length).toArray(),
        null);
  }

  Size size() {
    return reduced == null
        ? Size.all(basis.system)
        : Size.reduced(basis.system, heavy.length, light.length);
  }

  /** Returns those of some numbers, one for each root, that belong to the kept heavy roots. */
  ComplexLanes[] atHeavy(ComplexLanes[] numbers) {
    return each(heavy.length, r -> numbers[heavy[r]]);
  }

  /** Returns a matrix with a row for each kept heavy root, and a column for each light one. */
  ComplexLanes[][] select(BiFunction<Integer, Integer, ComplexLanes> entry) {
    return Arrays.stream(heavy)
        .mapToObj(r -> each(light.length, s -> entry.apply(r, light[s])))
        .toArray(ComplexLanes[][]::new);
  }

  /** Returns the rows at the kept light roots. */
  ComplexLanes[][] lightRows() {
    return reduced == null ? basis.rows(arithmetic, basis.heavy, basis.light) : select(reduced::at);
  }
}
