package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.Problem;
import org.tasep.determinant.Windings;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.determinant.roots.Growth;

/**
 * One circle with worst-case radii. It has so many points that the other powers of z either do not
 * occur, or are bounded by {@link DistantPowers}.
 */
final class ProvenCircle implements CircleScheme {
  /** Only tunes: the size that a value is assumed to have, outright or beside a trial point. */
  private static final int LOG2_ASSUMED_SIZE = -64;

  /** Only tunes: so few points do not repay a bound. */
  private static final int FEWEST_POINTS = 16;

  /** Only tunes: the bits by which that bound is expected to be too large, over P². */
  private static final double BITS_PER_SQUARE = 0.5;

  private final ContourTask task;
  private final List<Side> sides;

  /** For each member, log2 of the size that its value is taken to have at least. */
  private final double[] log2Sizes;

  private long points;

  /**
   * The low or the high powers.
   *
   * @param farthest for each member, the distance of the last power that can occur
   */
  private record Side(double[] farthest, Optional<DistantPowers> bound) {
    double log2Left(int member, long points) {
      return (double) points > farthest[member]
          ? Log2.ZERO
          : bound.orElseThrow().log2Left(member, (double) points);
    }

    double points(int member, double log2Allowed) {
      double all = farthest[member] + 1;
      return Math.min(all, bound.map(powers -> powers.points(member, log2Allowed)).orElse(all));
    }
  }

  ProvenCircle(ContourTask task) {
    this.task = task;
    List<Problem> problems =
        task.contour().members().stream().map(SharedColumns.Member::problem).toList();
    this.log2Sizes = new double[problems.size()];
    Arrays.fill(log2Sizes, LOG2_ASSUMED_SIZE);
    List<Supplier<Side>> both = List.of(side(problems, -1), side(problems, 1));
    this.sides = task.work().quietly(2, k -> both.get(k).get());
    choosePoints();
  }

  /** Chooses the far circle of one side, and returns the way to the rest. */
  private Supplier<Side> side(List<Problem> problems, int side) {
    double[] farthest =
        problems.stream()
            .map(Windings::rough)
            .mapToDouble(all -> side < 0 ? (double) -all.lowest() : all.highestOrInfinity())
            .toArray();
    if (Arrays.stream(farthest).allMatch(power -> power < FEWEST_POINTS)) {
      return () -> new Side(farthest, Optional.empty());
    }
    Problem typical = task.contour().probes().get(0);
    double bits =
        task.tolerance().bits() - LOG2_ASSUMED_SIZE + BITS_PER_SQUARE * Math.pow(typical.size(), 2);
    ContourEstimator estimator = task.estimator();
    int far = estimator.farCircle(task.contour().circle(), Growth.Load.of(typical), bits, side);
    ApproximateRoots nearby = estimator.rough(far);
    double distance = estimator.logRadius(far) - task.logRadius();
    double[] allowed = IntStream.range(0, problems.size()).mapToDouble(this::log2Allowed).toArray();
    return () ->
        new Side(
            farthest,
            Optional.of(new DistantPowers(problems, nearby, task.logRadius(), distance, allowed)));
  }

  /**
   * Returns what each side may add to the determinant of a member. Its weight is at least the
   * factor Q of the determinant that is bounded, since the lags that were removed only raise it.
   */
  private double log2Allowed(int member) {
    return task.tolerance().log2Allowed(log2Sizes[member])
        - 5
        - task.weights().get(member).log2Upper();
  }

  private void choosePoints() {
    double most = 2;
    for (Side side : sides) {
      for (int m = 0; m < log2Sizes.length; m++) {
        most = Math.max(most, side.points(m, log2Allowed(m)));
      }
    }
    points = most < TOO_MANY_POINTS ? 2 * (long) Math.ceil(most / 2) : TOO_MANY_POINTS;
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
    Arrays.setAll(
        log2Sizes,
        m ->
            values.get(m).isZero()
                ? log2Sizes[m]
                : Math.min(0, values.get(m).log2Upper() - task.contour().excess())
                    + LOG2_ASSUMED_SIZE);
    choosePoints();
  }

  @Override
  public Attempt attempt(Precision precision) {
    List<Ball> means =
        task.means(List.of(task.circle(0, points, precision)), points, precision).get(0);
    List<Ball> results = new ArrayList<>();
    boolean aliased = false;
    for (int m = 0; m < means.size(); m++) {
      double left =
          Log2.product(
              Log2.sum(sides.get(0).log2Left(m, points), sides.get(1).log2Left(m, points)),
              task.weights().get(m).log2Upper());
      Ball result = means.get(m).widen(left);
      results.add(result);
      if (left
          > Math.max(
              means.get(m).log2Radius(), task.tolerance().log2Allowed(result.log2Mid()) - 2)) {
        // The value has turned out far smaller than at the trial point.
        aliased = true;
        log2Sizes[m] = Math.min(result.log2Upper(), log2Sizes[m]) * 2 + LOG2_ASSUMED_SIZE;
      }
    }
    return new Attempt(results, task.missingBits(means), aliased);
  }

  @Override
  public boolean addPoints(int round) {
    long before = points;
    choosePoints();
    return points > before;
  }
}
