package org.tasep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Estimate;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.observable.Observable;
import org.tasep.process.Planned;
import org.tasep.process.Work;
import org.tasep.result.Row;

/** A question that is ready to be answered. Immutable; nothing is computed until it is asked. */
public class Question {
  private final Function<Work, Planned> planner;

  private final Optional<Observed> observed;
  private final boolean canBeSampled;

  /** An observable at some times, which may depend on what a request wants of it. */
  record Observed(Tasep model, List<BigFraction> times, Function<Request, Observable> subject) {}

  private Question(
      Function<Work, Planned> planner, Optional<Observed> observed, boolean canBeSampled) {
    this.planner = planner;
    this.observed = observed;
    this.canBeSampled = canBeSampled;
  }

  Question(Function<Work, Planned> planner) {
    this(planner, Optional.empty(), true);
  }

  Question(Observed asked) {
    this(
        work ->
            Planning.overTime(asked.model, asked.times, asked.subject.apply(work.request()), work),
        Optional.of(asked),
        true);
  }

  Question(Question same) {
    this(same.planner, same.observed, same.canBeSampled);
  }

  static Question unsampled(Function<Work, Planned> planner) {
    return new Question(planner, Optional.empty(), false);
  }

  /**
   * Joins one question for each of some particles, by their numbers. Those of one kind and one
   * {@link Timeline} share a single evaluation. Rows come by time and then by particle, and {@link
   * #particle} tells whose each is.
   */
  public static Question ofParticles(Map<Integer, ? extends Question> byParticle) {
    SortedMap<Integer, Question> sorted = new TreeMap<>(byParticle);
    if (sorted.isEmpty()) {
      throw new InvalidInputException("particle", "none has such a question; ask another");
    }
    return new Question(
        work -> ByParticle.plan(sorted, work),
        Optional.empty(),
        sorted.values().stream().allMatch(question -> question.canBeSampled));
  }

  /** Returns the particle of a row, if that answers a question made by {@link #ofParticles}. */
  public static OptionalInt particle(Result row) {
    return row instanceof Row own ? own.label().particle() : OptionalInt.empty();
  }

  final Optional<Observed> observed() {
    return observed;
  }

  final Planned plan(Work work) {
    return planner.apply(work);
  }

  private Planned planToError(Work work) {
    return work.request().error().isPresent()
        ? new WithinError(planner, canBeSampled, work)
        : plan(work);
  }

  /**
   * Returns the stages that an answer would take, with nothing computed. They may be past the
   * limits of the request. More stages can follow if some row turns out to lack digits.
   *
   * @throws LimitException if no method can answer at any cost
   */
  public final List<Estimate> estimate(Request request) {
    return planToError(new Work(request)).estimates();
  }

  /**
   * Computes the rows of the answer.
   *
   * @throws LimitException if the question is past a limit, or the promise cannot be kept
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public final List<Result> answer(Request request) {
    Work work = new Work(request);
    List<Result> rows = List.copyOf(planToError(work).rows());
    if (!work.hasDelivered()) {
      work.deliver(rows);
    }
    return rows;
  }
}
