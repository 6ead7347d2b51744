package org.tasep.observable;

import java.util.List;
import java.util.function.Supplier;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.model.Guarantee;
import org.tasep.process.Solution;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** Rows of fractions. The skewness is irrational as a rule, and is certified instead. */
public final class FractionReport extends Report<Quotient> {
  public FractionReport(List<Output> outputs, Solution<Quotient> solution, Work work) {
    super(outputs, Quotient.ALGEBRA, solution, work);
  }

  @Override
  void add(Label label, Quotient value) {
    rows.add(Row.exact(label, value, work.request().digits()));
  }

  @Override
  void addLaw(Output.Law law) {
    if (law.log2Endless() == Log2.ZERO) {
      super.addLaw(law);
      return;
    }
    Quotient leftOut = value(law.unlisted());
    for (Output.Single outcome : law.outcomes()) {
      Quotient mass = value(outcome.sum());
      if (mass.toBall(64).log2Upper() < law.log2Endless()) {
        leftOut = algebra.add(leftOut, mass);
      } else {
        add(outcome.label(), mass);
      }
    }
    add(law.label().withQuantity(Label.LEFT_OUT), leftOut);
  }

  @Override
  void addSkewness(Label label, Quotient variance, Supplier<Quotient> thirdCentralMoment) {
    if (variance.numerator().signum() == 0) {
      notes.add(undefinedSkewness(label));
      return;
    }
    int digits = work.request().digits();
    int precision = Decimal.bitsFor(digits) + 64;
    Ball skewness =
        skewness(variance.toBall(precision), thirdCentralMoment.get().toBall(precision));
    rows.add(Row.enclosed(label, skewness, digits, Guarantee.CERTIFIED));
  }
}
