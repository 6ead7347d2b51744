package org.tasep.route;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tasep.arithmetic.Ball;
import org.tasep.model.Numbers;
import org.tasep.observable.Plan;
import org.tasep.observable.Rows;
import org.tasep.process.Solution;
import org.tasep.process.Window;

/** Hears what one run of a way finds, and sorts the times by what they need next. */
final class Round {
  private final Task task;
  private final Consumer<TimeSlot> settled;
  private final Set<TimeSlot> unheard;
  private final Set<TimeSlot> again = new HashSet<>();
  private double missingBits;

  /** Takes what to do with a slot whose rows are final. */
  Round(Task task, Consumer<TimeSlot> settled) {
    this.task = task;
    this.settled = settled;
    this.unheard = new HashSet<>(task.slots);
  }

  /** Takes the rows of the slot with one index. */
  synchronized void accept(int index, Rows rows) {
    TimeSlot slot = task.slots.get(index);
    unheard.remove(slot);
    if (rows.suffice()) {
      slot.found = Optional.of(rows);
    }
    if (rows.missingBits() > 0) {
      again.add(slot);
      missingBits = Math.max(missingBits, rows.missingBits());
    } else {
      settled.accept(slot);
    }
  }

  /** Takes the values of its plan, unless a window holds too little mass and must be widened. */
  synchronized void accept(int index, Plan plan, Solution<Ball> solution, int rowBits) {
    if (widens(plan, solution)) {
      task.setting.work.explain(
          "a window at time " + Numbers.format(plan.time()) + " misses too much; widening it");
      unheard.remove(task.slots.get(index));
      again.add(task.slots.get(index));
      return;
    }
    boolean proven = solution.isProven() && plan.cuts().stream().noneMatch(Window::isEstimate);
    accept(
        index,
        task.setting.digits(
            plan.outputs(),
            new Solution<>(solution.values(), proven),
            task.progress.log2Error(),
            rowBits));
  }

  private static boolean widens(Plan plan, Solution<Ball> solution) {
    boolean widened = false;
    for (Window window : plan.cuts()) {
      for (int side = 0; side < window.edges().size(); side++) {
        Ball mass = solution.value(window.edges().get(side));
        widened |= mass.sign() != 0 && plan.windows().widenIfShort(window, side, mass.log2Mid());
      }
    }
    return widened;
  }

  /** Returns the times that need wider windows or a smaller error. */
  List<TimeSlot> again() {
    return task.slots.stream().filter(again::contains).toList();
  }

  double missingBits() {
    return missingBits;
  }

  /** Returns the times for which the way gave nothing. */
  List<TimeSlot> unheard() {
    return task.slots.stream().filter(unheard::contains).toList();
  }
}
