package org.tasep.observable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.tasep.method.Methods;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;
import org.tasep.result.Decimal;

/**
 * Finds digits. It evaluates with errors of at most 2^log2Error, and lowers that for the times at
 * which some row lacks its digits. A row that is 0 for no structural reason never gets any, so the
 * exact path takes over if it can.
 */
final class DigitsSolver {
  /** A row that is still indistinguishable from 0 after so many doublings is given up. */
  private static final int MOST_DOUBLINGS = 7;

  /** Only tunes: a recurrence that was asked for gets so many before fractions may take over. */
  private static final int INSISTENT_DOUBLINGS = 3;

  private static final int MOST_ROUNDS = 20;

  /** Only tunes: the bits that the errors of the terms of a row may add up to. */
  private static final int SUMMING_BITS = 12;

  private final ParticleSystem system;
  private final Work work;
  private final ExactSolver exact;
  private final Traits traits;
  private final double bytes;

  DigitsSolver(ParticleSystem system, Traits traits, Work work, double bytes) {
    this.system = system;
    this.work = work;
    this.exact = new ExactSolver(system, traits, work);
    this.traits = traits;
    this.bytes = bytes;
  }

  /**
   * On a ring the recurrence takes the early times. Each source hands over what it cannot answer.
   */
  void settle(List<TimeSlot> slots) {
    Method method = work.request().method();
    boolean recurs =
        !system.isStationary() && (method == Method.RECURRENCE || method == Method.AUTO);
    List<TimeSlot> early =
        recurs ? slots.stream().filter(slot -> !isLate(slot)).toList() : List.of();
    if (method == Method.RECURRENCE && early.size() < slots.size()) {
      throw Methods.lapped(slots.get(early.size()).time());
    }
    if (traits.cancels()) {
      new Methods(system, work).anticipateRingTables(slots.size() - early.size());
    }
    Map<Source, List<TimeSlot>> waiting = new EnumMap<>(Source.class);
    waiting.put(Source.RECURRENCE, early);
    waiting.put(Source.RING_TABLES, new ArrayList<>(slots.subList(early.size(), slots.size())));
    waiting.put(Source.QUERIES, new ArrayList<>());
    waiting.forEach(
        (first, own) -> {
          List<TimeSlot> sorted =
              own.stream().sorted(Comparator.comparing(TimeSlot::time)).toList();
          if (method == Method.RECURRENCE && first != Source.RECURRENCE && !sorted.isEmpty()) {
            throw Methods.lapped(sorted.get(0).time());
          }
          settle(
              sorted, first, (slot, next) -> Objects.requireNonNull(waiting.get(next)).add(slot));
        });
  }

  /**
   * Only a time that is plainly past the first lap is late. A pilot sample decides the doubtful
   * ones.
   */
  private boolean isLate(TimeSlot slot) {
    return !traits.isOneTail() && WideWindows.isLapped(system, slot.time());
  }

  /** Settles slots, in the order of their times, by the sources from one on. */
  private void settle(List<TimeSlot> slots, Source first, BiConsumer<TimeSlot, Source> handOver) {
    Bids bids = new Bids(system, traits, slots, first, work, bytes);
    Evaluation evaluation = new Evaluation(bids, new Methods(system, work), traits, work);
    double log2Error = -Decimal.bitsFor(work.request().digits()) - SUMMING_BITS + traits.log2Size();
    List<TimeSlot> open = new ArrayList<>();
    for (TimeSlot slot : slots) {
      if (first == Source.RECURRENCE && traits.cancels() && bids.isLapped(slot)) {
        handOver.accept(slot, Source.RING_TABLES);
      } else {
        open.add(slot);
      }
    }
    for (int rounds = 0, doublings = 0; !open.isEmpty(); rounds++) {
      if (doublings > MOST_DOUBLINGS || rounds == MOST_ROUNDS) {
        throw new LimitException(
            "a value is too close to 0 to get its digits, even with errors of 2^"
                + Math.round(log2Error / 2),
            Remedy.SAMPLE);
      }
      Map<TimeSlot, BallReport> reports =
          evaluation.reports(
              open,
              log2Error,
              log2Error + SUMMING_BITS + traits.log2Least() - traits.log2Size(),
              handOver);
      List<TimeSlot> lacking = new ArrayList<>();
      double missing = 0;
      for (TimeSlot slot : open) {
        BallReport report = reports.get(slot);
        if (report == null) {
          continue;
        }
        slot.settle(report.build(), report.notes);
        if (report.missingBits() > 0) {
          lacking.add(slot);
          missing = Math.max(missing, report.missingBits());
        }
      }
      open = lacking;
      if (missing == Double.POSITIVE_INFINITY) {
        boolean insists =
            work.request().method() == Method.RECURRENCE && doublings < INSISTENT_DOUBLINGS;
        if (!insists && settlesExactly(open, 10 * evaluation.spent() + doublings)) {
          break;
        }
        doublings++;
      }
      if (missing > 0) {
        log2Error -= missing == Double.POSITIVE_INFINITY ? -log2Error : missing + 8;
        work.explain("some row lacks digits; tightening the error to 2^" + Math.round(log2Error));
      }
    }
  }

  private boolean settlesExactly(List<TimeSlot> slots, double seconds) {
    Optional<ExactSolver.Way> way =
        exact.affordable(slots, bytes / 8).filter(found -> found.cost().seconds() <= seconds);
    way.ifPresent(found -> found.run().run());
    return way.isPresent();
  }
}
