package org.tasep.route;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Numbers;
import org.tasep.model.Result;
import org.tasep.observable.Observable;
import org.tasep.observable.Rows;
import org.tasep.process.Cost;
import org.tasep.process.Planned;
import org.tasep.process.Tuning;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;
import org.tasep.route.Bids.Choice;

/**
 * Answers a question about finite times (docs/architecture.md, "The router").
 *
 * <p>The times are split into tasks, and the ways bid for each, before anything is computed. A
 * round runs the winning bid. The times that it leaves open make a new task, and those that it
 * settles are delivered and never computed again. Each round counts toward a bound, so this ends.
 */
public final class Router implements Planned {

  final Asked asked;
  private final Setting setting;
  private final Work work;
  private final List<TimeSlot> slots;
  private final Deque<Task> waiting = new ArrayDeque<>();
  private final List<Way> taken = new ArrayList<>();
  private Optional<RuntimeException> refusal = Optional.empty();

  /** Plans a question. */
  public Router(Asked asked, Work work) {
    this(asked, work, true);
  }

  /** Takes whether fractions that are cheap are given in place of digits. */
  Router(Asked asked, Work work, boolean givesCheapFractions) {
    this.asked = asked;
    this.work = work;
    this.setting = new Setting(asked, work);
    if (!fits(asked)) {
      throw new LimitException(
          "so many particles at so many times do not fit in memory",
          Remedy.SMALLER_SYSTEM,
          Remedy.MORE_MEMORY);
    }
    if (setting.method != work.request().method()) {
      work.noteUnusedMethod("this question has only one way to be answered");
    }
    this.slots = asked.times().stream().map(time -> new TimeSlot(setting.system, time)).toList();
    Task whole = new Task(setting, slots, givesCheapFractions);
    boolean exact =
        work.request().guarantee() == Guarantee.EXACT
            || whole.bids().preferredFractions().isPresent();
    waiting.addAll(exact ? List.of(whole) : whole.byLap());
  }

  private static boolean fits(Asked asked) {
    return asked.times().size() * UnitCosts.BYTES_PER_PARTICLE * asked.system().size()
        <= Work.usableBytes();
  }

  /** Returns the ways that have been run, in their order. */
  public List<Way> taken() {
    return List.copyOf(taken);
  }

  @Override
  public List<Estimate> estimates() {
    return waiting.stream()
        .map(
            task -> {
              Choice choice = task.bids().choice().orElseThrow(() -> advised(task));
              List<BigFraction> times =
                  asked.subject() instanceof Observable ? task.times() : List.of();
              return work.estimate(choice.way().title, times, choice.cost());
            })
        .toList();
  }

  /** Returns the cost of all tasks, or nothing if one of them is refused. */
  Optional<Cost> cost() {
    return waiting.stream().allMatch(task -> affordable(task).isPresent())
        ? Optional.of(costOfWaiting())
        : Optional.empty();
  }

  private Cost costOfWaiting() {
    return waiting.stream()
        .flatMap(task -> affordable(task).stream())
        .map(Choice::cost)
        .reduce(Cost.NONE, Cost::then);
  }

  private static Optional<Choice> affordable(Task task) {
    return task.bids().choice().filter(task.bids()::affords);
  }

  @Override
  public List<Result> rows() {
    for (Task task : waiting) {
      if (affordable(task).isEmpty() && !work.request().isPartial()) {
        throw advised(task);
      }
    }
    double seconds = costOfWaiting().seconds();
    List<Remedy> quicker =
        seconds > Tuning.LONG_SECONDS
            ? Advice.quickerThan(seconds, asked, work.request())
            : List.of();
    while (!waiting.isEmpty()) {
      Task task = waiting.remove();
      if (!doesWithoutSmallRows(task)) {
        affordable(task).ifPresentOrElse(choice -> run(task, choice, quicker), () -> refuse(task));
      }
    }
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return slots.stream().flatMap(slot -> slot.found.orElseThrow().rows().stream()).toList();
  }

  /** Settles the times that lack only rows below the cutoff, once those have become too dear. */
  private boolean doesWithoutSmallRows(Task task) {
    List<TimeSlot> needy = task.slots.stream().filter(slot -> slot.found.isEmpty()).toList();
    Progress progress = task.progress;
    double worth =
        Tuning.SMALL_ROWS_SECONDS
            + Tuning.SMALL_ROWS_FACTOR * progress.firstSeconds()
            - progress.spentSeconds();
    if (needy.size() == task.slots.size()
        || affordable(task).filter(choice -> choice.cost().seconds() <= worth).isPresent()) {
      return false;
    }
    task.slots.stream().filter(slot -> slot.found.isPresent()).forEach(this::deliver);
    if (!needy.isEmpty()) {
      waiting.addFirst(task.next(needy, progress));
    }
    return true;
  }

  private void deliver(TimeSlot slot) {
    Rows rows = slot.found.orElseThrow();
    rows.notes().forEach(work::note);
    work.deliver(rows.rows());
  }

  private void run(Task task, Choice choice, List<Remedy> quicker) {
    Way way = choice.way();
    taken.add(way);
    work.explain(
        "using "
            + way.title
            + describe(task)
            + ", for "
            + choice.cost().duration()
            + " on one core by estimate");
    Overrun overrun = new Overrun(task, choice);
    work.start(choice.cost(), costOfWaiting(), quicker, overrun);
    work.begin(choice.cost());
    Round round = new Round(task, this::deliver);
    choice.run().accept(round);
    work.reasonToStop()
        .ifPresent(reason -> work.explain(way.title + " gave way: " + reason.getMessage()));
    Optional<RuntimeException> failure =
        overrun.hasGivenWay
            ? Optional.empty()
            : work.reasonToStop().map(RuntimeException.class::cast);
    Progress after = task.progress.after(choice.cost());
    if (!round.unheard().isEmpty()) {
      double least = overrun.hasGivenWay ? 2 * overrun.seconds : Double.POSITIVE_INFINITY;
      handOver(task, round.unheard(), after.withLeast(way, least, failure));
    }
    if (!round.again().isEmpty()) {
      if (round.missingBits() > 0) {
        after = after.lacking(round.missingBits());
        work.explain(
            "some row lacks digits; tightening the error to 2^" + Math.round(after.log2Error()));
      }
      waiting.addFirst(task.next(round.again(), after));
    }
  }

  private String describe(Task task) {
    return task.slots.size() == slots.size()
        ? ""
        : task.slots.size() == 1
            ? " at time " + Numbers.format(task.latest().time())
            : " at " + task.slots.size() + " times up to " + Numbers.format(task.latest().time());
  }

  /** Times that a way has left join those that never had it, so that they share their roots. */
  private void handOver(Task task, List<TimeSlot> left, Progress progress) {
    Task later = waiting.peekLast();
    if (later != null
        && later.progress.rounds() == 0
        && later.progress.leastSeconds().equals(progress.leastSeconds())) {
      waiting.removeLast();
      List<TimeSlot> both =
          Stream.concat(left.stream(), later.slots.stream())
              .sorted(Comparator.comparing(TimeSlot::time))
              .toList();
      waiting.addLast(later.withSlots(both, later.progress));
    } else {
      waiting.addFirst(task.next(left, progress));
    }
  }

  /**
   * If part of an answer will do, the times are halved until only those past the limits are left.
   */
  private void refuse(Task task) {
    if (!work.request().isPartial()) {
      throw advised(task);
    }
    int half = task.slots.size() / 2;
    Task earliest = half == 0 ? task : task.withSlots(task.slots.subList(0, 1), task.progress);
    if (affordable(earliest).isEmpty()) {
      refusal = refusal.or(() -> Optional.of(advised(earliest)));
      return;
    }
    waiting.addFirst(task.withSlots(task.slots.subList(half, task.slots.size()), task.progress));
    waiting.addFirst(task.withSlots(task.slots.subList(0, half), task.progress));
  }

  private RuntimeException advised(Task task) {
    RuntimeException reason = task.bids().refusal();
    return reason instanceof LimitException limit
        ? Advice.on(limit, asked, work.request())
        : reason;
  }

  /**
   * Adds up the stages of a running way. Each time that they have doubled past its bid, the others
   * bid again, and it gives way to one that would take half as long.
   */
  private static final class Overrun implements DoublePredicate {
    private final Task task;
    private final Way way;
    private double allowed;
    double seconds;
    boolean hasGivenWay;

    Overrun(Task task, Choice choice) {
      this.task = task;
      this.way = choice.way();
      this.allowed = Tuning.OVERRUN_FACTOR * choice.cost().seconds() + Tuning.OVERRUN_SECONDS;
    }

    @Override
    public boolean test(double stage) {
      seconds += stage;
      if (seconds > allowed) {
        allowed = 2 * seconds;
        hasGivenWay = task.bids().hasRival(way, seconds / 2);
      }
      return hasGivenWay;
    }
  }
}
