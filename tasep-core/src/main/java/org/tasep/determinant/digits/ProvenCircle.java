package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.Windings;

/**
 * One circle with worst-case radii, and so many points that no other coefficient is left that
 * matters.
 */
final class ProvenCircle implements CircleScheme {
  /** Only tunes: the size that a value is assumed to have, outright or beside a trial point. */
  private static final int LOG2_ASSUMED_SIZE = -64;

  /** Only tunes: fewer points, or more members in a group, do not repay {@link DistantPowers}. */
  private static final int FEWEST_POINTS = 24;

  private static final int MOST_MEMBERS = 16;

  private final ContourTask task;
  private final List<SharedColumns.Member> members;
  private final boolean discrete;
  private final List<Windings> ranges = new ArrayList<>();
  private long points;

  /** For each member, log2 of a bound on the powers that {@link #learn} has chosen to leave in. */
  private final double[] leftIn;

  ProvenCircle(ContourTask task) {
    this.task = task;
    this.members = task.contour().members();
    this.discrete = members.get(0).problem().rule().discrete();
    this.leftIn = new double[members.size()];
    Arrays.fill(leftIn, Log2.ZERO);
    for (SharedColumns.Member member : members) {
      Windings windings =
          members.size() == 1 ? Windings.tight(member.problem()) : Windings.rough(member.problem());
      ranges.add(windings);
      points = Math.max(points, discrete ? windings.points() : 1 - windings.lowest());
    }
    coverHighPowers(List.of());
  }

  @Override
  public long points() {
    return points;
  }

  @Override
  public double evaluations() {
    return (double) points / 2;
  }

  @Override
  public void learn(int bits, List<Ball> values) {
    if (!discrete
        || points < FEWEST_POINTS
        || members.size() > MOST_MEMBERS * task.contour().groups().size()) {
      return;
    }
    double[] allowed = new double[members.size()];
    long fewer = 1;
    for (int m = 0; m < allowed.length && fewer < points; m++) {
      allowed[m] =
          task.tolerance()
                  .log2Allowed(
                      values.get(m).log2Upper() - task.contour().excess() + LOG2_ASSUMED_SIZE)
              - 4;
      fewer =
          Math.max(
              fewer,
              new DistantPowers(members.get(m).problem(), task.logRadius())
                  .points(ranges.get(m), allowed[m] - task.weights().get(m).log2Upper()));
    }
    if (fewer < points) {
      points = fewer;
      System.arraycopy(allowed, 0, leftIn, 0, allowed.length);
    }
  }

  @Override
  public Attempt attempt(Precision precision) {
    long even = points + points % 2;
    List<Ball> means = task.means(List.of(task.circle(0, even, precision)), even, precision).get(0);
    List<Ball> results =
        IntStream.range(0, means.size())
            .mapToObj(m -> means.get(m).widen(discrete ? leftIn[m] : log2HighPowers(m, even)))
            .toList();
    coverHighPowers(results);
    return new Attempt(
        results,
        task.missingBits(means, precision),
        IntStream.range(0, leftIn.length)
            .anyMatch(m -> leftIn[m] > task.tolerance().log2Allowed(results.get(m).log2Mid()) - 2));
  }

  /**
   * A value has turned out far smaller than at the trial point, so no power is left in any more.
   */
  @Override
  public boolean addPoints(int round) {
    points = ranges.stream().mapToLong(Windings::points).max().orElseThrow();
    Arrays.fill(leftIn, Log2.ZERO);
    return true;
  }

  /** Takes enough points for {@link HighPowers} to fall below the tolerance. */
  private void coverHighPowers(List<Ball> seen) {
    if (discrete) {
      return;
    }
    points += seen.isEmpty() ? 0 : points / 4;
    for (int m = 0; m < members.size(); m++) {
      double size =
          seen.isEmpty() || seen.get(m).mantissa().signum() == 0
              ? LOG2_ASSUMED_SIZE
              : Math.min(LOG2_ASSUMED_SIZE, seen.get(m).log2Mid());
      while (points < Integer.MAX_VALUE
          && log2HighPowers(m, points) > task.tolerance().log2Allowed(size) - 4) {
        points += 2 + points / 16;
      }
    }
  }

  private double log2HighPowers(int member, long power) {
    return task.weights().get(member).log2Upper()
        + HighPowers.log2Bound(members.get(member).problem(), task.logRadius(), power);
  }
}
