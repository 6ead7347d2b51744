package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Work;

/**
 * Chooses the circles of a tile, and their points. It only tunes.
 *
 * <p>The integrand is a Laurent series in z₁ and z₂, on either side of |z₁| = |z₂|, and the mean
 * over K points of each circle is off by the terms in z₁^±K, z₂^±K and their products. By Cauchy's
 * inequality, the largest value on any other pair of circles bounds each of those. So the corners
 * of the tile are probed on a lattice of radii, down to where they are smallest and then outward,
 * and the radii are taken that need the least K by these bounds.
 */
final class CircleSearch {
  /** Only tune: the spacing of the lattice in log2 of a radius, and the least between the two. */
  private static final double STRIDE = 12;

  private static final double APART = 3;

  /** Only tune: the bits that a step must gain, and that a probe has beyond the last one's loss. */
  private static final int LEAST_GAIN = 6;

  private static final int SPARE_BITS = 50;

  /**
   * Only tune: the radii that are tried between two of the lattice, and the most steps downhill.
   */
  private static final int SUBDIVISIONS = 6;

  private static final int MOST_STEPS = 100;

  /**
   * Only tune: by how much the bounds are too large, and the bits that a tile loses beyond its
   * corners.
   */
  private static final int SLACK_BITS = 8;

  private static final int SLIDING_BITS = 30;

  private static final int FEWEST_POINTS = 4;
  static final int MOST_POINTS = 200;

  private final Circles origin;
  private final Tile corners;
  private final int bits;
  private final Work work;

  /** 1 if the earlier circle is to be the larger, and else −1. */
  private final int side;

  private final List<Node> directions;
  private final Map<Node, Probe> probes = new LinkedHashMap<>();

  /** A place on the lattice, for the circle of the earlier time and that of the later. */
  record Node(int early, int late) {
    Node plus(Node direction, int steps) {
      return new Node(early + steps * direction.early, late + steps * direction.late);
    }
  }

  /** The largest corner on a pair of circles, and the bits that it has lost to rounding. */
  record Probe(Node node, double log2Size, double lostBits) {}

  /**
   * Circles with their points and precision, and the lowest probe, from which the search for a part
   * of the tile may start.
   */
  record Choice(Circles circles, int points, double bits, Probe lowest) {}

  /**
   * Prepares for an error of 2^−bits. The lattice has a node at the earlier radius of the origin.
   */
  CircleSearch(Circles origin, Tile tile, boolean reversed, int bits, Work work) {
    side = reversed ? -1 : 1;
    this.origin = origin;
    this.corners = tile.corners();
    this.bits = bits;
    this.work = work;
    directions =
        origin.twoTimes()
            ? List.of(
                new Node(1, 1),
                new Node(-1, -1),
                new Node(1, 0),
                new Node(0, -1),
                new Node(-1, 0),
                new Node(0, 1))
            : List.of(new Node(1, 1), new Node(-1, -1));
  }

  Choice from(Probe start) {
    Probe lowest = lowestOf(List.of(start.node), start);
    for (int step = 0; step < MOST_STEPS && lowest.log2Size > -bits; step++) {
      Probe here = lowest;
      lowest =
          lowestOf(
              directions.stream().map(direction -> here.node.plus(direction, 1)).toList(), here);
      if (!(lowest.log2Size < here.log2Size - LEAST_GAIN)) {
        lowest = here;
        break;
      }
      Node direction = lowest.node.plus(here.node, -1);
      for (int steps = 1; step < MOST_STEPS; steps *= 2, step++) {
        Probe farther = lowestOf(List.of(lowest.node.plus(direction, steps)), lowest);
        if (!(farther.log2Size < lowest.log2Size - LEAST_GAIN) || lowest.log2Size < -bits) {
          break;
        }
        lowest = farther;
      }
    }
    Probe centre = lowest;
    lowestOf(
        directions.stream()
            .filter(direction -> !isSteep(centre, direction))
            .map(direction -> centre.node.plus(direction, 2))
            .toList(),
        centre);
    return choose(centre);
  }

  private boolean isSteep(Probe centre, Node direction) {
    Probe next = probes.get(centre.node.plus(direction, 1));
    return next != null && next.log2Size > centre.log2Size + bits;
  }

  /**
   * Probes those of some nodes that are allowed. Returns the lowest, or a nearby probe if none is.
   */
  private Probe lowestOf(List<Node> nodes, Probe nearby) {
    List<Node> fresh =
        nodes.stream()
            .filter(node -> side * (node.early - node.late) >= 0 && !probes.containsKey(node))
            .toList();
    work.quietly(
            fresh.size(),
            k ->
                probe(
                    fresh.get(k), circles(fresh.get(k).early, fresh.get(k).late), nearby.lostBits))
        .forEach(probe -> probes.put(probe.node, probe));
    return nodes.stream()
        .filter(probes::containsKey)
        .map(probes::get)
        .min(Comparator.comparingDouble(Probe::log2Size))
        .orElse(nearby);
  }

  private Circles circles(double early, double late) {
    return origin.at(
        origin.early() + STRIDE * early, origin.early() + STRIDE * late - side * APART);
  }

  private Probe probe(Node node, Circles circles, double lostBits) {
    Probe[] found = {new Probe(node, Double.POSITIVE_INFINITY, lostBits)};
    PrecisionLoop.run(
        Math.max(Long.SIZE, lostBits + SPARE_BITS),
        LaneArithmetic.MOST_BITS,
        precision -> {
          Tile.Values values = corners.at(() -> circles.probe(precision));
          double size = Math.max(values.log2Size(), -2.0 * bits);
          double right = size - values.log2Rounding();
          if (right < LEAST_GAIN) {
            return Double.POSITIVE_INFINITY;
          }
          found[0] = new Probe(node, size, Math.max(0, precision - right));
          return 0;
        });
    return found[0];
  }

  /** Of the circles that need the fewest points, those nearest to the lowest probe round least. */
  private Choice choose(Probe lowest) {
    List<double[]> places = new ArrayList<>();
    for (int i = -2 * SUBDIVISIONS; i <= 2 * SUBDIVISIONS; i++) {
      for (int j = -2 * SUBDIVISIONS; j <= 2 * SUBDIVISIONS; j++) {
        double early = lowest.node.early + i / (double) SUBDIVISIONS;
        double late = lowest.node.late + j / (double) SUBDIVISIONS;
        if (origin.twoTimes() ? side * (early - late) > 0 : i == j) {
          places.add(new double[] {early, late, Math.hypot(i, j)});
        }
      }
    }
    places.sort(Comparator.comparingDouble(place -> place[2]));
    int points = FEWEST_POINTS - 2;
    Optional<double[]> best = Optional.empty();
    while (best.isEmpty() && points < MOST_POINTS - 2) {
      points += 2;
      List<Bound> bounds = bounds(points);
      best =
          places.stream()
              .filter(
                  place ->
                      bounds.stream()
                          .allMatch(bound -> bound.at(place[0], place[1]) < SLACK_BITS - bits))
              .findFirst();
    }
    double[] place = best.orElse(places.get(0));
    Circles circles = circles(place[0], place[1]);
    Probe there = probe(lowest.node, circles, lowest.lostBits);
    return new Choice(
        circles,
        points,
        Math.max(Long.SIZE, bits + there.log2Size + there.lostBits + SLIDING_BITS),
        lowest);
  }

  /** Log2 of the bound on one term, which is linear along the lattice. */
  private record Bound(double atOrigin, double perEarly, double perLate) {
    double at(double early, double late) {
      return atOrigin + perEarly * early + perLate * late;
    }
  }

  private List<Bound> bounds(int points) {
    List<Bound> bounds = new ArrayList<>();
    for (int j = -1; j <= 1; j++) {
      for (int k = origin.twoTimes() ? -1 : 0; k <= (origin.twoTimes() ? 1 : 0); k++) {
        double early = j * points * STRIDE;
        double late = k * points * STRIDE;
        if (j != 0 || k != 0) {
          double least =
              probes.values().stream()
                  .mapToDouble(
                      probe -> probe.log2Size - early * probe.node.early - late * probe.node.late)
                  .min()
                  .orElseThrow();
          bounds.add(new Bound(least, early, late));
        }
      }
    }
    return bounds;
  }
}
