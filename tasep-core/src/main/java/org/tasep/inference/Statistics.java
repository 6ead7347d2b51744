package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;

/** The numbers that a test takes from the outcome of one move, side by side in one array. */
final class Statistics {
  /** Only tunes: the most sites that are told apart. A longer lattice is taken in stretches. */
  private static final int MOST_PLACES = 2048;

  /** Only tunes: gaps from this one on count alike. */
  static final int WIDE_GAP = 4;

  /** What the members of a family are told apart by. */
  enum Place {
    NONE,
    PARTICLE,
    SITE,
    GAP
  }

  /** Statistics of one kind. The phrase names a member, whose place fills it in. */
  enum Family {
    HOPS("hops", Place.PARTICLE, true, "the hops of particle %s"),
    TOTAL_HOPS("total-hops", Place.NONE, true, "the hops of all particles together"),
    SPREAD("spread", Place.PARTICLE, false, "the squared deviations of the hops of particle %s"),
    ALL_SPREADS("all-spreads", Place.NONE, false, "the squared deviations of each particle's hops"),
    TOTAL_SPREAD("total-spread", Place.NONE, false, "the squared deviations of the total hops"),
    NEIGHBOURS(
        "neighbours",
        Place.PARTICLE,
        false,
        "the products of the deviations of the hops of particle %s and the one ahead"),
    ALL_NEIGHBOURS(
        "all-neighbours",
        Place.NONE,
        false,
        "the products of the deviations of all neighbours' hops"),
    OCCUPATION("occupation", Place.SITE, true, "the particles seen on site %s"),
    BOND("bond", Place.SITE, true, "the hops out of site %s"),
    TOUCHING(
        "touching",
        Place.PARTICLE,
        true,
        "the times that particle %s is seen directly behind the next"),
    GAPS("gaps", Place.GAP, true, "the gaps of %s"),
    HOPS_BY_GAP("hops-by-gap", Place.GAP, true, "the hops that start with a gap of %s"),
    MEMORY(
        "memory",
        Place.NONE,
        false,
        "the products of the deviations of a particle's hops in successive moves"),
    REPEATS(
        "repeats",
        Place.NONE,
        true,
        "the moves that repeat an earlier one exactly, as a reused seed makes them,");

    final String quantity;
    final Place place;
    final boolean whole;
    final String phrase;

    Family(String quantity, Place place, boolean whole, String phrase) {
      this.quantity = quantity;
      this.place = place;
      this.whole = whole;
      this.phrase = phrase;
    }
  }

  /**
   * What is known before a move.
   *
   * @param means about the mean hops of each particle
   * @param earlier by how much they deviated in the move before
   * @param turn particle j of the move is most likely particle j + turn
   */
  record Context(Move move, double[] means, double[] earlier, int turn) {}

  private final Moves moves;
  private final int size;
  private final long firstSite;
  private final long stretch;
  private final int places;
  private final List<Family> families = new ArrayList<>();
  private final Map<Family, Integer> offsets = new EnumMap<>(Family.class);

  Statistics(Moves moves) {
    this.moves = moves;
    size = moves.particles();
    boolean ring = moves.length() > 0;
    firstSite = ring ? 0 : moves.list().stream().mapToLong(m -> m.levels()[0]).min().orElseThrow();
    long sites =
        ring
            ? moves.length()
            : moves.list().stream()
                    .mapToLong(m -> m.levels()[size - 1] + m.hops()[size - 1])
                    .max()
                    .orElseThrow()
                + size
                - firstSite;
    stretch = (sites + MOST_PLACES - 1) / MOST_PLACES;
    places = (int) ((sites + stretch - 1) / stretch);
    for (Family family : Family.values()) {
      int members =
          switch (family.place) {
            case NONE -> 1;
            case PARTICLE -> size;
            case SITE -> places;
            case GAP -> WIDE_GAP + 1;
          };
      offsets.put(family, families.size());
      families.addAll(Collections.nCopies(members, family));
    }
  }

  int count() {
    return families.size();
  }

  Family family(int index) {
    return families.get(index);
  }

  /** Returns the index of a family's first member. */
  int first(Family family) {
    return offsets.getOrDefault(family, 0);
  }

  /** Returns how many sites one place has. */
  long stretch() {
    return stretch;
  }

  /** Returns a member's particle, counted from 1, or its first site, or its gap. */
  long place(int index) {
    int member = index - first(family(index));
    return switch (family(index).place) {
      case NONE, GAP -> member;
      case PARTICLE -> member + 1L;
      case SITE -> firstSite + member * stretch;
    };
  }

  /** Fills in all statistics of an outcome but {@link Family#REPEATS}, which is left 0. */
  void measure(Context context, long[] hops, double[] values) {
    Arrays.fill(values, 0);
    long[] levels = context.move.levels();
    int hopsAt = first(Family.HOPS);
    int totalHopsAt = first(Family.TOTAL_HOPS);
    int spreadAt = first(Family.SPREAD);
    int allSpreadsAt = first(Family.ALL_SPREADS);
    int memoryAt = first(Family.MEMORY);
    int neighboursAt = first(Family.NEIGHBOURS);
    int allNeighboursAt = first(Family.ALL_NEIGHBOURS);
    int touchingAt = first(Family.TOUCHING);
    int gapsAt = first(Family.GAPS);
    int hopsByGapAt = first(Family.HOPS_BY_GAP);
    double total = 0;
    for (int j = 0; j < size; j++) {
      int particle = j + context.turn < size ? j + context.turn : j + context.turn - size;
      double deviation = (double) hops[j] - context.means[j];
      total += deviation;
      values[hopsAt + particle] = (double) hops[j];
      values[totalHopsAt] += (double) hops[j];
      values[spreadAt + particle] = deviation * deviation;
      values[allSpreadsAt] += deviation * deviation;
      values[memoryAt] += deviation * context.earlier[j];
      travel(levels[j] + j, hops[j], values);
      int ahead = j + 1 < size ? j + 1 : 0;
      if (ahead > 0 || (moves.length() > 0 && size > 1)) {
        double product = deviation * ((double) hops[ahead] - context.means[ahead]);
        long gap = levels[ahead] - levels[j] + (ahead == 0 ? moves.holes() : 0);
        long endGap = gap + hops[ahead] - hops[j];
        values[neighboursAt + particle] = product;
        values[allNeighboursAt] += product;
        values[touchingAt + particle] = endGap == 0 ? 1 : 0;
        values[gapsAt + (int) Math.min(endGap, WIDE_GAP)]++;
        values[hopsByGapAt + (int) Math.min(gap, WIDE_GAP)] += (double) hops[j];
      }
    }
    values[first(Family.TOTAL_SPREAD)] = total * total;
  }

  /** Counts the hops of one particle out of each place, and the place where it ends. */
  private void travel(long from, long hops, double[] values) {
    long length = moves.length();
    long site = length > 0 ? Math.floorMod(from, length) : from - firstSite;
    int place = (int) Math.min(places - 1L, site / stretch);
    int bondAt = first(Family.BOND);
    for (long left = hops; left > 0; ) {
      boolean last = place == places - 1;
      long room = !last ? (place + 1) * stretch - site : length > 0 ? length - site : left + 1;
      values[bondAt + place] += (double) Math.min(room, left);
      if (room <= left) {
        site = last ? 0 : site + room;
        place = last ? 0 : place + 1;
      }
      left -= room;
    }
    values[first(Family.OCCUPATION) + place]++;
  }
}
