package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.simd.Machine;
import org.tasep.model.LimitException;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.Work;

/** Integrates the combinations of a goal over contours, with a thread for each batch. */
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

  private final ParticleSystem system;
  private final Work work;
  private Ball excessScale = Ball.UNKNOWN;

  /**
   * The combinations over one contour.
   *
   * @param values their radii estimate the rounding alone
   * @param log2Size the largest share of a term at any point
   */
  record Integral(List<Ball> values, double log2Size) {}

  /** What one batch adds to each term, and the largest of its shares. */
  private record Shares(List<Ball> terms, double log2Size) {}

  Integrator(ParticleSystem system, Work work) {
    this.system = system;
    this.work = work;
  }

  /** Returns the cost of so many batches, with or without the light roots. */
  static Cost cost(ParticleSystem system, Goal goal, boolean light, double batches, double bits) {
    double roots = light ? (double) system.length() : system.size();
    double distinct = (double) system.rates().stream().distinct().count();
    double products =
        roots * (20 * distinct + 4 * system.size() + 500)
            + (light
                ? goal.products(system.holes())
                : goal.swept()
                    .mapToDouble(demand -> Math.pow(system.size(), 3) + 10.0 * demand.runs().size())
                    .sum());
    double numbers =
        light
            ? goal.swept().mapToDouble(demand -> demand.sweep().numbers()).max().orElse(0)
            : 10 * roots * roots;
    double terms = goal.demands().stream().mapToDouble(demand -> demand.runs().size()).sum();
    double following = 5e-7 * (double) system.length() * (distinct + 20);
    return new Cost(
        batches
            * (products
                    * LaneArithmetic.secondsPerProduct(bits)
                    * (Machine.HAS_FMA ? 1 : PLAIN_FACTOR)
                + following),
        (numbers + terms) * LaneArithmetic.bytesPerNumber(bits));
  }

  Cost cost(Goal goal, List<Contour> contours, int bits) {
    return cost(
        system,
        goal,
        contours.get(0) instanceof Contour.Circle,
        contours.stream().mapToDouble(Contour::batches).sum(),
        bits);
  }

  /** Has the vector kernels compiled first, if work of this size repays that. */
  static void prepare(Cost cost) {
    LaneArithmetic.KERNELS.prepare(cost.seconds() * PLAIN_FACTOR * KERNEL_SHARE);
  }

  /**
   * Returns an integral for each contour. Those after the first have more bits.
   *
   * @throws ZeroDivisorException if the bits are far too few
   */
  List<Integral> integrate(Goal goal, List<Contour> contours, int bits) {
    Cost cost = cost(goal, contours, bits);
    work.require(
        cost, "the table of determinants, at " + bits + " bits,", LimitException.Remedy.SAMPLE);
    prepare(cost);
    Ball scale = excessScale(bits + Long.SIZE);
    List<int[]> tasks = new ArrayList<>();
    for (int index = 0; index < contours.size(); index++) {
      for (int batch = 0; batch < contours.get(index).batches(); batch++) {
        tasks.add(new int[] {index, batch});
      }
    }

    Shares[] sums = new Shares[contours.size()];
    work.inOrder(
        "determinants on a contour",
        tasks.size(),
        cost.bytes(),
        task -> {
          int index = tasks.get(task)[0];
          int own = bits + Math.min(1, index) * MORE_BITS;
          return shares(
              goal, new Batch(system, contours.get(index), tasks.get(task)[1], own, scale), own);
        },
        (shares, task) -> {
          int index = tasks.get(task)[0];
          sums[index] = sums[index] == null ? shares : add(sums[index], shares);
        });
    return Arrays.stream(sums).map(sum -> integral(goal, sum, bits)).toList();
  }

  private Ball excessScale(int bits) {
    if (system.isStationary() && !(excessScale.accurateBits() >= bits)) {
      excessScale = new GapWeights(system).excessScale(2 * bits);
    }
    return excessScale;
  }

  private static Shares shares(Goal goal, Batch batch, int bits) {
    List<Ball> terms = new ArrayList<>();
    double log2Size = Log2.ZERO;
    for (TableDemand demand : goal.demands()) {
      for (ComplexLanes share :
          demand.isEmpty()
              ? Collections.nCopies(demand.runs().size(), ComplexLanes.ZERO)
              : batch.shares(demand)) {
        terms.add(
            share
                .realSum(Contour.POINTS, bits)
                .widen(share.log2Distance(Contour.POINTS - 1, Contour.POINTS)));
        log2Size =
            share.log2Largest() + 1 > log2Size ? Math.max(log2Size, share.log2Modulus()) : log2Size;
      }
    }
    return new Shares(terms, log2Size);
  }

  private static Shares add(Shares first, Shares second) {
    return new Shares(
        IntStream.range(0, first.terms().size())
            .mapToObj(k -> first.terms().get(k).add(second.terms().get(k)))
            .toList(),
        Math.max(first.log2Size(), second.log2Size()));
  }

  /** Returns the values of a goal that reads no table. */
  static List<Ball> known(Goal goal) {
    int terms = goal.demands().stream().mapToInt(demand -> demand.terms().size()).sum();
    return integral(
            goal,
            new Shares(Collections.nCopies(terms, Ball.ZERO), 0),
            (int) goal.bits() + 2 * Long.SIZE)
        .values();
  }

  private static Integral integral(Goal goal, Shares sum, int bits) {
    IdentityHashMap<Term, Ball> terms = new IdentityHashMap<>();
    Iterator<Ball> shares = sum.terms().iterator();
    for (TableDemand demand : goal.demands()) {
      for (int k = 0; k < demand.terms().size(); k++) {
        terms.put(
            demand.terms().get(k),
            shares.next().add(Ball.of(demand.runs().get(k).sure, 0, bits + Long.SIZE)));
      }
    }
    Algebra<Ball> algebra = Ball.algebra(bits + Long.SIZE);
    return new Integral(
        goal.sums().stream().map(row -> row.value(algebra, terms)).toList(), sum.log2Size());
  }
}
