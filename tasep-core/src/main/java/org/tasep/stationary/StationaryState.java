package org.tasep.stationary;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Result;
import org.tasep.process.Cost;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tuning;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** Answers the question about the stationary state, exactly or with proven digits. */
public final class StationaryState {
  private final ParticleSystem system;
  private final Work work;
  private final int digits;
  private final int bits;
  private final LargeRing large;
  private final boolean withLargeRing;
  private final List<Result> rows = new ArrayList<>();

  /**
   * Prepares the rows of a ring with blocking.
   *
   * @param withLargeRing if not, the rows are the velocity, the current, and then the mean gaps
   */
  public StationaryState(ParticleSystem system, boolean withLargeRing, Work work) {
    this.withLargeRing = withLargeRing;
    this.system = system;
    this.work = work;
    this.digits = work.request().digits();
    this.bits = Decimal.bitsFor(digits);
    this.large = new LargeRing(system);
  }

  /** Returns the cost of the way that {@link #rows} takes first. */
  public Cost cost() {
    if (!system.circulates() || system.isDeterministic()) {
      return Cost.NONE;
    }
    List<BigFraction> ys = FiniteRing.ratios(system);
    return takesFractions(ys) ? exactCost(ys) : costInDigits(fitsPairs());
  }

  private boolean takesFractions(List<BigFraction> ys) {
    return work.request().guarantee() == Guarantee.EXACT
        || (system.length() < 1000 && exactCost(ys).seconds() < Tuning.CHEAP_FRACTION_SECONDS);
  }

  private boolean fitsPairs() {
    return bits + Log2.of((double) system.length()) + 4 < TiltedSeries.STEP_BITS;
  }

  private Cost costInDigits(boolean inPairs) {
    double holes = (double) system.holes();
    double steps = ((double) system.size() + large.distinctRates()) * holes;
    return inPairs
        ? new Cost(steps * UnitCosts.STEADY_TERM, 16 * holes)
        : new Cost(steps * UnitCosts.ballProduct(2.0 * bits), holes * (150 + bits / 8.0));
  }

  public List<Result> rows() {
    addAll();
    return rows;
  }

  private void addAll() {
    double bisection = large.distinctRates() * (bits + 20.0) * (1e-6 + bits * 1e-8);
    work.require(new Cost(bisection, 0), "the large-ring velocity", Remedy.FEWER_DIGITS);
    boolean exact = work.request().guarantee() == Guarantee.EXACT;
    Optional<FiniteRing<Quotient>> degenerate = FiniteRing.degenerate(system, work);
    if (degenerate.isPresent()) {
      add(degenerate.get(), Quotient.ALGEBRA, this::exactRow, exact || large.distinctRates() < 100);
      return;
    }
    List<BigFraction> ys = FiniteRing.ratios(system);
    int holes = (int) system.holes();
    if (takesFractions(ys)) {
      work.require(exactCost(ys), "the exact stationary state", Remedy.CERTIFIED);
      Series<Quotient> series = Series.exactly(ys, FiniteRing.binomial(system), holes, work);
      add(
          FiniteRing.of(system, series, Quotient.ALGEBRA, StationaryState::divide),
          Quotient.ALGEBRA,
          this::exactRow,
          true);
    } else {
      add(inDigits(ys, holes), Ball.algebra(bits + 100), this::certifiedRow, false);
    }
  }

  private FiniteRing<Ball> inDigits(List<BigFraction> ys, int holes) {
    Algebra<Ball> algebra = Ball.algebra(bits + 100);
    int binomial = FiniteRing.binomial(system);
    if (fitsPairs()) {
      work.require(costInDigits(true), "the stationary state", Remedy.SMALLER_SYSTEM);
      work.explain("stationary state in pairs of doubles");
      FiniteRing<Ball> ring =
          FiniteRing.of(
              system, TiltedSeries.expand(ys, binomial, holes, work), algebra, Ball::divide);
      if (ring.velocity().accurateBits() > bits + 1
          && ring.gaps().stream().allMatch(gap -> gap.accurateBits() > bits)) {
        return ring;
      }
    }
    work.require(costInDigits(false), "the stationary state", Remedy.FEWER_DIGITS);
    work.explain("stationary state in ball arithmetic");
    return FiniteRing.of(
        system, Series.inBalls(ys, binomial, holes, bits + 100, work), algebra, Ball::divide);
  }

  /** The terms have about H·log2(D·max y) bits, and each distinct answer needs a gcd of two. */
  private Cost exactCost(List<BigFraction> ys) {
    double unitBits =
        ys.stream()
            .map(BigFraction::getDenominator)
            .distinct()
            .mapToDouble(BigInteger::bitLength)
            .sum();
    if (unitBits < 1e5) {
      unitBits = GapWeights.commonDenominator(ys).bitLength();
    }
    double termBits =
        (double) system.holes() * (unitBits + Log2.of(1 + Collections.max(ys).doubleValue()))
            + 8.0 * system.size();
    double steps = ((double) ys.size() + large.distinctRates()) * (double) system.holes();
    return new Cost(
        steps * UnitCosts.integerProduct(termBits, unitBits)
            + (ys.size() + 3) * UnitCosts.reduction(termBits),
        ((double) system.holes() / 16 + ys.size()) * termBits);
  }

  private <N> void add(
      FiniteRing<N> ring, Algebra<N> algebra, BiFunction<Label, N, Result> row, boolean exact) {
    Label label = Label.of(null);
    rows.add(row.apply(label.withQuantity("velocity"), ring.velocity()));
    N density = algebra.of(BigFraction.of(system.size(), system.length()));
    rows.add(row.apply(label.withQuantity("current"), algebra.multiply(ring.velocity(), density)));
    if (withLargeRing) {
      addLargeRing(exact);
    }
    for (int i = 0; i < system.size(); i++) {
      Cancellation.check();
      rows.add(row.apply(label.withQuantity("mean-gap").withAt(i + 1L), ring.gaps().get(i)));
    }
  }

  /** Returns whether a ring with no rate of 0 lies below its critical density. */
  public static boolean isCondensed(ParticleSystem ring) {
    LargeRing large = new LargeRing(ring);
    return large.distinctRates() > 1
        && large.criticalSpacing(Ball.algebra(Long.SIZE)).doubleValue() * ring.size()
            < (double) ring.length();
  }

  private void addLargeRing(boolean exact) {
    Label label = Label.of(null);
    Label limit = label.withQuantity("large-ring-velocity");
    rows.add(
        large
            .plainVelocity()
            .map(u -> exactRow(limit, Quotient.of(u)))
            .orElseGet(() -> certifiedRow(limit, large.velocity(bits + 2, work))));
    Label critical = label.withQuantity("critical-density");
    if (large.distinctRates() == 1) {
      work.note("there is no critical density: all rates are equal, so no particle is the slowest");
    } else if (exact) {
      rows.add(
          exactRow(
              critical, divide(Quotient.ALGEBRA.of(1), large.criticalSpacing(Quotient.ALGEBRA))));
    } else {
      rows.add(
          certifiedRow(critical, Ball.ONE.divide(large.criticalSpacing(Ball.algebra(bits + 100)))));
    }
  }

  private static Quotient divide(Quotient a, Quotient b) {
    BigInteger[] ratio = a.denominator().divideAndRemainder(b.denominator());
    return ratio[1].signum() == 0
        ? Quotient.of(a.numerator(), b.numerator().multiply(ratio[0]))
        : Quotient.of(
            a.numerator().multiply(b.denominator()), b.numerator().multiply(a.denominator()));
  }

  private Result exactRow(Label label, Quotient value) {
    return Row.exact(label, value, digits);
  }

  private Result certifiedRow(Label label, Ball value) {
    if (!(value.accurateBits() >= bits)) {
      throw new LimitException(
          "the " + label.quantity() + " cannot be enclosed to " + digits + " digits",
          Remedy.FEWER_DIGITS);
    }
    return Row.enclosed(label, value, digits, Guarantee.CERTIFIED);
  }
}
