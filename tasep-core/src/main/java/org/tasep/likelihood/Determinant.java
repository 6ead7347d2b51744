package org.tasep.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Assignment;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.likelihood.Entries.Entry;

/**
 * The determinant of one piece, and its derivatives by the entries.
 *
 * <p>On a ring it is the coefficient of z^k in a polynomial, for k the order of the piece. That is
 * the mean of det M(z)/z^k over K > k points of a circle, less the terms k + K, k + 2K, …. Those
 * are bounded by Cauchy's inequality on a wider circle, and added to the error.
 */
final class Determinant<N> {
  /** Only tunes: the bits that are given up for a smaller circle, which needs fewer points. */
  private static final int SPARE_BITS = 4;

  /** Only tunes: the longest stride of log2 of the radius, in a search or to the wider circle. */
  private static final int LONGEST_STRIDE = 128;

  /** Stands for log2 of 0 in a matching. Any finite number gives a true bound. */
  private static final double ABSENT = -1e9;

  private static final Assignment NONE = new Assignment(new double[0], new double[0]);

  /**
   * The points 2^radius·e^(iπ(2j + 1)/points), and the bound on the wider circle.
   *
   * @param sizes potentials that bound log2 of each entry there
   * @param excess log2 of the share of that bound which the mean may take in
   */
  record Circle(int radius, int points, int wider, Assignment sizes, double excess) {}

  private final Field<N> field;
  private final Piece piece;
  private final int size;
  private final int terms;
  private final List<@Nullable Entry<N>> entries;

  /** The coefficient of z^e in entry (i, j) is at (i·size + j)·terms + e. */
  private final N[] coefficients;

  private @Nullable Factors<N> factors;

  Determinant(Field<N> field, Piece piece, Entries<N> source) {
    this.field = field;
    this.piece = piece;
    size = piece.size();
    terms = piece.order + 1;
    coefficients = field.zeros(size * size * terms);
    entries = new ArrayList<>(coefficients.length);
    long[] ends = piece.problem.target();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        collect(source, i, j, ends[j] - ends[i] + piece.hops[i]);
      }
    }
  }

  private void collect(Entries<N> source, int i, int j, long levels) {
    for (int power = 0; power < terms; power++) {
      long winding = piece.winding(i, j, power);
      long gain = levels + winding * piece.problem.system().holes();
      Entry<N> entry = source.get(piece.first + i, j - i + winding * size, gain);
      if (entry != null) {
        coefficients[entries.size()] = entry.value;
      }
      entries.add(entry);
    }
  }

  /** Returns the value of a piece of order 0. */
  N value() {
    return size == 1 ? coefficients[0] : factors().determinant();
  }

  private Factors<N> factors() {
    if (factors == null) {
      factors = new Factors<>(field, coefficients, size);
    }
    return factors;
  }

  /** Returns about how many numbers it holds. */
  int numbers() {
    return 2 * coefficients.length + 8;
  }

  /** Adds its derivative by each entry, times a weight, to the weight of that entry. */
  void weigh(N weight) {
    N scale = field.multiply(weight, factors().determinant());
    for (int at = 0; at < entries.size(); at++) {
      Entry<N> entry = entries.get(at);
      if (entry != null) {
        entry.weight =
            field.addProduct(entry.weight, scale, factors().inverse(at % size, at / size));
      }
    }
  }

  /** Chooses a circle on which rounding does little harm, and the distant terms no more. */
  Circle circle() {
    int radius = piece.radius;
    double error = errorOn(radius);
    boolean known = Math.abs(error - piece.log2Error) < SPARE_BITS;
    for (int direction = 1; direction >= -1 && !known; direction -= 2) {
      for (int stride = 2 * SPARE_BITS; stride >= 2 && stride <= LONGEST_STRIDE; ) {
        double other = errorOn(radius + direction * stride);
        boolean better = other < error - (direction > 0 ? SPARE_BITS / 2.0 : 0.5);
        radius += better ? direction * stride : 0;
        error = better ? other : error;
        stride = better ? 2 * stride : stride / 2;
      }
    }
    piece.radius = radius;
    piece.hasFreshRadius = !known;
    piece.log2Error = known ? piece.log2Error : error;
    int exact = evenAbove((double) (size - 1) * piece.order);
    Circle best = new Circle(radius, Math.max(exact, evenAbove(piece.order)), 0, NONE, Log2.ZERO);
    for (int stride = 2; stride <= LONGEST_STRIDE; stride *= 2) {
      int wider = radius + stride;
      Assignment sizes = sizesOn(wider);
      double bound = sizes.total() + size * Log2.upper(size) / 2 - (double) piece.order * wider + 1;
      double needed = Double.isFinite(error) ? (bound - error) / stride : 0;
      int points = evenAbove(Math.max(piece.order, needed));
      if (points < best.points) {
        best = new Circle(radius, points, wider, sizes, bound - (double) points * stride);
      } else if (best.excess > Log2.ZERO) {
        break;
      }
    }
    return best;
  }

  private static int evenAbove(double count) {
    return 2 * (int) Math.min(count / 2, 1 << 28) + 2;
  }

  /** Returns log2 of the error of det M(z)/z^k at z = i·2^radius. */
  private double errorOn(int radius) {
    N[] powers = field.zeros(terms);
    N point = field.of(Ball.ZERO, Ball.ONE.shift(radius));
    powers[0] = field.of(1);
    for (int e = 1; e < terms; e++) {
      powers[e] = field.multiply(powers[e - 1], point);
    }
    return field.log2Error(factorsAt(powers).determinant()) - (double) piece.order * radius;
  }

  private Assignment sizesOn(int radius) {
    double[][] sizes = new double[size][size];
    for (int at = 0; at < size * size; at++) {
      double sum = ABSENT;
      for (int e = 0; e < terms; e++) {
        sum = Log2.sum(sum, field.log2Upper(coefficients[at * terms + e]) + (double) e * radius);
      }
      sizes[at / size][at % size] = Math.min(sum, -ABSENT);
    }
    return Assignment.heaviest(sizes);
  }

  private Factors<N> factorsAt(N[] powers) {
    Cancellation.check();
    N[] matrix = field.zeros(size * size);
    for (int at = 0; at < matrix.length; at++) {
      matrix[at] = field.dot(field.zero(), coefficients, at * terms, powers, 0, terms);
    }
    return new Factors<>(field, matrix, size);
  }

  /**
   * Returns the value of a piece of positive order. The lower half of the circle mirrors the upper.
   *
   * @param roots gives e^(iπa/K) for a from 0 to 2K − 1
   */
  N value(Circle circle, IntFunction<N[]> roots) {
    N sum = field.zero();
    N[] turns = roots.apply(circle.points);
    N[] radii = radii(circle);
    for (int j = 0; j < circle.points / 2; j++) {
      N[] powers = powers(radii, turns, j);
      sum = field.addProduct(sum, factorsAt(powers).determinant(), share(circle, powers));
    }
    return field.widen(field.realPart(sum), circle.excess);
  }

  /** Does for a piece of positive order what {@link #weigh(Object)} does. */
  void weigh(N weight, Circle circle, IntFunction<N[]> roots) {
    int half = circle.points / 2;
    N[] turns = roots.apply(circle.points);
    N[] radii = radii(circle);
    N[] cofactors = field.zeros(size * size * half);
    N[] allPowers = field.zeros(terms * half);
    for (int j = 0; j < half; j++) {
      N[] powers = powers(radii, turns, j);
      Factors<N> here = factorsAt(powers);
      N scale = field.multiply(here.determinant(), share(circle, powers));
      for (int e = 0; e < terms; e++) {
        allPowers[e * half + j] = field.multiply(powers[e], scale);
      }
      for (int at = 0; at < size * size; at++) {
        cofactors[at * half + j] = here.inverse(at % size, at / size);
      }
    }
    for (int index = 0; index < entries.size(); index++) {
      Entry<N> entry = entries.get(index);
      if (entry != null) {
        int at = index / terms;
        int e = index % terms;
        N mean = field.dot(field.zero(), cofactors, at * half, allPowers, e * half, half);
        N slope = field.widen(field.realPart(mean), excess(circle, at, e));
        entry.weight = field.addProduct(entry.weight, weight, slope);
      }
    }
  }

  /** A cofactor lacks one row and one column of the bound, and its coefficient is e lower. */
  private double excess(Circle circle, int at, int e) {
    return circle.excess == Log2.ZERO
        ? Log2.ZERO
        : circle.excess
            - circle.sizes.row()[at / size]
            - circle.sizes.column()[at % size]
            + (double) e * circle.wider;
  }

  private N[] radii(Circle circle) {
    N[] radii = field.zeros(terms);
    for (int e = 0; e < terms; e++) {
      radii[e] = field.of(Ball.ONE.shift((long) e * circle.radius));
    }
    return radii;
  }

  private N[] powers(N[] radii, N[] turns, int point) {
    N[] powers = field.zeros(terms);
    for (int e = 0; e < terms; e++) {
      powers[e] = field.multiply(radii[e], turns[(int) ((2L * point + 1) * e % turns.length)]);
    }
    return powers;
  }

  /** Returns 2/(K·z^k). */
  private N share(Circle circle, N[] powers) {
    return field.reciprocal(field.multiply(powers[terms - 1], field.of(circle.points / 2)));
  }
}
