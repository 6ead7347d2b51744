package org.tasep.route;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.determinant.table.RingTables;
import org.tasep.model.Method;
import org.tasep.observable.Density;
import org.tasep.observable.OfPassage;
import org.tasep.observable.Plan;
import org.tasep.observable.Traits;
import org.tasep.observable.Windows;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tuning;

/** Some times of a question that are answered together in one round, and their plans. */
final class Task {

  final Setting setting;
  final List<TimeSlot> slots;
  final Progress progress;

  /** Only the first round of a whole question does, so that its rows are alike. */
  final boolean givesCheapFractions;

  /** The windows of the recurrence, which are widened together. */
  final Windows wide;

  /** The values of earlier rounds with the same error, which wider windows need again. */
  final KnownQueries<Ball> known;

  /** The most particles that one elementary probability depends on, as far as is known. */
  int largestDeterminant;

  private final Attempts<Plans> narrowPlans = new Attempts<>(plans -> plans.refusal().isEmpty());
  private final Attempts<Plans> wholePlans = new Attempts<>(plans -> plans.refusal().isEmpty());
  private final IdentityHashMap<List<Plan>, PlanQueries> queries = new IdentityHashMap<>();
  private @Nullable Bids bids;

  /** Returns the first task of a question. */
  Task(Setting setting, List<TimeSlot> slots, boolean givesCheapFractions) {
    this(
        setting,
        slots,
        Progress.start(setting),
        givesCheapFractions,
        wide(setting, slots),
        new KnownQueries<>());
  }

  private Task(
      Setting setting,
      List<TimeSlot> slots,
      Progress progress,
      boolean givesCheapFractions,
      Windows wide,
      KnownQueries<Ball> known) {
    this.setting = setting;
    this.slots = slots;
    this.progress = progress;
    this.givesCheapFractions = givesCheapFractions;
    this.wide = wide;
    this.known = known;
    this.largestDeterminant = setting.system.size();
  }

  private static Windows wide(Setting setting, List<TimeSlot> slots) {
    return new WideWindows(setting.system, slots.get(slots.size() - 1).time(), setting.pilot);
  }

  /** Returns the next round for some of these times. */
  Task next(List<TimeSlot> some, Progress after) {
    boolean sameError = after.log2Error() == progress.log2Error();
    return new Task(setting, some, after, false, wide, sameError ? known : new KnownQueries<>());
  }

  /** Returns a task for other times, which starts where this one does. */
  Task withSlots(List<TimeSlot> others, Progress from) {
    return new Task(setting, others, from, false, wide(setting, others), new KnownQueries<>());
  }

  /**
   * Splits the times into those that the recurrence may answer, and those that are plainly past the
   * first lap of a ring. This is the one place that decides so before any work.
   */
  List<Task> byLap() {
    Map<Boolean, List<TimeSlot>> parts =
        slots.stream().collect(Collectors.partitioningBy(this::isLapped));
    List<TimeSlot> early = Objects.requireNonNull(parts.get(false));
    List<TimeSlot> late = Objects.requireNonNull(parts.get(true));
    if (late.isEmpty()) {
      return List.of(this);
    }
    Task second =
        withSlots(
            late, progress.withLeast(Way.RECURRENCE, Double.POSITIVE_INFINITY, Optional.empty()));
    return early.isEmpty() ? List.of(second) : List.of(withSlots(early, progress), second);
  }

  private boolean isLapped(TimeSlot slot) {
    ParticleSystem system = setting.system;
    if (!system.isRing()
        || system.isStationary()
        || setting.traits.terms() != Traits.Terms.SUMS_OF_TAILS
        || (setting.method != Method.AUTO && setting.method != Method.RECURRENCE)) {
      return false;
    }
    if (setting.subject instanceof OfPassage own) {
      return own.passage().needed(own.passage().particle()) > system.holes() && system.size() > 1;
    }
    if (hasGoneRound(slot)) {
      return true;
    }
    if (!setting.hasRingTables()
        || system.fastestRate() * slot.time().doubleValue() < (double) system.holes()) {
      return false;
    }
    Plan rough =
        new Plan(
                slot.reach,
                setting.narrow,
                Tuning.LOG2_PLAIN_LAP,
                Tuning.LOG2_PLAIN_LAP,
                setting.bytes)
            .state(setting.subject);
    return RingTables.laps(system, rough.sums());
  }

  /** Returns whether even a queue behind the slowest particle has most likely gone round. */
  boolean hasGoneRound(TimeSlot slot) {
    ParticleSystem system = setting.system;
    return system.isRing()
        && setting.slowestRate * slot.time().doubleValue()
            > Math.pow(Math.sqrt((double) system.holes()) + Math.sqrt(system.size()), 2);
  }

  TimeSlot latest() {
    return slots.get(slots.size() - 1);
  }

  List<BigFraction> times() {
    return slots.stream().map(TimeSlot::time).toList();
  }

  Bids bids() {
    if (bids == null) {
      bids = new Bids(this);
    }
    return bids;
  }

  /** Returns the error that is allowed to a whole row. */
  double log2RowError() {
    Traits traits = setting.traits;
    return progress.log2Error() + Progress.SUMMING_BITS + traits.log2Least() - traits.log2Typical();
  }

  /**
   * Returns the same for one time. A second round for a ring's emptiest sites would cost a table.
   */
  double log2RowError(TimeSlot slot) {
    return setting.subject instanceof Density && setting.hasRingTables()
        ? Math.min(
            log2RowError(), Log2.of(setting.pilot.leastDensity(slot.time())) - setting.bits - 1)
        : log2RowError();
  }

  /** Returns the plans of the methods that pay for each tail. */
  Plans narrowPlans(double allBytes) {
    return narrowPlans.within(
        Math.max(Tuning.SMALL_PLAN_BYTES, allBytes) / slots.size(),
        bytes ->
            Plans.of(
                slots, slot -> setting.plan(slot, setting.narrow, log2RowError(slot) - 2, bytes)));
  }

  /** Returns the plans in which no sum is cut short. */
  Plans wholePlans(double allBytes) {
    return wholePlans.within(
        allBytes / slots.size(),
        bytes -> Plans.of(slots, slot -> setting.plan(slot, new Windows(), Log2.ZERO, bytes)));
  }

  /** Returns the queries of some of its plans, which all ways share. */
  PlanQueries queries(List<Plan> plans) {
    return queries.computeIfAbsent(
        plans, unused -> new PlanQueries(setting.system, Plan.sums(plans)));
  }
}
