package org.tasep.determinant.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.determinant.roots.Anchors;
import org.tasep.process.ParticleSystem;

/**
 * Chooses the roots to keep, from the terms in which a light root takes the place of a heavy one
 * (docs/tables.md, "Which roots"). All sizes are base-2 logarithms in doubles.
 */
final class Exchanges {
  /** Only tunes: the lanes that are looked at. */
  private static final int[] LANES = {0, ComplexLanes.POINTS - 1};

  private final LagrangeBasis basis;
  private final ParticleSystem system;
  private final Anchors anchors;

  /** The anchor from which each root starts. The roots of one are a cluster. */
  private final int[] origins;

  /** |X_rs/(u_s − u_r)|, by heavy and light root. */
  private final double[][] couplings;

  private final List<Lane> lanes;

  /** The last band, and the scores of its low and its high ends. */
  private @Nullable Band scored;

  private List<List<Scores>> sides = List.of();

  /**
   * Some roots for a band.
   *
   * @param log2Size the largest term with one exchange or none, once clusters are added up
   * @param bitsInClusters those that cancel within these roots' clusters. Reduced rows lose them
   *     twice.
   */
  record Selection(int[] heavy, int[] light, double log2Size, double bitsInClusters) {
    KeptRoots.Size size(ParticleSystem system) {
      return KeptRoots.Size.reduced(system, heavy.length, light.length);
    }
  }

  /**
   * The outcome for one band.
   *
   * @param weakest the low end and the high end at which the dropped roots matter most
   * @param demanding the particles whose events need over a third of the kept heavy roots
   */
  record Choice(Selection kept, Selection all, List<Band.End> weakest, Set<Integer> demanding) {}

  /** The factors of W, and of g at index L, at one z. */
  private final class Lane {
    final double[] perTime = new double[basis.u.length + 1];
    final double[] perLevel = new double[perTime.length];

    /** At time 0 and on the level of particle 0, by particle. */
    final double[][] first = new double[basis.heavy][perTime.length];

    /** The distance of each heavy root from its q. */
    final double[] offsets = new double[basis.heavy];

    final double largestLightPerLevel;

    Lane(int lane, ReducedRows reduced) {
      int last = basis.u.length;
      int delay = system.rule().delay();
      double[][] distances = new double[anchors.count()][];
      for (int k = 0; k < basis.heavy; k++) {
        int particle = k;
        if (distances[anchors.ofParticle(k)] == null) {
          distances[anchors.ofParticle(k)] =
              IntStream.range(0, last)
                  .mapToDouble(root -> basis.roots.minusPole(root, particle).log2Modulus(lane))
                  .toArray();
        }
      }
      for (int root = 0; root < last; root++) {
        perTime[root] =
            growth(system.rule().discrete() ? basis.plusOne[root] : basis.u[root], lane);
        perLevel[root] = -basis.u[root].log2Modulus(lane);
        first[0][root] =
            basis.roots.residue(root).log2Modulus(lane)
                + basis.nodal[root].log2Modulus(lane)
                - (double) system.holes() * perLevel[root]
                - delay * basis.heavy * perTime[root];
        for (int k = 1; k < basis.heavy; k++) {
          first[k][root] =
              first[k - 1][root]
                  + delay * perTime[root]
                  - distances[anchors.ofParticle(k - 1)][root];
        }
      }
      largestLightPerLevel = Arrays.stream(perLevel, basis.heavy, last).max().orElseThrow();
      perTime[last] = growth(basis.perTime, lane);
      perLevel[last] = basis.perLevel.log2Modulus(lane);
      first[0][last] =
          (double) (basis.heavyTerm(Place.FIRST).log2(lane) + reduced.determinant.log2(lane));
      for (int k = 1; k < basis.heavy; k++) {
        first[k][last] = first[k - 1][last] - basis.pole(k - 1).perRow().log2Modulus(lane);
      }
      Arrays.setAll(offsets, r -> distances[origins[r]][r]);
    }

    private double growth(ComplexLanes x, int lane) {
      long scale = Math.max(x.log2(lane), -Double.MAX_EXPONENT);
      return system.rule().discrete()
          ? x.log2Modulus(lane)
          : Math.scalb(x.real(lane, scale), (int) scale) / Log2.LN_2;
    }

    double[] weights(Band.End end) {
      double[] weights = first[end.place().particle()].clone();
      for (int root = 0; root < weights.length; root++) {
        weights[root] += end.time() * perTime[root] + (double) end.place().level() * perLevel[root];
      }
      return weights;
    }
  }

  Exchanges(LagrangeBasis basis, ReducedRows reduced) {
    this.basis = basis;
    this.system = basis.system;
    this.anchors = basis.roots.anchors();
    this.origins = IntStream.range(0, basis.u.length).map(anchors::origin).toArray();
    this.couplings = new double[basis.heavy][basis.light];
    for (int r = 0; r < basis.heavy; r++) {
      for (int s = basis.heavy; s < basis.u.length; s++) {
        double size = reduced.at(r, s).log2Largest();
        couplings[r][s - basis.heavy] =
            size == Log2.ZERO ? size : size - basis.roots.difference(s, r).log2Largest();
      }
    }
    this.lanes = Arrays.stream(LANES).mapToObj(lane -> new Lane(lane, reduced)).toList();
  }

  /** Returns about how many bits cancel among the columns of A at the tightest cluster. */
  double bitsInRows() {
    return IntStream.range(0, anchors.count() - 1)
        .mapToDouble(
            pole ->
                (anchors.multiplicity(pole) - 1)
                    * (Log2.of(anchors.clearance(pole))
                        - lanes.get(1).offsets[anchors.firstStrip(pole)]))
        .reduce(0, Math::max);
  }

  /** Keeps each root that may change some entry of a band by 2^log2Negligible. */
  Choice choose(Band band, double log2Negligible) {
    if (!band.equals(scored)) {
      scored = band;
      sides =
          List.of(
              band.lows.stream().map(Scores::new).toList(),
              band.highs.stream().map(Scores::new).toList());
    }
    List<Scores> ends = sides.stream().flatMap(List::stream).toList();
    double[] single = new double[basis.u.length];
    double[] together = new double[anchors.count()];
    Arrays.fill(single, Log2.ZERO);
    Arrays.fill(together, Log2.ZERO);
    ends.forEach(end -> end.raise(single, together));
    IntPredicate kept = root -> Math.min(single[root], together[origins[root]]) >= log2Negligible;
    Selection few = selection(ends, kept);
    return new Choice(
        few,
        selection(ends, root -> true),
        sides.stream()
            .map(
                side ->
                    Collections.max(
                            side, Comparator.comparingDouble(end -> end.largest(kept.negate())))
                        .end)
            .toList(),
        ends.stream()
            .filter(end -> 3 * end.heavyAbove(log2Negligible) > few.heavy().length)
            .map(end -> end.end.event().particle())
            .collect(Collectors.toSet()));
  }

  private Selection selection(List<Scores> ends, IntPredicate kept) {
    int[] heavy = IntStream.range(0, basis.heavy).filter(kept).toArray();
    double size = Log2.ZERO;
    double lost = 0;
    for (Scores end : ends) {
      size = Math.max(size, end.size);
      for (int r : heavy) {
        lost = Math.max(lost, end.lost[r]);
      }
    }
    return new Selection(
        heavy, IntStream.range(basis.heavy, origins.length).filter(kept).toArray(), size, lost);
  }

  /** By how much each root may change the determinant at one end. */
  private final class Scores {
    final Band.End end;
    final double[] single = new double[basis.u.length];

    /** For each root, what is left of its term in the sum over its cluster. */
    final double[] left = new double[single.length];

    /** For each heavy root, the bits of its term that cancel there. */
    final double[] lost = new double[basis.heavy];

    double size = Log2.ZERO;

    Scores(Band.End end) {
      this.end = end;
      Arrays.fill(single, Log2.ZERO);
      cancelInClusters();
      lanes.forEach(this::add);
    }

    /** Raises the score of each root, and that of each cluster, to this end's. */
    void raise(double[] ofRoots, double[] ofClusters) {
      for (int root = 0; root < single.length; root++) {
        ofRoots[root] = Math.max(ofRoots[root], single[root]);
        ofClusters[origins[root]] = Math.max(ofClusters[origins[root]], single[root] + left[root]);
      }
    }

    double largest(IntPredicate among) {
      double largest = Log2.ZERO;
      for (int root = 0; root < single.length; root++) {
        largest = among.test(root) ? Math.max(largest, single[root] + left[root]) : largest;
      }
      return largest;
    }

    int heavyAbove(double log2Size) {
      int count = 0;
      for (int r = 0; r < basis.heavy; r++) {
        count += single[r] + left[r] >= log2Size ? 1 : 0;
      }
      return count;
    }

    private void add(Lane lane) {
      double[] weights = lane.weights(end);
      double[] own = new double[single.length];
      Arrays.fill(own, Log2.ZERO);
      double largest = 0;
      for (int r = 0; r < basis.heavy; r++) {
        double best = Log2.ZERO;
        double[] row = couplings[r];
        for (int s = basis.heavy; s < own.length; s++) {
          double term = row[s - basis.heavy] + weights[s] - weights[r];
          best = term > best ? term : best;
          own[s] = term + left[r] > own[s] ? term + left[r] : own[s];
        }
        own[r] = best;
        lost[r] = Math.max(lost[r], Math.min(best, -left[r]));
        largest = Math.max(largest, best + left[r]);
      }
      size = Math.max(size, weights[own.length] + largest);
      for (int root = 0; root < own.length; root++) {
        single[root] = Math.max(single[root], own[root] + weights[own.length] + largest);
      }
    }

    /**
     * The terms of the roots near one q add up to a divided difference. The row of the i-th
     * particle of that rate from this one on gives it the order i. The terms come from the last
     * row, but an earlier one starts lower, which may count for more. The factor per order is
     * convex in the level. Its larger value at the two ends holds for all levels between them.
     */
    private void cancelInClusters() {
      int[] orders = anchors.ordersFrom(end.place().particle());
      int[] seen = new int[orders.length];
      double[] sizes = new double[orders.length];
      Arrays.fill(sizes, Log2.ZERO);
      for (int k = end.place().particle(); k < basis.heavy; k++) {
        int pole = anchors.ofParticle(k);
        double q = anchors.position(pole);
        double perLevel = Math.max(0, Log2.of(q) + lanes.get(1).largestLightPerLevel);
        long level = system.level(seen[pole] == 0 ? end.place().particle() : k);
        long here = end.place().level();
        double perOrder =
            Math.max(
                    anchors.logPerOrder(pole, end.time(), here, seen[pole]),
                    anchors.logPerOrder(pole, end.time(), here + end.rise(), seen[pole]))
                / Log2.LN_2;
        sizes[pole] =
            Math.max(
                sizes[pole],
                seen[pole] * (perOrder + Log2.of(anchors.clearance(pole)))
                    - (double) level * perLevel);
        if (++seen[pole] == orders[pole] && seen[pole] > 1) {
          int first = anchors.firstStrip(pole);
          double offset = lanes.get(1).offsets[first] - Log2.of(anchors.clearance(pole));
          double size =
              sizes[pole] + (double) system.level(k) * perLevel + (seen[pole] - 1) * offset;
          Arrays.fill(left, first, first + anchors.multiplicity(pole), Math.min(0, size));
        }
      }
    }
  }
}
