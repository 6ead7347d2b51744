package org.tasep;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.tasep.model.LimitException;
import org.tasep.model.Request;
import org.tasep.model.Result;

/** A question that is ready to be answered. Immutable; nothing is computed until it is asked. */
public class Question {
  private final Function<Request, List<Result>> solver;

  Question(Function<Request, List<Result>> solver) {
    this.solver = solver;
  }

  /**
   * Computes the rows of the answer.
   *
   * @throws LimitException if the question is past a limit, or the promise cannot be kept
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public final List<Result> answer(Request request) {
    return List.copyOf(solver.apply(request));
  }
}
