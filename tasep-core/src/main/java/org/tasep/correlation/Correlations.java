package org.tasep.correlation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.Estimate;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.observable.Joint;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.Tuning;
import org.tasep.process.Work;
import org.tasep.result.Label;

/** Chooses, for each time of a joint question, between the master equation and determinants. */
public final class Correlations implements Planned {
  private record Stage(String method, BigFraction time, Cost cost, Supplier<List<Result>> rows) {}

  private final List<Stage> stages = new ArrayList<>();
  private final Work work;

  private Correlations(Work work) {
    this.work = work;
  }

  /** Plans a question at some rising times. */
  public static Planned plan(
      ParticleSystem system, List<BigFraction> times, Joint joint, Work work) {
    Request request = work.request();
    if (request.isSymbolic()) {
      throw new InvalidInputException(
          "symbolic", "does not apply to two counts; ask for exact fractions");
    }
    if (request.method() == Method.RECURRENCE) {
      throw new InvalidInputException(
          "method", "'recurrence' does not apply to two counts; use auto");
    }
    Correlations plan = new Correlations(work);
    times.forEach(
        time -> plan.stages.add(plan.stage(new Pair(system, joint, time).withoutFollowers())));
    return plan;
  }

  private Stage stage(Pair pair) {
    Request request = work.request();
    boolean master = pair.system().rule().discrete() && request.method() != Method.DETERMINANT;
    String against =
        request.guarantee() != Guarantee.CHECKED
            ? "in fractions or proven digits"
            : pair.system().isStationary()
                ? "from a stationary start"
                : request.method() == Method.MASTER
                    ? "without determinants"
                    : request.cutoff() == 0 && pair.joint().kind() == Joint.Kind.LAW
                        ? "with no cutoff"
                        : "";
    if (!against.isEmpty() && !master) {
      throw new LimitException(
          against
              + ", two counts come from the master equation alone, and that needs discrete time",
          request.guarantee() != Guarantee.CHECKED
              ? Remedy.CHECKED
              : request.method() == Method.AUTO ? Remedy.SAMPLE : Remedy.AUTO_METHOD);
    }
    Cost exact = master ? ByMaster.cost(pair, work) : new Cost(Double.POSITIVE_INFINITY, 0);
    if (against.isEmpty() && !(exact.seconds() < Tuning.PLANNING_SECONDS)) {
      ByDeterminants digits = new ByDeterminants(pair, work);
      if (!(exact.seconds() < digits.cost().seconds() && work.affords(exact))) {
        return new Stage("the table of joint tails", pair.time(), digits.cost(), digits::rows);
      }
    }
    return new Stage("the master equation", pair.time(), exact, () -> ByMaster.rows(pair, work));
  }

  @Override
  public List<Estimate> estimates() {
    return stages.stream()
        .map(stage -> work.estimate(stage.method, List.of(stage.time), stage.cost))
        .toList();
  }

  @Override
  public List<Result> rows() {
    List<Stage> refused = stages.stream().filter(stage -> !work.affords(stage.cost)).toList();
    List<Result> rows = new ArrayList<>();
    Cost rest =
        stages.stream().map(Stage::cost).filter(work::affords).reduce(Cost.NONE, Cost::then);
    for (Stage stage :
        refused.isEmpty() || work.request().isPartial() ? stages : List.<Stage>of()) {
      if (work.affords(stage.cost)) {
        rest = new Cost(Math.max(0, rest.seconds() - stage.cost.seconds()), rest.bytes());
        work.start(stage.cost, rest, List.of(Remedy.SAMPLE), seconds -> false);
        work.explain("time " + Numbers.format(stage.time) + " by " + stage.method);
        List<Result> own = stage.rows.get();
        work.deliver(own);
        rows.addAll(own);
      }
    }
    if (!refused.isEmpty()) {
      throw work.refusal(refused.get(0).cost, refused.get(0).method, Remedy.SAMPLE);
    }
    return rows;
  }

  static void noteUndefined(Label label, Work work) {
    work.note("the " + label.quantity() + " is undefined" + label.when() + ": a variance is 0");
  }
}
