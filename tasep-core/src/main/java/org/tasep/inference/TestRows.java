package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.tasep.arithmetic.Quotient;
import org.tasep.likelihood.Moves;
import org.tasep.model.Fault;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.Rule;
import org.tasep.process.Work;
import org.tasep.result.Row;

/** Tests a model, and after a rejection says where it fails and what would fit better. */
public final class TestRows {
  public static final double USUAL_LEVEL = 0.001;

  /** Only tunes: the seconds of draws, and those of the fits after a rejection. */
  private static final double TEST_SECONDS = 1.5;

  private static final double ADVICE_SECONDS = 3;

  /** Only tunes: the moves by which the cost of advice is judged, and the digits of its rates. */
  private static final int FEWEST_MOVES = 20;

  private static final int ADVICE_DIGITS = 2;

  /** A fit is called better if chance would make it so less often than this. */
  private static final double ADVICE_LEVEL = 0.01;

  private static final String SLOW_ADVICE = "a quick fit found no better model; a full one may";

  private final Data data;
  private final Update update;
  private final BigFraction[] rates;
  private final double level;
  private final Work work;

  private TestRows(Data data, Update update, BigFraction[] rates, double level, Work work) {
    this.data = data;
    this.update = update;
    this.rates = rates;
    this.level = level;
    this.work = work;
  }

  /** Plans the test of one rate for each particle. */
  public static Planned plan(
      Data data, Update update, BigFraction[] rates, double level, long seed, Work work) {
    TestRows test = new TestRows(data, update, rates, level, work);
    Optional<Fault> fault = data.fault(update, rates);
    if (fault.isPresent()) {
      return Planned.of(
          work.estimate("the test", List.of(), Cost.NONE), () -> test.impossible(fault.get()));
    }
    ParticleSystem system = data.moves().system(Rule.of(update), rates);
    Cost cost = Comparison.cost(data.moves(), system, TEST_SECONDS);
    return Planned.of(
        work.estimate("the test", List.of(), cost),
        () -> {
          work.require(cost, "the test", Remedy.SMALLER_SYSTEM);
          return test.rows(
              new Verdict(new Comparison(data.moves(), system, seed, TEST_SECONDS, work), work));
        });
  }

  private List<Result> impossible(Fault fault) {
    work.note("rejected, since a move is impossible: " + fault);
    if (data.runs().fault().isEmpty()) {
      advise(false);
    }
    return List.of(Row.exact(Verdict.P_VALUE, Quotient.of(BigFraction.ZERO), 1));
  }

  private List<Result> rows(Verdict verdict) {
    List<Result> rows = new ArrayList<>(List.of(verdict.pValue()));
    rows.addAll(verdict.rows());
    boolean rejected = Verdict.rejects(verdict.pValue(), level);
    work.note(
        (rejected ? "rejected" : "consistent with the model")
            + " at level "
            + Verdict.rounded(level, 6));
    verdict.reasons(level, data.ids()).forEach(work::note);
    if (rejected) {
      advise(true);
    }
    return rows;
  }

  /** Fits each update that allows all the moves, to as many of them as the time allows. */
  private void advise(boolean possible) {
    List<Update> updates =
        Data.UPDATES.stream()
            .filter(other -> data.timeProblem(other).isEmpty() && data.fault(other).isEmpty())
            .toList();
    int count = data.moves().list().size();
    try {
      int tried = Math.min(count, FEWEST_MOVES);
      double seconds = 0;
      for (Update other : updates) {
        Surface surface = surface(other, tried);
        seconds +=
            surface.cost(surface.guess(), FitRows.USUAL_BITS).seconds() * FitRows.CLIMB / tried;
      }
      int used = (int) Math.min(count, ADVICE_SECONDS / seconds);
      if (!updates.isEmpty()) {
        work.note(used < tried ? SLOW_ADVICE : advice(updates, used, possible));
      }
    } catch (LimitException limit) {
      work.note(SLOW_ADVICE);
    }
  }

  private Surface surface(Update other, int count) {
    Moves all = data.moves();
    Moves some = new Moves(all.length(), all.lap(), all.hidden(), all.list().subList(0, count));
    return new Surface(
        some,
        Rule.of(other),
        IntStream.range(0, rates.length).toArray(),
        new Work(work.silent().request().withCostLimit(2 * ADVICE_SECONDS)));
  }

  private String advice(List<Update> updates, int count, boolean possible) {
    Update best = updates.get(0);
    Surface.Point top = new Fit(surface(best, count), ADVICE_DIGITS, () -> {}).point();
    for (Update other : updates.subList(1, updates.size())) {
      Surface.Point point = new Fit(surface(other, count), ADVICE_DIGITS, () -> {}).point();
      if (point.log().subtract(top.log()).sign() > 0) {
        best = other;
        top = point;
      }
    }
    String scope = count < data.moves().list().size() ? "on the first " + count + " moves, " : "";
    String model =
        "the "
            + Data.name(best)
            + " update with the rates "
            + Arrays.stream(top.rates())
                .map(
                    rate ->
                        rate.signum() < 0
                            ? "infinity"
                            : Verdict.rounded(rate.doubleValue(), ADVICE_DIGITS))
                .collect(Collectors.joining(","));
    if (!possible) {
      return scope + model + " fits best";
    }
    double gain =
        top.log()
            .subtract(surface(update, count).at(rates, FitRows.USUAL_BITS / 2).log())
            .doubleValue();
    return ChiSquaredDistribution.of(rates.length).survivalProbability(2 * gain) < ADVICE_LEVEL
        ? scope + model + " fits better, by " + Verdict.rounded(gain, 3) + " in the log-likelihood"
        : scope + "no other update or rates fit clearly better";
  }
}
