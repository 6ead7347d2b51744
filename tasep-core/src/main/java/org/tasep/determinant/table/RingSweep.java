package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.lanes.ComplexLanes;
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
  private final List<Long> gapWidths = new ArrayList<>();
  private final int front;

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
        gapWidths.add(reading.size());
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
          wanted[particle].isEmpty() ? least : products(rowsFrom(particle), system.holes());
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

  /** A row needs the one ahead from a level below its own first, unless a determinant starts it. */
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
    return found;
  }

  /**
   * Returns about how many products it takes, with so many light roots. A rounding counts as one
   * more.
   */
  double products(long light) {
    return Math.min(products(rows, light), separately(light));
  }

  private double products(List<Range> path, long light) {
    double size = system.size();
    double products = determinant(light);
    if (path.get(0).size() > 1 || !gapWidths.isEmpty()) {
      double perLevel =
          size * (4 * size + (double) light)
              + (gapWidths.isEmpty() ? 0 : (size + gapWidths.size()) * (size + (double) light));
      products += size * size * size + perLevel * (double) path.get(0).size();
    }
    for (Range row : path.subList(1, path.size())) {
      products +=
          (double) row.size() * (size * (7 + 6 * system.rule().delay()) + 30)
              + system.rule().delay() * determinant(light);
    }
    return products;
  }

  private double separately(long light) {
    return gapWidths.isEmpty()
        ? determinant(light)
            * Arrays.stream(wanted).mapToDouble(range -> (double) range.size()).sum()
        : Double.POSITIVE_INFINITY;
  }

  private double determinant(long light) {
    double size = system.size();
    double roots = size + (double) light;
    return size * size * size / 3
        + 4 * roots * Math.min((double) system.length(), size * size)
        + roots * (12 * size + 250);
  }

  /** Returns the levels that are read, as the front row counts them. */
  Range levels() {
    return IntStream.range(0, wanted.length)
        .mapToObj(particle -> wanted[particle].shift(-lapsAhead(particle)))
        .reduce(Range.EMPTY, Range::join);
  }

  /** Returns by how much a particle's own levels exceed those at which the sweep meets it. */
  long lapsAhead(int particle) {
    return particle > front ? system.holes() : 0;
  }

  /** Returns how many numbers it holds. */
  double numbers() {
    double size = system.size();
    return 2 * size * (double) system.length()
        + 20.0 * (double) system.length()
        + ranges.values().stream().mapToDouble(range -> (double) range.size()).sum()
        + (rows.get(0).size() > 1 ? (5 * size + gapWidths.size()) * (double) system.length() : 0);
  }

  /** Returns each reading at each level of its range. */
  Map<Reading, ComplexLanes[]> run(LagrangeBasis basis, Reader reader) {
    Map<Reading, ComplexLanes[]> values = new HashMap<>();
    ranges.forEach(
        (reading, range) -> values.put(reading, new ComplexLanes[Math.toIntExact(range.size())]));
    if (separately(basis.light) <= products(rows, basis.light)) {
      for (int particle = 0; particle < wanted.length; particle++) {
        for (long level = wanted[particle].low(); level <= wanted[particle].high(); level++) {
          read(
              reader,
              particle,
              level,
              new TailMatrix(basis, time, particle, level).entry(),
              values);
        }
      }
      return values;
    }
    Range levels = rows.get(0);
    FrontRow first = new FrontRow(basis, new TailMatrix(basis, time, front, levels.low()));
    GapForms gaps = gapWidths.isEmpty() ? null : reader.gapsBehind(front, gapWidths);
    List<RearRow> others = new ArrayList<>();
    for (int behind = 1; behind < rows.size(); behind++) {
      others.add(
          new RearRow(
              basis,
              front - behind,
              behind == 1 ? first.entry().units() : others.get(behind - 2).units));
    }
    for (long level = levels.low(); level <= levels.high(); level++) {
      if (level > levels.low()) {
        first.rise();
      }
      if (gaps != null) {
        gaps.follow(first);
      }
      Entry entry = first.entry();
      for (int behind = 1; entry != null; behind++) {
        read(reader, front - behind + 1, level, entry, values);
        entry =
            behind < rows.size()
                ? follow(basis, others.get(behind - 1), behind, level, entry)
                : null;
      }
    }
    return values;
  }

  /** Returns the entry of a row so many places behind the front, if it has one on this level. */
  private @Nullable Entry follow(
      LagrangeBasis basis, RearRow row, int behind, long level, Entry ahead) {
    Range range = rows.get(behind);
    boolean parallel = system.rule().delay() > 0;
    if (level != (parallel ? range.low() : range.low() - 1)) {
      return range.contains(level) ? row.next(ahead) : null;
    }
    row.take(ahead);
    return parallel
        ? row.takeOwn(new TailMatrix(basis, time, front - behind, level).entry())
        : null;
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
