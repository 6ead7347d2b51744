package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.BallSeries;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Minors;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.Problem;

/**
 * The matrices of one run of particles on a line, at one long time (docs/mathematics.md, "Long
 * times on a line"). Threads may share it.
 *
 * <p>An entry is an integral round the circle through its column's saddle point, plus the residues
 * at the poles outside. Those are huge, but of low rank, so they get rows and columns of their own:
 * det(S + A·B) is the determinant of [S, A; −B, 1].
 */
final class BorderedMatrix {
  private final Problem kind;
  private final Precision precision;
  private final int bits;
  private final int size;
  private final int delay;
  private final List<BigFraction> poleOf;
  private final FreeWeights free;
  private final List<Pole> poles = new ArrayList<>();

  /** For each row and column, the factors 1 − q·w in the numerator, multiplied out. */
  private final BallSeries[][] polynomials;

  /**
   * A distinct q other than 0.
   *
   * @param rows the Taylor series of A_i at it
   * @param columns that of B_j, without this pole and the power of u
   * @param fractions for each row and column, the coefficients of 1/(1 − q·w)^k from the highest k
   *     down
   */
  private record Pole(
      BigFraction value,
      int order,
      Ball ball,
      PoleSums sums,
      BallSeries[] rows,
      BallSeries[] columns,
      BallSeries[][] fractions) {}

  /** Prepares for problems that differ from this one in their targets alone. */
  BorderedMatrix(Problem kind, Precision precision, int block) {
    this.kind = kind;
    this.precision = precision;
    this.bits = precision.bits() + 2 * Long.SIZE;
    this.size = kind.size();
    this.delay = kind.rule().delay();
    this.poleOf = IntStream.range(0, size).mapToObj(i -> kind.rule().pole(kind.rate(i))).toList();
    // All lags count from the least, so that none is negative.
    this.free = new FreeWeights(kind.rule().discrete(), kind.time().subtract(delay * size), bits);
    this.polynomials = new BallSeries[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        polynomials[i][j] = BallSeries.power(Ball.ONE, 0, size);
        for (BigFraction q : poleOf.subList(Math.min(i, j + kind.raise()), i)) {
          polynomials[i][j] =
              q.signum() == 0
                  ? polynomials[i][j]
                  : polynomials[i][j].times(
                      linear(q.negate().reciprocal(), 1, size).times(Ball.of(q.negate(), bits)));
        }
      }
    }
    poleOf.stream().distinct().filter(q -> q.signum() != 0).forEach(q -> poles.add(pole(q, block)));
  }

  private BallSeries linear(BigFraction constant, long power, int length) {
    return BallSeries.power(Ball.of(constant, bits), power, length);
  }

  private Pole pole(BigFraction q, int block) {
    int order = Collections.frequency(poleOf, q);
    Ball ball = Ball.of(q, bits);
    BallSeries[] rows = new BallSeries[size];
    BallSeries[] columns = new BallSeries[size];
    BallSeries[][] fractions = new BallSeries[size][size];
    for (int i = 0; i < size; i++) {
      rows[i] =
          linear(q, kind.start(i) - kind.start(0), order)
              .times(linear(q.add(1), (long) delay * (size - i), order));
      for (BigFraction other : poleOf.subList(0, i)) {
        rows[i] = rows[i].times(linear(q.subtract(other), 1, order));
      }
      columns[i] =
          free.generatingFunction(ball, order).times(linear(q.add(1), (long) delay * i, order));
      for (BigFraction other : poleOf.subList(0, i + kind.raise())) {
        columns[i] =
            other.equals(q) ? columns[i] : columns[i].times(linear(q.subtract(other), -1, order));
      }
      for (int j = 0; j < size; j++) {
        // With y = 1 − q·w, another factor 1 − q′·w is (q/q′ − 1 + y)·q′/q.
        fractions[i][j] = BallSeries.power(Ball.ONE, 0, order);
        for (BigFraction other : between(i, j)) {
          if (other.signum() != 0 && !other.equals(q)) {
            BigFraction ratio = q.divide(other);
            fractions[i][j] =
                fractions[i][j].times(
                    linear(ratio.subtract(1), -1, order).times(Ball.of(ratio, bits)));
          }
        }
      }
    }
    return new Pole(
        q, order, ball, new PoleSums(free, ball, order, bits, block), rows, columns, fractions);
  }

  /** Returns the poles of entry (i, j). */
  private List<BigFraction> between(int i, int j) {
    return poleOf.subList(i, Math.max(i, j + kind.raise()));
  }

  /** Returns det M for a problem. */
  Ball determinant(Problem problem) {
    List<Pole> bordering =
        poles.stream()
            .filter(pole -> IntStream.range(0, size).anyMatch(j -> isOutside(pole, problem, j)))
            .toList();
    int whole = size + bordering.stream().mapToInt(Pole::order).sum();
    Ball[][] columns = new Ball[whole][whole];
    for (Ball[] column : columns) {
      Arrays.fill(column, Ball.ZERO);
    }
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        columns[j][i] = entry(problem, i, j);
      }
    }
    int at = size;
    for (Pole pole : bordering) {
      Map<Long, BallSeries> powers = new HashMap<>();
      for (int j = 0; j < size; j++) {
        if (isOutside(pole, problem, j)) {
          BallSeries series =
              pole.columns()[j].times(
                  powers.computeIfAbsent(
                      kind.raise() - 1 + kind.start(0) - problem.end(j),
                      power -> BallSeries.power(pole.ball(), power, pole.order())));
          int order = Collections.frequency(between(0, j), pole.value());
          for (int k = 0; k < order; k++) {
            columns[j][at + k] = series.get(order - 1 - k).negate();
          }
        }
      }
      for (int k = 0; k < pole.order(); k++, at++) {
        for (int i = 0; i < size; i++) {
          columns[at][i] = pole.rows()[i].get(k);
        }
        columns[at][at] = Ball.ONE;
      }
    }
    ComplexVector[] vectors =
        Arrays.stream(columns)
            .map(column -> ComplexVector.of(precision, column))
            .toArray(ComplexVector[]::new);
    return Minors.of(vectors, List.of(IntStream.range(0, whole).toArray())).realPart(0);
  }

  private boolean isOutside(Pole pole, Problem problem, int j) {
    return between(0, j).contains(pole.value())
        && pole.sums().isOutside(problem.end(j) - kind.start(0));
  }

  /** Returns the part of an entry that lies on the circle. */
  private Ball entry(Problem problem, int i, int j) {
    long x = problem.end(j) - kind.start(i) + j - i;
    int lag = delay * (size + j - i);
    Ball sum = Ball.ZERO;
    long binomial = 1;
    for (int s = 0; s <= lag; binomial = binomial * (lag - s) / (s + 1), s++) {
      sum = sum.add(withoutLag(problem, i, j, x - s).multiply(Ball.of(binomial, Long.SIZE)));
    }
    return sum;
  }

  private Ball withoutLag(Problem problem, int i, int j, long x) {
    Ball sum = Ball.ZERO;
    boolean hasPoles = false;
    for (Pole pole : poles) {
      int order = Collections.frequency(between(i, j), pole.value());
      hasPoles |= order > 0;
      for (int k = 1; k <= order; k++) {
        sum =
            sum.add(
                pole.fractions()[i][j]
                    .get(order - k)
                    .multiply(pole.sums().at(x, k, isOutside(pole, problem, j))));
      }
    }
    for (int r = 0; !hasPoles && r <= Math.max(0, i - j - kind.raise()); r++) {
      sum = sum.add(polynomials[i][j].get(r).multiply(free.at(x + r)));
    }
    return sum;
  }
}
