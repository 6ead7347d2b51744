package org.tasep.observable;

import java.util.List;
import java.util.Optional;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.method.Methods;
import org.tasep.model.LimitException;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.Offer;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Solution;
import org.tasep.process.Work;

/** Finds fractions and polynomials, from sums that are taken whole. */
final class ExactSolver {
  private final Work work;
  private final Methods methods;
  private final Traits traits;

  /** The cheapest method for some slots, which settles them when it is run. */
  record Way(Cost cost, Runnable run) {}

  ExactSolver(ParticleSystem system, Traits traits, Work work) {
    this.work = work;
    this.traits = traits;
    this.methods = new Methods(system, work);
  }

  private List<Plan> plans(List<TimeSlot> slots, double bytes) {
    return slots.stream()
        .map(
            slot ->
                new Plan(slot.reach(), new Windows(), Log2.ZERO, Log2.ZERO, bytes / slots.size())
                    .state(slot))
        .toList();
  }

  /** Returns polynomials. The system's own rates must lie strictly between 0 and 1. */
  List<Result> polynomials(List<TimeSlot> slots, boolean oneVariable, double bytes) {
    List<Plan> plans = plans(slots, bytes);
    Solution<SparsePolynomial> solution =
        methods.accept(
            methods.cheapest(methods.polynomials(Plan.sums(plans), oneVariable, bytes)), false);
    return plans.stream()
        .flatMap(plan -> new PolynomialReport(plan, solution, work, oneVariable).build().stream())
        .toList();
  }

  /** Finds fractions, or throws the reason why not. */
  void settle(List<TimeSlot> slots, double bytes) {
    methods.anticipateFractions(slots.get(slots.size() - 1).time());
    way(slots, bytes).run().run();
  }

  private Way way(List<TimeSlot> slots, double bytes) {
    List<Plan> plans = plans(slots, bytes);
    Offer<Quotient> offer = methods.cheapest(methods.fractions(Plan.sums(plans), bytes));
    return new Way(
        offer.cost(),
        () -> {
          Solution<Quotient> solution = methods.accept(offer, traits.isOneTail());
          for (int k = 0; k < plans.size(); k++) {
            FractionReport report = new FractionReport(plans.get(k).outputs(), solution, work);
            slots.get(k).settle(report.build(), report.notes);
          }
        });
  }

  /**
   * Returns the way to fractions, if there is one within the limits whose plans fit these bytes.
   */
  Optional<Way> affordable(List<TimeSlot> slots, double bytes) {
    if (!slots.get(0).reach().system().rule().discrete() || !traits.hasFractions()) {
      return Optional.empty();
    }
    try {
      return Optional.of(way(slots, bytes))
          .filter(way -> Double.isFinite(way.cost().seconds()) && work.affords(way.cost()));
    } catch (LimitException tooMany) {
      return Optional.empty();
    }
  }
}
