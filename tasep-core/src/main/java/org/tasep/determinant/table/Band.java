package org.tasep.determinant.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.determinant.roots.TailSizes;
import org.tasep.process.ParticleSystem;

/**
 * The part of a table that is evaluated on one radius. Low levels want a small radius and high ones
 * a large one, and a compromise costs both points and bits.
 *
 * <p>The term of each set of roots changes geometrically with the level, so it is largest at an end
 * of the band.
 */
final class Band {
  /** Only tunes: the particles, evenly spread, whose high ends are taken to be hard. */
  private static final int SAMPLED_ENDS = 6;

  final ParticleSystem system;
  private final TailSizes critical;
  final RingSweep sweep;

  /** The lowest and the highest end of each particle, in the order of their mean hops. */
  final List<End> lows;

  final List<End> highs;
  final List<End> hardest;

  /**
   * An event at one level, and a determinant that its size depends on.
   *
   * @param rise the levels from here to the event's other end, negative at a high end
   */
  record End(LevelEvent event, long level, Place place, double time, long rise) {}

  /** Takes the circle by whose mean hops the levels of different particles are compared. */
  Band(ParticleSystem system, RingSweep sweep, TailSizes critical) {
    this.system = system;
    this.critical = critical;
    this.sweep = sweep;
    this.lows = ends(false);
    this.highs = ends(true);
    this.hardest = hardest();
  }

  private List<End> ends(boolean high) {
    Comparator<End> order = Comparator.comparingDouble(this::meanHops);
    Map<Integer, End> ends = new TreeMap<>();
    for (Map.Entry<LevelEvent, Range> entry : sweep.ranges().entrySet()) {
      LevelEvent event = entry.getKey();
      long level = high ? entry.getValue().high() : entry.getValue().low();
      long rise = entry.getValue().high() + entry.getValue().low() - 2 * level;
      for (Place place : List.of(place(event.particle(), level), partner(event, level))) {
        double time = place.time().doubleValue();
        ends.merge(
            2 * place.particle() + (int) (place.time().longValue() % 2 & 1),
            new End(event, level, place, time, rise),
            high ? BinaryOperator.maxBy(order) : BinaryOperator.minBy(order));
      }
    }
    return ends.values().stream().sorted(order).toList();
  }

  private Place place(int particle, long level) {
    return Place.of(system, sweep.time(), particle, level);
  }

  /** An event lies between its own tail and this one. */
  private Place partner(LevelEvent event, long level) {
    int particle = event.particle();
    return switch (event.kind()) {
      case TAIL -> place(particle, system.isStationary() ? level - 1 : level);
      case NEXT_TAIL -> Place.of(system, sweep.time().add(BigFraction.ONE), particle, level);
      case FREE -> place(particle, level - 1);
      case JAM -> place(particle + (int) event.size(), level);
      case GAP -> place(particle - 1, level - event.size());
    };
  }

  private double meanHops(End end) {
    return critical.meanHops(end.place().particle(), end.place().level());
  }

  /** Returns the band of one end alone. */
  Band only(End end) {
    return of(Map.of(end.event(), new Range(end.level(), end.level())));
  }

  /** Returns the band of other levels, which must be some. */
  Band of(Map<LevelEvent, Range> ranges) {
    return ranges.equals(sweep.ranges())
        ? this
        : new Band(system, new RingSweep(system, sweep.time(), ranges), critical);
  }

  /** Returns the high ends on which a circle is hardest: the highest, the farthest, and others. */
  private List<End> hardest() {
    End farthest =
        Collections.max(
            highs,
            Comparator.comparingLong(
                end -> end.place().level() - system.level(end.place().particle())));
    List<End> byParticle =
        highs.stream().sorted(Comparator.comparingInt(end -> end.place().particle())).toList();
    return Stream.concat(
            Stream.of(highs.get(highs.size() - 1), farthest),
            IntStream.range(0, SAMPLED_ENDS)
                .mapToObj(k -> byParticle.get(k * byParticle.size() / SAMPLED_ENDS)))
        .distinct()
        .toList();
  }

  /** Returns the lower and the upper half by mean hops, or nothing if one would be empty. */
  List<Band> halves() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    Map<LevelEvent, Double> origins = new LinkedHashMap<>();
    for (Map.Entry<LevelEvent, Range> entry : sweep.ranges().entrySet()) {
      Place zero = place(entry.getKey().particle(), 0);
      double origin = critical.meanHops(zero.particle(), zero.level());
      origins.put(entry.getKey(), origin);
      least = Math.min(least, origin + (double) entry.getValue().low());
      most = Math.max(most, origin + (double) entry.getValue().high());
    }
    Map<LevelEvent, Range> lower = new LinkedHashMap<>();
    Map<LevelEvent, Range> upper = new LinkedHashMap<>();
    for (Map.Entry<LevelEvent, Range> entry : sweep.ranges().entrySet()) {
      Range all = entry.getValue();
      long last =
          (long)
              Math.floor((least + most) / 2 - Objects.requireNonNull(origins.get(entry.getKey())));
      lower.put(entry.getKey(), new Range(all.low(), Math.min(all.high(), last)));
      upper.put(entry.getKey(), new Range(Math.max(all.low(), last + 1), all.high()));
    }
    return parts(lower, upper);
  }

  /** Returns this band and another as one, unless a gap would lie between them. */
  Optional<Band> joinedTo(Band others) {
    Map<LevelEvent, Range> both = new LinkedHashMap<>(sweep.ranges());
    for (Map.Entry<LevelEvent, Range> other : others.sweep.ranges().entrySet()) {
      Range own = both.getOrDefault(other.getKey(), Range.EMPTY);
      Range joined = own.join(other.getValue());
      if (joined.size() != own.size() + other.getValue().size()) {
        return Optional.empty();
      }
      both.put(other.getKey(), joined);
    }
    return Optional.of(of(both));
  }

  /** Returns the bands of some particles and of the others, or nothing if one would be empty. */
  List<Band> apart(Set<Integer> particles) {
    Map<LevelEvent, Range> some = new LinkedHashMap<>();
    Map<LevelEvent, Range> others = new LinkedHashMap<>();
    sweep
        .ranges()
        .forEach(
            (event, range) ->
                (particles.contains(event.particle()) ? some : others).put(event, range));
    return parts(others, some);
  }

  private List<Band> parts(Map<LevelEvent, Range> first, Map<LevelEvent, Range> second) {
    first.values().removeIf(Range::isEmpty);
    second.values().removeIf(Range::isEmpty);
    return first.isEmpty() || second.isEmpty() ? List.of() : List.of(of(first), of(second));
  }
}
