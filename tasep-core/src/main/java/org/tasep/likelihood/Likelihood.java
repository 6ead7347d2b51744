package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.process.Cost;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Rule;
import org.tasep.process.Work;

/**
 * The likelihood of some moves as a function of the rates; see docs/mathematics.md, "The
 * likelihood". It remembers its pieces, so later evaluations are quicker. Not safe to share between
 * threads.
 */
public final class Likelihood {
  /** Only tunes: the bits beyond those asked for that the main field must have. */
  private static final int SPARE_BITS = 8;

  /** The most bits of a piece. */
  public static final int MOST_BITS = 1 << 16;

  /** Only tunes: the work, in terms, from which two and eight shards pay. */
  private static final double TWO_SHARDS = 2e5;

  private static final double EIGHT_SHARDS = 1e9;

  private final Moves moves;
  private final Rule rule;
  private final Work work;
  private final Readings readings;
  private final double longest;
  private final BigFraction totalTime;

  /** The estimates of all evaluations so far, which the limit on cost applies to. */
  private Cost spent = Cost.NONE;

  /** Prepares for this many rates: one for each particle, or one for all. */
  public Likelihood(Moves moves, Rule rule, int rates, Work work) {
    this.moves = moves;
    this.rule = rule;
    this.work = work;
    readings = new Readings(moves, rule, rates);
    longest = moves.longestTime().doubleValue();
    totalTime = moves.totalTime();
  }

  /** Returns about what one evaluation costs. */
  public Cost cost(BigFraction[] rates, int bits) {
    List<Piece> pieces = new Selection(moves, readings, rule, rates, bits).pieces;
    return cost(pieces, rates, isChecked(bits) ? new CheckedField() : new BallField(level(bits)));
  }

  /**
   * Evaluates with each piece good to so many bits; the errors of the results say what that came
   * to. The moves must be possible, and in discrete time every rate below 1.
   */
  public Evaluation at(BigFraction[] rates, int bits) {
    return at(rates, bits, piece -> true);
  }

  /** Returns whether the likelihood is a product of pieces, since no move has a second reading. */
  public boolean isProduct() {
    return IntStream.range(0, moves.list().size()).allMatch(t -> readings.hops(t, 1).length == 0);
  }

  /**
   * Evaluates a {@link #isProduct product} without the pieces that have none of these rates. What
   * is left changes with those rates as the whole does.
   */
  public Evaluation partAt(BigFraction[] rates, int bits, BitSet wanted) {
    return at(
        rates,
        bits,
        piece ->
            IntStream.range(0, piece.size())
                .anyMatch(i -> wanted.get((piece.first + i) % rates.length)));
  }

  private Evaluation at(BigFraction[] rates, int bits, Predicate<Piece> counts) {
    if (moves.length() > 0 && moves.holes() == 0) {
      return new Evaluation(
          Ball.ZERO,
          Arrays.stream(rates).map(rate -> Ball.ZERO).toList(),
          new double[rates.length],
          List.of());
    }
    return isChecked(bits)
        ? new Pass<>(CheckedField::new, rates, bits, counts).result()
        : new Pass<>(() -> new BallField(level(bits + 4 * SPARE_BITS)), rates, bits, counts)
            .result();
  }

  private boolean isChecked(int bits) {
    return work.request().guarantee() != Guarantee.CERTIFIED
        && bits + SPARE_BITS <= CheckedField.BITS;
  }

  /** Rounds a precision up to 2 or 3 times a power of 2, so that pieces share their entries. */
  private static int level(double bits) {
    int level = 128;
    while (level < bits) {
      level += Integer.lowestOneBit(level) / (Integer.bitCount(level) == 1 ? 2 : 1);
    }
    return level;
  }

  private Cost cost(List<Piece> pieces, BigFraction[] rates, Field<?> field) {
    BigFraction fastest = Arrays.stream(rates).max(BigFraction::compareTo).orElseThrow();
    double log2Pole = Log2.of(rule.pole(fastest));
    double usual = (double) Entries.length(rule, log2Pole, longest, field.bits());
    double seconds = 0;
    double bytes = 0;
    for (Piece piece : pieces) {
      Field<?> own = piece.bits > field.bits() ? new BallField(piece.bits) : field;
      double length =
          piece.bits > field.bits()
              ? (double) Entries.length(rule, log2Pole, longest, own.bits())
              : usual;
      double entries = (double) piece.size() * piece.size() * (piece.order + 1);
      double series = piece.size() == 1 ? 0 : entries * length;
      seconds += (piece.terms() + series / Math.sqrt(pieces.size())) * own.secondsPerTerm();
      double numbers = 4 * series + 40 * entries + 2.0 * (double) piece.totalHops;
      bytes = Math.max(bytes, numbers * (100 + own.bits() / 8.0));
    }
    return new Cost(seconds, bytes);
  }

  /** One evaluation in one main field. */
  private final class Pass<N> {
    private final Field<N> field;
    private final BigFraction[] rates;
    private final int bits;
    private final Selection selection;
    private final List<Shard<N>> shards = new ArrayList<>();
    private final N[] values;

    Pass(Supplier<Field<N>> fields, BigFraction[] rates, int bits, Predicate<Piece> counts) {
      this.field = fields.get();
      this.rates = rates;
      this.bits = bits;
      selection = new Selection(moves, readings, rule, rates, bits);
      selection.pieces.removeIf(counts.negate());
      values = field.zeros(readings.pieceCount());
      Arrays.fill(values, field.of(1));
      double terms = selection.pieces.stream().mapToDouble(Piece::terms).sum();
      require(selection.pieces);
      for (int k = terms < TWO_SHARDS ? 1 : terms < EIGHT_SHARDS ? 2 : 8; k > 0; k--) {
        shards.add(new Shard<>(fields.get(), rule, rates, longest));
      }
    }

    private void require(List<Piece> pieces) {
      Cost cost = cost(pieces, rates, field);
      spent = new Cost(spent.seconds() + cost.seconds(), cost.bytes());
      if (!work.affords(spent)) {
        throw work.refusal(spent, "the likelihood", Remedy.SMALLER_SYSTEM);
      }
    }

    Evaluation result() {
      List<Piece> due = selection.pieces;
      while (true) {
        inShards(due, (shard, piece) -> values[piece.index] = shard.value(piece));
        Chain<N> chain = new Chain<>(field, moves, readings, selection, values);
        due = selection.pieces.stream().filter(piece -> raise(piece, chain)).toList();
        if (due.isEmpty()) {
          return finish(chain);
        }
        require(due);
      }
    }

    /** Gives more bits to a piece whose error is large, both for itself and for the product. */
    private boolean raise(Piece piece, Chain<N> chain) {
      N value = values[piece.index];
      double error = field.log2Error(value);
      double own = error - field.log2Upper(value) + bits;
      double share = error + field.log2Upper(chain.weights[piece.index]) + bits;
      if (field.isZero(value) || own <= 0 || share <= 0) {
        return false;
      }
      if (!piece.hasFreshRadius) {
        piece.log2Error = Double.NaN;
        return true;
      }
      int had = Math.max(piece.bits, field.bits());
      if (had >= MOST_BITS) {
        throw new LimitException("a determinant cancels by more than " + MOST_BITS + " bits");
      }
      piece.bits = level(had + (own < bits - 4 ? own + PrecisionLoop.MARGIN_BITS : had));
      return true;
    }

    private void inShards(List<Piece> pieces, BiConsumer<Shard<N>, Piece> task) {
      work.quietly(
          shards.size(),
          k -> {
            for (Piece piece : pieces) {
              if (piece.index % shards.size() == k) {
                task.accept(shards.get(k), piece);
              }
            }
            return k;
          });
    }

    private Evaluation finish(Chain<N> chain) {
      inShards(
          selection.pieces,
          (shard, piece) -> shard.weigh(piece, values[piece.index], chain.weights[piece.index]));
      List<Pieces<?>> parts = shards.stream().flatMap(shard -> shard.parts().stream()).toList();
      List<Ball[]> slopes = work.quietly(parts.size(), k -> parts.get(k).slopes());
      double doubt =
          shards.stream().mapToDouble(s -> s.doubt).reduce(chain.restOfScores, Log2::sum);
      int precision = field.bits() + Long.SIZE;
      int sharing = moves.particles() / rates.length;
      Ball time = Ball.of(totalTime.multiply(sharing), precision);
      Ball product = field.toBall(chain.product).withPrecision(precision);
      Ball stays = Ball.of(1, precision);
      Ball sum = Ball.ZERO;
      List<Ball> scores = new ArrayList<>();
      double[] hops = new double[rates.length];
      for (int k = 0; k < rates.length; k++) {
        Ball slope = Ball.ZERO;
        for (int part = 0; part < parts.size(); part++) {
          slope = slope.add(slopes.get(part)[k]);
          hops[k] += parts.get(part).hops(k);
        }
        Ball stay =
            rule.discrete() ? Ball.of(BigFraction.ONE.subtract(rates[k]), precision) : Ball.ONE;
        stays = stays.multiply(stay);
        sum = sum.add(Ball.of(rates[k], precision));
        Ball score = slope.divide(stay).subtract(time).divide(stay);
        scores.add(score.widen(doubt + Selection.log2Steepness(rule, rates[k])));
      }
      Ball common = time.multiply(rule.discrete() ? stays.log() : sum.negate());
      return new Evaluation(product.log().add(common), scores, hops, chain.turns);
    }
  }
}
