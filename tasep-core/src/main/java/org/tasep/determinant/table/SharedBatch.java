package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ZeroDivisorException;
import org.tasep.determinant.table.Exchanges.Selection;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;

/**
 * A batch of a circle that serves many bands and times. It finds the roots that each needs, and is
 * made again when it has too few bits. For one thread at a time.
 */
final class SharedBatch {
  /** Only tunes: the bits that reduced rows get beyond the first need, for later ones. */
  private static final int SPARE_BITS = 60;

  /** Only tunes: what is added to each estimate of a loss. */
  private static final int MARGIN_BITS = 16;

  private final ParticleSystem system;
  private final Contour circle;
  private final int index;
  private final boolean second;
  private final boolean reduces;
  private @Nullable Batch batch;

  /** The entry of the last sweep that its check will most likely ask for. */
  private @Nullable Swept swept;

  private record Swept(LevelEvent event, long level, ComplexLanes value) {}

  /** The bits that were last lost in reducing the rows. */
  double reductionBits;

  /**
   * Prepares a batch, which is made when it is needed.
   *
   * @param second whether it is on the second circle of a pair
   * @param reduces whether its rows are reduced, without which no root is dropped
   * @param reductionBits a guess of what that loses
   */
  SharedBatch(
      ParticleSystem system,
      Contour circle,
      int index,
      boolean second,
      boolean reduces,
      double reductionBits) {
    this.reductionBits = reductionBits;
    this.system = system;
    this.circle = circle;
    this.index = index;
    this.second = second;
    this.reduces = reduces;
  }

  /** Returns the batch, made anew if it has fewer bits left than these. */
  private Batch with(double bits) {
    double spare = reduces ? SPARE_BITS : 0;
    if (batch == null || batch.bits() < (int) bits) {
      raise(
          bits + reductionBits + spare,
          total -> {
            Batch made = new Batch(system, circle, index, total, reduces);
            batch = made;
            reductionBits = made.bitsLost > total - MARGIN_BITS ? 2 * made.bitsLost : made.bitsLost;
            return made.bits() >= (int) bits
                ? 0
                : Math.max(1, bits + reductionBits + spare - total);
          });
    }
    return Objects.requireNonNull(batch);
  }

  /** Repeats an attempt until it has its bits. One that divides by 0 has lost them all. */
  private static void raise(double firstBits, PrecisionLoop.Attempt attempt) {
    PrecisionLoop.Attempt guarded =
        bits -> {
          try {
            return attempt.at(bits);
          } catch (ZeroDivisorException cancelled) {
            return Double.POSITIVE_INFINITY;
          }
        };
    if (!PrecisionLoop.run(PrecisionLimit.require(firstBits), LaneArithmetic.MOST_BITS, guarded)) {
      throw new PrecisionLimit();
    }
  }

  boolean isReadyFor(Aim aim) {
    return batch != null && batch.bits() >= (int) aim.bits(aim.log2Size(), second);
  }

  /** Returns the roots that a band needs here, if the rows are reduced. */
  Exchanges.Choice choose(Aim aim) {
    return with(aim.bits(aim.log2Size(), second))
        .exchanges()
        .choose(aim.band(), aim.log2Negligible(second));
  }

  /** Returns the entries of a band at these points. */
  CircleSums sweep(Aim aim) {
    RingSweep sweep = aim.band().sweep;
    Band.End end = reduces ? weakest(aim) : aim.band().lows.get(0);
    int index = sweep.index(end.event(), end.level());
    return run(
        cheaper(aim),
        aim,
        (kept, reader) -> {
          CircleSums sums = new CircleSums(sweep.size(), aim.log2Error(), kept);
          sweep.run(
              kept,
              reader,
              (value, k) -> {
                sums.set(k, value);
                if (k == index) {
                  swept =
                      new Swept(end.event(), end.level(), kept.arithmetic().plus(value).result());
                }
              });
          return sums;
        });
  }

  /**
   * Returns the end at which the dropped roots should matter most: a low one on the first circle.
   */
  private Band.End weakest(Aim aim) {
    return choose(aim).weakest().get(second ? 1 : 0);
  }

  /**
   * Returns by how much the roots that the sweep of a band has dropped change one entry, at the
   * point where that is most. It is the end of a part at which they should matter most.
   */
  double log2Dropped(Aim aim, Band part) {
    Selection few = cheaper(aim);
    if (few == null || !few.size(system).drops(system)) {
      return Log2.ZERO;
    }
    Selection all = choose(aim).all();
    Band.End end = weakest(aim.on(part));
    Aim single = aim.on(part.only(end)).losing(MARGIN_BITS, 0);
    ComplexLanes with = accurately(cheaper(all, single), single);
    ComplexLanes without =
        swept != null && swept.event.equals(end.event()) && swept.level == end.level()
            ? swept.value
            : accurately(few, single);
    return with(0).basis.arithmetic.subtract(with, without).log2Largest();
  }

  /** Raises the precision until the twin shows that the one entry of a band has its error. */
  private ComplexLanes accurately(@Nullable Selection roots, Aim aim) {
    RingSweep sweep = aim.band().sweep;
    ComplexLanes[] value = {ComplexLanes.ZERO};
    int first = (int) aim.bits(log2Largest(aim, roots), second);
    PrecisionLoop.Attempt attempt =
        bits -> {
          value[0] = run(roots, aim.losing(aim.lostBits(), bits - first), sweep::values)[0];
          return value[0].log2Rounding() - aim.log2Error() + Aim.MARGIN_BITS;
        };
    raise(first, attempt);
    return value[0];
  }

  /** Returns the size of the largest term, with what cancels in clusters. */
  private double log2Largest(Aim aim, @Nullable Selection roots) {
    return roots != null
        ? Math.max(aim.log2Size(), roots.log2Size()) + roots.bitsInClusters()
        : aim.log2Size() + (reduces ? with(0).exchanges().bitsInRows() : 0);
  }

  /** Returns the roots for a band, or none for all of them with the rows of A itself. */
  private @Nullable Selection cheaper(Aim aim) {
    return reduces ? cheaper(choose(aim).kept(), aim) : null;
  }

  private @Nullable Selection cheaper(Selection roots, Aim aim) {
    RingSweep sweep = aim.band().sweep;
    Size all = Size.all(system);
    Size few = roots.size(system);
    double check = few.drops(system) && system.period() > 1 ? all.determinant() : 0;
    return (sweep.products(few) + check)
                * LaneArithmetic.secondsPerProduct(aim.bits(log2Largest(aim, roots), second))
            < sweep.products(all)
                * LaneArithmetic.secondsPerProduct(aim.bits(log2Largest(aim, null), second))
        ? roots
        : null;
  }

  private <R> R run(
      @Nullable Selection roots, Aim aim, BiFunction<KeptRoots, EventReader, R> task) {
    List<R> found = new ArrayList<>();
    raise(
        aim.bits(log2Largest(aim, roots), second),
        bits -> {
          // A doubtful loss may lie in what the batch has computed once for all.
          Batch own = with(bits + (reduces ? aim.doubt() : 0));
          found.add(
              task.apply(
                  roots == null ? own.keepAll(bits) : own.keep(roots.heavy(), roots.light(), bits),
                  own.reader));
          return 0;
        });
    return found.get(0);
  }
}
