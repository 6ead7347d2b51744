package org.tasep;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.correlation.Correlations;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.observable.Joint;
import org.tasep.observable.Observable;
import org.tasep.observable.Subject;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.Work;
import org.tasep.route.Asked;
import org.tasep.route.Router;
import org.tasep.sampling.Ensemble;
import org.tasep.sampling.JointSampler;
import org.tasep.sampling.Sampler;

/**
 * Refuses the requests that do not fit a question, and hands the others to those who answer them.
 */
final class Planning {
  private Planning() {}

  /** Plans a question about some rising times. */
  static Planned overTime(Tasep model, List<BigFraction> times, Subject subject, Work work) {
    Request request = work.request();
    ParticleSystem system = model.system();
    Checks.requireDigitsOfRecurrence(request);
    if (request.guarantee() == Guarantee.SAMPLED) {
      Ensemble sampled = model.ensemble();
      Cost cost = Sampler.costOfRun(sampled, times, subject).times((double) request.samples());
      return Planned.of(
          work.estimate("sampling", subject instanceof Observable ? times : List.of(), cost),
          () -> Sampler.answer(sampled, times, subject, work));
    }
    model.requireOneSystem();
    if (model.hasStationaryStart() && request.isSymbolic()) {
      throw new InvalidInputException(
          "symbolic", "an average over the steady state is no polynomial; ask for exact fractions");
    }
    if (request.guarantee() == Guarantee.EXACT
        && !system.rule().discrete()
        && subject instanceof Observable
        && !new Asked(system, times, subject, false).isSteady()) {
      throw new LimitException(
          "probabilities in continuous time are neither fractions nor polynomials",
          LimitException.Remedy.CERTIFIED);
    }
    ParticleSystem solved =
        request.isSymbolic()
            ? system.withRates(Tasep.genericRates(system.size()))
            : model.numericSystem();
    if (solved.isStationary() && request.method() == Method.RECURRENCE) {
      throw new InvalidInputException("method", "'recurrence' needs a fixed start; use auto");
    }
    return new Router(new Asked(solved, times, subject, model.hasOneVariable()), work);
  }

  /** Plans a question about two counts. */
  static Planned ofTwoCounts(Tasep model, List<BigFraction> times, Joint joint, Work work) {
    if (work.request().guarantee() != Guarantee.SAMPLED) {
      return Correlations.plan(model.numericSystem(), times, joint, work);
    }
    JointSampler sampler = new JointSampler(model.ensemble(), times, joint, work);
    return Planned.of(work.estimate("sampling", times, sampler.cost()), sampler::rows);
  }

  /** Returns a question about the steady state of a ring, which has a closed form. */
  static Question steady(
      ParticleSystem system,
      String what,
      Function<Work, Cost> cost,
      Function<Work, List<Result>> solver) {
    if (!system.isRing()) {
      throw new InvalidInputException("line", "a line has no " + what + "; use a ring");
    }
    Checks.requireBlocking(system, "a " + what);
    return Question.unsampled(
        work -> {
          Request request = work.request();
          if (request.isSymbolic()) {
            throw new InvalidInputException(
                "symbolic", "the " + what + " is no polynomial; ask for exact fractions");
          }
          if (request.guarantee() == Guarantee.SAMPLED || request.method() == Method.MASTER) {
            String name = request.method() == Method.MASTER ? "master" : "sample";
            throw new InvalidInputException(
                "method",
                "'"
                    + name
                    + "' does not apply to the "
                    + what
                    + ", which has a closed form; use auto");
          }
          work.noteUnusedMethod("the " + what + " has a closed form");
          return Planned.of(
              work.estimate("the closed form of the " + what, List.of(), cost.apply(work)),
              () -> solver.apply(work));
        });
  }
}
