package org.tasep.determinant.table;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.table.SharedBatch.Aim;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/**
 * Two circles close to one radius, which differ by a factor of e^4 in what the other powers of z
 * add. The second must round less, and keeps more roots.
 */
final class CirclePair {
  /** Only tunes: the second circle keeps roots whose terms are smaller by so many bits. */
  private static final int MORE_ROOTS_BITS = 12;

  private final ParticleSystem system;
  private final Radii.Radius radius;
  private final double logRadius;
  private final boolean reduces;
  private final List<Contour> circles;

  /** The batches of both circles, or none if they are too many to be held. */
  private final List<SharedBatch> held;

  /** The size of the entries in the last band that it has served. */
  double lastSize = Log2.ZERO;

  /** What a batch of the first or the second circle evaluates. */
  interface Task {
    Integral run(SharedBatch batch, Aim aim, boolean second);
  }

  /** Takes a pair whose losses are a first guess. */
  CirclePair(
      ParticleSystem system,
      Radii radii,
      Radii.Radius radius,
      boolean reduces,
      boolean holds,
      @Nullable CirclePair like) {
    this.system = system;
    this.radius = radius;
    this.logRadius = radii.logRadius(radius.x());
    this.reduces = reduces;
    this.circles =
        IntStream.of(-2, 2)
            .<Contour>mapToObj(
                side ->
                    new Contour.Circle(
                        radii.circle(radius.x()).roots(),
                        logRadius + side / (double) radius.points(),
                        radius.batches()))
            .toList();
    SharedBatch guide = like == null || like.held.isEmpty() ? null : like.held.get(0);
    this.held =
        IntStream.range(0, holds ? 2 * radius.batches() : 0)
            .mapToObj(k -> fresh(k / radius.batches(), k % radius.batches(), guide))
            .toList();
  }

  private SharedBatch fresh(int circle, int batch, @Nullable SharedBatch like) {
    return new SharedBatch(system, circles.get(circle), batch, reduces, like);
  }

  int heldBatches() {
    return held.size();
  }

  private static Aim ofSecond(Aim aim) {
    return new Aim(
        aim.band(),
        aim.log2Error() - Integrator.MORE_BITS,
        aim.log2Negligible() - MORE_ROOTS_BITS,
        aim.log2Size(),
        aim.rowBits());
  }

  /** Returns the roots that a band would keep in one batch, if batches are held and reduced. */
  Exchanges.Choice choose(Aim aim, Band band) {
    return held.get(held.size() - 1).choose(ofSecond(aim), band, 0);
  }

  /** Runs a task on both circles, given the aim of the first and the cost of one batch. */
  Comparison compare(Work work, Cost cost, Aim aim, List<Tolerance> tolerances, Task task) {
    List<Integral> both =
        Integrator.integrate(
            work,
            cost.times(2 * radius.batches()),
            circles,
            (circle, batch) ->
                task.run(
                    held.isEmpty()
                        ? fresh(circle, batch, null)
                        : held.get(circle * radius.batches() + batch),
                    circle == 0 ? aim : ofSecond(aim),
                    circle > 0));
    Comparison found = new Comparison(tolerances, both.get(0), both.get(1));
    KeptRoots.Size size = found.second().size();
    work.explain(
        "table: "
            + tolerances.size()
            + " sums on "
            + radius.points()
            + " points at radius 2^"
            + Math.round(logRadius / Log2.LN_2)
            + ", "
            + (int) size.heavy()
            + " + "
            + (int) size.light()
            + " of "
            + system.length()
            + " roots, "
            + found.first().bits()
            + " bits; they "
            + (found.isSettled() ? "agree" : "differ"));
    return found;
  }
}
