package org.tasep.arithmetic;

import java.util.Arrays;

/** The first terms of a power series in ε, as balls. Immutable. */
public final class BallSeries {
  private final Ball[] terms;

  private BallSeries(Ball[] terms) {
    this.terms = terms;
  }

  /** Returns (base + ε)^power. The base may be exactly 0 if the power is not negative. */
  public static BallSeries power(Ball base, long power, int length) {
    Ball[] terms = new Ball[length];
    if (base.isZero()) {
      Arrays.setAll(terms, k -> k == power ? Ball.ONE : Ball.ZERO);
      return new BallSeries(terms);
    }
    terms[0] = base.pow(power);
    for (int k = 1; k < length; k++) {
      terms[k] =
          terms[k - 1]
              .multiply(Ball.of(power - k + 1, Long.SIZE))
              .divide(base.multiply(Ball.of(k, Long.SIZE)));
    }
    return new BallSeries(terms);
  }

  /** Returns e^(rate·ε). */
  public static BallSeries exp(Ball rate, int length) {
    Ball[] terms = new Ball[length];
    terms[0] = Ball.ONE;
    for (int k = 1; k < length; k++) {
      terms[k] = terms[k - 1].multiply(rate).divide(Ball.of(k, Long.SIZE));
    }
    return new BallSeries(terms);
  }

  /** Returns a coefficient, which is 0 at a negative power. */
  public Ball get(int power) {
    return power < 0 ? Ball.ZERO : terms[power];
  }

  public BallSeries times(Ball factor) {
    Ball[] product = new Ball[terms.length];
    Arrays.setAll(product, k -> terms[k].multiply(factor));
    return new BallSeries(product);
  }

  /** Returns the product with a series of the same length. */
  public BallSeries times(BallSeries other) {
    Ball[] product = new Ball[terms.length];
    for (int k = 0; k < terms.length; k++) {
      product[k] = terms[0].multiply(other.terms[k]);
      for (int j = 1; j <= k; j++) {
        product[k] = product[k].add(terms[j].multiply(other.terms[k - j]));
      }
    }
    return new BallSeries(product);
  }
}
