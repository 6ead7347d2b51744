package org.tasep.determinant.table;

import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.Cost;
import org.tasep.process.Tolerance;

/**
 * Two circles close to one radius, which differ by a factor of e^4 in what the other powers of z
 * add. The second rounds less, and keeps more roots.
 */
final class CirclePair {
  /** Only tunes: a sweep that is expected to lose fewer bits is corrected as if it were so many. */
  private static final double LEAST_LOSS = 16;

  private final Circles owner;
  private final Radii.Radius radius;
  private final double logRadius;
  private final List<Contour> circles;
  private final double reductionBits;

  /** The batches of both circles, or none if they are too many to be held. */
  private final List<SharedBatch> held;

  /** The bits that sweeps have lost here, over those that were expected. */
  private double lossFactor = 1.7;

  /** Takes a guess of the bits that reducing the rows loses. */
  CirclePair(Circles owner, Radii.Radius radius, boolean holds, double reductionBits) {
    this.owner = owner;
    this.radius = radius;
    this.reductionBits = reductionBits;
    this.logRadius = owner.radii.logRadius(radius.x());
    this.circles =
        IntStream.of(-2, 2)
            .<Contour>mapToObj(
                side ->
                    new Contour.Circle(
                        owner.radii.circle(radius.x()).roots(),
                        logRadius + side / (double) radius.points(),
                        radius.batches()))
            .toList();
    this.held =
        IntStream.range(0, holds ? 2 * radius.batches() : 0)
            .mapToObj(k -> fresh(k / radius.batches(), k % radius.batches()))
            .toList();
  }

  private SharedBatch fresh(int circle, int batch) {
    return new SharedBatch(
        owner.system, circles.get(circle), batch, circle > 0, owner.reduces, reductionBits);
  }

  int heldBatches() {
    return held.size();
  }

  double reductionBits() {
    return held.isEmpty() ? reductionBits : held.get(0).reductionBits;
  }

  /** Returns an aim whose loss is corrected by those of earlier sweeps. */
  Aim corrected(Aim guess) {
    return guess.losing(guess.lostBits() + (lossFactor - 1) * loss(guess), guess.doubt());
  }

  private double loss(Aim aim) {
    return Math.max(LEAST_LOSS, aim.band().sweep.bitsLost(owner.radii.circle(radius.x())) / 2);
  }

  /** Returns the roots that a band keeps in one batch, if batches are held and reduced. */
  Exchanges.Choice choose(Aim aim) {
    if (!held.get(0).isReadyFor(aim)) {
      onBoth(aim, 0, batch -> batch.choose(aim), (first, last) -> last);
    }
    return held.get(held.size() - 1).choose(aim);
  }

  /** Sweeps a band on both circles. */
  Comparison sweep(Aim aim, Tolerance ofEntry) {
    RingSweep sweep = aim.band().sweep;
    List<CircleSums> both =
        onBoth(aim, sweep.products(owner.lastRoots), batch -> batch.sweep(aim), CircleSums::add);
    Comparison found = new Comparison(sweep, both, radius.points() / 2, ofEntry);
    owner.work.explain(
        "table: "
            + sweep.size()
            + " entries on "
            + radius.points()
            + " points at radius 2^"
            + Math.round(logRadius / Log2.LN_2)
            + ", "
            + (int) found.second.roots.heavy()
            + " + "
            + (int) found.second.roots.light()
            + " of "
            + owner.system.length()
            + " roots, "
            + found.first.bits
            + " bits; the circles agree on "
            + found.passed.values().stream().mapToLong(Range::size).sum());
    if (aim.doubt() == 0 && aim.bits(aim.log2Size(), false) > Long.SIZE) {
      double lacking = Math.min(found.first.bits, Aim.ROUNDING_BITS - found.spareBits());
      lossFactor = Math.max(-1, lossFactor + (lacking > 0 ? 1 : 0.6) * lacking / loss(aim));
    }
    return found;
  }

  /**
   * Returns the most by which the dropped roots are seen to change an entry of a band that has been
   * swept. The first circle tries a low end, and the second a high one.
   *
   * @param passed the part of the band that is to be used
   */
  double log2Dropped(Aim aim, Band passed) {
    double products = Size.all(owner.system).determinant();
    return owner.reduces
        ? Collections.max(onBoth(aim, products, batch -> batch.log2Dropped(aim, passed), Math::max))
        : Log2.ZERO;
  }

  /**
   * Returns the cost of so many products in each batch, with the roots that are still to be found.
   */
  Cost cost(Aim aim, double products) {
    return aim.cost(products, held.isEmpty() || !held.get(0).isReadyFor(aim))
        .times(2 * radius.batches());
  }

  private <R> List<R> onBoth(
      Aim aim, double products, Function<SharedBatch, R> task, BinaryOperator<R> sum) {
    Cost cost = cost(aim, products);
    owner.seconds += cost.seconds();
    return Integrator.integrate(
        owner.work,
        cost,
        circles,
        (circle, batch) ->
            task.apply(
                held.isEmpty()
                    ? fresh(circle, batch)
                    : held.get(circle * radius.batches() + batch)),
        sum);
  }
}
