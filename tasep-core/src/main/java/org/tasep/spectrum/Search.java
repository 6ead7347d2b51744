package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.LimitException;
import org.tasep.process.Work;
import org.tasep.spectrum.Family.Block;
import org.tasep.spectrum.Family.Bound;

/**
 * Finds the slowest modes, best first, over cells of w and families of sets. It ends when no node's
 * bound reaches the last mode that is wanted, and that is why none is missed.
 */
final class Search {
  private static final int MOST_NODES = 300_000;

  /** Modes this near the last one, relative to its decay, may tie with it and are kept. */
  private static final double TIE = 1e-6;

  /** Only tunes. */
  private static final int MOST_RIMS = 200;

  /** Its own bound is found only when it comes up. Until then it has that of its parent. */
  private record Node(double value, long order, Cell cell, Family family, @Nullable Bound bound) {}

  final Samples samples;
  private final BetheRing ring;
  private final Layout layout;
  private final int wanted;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::value).reversed().thenComparingLong(Node::order));
  private final Map<Cell, Rim> rims = new LinkedHashMap<>(MOST_RIMS, 1, true);
  private final List<Mode> solutions = new ArrayList<>();
  private final List<Mode> modes = new ArrayList<>();
  private long added;
  private double floor;

  /** Finds so many modes, where equal and conjugate ones count once, or all if there are fewer. */
  Search(BetheRing ring, Layout layout, int wanted) {
    this.ring = ring;
    this.layout = layout;
    this.wanted = wanted;
    samples = new Samples(ring);
    floor = ring.isParallel() ? -FirstCells.FASTEST_PARALLEL : Double.NEGATIVE_INFINITY;
    Family all = new Family(List.of(new Block(0, ring.roots, ring.taken)));
    FirstCells.of(ring, samples, layout.unit())
        .forEach(cell -> add(Double.POSITIVE_INFINITY, cell, all, null));
    for (int nodes = 0; !queue.isEmpty() && queue.element().value > floor; ) {
      Cancellation.check();
      Node node = queue.remove();
      if (node.bound != null) {
        divide(node, node.bound);
      } else if (++nodes > MOST_NODES) {
        throw new LimitException("the search for modes needs over " + MOST_NODES + " nodes");
      } else {
        Bound bound = node.family.bound(rim(node.cell), floor);
        add(bound.value(), node.cell, node.family, bound);
      }
    }
    modes.removeIf(mode -> !(mode.growth().real() > floor));
  }

  /** Returns every mode that decays more slowly than {@link #reach}, the slowest first. */
  List<Mode> modes() {
    return modes;
  }

  double reach() {
    return -floor;
  }

  /** Returns the modes, with those that doubles cannot tell apart counted once. */
  List<Mode> distinct() {
    List<Mode> distinct = new ArrayList<>();
    for (Mode mode : modes) {
      if (distinct.stream().noneMatch(other -> mode.isLike(other, ring.isDiscrete()))) {
        distinct.add(mode);
      }
    }
    return distinct;
  }

  private void add(double value, Cell cell, Family family, @Nullable Bound bound) {
    if (value > floor) {
      queue.add(new Node(value, added++, cell, family, bound));
    }
  }

  private Rim rim(Cell cell) {
    double bytes = 100.0 * layout.side() * ring.roots;
    if (rims.size() >= Math.min(MOST_RIMS, Work.usableBytes() / 8 / bytes)
        && !rims.containsKey(cell)) {
      rims.remove(rims.keySet().iterator().next());
    }
    return rims.computeIfAbsent(cell, unused -> new Rim(cell, samples, layout));
  }

  private void divide(Node node, Bound bound) {
    Cell cell = node.cell;
    Rim rim = rim(cell);
    Optional<Block> block = node.family.widest(rim);
    if (block.isEmpty()) {
      Leaf leaf = new Leaf(ring, cell, rim, node.family.set());
      if (!leaf.isTooLarge()) {
        leaf.modes(solutions).forEach(this::keep);
        return;
      }
    } else if (Family.width(rim, block.get()) > bound.spread() / 2
        || cell.right() - cell.left() <= layout.unit()) {
      node.family.split(
          rim, block.get(), bound.slope(), (part, value) -> add(value, cell, part, null));
      return;
    }
    cell.halves().forEach(half -> add(node.value, half, node.family, null));
  }

  private void keep(Mode mode) {
    modes.add(mode);
    modes.sort(Comparator.comparingDouble(Mode::decay));
    List<Mode> distinct = distinct();
    if (distinct.size() >= wanted) {
      floor = Math.max(floor, -distinct.get(wanted - 1).decay() * (1 + TIE) - 1e-12);
    }
  }
}
