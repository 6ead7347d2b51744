package org.tasep.route;

import java.util.List;
import java.util.Optional;
import org.tasep.determinant.table.RingTables;
import org.tasep.model.Method;
import org.tasep.observable.Plan;
import org.tasep.observable.Traits;
import org.tasep.process.Offer;
import org.tasep.process.RowGroup;
import org.tasep.process.Tolerance;
import org.tasep.recurrence.RecurrenceSolver;

/** The bids of the ways that make whole tables of tails. */
final class TableBids {
  /**
   * Only tune. The proven bound on the recurrence is far above its true error. So it is planned for
   * a sixteenth of the last digit, and accepted up to 10^−D of the value, where other radii must be
   * a thousandth of that.
   */
  private static final int CHECKED_ALLOWANCE_BITS = 6;

  private static final int PROVEN_ALLOWANCE_BITS = 10;

  private TableBids() {}

  static Bid recurrence(Task task) {
    Setting setting = task.setting;
    Traits.Terms terms = setting.traits.terms();
    if (!setting.hasTerms
        || setting.system.isStationary()
        || (terms == Traits.Terms.POINTS && setting.method != Method.RECURRENCE)) {
      return Bid.NONE;
    }
    RecurrenceSolver solver =
        new RecurrenceSolver(setting.system, setting.work, terms == Traits.Terms.ONE_TAIL);
    double allowed = task.log2RowError() + CHECKED_ALLOWANCE_BITS;
    solver.anticipate(task.latest().time(), allowed);
    double bytes = setting.bytes / task.slots.size();
    return Plans.of(task.slots, slot -> setting.plan(slot, task.wide, task.log2RowError(), bytes))
        .bid(
            plans ->
                solver
                    .refusal(Plan.sums(plans))
                    .map(Bid::refused)
                    .orElseGet(() -> recurrence(task, solver, plans, allowed)));
  }

  private static Bid recurrence(
      Task task, RecurrenceSolver solver, List<Plan> plans, double log2Allowed) {
    double log2Weight = plans.stream().mapToDouble(Plan::log2Weight).max().orElse(0);
    Optional<RecurrenceSolver.TableOffer> made =
        solver.offer(plans.stream().map(Plan::sums).toList(), log2Allowed - log2Weight);
    if (made.isEmpty()) {
      return Bid.refused(RecurrenceSolver.tooManyBits());
    }
    task.largestDeterminant = made.get().particles();
    return bid(task, plans, made.get().offer(), PROVEN_ALLOWANCE_BITS, CHECKED_ALLOWANCE_BITS);
  }

  /** Takes the bits that a row may lack, if it is proven and if it is only checked. */
  private static Bid bid(Task task, List<Plan> plans, Offer offer, int ifProven, int ifChecked) {
    return new Bid.Able(
        offer.cost(),
        round ->
            offer
                .run()
                .accept(
                    (solution, k) ->
                        round.accept(
                            k,
                            plans.get(k),
                            solution,
                            task.setting.bits - (solution.isProven() ? ifProven : ifChecked))));
  }

  static Bid onRing(Task task) {
    Setting setting = task.setting;
    if (!setting.hasRingTables()) {
      return Bid.NONE;
    }
    Optional<Bid> hopeless = QueryBids.refusalOfRoots(task, Way.RING_TABLES);
    if (hopeless.isPresent()) {
      return hopeless.get();
    }
    boolean oneTail = setting.traits.terms() == Traits.Terms.ONE_TAIL;
    RingTables tables = new RingTables(setting.system, setting.work);
    tables.anticipate(oneTail || !task.hasGoneRound(task.latest()) ? 0 : task.slots.size());
    return task.narrowPlans(setting.bytes).bid(plans -> onRing(task, tables, plans, oneTail));
  }

  private static Bid onRing(Task task, RingTables tables, List<Plan> plans, boolean oneTail) {
    List<RowGroup> groups =
        plans.stream()
            .map(
                plan ->
                    new RowGroup(
                        plan.rows(),
                        plan.cuts(),
                        oneTail
                            ? Tolerance.relative(task.setting.bits + 1)
                            : Tolerance.absolute(plan.log2Negligible())))
            .toList();
    return tables
        .offer(groups, task.log2RowError())
        .map(offer -> bid(task, plans, offer, 0, 0))
        .orElse(Bid.NONE);
  }
}
