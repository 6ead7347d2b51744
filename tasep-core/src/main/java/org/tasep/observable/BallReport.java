package org.tasep.observable;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.model.Guarantee;
import org.tasep.process.LinearCombination;
import org.tasep.process.Solution;
import org.tasep.process.Window;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/**
 * Rows of digits. It leaves out small outcomes, and finds how far the rest are from good enough.
 */
public final class BallReport extends Report<Ball> {
  private static final int MEANINGFUL_BITS = 3;

  private final Guarantee guarantee;
  private final int bits;

  private final IdentityHashMap<Window, Double> log2Outside = new IdentityHashMap<>();

  /** Prepares rows that must have so many accurate bits. */
  public BallReport(
      List<Output> outputs,
      Algebra<Ball> algebra,
      Solution<Ball> solution,
      Work work,
      int bits,
      boolean proven) {
    super(outputs, algebra, solution, work);
    this.guarantee = proven ? Guarantee.CERTIFIED : Guarantee.CHECKED;
    this.bits = bits;
  }

  @Override
  Ball value(LinearCombination sum) {
    double error = Log2.ZERO;
    for (LinearCombination.Slack slack : sum.slacks()) {
      error =
          Log2.sum(
              error,
              slack.log2Factor() + log2Outside.computeIfAbsent(slack.window(), this::outside));
    }
    return super.value(sum).widen(error);
  }

  private double outside(Window window) {
    double mass = window.isOpen() ? window.log2Limit() : Log2.ZERO;
    for (LinearCombination edge : window.edges()) {
      mass = Log2.sum(mass, super.value(edge).log2Upper());
    }
    return mass;
  }

  @Override
  void add(Label label, Ball value) {
    suffice &= tryToAdd(label, value);
  }

  private boolean tryToAdd(Label label, Ball value) {
    double accurate = value.accurateBits();
    if (accurate >= bits) {
      rows.add(Row.enclosed(label, value, work.request().digits(), guarantee));
      return true;
    }
    if (value.log2Upper() + 2 < Log2.of(work.request().error().orElse(0))) {
      rows.add(Row.orNearZero(label, Ball.ZERO.widen(value.log2Upper()), 1, guarantee));
      return true;
    }
    missingBits =
        Math.max(
            missingBits, accurate > MEANINGFUL_BITS ? bits - accurate : Double.POSITIVE_INFINITY);
    return false;
  }

  /** Adds a row that may be done without if it is below the cutoff, and returns whether it has. */
  private boolean addUnlessSmall(Label label, Ball value) {
    boolean added = tryToAdd(label, value);
    suffice &= added || value.log2Upper() < Log2.of(work.request().cutoff());
    return added;
  }

  @Override
  void addProfile(Output.Profile profile) {
    Ball leftOut = Ball.ZERO;
    for (Output.Single site : profile.sites()) {
      Ball density = value(site.sum());
      leftOut = addUnlessSmall(site.label(), density) ? leftOut : leftOut.add(density);
    }
    if (!leftOut.isZero() && suffice) {
      rows.add(Row.bound(profile.label().withQuantity(Label.LEFT_OUT), leftOut, guarantee));
      notes.add(
          "some sites have no row"
              + profile.label().when()
              + ": their density is far below the cutoff, and a cutoff of 0 insists on it");
    }
  }

  @Override
  void addLaw(Output.Law law) {
    Ball leftOut = value(law.unlisted());
    for (Output.Single outcome : law.outcomes()) {
      Ball mass = value(outcome.sum());
      if (mass.log2Upper() < Log2.of(work.request().cutoff())) {
        leftOut = leftOut.add(mass);
      } else {
        add(outcome.label(), mass);
      }
    }
    rows.add(Row.bound(law.label().withQuantity(Label.LEFT_OUT), leftOut, guarantee));
  }

  @Override
  void addSkewness(Label label, Ball variance, Supplier<Ball> thirdCentralMoment) {
    if (variance.isZero()) {
      notes.add(undefinedSkewness(label));
      return;
    }
    Ball skewness = skewness(variance, thirdCentralMoment.get());
    if (!addUnlessSmall(label, skewness) && suffice) {
      notes.add(
          "the skewness has no row"
              + label.when()
              + ": it is within 1e"
              + (long) Math.ceil(skewness.log2Upper() / Log2.OF_TEN)
              + " of 0, and may be 0");
    }
  }
}
