package org.tasep.observable;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.method.Methods;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Subject;
import org.tasep.process.Work;

/** Answers one question about finite times: chooses between fractions and digits. */
public final class FiniteTimeSolver {
  /** Only tunes: an exact answer this cheap beats starting up the floating-point machinery. */
  private static final double CHEAP_SECONDS = 0.01;

  /** Only tunes: with larger plans than this, fractions are no rival to digits. */
  private static final double RIVAL_PLAN_BYTES = 1e7;

  private final ParticleSystem system;

  private final Traits traits;
  private final Work work;
  private final List<TimeSlot> slots;
  private final ExactSolver exact;
  private final Optional<SiteLaws> siteLaws;
  private final double bytes = Math.min(2e9, Work.usableBytes());

  /** Prepares a question about these times, which must increase. */
  public FiniteTimeSolver(
      ParticleSystem system, List<BigFraction> times, Subject subject, Work work) {
    this(
        system,
        slots(system, times, subject),
        Traits.of(subject, system, work.request().cutoff()),
        SiteLaws.of(system, subject, work),
        work);
  }

  FiniteTimeSolver(ParticleSystem system, List<TimeSlot> slots, Traits traits, Work work) {
    this(system, slots, traits, Optional.empty(), work);
  }

  private FiniteTimeSolver(
      ParticleSystem system,
      List<TimeSlot> slots,
      Traits traits,
      Optional<SiteLaws> siteLaws,
      Work work) {
    this.siteLaws = siteLaws;
    this.system = system;
    this.traits = traits;
    this.work = work;
    this.slots = slots;
    this.exact = new ExactSolver(system, traits, work);
  }

  private static List<TimeSlot> slots(
      ParticleSystem system, List<BigFraction> times, Subject subject) {
    if (times.size() * 64.0 * system.size() > Work.usableBytes()) {
      throw Work.tooManyTerms();
    }
    return times.stream()
        .map(time -> new TimeSlot(system, time, plan -> subject.match(new Statement(plan))))
        .toList();
  }

  /** Returns polynomials. The system's own rates must lie strictly between 0 and 1. */
  public List<Result> polynomials(boolean oneVariable) {
    return exact.polynomials(slots, oneVariable, bytes);
  }

  /** Returns numbers. */
  public List<Result> numbers() {
    if (work.request().method() == Method.RECURRENCE) {
      return digits();
    }

    if (work.request().guarantee() == Guarantee.EXACT
        || !new Methods(system, work).hasBalls(traits.isOneTail())) {
      exact.settle(slots, bytes);
      return rows();
    }
    Optional<ExactSolver.Way> rival = exact.affordable(slots, RIVAL_PLAN_BYTES);
    double seconds = rival.map(way -> way.cost().seconds()).orElse(Double.POSITIVE_INFINITY);
    if (rival.isPresent() && seconds <= CHEAP_SECONDS) {
      rival.get().run().run();
    } else {
      digitsUnlessDearerThan(2 * seconds);
    }
    return rows();
  }

  /** Returns digits, whatever fractions would cost. */
  List<Result> digits() {
    new DigitsSolver(system, traits, work, bytes).settle(slots);
    return rows();
  }

  /** Tries digits, and turns to fractions if some stage of that passes this cost or any limit. */
  private void digitsUnlessDearerThan(double seconds) {
    Request request = work.request();
    List<TimeSlot> open = siteLaws.map(laws -> laws.settle(slots)).orElse(slots);
    try {
      new DigitsSolver(
              system,
              traits,
              new Work(request.withCostLimit(Math.min(request.costLimit(), seconds))),
              bytes)
          .settle(open);
    } catch (LimitException limit) {
      work.explain("floating point gave way: " + limit.getMessage());
      exact
          .affordable(open, Math.max(RIVAL_PLAN_BYTES, bytes / 8))
          .orElseThrow(() -> limit)
          .run()
          .run();
    }
  }

  private List<Result> rows() {
    return slots.stream().flatMap(slot -> slot.deliver(work).stream()).toList();
  }
}
