package org.tasep.determinant.table;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.simd.Machine;
import org.tasep.process.Cost;
import org.tasep.process.Work;

/** Sums the batches of two contours, with a thread for each, and says what that costs. */
final class Integrator {
  /** Only tunes: a second contour has this many more bits, so that it rounds differently. */
  static final int MORE_BITS = 11;

  /** Only tunes: by how much the plain kernels are slower. */
  private static final double PLAIN_FACTOR = 8;

  /**
   * Only tunes: so much of short work is spent in the kernels, and the rest in loading and
   * compiling.
   */
  private static final double KERNEL_SHARE = 0.4;

  private Integrator() {}

  /** Returns whether the work allows an integral of this cost. */
  static boolean mayStart(Work work, Cost cost) {
    return work.allows(cost, "the table of determinants");
  }

  /** Returns the cost of so many products, with so many numbers held at once. */
  static Cost cost(double products, double numbers, double bits) {
    return new Cost(
        products * LaneArithmetic.secondsPerProduct(bits) * (Machine.HAS_FMA ? 1 : PLAIN_FACTOR),
        numbers * LaneArithmetic.bytesPerNumber(bits));
  }

  /** Has the vector kernels compiled first, if work of this size repays that. */
  static void prepare(Cost cost) {
    LaneArithmetic.KERNELS.prepare(cost.seconds() * PLAIN_FACTOR * KERNEL_SHARE);
  }

  /**
   * Returns the integral over each of two contours.
   *
   * @param batch takes the index of a contour and of a batch
   */
  static <R> List<R> integrate(
      Work work,
      Cost cost,
      List<? extends Contour> contours,
      BiFunction<Integer, Integer, R> batch,
      BinaryOperator<R> sum) {
    work.begin(cost);
    prepare(cost);
    int first = contours.get(0).batches();
    Map<Boolean, R> sums = new TreeMap<>();
    work.inOrder(
        "determinants on a contour",
        first + contours.get(1).batches(),
        cost.bytes(),
        task -> task < first ? batch.apply(0, task) : batch.apply(1, task - first),
        (part, task) -> sums.merge(task >= first, part, sum));
    return List.copyOf(sums.values());
  }
}
