package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ZeroDivisorException;
import org.tasep.determinant.table.Exchanges.Selection;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.ParticleSystem;

/**
 * A batch of a circle that serves many bands and times. It finds the roots and the bits that each
 * needs, and is made again when it has too few bits. For one thread at a time.
 */
final class SharedBatch {
  /** Only tunes: the bits that reduced rows get beyond the first need, for later ones. */
  private static final int SPARE_BITS = 60;

  /** Only tunes: what is added to each estimate of a loss. */
  private static final int MARGIN_BITS = 16;

  /** Rounding, as the twin shows it, must be this many bits below the error. */
  private static final int ROUNDING_BITS = 6;

  private final ParticleSystem system;
  private final Contour circle;
  private final int index;
  private final boolean reduces;
  private @Nullable Batch batch;

  /** The bits that were last lost: in reducing the rows, and beyond the formulas for a run. */
  private double reductionBits;

  private double entryBits = MARGIN_BITS + ROUNDING_BITS;
  private double sweepBits;

  /**
   * What one band asks.
   *
   * @param log2Negligible the change of an entry below which a root is dropped
   * @param log2Size the size of the entries, by formula
   * @param rowBits the bits that its sweep loses, by formula
   */
  record Aim(Band band, double log2Error, double log2Negligible, double log2Size, double rowBits) {}

  /** Values, and the bits by which the next run like it should differ from its first guess. */
  private record Run(List<ComplexLanes> values, KeptRoots kept, double correction) {}

  /**
   * Prepares a batch, which is made when it is needed.
   *
   * @param reduces whether its rows are reduced, without which no root is dropped
   * @param like one whose losses are a first guess
   */
  SharedBatch(
      ParticleSystem system,
      Contour circle,
      int index,
      boolean reduces,
      @Nullable SharedBatch like) {
    this.system = system;
    this.circle = circle;
    this.index = index;
    this.reduces = reduces;
    if (like != null) {
      reductionBits = like.reductionBits;
      entryBits = Math.max(entryBits, like.entryBits);
      sweepBits = Math.max(0, like.sweepBits);
    }
  }

  private Batch with(double bits) {
    while (batch == null || batch.bits() < (int) bits) {
      int total = PrecisionLimit.require(bits + reductionBits + (reduces ? SPARE_BITS : 0));
      double lost = total;
      try {
        batch = new Batch(system, circle, index, total, reduces);
        lost = batch.bitsLost;
      } catch (ZeroDivisorException cancelled) {
        // All bits are lost.
      }
      reductionBits = lost > total - MARGIN_BITS ? 2 * lost : lost;
    }
    return batch;
  }

  /** Returns the roots that a band needs here, if the rows are reduced. */
  Exchanges.Choice choose(Aim aim, Band band, double moreBits) {
    return with(Math.max(Long.SIZE, aim.log2Size() - aim.log2Error() + entryBits))
        .exchanges()
        .choose(band, aim.log2Negligible() - moreBits);
  }

  /** Returns what these points add to some ends of a band. */
  Integral probe(List<RingSweep> ends, Aim aim) {
    Run run =
        run(
            reduces ? cheaper(aim, aim.band().sweep, choose(aim, aim.band(), 0).kept()) : null,
            aim,
            entryBits,
            Collections.nCopies(ends.size(), 0.0),
            (own, kept) -> ends.stream().map(end -> own.share(own.value(end, kept))).toList());
    entryBits += run.correction();
    sweepBits = Math.max(sweepBits, -aim.rowBits() / 2);
    return Integral.of(run.values(), Log2.ZERO, run.kept());
  }

  /**
   * Returns what they add to the terms of a table within a band. If roots are dropped, one entry is
   * held against a determinant of all roots: the low or the high end at which they matter most. If
   * that differs, more roots are kept, and then all.
   */
  Integral sweep(TableDemand table, Aim aim, boolean high) {
    List<Double> log2Weights = new ArrayList<>(table.log2Weights());
    int terms = log2Weights.size();
    log2Weights.add(0.0);
    Band band = aim.band();
    for (double more = 0; ; ) {
      Exchanges.Choice choice = reduces ? choose(aim, band, more) : null;
      Band.End end = choice == null ? band.lows.get(0) : choice.weakest().get(high ? 1 : 0);
      Run run =
          run(
              choice == null ? null : cheaper(aim, band.sweep, choice.kept()),
              aim,
              entryBits + aim.rowBits() + sweepBits,
              log2Weights,
              (own, kept) -> own.shares(table, band.sweep, kept, end));
      sweepBits += run.correction();
      double log2Dropped = Log2.ZERO;
      if (choice != null && run.kept().size().drops(system)) {
        RingSweep single = band.only(end);
        Run all =
            run(
                cheaper(aim, single, choice.all()),
                aim,
                Math.max(0, entryBits) + MARGIN_BITS,
                List.of(0.0),
                (own, kept) -> List.of(own.value(single, kept)));
        log2Dropped =
            all.kept()
                .arithmetic()
                .subtract(run.values().get(terms), all.values().get(0))
                .log2Largest();
      }
      if (log2Dropped <= aim.log2Error() - 2) {
        return Integral.of(run.values().subList(0, terms), log2Dropped, run.kept());
      }
      more =
          more == 0 ? log2Dropped - aim.log2Negligible() + MARGIN_BITS : Double.POSITIVE_INFINITY;
    }
  }

  /** Returns the size of the largest term, with what cancels in clusters. */
  private double log2Largest(Aim aim, @Nullable Selection roots) {
    return roots != null
        ? Math.max(aim.log2Size(), roots.log2Size()) + 2 * roots.bitsInClusters()
        : aim.log2Size() + (reduces ? with(0).exchanges().bitsInRows() : 0);
  }

  /** Returns some roots, or none if all of them with the rows of A itself cost less. */
  private @Nullable Selection cheaper(Aim aim, RingSweep sweep, Selection roots) {
    Size all = Size.all(system);
    Size few = roots.size(system);
    double bits = aim.rowBits() - aim.log2Error();
    double check = few.drops(system) && system.period() > 1 ? all.determinant() : 0;
    return (sweep.products(few) + check)
                * LaneArithmetic.secondsPerProduct(bits + log2Largest(aim, roots))
            < sweep.products(all) * LaneArithmetic.secondsPerProduct(bits + log2Largest(aim, null))
        ? roots
        : null;
  }

  /** Raises the precision until the twin shows that each value has the error times its weight. */
  private Run run(
      @Nullable Selection roots,
      Aim aim,
      double lostBits,
      List<Double> log2Weights,
      BiFunction<Batch, KeptRoots, List<ComplexLanes>> evaluation) {
    double allowed = aim.log2Error() - ROUNDING_BITS - Log2.of(circle.batches());
    double guess = log2Largest(aim, roots) - aim.log2Error() + lostBits;
    for (double bits = Math.max(Long.SIZE, guess); ; ) {
      Batch own = with(bits);
      double missing = -bits;
      try {
        KeptRoots kept =
            roots == null ? own.keepAll(bits) : own.keep(roots.heavy(), roots.light(), bits);
        List<ComplexLanes> values = evaluation.apply(own, kept);
        for (int k = 0; k < values.size(); k++) {
          missing =
              Math.max(missing, Contour.log2Rounding(values.get(k)) - log2Weights.get(k) - allowed);
        }
        if (missing <= 0) {
          return new Run(values, kept, bits - guess + missing + MARGIN_BITS);
        }
      } catch (ZeroDivisorException cancelled) {
        missing = bits;
      }
      double more = Math.min(bits, missing) + MARGIN_BITS;
      // A large loss may lie in what the batch has computed once for all.
      with(missing > MARGIN_BITS && reduces ? Math.max(own.bits() + 1, bits + more) : 0);
      bits += more;
    }
  }
}
