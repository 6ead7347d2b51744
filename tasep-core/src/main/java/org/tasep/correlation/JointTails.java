package org.tasep.correlation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.correlation.Pair.Count;
import org.tasep.determinant.pairs.PairTable;
import org.tasep.determinant.pairs.Thresholds;
import org.tasep.observable.Joint.Counts;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/** The joint law of two counts within their ranges, from a table of joint tails. */
final class JointTails {
  /** The values of a count that matter, and a likely one. */
  record Range(long least, long most, long likely) {
    int count() {
      return Math.toIntExact(most - least + 1);
    }
  }

  private final Pair pair;
  private final Range early;
  private final Range late;
  private final List<Thresholds> rows;
  private final List<Thresholds> columns;
  private final PairTable table;

  /**
   * Computes the tails to an error of 2^−bits.
   *
   * @param ringBits the same for the difference between the model and the ring that stands for it
   */
  JointTails(Pair pair, Range early, Range late, int ringBits, int bits, Work work) {
    this.pair = pair;
    this.early = early;
    this.late = late;
    rows = events(pair.early(), early);
    columns = events(pair.late(), late);
    table = new PairTable(ring(pair, ringBits), rows, columns, bits, work);
  }

  /**
   * Rates of 0 and 1 move inward, which changes a probability by that much for each try. A line
   * becomes a ring on which the leader does not catch up with the rear.
   */
  static ParticleSystem ring(Pair pair, int bits) {
    ParticleSystem system = pair.system();
    double time = pair.late().time().doubleValue();
    int size = system.size();
    BigFraction nudge = BigFraction.of(2).pow(-bits - (int) Math.ceil(Log2.of(size * (time + 1))));
    BigFraction[] rates = new BigFraction[size];
    Arrays.setAll(
        rates,
        i ->
            system.isStopped(i)
                ? nudge
                : system.isCertain(i) ? BigFraction.ONE.subtract(nudge) : system.rate(i));
    if (system.isRing()) {
      return system.withRates(rates);
    }
    // Bernstein's inequality for the leader's hops.
    double mean = rates[size - 1].doubleValue() * time;
    double level = bits * Log2.LN_2;
    double most =
        Math.min(
            system.rule().discrete() ? time : Double.POSITIVE_INFINITY,
            mean + level / 3 + Math.sqrt(level * (level / 9 + 2 * mean)));
    long[] levels =
        IntStream.range(0, size).mapToLong(i -> system.level(i) - system.level(0)).toArray();
    return new ParticleSystem(
        system.rule(), levels[size - 1] + size + (long) most + 1, levels, rates);
  }

  private List<Thresholds> events(Count count, Range range) {
    return LongStream.rangeClosed(range.least, range.most)
        .mapToObj(n -> count.variable().atLeast(pair.system(), count.time(), n))
        .map(tail -> new Thresholds(count.time(), tail.first(), tail.from()[0], 1))
        .toList();
  }

  /** Returns the law from one of the two grids, with what lies above a range counted at its top. */
  Map<Counts, Ball> law(Function<PairTable.Entry, Ball> grid) {
    Map<Counts, Ball> law = new LinkedHashMap<>();
    for (int a = 0; a < early.count(); a++) {
      for (int b = 0; b < late.count(); b++) {
        Ball chance =
            at(grid, a, b)
                .subtract(at(grid, a + 1, b))
                .subtract(at(grid, a, b + 1))
                .add(at(grid, a + 1, b + 1));
        law.put(pair.counts(early.least + a, late.least + b), chance.midpoint());
      }
    }
    return law;
  }

  private Ball at(Function<PairTable.Entry, Ball> grid, int a, int b) {
    return a < rows.size() && b < columns.size()
        ? grid.apply(table.entry(rows.get(a), columns.get(b)))
        : Ball.ZERO;
  }
}
