package org.tasep.cli.question;

import java.util.List;
import java.util.Locale;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;
import org.tasep.model.Listener;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;

/** Builds the request that the options describe. */
public final class Requests {
  /** The number of runs that are sampled unless the user says otherwise. */
  static final long USUAL_SAMPLES = 100_000;

  private Requests() {}

  public static Request of(Arguments arguments, Listener listener) {
    Request request =
        promise(arguments).withListener(listener).withPartial(arguments.has(Option.PARTIAL));
    if (arguments.has(Option.WITHIN)) {
      arguments.requireAtMostOne(Option.DIGITS, Option.WITHIN);
      arguments.requireAtMostOne(Option.SAMPLES, Option.WITHIN);
      arguments.requireAtMostOne(Option.SYMBOLIC, Option.WITHIN);
      request = request.withError(error(arguments));
    }
    if (arguments.command().isQuestion()) {
      request = request.withQuantities(arguments.quantities());
    }
    if (arguments.has(Option.DIGITS)) {
      request = request.withDigits(arguments.count(Option.DIGITS).orElseThrow());
    }
    if (arguments.has(Option.THREADS)) {
      request = request.withThreads(arguments.count(Option.THREADS).orElseThrow());
    }
    if (arguments.has(Option.CUTOFF)) {
      request =
          request.withCutoff(
              Numbers.parse(Option.CUTOFF.key(), arguments.required(Option.CUTOFF, "1e-15"))
                  .doubleValue());
    }
    return arguments.has(Option.ACCEPT_LONG_RUN)
        ? request.withCostLimit(Double.POSITIVE_INFINITY)
        : request;
  }

  private static double error(Arguments arguments) {
    return Numbers.parse(Option.WITHIN.key(), arguments.required(Option.WITHIN, "0.001"))
        .doubleValue();
  }

  private static Request promise(Arguments arguments) {
    arguments.requireAtMostOne(Option.SYMBOLIC, Option.CERTIFIED);
    arguments.requireAtMostOne(Option.EXACT, Option.CERTIFIED);
    String method = arguments.choice(Option.METHOD).orElse("auto");
    if (method.equals("sample") || method.equals("fastest")) {
      for (Option stronger : List.of(Option.EXACT, Option.SYMBOLIC, Option.CERTIFIED)) {
        if (arguments.has(stronger)) {
          throw stronger.invalid(
              "--method " + method + " cannot promise that; give only one of them");
        }
      }
      if (method.equals("fastest")) {
        return Request.fastest(error(arguments), arguments.whole(Option.SEED).orElseThrow());
      }
      return Request.sampled(
          arguments.whole(Option.SAMPLES).orElse(USUAL_SAMPLES),
          arguments.whole(Option.SEED).orElseThrow());
    }
    for (Option option : List.of(Option.SAMPLES, Option.REDRAW)) {
      if (arguments.has(option)) {
        throw option.invalid("applies to sampling alone; add --method sample");
      }
    }
    Request request =
        arguments.has(Option.SYMBOLIC)
            ? Request.symbolic()
            : arguments.has(Option.EXACT)
                ? Request.exact()
                : arguments.has(Option.CERTIFIED) ? Request.certified() : Request.checked();
    return request.withMethod(Method.valueOf(method.toUpperCase(Locale.ROOT)));
  }
}
