package org.tasep.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Quotient;
import org.tasep.inference.Fit.Rate;
import org.tasep.inference.Fit.Status;
import org.tasep.likelihood.Move;
import org.tasep.likelihood.Moves;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.Rule;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;

/** Fits one update or ranks several, and says what the fit is worth. */
public final class FitRows {
  /** The most rates that are fitted: their information is a square matrix. */
  public static final int MOST_GROUPS = 1000;

  private static final int USUAL_DIGITS = 6;

  /** Only tunes: the evaluations that a climb is expected to take, and their bits. */
  static final int CLIMB = 25;

  static final int USUAL_BITS = 64;

  /** Only tunes: the seconds of draws by which the fitted model is tested. */
  private static final double TEST_SECONDS = 0.25;

  /** By custom, a smaller difference in the AIC does not tell models apart. */
  private static final double CLEAR_AIC = 2;

  private final Data data;
  private final int[] groups;
  private final Work work;
  private final int digits;
  private final Map<Update, Surface> surfaces = new EnumMap<>(Update.class);
  private final List<String> excluded = new ArrayList<>();
  private final List<Result> rows = new ArrayList<>();
  private int evaluations;

  private FitRows(Data data, int[] groups, Work work) {
    this.data = data;
    this.groups = groups;
    this.work = work;
    digits = work.request().digitsOr(USUAL_DIGITS);
  }

  /** Plans the fit of each particle's group, counted from 0, under the best of some updates. */
  public static Planned plan(Data data, List<Update> updates, int[] groups, Work work) {
    FitRows fit = new FitRows(data, groups, work);
    if (work.request().guarantee() == Guarantee.CERTIFIED) {
      throw new LimitException(
          "a maximum is found by search, so its digits have no proof", Remedy.CHECKED);
    }
    if (fit.digits > Fit.MOST_DIGITS) {
      throw new LimitException(
          "a fit has " + Fit.MOST_DIGITS + " digits at most", Remedy.FEWER_DIGITS);
    }
    Data.requireNo(updates.size() == 1 ? data.fault(updates.get(0)) : data.runs().fault());
    Cost cost = Cost.NONE;
    for (Update update : updates) {
      Optional<String> problem =
          data.timeProblem(update).or(() -> data.fault(update).map(Object::toString));
      if (problem.isPresent()) {
        fit.excluded.add(
            "the " + Data.name(update) + " update cannot have made the data: " + problem.get());
      } else {
        Surface surface = new Surface(data.moves(), Rule.of(update), groups, work);
        fit.surfaces.put(update, surface);
        cost = cost.then(surface.cost(surface.guess(), USUAL_BITS).times(CLIMB + surface.groups));
      }
    }
    if (fit.surfaces.isEmpty()) {
      throw new InvalidInputException("data", String.join("; ", fit.excluded));
    }
    Cost whole = cost;
    return Planned.of(
        work.estimate("the fit", List.of(), cost), () -> fit.rows(whole, updates.size() > 1));
  }

  private void beat() {
    double expected = (double) CLIMB * surfaces.size() + Arrays.stream(groups).max().orElseThrow();
    work.progress("fitting", Math.min(0.99, ++evaluations / (expected + 2)));
  }

  private List<Result> rows(Cost cost, boolean ranked) {
    work.require(cost, "the fit", Remedy.SMALLER_SYSTEM);
    excluded.forEach(work::note);
    Map<Update, Fit> fits = new EnumMap<>(Update.class);
    surfaces.forEach((update, surface) -> fits.put(update, new Fit(surface, digits, this::beat)));
    List<Map.Entry<Update, Fit>> ranking = new ArrayList<>(fits.entrySet());
    ranking.sort(Comparator.comparingDouble(entry -> entry.getValue().aic().doubleValue()));
    Fit best = ranking.get(0).getValue();
    List<Rate> rates = best.rates();
    for (int i = 0; i < groups.length; i++) {
      Rate rate = rates.get(groups[i]);
      add("rate", i, rate.value());
      add("standard-error", i, rate.error());
      add("low", i, rate.low());
      add("high", i, rate.high());
      addPace(i);
    }
    add("log-likelihood", -1, best.point().log());
    add("aic", -1, best.aic());
    if (ranked) {
      ranking.forEach(entry -> add("aic-" + Data.name(entry.getKey()), -1, entry.getValue().aic()));
      StringBuilder text =
          new StringBuilder(
              "the rates are those of the " + Data.name(ranking.get(0).getKey()) + " update");
      for (Map.Entry<Update, Fit> entry : ranking.subList(1, ranking.size())) {
        double excess = entry.getValue().aic().subtract(best.aic()).doubleValue();
        text.append("; ")
            .append(Data.name(entry.getKey()))
            .append(
                excess < CLEAR_AIC
                    ? " fits about as well"
                    : " fits worse, by " + Verdict.rounded(excess, 4) + " in the AIC");
      }
      work.note(text.toString());
    }
    noteBounds(best, rates);
    test(best);
    return rows;
  }

  private void add(String quantity, int particle, @Nullable Ball value) {
    Label label = Label.of(null).withQuantity(quantity);
    if (value != null) {
      // A maximum of 0 that is taken as a limit shows only the size of the step to that limit.
      Ball shown =
          particle < 0 && value.log2Upper() < -USUAL_BITS ? Ball.ZERO.widen(-USUAL_BITS) : value;
      rows.add(
          Row.orNearZero(
              particle < 0 ? label : label.withAt(particle + 1L),
              value.isZero() ? value : shown,
              digits,
              Guarantee.CHECKED));
    }
  }

  private void addPace(int particle) {
    List<Move> moves = data.moves().list();
    BigFraction pace =
        BigFraction.of(moves.stream().mapToLong(move -> move.hops()[particle]).sum())
            .divide(data.moves().totalTime());
    rows.add(
        Row.exact(
            Label.of(null).withQuantity("hops-per-time").withAt(particle + 1L),
            Quotient.of(pace),
            digits));
  }

  private void noteBounds(Fit fit, List<Rate> rates) {
    for (Status status : List.of(Status.ZERO, Status.TOP, Status.UNKNOWN)) {
      List<String> ids =
          IntStream.range(0, groups.length)
              .filter(i -> rates.get(groups[i]).status() == status)
              .mapToObj(data.ids()::get)
              .toList();
      String why =
          status == Status.UNKNOWN
              ? "never had room to hop, so the rate cannot be known"
              : (status == Status.ZERO
                      ? "never moved, so the rate is at its bound 0"
                      : fit.surface.rule.discrete()
                          ? "never lagged, so the rate is at its bound 1"
                          : "never lagged, so no finite rate is the most likely")
                  + "; the interval is one-sided, and there is no standard error";
      if (!ids.isEmpty()) {
        work.note(
            (ids.size() == 1 ? "particle " : "particles ") + String.join(", ", ids) + " " + why);
      }
    }
  }

  /** Particles of infinite rate are left out of the test, as they are of the likelihood. */
  private void test(Fit fit) {
    BigFraction[] rates = fit.point().rates();
    int[] kept =
        IntStream.range(0, groups.length).filter(i -> rates[groups[i]].signum() >= 0).toArray();
    Moves moves = kept.length == groups.length ? data.moves() : data.moves().keeping(kept);
    ParticleSystem system =
        moves.system(
            fit.surface.rule,
            Arrays.stream(kept).mapToObj(i -> rates[groups[i]]).toArray(BigFraction[]::new));
    Work quiet = work.silent();
    Verdict verdict = new Verdict(new Comparison(moves, system, 0, TEST_SECONDS, quiet), quiet);
    rows.add(verdict.pValue());
    List<String> reasons =
        verdict.reasons(
            TestRows.USUAL_LEVEL, Arrays.stream(kept).mapToObj(data.ids()::get).toList());
    work.note(
        reasons.isEmpty()
            ? "the fitted model passes the test at level " + TestRows.USUAL_LEVEL
            : "the fitted model fails the test at level "
                + TestRows.USUAL_LEVEL
                + ", so the intervals may be too narrow: "
                + reasons.get(0));
  }
}
