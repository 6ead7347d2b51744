package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.process.ParticleSystem;

/**
 * Joint tails at two times, as det(A·C·B) with C = 1/(u − w), for the roots u of an outer circle
 * and w of an inner one. Particles count from that of the later time.
 *
 * <p>The columns of B slide over the powers of w as the later level rises.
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
    List<ComplexVector> products = outer.products(late.particle());
    ComplexVector weight =
        outer
            .weight(early.time())
            .multiply(outer.power(-earlyLevel))
            .multiply(products.get(ahead).reciprocal());
    ComplexVector[] rows =
        Arrays.copyOf(outer.rows(late.particle(), products, weight), size * early.count());
    for (int r = size; r < rows.length; r++) {
      rows[r] = rows[r - size].multiply(outer.overU);
    }
    return inner.stream()
        .map(point -> at(outer, rows, point))
        .reduce(ComplexVector::add)
        .orElseThrow();
  }

  /** Takes the rows of A for each earlier level in turn. */
  private ComplexVector at(Point outer, ComplexVector[] rows, Point inner) {
    int roots = outer.u.size();
    List<ComplexVector> products = inner.products(late.particle());
    BigFraction span = late.time().subtract(early.time()).subtract(ring.rule().delay());
    ComplexVector[] powers = new ComplexVector[width + early.count() - 1];
    powers[0] =
        inner
            .weight(span)
            .multiply(inner.columnWeight(products.get(size), size))
            .multiply(products.get(ahead))
            .multiply(inner.power(earlyLevel - lateLevel - late.count() + 1));
    for (int c = 1; c < powers.length; c++) {
      powers[c] = powers[c - 1].multiply(inner.u);
    }
    ComplexVector[] cauchy = new ComplexVector[roots];
    Arrays.setAll(cauchy, w -> outer.u.subtract(inner.u.repeat(w, roots)).reciprocal());
    ComplexVector[] left = Minors.product(rows, cauchy);
    List<ComplexVector> table = new ArrayList<>();
    for (int a = 0; a < early.count(); a++) {
      table.add(
          Minors.ofProduct(
              Arrays.copyOfRange(left, a * size, (a + 1) * size),
              Arrays.copyOfRange(powers, a, a + width),
              selections));
    }
    ComplexVector ratio = inner.z.multiply(outer.z.reciprocal());
    ComplexVector factor =
        ComplexVector.ones(ratio.precision(), 1)
            .subtract(ratio)
            .pow(size - 1L)
            .multiply(ratio.reciprocal().pow(ahead));
    return ComplexVector.join(table).multiply(factor.repeat(0, early.count() * late.count()));
  }

  @Override
  public Ball[] factors(int bits) {
    Prefactors factors = new Prefactors(ring, bits);
    Ball start = factors.ofStart(late.particle(), late.time());
    Ball[] columns = factors.ofColumns(late.particle(), size, lateLevel, late.count());
    Arrays.setAll(columns, b -> columns[b].multiply(start));
    return IntStream.range(0, early.count() * late.count())
        .mapToObj(k -> columns[k % late.count()])
        .toArray(Ball[]::new);
  }
}
