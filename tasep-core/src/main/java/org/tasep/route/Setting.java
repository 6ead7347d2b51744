package org.tasep.route;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.determinant.table.RingTables;
import org.tasep.model.Guarantee;
import org.tasep.model.Method;
import org.tasep.model.Request;
import org.tasep.observable.BallReport;
import org.tasep.observable.FractionReport;
import org.tasep.observable.OfPassage;
import org.tasep.observable.Output;
import org.tasep.observable.PassageMoments;
import org.tasep.observable.Plan;
import org.tasep.observable.Rows;
import org.tasep.observable.Subject;
import org.tasep.observable.Traits;
import org.tasep.observable.Windows;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Solution;
import org.tasep.process.Tuning;
import org.tasep.process.Work;
import org.tasep.result.Decimal;

/** One question, and what all its tasks share. */
final class Setting {

  final ParticleSystem system;
  final Subject subject;
  final Traits traits;
  final Work work;
  final Request request;

  /** The method that was asked for, or {@link Method#AUTO} if the question cannot use it. */
  final Method method;

  /** Whether polynomials have one variable for all rates. */
  final boolean oneVariable;

  /** Whether the rows can be stated in elementary probabilities, with the promise that is asked. */
  final boolean hasTerms;

  /** The accurate bits that a row needs. */
  final int bits;

  /** The memory that all plans of a task may take. */
  final double bytes = Math.min(Tuning.LARGEST_PLAN_BYTES, Work.usableBytes());

  final double slowestRate;
  final Pilot pilot;
  final Windows narrow;

  Setting(Asked asked, Work work) {
    this.work = work;
    this.request = work.request();
    this.oneVariable = asked.oneVariable();
    this.bits = Decimal.bitsFor(request.digits());
    Optional<Asked> reduced =
        request.method() == Method.MASTER ? Optional.empty() : asked.forFirstParticle();
    this.system = reduced.orElse(asked).system();
    this.subject = reduced.orElse(asked).subject();
    this.traits = subject.traits(system, request.cutoff());
    // In continuous time the moments of a passage are integrals, whose error is only estimated.
    this.hasTerms =
        subject instanceof PassageMoments
            ? request.guarantee() == Guarantee.CHECKED
                || (request.guarantee() == Guarantee.CERTIFIED && system.rule().discrete())
            : !system.isStationary() || reduced.isPresent();
    boolean onlyMaster = subject instanceof PassageMoments && !hasTerms;
    boolean atOnce = subject instanceof PassageMoments own && own.passage().totalHops() == 0;
    this.method =
        asked.isSteady() || atOnce || (onlyMaster && request.method() != Method.MASTER)
            ? Method.AUTO
            : request.method();
    this.slowestRate =
        system.rates().stream().mapToDouble(BigFraction::doubleValue).min().orElseThrow();
    this.pilot = new Pilot(system, asked.times(), Tuning.PILOT_RUNS);
    // A ring's table has all levels of one time for little more than a few.
    this.narrow =
        new NarrowWindows(
            pilot,
            request.guarantee() == Guarantee.CHECKED
                && (!system.isRing() || subject instanceof OfPassage));
  }

  /** Returns whether tables of determinants can answer, once the particles have gone round. */
  boolean hasRingTables() {
    return request.guarantee() == Guarantee.CHECKED
        && (method == Method.AUTO || method == Method.DETERMINANT)
        && traits.terms() != Traits.Terms.POINTS
        && hasTerms
        && RingTables.serves(system);
  }

  /** States the rows of one of so many slots. */
  Plan plan(TimeSlot slot, Windows windows, double log2Negligible, double planBytes) {
    return new Plan(slot.reach, windows, log2Negligible, Log2.of(request.cutoff()), planBytes)
        .state(subject);
  }

  /** Returns the rows of values in floating point, which must have so many accurate bits. */
  Rows digits(List<Output> outputs, Solution<Ball> solution, double log2Error, int rowBits) {
    Algebra<Ball> algebra = Ball.algebra((int) -log2Error + 2 * Long.SIZE);
    return new BallReport(outputs, algebra, solution, work, rowBits, solution.isProven()).build();
  }

  Rows fractions(List<Output> outputs, Solution<Quotient> solution) {
    return new FractionReport(outputs, solution, work).build();
  }
}
