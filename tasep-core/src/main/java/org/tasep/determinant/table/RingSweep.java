package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.determinant.roots.TailSizes;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.process.ParticleSystem;

/**
 * The way through the table of one time that reaches some events. A path runs along their lowest
 * levels, from the rear particle to a front one, and then up. On each level, the particles that it
 * has left behind follow from it. A few entries that lie far apart get a determinant each.
 */
final class RingSweep {
  private final ParticleSystem system;
  private final BigFraction time;
  private final Map<LevelEvent, Range> ranges;
  private final List<List<Listed>> byParticle = new ArrayList<>();

  /** Its values are listed event by event. This is the index that level 0 of each would have. */
  private final Map<LevelEvent, Long> origins = new HashMap<>();

  private long size;
  private final Range[] wanted;
  private final int front;

  /** How many widths of gaps are read. */
  private int gaps;

  private long widestGap;

  /**
   * The levels that each row passes, from the front one back. The path joins a row on its lowest
   * level, and leaves it on that of the row ahead.
   */
  private final List<Range> rows;

  /** An event with its levels, and the index of its level 0. */
  private record Listed(LevelEvent event, Range levels, long origin) {}

  RingSweep(ParticleSystem system, BigFraction time, Map<LevelEvent, Range> ranges) {
    this.system = system;
    this.time = time;
    this.ranges = ranges;
    this.wanted = new Range[system.size()];
    Arrays.fill(wanted, Range.EMPTY);
    Stream.generate(ArrayList<Listed>::new).limit(wanted.length).forEach(byParticle::add);
    int aheadOfGaps = -1;
    for (Map.Entry<LevelEvent, Range> entry : ranges.entrySet()) {
      LevelEvent event = entry.getKey();
      long origin = size - entry.getValue().low();
      origins.put(event, origin);
      byParticle.get(event.particle()).add(new Listed(event, entry.getValue(), origin));
      size += entry.getValue().size();
      wanted[event.particle()] = wanted[event.particle()].join(entry.getValue());
      if (event.kind() == LevelEvent.Kind.GAP) {
        aheadOfGaps = event.particle();
        gaps++;
        widestGap = Math.max(widestGap, event.size());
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

  /** A row reaches as high as any behind it, and starts as low as any ahead. */
  private List<Range> rowsFrom(int first) {
    List<Range> found = new ArrayList<>();
    long low = Range.EMPTY.low();
    int count = 0;
    for (int particle = first; particle > first - wanted.length; particle--) {
      Range own = wanted[system.wrap(particle)].shift(laps(particle));
      low = Math.min(low, own.low());
      found.add(new Range(low, own.high()));
      count = own.isEmpty() ? count : found.size();
    }
    for (int behind = count - 2; behind >= 0; behind--) {
      Range own = found.get(behind);
      found.set(behind, new Range(own.low(), Math.max(own.high(), found.get(behind + 1).high())));
    }
    return found.subList(0, count);
  }

  BigFraction time() {
    return time;
  }

  Map<LevelEvent, Range> ranges() {
    return ranges;
  }

  /** Returns the place of an event at one of its levels, among the values of a run. */
  int index(LevelEvent event, long level) {
    return (int) (Objects.requireNonNull(origins.get(event)) + level);
  }

  /** Returns about how many products it takes. A rounding counts as one more. */
  double products(Size size) {
    return Math.min(along(rows, size), separately(size));
  }

  private double along(List<Range> path, Size size) {
    double heavy = size.heavy();
    int delay = system.rule().delay();
    double perStep = heavy * (4 * heavy + size.light()) + 2 * size.light() + 30;
    double levels = (double) (path.get(0).high() - path.get(path.size() - 1).low() + 1);
    double products =
        size.determinant()
            + heavy * heavy * heavy
            + perStep * (levels + (1 + 0.5 * delay) * (path.size() - 1))
            + (gaps == 0
                ? 0
                : (heavy + gaps) * (heavy + size.light()) * (double) path.get(0).size());
    for (int behind = 1; behind < path.size(); behind++) {
      products +=
          (double) Math.max(0, path.get(behind).high() - path.get(behind - 1).low())
              * (heavy == 1 ? 10 : heavy * (4.5 + 3.5 * delay) + 35);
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
    double bits = gaps == 0 ? 0 : (double) widestGap * circle.bitsLostInGap(front - 1);
    for (int behind = 1; behind < rows.size(); behind++) {
      bits += circle.bitsLostInRow(front - behind);
    }
    return bits + (rows.size() > 1 ? circle.bitsLostInLevel() * (double) rows.get(0).size() : 0);
  }

  /** Returns how many numbers it holds. */
  double numbers() {
    double perRoot = 2.0 * system.size() + 20;
    perRoot += rows.get(0).size() > 1 ? 5.0 * system.size() + 2 * gaps : 0;
    return perRoot * (double) system.length() + (double) size / 2;
  }

  /** Returns how many values a run has. */
  int size() {
    return Math.toIntExact(size);
  }

  /**
   * Hands over each event at each level of its range, with its index. A value is soon overwritten.
   */
  void run(KeptRoots kept, EventReader reader, ObjIntConsumer<ComplexLanes> values) {
    if (separately(kept.size()) <= along(rows, kept.size())) {
      for (int particle = 0; particle < wanted.length; particle++) {
        for (long level = wanted[particle].low(); level <= wanted[particle].high(); level++) {
          read(reader, particle, level, matrix(kept, particle, level).entry(), values);
        }
      }
      return;
    }
    List<ParticleRow> table = new ArrayList<>();
    for (int behind = 0; behind < rows.size(); behind++) {
      table.add(ParticleRow.of(kept, front - behind, behind == 0 ? null : table.get(behind - 1)));
    }
    int on = rows.size() - 1;
    long lowest = rows.get(on).low();
    PathInverse path = new PathInverse(kept, matrix(kept, front - on, lowest));
    for (long level = lowest; level <= rows.get(0).high(); level++) {
      if (level > lowest) {
        path.rise();
      }
      int first = on + 1;
      while (true) {
        Entry entry = path.writeTo(table.get(on).rise());
        if (on == 0 && gaps > 0) {
          reader.gapsBehind(front).follow(path, kept);
        }
        read(reader, front - on, level, entry, values);
        if (on == 0 || rows.get(on - 1).low() > level) {
          break;
        }
        path.advance(front - on--);
      }
      for (int behind = first; behind < rows.size() && level <= rows.get(behind).high(); behind++) {
        read(
            reader, front - behind, level, table.get(behind).follow(table.get(behind - 1)), values);
      }
    }
  }

  private TailMatrix matrix(KeptRoots kept, int particle, long level) {
    return new TailMatrix(kept, Place.of(system, time, particle, level));
  }

  private void read(
      EventReader reader,
      int particle,
      long level,
      Entry entry,
      ObjIntConsumer<ComplexLanes> values) {
    long own = level - laps(particle);
    for (Listed listed : byParticle.get(system.wrap(particle))) {
      if (listed.levels.contains(own)) {
        values.accept(reader.value(listed.event, entry), (int) (listed.origin + own));
      }
    }
  }

  /** Returns all values of a run. */
  ComplexLanes[] values(KeptRoots kept, EventReader reader) {
    ComplexLanes[] values = new ComplexLanes[size()];
    run(kept, reader, (value, k) -> values[k] = kept.arithmetic().plus(value).result());
    return values;
  }
}
