package org.tasep.determinant.table;

import static org.tasep.arithmetic.lanes.ComplexLanes.LANES;
import static org.tasep.arithmetic.lanes.ComplexLanes.POINTS;

import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ScaledLanes;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.determinant.roots.TiltedRoots;

/**
 * Points in the upper half plane, with weights whose real sum stands for an integral. They come in
 * batches of seven.
 */
sealed interface Contour {
  int batches();

  LaneRoots roots(LaneArithmetic arithmetic, int batch);

  /** Returns the number of the point in a lane. */
  private static int point(int batch, int lane) {
    return batch * POINTS + Math.min(lane, POINTS - 1);
  }

  /**
   * Returns real + i·step·(2k + 1) for the points k of a batch, exactly if the step is a short
   * binary fraction.
   */
  private static ComplexLanes oddMultiples(
      LaneArithmetic arithmetic, int batch, double real, double step) {
    double[] reals = new double[LANES];
    double[] imaginary = new double[LANES];
    long[] scales = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      double part = step * (2 * point(batch, lane) + 1);
      scales[lane] = Math.getExponent(Math.abs(real) + Math.abs(part));
      reals[lane] = Math.scalb(real, (int) -scales[lane]);
      imaginary[lane] = Math.scalb(part, (int) -scales[lane]);
    }
    return arithmetic.near(reals, imaginary, scales);
  }

  private static ComplexLanes exp(LaneArithmetic arithmetic, ComplexLanes x) {
    return ScaledLanes.exp(arithmetic, x)[0].shared(arithmetic);
  }

  /**
   * The K = 14·batches points z = r·e^(iπ(2k+1)/K). Their mean is the constant term, plus those of
   * z^±K and so on.
   *
   * @param nearby the roots at any other z
   */
  record Circle(ApproximateRoots nearby, double logRadius, int batches) implements Contour {
    @Override
    public LaneRoots roots(LaneArithmetic arithmetic, int batch) {
      int[] turns = IntStream.range(0, LANES).map(lane -> 2 * point(batch, lane) + 1).toArray();
      return LaneRoots.onCircle(arithmetic, nearby, logRadius, turns, 2 * POINTS * batches);
    }
  }

  /**
   * The trapezoid rule for dz/(2πi·z), along the tilts abscissa + i·(2k + 1)·halfStep. It has only
   * the heavy roots.
   *
   * @param rough the roots at each point
   */
  record Vertical(double abscissa, double halfStep, List<TiltedRoots> rough) implements Contour {
    @Override
    public int batches() {
      return rough.size() / POINTS;
    }

    @Override
    public LaneRoots roots(LaneArithmetic arithmetic, int batch) {
      return LaneRoots.tilted(
          arithmetic,
          IntStream.range(0, LANES).mapToObj(lane -> rough.get(point(batch, lane))).toList(),
          exp(arithmetic, oddMultiples(arithmetic, batch, -abscissa, -halfStep)));
    }

    ComplexLanes weights(LaneArithmetic arithmetic, LaneRoots roots) {
      int bits = arithmetic.bits() + Long.SIZE;
      return arithmetic.multiply(
          arithmetic.of(Ball.exactly(2 * halfStep, bits).divide(Ball.pi(bits))),
          roots.logZPerTilt());
    }
  }
}
