package org.tasep.correlation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Quotient;
import org.tasep.correlation.Summary.Figure;
import org.tasep.master.ExactMaster;
import org.tasep.model.Guarantee;
import org.tasep.model.Result;
import org.tasep.observable.Joint;
import org.tasep.observable.Joint.Counts;
import org.tasep.process.Cost;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Row;

/** Answers in fractions, by the master equation of discrete time. */
final class ByMaster {
  private ByMaster() {}

  /** Each value of the early count is followed on by itself. */
  static Cost cost(Pair pair, Work work) {
    Cost once = ExactMaster.fractions(pair.system(), work).cost(pair.late().time().longValue(), 1);
    return once.times(pair.hasTwoTimes() ? 1 + pair.early().time().doubleValue() / 4 : 1);
  }

  static List<Result> rows(Pair pair, Work work) {
    Map<Counts, Quotient> law = new HashMap<>();
    ExactMaster.fractions(pair.system(), work)
        .joint(
            pair.early().variable(),
            pair.early().time().longValue(),
            pair.late().variable(),
            pair.late().time().longValue())
        .forEach(
            (early, given) ->
                given.forEach((late, chance) -> law.put(pair.counts(early, late), chance)));
    int digits = work.request().digits();
    int bits = Decimal.bitsFor(digits) + Short.SIZE;
    List<Result> rows = new ArrayList<>();
    for (Figure<Quotient> figure :
        new Summary<>(Quotient.ALGEBRA, law, new Counts(0, 0), UnaryOperator.identity())
            .of(pair.joint(), pair.label())) {
      boolean zero = figure.value().numerator().signum() == 0;
      if (figure.divisor().filter(divisor -> divisor.numerator().signum() == 0).isPresent()) {
        Correlations.noteUndefined(figure.label(), work);
      } else if (figure.divisor().isPresent() && !zero) {
        Ball value = figure.value().toBall(bits).divide(figure.divisor().get().toBall(bits).sqrt());
        rows.add(Row.enclosed(figure.label(), value, digits, Guarantee.CERTIFIED));
      } else if (!zero || pair.joint().kind() != Joint.Kind.LAW) {
        rows.add(Row.exact(figure.label(), figure.value(), digits));
      }
    }
    return rows;
  }
}
