package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.inference.Surface.Point;
import org.tasep.model.Guarantee;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.Cost;
import org.tasep.process.Planned;
import org.tasep.process.PrecisionLoop;
import org.tasep.process.Rule;
import org.tasep.process.Tolerance;
import org.tasep.process.Work;
import org.tasep.result.Decimal;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** The log-likelihood at given rates, and the score of each particle. */
public final class LikelihoodRows {
  /** Only tunes: the bits that sums over moves are expected to lose. */
  private static final int SPARE_BITS = 10;

  /** Only tunes: how much further from its bound a rate is, in the check of a limit. */
  private static final int CHECK_BITS = 4;

  private final Surface surface;
  private final BigFraction[] rates;
  private final boolean nudged;
  private final Work work;

  /** A number that is within 2^−bits of 0, and may be 0, is shown as 0 with a bound. */
  private final Tolerance tolerance;

  private List<Ball> values = List.of();

  private LikelihoodRows(Data data, Update update, BigFraction[] rates, Work work) {
    this.rates = rates;
    this.work = work;
    surface =
        new Surface(
            data.moves(), Rule.of(update), IntStream.range(0, rates.length).toArray(), work);
    nudged = Arrays.stream(rates).anyMatch(surface::needsNudge);
    tolerance = Tolerance.relative(Decimal.bitsFor(work.request().digits()));
  }

  /** Plans the rows for one rate of each particle. */
  public static Planned plan(Data data, Update update, BigFraction[] rates, Work work) {
    Data.requireNo(data.fault(update, rates));
    LikelihoodRows rows = new LikelihoodRows(data, update, rates, work);
    if (rows.nudged && work.request().guarantee() == Guarantee.CERTIFIED) {
      throw new LimitException(
          "at a rate of 1, or of 0 without names, the score is a limit whose error has no proof",
          Remedy.CHECKED);
    }
    Cost cost = rows.surface.cost(rates, rows.tolerance.bits() + SPARE_BITS);
    return Planned.of(work.estimate("the likelihood", List.of(), cost), rows::rows);
  }

  private List<Result> rows() {
    int first = tolerance.bits() + SPARE_BITS;
    if (!PrecisionLoop.run(first, 16.0 * first + 2000, this::attempt)) {
      throw new LimitException(
          "the likelihood does not settle to these digits", Remedy.FEWER_DIGITS);
    }
    List<Result> rows = new ArrayList<>();
    for (int k = 0; k < values.size(); k++) {
      Label label = Label.of(null).withQuantity(k == 0 ? "log-likelihood" : "score");
      rows.add(
          Row.orNearZero(
              k == 0 ? label : label.withAt(k),
              values.get(k),
              work.request().digits(),
              work.request().guarantee()));
    }
    return rows;
  }

  private double attempt(int bits) {
    values = values(bits, bits);
    if (nudged) {
      List<Ball> fine = values;
      List<Ball> coarse = values(bits, bits - CHECK_BITS);
      values =
          IntStream.range(0, fine.size())
              .mapToObj(k -> fine.get(k).checkedBy(coarse.get(k)))
              .toList();
    }
    return values.stream().mapToDouble(this::missingBits).max().orElseThrow();
  }

  private double missingBits(Ball value) {
    return value.sign() == 0
        ? value.log2Upper() + tolerance.bits()
        : PrecisionLoop.missingBits(value, tolerance);
  }

  private List<Ball> values(int bits, int nudge) {
    Point point = nudged ? surface.nearBounds(rates, bits, nudge) : surface.at(rates, bits);
    List<Ball> all = new ArrayList<>(List.of(point.log()));
    all.addAll(List.of(point.scores()));
    return all;
  }
}
