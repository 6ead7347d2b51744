package org.tasep.determinant.pairs;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.ParticleSystem;

/**
 * Joint tails at two times, as det(A·C·B) with C = 1/(u − w), for the roots u of the earlier time's
 * circle and w of the later one's. Particles count from that of the later time.
 *
 * <p>The columns of B slide over the powers of w as the later level rises. Raising the earlier
 * level multiplies C by w/u, which subtracts 1/u from it, and so a term of rank one from the
 * matrix.
 */
final class TwoTimes implements Integrand {
  /** Only tunes: the earlier levels that share one factorisation. */
  private static final double STRIPE_PER_PARTICLE = 1.5;

  private final ParticleSystem ring;
  private final Thresholds early;
  private final Thresholds late;
  private final int size;

  /** How far the earlier particle is ahead of the later one, and its first level. */
  private final int ahead;

  private final long earlyLevel;
  private final long lateLevel;

  TwoTimes(ParticleSystem ring, Thresholds early, Thresholds late) {
    this.ring = ring;
    this.early = early;
    this.late = late;
    size = ring.size();
    ahead = ring.wrap(early.particle() - late.particle());
    earlyLevel = ring.level(late.particle() + ahead) + early.hops();
    lateLevel = ring.level(late.particle()) + late.hops();
  }

  @Override
  public ComplexLanes[] at(Points points) {
    Factors atEarly = points.early;
    Factors atLate = points.late;
    LaneArithmetic arithmetic = atEarly.arithmetic;
    int first = late.particle();
    ComplexLanes[][] rows =
        atEarly.rows(
            first,
            atEarly.multiply(
                atEarly.weight(early.time()),
                atEarly.power(-earlyLevel),
                atEarly.reciprocal(atEarly.product(first, ahead))));
    ComplexLanes[][] left = points.cauchyTransform(List.of(first, early), rows);
    BigFraction span = late.time().subtract(early.time()).subtract(ring.rule().delay());
    int width = size + late.count() - 1;
    ComplexLanes[][] powers =
        atLate.powers(
            atLate.multiply(
                atLate.weight(span),
                atLate.columnWeight(first, size, size),
                atLate.product(first, ahead),
                atLate.power(earlyLevel - lateLevel - late.count() + 1)),
            width + early.count() - 1);
    List<ComplexLanes[]> columns =
        Arrays.stream(powers, 0, width).map(power -> atLate.column(left, power)).toList();
    // From the earlier level a to the next, column c loses changes[a] times moments[a + c].
    List<ComplexLanes> moments = Arrays.stream(powers).map(arithmetic::sum).toList();
    List<ComplexLanes[]> changes = new ArrayList<>();
    for (ComplexLanes[] power = atEarly.overU;
        changes.size() < early.count() - 1;
        power = atEarly.multiply(power, atEarly.overU)) {
      changes.add(atEarly.column(rows, power));
    }
    ComplexLanes ratio = arithmetic.multiply(atLate.z, arithmetic.reciprocal(atEarly.z));
    ComplexLanes factor =
        arithmetic.multiply(
            arithmetic.pow(arithmetic.subtract(arithmetic.one(), ratio), size - 1L),
            arithmetic.pow(arithmetic.reciprocal(ratio), ahead));
    ComplexLanes[] table = new ComplexLanes[early.count() * late.count()];
    int stripe = evenParts(early.count(), (int) (STRIPE_PER_PARTICLE * size) + 2);
    for (int a = 0; a < early.count(); a += stripe) {
      int end = Math.min(early.count(), a + stripe);
      fill(
          table,
          a,
          arithmetic,
          columns,
          changes.subList(a, end - 1),
          moments.subList(a, moments.size()));
      columns =
          end == early.count()
              ? columns
              : changed(
                  arithmetic, columns, changes.subList(a, end), moments.subList(a, moments.size()));
    }
    return each(table.length, k -> arithmetic.multiply(table[k], factor));
  }

  /** Returns the length of the fewest parts of about one length, none longer than the most. */
  private static int evenParts(int count, int most) {
    int parts = (count + most - 1) / most;
    return (count + parts - 1) / parts;
  }

  /** Fills the rows of a table from one earlier level on, with one more for each change. */
  private void fill(
      ComplexLanes[] table,
      int from,
      LaneArithmetic arithmetic,
      List<ComplexLanes[]> columns,
      List<ComplexLanes[]> changes,
      List<ComplexLanes> moments) {
    int windows = evenParts(late.count(), SlidingMinors.mostWindows(size));
    for (int c = 0; c < late.count(); c += windows) {
      int end = Math.min(late.count(), c + windows) + size - 1;
      SlidingMinors minors =
          new SlidingMinors(arithmetic, List.of(), 0, columns.subList(c, end), changes);
      for (int a = 0; a <= changes.size(); a++) {
        ComplexLanes[] values = minors.values();
        for (int k = 0; k < values.length; k++) {
          table[(from + a + 1) * late.count() - 1 - c - k] = values[k];
        }
        if (a < changes.size()) {
          minors.subtract(moments.subList(a + c, a + end));
        }
      }
    }
  }

  private List<ComplexLanes[]> changed(
      LaneArithmetic arithmetic,
      List<ComplexLanes[]> columns,
      List<ComplexLanes[]> changes,
      List<ComplexLanes> moments) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            c ->
                each(
                    size,
                    i -> {
                      arithmetic.plus(columns.get(c)[i]);
                      for (int a = 0; a < changes.size(); a++) {
                        arithmetic.minus(changes.get(a)[i], moments.get(a + c));
                      }
                      return arithmetic.result();
                    }))
        .toList();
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
