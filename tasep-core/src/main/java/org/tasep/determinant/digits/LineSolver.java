package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.Problem;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Tolerance;
import org.tasep.process.Tuning;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/** Evaluates problems on a line, one determinant each, with proven radii and rising precision. */
final class LineSolver {
  /** Groups are taken together until their entries fill about this much memory. */
  private static final double BATCH_BYTES = 48e6;

  private final ParticleSystem system;
  private final Work work;
  private final Kernels kernels;

  /** The levels and rows that are wanted of one particle's column. */
  private static final class Demand {
    final TreeSet<Long> levels = new TreeSet<>();
    int firstRow = Integer.MAX_VALUE;
    int lastRow = Integer.MIN_VALUE;
    long[] sorted = new long[0];
    Ball[][] entries = new Ball[0][];
  }

  LineSolver(ParticleSystem system, Work work, Kernels kernels) {
    this.system = system;
    this.work = work;
    this.kernels = kernels;
  }

  /** Returns a first precision, from what the step start was measured to lose. */
  private static Precision firstPrecision(List<SharedColumns> groups, int bits, Kernels kernels) {
    int size = groups.stream().mapToInt(group -> group.typical().size()).max().orElse(0);
    return Precision.ofBits(bits + 40 + 12.0 * size, true, kernels);
  }

  static Cost cost(List<SharedColumns> groups, int bits) {
    return cost(groups, firstPrecision(groups, bits, Simd.kernels(false)));
  }

  private static Cost cost(List<SharedColumns> groups, Precision precision) {
    double ballSeconds = UnitCosts.ballProduct(precision.bits());
    double ballBytes = 120 + precision.bits() / 8.0;
    Cost total = Cost.NONE;
    for (List<SharedColumns> batch : batches(groups, precision)) {
      Problem kind = batch.get(0).typical();
      for (Map.Entry<Integer, Demand> entry : demands(batch).entrySet()) {
        Demand demand = entry.getValue();
        double above = entry.getKey() - demand.firstRow + 1.0;
        double below = demand.lastRow - entry.getKey();
        long hops = demand.levels.last() - kind.system().level(demand.firstRow);
        double top = (double) LineEntries.top(kind, (int) above, hops, precision.bits());
        double walk = kind.rule().blocking() ? (above - 1 + kind.raise()) * top : 0;
        double sums =
            (demand.levels.size() + 1) * below * below * (0.5 + precision.bits() / 2000.0);
        double held = (walk > 0 ? 2 * top : 0) + (double) hops * (1 + kind.rule().delay() * below);
        total = total.then(new Cost((walk + sums + (double) hops) * ballSeconds, held * ballBytes));
      }
      for (SharedColumns group : batch) {
        double entries = (double) group.columns().size() * group.typical().size();
        total =
            total.then(
                new Cost(
                    group.products() * precision.secondsPerProduct() + entries * ballSeconds,
                    entries * (3 * precision.bytesPerNumber() + ballBytes)));
      }
    }
    return total;
  }

  /**
   * Stores the probability of each member at its index.
   *
   * @param detour is offered what is left, with its cost here, once the precision is high, and says
   *     whether it has solved that in another way
   */
  void solve(
      List<SharedColumns> groups,
      Tolerance tolerance,
      Ball[] results,
      BiPredicate<List<SharedColumns>, Cost> detour) {
    Weights weights = new Weights(system, tolerance.bits());
    int first = firstPrecision(groups, tolerance.bits(), kernels).bits();
    List<SharedColumns> open = new ArrayList<>(groups);
    PrecisionLoop.Attempt attempt =
        bits -> {
          Precision precision = Precision.ofBits(bits, true, kernels);
          boolean high = bits > Math.max(first, tolerance.bits() + Tuning.CLOSURE_BITS);
          return high && detour.test(open, cost(open, precision))
              ? 0
              : attempt(open, precision, tolerance, weights, results) + precision.bits() - bits;
        };
    if (!groups.isEmpty() && !PrecisionLoop.run(first, Precision.MOST_BITS, attempt)) {
      work.stop(Precision.tooShort());
    }
  }

  /** Takes the groups that meet the tolerance out of a list, and returns what the others lack. */
  private double attempt(
      List<SharedColumns> open,
      Precision precision,
      Tolerance tolerance,
      Weights weights,
      Ball[] results) {
    if (!work.allows(
        cost(open, precision), "the determinant on a line, at " + precision.bits() + " bits,")) {
      return PrecisionLoop.HOPELESS;
    }
    work.explain(
        "coefficient form: "
            + open.size()
            + " groups of determinants on a line, "
            + precision.bits()
            + " bits");
    List<List<SharedColumns>> batches = batches(open, precision);
    open.clear();
    double missing = Log2.ZERO;
    for (List<SharedColumns> batch : batches) {
      List<ComplexVector> minors = evaluate(batch, precision);
      for (int b = 0; b < batch.size(); b++) {
        List<Ball> values = new ArrayList<>();
        for (SharedColumns.Member member : batch.get(b).members()) {
          results[member.index()] =
              minors.get(b).realPart(values.size()).multiply(weights.of(member));
          values.add(results[member.index()]);
        }
        double lacking = PrecisionLoop.missingBits(values, tolerance);
        if (lacking > 0) {
          open.add(batch.get(b));
          missing = Math.max(missing, lacking);
        }
      }
    }
    return missing;
  }

  private List<ComplexVector> evaluate(List<SharedColumns> batch, Precision precision) {
    Map<Integer, Demand> demands = demands(batch);
    List<Map.Entry<Integer, Demand>> wanted = new ArrayList<>(demands.entrySet());
    LineEntries source =
        new LineEntries(batch.get(0).typical(), precision.bits() + 2 * Kernels.LIMB_BITS);
    Cost cost = cost(batch, precision);
    double bytes = cost.bytes();
    double eliminations =
        batch.stream().mapToDouble(SharedColumns::products).sum() * precision.secondsPerProduct();
    work.begin(new Cost(cost.seconds() - eliminations, bytes));
    work.parallel(
        "entries on a line",
        wanted.size(),
        bytes,
        k -> {
          Demand demand = wanted.get(k).getValue();
          demand.sorted = demand.levels.stream().mapToLong(Long::longValue).toArray();
          demand.entries =
              source.columns(
                  wanted.get(k).getKey(), demand.sorted, demand.firstRow, demand.lastRow);
        });
    work.begin(new Cost(eliminations, bytes));
    return work.map(
        "determinants on a line",
        batch.size(),
        bytes,
        b -> minors(batch.get(b), demands, precision));
  }

  private static ComplexVector minors(
      SharedColumns group, Map<Integer, Demand> demands, Precision precision) {
    Problem problem = group.typical();
    List<ComplexVector> columns = new ArrayList<>();
    for (Column column : group.columns()) {
      Demand demand = Objects.requireNonNull(demands.get(column.particle()));
      Ball[] entries = demand.entries[Arrays.binarySearch(demand.sorted, column.level())];
      int from = problem.first() - demand.firstRow;
      columns.add(
          ComplexVector.of(precision, Arrays.copyOfRange(entries, from, from + problem.size())));
    }
    return Minors.of(columns.toArray(new ComplexVector[0]), group.selections());
  }

  private static Map<Integer, Demand> demands(List<SharedColumns> batch) {
    Map<Integer, Demand> demands = new TreeMap<>(Comparator.reverseOrder());
    for (SharedColumns group : batch) {
      Problem problem = group.typical();
      for (Column column : group.columns()) {
        Demand demand = demands.computeIfAbsent(column.particle(), unused -> new Demand());
        demand.levels.add(column.level());
        demand.firstRow = Math.min(demand.firstRow, problem.first());
        demand.lastRow = Math.max(demand.lastRow, problem.first() + problem.size() - 1);
      }
    }
    return demands;
  }

  /** Groups groups of one time and kind, as many as fit in memory together. */
  private static List<List<SharedColumns>> batches(
      List<SharedColumns> groups, Precision precision) {
    Map<List<Object>, List<SharedColumns>> alike = new LinkedHashMap<>();
    for (SharedColumns group : groups) {
      alike
          .computeIfAbsent(
              List.of(group.typical().time(), group.typical().tail()), unused -> new ArrayList<>())
          .add(group);
    }
    List<List<SharedColumns>> batches = new ArrayList<>();
    for (List<SharedColumns> group : alike.values()) {
      for (int next = 0; next < group.size(); ) {
        int from = next;
        Set<Column> seen = new HashSet<>();
        for (double bytes = 0; next < group.size() && bytes < BATCH_BYTES; next++) {
          int before = seen.size();
          seen.addAll(group.get(next).columns());
          bytes +=
              (seen.size() - before)
                  * 2.0
                  * group.get(next).typical().size()
                  * (120 + precision.bits() / 8.0);
        }
        batches.add(group.subList(from, next));
      }
    }
    return batches;
  }
}
