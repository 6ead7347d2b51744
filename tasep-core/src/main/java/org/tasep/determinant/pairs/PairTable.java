package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.digits.AnchorValues;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Work;

/**
 * The probabilities that two particles of a ring both reach their thresholds. It gives no errors:
 * its caller compares tables from different circles.
 */
public final class PairTable {
  /** Only tune: the bits that are expected to cancel, and the gain that moves a circle. */
  private static final int USUAL_LOSS = 120;

  private static final int SPARE_BITS = 6;

  /** Only tune: the strides of log2 of the radius, and the size from which vectors pay. */
  private static final int FIRST_STRIDE = 16;

  private static final int LAST_STRIDE = 4;
  private static final int FEW_PARTICLES = 4;

  /** Only tunes: the most bits. */
  private static final int MOST_BITS = 8000;

  private final ParticleSystem ring;
  private final List<Thresholds> early;
  private final List<Thresholds> late;
  private final boolean twoTimes;
  private final Work work;
  private final Anchors anchors;
  private final AnchorValues values;
  private final List<Integrand> blocks = new ArrayList<>();
  private ApproximateRoots middle;
  private long log2Radius;

  /** Not a number until the radius has been chosen. */
  private double lostBits = Double.NaN;

  /** Takes runs of thresholds at a time, and others at that time or a later one. */
  public PairTable(ParticleSystem ring, List<Thresholds> early, List<Thresholds> late, Work work) {
    this.ring = ring;
    this.early = early;
    this.late = late;
    this.work = work;
    twoTimes = !early.get(0).time().equals(late.get(0).time());
    anchors = new Anchors(ring.dynamics());
    values = new AnchorValues(anchors);
    log2Radius = Math.round(anchors.logCriticalRadius() / Log2.LN_2);
    middle = ApproximateRoots.of(anchors, anchors.logCriticalRadius());
    for (Thresholds one : early) {
      late.forEach(other -> blocks.add(integrand(one, other)));
    }
  }

  /** Returns about what a table takes, if its thresholds come in so many pairs of runs. */
  public static Cost cost(
      ParticleSystem ring,
      boolean twoTimes,
      double entries,
      double blocks,
      int points,
      double bits) {
    Precision precision = Precision.ofBits(bits + USUAL_LOSS, false, Simd.kernels(false));
    double size = ring.size();
    double roots = (double) ring.length();
    double width = size + Math.sqrt(entries / blocks);
    double products =
        twoTimes
            ? Math.sqrt(entries / blocks) * size * roots * (roots + width) + 40 * roots * roots
            : 2 * size * roots * width;
    double minors = 3 * entries * size * size + Math.sqrt(entries * blocks) * size * size * size;
    double pairs = points / 2.0 * (twoTimes ? points : 1);
    return new Cost(
        pairs * (blocks * products + minors) * precision.secondsPerProduct(),
        precision.bytesPerNumber()
            * (8 * roots * roots + 3.0 * points * roots * size + 4 * entries * size));
  }

  /**
   * Returns the entries by early and late threshold, with roundings below 2^−bits.
   *
   * @param points an even number, on each circle
   * @param offset log2 of the mean radius over the best one
   */
  public Ball[][] entries(int bits, int points, int offset) {
    // The pole where the circles would meet adds (inner/outer)^points.
    long apart = twoTimes ? (bits + ring.size() / 2 + points - 1) / points + 1 : 0;
    if (Double.isNaN(lostBits)) {
      chooseRadius(bits, apart);
    }
    Circle big = circle(log2Radius + offset + apart / 2, points);
    Circle small = circle(big.log2Radius - apart, twoTimes ? points : 0);
    Precision precision = precision(big, small, bits);
    int rows = early.stream().mapToInt(Thresholds::count).sum();
    int columns = late.stream().mapToInt(Thresholds::count).sum();
    work.explain(
        "a table of "
            + rows
            + " by "
            + columns
            + " joint tails, on "
            + points
            + " points at "
            + precision.bits()
            + " bits, radius 2^"
            + big.log2Radius);
    work.require(
        cost(
            ring,
            twoTimes,
            (double) rows * columns,
            blocks.size(),
            points,
            precision.bits() - USUAL_LOSS),
        "the table of joint tails",
        Remedy.SAMPLE);
    List<Point> inner =
        new ArrayList<>(work.quietly(small.points / 2, j -> point(small, j, precision)));
    inner.addAll(inner.stream().map(Point::conjugate).toList());
    List<ComplexVector> sums = new ArrayList<>();
    work.inOrder(
        "joint tails",
        points / 2,
        1,
        j -> {
          Point point = point(big, j, precision);
          return ComplexVector.join(blocks.stream().map(block -> block.at(point, inner)).toList());
        },
        (part, j) -> sums.add(sums.isEmpty() ? part : sums.remove(0).add(part)));
    return arranged(
        sums.get(0).midpoint(),
        new Ball[rows][columns],
        Ball.of((long) points / 2 * Math.max(1, inner.size()), Long.SIZE));
  }

  private record Circle(ApproximateRoots middle, long log2Radius, int points) {}

  private Point point(Circle circle, int j, Precision precision) {
    return new Point(ring, circle.middle, values, circle.log2Radius, j, circle.points, precision);
  }

  private Circle circle(long log2, int points) {
    middle = middle.movedTo((double) log2 * Log2.LN_2, ApproximateRoots.MIDDLE);
    return new Circle(middle, log2, points);
  }

  /** Moves the circles to where the corners of the table lose the fewest bits. */
  private void chooseRadius(int bits, long apart) {
    List<Integrand> corners = new ArrayList<>();
    ends(early).forEach(one -> ends(late).forEach(other -> corners.add(integrand(one, other))));
    Precision precision = precision(bits + USUAL_LOSS);
    LongToDoubleFunction loss =
        log2 ->
            loss(
                corners,
                circle(log2 + apart / 2, 2),
                circle(log2 + apart / 2 - apart, 2),
                precision);
    lostBits = loss.applyAsDouble(log2Radius);
    for (int stride = FIRST_STRIDE, sign = 1, failures = 0; stride >= LAST_STRIDE; ) {
      double other = loss.applyAsDouble(log2Radius + (long) sign * stride);
      if (other < lostBits - SPARE_BITS) {
        log2Radius += (long) sign * stride;
        lostBits = other;
        failures = 1;
      } else if (++failures == 1) {
        sign = -sign;
      } else {
        stride /= 2;
        failures = 0;
      }
    }
  }

  private static List<Thresholds> ends(List<Thresholds> runs) {
    Thresholds first = runs.get(0);
    Thresholds last = runs.get(runs.size() - 1);
    return Stream.of(
            new Thresholds(first.time(), first.particle(), first.hops(), 1),
            new Thresholds(last.time(), last.particle(), last.hops() + last.count() - 1, 1))
        .distinct()
        .toList();
  }

  private Integrand integrand(Thresholds one, Thresholds other) {
    return twoTimes ? new TwoTimes(ring, one, other) : new OneTime(ring, one, other);
  }

  /** Returns the most bits that an entry loses at the first point. */
  private double loss(List<Integrand> some, Circle big, Circle small, Precision precision) {
    Point outer = point(big, 0, precision);
    List<Point> inner = twoTimes ? List.of(point(small, 0, precision)) : List.of();
    double error = Log2.ZERO;
    for (Integrand block : some) {
      ComplexVector table = block.at(outer, inner);
      Ball[] factors = block.factors(Long.SIZE);
      for (int k = 0; k < factors.length; k++) {
        error = Math.max(error, table.log2Radius(k) + factors[k].log2Upper());
      }
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : Math.max(0, precision.bits() + error);
  }

  private Precision precision(double bits) {
    return Precision.ofBits(
        bits, false, Simd.kernels(ring.size() > FEW_PARTICLES && Simd.available()));
  }

  /** Raises the precision until the first and the last block are good enough at one point. */
  private Precision precision(Circle big, Circle small, int bits) {
    List<Integrand> some =
        Stream.of(blocks.get(0), blocks.get(blocks.size() - 1)).distinct().toList();
    PrecisionLoop.Attempt attempt =
        tried -> {
          lostBits = loss(some, big, small, precision(tried));
          return bits + lostBits - precision(tried).bits();
        };
    if (!PrecisionLoop.run(
        bits + (lostBits < MOST_BITS ? lostBits : USUAL_LOSS), MOST_BITS, attempt)) {
      throw new LimitException(
          "the joint tails cancel beyond " + MOST_BITS + " bits", Remedy.SAMPLE);
    }
    return precision(bits + lostBits);
  }

  private Ball[][] arranged(ComplexVector sums, Ball[][] entries, Ball terms) {
    int next = 0;
    int block = 0;
    int row = 0;
    for (Thresholds one : early) {
      int column = 0;
      for (Thresholds other : late) {
        Ball[] factors = blocks.get(block++).factors(sums.precision().bits());
        for (int k = 0; k < factors.length; k++) {
          Ball sum = sums.realPart(next++);
          entries[row + k / other.count()][column + k % other.count()] =
              sum.multiply(factors[k]).divide(terms);
        }
        column += other.count();
      }
      row += one.count();
    }
    return entries;
  }
}
