package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.process.ParticleSystem;

/**
 * Joint tails of two particles at one time. The particles from the first up to the second share one
 * level, and the rest another. Each run of columns slides over the powers of u as its level rises.
 */
final class OneTime implements Integrand {
  /** The levels of the two runs, raised until they form a configuration. */
  private record Levels(long rear, long front) {}

  private static final Comparator<Levels> ORDER =
      Comparator.comparingLong(Levels::rear).thenComparingLong(Levels::front);

  private final ParticleSystem ring;
  private final Thresholds first;

  /** How many particles have the rear level. If all do, the two particles are one. */
  private final int rear;

  private final List<Levels> entries = new ArrayList<>();
  private final List<Levels> distinct;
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
    distinct = entries.stream().distinct().sorted(ORDER).toList();
    lowest = entries.get(0);
    highest = entries.get(entries.size() - 1);
  }

  @Override
  public ComplexVector at(Point point, List<Point> none) {
    int size = ring.size();
    List<ComplexVector> products = point.products(first.particle());
    BigFraction time = first.time().subtract(ring.rule().delay());
    ComplexVector[] rows = point.rows(first.particle(), products, point.weight(time));
    List<ComplexVector> columns = new ArrayList<>();
    addPowers(
        point,
        point.columnWeight(products.get(rear), rear),
        highest.rear,
        highest.rear - lowest.rear + rear,
        columns);
    int split = columns.size();
    if (rear < size) {
      addPowers(
          point,
          point.columnWeight(products.get(size), size - rear),
          highest.front,
          highest.front - lowest.front + size - rear,
          columns);
    }
    List<int[]> selections =
        distinct.stream()
            .map(
                levels ->
                    IntStream.range(0, size)
                        .map(
                            j ->
                                j
                                    + (int)
                                        (j < rear
                                            ? highest.rear - levels.rear
                                            : split - rear + highest.front - levels.front))
                        .toArray())
            .toList();
    return Minors.ofProduct(rows, columns.toArray(new ComplexVector[0]), selections)
        .select(
            entries.stream()
                .mapToInt(levels -> Collections.binarySearch(distinct, levels, ORDER))
                .toArray());
  }

  private static void addPowers(
      Point point, ComplexVector weight, long level, long count, List<ComplexVector> columns) {
    ComplexVector column = weight.multiply(point.power(-level));
    for (int k = 0; k < count; k++) {
      columns.add(column);
      column = column.multiply(point.u);
    }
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
