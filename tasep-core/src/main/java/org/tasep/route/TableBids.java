package org.tasep.route;

import java.util.List;
import java.util.Optional;
import org.tasep.determinant.table.RingTables;
import org.tasep.model.Method;
import org.tasep.observable.Plan;
import org.tasep.observable.Traits;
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
    List<Plan> plans =
        task.slots.stream()
            .map(slot -> setting.plan(slot, task.wide, task.log2RowError(), bytes))
            .toList();
    Optional<RuntimeException> refusal = solver.refusal(Plan.sums(plans));
    if (refusal.isPresent()) {
      return new Bid.Unable(refusal);
    }
    double log2Weight = plans.stream().mapToDouble(Plan::log2Weight).max().orElse(0);
    RecurrenceSolver.TableOffer made =
        solver.offer(plans.stream().map(Plan::sums).toList(), allowed - log2Weight);
    task.largestDeterminant = made.particles();
    return new Bid.Able(
        made.offer().cost(),
        round ->
            made.offer()
                .run()
                .accept(
                    (solution, k) ->
                        round.accept(
                            k,
                            plans.get(k),
                            solution,
                            setting.bits
                                - (solution.isProven()
                                    ? PROVEN_ALLOWANCE_BITS
                                    : CHECKED_ALLOWANCE_BITS))));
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
    List<Plan> plans = task.narrowPlans(setting.bytes);
    List<RowGroup> groups =
        plans.stream()
            .map(
                plan ->
                    new RowGroup(
                        plan.rows(),
                        plan.cuts(),
                        oneTail
                            ? Tolerance.relative(setting.bits + 1)
                            : Tolerance.absolute(plan.log2Negligible())))
            .toList();
    return tables
        .offer(groups, task.log2RowError())
        .<Bid>map(
            offer ->
                new Bid.Able(
                    offer.cost(),
                    round ->
                        offer
                            .run()
                            .accept(
                                (solution, k) ->
                                    round.accept(k, plans.get(k), solution, setting.bits))))
        .orElse(Bid.NONE);
  }
}
