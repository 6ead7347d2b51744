package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.digits.Growth.Load;

/**
 * Bundles that are evaluated on the same circle.
 *
 * @param circle its number in the landscape
 * @param excess by how many bits it is expected to be worse for some member than that one's best
 */
record Orbit(int circle, List<Bundle> bundles, double excess) {
  /** A circle of its own would cost a bundle more than this much extra precision does. */
  private static final double TOLERATED_BITS = 24;

  /** This bounds the memory that the values at one point take. */
  private static final int MOST_MEMBERS = 4000;

  /** Gathers bundles whose best circles are close. */
  static List<Orbit> of(List<Bundle> bundles, Landscape landscape) {
    TreeMap<Integer, List<Bundle>> byCircle = new TreeMap<>();
    for (Bundle bundle : bundles) {
      byCircle
          .computeIfAbsent(landscape.lowest(Load.of(bundle.typical())), unused -> new ArrayList<>())
          .add(bundle);
    }
    List<Orbit> orbits = new ArrayList<>();
    List<Integer> circles = new ArrayList<>(byCircle.keySet());
    for (int next = 0; next < circles.size(); ) {
      int centre = next;
      List<Bundle> first = byCircle.getOrDefault(circles.get(next), List.of());
      while (centre + 1 < circles.size()
          && isNear(first, circles.get(next), circles.get(centre + 1), landscape)) {
        centre++;
      }
      List<Bundle> gathered = new ArrayList<>();
      for (; next < circles.size(); next++) {
        List<Bundle> some = byCircle.getOrDefault(circles.get(next), List.of());
        if (next > centre && !isNear(some, circles.get(next), circles.get(centre), landscape)) {
          break;
        }
        gathered.addAll(some);
      }
      addInParts(orbits, circles.get(centre), gathered, landscape);
    }
    return orbits;
  }

  private static boolean isNear(List<Bundle> bundles, int best, int other, Landscape landscape) {
    for (Bundle bundle : bundles) {
      Load load = Load.of(bundle.typical());
      if (landscape.height(other, load) - landscape.height(best, load)
          > TOLERATED_BITS * Log2.LN_2) {
        return false;
      }
    }
    return true;
  }

  /** Orders bundles by time and hops, so that neighbours share their propagator and reduction. */
  private static void addInParts(
      List<Orbit> orbits, int circle, List<Bundle> bundles, Landscape landscape) {
    bundles.sort(
        Comparator.comparing((Bundle bundle) -> bundle.typical().time())
            .thenComparingLong(bundle -> bundle.typical().totalHops()));
    for (int next = 0; next < bundles.size(); ) {
      List<Bundle> part = new ArrayList<>();
      double excess = 0;
      for (int members = 0; next < bundles.size() && members < MOST_MEMBERS; next++) {
        part.add(bundles.get(next));
        members += bundles.get(next).members().size();
        for (Load load : extremes(bundles.get(next))) {
          excess =
              Math.max(
                  excess,
                  landscape.height(circle, load) - landscape.height(landscape.lowest(load), load));
        }
      }
      orbits.add(new Orbit(circle, part, excess / Log2.LN_2));
    }
  }

  private static List<Load> extremes(Bundle bundle) {
    List<Bundle.Member> members = bundle.members();
    Load first = Load.of(members.get(0).problem());
    return members.size() == 1
        ? List.of(first)
        : List.of(first, Load.of(members.get(members.size() - 1).problem()));
  }

  List<Bundle.Member> members() {
    List<Bundle.Member> members = new ArrayList<>();
    for (Bundle bundle : bundles) {
      members.addAll(bundle.members());
    }
    return members;
  }

  /** Returns about how many points leave an error of 2^-bits. */
  int points(Landscape landscape, int bits) {
    int points = 0;
    for (Bundle bundle : bundles) {
      for (Load load : extremes(bundle)) {
        points = Math.max(points, landscape.points(circle, load, (bits + excess) * Log2.LN_2));
      }
    }
    return points;
  }
}
