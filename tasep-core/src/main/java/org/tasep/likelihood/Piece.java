package org.tasep.likelihood;

import java.util.Arrays;
import org.tasep.arithmetic.Assignment;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;

/**
 * Particles that interact during a move: one determinant, which many moves may share.
 *
 * <p>On a ring, row i and column j are multiplied by powers of z that leave no negative power in
 * any entry. The wanted coefficient is then that of z^order, and higher terms of an entry have no
 * part in it.
 */
final class Piece {
  final int index;
  final Problem problem;
  final double time;

  /** The index of the rate of the rearmost particle. */
  final int first;

  final int order;
  private final long[] rowPower;
  private final long[] columnPower;

  /** The precision that it has needed so far. Only tunes. */
  int bits;

  /** Log2 of the radius that last served. Only tunes. */
  int radius;

  Piece(int index, Problem problem, int first) {
    this.index = index;
    this.problem = problem;
    this.first = first;
    time = problem.time().doubleValue();
    if (problem.wraps()) {
      Assignment powers = Windings.lowestMatching(problem);
      order = Math.toIntExact(Math.round(powers.total()));
      rowPower = Arrays.stream(powers.row()).mapToLong(Math::round).toArray();
      columnPower = Arrays.stream(powers.column()).mapToLong(Math::round).toArray();
    } else {
      order = 0;
      rowPower = new long[0];
      columnPower = rowPower;
    }
  }

  int size() {
    return problem.size();
  }

  /** Returns the winding that has this power of z in entry (i, j). */
  long winding(int i, int j, int power) {
    return problem.wraps() ? power - rowPower[i] - columnPower[j] : 0;
  }

  /** Returns whether particle i brings a factor 1 − v beyond those that all moves share. */
  boolean staysLonger(int i) {
    return problem.rule().delay() > 0 && problem.stays(i) > problem.steps() - problem.hops(i);
  }

  /** Returns about how many real terms its value and its slopes take. Only tunes. */
  double terms() {
    double size = size();
    double points = order == 0 ? 1 : 2.0 * order + 40;
    return size * size * (points * (size + order + 8) + 20) + (double) problem.totalHops();
  }
}
