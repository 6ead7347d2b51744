package org.tasep.determinant.table;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.tasep.arithmetic.Ball;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.determinant.table.Radii.Bounds;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tolerance;

/**
 * Evaluates one table band by band, from its low levels up (docs/guarantees.md, "Tables on a
 * ring"). {@link Radii} proposes a radius for a band. The entries on which its two circles agree
 * are kept, and the others go to another radius, or get more points or bits.
 */
final class Bands {
  /** A table is given up once some entries have failed so often. */
  private static final int MOST_FAILURES = 12;

  /** Only tunes: what is added to the bits by which some entries have failed. */
  private static final int MARGIN_BITS = 8;

  /** Only tunes: a band is split for fewer roots if that leaves this share of its cost. */
  private static final double WORTH_SPLITTING = 0.85;

  /** Only tunes: values may claim so many bits more than were asked, which spares second rounds. */
  private static final int SURPLUS_BITS = 16;

  private final Circles circles;
  private final ParticleSystem system;
  private final TableDemand table;
  private final Tolerance ofEntry;
  private final double log2Value;

  /** What the entries so far add to each term. */
  private final Ball[] terms;

  /** The lowest comes first. */
  private final Deque<Part> waiting = new ArrayDeque<>();

  /**
   * A band that is still to be done, and what its failures have shown.
   *
   * @param doubt the bits by which it must round and drop less than usual
   */
  private record Part(Band band, Bounds bounds, int failures, double doubt) {
    List<Part> split(List<Band> pieces) {
      return pieces.isEmpty()
          ? List.of()
          : List.of(
              new Part(pieces.get(0), bounds.ofLowerHalf(), failures, doubt),
              new Part(pieces.get(1), bounds.ofUpperHalf(), failures, doubt));
    }
  }

  /** Takes the tolerance of one entry, and log2 of the size that is expected of it. */
  Bands(Circles circles, TableDemand table, Tolerance ofEntry, double log2Value) {
    this.circles = circles;
    this.system = circles.system;
    this.table = table;
    this.ofEntry = ofEntry;
    this.log2Value = log2Value;
    this.terms = new Ball[table.termSums().size()];
    Arrays.fill(terms, Ball.ZERO);
  }

  /** Returns what a band adds to each term, unless no circles agree on some part of it. */
  Optional<List<Ball>> solve(Band all) {
    waiting.push(new Part(all, Bounds.NONE, 0, 0));
    while (!waiting.isEmpty()) {
      Part part = waiting.pop();
      Optional<Radii.Choice> choice = choose(part);
      if (!replace(cheaperHalves(part, choice))) {
        if (choice.isEmpty() || part.failures() == MOST_FAILURES || circles.work.hasStopped()) {
          return Optional.empty();
        }
        sweep(part, choice.get());
      }
    }
    return circles.work.hasStopped() ? Optional.empty() : Optional.of(List.of(terms));
  }

  /** Puts the pieces of a part in its place, and returns whether there are any. */
  private boolean replace(List<Part> pieces) {
    for (int k = pieces.size() - 1; k >= 0; k--) {
      waiting.push(pieces.get(k));
    }
    return !pieces.isEmpty();
  }

  private Optional<Radii.Choice> choose(Part part) {
    double log2Error = ofEntry.log2Absolute() - Aim.MARGIN_BITS;
    return circles.radii.choose(part.band(), log2Error, log2Value, part.bounds(), circles::has);
  }

  /** Returns the halves of a part, if the formulas favour them. */
  private List<Part> cheaperHalves(Part part, Optional<Radii.Choice> whole) {
    boolean easy =
        whole
            .filter(own -> own.radius().batches() == 1 && own.log2Size() <= Radii.TOLERATED_BITS)
            .isPresent();
    List<Part> halves = part.split(easy ? List.of() : part.band().halves());
    double seconds = halves.stream().mapToDouble(half -> seconds(half, choose(half))).sum();
    return seconds < seconds(part, whole) ? halves : List.of();
  }

  private double seconds(Part part, Optional<Radii.Choice> choice) {
    double products =
        part.band().sweep.products(circles.lastRoots) + Size.all(system).determinant();
    return choice
        .map(own -> aim(part, own).cost(products, true).seconds() * own.radius().batches())
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Aim aim(Part part, Radii.Choice choice) {
    double rowBits = part.band().sweep.bitsLost(circles.radii.circle(choice.radius().x()));
    return new Aim(
        part.band(), ofEntry.log2Absolute(), choice.log2Size(), rowBits / 2, part.doubt());
  }

  /** Returns two pieces of a band that keep so many fewer roots that they cost less, if any do. */
  private List<Band> withFewerRoots(CirclePair pair, Aim aim) {
    Band band = aim.band();
    double start = 2 * Size.all(system).determinant();
    if (!circles.reduces
        || pair.heldBatches() == 0
        || band.sweep.products(Size.all(system)) < 3 * start) {
      return List.of();
    }
    Exchanges.Choice whole = pair.choose(aim);
    double least = WORTH_SPLITTING * band.sweep.products(whole.kept().size(system));
    if (least < 3 * start) {
      return List.of();
    }
    List<Band> best = List.of();
    for (List<Band> pieces : List.of(band.apart(whole.demanding()), band.halves())) {
      double products = pieces.isEmpty() ? least : start;
      for (Band piece : pieces) {
        products += piece.sweep.products(pair.choose(aim.on(piece)).kept().size(system));
      }
      best = products < least ? pieces : best;
      least = Math.min(least, products);
    }
    return best;
  }

  private void sweep(Part part, Radii.Choice choice) {
    Aim guess = aim(part, choice);
    PrecisionLimit.require(guess.log2Size() - guess.log2Error());
    CirclePair pair = circles.pair(choice.radius(), guess.cost(0, true).bytes());
    Aim aim = pair.corrected(guess);
    Cost cost = pair.cost(aim, part.band().sweep.products(circles.lastRoots));
    if ((circles.work.affords(cost) && replace(part.split(withFewerRoots(pair, aim))))
        || !Integrator.mayStart(circles.work, cost)) {
      return;
    }
    Comparison found = pair.sweep(aim, ofEntry);
    circles.lastRoots = found.second.roots;
    if (!found.passed.isEmpty()) {
      double unseen = aim.log2Error() - 2 - pair.log2Dropped(aim, part.band().of(found.passed));
      if (unseen < 0) {
        double doubt = 2 * part.doubt() - unseen + 2 * MARGIN_BITS;
        waiting.push(new Part(part.band(), part.bounds(), part.failures() + 1, doubt));
        return;
      }
      add(found, Math.min(SURPLUS_BITS, unseen));
    }
    if (!found.above.ranges.isEmpty()) {
      Part rest = failed(part, choice.radius(), found.above, true, found.hasNoSide);
      waiting.push(found.above.isRounding() || found.passed.isEmpty() ? rest : withNext(rest));
    }
    if (!found.below.ranges.isEmpty()) {
      waiting.push(failed(part, choice.radius(), found.below, false, true));
    }
  }

  private void add(Comparison found, double surplusBits) {
    List<Tolerance> tolerances = table.tolerances(ofEntry);
    for (int k = 0; k < terms.length; k++) {
      Ball share = found.share(table.termSums().get(k));
      double least = tolerances.get(k).log2Allowed(share.log2Mid()) - surplusBits;
      terms[k] = terms[k].add(share.widen(least));
    }
  }

  /** Takes whether the negative powers of z may be at fault, and whether the positive ones may. */
  private static Part failed(
      Part part,
      Radii.Radius radius,
      Comparison.Failed entries,
      boolean negative,
      boolean positive) {
    double powers = entries.isRounding() ? 0 : entries.excess + MARGIN_BITS;
    // A failure that other circles do not cure may be rounding that no twin shows.
    double rounding =
        entries.isRounding() || part.failures() >= 2 ? entries.excess + 2 * MARGIN_BITS : 0;
    return new Part(
        part.band().of(entries.ranges),
        part.bounds().after(radius, negative ? powers : 0, positive ? powers : 0),
        part.failures() + 1,
        part.doubt() + Math.min(rounding, 2 * part.doubt() + 4 * Long.SIZE));
  }

  /**
   * Joins the next part to some levels just below it, since a thin band costs nearly a thick one.
   */
  private Part withNext(Part rest) {
    return Optional.ofNullable(waiting.peek())
        .filter(next -> next.failures() == 0)
        .flatMap(next -> next.band().joinedTo(rest.band()))
        .map(both -> new Part(both, rest.bounds().forAnyPoints(), 0, waiting.pop().doubt()))
        .orElse(rest);
  }
}
