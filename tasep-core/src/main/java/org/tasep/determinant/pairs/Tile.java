package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ZeroDivisorException;
import org.tasep.determinant.roots.LaneRoots;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;

/** A rectangle of a table of joint tails, whose entries share their circles. */
final class Tile {
  private final ParticleSystem ring;
  final List<Thresholds> early;
  final List<Thresholds> late;

  /** One for each pair of runs, with the place of each of its entries in the tile. */
  private final List<Integrand> blocks = new ArrayList<>();

  private final int[] places;
  private final double[] log2Factors;

  /**
   * The entries at some points, without their factors.
   *
   * @param log2Size the largest entry with its factor
   * @param log2Rounding the largest rounding likewise; infinite if all bits are lost
   */
  record Values(ComplexLanes[] entries, double log2Size, double log2Rounding) {}

  /**
   * Takes single events. The entry of early event a and late event b is at a·(the count of b) + b.
   */
  Tile(ParticleSystem ring, List<Thresholds> early, List<Thresholds> late) {
    this.ring = ring;
    this.early = early;
    this.late = late;
    IntStream.Builder order = IntStream.builder();
    int row = 0;
    for (Thresholds one : Thresholds.runs(early)) {
      int column = 0;
      for (Thresholds other : Thresholds.runs(late)) {
        blocks.add(hasTwoTimes() ? new TwoTimes(ring, one, other) : new OneTime(ring, one, other));
        for (int k = 0; k < one.count() * other.count(); k++) {
          order.add((row + k / other.count()) * late.size() + column + k % other.count());
        }
        column += other.count();
      }
      row += one.count();
    }
    places = order.build().toArray();
    log2Factors = Arrays.stream(factors(Long.SIZE)).mapToDouble(Ball::log2Upper).toArray();
  }

  boolean hasTwoTimes() {
    return !early.get(0).time().equals(late.get(0).time());
  }

  int size() {
    return places.length;
  }

  /** Returns the tile of its corners alone. */
  Tile corners() {
    return new Tile(ring, ends(early), ends(late));
  }

  private static List<Thresholds> ends(List<Thresholds> events) {
    return Stream.of(events.get(0), events.get(events.size() - 1)).distinct().toList();
  }

  /** Returns the halves of a side, or the whole if it is one event. */
  static List<List<Thresholds>> halves(List<Thresholds> events) {
    int half = events.size() / 2;
    return half == 0
        ? List.of(events)
        : List.of(events.subList(0, half), events.subList(half, events.size()));
  }

  /** Returns the real factor of each entry. */
  Ball[] factors(int bits) {
    return arranged(blocks.stream().map(block -> block.factors(bits)), new Ball[size()]);
  }

  private <T> T[] arranged(Stream<T[]> byBlock, T[] entries) {
    Iterator<T> next = byBlock.flatMap(Arrays::stream).toList().iterator();
    for (int place : places) {
      entries[place] = next.next();
    }
    return entries;
  }

  Values at(Supplier<Points> source) {
    ComplexLanes[] entries = new ComplexLanes[size()];
    try {
      Points points = source.get();
      arranged(blocks.stream().map(block -> block.at(points)), entries);
    } catch (ZeroDivisorException cancelled) {
      Arrays.fill(entries, ComplexLanes.ZERO);
      return new Values(entries, Log2.ZERO, Double.POSITIVE_INFINITY);
    }
    return new Values(
        entries,
        largest(entries, ComplexLanes::log2Largest),
        largest(entries, ComplexLanes::log2Rounding));
  }

  private double largest(ComplexLanes[] entries, ToDoubleFunction<ComplexLanes> log2) {
    return IntStream.range(0, entries.length)
        .mapToDouble(k -> log2.applyAsDouble(entries[k]) + log2Factors[k])
        .max()
        .orElseThrow();
  }

  /** Returns the cost of one batch. */
  Cost cost(double bits) {
    return cost(ring, hasTwoTimes(), size(), blocks.size(), bits);
  }

  static Cost cost(
      ParticleSystem ring, boolean twoTimes, double entries, double blocks, double bits) {
    double size = ring.size();
    double roots = (double) ring.length();
    double side = Math.sqrt(entries / blocks);
    double shared =
        twoTimes
            ? 2 * LaneRoots.products(ring, roots) + (40 + size * Math.sqrt(blocks)) * roots * roots
            : LaneRoots.products(ring, roots);
    double ofBlock = size * roots * (size + 2 * side + 10) + 300 * roots + size * size * size / 2;
    double ofEntry = twoTimes ? 60 + size * (12 + size / 2) : 60 + 1.5 * size * size;
    return new Cost(
        (shared + blocks * ofBlock + entries * ofEntry) * LaneArithmetic.secondsPerProduct(bits),
        LaneArithmetic.bytesPerNumber(bits) * (roots * (roots + 4 * (size + side)) + 4 * entries));
  }
}
