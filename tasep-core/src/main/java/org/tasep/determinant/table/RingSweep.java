package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.determinant.roots.TailSizes;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.ParticleSystem;

/**
 * The way through the table of one time that reaches some readings. It goes up level by level, and
 * on each level from a front particle to the rear. A few entries that lie far apart get a
 * determinant each.
 */
final class RingSweep {
  private final ParticleSystem system;
  private final BigFraction time;
  private final Map<Reading, Range> ranges;
  private final List<List<Reading>> byParticle = new ArrayList<>();
  private final Range[] wanted;
  private final int front;

  /** How many widths of gaps are read. */
  private int gaps;

  /** The levels that each row passes, from the front one back. */
  private final List<Range> rows;

  RingSweep(ParticleSystem system, BigFraction time, Map<Reading, Range> ranges) {
    this.system = system;
    this.time = time;
    this.ranges = ranges;
    this.wanted = new Range[system.size()];
    Arrays.fill(wanted, Range.EMPTY);
    Stream.generate(ArrayList<Reading>::new).limit(wanted.length).forEach(byParticle::add);
    int aheadOfGaps = -1;
    for (Map.Entry<Reading, Range> entry : ranges.entrySet()) {
      Reading reading = entry.getKey();
      byParticle.get(reading.particle()).add(reading);
      wanted[reading.particle()] = wanted[reading.particle()].join(entry.getValue());
      if (reading.kind() == Reading.Kind.GAP) {
        aheadOfGaps = reading.particle();
        gaps++;
      }
    }
    this.front = aheadOfGaps >= 0 ? aheadOfGaps : cheapestFront();
    this.rows = rowsFrom(front);
  }

  private int cheapestFront() {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int particle = 0; particle < wanted.length; particle++) {
      double products =
          wanted[particle].isEmpty() ? least : along(rowsFrom(particle), Size.all(system));
      if (products < least) {
        least = products;
        best = particle;
      }
    }
    return best;
  }

  private long laps(int particle) {
    return system.level(particle) - system.level(system.wrap(particle));
  }

  /**
   * A row needs the one ahead from a level below its own first. Under the parallel update all rows
   * start on one level.
   */
  private List<Range> rowsFrom(int first) {
    List<Range> found = new ArrayList<>();
    Range behind = Range.EMPTY;
    for (int particle = first - wanted.length + 1; particle <= first; particle++) {
      Range own = wanted[system.wrap(particle)].shift(laps(particle));
      behind = own.join(system.rule().delay() > 0 ? behind : behind.join(behind.shift(-1)));
      if (!behind.isEmpty()) {
        found.add(behind);
      }
    }
    Collections.reverse(found);
    long lowest = behind.low();
    found.replaceAll(row -> system.rule().delay() > 0 ? new Range(lowest, row.high()) : row);
    return found;
  }

  BigFraction time() {
    return time;
  }

  Map<Reading, Range> ranges() {
    return ranges;
  }

  /** Returns about how many products it takes. A rounding counts as one more. */
  double products(Size size) {
    return Math.min(along(rows, size), separately(size));
  }

  private double along(List<Range> path, Size size) {
    double heavy = size.heavy();
    double perLevel = heavy * (4 * heavy + size.light()) + 2 * size.light() + 30;
    double products =
        size.determinant()
            + heavy * heavy * heavy
            + (perLevel + (gaps == 0 ? 0 : (heavy + gaps) * (heavy + size.light())))
                * (double) path.get(0).size();
    for (Range row : path.subList(1, path.size())) {
      products +=
          (double) row.size() * (heavy == 1 ? 10 : heavy * (5 + 6 * system.rule().delay()) + 35)
              + system.rule().delay() * 2 * perLevel;
    }
    return products;
  }

  private double separately(Size size) {
    return gaps == 0
        ? size.determinant()
            * Arrays.stream(wanted).mapToDouble(range -> (double) range.size()).sum()
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the bits that it is expected to lose on a circle, beyond those of one determinant. */
  double bitsLost(TailSizes circle) {
    double bits = 0;
    for (int behind = 1; behind < rows.size(); behind++) {
      bits += circle.bitsLostInRow(front - behind);
    }
    return rows.size() > 1 ? bits + circle.bitsLostInLevel() * (double) rows.get(0).size() : 0;
  }

  /** Returns how many numbers it holds. */
  double numbers() {
    double size = system.size();
    return (2 * size + 20) * (double) system.length()
        + ranges.values().stream().mapToDouble(range -> (double) range.size()).sum()
        + (rows.get(0).size() > 1 ? (5 * size + 2 * gaps) * (double) system.length() : 0);
  }

  /** Returns each reading at each level of its range. */
  Map<Reading, ComplexLanes[]> run(KeptRoots kept, Reader reader) {
    Map<Reading, ComplexLanes[]> values = new HashMap<>();
    ranges.forEach(
        (reading, range) -> values.put(reading, new ComplexLanes[Math.toIntExact(range.size())]));
    if (separately(kept.size()) <= along(rows, kept.size())) {
      for (int particle = 0; particle < wanted.length; particle++) {
        for (long level = wanted[particle].low(); level <= wanted[particle].high(); level++) {
          read(reader, particle, level, matrix(kept, particle, level).entry(), values);
        }
      }
      return values;
    }
    Range levels = rows.get(0);
    FrontRow first = new FrontRow(kept, matrix(kept, front, levels.low()));
    FrontRow starter = system.rule().delay() > 0 && rows.size() > 1 ? first.copy() : null;
    List<RearRow> others = new ArrayList<>();
    for (int behind = 1; behind < rows.size(); behind++) {
      others.add(
          RearRow.of(
              kept,
              front - behind,
              behind == 1 ? first.entry().units() : others.get(behind - 2).units()));
    }
    for (long level = levels.low(); level <= levels.high(); level++) {
      if (level > levels.low()) {
        first.rise();
      }
      if (gaps > 0) {
        reader.gapsBehind(front).follow(first, kept);
      }
      Entry entry = first.entry();
      for (int behind = 1; entry != null; behind++) {
        read(reader, front - behind + 1, level, entry, values);
        entry =
            behind < rows.size()
                ? follow(others.get(behind - 1), behind, level, entry, starter)
                : null;
      }
    }
    return values;
  }

  private TailMatrix matrix(KeptRoots kept, int particle, long level) {
    return new TailMatrix(kept, Place.of(system, time, particle, level));
  }

  /**
   * Returns the entry of a row so many places behind the front, if it has one on this level.
   *
   * @param starter under the parallel update, the row ahead on the first level
   */
  private @Nullable Entry follow(
      RearRow row, int behind, long level, Entry ahead, @Nullable FrontRow starter) {
    Range range = rows.get(behind);
    if (level != (starter != null ? range.low() : range.low() - 1)) {
      return range.contains(level) ? row.next(ahead) : null;
    }
    row.take(ahead);
    if (starter == null) {
      return null;
    }
    starter.back(front - behind);
    return row.takeOwn(starter.entry());
  }

  private void read(
      Reader reader, int particle, long level, Entry entry, Map<Reading, ComplexLanes[]> values) {
    long own = level - laps(particle);
    for (Reading reading : byParticle.get(system.wrap(particle))) {
      Range range = Objects.requireNonNull(ranges.get(reading));
      if (range.contains(own)) {
        Objects.requireNonNull(values.get(reading))[(int) (own - range.low())] =
            reader.value(reading, entry);
      }
    }
  }
}
