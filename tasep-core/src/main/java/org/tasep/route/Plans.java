package org.tasep.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tasep.model.LimitException;
import org.tasep.observable.Plan;

/** A plan for each time of a task, or the reason why one of them cannot be made. */
record Plans(List<Plan> list, Optional<LimitException> refusal) {
  static Plans of(List<TimeSlot> slots, Function<TimeSlot, Plan> planner) {
    List<Plan> plans = new ArrayList<>();
    for (TimeSlot slot : slots) {
      Plan plan = planner.apply(slot);
      if (plan.refusal().isPresent()) {
        return new Plans(List.of(), plan.refusal());
      }
      plans.add(plan);
    }
    return new Plans(plans, Optional.empty());
  }

  /** Returns the bid of a way on these plans, or their refusal. */
  Bid bid(Function<List<Plan>, Bid> bidder) {
    return refusal.map(Bid::refused).orElseGet(() -> bidder.apply(list));
  }
}
