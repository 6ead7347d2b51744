package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/** The circles of one question, whose roots serve all its tables. */
final class Circles {
  /** Only tunes: the most memory for batches that later bands may need. */
  private static final double SHARED_BYTES = 8e8;

  /** Only tunes: how far a tail is taken to lie below what is known of it. */
  private static final int MARGIN_BITS = 8;

  private static final int MOST_GUESSES = 12;

  final ParticleSystem system;
  final Radii radii;
  final Work work;

  /** Whether there is enough work to repay reducing the rows, and so dropping roots. */
  final boolean reduces;

  /** The roots that the last band kept, as a guess for the next. */
  Size lastRoots;

  /** The least recently used come first. */
  private final Map<Radii.Radius, CirclePair> pairs = new LinkedHashMap<>();

  private double reductionBits;

  /** The estimated seconds of all sweeps so far, and those of the last table over its time. */
  double seconds;

  private double secondsPerTime = Double.POSITIVE_INFINITY;

  Circles(ParticleSystem system, Anchors anchors, boolean reduces, Work work) {
    this.system = system;
    this.radii = new Radii(system, anchors);
    this.reduces = reduces;
    this.work = work;
    Size all = Size.all(system);
    this.lastRoots = reduces ? Size.reduced(system, all.heavy() / 2, all.light() / 2) : all;
  }

  /**
   * Returns what the tables of some sums add to their terms, unless no circles agree on some part
   * of them.
   */
  Optional<List<Ball>> solve(WantedSums wanted) {
    List<Ball> shares = new ArrayList<>();
    try {
      for (TableDemand table : wanted.swept().toList()) {
        double before = seconds;
        Band all = new Band(system, table.sweep(), radii.circle(0));
        Optional<List<Ball>> found =
            wanted.isRelative()
                ? toRelativeError(table, all, wanted.ofEntry())
                : new Bands(this, table, wanted.ofEntry(), 0).solve(all);
        if (found.isEmpty()) {
          return found;
        }
        shares.addAll(found.get());
        secondsPerTime = (seconds - before) / table.time().doubleValue();
      }
    } catch (PrecisionLimit tooManyBits) {
      work.explain("table: it cancels beyond " + LaneArithmetic.MOST_BITS + " bits");
      return Optional.empty();
    }
    return Optional.of(shares);
  }

  /** The error follows from a guess of the value, which each round improves. */
  private Optional<List<Ball>> toRelativeError(TableDemand table, Band all, Tolerance relative) {
    double least = Math.min(0, radii.log2Least(all));
    // The farther a tail, the more it lies below the size of its terms.
    double log2Value = least - MARGIN_BITS / 2.0 - Math.sqrt(-least);
    for (int round = 0; round < MOST_GUESSES; round++) {
      Tolerance either = new Tolerance(relative.bits(), relative.log2Allowed(log2Value));
      Optional<List<Ball>> found = new Bands(this, table, either, log2Value).solve(all);
      if (found.stream().flatMap(List::stream).allMatch(relative::isMetBy)) {
        return found;
      }
      double upper = found.orElseThrow().stream().mapToDouble(Ball::log2Upper).min().orElseThrow();
      boolean seen = upper > either.log2Absolute() + MARGIN_BITS;
      log2Value = upper - (seen ? MARGIN_BITS : relative.bits() << round);
    }
    return Optional.empty();
  }

  /**
   * Returns about what some sums take at most, judging by an earlier table; infinite without one.
   */
  double mostSeconds(WantedSums wanted) {
    return secondsPerTime * wanted.swept().mapToDouble(table -> table.time().doubleValue()).sum();
  }

  boolean has(Radii.Radius radius) {
    return pairs.containsKey(radius);
  }

  /** Returns the pair on a radius, and forgets the oldest ones to make room for it. */
  CirclePair pair(Radii.Radius radius, double bytesOfBatch) {
    double room =
        Math.min(SHARED_BYTES, Work.usableBytes() / 2) / bytesOfBatch - 2 * radius.batches();
    pairs.values().forEach(pair -> reductionBits = pair.reductionBits());
    CirclePair known = pairs.remove(radius);
    while (!pairs.isEmpty()
        && pairs.values().stream().mapToInt(CirclePair::heldBatches).sum() > room) {
      pairs.remove(pairs.keySet().iterator().next());
    }
    pairs.put(
        radius, known != null ? known : new CirclePair(this, radius, room >= 0, reductionBits));
    return Objects.requireNonNull(pairs.get(radius));
  }
}
