package org.tasep.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.process.Tuning;
import org.tasep.process.Work;
import org.tasep.sampling.Ensemble;
import org.tasep.sampling.Sampler;

/** What would give an answer, or a quicker one. Each piece of advice has been planned in turn. */
final class Advice {
  private Advice() {}

  /** Returns a refusal with the remedies that would work. */
  static LimitException on(LimitException limit, Asked asked, Request request) {
    List<Remedy> remedies = new ArrayList<>(quickerThan(Double.POSITIVE_INFINITY, asked, request));
    limit.remedies().stream()
        .filter(remedy -> remedy == Remedy.LONGER_RUN || remedy == Remedy.MORE_MEMORY)
        .forEach(remedies::add);
    return new LimitException(
        String.valueOf(limit.getMessage()),
        (remedies.isEmpty() ? List.of(Remedy.SMALLER_SYSTEM) : remedies).toArray(new Remedy[0]));
  }

  /** Returns the changes to a request after which it is within the limits, and takes half this. */
  static List<Remedy> quickerThan(double seconds, Asked asked, Request request) {
    Predicate<Request> helps =
        other ->
            new Router(asked, new Work(other).silent())
                .cost()
                .filter(cost -> cost.seconds() < seconds / 2)
                .isPresent();
    List<Remedy> remedies = new ArrayList<>();
    if (request.method() != Method.AUTO && helps.test(request.withMethod(Method.AUTO))) {
      remedies.add(Remedy.AUTO_METHOD);
    }
    if (request.isSymbolic()) {
      return remedies;
    }
    if (request.guarantee() == Guarantee.EXACT && helps.test(like(request, Request.certified()))) {
      remedies.add(Remedy.CERTIFIED);
    } else if (request.guarantee() != Guarantee.CHECKED
        && helps.test(like(request, Request.checked()))) {
      remedies.add(Remedy.CHECKED);
    }
    if (request.digits() > Tuning.USUAL_DIGITS) {
      if (helps.test(request.withDigits(Tuning.USUAL_DIGITS))) {
        remedies.add(Remedy.FEWER_DIGITS);
      }
    } else if (samplingSeconds(asked) < Math.min(request.costLimit(), seconds / 10)) {
      remedies.add(Remedy.SAMPLE);
    }
    return remedies;
  }

  private static Request like(Request request, Request promise) {
    return promise
        .withDigits(request.digits())
        .withCutoff(request.cutoff())
        .withMethod(request.method())
        .withCostLimit(request.costLimit());
  }

  private static double samplingSeconds(Asked asked) {
    return Tuning.FEWEST_SAMPLES
        * Sampler.costOfRun(
                new Ensemble(asked.system(), Optional.empty()), asked.times(), asked.subject())
            .seconds();
  }
}
