package org.tasep;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.tasep.model.Estimate;
import org.tasep.model.LimitException;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.process.Planned;
import org.tasep.process.Work;

/** A question that is ready to be answered. Immutable; nothing is computed until it is asked. */
public class Question {
  private final Function<Work, Planned> planner;

  Question(Function<Work, Planned> planner) {
    this.planner = planner;
  }

  Question(Question same) {
    this(same.planner);
  }

  /**
   * Returns the stages that an answer would take, with nothing computed. They may be past the
   * limits of the request. More stages can follow if some row turns out to lack digits.
   *
   * @throws LimitException if no method can answer at any cost
   */
  public final List<Estimate> estimate(Request request) {
    return planner.apply(new Work(request)).estimates();
  }

  /**
   * Computes the rows of the answer.
   *
   * @throws LimitException if the question is past a limit, or the promise cannot be kept
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public final List<Result> answer(Request request) {
    Work work = new Work(request);
    List<Result> rows = List.copyOf(planner.apply(work).rows());
    if (!work.hasDelivered()) {
      work.deliver(rows);
    }
    return rows;
  }
}
