package org.tasep.observable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.method.Methods;
import org.tasep.model.LimitException;
import org.tasep.model.Numbers;
import org.tasep.observable.Bids.Bid;
import org.tasep.process.Offer;
import org.tasep.process.Solution;
import org.tasep.process.Window;
import org.tasep.process.Work;

/** Evaluates the plans of some times by the cheapest method, in windows that hold enough mass. */
final class Evaluation {
  private final Bids bids;
  private final Methods methods;
  private final Traits traits;
  private final Work work;
  private double spent;

  /** A bid that has been run. */
  private record Taken(Bid bid, Solution<Ball> solution) {}

  Evaluation(Bids bids, Methods methods, Traits traits, Work work) {
    this.bids = bids;
    this.methods = methods;
    this.traits = traits;
    this.work = work;
  }

  /** Returns the estimated seconds of all evaluations so far. */
  double spent() {
    return spent;
  }

  /**
   * Returns a report for each slot that is not handed over. Only those with short windows are
   * evaluated again.
   *
   * @param log2Error the error allowed to each tail, and to each cut
   * @param log2RowError that allowed to a whole row
   */
  Map<TimeSlot, BallReport> reports(
      List<TimeSlot> slots,
      double log2Error,
      double log2RowError,
      BiConsumer<TimeSlot, Source> handOver) {
    Methods.Memory<Ball> memory = new Methods.Memory<>();
    Map<TimeSlot, BallReport> reports = new HashMap<>();
    Algebra<Ball> algebra = Ball.algebra((int) -log2Error + 128);
    List<TimeSlot> open = slots;
    while (!open.isEmpty()) {
      Taken taken = take(bids.collect(open, log2Error, log2RowError, memory));
      Bid chosen = taken.bid();
      Solution<Ball> solution = taken.solution();
      List<TimeSlot> again = new ArrayList<>();
      for (int k = 0; k < open.size(); k++) {
        Plan plan = chosen.plans().get(k);
        if (!plan.sums().stream().allMatch(solution::covers)) {
          handOver.accept(
              open.get(k),
              chosen.source() == Source.RECURRENCE ? Source.RING_TABLES : Source.QUERIES);
        } else if (widens(plan, chosen.windows(), solution)) {
          work.explain(
              "a window at time " + Numbers.format(plan.time()) + " misses too much; widening it");
          again.add(open.get(k));
        } else {
          reports.put(
              open.get(k),
              new BallReport(
                  plan.outputs(),
                  algebra,
                  solution,
                  work,
                  solution.isProven() ? chosen.provenBits() : chosen.bits(),
                  solution.isProven() && plan.cuts().stream().noneMatch(Window::isEstimate)));
        }
      }
      open = again;
    }
    return reports;
  }

  /**
   * Runs the cheapest bid. If that meets a limit on its way, another that is within the limits
   * takes over.
   */
  private Taken take(List<Bid> all) {
    Offer<Ball> offer = methods.cheapest(all.stream().map(Bid::offer).toList());
    Map<Boolean, List<Bid>> chosen =
        all.stream()
            .collect(Collectors.partitioningBy(bid -> bid.offer().name().equals(offer.name())));
    Bid bid = Objects.requireNonNull(chosen.get(true)).get(0);
    try {
      Solution<Ball> solution = methods.accept(offer, traits.isOneTail());
      spent += offer.cost().seconds();
      return new Taken(bid, solution);
    } catch (LimitException limit) {
      List<Bid> others =
          Objects.requireNonNull(chosen.get(false)).stream()
              .filter(
                  other -> other.offer().refusal().isEmpty() && work.affords(other.offer().cost()))
              .toList();
      if (others.isEmpty()) {
        throw limit;
      }
      work.explain(offer.name() + " gave way: " + limit.getMessage());
      return take(others);
    }
  }

  private static boolean widens(Plan plan, Windows windows, Solution<Ball> solution) {
    boolean widened = false;
    for (Window window : plan.cuts()) {
      for (int side = 0; side < window.edges().size(); side++) {
        Ball mass = solution.value(window.edges().get(side));
        widened |= mass.sign() != 0 && windows.widenIfShort(window, side, mass.log2Mid());
      }
    }
    return widened;
  }
}
