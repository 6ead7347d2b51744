package org.tasep;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.Planned;
import org.tasep.process.Tuning;
import org.tasep.process.Work;
import org.tasep.result.Label;

/** Repeats a question with more digits or more samples, until every row has an absolute error. */
final class WithinError implements Planned {
  /** Only tunes: the digits that are asked beyond those of a value of size 1. */
  private static final int SPARE_DIGITS = 2;

  /** Only tunes: a law lists the outcomes down to this share of the error. */
  private static final double CUTOFF_PER_ERROR = 1e-3;

  /** Only tune: the runs of a first sample, which are fewer if they would take longer than this. */
  private static final long FEWEST_RUNS = 64;

  private static final long FIRST_RUNS = 1024;
  private static final double FIRST_SECONDS = 0.1;

  /**
   * Only tune. An error falls like 1/√n, and that of a rare event like 1/n. So a sample whose error
   * is more times too large than this is followed by one that tells which, and has at most this
   * share of the runs.
   */
  private static final double NEAR = 4;

  private static final double TRIAL_SHARE = 1 / 32.0;
  private static final double MARGIN = 1.05;

  private static final double MOST_RUNS = 1e12;

  private final Function<Work, Planned> planner;
  private final Work work;
  private final Request request;
  private final double error;
  private final boolean samples;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Optional<BigFraction>> delivered = new HashSet<>();

  /** Takes whether the question can be sampled at all. */
  WithinError(Function<Work, Planned> planner, boolean canBeSampled, Work work) {
    this.planner = planner;
    this.work = work;
    request = work.request();
    error = request.error().orElseThrow();
    samples = request.guarantee() == Guarantee.SAMPLED && (canBeSampled || !request.isFastest());
  }

  private Planned plan(Request promise, double costLimit) {
    notes.clear();
    return planner.apply(
        new Work(
            promise
                .withError(error)
                .withQuantities(request.quantities())
                .withThreads(request.threads())
                .withCostLimit(costLimit)
                .withPartial(request.isPartial())
                .withCutoff(
                    request.cutoff() == Request.checked().cutoff()
                        ? Math.min(0.5, CUTOFF_PER_ERROR * Math.min(1, error))
                        : request.cutoff())
                .withListener(new Relay(request.listener(), this::deliver, notes::add))));
  }

  private Planned inDigits(int digits, double costLimit) {
    return plan(
        (request.isFastest() ? Request.checked() : request).withDigits(Math.max(1, digits)),
        costLimit);
  }

  private int firstDigits() {
    return (int) Math.ceil(-Math.log10(error)) + SPARE_DIGITS;
  }

  private Planned sampled(double runs) {
    if (runs > MOST_RUNS) {
      throw new LimitException(
          "so small an error would take over 1e12 samples", Remedy.AUTO_METHOD);
    }
    return plan(Request.sampled((long) Math.ceil(runs), request.seed()), request.costLimit());
  }

  private static double seconds(Planned plan) {
    return plan.estimates().stream().mapToDouble(Estimate::seconds).sum();
  }

  /** Returns what digits would take, if they compete with sampling and can be had at all. */
  private double secondsOfDigits() {
    try {
      return request.isFastest()
          ? seconds(inDigits(firstDigits(), request.costLimit()))
          : Double.POSITIVE_INFINITY;
    } catch (LimitException | InvalidInputException onlySampled) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private double firstRuns() {
    return Math.ceil(
        Math.max(
            FEWEST_RUNS, FIRST_RUNS * Math.min(1, FIRST_SECONDS / seconds(sampled(FIRST_RUNS)))));
  }

  /** How many runs are needed shows only in a first sample, so that one is drawn. */
  @Override
  public List<Estimate> estimates() {
    double ofDigits = samples ? secondsOfDigits() : 0;
    if (ofDigits > Tuning.PLANNING_SECONDS) {
      double runs = firstRuns();
      Planned all =
          sampled(
              Math.min(MOST_RUNS, runs * Math.max(1, Math.pow(excess(sampled(runs).rows()), 2))));
      if (seconds(all) < ofDigits) {
        return all.estimates();
      }
    }
    return inDigits(firstDigits(), request.costLimit()).estimates();
  }

  @Override
  public List<Result> rows() {
    List<Result> rows = samples ? bySampling() : byDigits(request.costLimit());
    notes.forEach(work::note);
    deliver(rows);
    return rows;
  }

  /** Each round adds a digit at least, and a request allows only so many. */
  private List<Result> byDigits(double costLimit) {
    for (int digits = firstDigits(); ; ) {
      List<Result> rows = inDigits(digits, costLimit).rows();
      if (excess(rows) <= 1) {
        return rows;
      }
      digits = Math.max(1, digits) + (int) Math.ceil(Math.log10(excess(rows))) + 1;
    }
  }

  /** Each round adds a share of runs, and there is a most. Digits get one chance to come sooner. */
  private List<Result> bySampling() {
    double ofDigits = secondsOfDigits();
    double runs = firstRuns();
    double perRun = seconds(sampled(runs)) / runs;
    for (double needed = 0; ; ) {
      double expected = Math.max(Tuning.PLANNING_SECONDS, needed * perRun);
      if (ofDigits < expected) {
        try {
          return byDigits(
              Math.min(
                  request.costLimit(),
                  Tuning.OVERRUN_FACTOR * request.threads() * Math.max(1, expected)));
        } catch (LimitException dearer) {
          work.explain("digits gave way to sampling: " + dearer.getMessage());
          ofDigits = Double.POSITIVE_INFINITY;
        }
      }
      Cost all =
          new Cost(
              needed
                  * perRun
                  * Math.min(request.threads(), Runtime.getRuntime().availableProcessors()),
              0);
      if (!work.affords(all)) {
        throw work.refusal(all, "sampling to so small an error");
      }
      List<Result> rows = sampled(runs).rows();
      double excess = excess(rows);
      if (excess <= 1) {
        return rows;
      }
      boolean known = excess <= NEAR || runs > NEAR * FIRST_RUNS;
      double square = MARGIN * runs * excess * excess;
      runs =
          Math.ceil(
              excess <= NEAR ? square : Math.max(MARGIN * runs * excess, TRIAL_SHARE * square));
      needed = known ? square : runs;
    }
  }

  /** Returns the largest error among the rows that are wanted, over the one that is allowed. */
  private double excess(List<Result> rows) {
    return rows.stream()
        .filter(
            row ->
                row.quantity()
                    .map(name -> request.wants(name) && !name.equals(Label.LEFT_OUT))
                    .orElse(true))
        .flatMap(row -> row.number().stream())
        .mapToDouble(number -> number.error().doubleValue() / error)
        .reduce(0, Math::max);
  }

  /** Hands over the rows of the times that are good enough, once each. */
  private void deliver(List<Result> rows) {
    List<Result> fresh = rows.stream().filter(row -> !delivered.contains(row.time())).toList();
    if (!fresh.isEmpty() && excess(fresh) <= 1) {
      fresh.forEach(row -> delivered.add(row.time()));
      work.deliver(fresh);
    }
  }
}
