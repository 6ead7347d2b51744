package org.tasep.observable;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.process.Cost;
import org.tasep.process.Solution;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** Rows of polynomials. */
public final class PolynomialReport extends Report<SparsePolynomial> {
  private final List<String> variables;

  public PolynomialReport(
      Plan plan, Solution<SparsePolynomial> solution, Work work, boolean oneVariable) {
    super(plan.outputs(), SparsePolynomial.ALGEBRA, solution, work);
    this.variables =
        oneVariable
            ? List.of("v")
            : IntStream.rangeClosed(1, plan.system().size()).mapToObj(k -> "v" + k).toList();
  }

  @Override
  void add(Label label, SparsePolynomial value) {
    rows.add(Row.symbolic(label, value, variables));
  }

  @Override
  SparsePolynomial square(SparsePolynomial value) {
    double products = (double) value.size() * value.size();
    double terms = Math.min(products, Math.scalb((double) value.size(), variables.size()));
    work.require(new Cost(products * 2e-7, terms * 600), "squaring the mean");
    return super.square(value);
  }

  @Override
  void addSkewness(
      Label label, SparsePolynomial variance, Supplier<SparsePolynomial> thirdCentralMoment) {
    notes.add("the skewness" + label.when() + " has no row: it is not a polynomial");
  }
}
