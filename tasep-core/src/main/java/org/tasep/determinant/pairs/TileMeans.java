package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.process.Cost;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Work;

/** The means of one tile over ever finer grids, on slightly different circles, until two agree. */
final class TileMeans {
  /**
   * Only tune: the rounding stays so far below the error, and so many batches try the precision.
   */
  private static final int MARGIN_BITS = 4;

  private static final int TRIAL_BATCHES = 2;

  /** Only tunes: what log2 of the earlier radius differs by between grids. The later gets half. */
  private static final double SHIFT = 0.25;

  private final Tile tile;
  private final CircleSearch.Choice choice;
  private final int bits;
  private final Work work;
  private double precision;

  /** The sums of the real parts of one batch, and the precision that would just have done. */
  private record Batch(Ball[] sums, double neededBits) {}

  /** Prepares for an error of 2^−bits. */
  TileMeans(Tile tile, CircleSearch.Choice choice, int bits, Work work) {
    this.tile = tile;
    this.choice = choice;
    this.bits = bits;
    this.work = work;
    precision = choice.bits();
  }

  List<PairTable.Entry> settled() {
    Circles first = choice.circles();
    Circles second = first.at(first.early() + SHIFT, first.late() + SHIFT / 2);
    Ball[] last = mean(first, choice.points());
    for (int points = choice.points() + 2, round = 0;
        points <= CircleSearch.MOST_POINTS;
        points += 2 + points / 12 * 2, round++) {
      Ball[] coarse = last;
      Ball[] fine = mean(round % 2 == 0 ? second : first, points);
      if (IntStream.range(0, fine.length)
          .allMatch(k -> fine[k].log2Disagreement(coarse[k]) < -bits)) {
        return IntStream.range(0, fine.length)
            .mapToObj(k -> new PairTable.Entry(fine[k], coarse[k]))
            .toList();
      }
      last = fine;
    }
    throw new LimitException(
        "the joint tails do not settle on " + CircleSearch.MOST_POINTS + " points", Remedy.SAMPLE);
  }

  private Ball[] mean(Circles circles, int points) {
    int batches = circles.batches(points);
    work.explain(
        "a table of "
            + tile.early.size()
            + " by "
            + tile.late.size()
            + " joint tails, on "
            + points
            + " points at radius 2^"
            + Math.round(circles.early())
            + (circles.twoTimes() ? " and 2^" + Math.round(circles.late()) : "")
            + ", "
            + (int) precision
            + " bits");
    Ball[] sums = new Ball[tile.size()];
    Arrays.fill(sums, Ball.ZERO);
    int trials = points == choice.points() ? Math.min(TRIAL_BATCHES, batches) : 0;
    add(sums, circles, points, 0, trials);
    add(sums, circles, points, trials, batches);
    Ball[] factors = tile.factors((int) precision + Long.SIZE);
    Ball pairs = Ball.of(circles.pairs(points), Long.SIZE);
    Arrays.setAll(sums, k -> sums[k].multiply(factors[k]).divide(pairs).midpoint());
    return sums;
  }

  /** Adds some batches, and takes the precision that they needed for the next. */
  private void add(Ball[] sums, Circles circles, int points, int from, int to) {
    double first = precision;
    Cost cost = tile.cost(first).times(to - from);
    work.require(cost, "the table of joint tails", Remedy.SAMPLE);
    work.inOrder(
        "joint tails",
        to - from,
        cost.bytes(),
        k -> batch(circles, points, from + k, first),
        (batch, k) -> {
          Arrays.setAll(sums, entry -> sums[entry].add(batch.sums[entry]));
          precision =
              Math.max(k == 0 ? 0 : precision, batch.neededBits + 2 * PrecisionLoop.MARGIN_BITS);
        });
  }

  /** Computes one batch, with as many bits as its twin shows that it needs. */
  private Batch batch(Circles circles, int points, int index, double firstBits) {
    List<Batch> found = new ArrayList<>();
    PrecisionLoop.Attempt attempt =
        tried -> {
          Tile.Values values = tile.at(() -> circles.batch(points, index, tried));
          double missing = values.log2Rounding() + bits + MARGIN_BITS;
          if (missing <= 0) {
            Ball[] sums =
                Arrays.stream(values.entries())
                    .map(entry -> entry.realSum(circles.lanes(points, index)))
                    .toArray(Ball[]::new);
            found.add(new Batch(sums, Math.max(Long.SIZE, tried + missing)));
          }
          return missing;
        };
    if (!PrecisionLoop.run(firstBits, LaneArithmetic.MOST_BITS, attempt)) {
      throw new LimitException(
          "the joint tails cancel beyond " + LaneArithmetic.MOST_BITS + " bits", Remedy.SAMPLE);
    }
    return found.get(0);
  }
}
