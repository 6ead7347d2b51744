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
  final long[] hops;
  final long totalHops;

  /** Whether each particle brings a factor 1 − v beyond those that all moves share. */
  final boolean[] staysLonger;

  private final long[] rowPower;
  private final long[] columnPower;

  /** The precision that it has needed so far. Only tunes. */
  int bits;

  /** Log2 of the radius that the last search found, and of the error there. Only tune. */
  int radius;

  double log2Error = Double.NaN;

  /** Whether its last value came from a search of its own, or needed none. */
  boolean hasFreshRadius = true;

  Piece(int index, Problem problem, int first) {
    this.index = index;
    this.problem = problem;
    this.first = first;
    time = problem.time().doubleValue();
    hops = new long[problem.size()];
    staysLonger = new boolean[hops.length];
    for (int i = 0; i < hops.length; i++) {
      hops[i] = problem.hops(i);
      staysLonger[i] = problem.stays(i) > problem.steps() - hops[i];
    }
    totalHops = problem.totalHops();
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

  /** Returns about how many real terms its value and its slopes take. Only tunes. */
  double terms() {
    double size = size();
    double points = order == 0 ? 1 : 2.0 * order + 40;
    return size * size * (points * (size + order + 8) + 20) + (double) totalHops;
  }
}
