package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Problem;
import org.tasep.process.Cost;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;
import org.tasep.process.Tuning;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * Evaluates problems of a few particles on a line by a {@link BorderedMatrix}. Each costs the same
 * at any time, after a start of √T steps.
 */
final class LineResidues {
  /** Proves: the binomials of the lags then fit a long. */
  private static final int MOST_PARTICLES = 24;

  /** Only tunes: the most x whose sums are found together. */
  private static final int LONGEST_BLOCK = 1 << 14;

  private LineResidues() {}

  /** Returns the cost of this form, if it serves and is the cheaper. */
  static Optional<Cost> cost(List<SharedColumns> groups, int bits) {
    Cost total = Cost.NONE;
    boolean unequal = false;
    double hops = 0;
    for (List<SharedColumns.Member> run : runs(groups)) {
      Problem kind = run.get(0).problem();
      if (!kind.rule().blocking()
          || kind.size() > MOST_PARTICLES
          || (kind.rule().delay() > 0 && kind.steps() < kind.size())) {
        return Optional.empty();
      }
      hops = Math.max(hops, (double) run.get(run.size() - 1).problem().hops(0));
      unequal |= IntStream.range(1, kind.size()).anyMatch(i -> !kind.rate(i).equals(kind.rate(0)));
      total = total.then(cost(run, firstBits(kind, bits)));
    }
    double factor =
        unequal
            ? 1
                + Tuning.UNEQUAL_RATES_FACTOR
                    * Math.pow(Math.min(1, hops / Tuning.UNEQUAL_RATES_HOPS), 2)
            : 1;
    return total.seconds() < factor * LineSolver.cost(groups, bits).seconds()
        ? Optional.of(total)
        : Optional.empty();
  }

  private static Cost cost(List<SharedColumns.Member> run, double bits) {
    Problem kind = run.get(0).problem();
    double size = kind.size();
    double ballSeconds = UnitCosts.ballProduct(bits);
    int block = block(run, bits);
    double blocks =
        (double)
                run.stream()
                    .flatMapToLong(member -> Arrays.stream(member.problem().target()))
                    .map(level -> level / block)
                    .distinct()
                    .count()
            + 1;
    double steps = blocks * (block + runIn(kind, bits));
    double each = size * size * (1 + size / 3) * (1 + kind.rule().delay() * size) + 150 * size;
    return new Cost(
        (8 * size * steps + run.size() * each) * ballSeconds,
        blocks * block * 2 * size * (150 + bits / 8));
  }

  private static double runIn(Problem kind, double bits) {
    double hops = (double) Math.max(1, kind.hops(0));
    return Math.sqrt(1.4 * (bits + 2 * Long.SIZE) * hops);
  }

  private static int block(List<SharedColumns.Member> run, double bits) {
    return (int)
        Math.min(
            Math.min(LONGEST_BLOCK, 256.0 * run.size()), 16 + runIn(run.get(0).problem(), bits));
  }

  /** Neighbouring rows differ by a part in √T, and the determinant holds P²/2 such differences. */
  private static double firstBits(Problem kind, int bits) {
    return bits
        + 50
        + kind.size() * (4 + kind.size() * Log2.of((double) Math.max(2, kind.hops(0))) / 4);
  }

  /**
   * Stores the probability of each member at its index, and returns the groups that cancel too
   * much.
   */
  static List<SharedColumns> solve(
      List<SharedColumns> groups, Tolerance tolerance, Ball[] results, Work work, Kernels kernels) {
    for (List<SharedColumns.Member> run : runs(groups)) {
      Problem kind = run.get(0).problem();
      Weights weights = new Weights(kind.system(), tolerance.bits());
      List<SharedColumns.Member> open = new ArrayList<>(run);
      PrecisionLoop.run(
          firstBits(kind, tolerance.bits()),
          Math.min(Precision.MOST_BITS, tolerance.bits() + Tuning.MOST_BITS_LOST_TO_RESIDUES),
          bits -> {
            Precision precision = Precision.ofBits(bits, true, kernels);
            if (!work.allows(
                cost(open, precision.bits()),
                "the determinant on a line, at " + precision.bits() + " bits,")) {
              return PrecisionLoop.HOPELESS;
            }
            Iterator<Ball> values = evaluate(open, precision, work).iterator();
            double missing = Log2.ZERO;
            for (SharedColumns.Member member : open) {
              Ball value = values.next().multiply(weights.of(member));
              double lacking = PrecisionLoop.missingBits(value, tolerance);
              missing = Math.max(missing, lacking);
              if (lacking <= 0) {
                results[member.index()] = value;
              }
            }
            open.removeIf(member -> results[member.index()] != null);
            return open.isEmpty() ? 0 : missing + precision.bits() - bits;
          });
    }
    return groups.stream()
        .filter(
            group -> group.members().stream().anyMatch(member -> results[member.index()] == null))
        .toList();
  }

  private static List<Ball> evaluate(
      List<SharedColumns.Member> run, Precision precision, Work work) {
    int bits = precision.bits();

    work.explain("residue form: " + run.size() + " determinants on a line, " + bits + " bits");
    BorderedMatrix matrix = new BorderedMatrix(run.get(0).problem(), precision, block(run, bits));
    return work.map(
        "determinants on a line", run.size(), 1, m -> matrix.determinant(run.get(m).problem()));
  }

  /** Sorts the members by time, kind and particles. */
  private static Collection<List<SharedColumns.Member>> runs(List<SharedColumns> groups) {
    Map<List<Object>, List<SharedColumns.Member>> runs = new LinkedHashMap<>();
    for (SharedColumns group : groups) {
      Problem kind = group.typical();
      runs.computeIfAbsent(
              List.of(kind.time(), kind.tail(), kind.first(), kind.size()),
              unused -> new ArrayList<>())
          .addAll(group.members());
    }
    return runs.values();
  }
}
