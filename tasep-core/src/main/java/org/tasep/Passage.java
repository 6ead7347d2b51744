package org.tasep;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Request;
import org.tasep.model.Update;
import org.tasep.observable.PassageLaw;
import org.tasep.observable.PassageMoments;
import org.tasep.observable.Subject;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Variable;

/**
 * The time at which a particle has made so many hops, or at which a current has reached a number.
 * Its rows have no time. Immutable.
 */
public final class Passage {
  private final Tasep model;
  private final Variable counter;
  private final long count;

  Passage(Tasep model, Variable counter, long count) {
    this.model = model;
    this.counter = counter;
    this.count = count;
    time(model.system());
  }

  private PassageTime time(ParticleSystem system) {
    boolean hops = counter.kind() == Variable.Kind.HOPS;
    return PassageTime.of(system, counter, count)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    hops ? "hops" : "current",
                    count
                        + " is never reached, since "
                        + (hops
                            ? "the particle is held up for good"
                            : "too few particles can get to the bond")
                        + "; give a smaller number"));
  }

  /**
   * Asks for the probability that the passage is at each step, which is the outcome of its row. The
   * law has no end, so even an exact answer stops at the cutoff, with a row "left-out".
   */
  public Question distribution() {
    if (model.update() == Update.CONTINUOUS) {
      throw new InvalidInputException(
          "update",
          "a passage in continuous time has no steps to list; ask for its moments, or for a tail at many times");
    }
    return ask(PassageLaw::new);
  }

  /** Asks for the rows "mean", "variance" and, unless the variance is 0, "skewness". */
  public Question moments() {
    return ask(PassageMoments::new);
  }

  private Question ask(Function<PassageTime, Subject> subject) {
    return new Question(
        work -> {
          Request request = work.request();
          if (request.isSymbolic()) {
            throw new InvalidInputException(
                "symbolic", "a passage time has no polynomials; ask for exact fractions");
          }
          Checks.requireDigitsOfRecurrence(request);
          if (model.system().isStationary() && request.guarantee() != Guarantee.SAMPLED) {
            throw new LimitException(
                "from a stationary start a passage time has no exact method, though a tail at many times gives its law",
                LimitException.Remedy.SAMPLE);
          }
          return Planning.overTime(
              model,
              List.of(BigFraction.ZERO),
              subject.apply(time(model.ensemble().typical())),
              work);
        });
  }
}
