package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.model.Result;
import org.tasep.process.LinearCombination;
import org.tasep.process.Solution;
import org.tasep.process.Work;
import org.tasep.result.Label;

/** Makes rows from the values of a plan's sums. Subclasses know one number type each. */
public abstract class Report<N> {
  private final List<Output> outputs;
  final Algebra<N> algebra;
  final Work work;
  final List<Result> rows = new ArrayList<>();

  /** What the user is to be told if these rows are kept. */
  final List<String> notes = new ArrayList<>();

  /** As in {@link Rows}. */
  double missingBits;

  boolean suffice = true;

  private final Solution<N> solution;

  Report(List<Output> outputs, Algebra<N> algebra, Solution<N> solution, Work work) {
    this.outputs = outputs;
    this.algebra = algebra;
    this.solution = solution;
    this.work = work;
  }

  abstract void add(Label label, N value);

  /** Adds the skewness, or says why there is none. */
  abstract void addSkewness(Label label, N variance, Supplier<N> thirdCentralMoment);

  N value(LinearCombination sum) {
    Cancellation.check();
    return solution.value(sum);
  }

  void addLaw(Output.Law law) {
    law.outcomes().forEach(outcome -> add(outcome.label(), value(outcome.sum())));
  }

  void addProfile(Output.Profile profile) {
    profile.sites().forEach(site -> add(site.label(), value(site.sum())));
  }

  N square(N value) {
    return algebra.multiply(value, value);
  }

  public final Rows build() {
    for (Output output : outputs) {
      if (output instanceof Output.Single single) {
        add(single.label(), value(single.sum()));
      } else if (output instanceof Output.Law law) {
        addLaw(law);
      } else if (output instanceof Output.Profile profile) {
        addProfile(profile);
      } else if (output instanceof Output.Moments moments) {
        addMoments(moments);
      }
    }
    return new Rows(rows, notes, missingBits, suffice);
  }

  private void addMoments(Output.Moments moments) {
    N first = value(moments.sums().get(0));
    add(moments.label().withQuantity("mean"), algebra.add(algebra.of(moments.centre()), first));
    boolean skewness = work.request().wants("skewness");
    if (!skewness && !work.request().wants("variance")) {
      return;
    }
    N squared = square(first);
    N variance = algebra.subtract(value(moments.sums().get(1)), squared);
    add(moments.label().withQuantity("variance"), variance);
    if (!skewness) {
      return;
    }
    addSkewness(
        moments.label().withQuantity("skewness"),
        variance,
        () ->
            moments.symmetric()
                ? algebra.of(0)
                : algebra.subtract(
                    value(moments.sums().get(2)),
                    algebra.multiply(
                        first, algebra.add(algebra.multiply(algebra.of(3), variance), squared))));
  }

  static Ball skewness(Ball variance, Ball third) {
    return third.isZero() ? third : third.divide(variance.multiply(variance.sqrt()));
  }

  static String undefinedSkewness(Label label) {
    return "the skewness is undefined" + label.when() + ": the variance is 0";
  }
}
