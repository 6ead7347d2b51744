package org.tasep.observable;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Integers;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.master.StationaryMaster;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Subject;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;
import org.tasep.stationary.StationaryState;
import org.tasep.stationary.SteadyLaws;

/**
 * Answers questions about a ring that starts in its steady state. The hops of one particle go to
 * the determinant, what does not change in time has a closed form, and the rest goes to the master
 * equation.
 */
public final class StationaryStart {
  /** Only tunes: an exact answer this cheap is given whatever was asked. */
  private static final double CHEAP_SECONDS = 0.01;

  /** A row that still cannot be told from 0 after so many doublings of the bits is given up. */
  private static final int MOST_DOUBLINGS = 4;

  /** Only tunes: the bits by which the rows of the master equation are first taken to be small. */
  private static final int MARGIN_BITS = 30;

  /** Proves: more than the third moment of a gap can cancel. */
  private static final int MOMENT_BITS = 200;

  private final ParticleSystem system;
  private final List<BigFraction> times;
  private final Subject subject;
  private final Work work;
  private final int bits;

  /** Prepares a question about these times, which must increase. */
  public StationaryStart(
      ParticleSystem system, List<BigFraction> times, Subject subject, Work work) {
    this.system = system;
    this.times = times;
    this.subject = subject;
    this.work = work;
    this.bits = Decimal.bitsFor(work.request().digits());
  }

  /**
   * Returns whether the answer to a subject is the same at all times, and a fraction under every
   * update.
   */
  public static boolean isSteady(Subject subject) {
    return subject instanceof Subject.Velocity
        || subject instanceof Subject.Gaps
        || OutcomeSums.variableOf(subject)
            .filter(
                variable ->
                    variable.kind() == Variable.Kind.GAP || variable.kind() == Variable.Kind.JAM)
            .isPresent();
  }

  public List<Result> numbers() {
    Method method = work.request().method();
    if (method == Method.RECURRENCE) {
      throw new InvalidInputException("method", "'recurrence' needs a fixed start; use auto");
    }
    if (isSteady(subject)) {
      return OutcomeSums.variableOf(subject).map(this::steadyLaw).orElseGet(this::steadyMeans);
    }
    Optional<Subject> ofFirst = forFirstParticle();
    if (ofFirst.isPresent() && method != Method.MASTER) {
      ParticleSystem ring = new GapWeights(system).reduced();
      return new FiniteTimeSolver(
              ring.size() > 1 ? ring.withStationaryStart() : ring,
              times,
              resized(ofFirst.get(), ring.size()),
              work)
          .numbers();
    }
    if (method == Method.DETERMINANT) {
      throw new LimitException(
          "from a stationary start the determinant knows only the hops of one particle",
          Remedy.AUTO_METHOD,
          Remedy.SAMPLE);
    }
    return system.rule().discrete() ? masterInFractions() : masterInBalls();
  }

  /**
   * The hops of all particles have the same law, so a question about one is a question about the
   * first.
   */
  private Optional<Subject> forFirstParticle() {
    if (subject instanceof Subject.Hops hops) {
      long[] asked = Arrays.stream(hops.counts()).filter(count -> count > 0).toArray();
      return hops.atLeast() && asked.length <= 1
          ? Optional.of(new Subject.Hops(asked, true))
          : Optional.empty();
    }
    return OutcomeSums.variableOf(subject)
        .filter(variable -> variable.kind() == Variable.Kind.HOPS)
        .map(
            unused ->
                subject instanceof Subject.Moments
                    ? new Subject.Moments(Variable.hops(0))
                    : new Subject.Distribution(Variable.hops(0)));
  }

  private static Subject resized(Subject subject, int particles) {
    return subject instanceof Subject.Hops hops
        ? new Subject.Hops(Arrays.copyOf(hops.counts(), particles), true)
        : subject;
  }

  private List<Result> steadyMeans() {
    List<Result> means = StationaryState.means(system, work);
    List<Result> rows = new ArrayList<>();
    for (BigFraction time : times) {
      if (subject instanceof Subject.Velocity) {
        rows.add(Row.relabelled(Label.of(time), means.get(0)));
      } else {
        means.stream()
            .filter(row -> row.at().isPresent())
            .forEach(
                row -> rows.add(Row.relabelled(Label.of(time).withAt(row.at().getAsLong()), row)));
      }
    }
    return rows;
  }

  private List<Result> steadyLaw(Variable variable) {
    BigInteger unit = GapWeights.commonDenominator(new GapWeights(system).ratios());
    double holes = (double) system.holes();
    double steps = 2 * holes * system.size();
    double termBits = holes * (unit.bitLength() + 2) + system.size();
    double rows =
        (double) times.size() * (subject instanceof Subject.Moments ? 3 : (double) system.length());
    Cost exact =
        new Cost(
            steps * (5e-8 + termBits * (unit.bitLength() + 64) * 3e-13)
                + rows * termBits * termBits * 3e-11,
            (holes + rows) * (termBits / 2 + 500));
    if (work.request().guarantee() != Guarantee.EXACT && exact.seconds() > CHEAP_SECONDS) {
      work.require(
          new Cost(steps * (3e-7 + bits * 1e-9), (holes + rows) * (500 + bits)),
          "the stationary law",
          Remedy.SAMPLE);
      Algebra<Ball> algebra = Ball.algebra(bits + MOMENT_BITS);
      List<Ball> weights = SteadyLaws.weights(system, variable, algebra, BigInteger.ONE);
      Ball total = algebra.sum(weights);
      OutcomeSums<Ball> sums = new OutcomeSums<>(subject, algebra);
      IntStream.range(0, weights.size())
          .filter(k -> !weights.get(k).isZero())
          .forEach(k -> sums.add(k, weights.get(k).divide(total)));
      Optional<List<Result>> found = digits(Collections.nCopies(times.size(), sums), Log2.ZERO);
      if (found.isPresent()) {
        return found.get();
      }
    }
    work.require(exact, "the exact stationary law", Remedy.CERTIFIED, Remedy.SAMPLE);
    List<BigInteger> weights = SteadyLaws.weights(system, variable, Integers.ALGEBRA, unit);
    BigInteger total = Integers.ALGEBRA.sum(weights);
    OutcomeSums<Quotient> sums = new OutcomeSums<>(subject, Quotient.ALGEBRA);
    IntStream.range(0, weights.size())
        .filter(k -> weights.get(k).signum() > 0)
        .forEach(k -> sums.add(k, Quotient.of(weights.get(k), total)));
    return fractions(Collections.nCopies(times.size(), sums));
  }

  private List<Result> masterInFractions() {
    List<OutcomeSums<Quotient>> sums = emptySums(Quotient.ALGEBRA);
    new StationaryMaster(system, work)
        .exactly(times, (index, start, hops, share) -> sums.get(index).add(start, hops, share));
    return fractions(sums);
  }

  private List<Result> masterInBalls() {
    double log2Error =
        Traits.of(subject, system, work.request().cutoff()).log2Least() - bits - MARGIN_BITS;
    for (int doublings = 0; doublings <= MOST_DOUBLINGS; doublings++, log2Error *= 2) {
      List<OutcomeSums<Ball>> sums = emptySums(Ball.algebra((int) -log2Error + 2 * Long.SIZE));
      new StationaryMaster(system, work)
          .inBalls(
              times,
              log2Error,
              (index, start, hops, share) -> sums.get(index).add(start, hops, share));
      Optional<List<Result>> found = digits(sums, log2Error);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new LimitException("a value is too close to 0 to get its digits", Remedy.SAMPLE);
  }

  private <N> List<OutcomeSums<N>> emptySums(Algebra<N> algebra) {
    return times.stream().map(unused -> new OutcomeSums<>(subject, algebra)).toList();
  }

  private List<Result> fractions(List<OutcomeSums<Quotient>> sums) {
    KnownValues<Quotient> values = new KnownValues<>();
    FractionReport report =
        new FractionReport(outputs(sums, (time, value) -> values.name(value)), values, work);
    List<Result> rows = report.build();
    report.notes.forEach(work::note);
    return rows;
  }

  /** Returns the rows, if all have their digits. Nothing is left out at time 0. */
  private Optional<List<Result>> digits(List<OutcomeSums<Ball>> sums, double log2Error) {
    KnownValues<Ball> values = new KnownValues<>();
    BallReport report =
        new BallReport(
            outputs(
                sums,
                (time, value) ->
                    values.name(value.widen(time.signum() == 0 ? Log2.ZERO : log2Error))),
            Ball.algebra(bits + MOMENT_BITS),
            values,
            work,
            bits,
            true);
    List<Result> rows = report.build();
    if (report.missingBits() > 0) {
      return Optional.empty();
    }
    report.notes.forEach(work::note);
    return Optional.of(rows);
  }

  private <N> List<Output> outputs(
      List<OutcomeSums<N>> sums, BiFunction<BigFraction, N, LinearCombination> name) {
    return IntStream.range(0, times.size())
        .boxed()
        .flatMap(
            k ->
                sums
                    .get(k)
                    .outputs(
                        Label.of(times.get(k)),
                        system.length(),
                        value -> name.apply(times.get(k), value))
                    .stream())
        .toList();
  }
}
