package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.List;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.Windings;

/**
 * Estimated radii and few points, twice: at different radii, numbers of points and precisions. The
 * two must agree.
 */
final class CheckedCircles implements CircleScheme {
  private final ContourTask task;
  private final long enough;
  private long points;

  CheckedCircles(ContourTask task) {
    this.task = task;
    this.enough =
        task.contour().members().stream()
            .mapToLong(member -> Windings.rough(member.problem()).points())
            .max()
            .orElseThrow();
    this.points = Math.min(enough, task.contour().points());
  }

  @Override
  public long points() {
    return points;
  }

  @Override
  public double evaluations() {
    return (double) points;
  }

  @Override
  public void learn(int bits, List<Ball> values) {
    if (bits >= task.tolerance().bits()) {
      return;
    }
    points = Math.min(enough, task.contour().forBits(task.estimator(), bits + 6).points());
  }

  @Override
  public Attempt attempt(Precision precision) {
    long even = points + points % 2;
    double apart = Math.min(0.125, 2.0 / (double) even);
    List<List<Ball>> means =
        task.means(
            List.of(
                task.circle(-apart, even, precision),
                task.circle(apart, even + 2, precision.withBits(precision.bits() + 1))),
            even,
            precision);
    List<Ball> results = new ArrayList<>();
    boolean aliased = false;
    for (int m = 0; m < task.weights().size(); m++) {
      Ball first = means.get(0).get(m);
      Ball second = means.get(1).get(m);
      double disagreement = second.log2Disagreement(first);
      double allowed = task.tolerance().log2Allowed(second.log2Mid());
      // The agreement is no proof, so the radius claims no more than was asked.
      results.add(second.widen(Math.max(Math.max(disagreement, first.log2Radius()), allowed - 1)));
      aliased |= disagreement + 1 > allowed && disagreement - 2 > first.log2Radius();
    }
    return new Attempt(results, task.missingBits(means.get(0)), aliased);
  }

  @Override
  public boolean addPoints(int round) {
    boolean room = points < enough;
    points = Math.min(enough, points * (round == 0 ? 3 : 4) / 2 + 4);
    return room;
  }
}
