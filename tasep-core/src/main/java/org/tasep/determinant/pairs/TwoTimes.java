package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.process.ParticleSystem;

/**
 * Joint tails at two times, as det(A·C·B) with C = 1/(u − w), for the roots u of an outer circle
 * and w of an inner one. Particles count from that of the later time.
 *
 * <p>The columns of B slide over the powers of w as the later level rises. Raising the earlier
 * level multiplies C by w/u, which takes 1/u off it: a change of rank one. Matrices are flat
 * vectors, one column after another.
 */
final class TwoTimes implements Integrand {
  private final ParticleSystem ring;
  private final Thresholds early;
  private final Thresholds late;
  private final int size;

  /** How far the earlier particle is ahead of the later one, and its first level. */
  private final int ahead;

  private final long earlyLevel;
  private final long lateLevel;
  private final int width;
  private final List<int[]> selections;

  TwoTimes(ParticleSystem ring, Thresholds early, Thresholds late) {
    this.ring = ring;
    this.early = early;
    this.late = late;
    size = ring.size();
    ahead = ring.wrap(early.particle() - late.particle());
    earlyLevel = ring.level(late.particle() + ahead) + early.hops();
    lateLevel = ring.level(late.particle()) + late.hops();
    width = size + late.count() - 1;
    selections =
        IntStream.range(0, late.count())
            .mapToObj(b -> IntStream.range(width - size - b, width - b).toArray())
            .toList();
  }

  @Override
  public ComplexVector at(Point outer, List<Point> inner) {
    int roots = outer.u.size();
    List<ComplexVector> products = outer.products(late.particle());
    ComplexVector weight =
        outer
            .weight(early.time())
            .multiply(outer.power(-earlyLevel))
            .multiply(products.get(ahead).reciprocal());
    ComplexVector start =
        ComplexVector.join(List.of(outer.rows(late.particle(), products, weight)))
            .select(indexes(size * roots, k -> k % size * roots + k / size));
    List<ComplexVector> changes = new ArrayList<>();
    ComplexVector overU = outer.overU.select(indexes(size * roots, k -> k / size));
    ComplexVector terms = start;
    while (changes.size() < early.count() - 1) {
      terms = terms.multiply(overU);
      changes.add(
          terms.fold(size, ComplexVector::add).select(indexes(size * width, k -> k % size)));
    }
    return inner.stream()
        .map(point -> at(outer, start, changes, point))
        .reduce(ComplexVector::add)
        .orElseThrow();
  }

  private ComplexVector at(
      Point outer, ComplexVector start, List<ComplexVector> changes, Point inner) {
    int roots = outer.u.size();
    List<ComplexVector> products = inner.products(late.particle());
    BigFraction span = late.time().subtract(early.time()).subtract(ring.rule().delay());
    List<ComplexVector> powers = new ArrayList<>();
    powers.add(
        inner
            .weight(span)
            .multiply(inner.columnWeight(products.get(size), size))
            .multiply(products.get(ahead))
            .multiply(inner.power(earlyLevel - lateLevel - late.count() + 1)));
    while (powers.size() < width + changes.size()) {
      powers.add(powers.get(powers.size() - 1).multiply(inner.u));
    }
    int count = powers.size();
    ComplexVector all = ComplexVector.join(powers);
    ComplexVector sums =
        all.select(indexes(count * roots, k -> k % count * roots + k / count))
            .fold(count, ComplexVector::add);
    ComplexVector cauchy =
        outer
            .u
            .select(indexes(roots * roots, k -> k % roots))
            .subtract(inner.u.select(indexes(roots * roots, k -> k / roots)))
            .reciprocal();
    ComplexVector matrix = product(product(start, cauchy, roots, roots), all, roots, width);
    List<ComplexVector> table = new ArrayList<>();
    for (int a = 0; a < early.count(); a++) {
      Cancellation.check();
      ComplexVector now = matrix;
      ComplexVector[] columns =
          IntStream.range(0, width)
              .mapToObj(c -> now.select(indexes(size, i -> c * size + i)))
              .toArray(ComplexVector[]::new);
      table.add(Minors.of(columns, selections));
      int shift = a;
      matrix =
          a < changes.size()
              ? now.subtract(
                  changes
                      .get(a)
                      .multiply(sums.select(indexes(size * width, k -> shift + k / size))))
              : now;
    }
    ComplexVector ratio = inner.z.multiply(outer.z.reciprocal());
    ComplexVector factor =
        ComplexVector.ones(ratio.precision(), 1)
            .subtract(ratio)
            .pow(size - 1L)
            .multiply(ratio.reciprocal().pow(ahead));
    return ComplexVector.join(table).multiply(factor.repeat(0, early.count() * late.count()));
  }

  /** Multiplies P × inner by the first columns of a matrix with so many rows. */
  private ComplexVector product(ComplexVector left, ComplexVector right, int inner, int columns) {
    return IntStream.range(0, inner)
        .mapToObj(
            j ->
                left.select(indexes(size * columns, k -> j * size + k % size))
                    .multiply(right.select(indexes(size * columns, k -> k / size * inner + j))))
        .reduce(ComplexVector::add)
        .orElseThrow();
  }

  private static int[] indexes(int count, IntUnaryOperator index) {
    int[] indexes = new int[count];
    Arrays.setAll(indexes, index);
    return indexes;
  }

  @Override
  public Ball[] factors(int bits) {
    Factors factors = new Factors(ring, bits);
    Ball start = factors.ofStart(late.particle(), late.time());
    Ball[] columns = factors.ofColumns(late.particle(), size, lateLevel, late.count());
    Arrays.setAll(columns, b -> columns[b].multiply(start));
    return IntStream.range(0, early.count() * late.count())
        .mapToObj(k -> columns[k % late.count()])
        .toArray(Ball[]::new);
  }
}
