package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tasep.determinant.Problem;
import org.tasep.determinant.digits.Growth.Load;

/**
 * Bundles that are evaluated on the same circle.
 *
 * @param circle its number in the landscape
 * @param scouts the few members for which the landscape is looked at
 * @param excess by how many bits it is expected to be worse for some member than that one's best
 * @param points about how many points it needs
 */
record Orbit(int circle, List<Bundle> bundles, List<Problem> scouts, double excess, int points) {
  /** A circle of its own would cost a bundle more than this much extra precision does. */
  private static final double TOLERATED_BITS = 20;

  /** This bounds the memory that the values at one point take. */
  private static final int MOST_MEMBERS = 4000;

  /** The landscape is looked at for this many members at most. */
  private static final int SCOUTS = 12;

  /** Gathers bundles whose best circles are close, for an error of 2^-bits. */
  static List<Orbit> of(List<Bundle> bundles, Landscape landscape, int bits) {
    List<Bundle> sorted = new ArrayList<>(bundles);
    sorted.sort(Comparator.comparingInt(bundle -> landscape.lowest(Load.of(bundle.typical()))));
    List<Load> loads = sorted.stream().map(bundle -> Load.of(bundle.typical())).toList();
    List<Orbit> orbits = new ArrayList<>();
    for (int first = 0, end; first < sorted.size(); first = end) {
      int circle = landscape.lowest(loads.get(first));
      int members = 0;
      for (end = first; end < sorted.size() && members < MOST_MEMBERS; end++) {
        int own = landscape.lowest(loads.get(end));
        if (own != circle
            && loads.subList(first, end).stream()
                .allMatch(load -> landscape.excess(own, load) <= TOLERATED_BITS)) {
          circle = own;
        } else if (landscape.excess(circle, loads.get(end)) > TOLERATED_BITS) {
          break;
        }
        members += sorted.get(end).members().size();
      }
      orbits.add(
          cheapestNear(circle, new ArrayList<>(sorted.subList(first, end)), landscape, bits));
    }
    return orbits;
  }

  /** A circle a little higher than the lowest often needs far fewer points. */
  private static Orbit cheapestNear(
      int circle, List<Bundle> bundles, Landscape landscape, int bits) {
    // In this order neighbours share their propagator and their reduction.
    bundles.sort(
        Comparator.comparing((Bundle bundle) -> bundle.typical().time())
            .thenComparingLong(bundle -> bundle.typical().totalHops()));
    List<Bundle.Member> members = new Orbit(circle, bundles, List.of(), 0, 0).members();
    members.sort(
        Comparator.comparingDouble(
            member -> Load.of(member.problem()).hops() / member.problem().time().doubleValue()));
    List<Problem> scouts = new ArrayList<>(List.of(bundles.get(bundles.size() - 1).typical()));
    int count = members.size() == 1 ? 0 : Math.min(SCOUTS, members.size());
    for (int k = 0; k < count; k++) {
      scouts.add(members.get(k * (members.size() - 1) / (count - 1)).problem());
    }
    Orbit best = on(circle, bundles, scouts, landscape, bits);
    int stride = best.points > 60 ? 2 : best.points > 14 ? 8 : 16;
    for (int direction = 1; direction >= -1 && best.circle == circle; direction -= 2) {
      while (true) {
        Orbit next = on(best.circle + direction * stride, bundles, scouts, landscape, bits);
        if (!(next.effort(bits) <= 0.95 * best.effort(bits))) {
          break;
        }
        best = next;
      }
    }
    return best;
  }

  private static Orbit on(
      int circle, List<Bundle> bundles, List<Problem> scouts, Landscape landscape, int bits) {
    double excess = 0;
    double points = 0;
    for (Problem scout : scouts) {
      double own = landscape.excess(circle, Load.of(scout));
      excess = Math.max(excess, own);
      for (Load load : Load.around(scout)) {
        points = Math.max(points, landscape.points(circle, load, bits + own));
      }
    }
    return new Orbit(circle, bundles, scouts, excess, (int) Math.ceil(1.05 * points + 1));
  }

  /** Returns the same orbit with the points for another error. */
  Orbit forBits(Landscape landscape, int bits) {
    return on(circle, bundles, scouts, landscape, bits);
  }

  /** Returns a number that grows like the time, with about 80 bits lost to rounding. */
  private double effort(int bits) {
    return (points + 2) * (bits + 80 + excess);
  }

  List<Bundle.Member> members() {
    List<Bundle.Member> members = new ArrayList<>();
    for (Bundle bundle : bundles) {
      members.addAll(bundle.members());
    }
    return members;
  }
}
