package org.tasep.recurrence;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.rows.LimbArithmetic;
import org.tasep.arithmetic.rows.PairArithmetic;
import org.tasep.arithmetic.rows.RowArithmetic;
import org.tasep.arithmetic.rows.RowKernels;
import org.tasep.arithmetic.rows.TripleArithmetic;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * One pass of the recurrence at one precision. There is none beyond the longest numbers.
 *
 * @param log2Snap how near to 1 a tail must be to be set to 1
 * @param log2Cut below what it is set to 0; never in a pass that proves
 * @param entries about how many numbers it computes
 */
record Pass(
    Demand demand,
    RowArithmetic arithmetic,
    Steps steps,
    int log2Snap,
    double log2Cut,
    double entries) {

  /** Only tunes: a tail settles if it is this many bits above the rounding of one step from 1. */
  private static final int NOISE_BITS = 9;

  /** Only tunes: longer numbers are so much slower that shorter ones are tried this far short. */
  private static final int HOPEFUL_BITS = 2;

  /** Only tunes: the bits that a pass really loses, where it need not prove that. */
  private static final int LOST_BITS = 14;

  /** Only tunes: a cut at 2^−c was measured to leave errors of about 2^(−c/3). */
  private static final double CUT_PER_BIT = 5;

  /** Only tune: shorter passes run on one thread, and the plain kernels are so much slower. */
  private static final double THREADED_SECONDS = 0.01;

  private static final double PLAIN_FACTOR = 6;

  /** Plans a pass that proves a relative error of about 2^−bits, in discrete time. */
  static Optional<Pass> proven(Demand demand, double bits) {
    double entries =
        entries(demand, new Steps.Discrete(demand.system(), new PairArithmetic(RowKernels.PAIRS)));
    return of(demand, bits, bits + Log2.of(1 + entries) - HOPEFUL_BITS, false, false);
  }

  /**
   * Plans a pass that only aims at that error.
   *
   * @param farTails whether tails far beyond the usual hops need it too
   */
  static Optional<Pass> estimated(Demand demand, double bits, boolean farTails) {
    return of(demand, bits, bits + LOST_BITS, farTails, !farTails);
  }

  /** Plans the check of this pass: with longer numbers, finer thresholds and shorter steps. */
  Optional<Pass> finer(double bits, boolean farTails) {
    double needed = Math.max(1 - arithmetic.log2Error(), bits + Log2.of(1 + entries));
    return of(
        demand, bits + LOST_BITS, Math.max(needed, bits + 2 * LOST_BITS), farTails, !farTails);
  }

  private static Optional<Pass> of(
      Demand demand, double bits, double needed, boolean farTails, boolean cuts) {
    if (needed > LimbArithmetic.MOST_BITS) {
      return Optional.empty();
    }
    RowArithmetic arithmetic = shortest(needed, !demand.system().rule().discrete());
    Steps steps = steps(demand, arithmetic, bits, farTails);
    int log2Snap =
        (int)
            Math.max(arithmetic.log2Error() + NOISE_BITS, -bits - 2 - Log2.of(1 + demand.cells()));
    return Optional.of(
        new Pass(
            demand,
            arithmetic,
            steps,
            log2Snap,
            cuts ? -CUT_PER_BIT * bits : Log2.ZERO,
            entries(demand, steps) * (cuts ? 0.5 : 1)));
  }

  private static RowArithmetic shortest(double bits, boolean complex) {
    if (!complex) {
      for (RowArithmetic fixed :
          List.of(new PairArithmetic(RowKernels.PAIRS), new TripleArithmetic(RowKernels.TRIPLES))) {
        if (bits <= -fixed.log2Error()) {
          return fixed;
        }
      }
    }
    return LimbArithmetic.ofBits(bits, complex, RowKernels.LIMBS);
  }

  private static Steps steps(
      Demand demand, RowArithmetic arithmetic, double bits, boolean farTails) {
    ParticleSystem system = demand.system();
    if (system.rule().discrete()) {
      return new Steps.Discrete(system, arithmetic);
    }
    List<BigFraction> times = List.copyOf(demand.readings().keySet());
    double radius =
        IntStream.rangeClosed(demand.firstRow(), demand.lastRow())
            .mapToDouble(row -> system.rate(row).doubleValue())
            .max()
            .orElse(0);
    double earliest =
        times.stream()
            .mapToDouble(BigFraction::doubleValue)
            .filter(time -> time > 0)
            .findFirst()
            .orElse(1);
    return new TaylorSteps(
        system,
        arithmetic,
        times,
        Math.max(
            1.5 * radius, farTails ? (double) (demand.widest() + demand.rows()) / earliest : 0),
        bits);
  }

  /**
   * Each level is reached first after as many steps as it has hops, and is settled about halfway.
   */
  private static double entries(Demand demand, Steps steps) {
    double count = (double) steps.countTo(demand.readings().lastKey());
    double sum = 0;
    for (int row = demand.firstRow(); row <= demand.lastRow(); row++) {
      double hops = Math.min(count, (double) (demand.cap(row) - demand.system().level(row)));
      sum += hops * (count - hops / 2) * 0.6;
    }
    return sum;
  }

  Cost cost() {
    double count = (double) steps.countTo(demand.readings().lastKey());
    double widest = (double) demand.widest() + 16;
    double seconds =
        entries * arithmetic.seconds()
            + count * demand.rows() * (UnitCosts.ROW_STEP + 8 * arithmetic.seconds());
    double kept = 0;
    for (Demand.Reading reading : demand.readings().values()) {
      double rows = Math.max(0, (double) reading.lastRow - reading.firstRow + 1);
      double slants = Math.max(1, (double) reading.highSlant - reading.lowSlant + 2);
      double width =
          Math.min(widest, 16 + Math.max(0, (double) reading.highest - (double) reading.lowest));
      kept =
          Math.max(
              kept,
              rows * slants * Math.min(width, 16 + demand.cells() / Math.max(1, demand.rows())));
      seconds +=
          reading.terms.size() * UnitCosts.TERM
              + reading.terms.stream().mapToDouble(Term::size).sum() * UnitCosts.TAIL_READ;
      if (reading.pairs) {
        double spread = Math.min(width, 20 * Math.cbrt(width));
        seconds +=
            UnitCosts.PAIR_ENTRY
                * Math.min(reading.terms.size(), 2 * spread)
                * spread
                * Math.min(rows, spread / 4)
                * Math.min(slants, spread)
                / 10;
      }
    }
    double tables = Math.min(demand.readings().size(), 2.0 * TableSweep.BLOCK_STEPS);
    return new Cost(
        count > (double) Integer.MAX_VALUE * TableSweep.BLOCK_STEPS / 2
            ? Double.POSITIVE_INFINITY
            : seconds,
        arithmetic.bytesPerNumber()
            * (2 * demand.cells() + 32.0 * demand.rows() + 100 * widest + tables * kept / 2));
  }

  /** Runs the pass, and hands over each table. Tails below 2^log2Floor are not read. */
  void sweep(Work work, double log2Floor, Consumer<TailTable> reader) {
    Cost cost = cost();
    work.begin(cost);
    work.explain(
        "recurrence: "
            + demand.rows()
            + " particles, "
            + steps.countTo(demand.readings().lastKey())
            + " steps, "
            + (int) -arithmetic.log2Error()
            + " bits");
    arithmetic.choice().prepare(entries * arithmetic.seconds() * PLAIN_FACTOR);
    int threads = Math.min(work.request().threads(), Runtime.getRuntime().availableProcessors());
    new TableSweep(demand, steps, arithmetic, log2Snap, log2Cut, log2Floor)
        .run(work, cost.seconds() < THREADED_SECONDS ? 1 : threads, reader);
  }
}
