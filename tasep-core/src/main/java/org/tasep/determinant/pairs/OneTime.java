package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.ParticleSystem;

/**
 * Joint tails of two particles at one time. The particles from the first up to the second share one
 * level, and the rest another. Each run of columns slides over the powers of u as its level rises.
 */
final class OneTime implements Integrand {
  /** The levels of the two runs, raised until they form a configuration. */
  private record Levels(long rear, long front) {}

  private final ParticleSystem ring;
  private final Thresholds first;

  /** How many particles have the rear level. If all do, the two particles are one. */
  private final int rear;

  private final List<Levels> entries = new ArrayList<>();

  private final Levels lowest;
  private final Levels highest;

  OneTime(ParticleSystem ring, Thresholds first, Thresholds second) {
    this.ring = ring;
    this.first = first;
    int apart = ring.wrap(second.particle() - first.particle());
    rear = apart == 0 ? ring.size() : apart;
    for (int a = 0; a < first.count(); a++) {
      for (int b = 0; b < second.count(); b++) {
        long back = ring.level(first.particle()) + first.hops() + a;
        long front = ring.level(first.particle() + rear) + second.hops() + b;
        back = Math.max(back, front - ring.holes());
        entries.add(new Levels(back, apart == 0 ? back : Math.max(front, back)));
      }
    }

    lowest = entries.get(0);
    highest = entries.get(entries.size() - 1);
  }

  @Override
  public ComplexLanes[] at(Points points) {
    Factors at = points.early;
    int size = ring.size();
    ComplexLanes[][] rows =
        at.rows(first.particle(), at.weight(first.time().subtract(ring.rule().delay())));
    Run back = run(at, rows, 0, rear, Levels::rear);
    Run front = run(at, rows, rear, size, Levels::front);
    // The longer run slides, while the other stays at one level.
    Run sliding = 2 * rear >= size ? back : front;
    Run fixed = 2 * rear >= size ? front : back;
    Map<Long, Map<Long, ComplexLanes>> values = new HashMap<>();
    entries.stream()
        .collect(Collectors.groupingBy(fixed::key, Collectors.summarizingLong(sliding::key)))
        .forEach(
            (level, range) ->
                values.put(
                    level, slide(at.arithmetic, fixed.columns(level, level), sliding, range)));
    return entries.stream()
        .map(
            levels ->
                Objects.requireNonNull(values.get(fixed.key(levels))).get(sliding.key(levels)))
        .toArray(ComplexLanes[]::new);
  }

  /** The columns of so many neighbours from one on, for all their levels from the top one down. */
  private record Run(
      int from, int length, ToLongFunction<Levels> level, long top, List<ComplexLanes[]> all) {
    long key(Levels levels) {
      return length == 0 ? top : level.applyAsLong(levels);
    }

    List<ComplexLanes[]> columns(long high, long low) {
      return all.subList((int) (top - high), (int) (top - low) + length);
    }
  }

  private Run run(
      Factors at, ComplexLanes[][] rows, int from, int to, ToLongFunction<Levels> level) {
    long top = level.applyAsLong(highest);
    ComplexLanes[][] powers =
        from == to
            ? new ComplexLanes[0][]
            : at.powers(
                at.multiply(at.columnWeight(first.particle(), to, to - from), at.power(-top)),
                (int) (top - level.applyAsLong(lowest)) + to - from);
    return new Run(
        from,
        to - from,
        level,
        top,
        Arrays.stream(powers).map(power -> at.column(rows, power)).toList());
  }

  private static Map<Long, ComplexLanes> slide(
      LaneArithmetic arithmetic,
      List<ComplexLanes[]> fixed,
      Run run,
      LongSummaryStatistics levels) {
    Map<Long, ComplexLanes> values = new HashMap<>();
    for (long high = levels.getMax(); high >= levels.getMin(); ) {
      long low = Math.max(levels.getMin(), high + 1 - SlidingMinors.mostWindows(run.length));
      for (ComplexLanes value :
          new SlidingMinors(arithmetic, fixed, run.from, run.columns(high, low), List.of())
              .values()) {
        values.put(high--, value);
      }
    }
    return values;
  }

  @Override
  public Ball[] factors(int bits) {
    Prefactors factors = new Prefactors(ring, bits);
    Ball start = factors.ofStart(first.particle(), first.time());
    Ball[] back =
        factors.ofColumns(
            first.particle(), rear, lowest.rear, (int) (highest.rear - lowest.rear) + 1);
    Ball[] front =
        factors.ofColumns(
            first.particle() + rear,
            ring.size() - rear,
            lowest.front,
            (int) (highest.front - lowest.front) + 1);
    Arrays.setAll(back, k -> back[k].multiply(start));
    return entries.stream()
        .map(
            levels ->
                back[(int) (levels.rear - lowest.rear)].multiply(
                    front[(int) (levels.front - lowest.front)]))
        .toArray(Ball[]::new);
  }
}
