package org.tasep.correlation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.tasep.arithmetic.Algebra;
import org.tasep.observable.Joint;
import org.tasep.observable.Joint.Counts;
import org.tasep.result.Label;

/**
 * Turns the joint law of two counts into the numbers that a question asks for.
 *
 * @param centre counts near the middle of the law, about which moments are taken
 * @param blur adds the error of what the law leaves out
 */
record Summary<N>(Algebra<N> algebra, Map<Counts, N> law, Counts centre, UnaryOperator<N> blur) {
  /** A value, over the root of a divisor if it has one. */
  record Figure<N>(Label label, N value, Optional<N> divisor) {
    Figure(Label label, N value) {
      this(label, value, Optional.empty());
    }
  }

  List<Figure<N>> of(Joint joint, Label label) {
    return switch (joint.kind()) {
      case BOTH_TAILS, TAIL ->
          List.of(
              new Figure<>(
                  label,
                  sum(
                      law.entrySet().stream()
                          .filter(cell -> joint.holds(cell.getKey()))
                          .map(Map.Entry::getValue)
                          .toList())));
      case LAW ->
          differences().entrySet().stream()
              .map(cell -> new Figure<>(label.withAt(cell.getKey()), sum(cell.getValue())))
              .toList();
      case MOMENTS -> moments(label);
      case COVARIANCE -> covariance(label);
    };
  }

  private N sum(List<N> terms) {
    return blur.apply(algebra.sum(terms));
  }

  private Map<Long, List<N>> differences() {
    Map<Long, List<N>> byDifference = new TreeMap<>();
    law.forEach(
        (counts, chance) ->
            byDifference
                .computeIfAbsent(counts.difference(), unused -> new ArrayList<>())
                .add(chance));
    return byDifference;
  }

  private N mean(ToLongFunction<Counts> value) {
    return sum(
        law.entrySet().stream()
            .map(
                cell ->
                    algebra.multiply(
                        cell.getValue(),
                        algebra.of(
                            value.applyAsLong(
                                new Counts(
                                    cell.getKey().own() - centre.own(),
                                    cell.getKey().other() - centre.other())))))
            .toList());
  }

  private List<Figure<N>> moments(Label label) {
    N first = mean(Counts::difference);
    N square = algebra.multiply(first, first);
    N variance = algebra.subtract(mean(c -> c.difference() * c.difference()), square);
    N third =
        algebra.subtract(
            mean(c -> Math.multiplyExact(c.difference() * c.difference(), c.difference())),
            algebra.multiply(
                first, algebra.add(square, algebra.multiply(algebra.of(3), variance))));
    return List.of(
        new Figure<>(
            label.withQuantity("mean"), algebra.add(first, algebra.of(centre.difference()))),
        new Figure<>(label.withQuantity("variance"), variance),
        new Figure<>(
            label.withQuantity("skewness"),
            third,
            Optional.of(algebra.multiply(variance, algebra.multiply(variance, variance)))));
  }

  private List<Figure<N>> covariance(Label label) {
    N own = mean(Counts::own);
    N other = mean(Counts::other);
    N covariance = algebra.subtract(mean(c -> c.own() * c.other()), algebra.multiply(own, other));
    N variances =
        algebra.multiply(
            algebra.subtract(mean(c -> c.own() * c.own()), algebra.multiply(own, own)),
            algebra.subtract(mean(c -> c.other() * c.other()), algebra.multiply(other, other)));
    return List.of(
        new Figure<>(label.withQuantity("covariance"), covariance),
        new Figure<>(label.withQuantity("correlation"), covariance, Optional.of(variances)));
  }
}
