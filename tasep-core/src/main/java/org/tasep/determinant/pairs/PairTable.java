package org.tasep.determinant.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * The probabilities that two particles of a ring both reach their thresholds (docs/mathematics.md,
 * "Two particles, two times"). Low and high thresholds want different circles, so the table is cut
 * into tiles.
 */
public final class PairTable {
  /** Only tune: the bits that usually cancel, and the usual points of a circle. */
  private static final int USUAL_LOSS = 120;

  private static final int USUAL_POINTS = 10;

  /**
   * Only tune: about the probes of one search, and how many searches a tile must cost to be cut.
   */
  private static final int USUAL_PROBES = 14;

  private static final double WORTH_CUTTING = 20;

  private final ParticleSystem ring;
  private final Tile whole;
  private final int bits;
  private final Work work;
  private final Circles origin;
  private final Map<List<Thresholds>, Entry> entries = new HashMap<>();
  private @Nullable PairTable ofLateEvents;

  /** A joint tail from the finer grid, and from the coarser one that checks it. */
  public record Entry(Ball value, Ball check) {
    Entry plus(Entry other) {
      return new Entry(value.add(other.value).midpoint(), check.add(other.check).midpoint());
    }
  }

  /**
   * Computes the table of some single events at a time, and others at that time or a later one, to
   * an error of 2^−bits.
   */
  public PairTable(
      ParticleSystem ring, List<Thresholds> early, List<Thresholds> late, int bits, Work work) {
    this.ring = ring;
    this.whole = new Tile(ring, early, late);
    this.bits = bits;
    this.work = work;
    Anchors anchors = new Anchors(ring.dynamics());
    double log2Critical = anchors.logCriticalRadius() / Log2.LN_2;
    origin =
        new Circles(
            ring,
            ApproximateRoots.of(anchors, anchors.logCriticalRadius()),
            whole.hasTwoTimes(),
            log2Critical,
            log2Critical);
    LaneArithmetic.KERNELS.prepare(Long.SIZE * whole.cost(bits + USUAL_LOSS).seconds());
    solve(plan(whole, new CircleSearch.Probe(new CircleSearch.Node(0, 0), 0, USUAL_LOSS), false));
  }

  /** Returns about what a table takes, if its thresholds come in so many pairs of runs. */
  public static Cost cost(
      ParticleSystem ring, boolean twoTimes, double entries, double blocks, double bits) {
    double points = USUAL_POINTS * Math.sqrt(bits / 60) * (twoTimes ? USUAL_POINTS : 1);
    return Tile.cost(ring, twoTimes, entries, blocks, bits + USUAL_LOSS)
        .times(2 + points / ComplexLanes.POINTS)
        .then(
            Tile.cost(ring, twoTimes, 1, 1, USUAL_LOSS).times(USUAL_PROBES * Math.min(4, entries)));
  }

  public Entry entry(Thresholds early, Thresholds late) {
    return Objects.requireNonNull(entries.get(List.of(early, late)));
  }

  /** A tile with its circles. */
  private record Planned(Tile tile, CircleSearch.Choice choice) {
    double seconds() {
      Circles circles = choice.circles();
      return tile.cost(choice.bits()).seconds()
          * (circles.batches(choice.points()) + circles.batches(choice.points() + 2));
    }
  }

  /** Tries the circles in their other order too, if they need many points and want to cross. */
  private Planned plan(Tile tile, CircleSearch.Probe start, boolean reversed) {
    Planned own =
        new Planned(tile, new CircleSearch(origin, tile, reversed, bits, work).from(start));
    CircleSearch.Probe lowest = own.choice.lowest();
    if (!origin.twoTimes()
        || own.choice.points() <= USUAL_POINTS
        || lowest.node().early() != lowest.node().late()) {
      return own;
    }
    Planned other =
        new Planned(tile, new CircleSearch(origin, tile, !reversed, bits, work).from(lowest));
    return other.seconds() < own.seconds() ? other : own;
  }

  /** Cuts a tile into quarters, if it is dear enough to plan those, and they turn out cheaper. */
  private void solve(Planned planned) {
    Tile tile = planned.tile;
    double search =
        USUAL_PROBES * tile.corners().cost(planned.choice.lowest().lostBits()).seconds();
    List<Planned> parts = new ArrayList<>();
    if (tile.size() > 1 && planned.seconds() > WORTH_CUTTING * search) {
      for (List<Thresholds> early : Tile.halves(tile.early)) {
        Tile.halves(tile.late)
            .forEach(
                late ->
                    parts.add(
                        plan(
                            new Tile(ring, early, late),
                            planned.choice.lowest(),
                            planned.choice.circles().isReversed())));
      }
    }
    if (!parts.isEmpty()
        && parts.stream().mapToDouble(Planned::seconds).sum() < planned.seconds()) {
      parts.forEach(this::solve);
    } else {
      keep(tile, planned.choice);
    }
  }

  private void keep(Tile tile, CircleSearch.Choice choice) {
    List<Entry> means = new TileMeans(tile, choice, bits, work).settled();
    for (int k = 0; k < means.size(); k++) {
      Thresholds late = tile.late.get(k % tile.late.size());
      entries.put(
          List.of(tile.early.get(k / tile.late.size()), late),
          choice.circles().isReversed() ? means.get(k).plus(alone(late)) : means.get(k));
    }
  }

  /** Returns the probability of one of the later events, as a joint tail with a sure one. */
  private Entry alone(Thresholds late) {
    Thresholds sure = new Thresholds(late.time(), whole.late.get(0).particle(), 0, 1);
    if (ofLateEvents == null) {
      ofLateEvents = new PairTable(ring, List.of(sure), whole.late, bits, work);
    }
    return ofLateEvents.entry(sure, late);
  }
}
