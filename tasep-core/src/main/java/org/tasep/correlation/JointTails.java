package org.tasep.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.correlation.Pair.Count;
import org.tasep.determinant.pairs.PairTable;
import org.tasep.determinant.pairs.Thresholds;
import org.tasep.observable.Joint.Counts;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Term;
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
  private final PairTable table;

  /** Prepares for a ring that differs from the model by 2^−bits in any probability, at most. */
  JointTails(Pair pair, Range early, Range late, int bits, Work work) {
    this.pair = pair;
    this.early = early;
    this.late = late;
    table =
        new PairTable(
            ring(pair, bits), thresholds(pair.early(), early), thresholds(pair.late(), late), work);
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

  /** Each crossing of a bond is that of another particle, and so a run of its own. */
  private List<Thresholds> thresholds(Count count, Range range) {
    List<Thresholds> runs = new ArrayList<>();
    for (long n = range.least; n <= range.most; n++) {
      Term.Tails tail = count.variable().atLeast(pair.system(), count.time(), n);
      Thresholds last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (last != null
          && last.particle() == tail.first()
          && last.hops() + last.count() == tail.from()[0]) {
        runs.set(
            runs.size() - 1,
            new Thresholds(count.time(), last.particle(), last.hops(), last.count() + 1));
      } else {
        runs.add(new Thresholds(count.time(), tail.first(), tail.from()[0], 1));
      }
    }
    return runs;
  }

  /** Returns the law, with what lies above a range counted at its top. See {@link PairTable}. */
  Map<Counts, Ball> law(int bits, int points, int offset) {
    Ball[][] tails = table.entries(bits, points, offset);
    Map<Counts, Ball> law = new LinkedHashMap<>();
    for (int a = 0; a < early.count(); a++) {
      for (int b = 0; b < late.count(); b++) {
        Ball chance =
            tails[a][b]
                .subtract(at(tails, a + 1, b))
                .subtract(at(tails, a, b + 1))
                .add(at(tails, a + 1, b + 1));
        law.put(pair.counts(early.least + a, late.least + b), chance.midpoint());
      }
    }
    return law;
  }

  private static Ball at(Ball[][] tails, int a, int b) {
    return a < tails.length && b < tails[a].length ? tails[a][b] : Ball.ZERO;
  }
}
