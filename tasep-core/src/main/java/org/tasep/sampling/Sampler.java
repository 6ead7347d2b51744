package org.tasep.sampling;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Result;
import org.tasep.observable.Configurations;
import org.tasep.observable.Observable;
import org.tasep.observable.OfPassage;
import org.tasep.observable.PassageLaw;
import org.tasep.observable.Subject;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.Work;
import org.tasep.result.Label;

/**
 * Answers questions by Monte Carlo. Blocks of runs are added up in order, so threads change
 * nothing.
 */
public final class Sampler {
  private static final double SECONDS_PER_BLOCK = 0.01;
  private static final int LARGEST_BLOCK = 1 << 16;
  private static final double BYTES_PER_ROW = 500;

  /** Proves: a geometric or exponential wait is drawn to within a few roundings of a double. */
  private static final double BIAS_PER_WAIT = 0x1p-48;

  /** Only tunes: a passage too rare to have been seen takes about this many longest waits more. */
  private static final double UNSEEN_WAITS = 3;

  private Sampler() {}

  /** Draws so many runs from one on, and returns what they showed. */
  @FunctionalInterface
  interface Block<R> {
    R draw(long first, int count);
  }

  /** Returns the cost of one run, for a subject at some rising times. */
  public static Cost costOfRun(Ensemble ensemble, List<BigFraction> times, Subject subject) {
    return subject instanceof OfPassage own
        ? ensemble.cost(new PassageSimulator(own.passage(), 0).cost())
        : ensemble.simulator(times, 0).cost();
  }

  /** Returns its rows. */
  public static List<Result> answer(
      Ensemble ensemble, List<BigFraction> times, Subject subject, Work work) {
    if (subject instanceof Observable observable) {
      return observe(ensemble, times, observable, work);
    }
    PassageTime passage = ((OfPassage) subject).passage();
    Cost cost = costOfRun(ensemble, times, subject);
    return subject instanceof PassageLaw
        ? law(ensemble, passage, cost, work)
        : moments(ensemble, passage, cost, work);
  }

  private static List<Result> observe(
      Ensemble ensemble, List<BigFraction> times, Observable subject, Work work) {
    ParticleSystem system = ensemble.typical();
    Simulator simulator = ensemble.simulator(times, work.request().seed());
    Observations.Kind kind =
        subject.observe(system, new Observations(ensemble, work.request().samples()));
    List<Tally> totals = Stream.generate(Tally::new).limit(times.size()).toList();
    double rowBytes =
        BYTES_PER_ROW + (subject instanceof Configurations ? 40.0 * system.size() : 0);
    run(
        work,
        simulator.cost(),
        times.size() * kind.rows(),
        (first, count) -> {
          List<Tally> tallies = Stream.generate(Tally::new).limit(times.size()).toList();
          simulator.run(
              first,
              count,
              (index, start, hops) -> kind.note().add(tallies.get(index), start, hops));
          return tallies;
        },
        tallies -> {
          double outcomes = 0;
          for (int index = 0; index < totals.size(); index++) {
            totals.get(index).addAll(tallies.get(index));
            outcomes += totals.get(index).outcomes();
          }
          requireRoom(work, outcomes * rowBytes);
        });
    Estimates estimates = new Estimates(work, simulator.bias());
    for (int index = 0; index < totals.size(); index++) {
      kind.summing().add(estimates, Label.of(times.get(index)), totals.get(index));
    }
    return estimates.rows();
  }

  /** Returns the law of a passage time, which must be discrete. */
  private static List<Result> law(Ensemble ensemble, PassageTime passage, Cost cost, Work work) {
    long seed = work.request().seed();
    Tally total = new Tally();
    run(
        work,
        cost,
        1,
        (first, count) -> {
          Tally tally = new Tally();
          ensemble.passages(passage, seed, first, count, time -> tally.count(wholeSteps(time)));
          return tally;
        },
        tally -> {
          total.addAll(tally);
          requireRoom(work, total.outcomes() * BYTES_PER_ROW);
        });
    Estimates estimates = new Estimates(work, passage.totalHops() * BIAS_PER_WAIT);
    estimates.law(Label.of(null), total.numbers());
    return estimates.rows();
  }

  private static long wholeSteps(double time) {
    if (!(time < 0x1p40)) {
      throw new LimitException(
          "the passage takes too many steps to list them", Remedy.SMALLER_SYSTEM);
    }
    return (long) time;
  }

  /** Returns the moments of a passage time. */
  private static List<Result> moments(
      Ensemble ensemble, PassageTime passage, Cost cost, Work work) {
    long seed = work.request().seed();
    requireTime(work, cost, 1);
    double[] centre = {0};
    ensemble.passages(passage, seed, 0, 1, time -> centre[0] = time);
    if (!(centre[0] < 1e40 && (centre[0] > 1e-40 || centre[0] == 0))) {
      throw new LimitException(
          "the powers of so extreme a passage time do not fit a double", Remedy.AUTO_METHOD);
    }
    Moments total = new Moments(centre[0]);
    run(
        work,
        cost,
        1,
        (first, count) -> {
          Moments moments = new Moments(centre[0]);
          ensemble.passages(passage, seed, first, count, time -> moments.add(time, 1));
          return moments;
        },
        total::addAll);
    Estimates estimates = new Estimates(work, passage.totalHops() * BIAS_PER_WAIT);
    estimates.moments(
        Label.of(null),
        total,
        (passage.system().rule().discrete() ? 1 : 0) + UNSEEN_WAITS * passage.longestWait());
    return estimates.rows();
  }

  private static Cost requireTime(Work work, Cost one, double rows) {
    Cost cost =
        new Cost(
            one.seconds() * (double) work.request().samples(), one.bytes() + rows * BYTES_PER_ROW);
    work.require(cost, "sampling", Remedy.FEWER_SAMPLES);
    return cost;
  }

  private static void requireRoom(Work work, double bytes) {
    work.require(new Cost(0, bytes), "listing the outcomes seen", Remedy.FEWER_SAMPLES);
  }

  static <R> void run(Work work, Cost one, double rows, Block<R> block, Consumer<R> sink) {
    long samples = work.request().samples();
    int size =
        Track.RUNS
            * (int)
                Math.min(
                    LARGEST_BLOCK / Track.RUNS,
                    1 + SECONDS_PER_BLOCK / (Track.RUNS * one.seconds()));
    double blocks = Math.ceil((double) samples / size);
    Cost cost = requireTime(work, one, rows);
    if (blocks >= Integer.MAX_VALUE) {
      throw new LimitException(
          "sampling would take " + cost.duration() + ", past its limit", Remedy.FEWER_SAMPLES);
    }
    work.explain(
        "sampling " + samples + " runs, for " + cost.duration() + " on one core by estimate");
    work.inOrder(
        "sampling",
        (int) blocks,
        cost.bytes(),
        k -> block.draw((long) k * size, (int) Math.min(size, samples - (long) k * size)),
        (result, k) -> sink.accept(result));
  }
}
