package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tasep.determinant.Problem;
import org.tasep.determinant.roots.ContourEstimator;
import org.tasep.determinant.roots.Growth.Load;

/**
 * Groups that are evaluated on the same circle.
 *
 * @param circle its number in the estimate
 * @param probes the few members for which the estimate is looked at
 * @param excess by how many bits it is expected to be worse for some member than that one's best
 * @param points about how many points it needs for checked digits
 */
record ContourPlan(
    int circle, List<SharedColumns> groups, List<Problem> probes, double excess, int points) {
  /** A circle of its own would cost a group more than this much extra precision does. */
  private static final double TOLERATED_BITS = 20;

  /** This bounds the memory that the values at one point take. */
  private static final int MOST_MEMBERS = 4000;

  /** The estimate is looked at for this many members at most. */
  private static final int PROBES = 12;

  /** Gathers groups whose best circles are close, for an error of 2^-bits. */
  static List<ContourPlan> of(
      List<SharedColumns> groups, ContourEstimator estimator, int bits, boolean proven) {
    List<SharedColumns> sorted = new ArrayList<>(groups);
    sorted.sort(Comparator.comparingInt(group -> estimator.lowest(Load.of(group.typical()))));
    List<Load> loads = sorted.stream().map(group -> Load.of(group.typical())).toList();
    List<ContourPlan> contours = new ArrayList<>();
    for (int first = 0, end; first < sorted.size(); first = end) {
      int circle = estimator.lowest(loads.get(first));
      int members = 0;
      for (end = first; end < sorted.size() && members < MOST_MEMBERS; end++) {
        int own = estimator.lowest(loads.get(end));
        if (own != circle
            && loads.subList(first, end).stream()
                .allMatch(load -> estimator.excess(own, load) <= TOLERATED_BITS)) {
          circle = own;
        } else if (estimator.excess(circle, loads.get(end)) > TOLERATED_BITS) {
          break;
        }
        members += sorted.get(end).members().size();
      }
      contours.add(
          cheapestNear(
              circle, new ArrayList<>(sorted.subList(first, end)), estimator, bits, proven));
    }
    return contours;
  }

  /**
   * A circle a little higher than the lowest often needs far fewer points. It would only cost a
   * proof bits, since the points of a proof hardly depend on the radius.
   */
  private static ContourPlan cheapestNear(
      int circle,
      List<SharedColumns> groups,
      ContourEstimator estimator,
      int bits,
      boolean proven) {
    // In this order neighbours share their propagator and their reduction.
    groups.sort(
        Comparator.comparing((SharedColumns group) -> group.typical().time())
            .thenComparingLong(group -> group.typical().totalHops()));
    List<SharedColumns.Member> members = new ContourPlan(circle, groups, List.of(), 0, 0).members();
    members.sort(
        Comparator.comparingDouble(
            member -> Load.of(member.problem()).hops() / member.problem().time().doubleValue()));
    List<Problem> probes = new ArrayList<>(List.of(groups.get(groups.size() - 1).typical()));
    int count = members.size() == 1 ? 0 : Math.min(PROBES, members.size());
    for (int k = 0; k < count; k++) {
      probes.add(members.get(k * (members.size() - 1) / (count - 1)).problem());
    }
    if (proven) {
      double excess =
          probes.stream()
              .mapToDouble(probe -> estimator.excess(circle, Load.of(probe)))
              .max()
              .orElseThrow();
      return new ContourPlan(circle, groups, probes, excess, 0);
    }
    ContourPlan best = on(circle, groups, probes, estimator, bits);
    int stride = best.points > 60 ? 2 : best.points > 14 ? 8 : 16;
    for (int direction = 1; direction >= -1 && best.circle == circle; direction -= 2) {
      while (true) {
        ContourPlan next = on(best.circle + direction * stride, groups, probes, estimator, bits);
        if (!(next.effort(bits) <= 0.95 * best.effort(bits))) {
          break;
        }
        best = next;
      }
    }
    return best;
  }

  private static ContourPlan on(
      int circle,
      List<SharedColumns> groups,
      List<Problem> probes,
      ContourEstimator estimator,
      int bits) {
    double excess = 0;
    double points = 0;
    for (Problem probe : probes) {
      double own = estimator.excess(circle, Load.of(probe));
      excess = Math.max(excess, own);
      for (Load load : Load.around(probe)) {
        points = Math.max(points, estimator.points(circle, load, bits + own));
      }
    }
    return new ContourPlan(circle, groups, probes, excess, (int) Math.ceil(1.05 * points + 1));
  }

  /** Returns the same contour with the points for another error. */
  ContourPlan forBits(ContourEstimator estimator, int bits) {
    return on(circle, groups, probes, estimator, bits);
  }

  /** Returns a number that grows like the time, with about 80 bits lost to rounding. */
  private double effort(int bits) {
    return (points + 2) * (bits + 80 + excess);
  }

  List<SharedColumns.Member> members() {
    List<SharedColumns.Member> members = new ArrayList<>();
    for (SharedColumns group : groups) {
      members.addAll(group.members());
    }
    return members;
  }
}
