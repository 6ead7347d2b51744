package org.tasep.likelihood;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.likelihood.BallField.Complex;
import org.tasep.likelihood.Determinant.Circle;
import org.tasep.process.Rule;

/**
 * The values of pieces at one set of rates and in one field, and the derivatives of a weighted sum
 * of them. It serves one thread.
 *
 * <p>A value is the determinant times q for each hop, and under the parallel update times 1 − v for
 * each particle that ends directly behind the next. That is a probability, less the factor Π(1 −
 * v)^T or Π e^(−vt) which does not depend on the move.
 */
final class Pieces<N> {
  /** Only tunes: how many numbers of determinants are kept from their values to their weights. */
  private static final int MOST_KEPT_NUMBERS = 300_000;

  private final Map<Piece, Determinant<N>> kept = new HashMap<>();
  private int keptNumbers;
  private final Field<N> field;
  private final N[] poles;
  private final N[] stays;
  private final Entries<N> entries;
  private final Map<Piece, Circle> circles = new HashMap<>();
  private final Map<Integer, N[]> roots = new HashMap<>();

  /** For each rate, Σ weight·value·hops, and Σ weight·value over its factors 1 − v. */
  private final N[] hops;

  private final N[] longerStays;

  Pieces(Field<N> field, Rule rule, BigFraction[] rates, double longest) {
    this.field = field;
    poles = field.zeros(rates.length);
    stays = field.zeros(rates.length);
    int bits = field.bits() + 16;
    for (int k = 0; k < rates.length; k++) {
      Ball rate = Ball.of(rates[k], bits);
      Ball stay = rule.discrete() ? Ball.of(BigFraction.ONE.subtract(rates[k]), bits) : Ball.ONE;
      poles[k] = field.of(rate.divide(stay));
      stays[k] = field.of(stay);
    }
    entries = new Entries<>(field, rule, poles, longest);
    hops = field.zeros(rates.length);
    longerStays = field.zeros(rates.length);
  }

  Field<N> field() {
    return field;
  }

  N value(Piece piece) {
    Cancellation.check();
    N factor = factor(piece);
    if (field.isZero(factor)) {
      return factor;
    }
    Determinant<N> determinant = determinant(piece);
    if (keptNumbers < MOST_KEPT_NUMBERS) {
      kept.put(piece, determinant);
      keptNumbers += determinant.numbers();
    }
    if (piece.order == 0) {
      return field.multiply(factor, determinant.value());
    }
    Circle circle = determinant.circle();
    circles.put(piece, circle);
    return field.multiply(factor, determinant.value(circle, this::roots));
  }

  /** Adds a piece to the sum. Its value has been asked for before. */
  void weigh(Piece piece, N value, N weight) {
    Cancellation.check();
    N share = field.multiply(value, weight);
    if (field.isZero(share)) {
      return;
    }
    for (int i = 0; i < piece.size(); i++) {
      int k = (piece.first + i) % poles.length;
      hops[k] = field.addProduct(hops[k], share, field.of(piece.hops[i]));
      longerStays[k] = piece.staysLonger[i] ? field.add(longerStays[k], share) : longerStays[k];
    }
    if (piece.size() > 1) {
      Determinant<N> determinant = determinant(piece);
      N scale = field.multiply(weight, factor(piece));
      Circle circle = circles.get(piece);
      if (circle == null) {
        determinant.weigh(scale);
      } else {
        determinant.weigh(scale, circle, this::roots);
      }
    }
  }

  private Determinant<N> determinant(Piece piece) {
    if (entries.turnTo(piece.problem.time())) {
      kept.clear();
      keptNumbers = 0;
    }
    Determinant<N> known = kept.remove(piece);
    return known != null ? known : new Determinant<>(field, piece, entries);
  }

  private N factor(Piece piece) {
    N product = field.of(1);
    for (int i = 0; i < piece.size(); i++) {
      int k = (piece.first + i) % poles.length;
      long count = piece.hops[i];
      product = count > 0 ? field.multiply(product, field.power(poles[k], count)) : product;
      product = piece.staysLonger[i] ? field.multiply(product, stays[k]) : product;
    }
    return product;
  }

  /** Returns the derivative of the sum by each q. It may be called once. */
  Ball[] slopes() {
    N[] slopes = entries.slopes();
    Ball[] balls = new Ball[slopes.length];
    for (int k = 0; k < slopes.length; k++) {
      N sum = field.addProduct(slopes[k], field.negate(stays[k]), longerStays[k]);
      balls[k] = field.toBall(field.addProduct(sum, hops[k], field.reciprocal(poles[k])));
    }
    return balls;
  }

  /** Returns Σ weight·value·hops for one rate, to rounding. */
  double hops(int rate) {
    return field.toBall(hops[rate]).doubleValue();
  }

  /** Returns e^(iπa/points) for a from 0 to 2·points − 1. */
  private N[] roots(int points) {
    return roots.computeIfAbsent(
        points,
        unused -> {
          BallField fine = new BallField(field.bits() + Long.SIZE);
          Complex[] powers = fine.zeros(points);
          N[] all = field.zeros(2 * points);
          for (int a = 0; a < points; a++) {
            powers[a] =
                a == 0
                    ? fine.of(1)
                    : a == 1
                        ? fine.halfTurnOver(points)
                        : fine.multiply(powers[a / 2], powers[a - a / 2]);
            all[a] = field.of(powers[a].real(), powers[a].imaginary());
            all[a + points] = field.negate(all[a]);
          }
          return all;
        });
  }
}
