package org.tasep.route;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.observable.PassageMoments;
import org.tasep.process.Cost;
import org.tasep.process.Tuning;
import org.tasep.recurrence.RecurrenceSolver;

/** Asks the ways to bid for a task, in the order of their table, and chooses among them. */
final class Bids {

  private final Task task;
  private final Setting setting;
  private final Map<Way, Bid.Able> able = new EnumMap<>(Way.class);
  private final Map<Way, RuntimeException> reasons = new EnumMap<>(Way.class);
  private final Supplier<Optional<Choice>> fractions = once(this::findFractions);
  private final Supplier<Optional<Choice>> choice =
      once(() -> preferredFractions().or(() -> cheapest(way -> true, Double.POSITIVE_INFINITY)));

  /** A way and its bid. */
  record Choice(Way way, Cost cost, Consumer<Round> run) {}

  Bids(Task task) {
    this.task = task;
    this.setting = task.setting;
  }

  private static <T> Supplier<T> once(Supplier<T> source) {
    List<T> found = new ArrayList<>();
    return () -> {
      if (found.isEmpty()) {
        found.add(source.get());
      }
      return found.get(0);
    };
  }

  /** Returns the way to fractions, if they are to be preferred to any digits. */
  Optional<Choice> preferredFractions() {
    return fractions.get();
  }

  private Optional<Choice> findFractions() {
    double seconds = fractionSeconds();
    return seconds == 0
        ? Optional.empty()
        : cheapest(way -> way.isExact, seconds)
            .filter(found -> found.cost().seconds() <= seconds && affords(found));
  }

  /**
   * The master equation that is asked for by name gives fractions if it can. And a row that is 0
   * for no structural reason never gets a digit from floating point.
   */
  private double fractionSeconds() {
    Progress progress = task.progress;
    if (setting.method == Method.MASTER && !(setting.subject instanceof PassageMoments)) {
      return setting.request.costLimit();
    }
    if (progress.doublings() > 0) {
      return Tuning.ZERO_ROW_FACTOR * progress.spentSeconds() + progress.doublings() - 1;
    }
    return task.givesCheapFractions && setting.request.guarantee() != Guarantee.EXACT
        ? Tuning.CHEAP_FRACTION_SECONDS
        : 0;
  }

  /** Returns the quickest way within the limits, or else the one that is nearest to them. */
  Optional<Choice> choice() {
    return choice.get();
  }

  /** Returns whether some other way would take less than this. */
  boolean hasRival(Way running, double seconds) {
    return cheapest(way -> way != running, seconds)
        .filter(found -> found.cost().seconds() < seconds && affords(found))
        .isPresent();
  }

  boolean affords(Choice found) {
    return setting.work.affords(found.cost());
  }

  private Optional<Choice> cheapest(Predicate<Way> among, double toBeat) {
    Choice best = null;
    for (Way way : Way.values()) {
      boolean leads = best != null && affords(best) && best.cost().seconds() <= toBeat;
      if (best != null && leads && best.cost().seconds() < Tuning.PLANNING_SECONDS) {
        break;
      }
      double bar = best != null && leads ? best.cost().seconds() / Tuning.ADVANTAGE : toBeat;
      Choice own = among.test(way) && isAllowed(way) ? bid(way, bar) : null;
      if (own != null
          && (best == null || replaces(own, best, leads ? bar : best.cost().seconds()))) {
        best = own;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * A bid within the limits comes before any other. Between two alike, the later must be below a
   * bar.
   */
  private boolean replaces(Choice later, Choice best, double bar) {
    return affords(later) == affords(best) ? later.cost().seconds() < bar : affords(later);
  }

  private boolean isAllowed(Way way) {
    Progress progress = task.progress;
    boolean named =
        setting.method == Method.AUTO
            || setting.method == way.method
            || (setting.method == Method.RECURRENCE
                && way.isExact
                && progress.doublings() > Tuning.INSISTENT_DOUBLINGS);
    boolean keepsPromise =
        way.isExact
            || (setting.request.guarantee() != Guarantee.EXACT && progress.exhausted().isEmpty());
    return named && keepsPromise && progress.leastOf(way) < Double.POSITIVE_INFINITY;
  }

  private @Nullable Choice bid(Way way, double toBeat) {
    Bid bid = able.containsKey(way) ? able.get(way) : way.bid(task, toBeat);
    if (bid instanceof Bid.Able own) {
      able.put(way, own);
      double seconds = Math.max(own.cost().seconds(), task.progress.leastOf(way));
      return new Choice(way, new Cost(seconds, own.cost().bytes()), own.run());
    }
    if (bid instanceof Bid.Unable unable) {
      unable.reason().ifPresent(reason -> reasons.put(way, reason));
    }
    return null;
  }

  /** Returns the error for a task that no way can answer within the limits. */
  RuntimeException refusal() {
    Progress progress = task.progress;
    if (setting.method == Method.RECURRENCE && progress.leastOf(Way.RECURRENCE) > 0) {
      return progress.failure().orElseGet(() -> RecurrenceSolver.lapped(task.slots.get(0).time()));
    }
    // The limits of the recurrence are of interest only to those who asked for it.
    Optional<RuntimeException> reason =
        reasons.entrySet().stream()
            .filter(
                entry -> entry.getKey() != Way.RECURRENCE || setting.method == Method.RECURRENCE)
            .map(Map.Entry::getValue)
            .findFirst();
    // A reason says more than a cost that is out of all reach.
    Optional<Choice> nearest =
        choice()
            .filter(
                found -> reason.isEmpty() || found.cost().seconds() <= Tuning.LONGEST_RUN_SECONDS);
    return progress
        .exhausted()
        .or(progress::failure)
        .or(() -> nearest.map(found -> setting.work.refusal(found.cost(), found.way().title)))
        .or(() -> reason)
        .orElseGet(() -> new LimitException("the method gives no digits for this question"));
  }
}
