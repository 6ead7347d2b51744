package org.tasep.determinant.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.table.KeptRoots.Size;
import org.tasep.determinant.table.Radii.Miss;
import org.tasep.determinant.table.SharedBatch.Aim;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;

/**
 * Evaluates tables band by band, each on two circles that must agree (docs/guarantees.md, "Tables
 * on a ring"). {@link Radii} proposes a radius, and a few ends of the band try it before it is
 * swept. Where they miss, the radius moves, the band is halved or the points rise.
 */
final class Circles {
  private static final int MOST_ROUNDS = 12;

  /** Only tunes: how far below the error the formulas aim, and what is added to a miss. */
  private static final int MARGIN_BITS = 8;

  /** Only tune: so many high ends are tried, if the band costs so many times as much. */
  private static final int PROBED_ENDS = 2;

  private static final double WORTH_TRYING = 2;

  /** Only tunes: a band is split for fewer roots if that leaves this share of its cost. */
  private static final double WORTH_SPLITTING = 0.85;

  /** Only tunes: the most memory for batches that later bands may need. */
  private static final double SHARED_BYTES = 8e8;

  /** Only tunes: values may claim so many bits more than were asked, which spares second rounds. */
  private static final int SURPLUS_BITS = 16;

  private final ParticleSystem system;
  private final Radii radii;
  private final Work work;
  private final boolean reduces;

  /** The least recently used come first. */
  private final Map<Radii.Radius, CirclePair> pairs = new LinkedHashMap<>();

  /** What the last band used, as a guess for the next. */
  private @Nullable CirclePair lastPair;

  private Size lastSize;

  /** A table, the tolerance of one entry, and the size that is expected of its entries. */
  private record Demand(TableDemand table, Tolerance ofEntry, double log2Value) {}

  /**
   * What the rounds so far have shown of a band.
   *
   * @param doubt the bits by which later rounds round and drop less
   */
  private record History(Miss miss, int rounds, double doubt) {
    static final History NONE = new History(Miss.NONE, 0, 0);

    History ofHalf(boolean upper) {
      return new History(
          new Miss(miss.radius(), upper ? 0 : miss.low(), upper ? miss.high() : 0), 0, doubt);
    }
  }

  /** Takes whether there is enough work to repay reducing the rows, and so dropping roots. */
  Circles(ParticleSystem system, Anchors anchors, boolean reduces, Work work) {
    this.system = system;
    this.radii = new Radii(system, anchors);
    this.reduces = reduces;
    this.work = work;
    Size all = Size.all(system);
    this.lastSize = reduces ? Size.reduced(system, all.heavy() / 2, all.light() / 2) : all;
  }

  /**
   * Returns what the tables of a goal add to their terms, unless no circles agree on some part of
   * it.
   */
  Optional<List<Ball>> solve(Goal goal) {
    List<Ball> shares = new ArrayList<>();
    try {
      for (TableDemand table : goal.swept().toList()) {
        Band all = new Band(system, table.sweep(), radii.circle(0));
        Optional<List<Ball>> found =
            goal.isRelative()
                ? toRelativeError(table, all, goal.ofEntry())
                : solve(new Demand(table, goal.ofEntry(), 0), all, History.NONE);
        if (found.isEmpty()) {
          return found;
        }
        shares.addAll(found.get());
      }
    } catch (PrecisionLimit tooManyBits) {
      work.explain("table: it cancels beyond " + LaneArithmetic.MOST_BITS + " bits");
      return Optional.empty();
    }
    return Optional.of(shares);
  }

  /** The error follows from a guess of the value, which each round improves. */
  private Optional<List<Ball>> toRelativeError(TableDemand table, Band all, Tolerance relative) {
    double least = Math.min(0, radii.log2Least(all));
    // The farther a tail, the more it lies below the size of its terms.
    double log2Value = least - MARGIN_BITS / 2.0 - Math.sqrt(-least);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Tolerance either = new Tolerance(relative.bits(), relative.log2Allowed(log2Value));
      Optional<List<Ball>> found = solve(new Demand(table, either, log2Value), all, History.NONE);
      if (found.stream().flatMap(List::stream).allMatch(relative::isMetBy)) {
        return found;
      }
      double upper = found.orElseThrow().stream().mapToDouble(Ball::log2Upper).min().orElseThrow();
      boolean seen = upper > either.log2Absolute() + MARGIN_BITS;
      log2Value = upper - (seen ? MARGIN_BITS : relative.bits() << round);
    }
    return Optional.empty();
  }

  /** Returns what a band adds to each term, whole or in halves, whichever the formulas favour. */
  private Optional<List<Ball>> solve(Demand demand, Band band, History history) {
    Optional<Radii.Choice> whole = choose(demand, band, history);
    boolean easy =
        whole
            .filter(own -> own.radius().batches() == 1 && own.log2Size() <= Radii.TOLERATED_BITS)
            .isPresent();
    List<Band> halves = easy ? List.of() : band.halves();
    double seconds = halves.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (int half = 0; half < halves.size(); half++) {
      seconds +=
          seconds(
              demand, halves.get(half), choose(demand, halves.get(half), history.ofHalf(half > 0)));
    }
    return seconds < seconds(demand, band, whole)
        ? solve(demand, halves, history)
        : whole
            .filter(unused -> history.rounds() < MOST_ROUNDS)
            .flatMap(own -> evaluate(demand, band, own, history));
  }

  private Optional<List<Ball>> solve(Demand demand, List<Band> parts, History history) {
    return solve(demand, parts.get(0), history.ofHalf(false))
        .flatMap(
            first ->
                solve(demand, parts.get(1), history.ofHalf(true))
                    .map(
                        second ->
                            IntStream.range(0, first.size())
                                .mapToObj(k -> first.get(k).add(second.get(k)))
                                .toList()));
  }

  private Optional<Radii.Choice> choose(Demand demand, Band band, History history) {
    double log2Error = demand.ofEntry().log2Absolute() - MARGIN_BITS;
    return radii.choose(band, log2Error, demand.log2Value(), history.miss(), pairs::containsKey);
  }

  private double seconds(Demand demand, Band band, Optional<Radii.Choice> choice) {
    double products = band.sweep.products(lastSize) + Size.all(system).determinant();
    return choice
        .map(own -> cost(aim(demand, band, own, 0), products).seconds() * own.radius().batches())
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Aim aim(Demand demand, Band band, Radii.Choice choice, double doubt) {
    double log2Error = demand.ofEntry().log2Absolute() - doubt;
    double rowBits = band.sweep.bitsLost(radii.circle(choice.radius().x()));
    return new Aim(band, log2Error, log2Error - MARGIN_BITS, choice.log2Size(), rowBits);
  }

  private Cost cost(Aim aim, double products) {
    double bits = aim.log2Size() - aim.log2Error() + aim.rowBits() / 2 + 3 * MARGIN_BITS;
    return CircleCost.ofBatch(system, aim.band().sweep, products, Math.max(Long.SIZE, bits));
  }

  private Optional<List<Ball>> evaluate(
      Demand demand, Band band, Radii.Choice choice, History history) {
    Aim aim = aim(demand, band, choice, history.doubt());
    PrecisionLimit.require(aim.log2Size() - aim.log2Error());
    Cost cost = cost(aim, band.sweep.products(lastSize));
    CirclePair pair = pair(choice.radius(), cost.bytes());
    boolean known =
        history.rounds() == 0 && Math.abs(pair.lastSize - choice.log2Size()) < 2 * MARGIN_BITS;
    Miss miss =
        known ? Miss.NONE : probe(pair, aim, choice.radius(), demand.ofEntry().log2Absolute());
    List<Band> parts = reduces && pair.heldBatches() > 0 ? cheaperParts(pair, aim) : List.of();
    if (!parts.isEmpty()) {
      return solve(demand, parts, History.NONE);
    }
    if (miss.low() <= 0 && miss.high() <= 0) {
      Comparison swept =
          pair.compare(
              work,
              cost,
              aim,
              demand.table().tolerances(demand.ofEntry()),
              (batch, own, second) -> batch.sweep(demand.table(), own, second));
      lastSize = swept.second().size();
      if (swept.isSettled()) {
        pair.lastSize = choice.log2Size();
        double unseen = demand.ofEntry().log2Absolute() - swept.log2Dropped() - 2;
        return Optional.of(swept.results(Math.min(SURPLUS_BITS, unseen)));
      }
      double excess = Math.max(0, swept.largestExcess(0)) + MARGIN_BITS;
      miss = new Miss(choice.radius(), excess, excess);
    }
    // A small miss, or one that other circles do not cure, may be rounding that no twin shows.
    double worst = Math.max(miss.low(), miss.high());
    if (history.rounds() == 0 && worst < 2 * MARGIN_BITS) {
      return evaluate(
          demand,
          band,
          choice,
          new History(history.miss(), 1, history.doubt() + worst + MARGIN_BITS));
    }
    double doubt = history.rounds() < 2 ? 0 : Math.min(worst, history.doubt() + Long.SIZE);
    return solve(demand, band, new History(miss, history.rounds() + 1, history.doubt() + doubt));
  }

  /** Tries the lowest end of a band and the largest high ones, if that is much less than all. */
  private Miss probe(CirclePair pair, Aim aim, Radii.Radius radius, double log2Error) {
    Band band = aim.band();
    Comparator<Band.End> largestFirst =
        Comparator.comparingDouble(end -> -radii.log2Largest(radius.x(), end));
    List<RingSweep> ends =
        Stream.concat(
                band.lows.stream().limit(1),
                band.hardest.stream().sorted(largestFirst).limit(PROBED_ENDS))
            .map(band::only)
            .toList();
    double products = ends.stream().mapToDouble(end -> end.products(lastSize)).sum();
    if (band.sweep.products(lastSize) < WORTH_TRYING * products) {
      return Miss.NONE;
    }
    Comparison found =
        pair.compare(
            work,
            cost(aim, products),
            aim,
            Collections.nCopies(ends.size(), Tolerance.absolute(log2Error)),
            (batch, own, second) -> batch.probe(ends, own));
    lastSize = found.second().size();
    double low = found.excess(0);
    double high = found.largestExcess(1);
    return new Miss(radius, low > 0 ? low + MARGIN_BITS : 0, high > 0 ? high + MARGIN_BITS : 0);
  }

  /** Returns two parts of a band that keep so many fewer roots that they cost less, if any do. */
  private List<Band> cheaperParts(CirclePair pair, Aim aim) {
    Band band = aim.band();
    double start = 2 * Size.all(system).determinant();
    if (band.sweep.products(Size.all(system)) < 3 * start) {
      return List.of();
    }
    Exchanges.Choice whole = pair.choose(aim, band);
    double least = WORTH_SPLITTING * band.sweep.products(whole.kept().size(system));
    if (least < 3 * start) {
      return List.of();
    }
    List<Band> best = List.of();
    for (List<Band> parts : List.of(band.apart(whole.demanding()), band.halves())) {
      double products = parts.isEmpty() ? least : start;
      for (Band part : parts) {
        products += part.sweep.products(pair.choose(aim, part).kept().size(system));
      }
      best = products < least ? parts : best;
      least = Math.min(least, products);
    }
    return best;
  }

  /** Returns the pair on a radius, and forgets the oldest ones to make room for it. */
  private CirclePair pair(Radii.Radius radius, double bytesOfBatch) {
    double room =
        Math.min(SHARED_BYTES, Work.usableBytes() / 2) / bytesOfBatch - 2 * radius.batches();
    CirclePair known = pairs.remove(radius);
    while (!pairs.isEmpty()
        && pairs.values().stream().mapToInt(CirclePair::heldBatches).sum() > room) {
      pairs.remove(pairs.keySet().iterator().next());
    }
    CirclePair pair =
        known != null ? known : new CirclePair(system, radii, radius, reduces, room >= 0, lastPair);
    pairs.put(radius, pair);
    lastPair = pair;
    return pair;
  }
}
