package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.ParticleSystem;

/**
 * Seven points of a contour at one precision, ready for the tables of any time. For one thread at a
 * time.
 */
final class Batch {
  private final LaneArithmetic arithmetic;
  private final LagrangeBasis basis;
  private final Reader reader;
  private final ComplexLanes weights;

  Batch(ParticleSystem system, Contour contour, int batch, int bits, Ball excessScale) {
    this.arithmetic = new LaneArithmetic(bits, LaneArithmetic.KERNELS);
    this.basis =
        new LagrangeBasis(arithmetic, system, contour.roots(arithmetic, batch), excessScale);
    this.reader = new Reader(basis);
    this.weights = contour.weights(arithmetic, basis.roots);
  }

  /** Returns what these points add to each term of a table, but for its sure events. */
  List<ComplexLanes> shares(TableDemand demand) {
    Function<Runs.Run, ComplexLanes> sums =
        basis.light == 0 ? new GeometricSums(basis, reader, demand) : swept(demand);
    List<ComplexLanes> shares = new ArrayList<>();
    for (Runs term : demand.runs()) {
      Cancellation.check();
      ComplexLanes total = new ComplexLanes();
      for (Runs.Run run : term.runs) {
        ComplexLanes sum = sums.apply(run);
        arithmetic.plus(sum).plus(total).resultIn(total);
      }
      shares.add(arithmetic.plus(total, weights).resultIn(total));
    }
    return shares;
  }

  private Function<Runs.Run, ComplexLanes> swept(TableDemand demand) {
    Map<Reading, ComplexLanes[]> values = demand.sweep().run(basis, reader);
    return run -> {
      ComplexLanes[] levels = Objects.requireNonNull(values.get(run.reading()));
      long first = run.from() - Objects.requireNonNull(demand.ranges().get(run.reading())).low();
      ComplexLanes[] factors = new ComplexLanes[run.weight().isConstant() ? 1 : (int) run.count()];
      Arrays.setAll(factors, k -> arithmetic.of(run.weight().at(k)));
      for (int k = 0; k < run.count(); k++) {
        arithmetic.plus(
            levels[(int) (first + k * run.stride())], factors[Math.min(k, factors.length - 1)]);
      }
      return arithmetic.result();
    };
  }
}
