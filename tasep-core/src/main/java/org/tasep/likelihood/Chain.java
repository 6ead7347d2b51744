package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tasep.arithmetic.Log2;

/**
 * The product over all moves, summed over what they hide, and its logarithm's derivative by the
 * value of each piece. These are the forward and backward sums of a hidden Markov chain whose state
 * is the turn.
 */
final class Chain<N> {
  private final Field<N> field;
  private final Readings readings;
  private final Selection selection;
  private final N[] values;

  /** The derivative of log {@link #product} by the value of each piece. */
  final N[] weights;

  N product;

  /** For each move, log2 of the chance of each turn given the earlier snapshots; or none. */
  final List<double[]> turns = new ArrayList<>();

  /** Log2 of a bound on what the other readings add to a score, over its steepness. */
  double restOfScores = Log2.ZERO;

  Chain(Field<N> field, Moves moves, Readings readings, Selection selection, N[] values) {
    this.field = field;
    this.readings = readings;
    this.selection = selection;
    this.values = values;
    weights = field.zeros(values.length);
    product = field.of(1);
    int count = moves.list().size();
    for (int from = 0, to = 1; to <= count; to++) {
      if (to == count || readings.turns() == 1 || moves.list().get(to).startsRun()) {
        run(from, to);
        from = to;
      }
    }
  }

  private void run(int from, int to) {
    List<N[]> forward = new ArrayList<>();
    N[] sums = field.zeros(readings.turns());
    sums[0] = field.of(1);
    for (int move = from; move < to; move++) {
      forward.add(sums);
      if (sums.length > 1) {
        double largest = log2Sum(sums);
        turns.add(Arrays.stream(sums).mapToDouble(sum -> field.log2Upper(sum) - largest).toArray());
      }
      sums = forward(move, sums);
    }
    N total = field.zero();
    for (N sum : sums) {
      total = field.add(total, sum);
    }
    product = field.multiply(product, total);
    N[] backward = field.zeros(sums.length);
    Arrays.fill(backward, field.reciprocal(total));
    for (int move = to - 1; move >= from; move--) {
      backward = backward(move, forward.get(move - from), backward);
    }
  }

  private N[] forward(int move, N[] before) {
    N[] after = field.zeros(before.length);
    BitSet turns = selection.turns[move];
    for (int turn = turns.nextSetBit(0); turn >= 0; turn = turns.nextSetBit(turn + 1)) {
      for (int reading = 0; reading < selection.kept[move]; reading++) {
        N term = before[turn];
        for (Piece piece : readings.pieces(move, reading, turn)) {
          term = field.multiply(term, values[piece.index]);
        }
        int next = readings.turnAfter(turn, reading);
        after[next] = field.add(after[next], term);
      }
    }
    return widened(after, rest(move, before));
  }

  private N[] backward(int move, N[] before, N[] after) {
    N[] sums = field.zeros(before.length);
    BitSet turns = selection.turns[move];
    for (int turn = turns.nextSetBit(0); turn >= 0; turn = turns.nextSetBit(turn + 1)) {
      for (int reading = 0; reading < selection.kept[move]; reading++) {
        Piece[] pieces = readings.pieces(move, reading, turn);
        N term = weigh(pieces, before[turn], after[readings.turnAfter(turn, reading)]);
        sums[turn] = field.add(sums[turn], term);
      }
    }
    double rest = rest(move, after);
    if (rest > Log2.ZERO) {
      restOfScores = Log2.sum(restOfScores, rest + log2Sum(before) + selection.restSlope[move]);
    }
    return widened(sums, rest);
  }

  /** Gives each piece the product of all other factors, and returns that of the pieces and last. */
  private N weigh(Piece[] pieces, N first, N last) {
    N[] later = field.zeros(pieces.length + 1);
    later[pieces.length] = last;
    for (int k = pieces.length - 1; k >= 0; k--) {
      later[k] = field.multiply(later[k + 1], values[pieces[k].index]);
    }
    N earlier = first;
    for (int k = 0; k < pieces.length; k++) {
      int index = pieces[k].index;
      weights[index] = field.addProduct(weights[index], earlier, later[k + 1]);
      earlier = field.multiply(earlier, values[index]);
    }
    return later[0];
  }

  private double rest(int move, N[] sums) {
    return selection.rest[move] == Log2.ZERO
        ? Log2.ZERO
        : Log2.product(selection.rest[move], log2Sum(sums));
  }

  private double log2Sum(N[] sums) {
    double total = Log2.ZERO;
    for (N sum : sums) {
      total = Log2.sum(total, field.log2Upper(sum));
    }
    return total;
  }

  private N[] widened(N[] sums, double log2) {
    for (int turn = 0; turn < sums.length; turn++) {
      sums[turn] = field.widen(sums[turn], log2);
    }
    return sums;
  }
}
