package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.method.Methods;
import org.tasep.method.PilotSample;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.process.Accuracy;
import org.tasep.process.Offer;
import org.tasep.process.ParticleSystem;
import org.tasep.process.RowGroup;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;
import org.tasep.result.Decimal;

/** Plans some times for each source that may answer them, and collects the offers. */
final class Bids {
  /**
   * Only tune. The proven bound on a table is far above its true error. So it is planned for a
   * sixteenth of the last digit, and accepted up to 10^−D of the value, where other radii must be a
   * thousandth of that.
   */
  private static final int TABLE_ALLOWANCE_BITS = 6;

  private static final int PROVEN_ALLOWANCE_BITS = 10;

  /** Only tunes: a lap with this much mass is not worth trying the recurrence for. */
  private static final int LOG2_PLAIN_LAP = -15;

  /** Only tunes: from so many hops on, a lone particle is quicker on a ring of its own. */
  private static final double MANY_HOPS = 3000;

  private static final int PILOT_RUNS = 256;

  /**
   * Only tunes: other methods are worth planning beside ring tables only for so few particles, and
   * slower tables.
   */
  private static final int FEW_PARTICLES = 5;

  private static final double QUICK_SECONDS = 1;

  private final ParticleSystem system;
  private final Work work;
  private final Methods methods;
  private final Traits traits;
  private final Source first;
  private final PilotSample pilot;
  private final Windows narrow;
  private final Windows wide;
  private final double bytes;
  private final int bits;

  /**
   * An offer, with the plans that it is for and the bits that their rows must have, if checked or
   * proven.
   */
  record Bid(
      Source source,
      Offer<Ball> offer,
      List<Plan> plans,
      Windows windows,
      int bits,
      int provenBits) {}

  /** Prepares for some of these slots, and the sources from one on. */
  Bids(
      ParticleSystem system,
      Traits traits,
      List<TimeSlot> slots,
      Source first,
      Work work,
      double bytes) {
    List<BigFraction> times = slots.stream().map(TimeSlot::time).toList();
    this.system = system;
    this.work = work;
    this.methods = new Methods(system, work);
    this.traits = traits;
    this.first = first;
    this.pilot = new PilotSample(system, times, work, PILOT_RUNS);
    this.narrow = new NarrowWindows(pilot);
    this.wide =
        new WideWindows(
            system, times.isEmpty() ? BigFraction.ZERO : times.get(times.size() - 1), work);
    this.bytes = bytes;
    this.bits = Decimal.bitsFor(work.request().digits());
  }

  /** Returns whether a pilot sample shows that a slot is past the first lap of a ring. */
  boolean isLapped(TimeSlot slot) {

    if (system.size() == 1) {
      return methods.hasRingTables()
          && system.fastestRate() * slot.time().doubleValue() > MANY_HOPS;
    }
    if (!methods.hasRingTables()
        || system.fastestRate() * slot.time().doubleValue() < (double) system.holes()) {
      return false;
    }
    Plan plan = new Plan(slot.reach(), narrow, LOG2_PLAIN_LAP, LOG2_PLAIN_LAP, bytes).state(slot);
    return methods.laps(plan.sums());
  }

  /**
   * Returns the bids for some of the slots.
   *
   * @param log2Error the error allowed to each tail, and to each cut
   * @param log2RowError that allowed to a whole row
   */
  List<Bid> collect(
      List<TimeSlot> slots, double log2Error, double log2RowError, Methods.Memory<Ball> memory) {
    List<Bid> bids = new ArrayList<>();
    double queryBytes = bytes;
    boolean onlyTables = work.request().method() == Method.RECURRENCE;
    if (first == Source.RECURRENCE && (onlyTables || traits.followsFromTails())) {
      try {
        double allowed = log2RowError + TABLE_ALLOWANCE_BITS;
        methods.anticipateTables(slots.get(slots.size() - 1).time(), allowed);
        List<Plan> plans = plans(slots, wide, log2RowError);
        double log2Weight = plans.stream().mapToDouble(Plan::log2Weight).max().orElse(0);
        Methods.Tables made =
            methods.tables(Plan.sums(plans), allowed - log2Weight, traits.isOneTail());
        bids.add(
            new Bid(
                Source.RECURRENCE,
                made.offer(),
                plans,
                wide,
                bits - TABLE_ALLOWANCE_BITS,
                bits - PROVEN_ALLOWANCE_BITS));
        queryBytes = Math.min(bytes, made.rivalBytes());
        if (onlyTables || queryBytes == 0) {
          return bids;
        }
      } catch (LimitException tooLarge) {
        if (onlyTables) {
          throw tooLarge;
        }
      }
    }
    try {
      Optional<Bid> onRing =
          first != Source.QUERIES && traits.followsFromTails() && methods.hasRingTables()
              ? ringTables(slots, log2RowError)
              : Optional.empty();
      onRing.ifPresent(bids::add);
      if (onRing.isPresent()
          && work.affords(onRing.get().offer().cost())
          && (system.size() == 1
              || system.size() > FEW_PARTICLES
              || onRing.get().offer().cost().seconds() < QUICK_SECONDS)) {
        return bids;
      }
      List<Plan> plans = plans(slots, narrow, log2Error);
      methods
          .balls(Plan.sums(plans), accuracy(plans, log2Error), queryBytes, memory)
          .forEach(offer -> bids.add(new Bid(Source.QUERIES, offer, plans, narrow, bits, bits)));
    } catch (LimitException tooLarge) {
      bids.add(
          new Bid(
              Source.QUERIES,
              Offer.refused("the other methods", tooLarge),
              List.of(),
              narrow,
              bits,
              bits));
    }
    return bids;
  }

  private Optional<Bid> ringTables(List<TimeSlot> slots, double log2RowError) {
    List<Plan> plans = new ArrayList<>();
    List<RowGroup> groups = new ArrayList<>();
    for (TimeSlot slot : slots) {
      // A second round for small rows would cost the whole table again.
      double error =
          traits.isDensity()
              ? Math.min(log2RowError, Log2.of(pilot.leastDensity(slot.time())) - bits - 1)
              : log2RowError;
      Plan plan = plan(slot, narrow, error - 2, slots.size());
      plans.add(plan);
      groups.add(
          new RowGroup(
              plan.rows(),
              plan.cuts(),
              traits.isOneTail() ? Tolerance.relative(bits + 1) : Tolerance.absolute(error - 2)));
    }
    return methods
        .ringTables(groups, log2RowError)
        .map(offer -> new Bid(Source.RING_TABLES, offer, plans, narrow, bits, bits));
  }

  private List<Plan> plans(List<TimeSlot> slots, Windows windows, double log2Error) {
    return slots.stream().map(slot -> plan(slot, windows, log2Error, slots.size())).toList();
  }

  /** Plans one of so many slots. */
  private Plan plan(TimeSlot slot, Windows windows, double log2Error, int count) {
    return new Plan(
            slot.reach(), windows, log2Error, Log2.of(work.request().cutoff()), bytes / count)
        .state(slot);
  }

  /**
   * Sums of positive terms need relative accuracy alone. Differences and edges need it absolute.
   */
  private Accuracy accuracy(List<Plan> plans, double log2Error) {
    boolean cut = plans.stream().anyMatch(plan -> !plan.cuts().isEmpty());
    Tolerance relative = new Tolerance(bits + 2, cut ? log2Error : Log2.ZERO);
    return new Accuracy(
        traits.cancels() || cut ? new Tolerance((int) -log2Error, log2Error) : relative, relative);
  }
}
