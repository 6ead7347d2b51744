package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.ParticleSystem;

/**
 * Seven points of a contour at one precision, ready for the tables of any time. For one thread at a
 * time.
 */
final class Batch {
  private final LagrangeBasis basis;
  private final Reader reader;
  private final ComplexLanes weights;
  private final @Nullable ReducedRows reduced;
  private @Nullable Exchanges exchanges;

  /** The bits that reducing the rows has cost. */
  final double bitsLost;

  /** Only with reduced rows can roots be dropped. */
  Batch(ParticleSystem system, Contour contour, int batch, int bits, boolean reduces) {
    LaneArithmetic arithmetic = new LaneArithmetic(bits, LaneArithmetic.KERNELS);
    this.basis = new LagrangeBasis(arithmetic, system, contour.roots(arithmetic, batch));
    this.reader = new Reader(basis);
    this.weights = contour.weights(arithmetic, basis.roots);
    this.reduced = reduces ? new ReducedRows(basis) : null;
    this.bitsLost = reduced == null ? 0 : reduced.bitsLost();
  }

  /** Returns the most bits that a sweep can have. */
  double bits() {
    return basis.arithmetic.bits() - bitsLost;
  }

  Exchanges exchanges() {
    if (exchanges == null) {
      exchanges = new Exchanges(basis, Objects.requireNonNull(reduced));
    }
    return exchanges;
  }

  KeptRoots keep(int[] heavy, int[] light, double bits) {
    return new KeptRoots(
        basis, new LaneArithmetic((int) bits, LaneArithmetic.KERNELS), heavy, light, reduced);
  }

  KeptRoots keepAll(double bits) {
    return KeptRoots.all(basis, (int) bits);
  }

  /** Returns the one value of a sweep at each point. */
  ComplexLanes value(RingSweep single, KeptRoots kept) {
    return single.run(kept, reader).values().iterator().next()[0];
  }

  /** Returns what values at these points add to an integral. */
  ComplexLanes share(ComplexLanes values) {
    return basis.arithmetic.multiply(values, weights);
  }

  /**
   * Returns what the levels of a sweep add to each term of a table, but for its sure events, and
   * last the value at one end.
   */
  List<ComplexLanes> shares(TableDemand table, RingSweep sweep, KeptRoots kept, Band.End end) {
    LaneArithmetic arithmetic = kept.arithmetic();
    Map<Reading, ComplexLanes[]> values = sweep.run(kept, reader);
    List<ComplexLanes> shares =
        shares(
            table,
            arithmetic,
            whole -> {
              Range range = sweep.ranges().getOrDefault(whole.reading(), Range.EMPTY);
              Runs.Run run = whole.within(range);
              for (int k = 0; k < run.count(); k++) {
                arithmetic.plus(
                    Objects.requireNonNull(values.get(run.reading()))[
                        (int) (run.from() - range.low() + k * run.stride())],
                    basis.arithmetic.of(run.weight().at(k)));
              }
            });
    long first = Objects.requireNonNull(sweep.ranges().get(end.reading())).low();
    shares.add(Objects.requireNonNull(values.get(end.reading()))[(int) (end.level() - first)]);
    return shares;
  }

  /** Does the same for all levels, from the term of the heavy roots alone. */
  List<ComplexLanes> heavyShares(TableDemand table, KeptRoots none) {
    LaneArithmetic summing = new LaneArithmetic(none.arithmetic().bits(), LaneArithmetic.KERNELS);
    GeometricSums sums = new GeometricSums(none, reader, table);
    return shares(table, summing, run -> summing.plus(sums.apply(run)));
  }

  private List<ComplexLanes> shares(
      TableDemand table, LaneArithmetic summing, Consumer<Runs.Run> addition) {
    List<ComplexLanes> shares = new ArrayList<>();
    for (Runs term : table.runs()) {
      Cancellation.check();
      term.runs.forEach(addition);
      shares.add(share(summing.result()));
    }
    return shares;
  }
}
