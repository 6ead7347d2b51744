package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.likelihood.BallField.Complex;
import org.tasep.process.Rule;

/**
 * One thread's share of the pieces at one set of rates. A piece is computed in checked numbers, or
 * in balls if it needs more bits or a proof.
 */
final class Shard<N> {
  private final Rule rule;
  private final BigFraction[] rates;
  private final double longest;
  private final Field<N> field;
  private final Pieces<N> checked;
  private final Map<Integer, Pieces<Complex>> balls = new TreeMap<>();
  private final Map<Piece, Complex> ballValues = new HashMap<>();

  /** Log2 of a bound on what the errors of weights add to a score, over max(1, 1/v, 1/(1 − v)). */
  double doubt = Log2.ZERO;

  Shard(Field<N> field, Rule rule, BigFraction[] rates, double longest) {
    this.field = field;
    this.rule = rule;
    this.rates = rates;
    this.longest = longest;
    checked = new Pieces<>(field, rule, rates, longest);
  }

  N value(Piece piece) {
    if (piece.bits <= field.bits() && field instanceof CheckedField) {
      return checked.value(piece);
    }
    Complex value = inBalls(piece).value(piece);
    ballValues.put(piece, value);
    return field.of(value.real());
  }

  /**
   * The radius of a weight would grow in sums that cancel, so balls take its midpoint. The log of a
   * value has a derivative of at most hops/v + 2T/(1 − v) for each particle, which bounds the harm.
   */
  void weigh(Piece piece, N value, N weight) {
    Complex ball = ballValues.get(piece);
    if (ball == null) {
      checked.weigh(piece, value, weight);
      return;
    }
    Pieces<Complex> pieces = inBalls(piece);
    pieces.weigh(piece, ball, pieces.field().of(field.toBall(weight).midpoint()));
    double slope = Log2.upper((double) piece.totalHops + 2 * piece.size() * piece.time);
    doubt = Log2.sum(doubt, Log2.product(field.log2Error(weight), field.log2Upper(value)) + slope);
  }

  private Pieces<Complex> inBalls(Piece piece) {
    return balls.computeIfAbsent(
        Math.max(piece.bits, field.bits()),
        bits -> new Pieces<>(new BallField(bits), rule, rates, longest));
  }

  /** Returns its parts, each with a share of the derivatives. */
  List<Pieces<?>> parts() {
    List<Pieces<?>> parts = new ArrayList<>(balls.values());
    parts.add(checked);
    return parts;
  }
}
