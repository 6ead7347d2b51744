package org.tasep.arithmetic.modular;

import static org.tasep.arithmetic.simd.Kernels.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Cancellation;

/**
 * Finds the determinant of a matrix of polynomials from one power series (Wiedemann's idea).
 *
 * <p>Solutions of M(z)·x(z) = b(z) have det M as a common denominator. Their terms follow from
 * M_0·x_k = −Σ M_n·x_{k−n}, for one product of a matrix and a vector each, and 2D terms of one
 * mixture of them give its least denominator. That divides det M. So if it has the degree D that
 * det M cannot exceed, it is det M up to a factor. Otherwise nothing is claimed.
 */
public final class WiedemannDeterminant {
  /** Stands for a coefficient that is zero. */
  public static final int ABSENT = -1;

  private final int size;
  private final int degree;
  private final int[] countByPower;
  private final int[] sources;
  private final int state;

  /** Says where a coefficient is stored. */
  @FunctionalInterface
  public interface Source {
    /** Returns the element that holds this power of z in this entry, or {@link #ABSENT}. */
    int of(int row, int column, int power);
  }

  /**
   * Prepares for matrices of one shape.
   *
   * @param degrees the highest power in each column
   * @param degree a bound on that of the determinant, from 1 to the sum of the degrees
   */
  public WiedemannDeterminant(int[] degrees, int degree, Source source) {
    this.size = degrees.length;
    this.degree = degree;
    this.state = Arrays.stream(degrees).sum();
    // With columns in falling degree, those that have a given power come first. Rows move alike.
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted((a, b) -> degrees[b] - degrees[a])
            .mapToInt(k -> k)
            .toArray();
    this.countByPower = new int[degrees[order[0]] + 1];
    this.sources = new int[size * (size + state)];
    for (int power = 0, at = 0; power < countByPower.length; power++) {
      for (int k = 0; k < size && degrees[order[k]] >= power; k++, at++) {
        countByPower[power]++;
        for (int row = 0; row < size; row++) {
          sources[row * (size + state) + at] = source.of(order[row], order[k], power);
        }
      }
    }
  }

  /** Returns about how many products {@link #coefficient} takes, for these sizes. */
  public static double products(double size, double state, double degree) {
    return size * size * (size / 3 + state + 20)
        + (state + degree) * size * (state + 10)
        + 25 * degree * degree
        + 4000 * size;
  }

  /** Returns one coefficient of the determinant in each lane, or nothing if this way fails. */
  public Optional<long[]> coefficient(PrimeLanes lanes, double[] coefficients, int power) {
    double[] matrix = lanes.borrow(sources.length);
    for (int at = 0; at < sources.length; at++) {
      if (sources[at] != ABSENT) {
        PrimeLanes.copy(coefficients, sources[at], matrix, at, 1);
      }
    }
    Optional<long[]> leading = LaneSolver.solve(lanes, matrix, size, size + state);
    if (leading.isEmpty()) {
      return leading;
    }
    return LaneRecurrence.denominator(lanes, terms(lanes, matrix), degree)
        .map(
            polynomial -> {
              long[] values = new long[LANES];
              for (int lane = 0; lane < LANES; lane++) {
                Modulus prime = lanes.modulus(lane);
                long ratio =
                    prime.multiply(
                        lanes.get(polynomial, power, lane),
                        prime.inverse(lanes.get(polynomial, 0, lane)));
                values[lane] = prime.multiply(leading.get()[lane], ratio);
              }
              return values;
            });
  }

  /** Returns 2D terms, after enough others for the part that is a polynomial to have ended. */
  private double[] terms(PrimeLanes lanes, double[] solved) {
    double[] history = arbitrary(lanes, state);
    double[] mixture = arbitrary(lanes, size);
    double[] next = PrimeLanes.allocate(size);
    double[] terms = PrimeLanes.allocate(2L * degree);
    for (int k = degree - state; k < 2 * degree; k++) {
      Cancellation.check();
      lanes.dots(next, 0, 1, history, 0, solved, size, size + state, 1, state, countByPower[1]);
      for (int power = countByPower.length - 1, at = state; power > 1; power--) {
        at -= countByPower[power];
        PrimeLanes.copy(history, at - countByPower[power - 1], history, at, countByPower[power]);
      }
      PrimeLanes.negate(next, 0, 1, history, 0, countByPower[1]);
      lanes.dots(terms, Math.max(0, k), 1, mixture, 0, next, 0, 0, 1, countByPower[1], 1);
    }
    return terms;
  }

  private static double[] arbitrary(PrimeLanes lanes, int count) {
    double[] values = PrimeLanes.allocate(count);
    SplittableRandom random = new SplittableRandom(count);
    for (int k = 0; k < count * LANES; k++) {
      lanes.set(values, k / LANES, k % LANES, random.nextLong(lanes.modulus(k % LANES).value()));
    }
    return values;
  }
}
