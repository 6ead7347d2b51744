package org.tasep.correlation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.correlation.JointTails.Range;
import org.tasep.correlation.Pair.Count;
import org.tasep.correlation.Summary.Figure;
import org.tasep.determinant.pairs.PairTable;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Result;
import org.tasep.observable.Distribution;
import org.tasep.observable.Joint;
import org.tasep.observable.Joint.Counts;
import org.tasep.observable.Joint.Kind;
import org.tasep.process.Cost;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;
import org.tasep.route.Asked;
import org.tasep.route.Router;

/** Answers in checked digits: two tables of joint tails, on different circles, must agree. */
final class ByDeterminants {
  /** Only tune: the bits beyond the digits, and those that the first attempt has beyond them. */
  private static final int GUARD_BITS = 4;

  private static final int SPARE_BITS = 6;

  /** The least cutoff of a law that a double holds, as a power of 1/2. */
  private static final int MOST_BITS = 1000;

  private final Pair pair;
  private final Work work;
  private final int digitBits;

  private List<Result> rows = List.of();
  private final List<Label> undefined = new ArrayList<>();

  ByDeterminants(Pair pair, Work work) {
    this.pair = pair;
    this.work = work;
    digitBits = (int) Math.ceil(work.request().digits() * Log2.OF_TEN) + GUARD_BITS;
  }

  private int firstBits() {
    return digitBits
        + SPARE_BITS
        + (pair.joint().kind() == Kind.LAW
            ? (int) Math.min(MOST_BITS, -Log2.of(work.request().cutoff()))
            : 0);
  }

  /** Returns the highest power of a count that is averaged. */
  private int power() {
    return switch (pair.joint().kind()) {
      case BOTH_TAILS, TAIL, LAW -> 0;
      case COVARIANCE -> 2;
      case MOMENTS -> 3;
    };
  }

  /** Returns about how many values of a count matter. Only tunes. */
  private double width(Count count) {
    double tries = pair.system().fastestRate() * count.time().doubleValue();
    return pair.joint().kind() == Kind.BOTH_TAILS
        ? 1
        : Math.min((double) (pair.most(count) - pair.least(count)), 5 + 10 * Math.pow(tries, 0.4))
            + 1;
  }

  Cost cost() {
    if (needsNoTable()) {
      return Cost.NONE;
    }
    double entries = width(pair.early()) * width(pair.late());
    double blocks = pair.joint().own().kind() == Variable.Kind.CURRENT ? entries : 1;
    return PairTable.cost(
        JointTails.ring(pair, firstBits()), pair.hasTwoTimes(), entries, blocks, firstBits());
  }

  List<Result> rows() {
    if (isImpossible()) {
      return List.of(Row.exact(pair.label(), Quotient.of(BigFraction.ZERO), 1));
    }
    if (firstBits() > MOST_BITS || !PrecisionLoop.run(firstBits(), MOST_BITS, this::attempt)) {
      throw new LimitException(
          "the joint tails would need an error below 2^-" + MOST_BITS,
          Remedy.FEWER_DIGITS,
          Remedy.SAMPLE);
    }
    undefined.forEach(label -> Correlations.noteUndefined(label, work));
    return rows;
  }

  /** Aims at an absolute error of 2^−bits in each number. */
  private double attempt(int bits) {
    double spread = power() * Log2.of(width(pair.late()) / 2 + 1);
    int fine = bits + (int) spread + GUARD_BITS;
    Range early = range(pair.early(), 0, fine);
    Range late = range(pair.late(), 1, fine);
    Counts centre = pair.counts(early.likely(), late.likely());
    double log2Left =
        GUARD_BITS - fine + power() * Log2.of(Math.max(early.count(), late.count()) / 2.0 + 1);
    Function<Map<Counts, Ball>, List<Figure<Ball>>> figures =
        law ->
            new Summary<>(Ball.algebra(2 * fine), law, centre, sum -> sum.widen(log2Left))
                .of(pair.joint(), pair.label());
    if (needsNoTable()) {
      return finish(figures.apply(Map.of(centre, Ball.ONE)), bits);
    }
    JointTails tails = new JointTails(pair, early, late, fine, bits + (int) spread / 2, work);
    List<Figure<Ball>> values = figures.apply(tails.law(PairTable.Entry::value));
    List<Figure<Ball>> checks = figures.apply(tails.law(PairTable.Entry::check));
    return finish(
        IntStream.range(0, values.size())
            .mapToObj(k -> checked(values.get(k), checks.get(k)))
            .toList(),
        bits);
  }

  private static Figure<Ball> checked(Figure<Ball> one, Figure<Ball> other) {
    return new Figure<>(
        one.label(),
        one.value().checkedBy(other.value()),
        one.divisor().map(divisor -> divisor.checkedBy(other.divisor().orElseThrow())));
  }

  /** Returns whether a tail is impossible for want of time or of room. */
  private boolean isImpossible() {
    Joint joint = pair.joint();
    double steps =
        pair.system().rule().discrete() || !pair.hasTwoTimes()
            ? pair.late().time().subtract(pair.early().time()).doubleValue()
            : Double.POSITIVE_INFINITY;
    return switch (joint.kind()) {
      case BOTH_TAILS ->
          pair.thresholds()[0] > pair.most(pair.early())
              || pair.thresholds()[1] > pair.most(pair.late());
      case TAIL ->
          joint.least() > pair.most(pair.late()) - pair.least(pair.early())
              || (double) joint.least() > steps;
      case LAW, MOMENTS, COVARIANCE -> false;
    };
  }

  /** Returns the values outside which a count has a probability of about 2^−bits at most. */
  private Range range(Count count, int index, int bits) {
    if (pair.joint().kind() == Kind.BOTH_TAILS) {
      return new Range(
          pair.thresholds()[index], pair.thresholds()[index], pair.thresholds()[index]);
    }
    double cutoff = Math.scalb(1.0, -bits);
    Work quiet =
        new Work(work.silent().request().withMethod(Method.AUTO).withDigits(1).withCutoff(cutoff));
    List<Result> law =
        new Router(
                new Asked(
                    pair.system(),
                    List.of(count.time()),
                    new Distribution(count.variable()),
                    false),
                quiet)
            .rows().stream().filter(row -> row.at().isPresent() && chance(row) >= cutoff).toList();
    return new Range(
        law.get(0).at().orElseThrow(),
        law.get(law.size() - 1).at().orElseThrow(),
        law.stream()
            .max(Comparator.comparingDouble(ByDeterminants::chance))
            .orElseThrow()
            .at()
            .orElseThrow());
  }

  private static double chance(Result row) {
    return row.number().orElseThrow().value().doubleValue();
  }

  /** Makes the rows, and returns the bits that they lack. */
  private double finish(List<Figure<Ball>> figures, int bits) {
    List<Result> made = new ArrayList<>();
    undefined.clear();
    // A moment that stays within this of 0 is shown so, since it may be exactly that.
    boolean small = bits >= 2 * digitBits + SPARE_BITS;
    double missing = Log2.ZERO;
    Ball leftOut = Ball.ZERO.widen(GUARD_BITS - bits);
    for (Figure<Ball> figure : figures) {
      if (!Optional.ofNullable(figure.label().quantity()).map(work.request()::wants).orElse(true)) {
        continue;
      }
      Optional<Ball> divisor = figure.divisor();
      Ball value =
          divisor.map(square -> figure.value().divide(square.sqrt())).orElse(figure.value());
      if (pair.joint().kind() == Kind.LAW && value.log2Upper() < Log2.of(work.request().cutoff())) {
        leftOut = leftOut.add(value);
      } else if (divisor.isPresent()
          && ((isFixed(pair.early()) && power() == 2)
              || isFixed(pair.late())
              || (small && divisor.get().log2Upper() < -digitBits && divisor.get().sign() == 0))) {
        undefined.add(figure.label());
      } else {
        boolean zero =
            value.sign() == 0
                && ((small && power() > 0)
                    || value.log2Upper() + 2 < Log2.of(work.request().error().orElse(0)));
        double lacks =
            zero
                ? value.log2Upper()
                    + Math.min(digitBits, 2 - Log2.of(work.request().error().orElse(0)))
                : value.sign() == 0 ? digitBits : digitBits - value.accurateBits();
        missing = Math.max(missing, lacks);
        if (lacks <= 0) {
          made.add(
              Row.orNearZero(figure.label(), value, work.request().digits(), Guarantee.CHECKED));
        }
      }
    }
    if (pair.joint().kind() == Kind.LAW && missing <= 0) {
      made.add(Row.bound(pair.label().withQuantity(Label.LEFT_OUT), leftOut, Guarantee.CHECKED));
    }
    rows = made;
    return missing;
  }

  /** A count that has only one value has no covariance with any other. */
  private boolean needsNoTable() {
    return pair.joint().kind() == Kind.COVARIANCE
        ? isFixed(pair.early()) || isFixed(pair.late())
        : isFixed(pair.early()) && isFixed(pair.late());
  }

  private boolean isFixed(Count count) {
    return pair.least(count) == pair.most(count);
  }
}
