package org.tasep.route;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.arithmetic.SparsePolynomial;
import org.tasep.arithmetic.simd.KernelFamily;
import org.tasep.determinant.digits.FloatingDeterminant;
import org.tasep.determinant.exact.ExactDeterminant;
import org.tasep.master.ExactMaster;
import org.tasep.master.HopChain;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.observable.PassageMoments;
import org.tasep.observable.Plan;
import org.tasep.observable.PolynomialReport;
import org.tasep.observable.Traits;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Query;
import org.tasep.process.QuerySolver;
import org.tasep.process.Solution;
import org.tasep.process.Tolerance;
import org.tasep.process.Tuning;
import org.tasep.process.UnitCosts;
import org.tasep.process.Work;

/**
 * The bids of the ways that evaluate one elementary probability after another.
 *
 * @param solverOf the solver for tails, given true, and that for points
 */
record QueryBids<N>(
    Task task,
    List<Plan> plans,
    Function<Boolean, QuerySolver<N>> solverOf,
    KnownQueries<N> known,
    Reporter<N> reporter) {

  /** Gives a round the values of the plan with one index. */
  @FunctionalInterface
  interface Reporter<N> {
    void report(Round round, int index, Plan plan, Solution<N> solution);
  }

  static Bid determinant(Task task, double toBeat) {
    Setting setting = task.setting;
    double least =
        Tuning.PLANNING_SECONDS / Tuning.ADVANTAGE
            + UnitCosts.LEAST_PER_PRODUCT * Math.pow(task.largestDeterminant, 3);
    return refusalOfDeterminants(task)
        .or(() -> refusalOfRoots(task, Way.DETERMINANT))
        .orElseGet(
            () ->
                toBeat < least
                    ? Bid.NONE
                    : inDigits(
                        task,
                        toBeat,
                        tails ->
                            new FloatingDeterminant(
                                setting.system,
                                setting.work,
                                setting.request.guarantee() != Guarantee.CHECKED,
                                tolerance(task, tails))));
  }

  /**
   * Sums of positive terms need relative accuracy alone. Differences and edges need it absolute.
   */
  private static Tolerance tolerance(Task task, boolean tails) {
    double log2Error = task.progress.log2Error();
    boolean cut =
        task.narrowPlans(task.setting.bytes).list().stream()
            .anyMatch(plan -> !plan.cuts().isEmpty());
    boolean cancels = task.setting.traits.terms() == Traits.Terms.SUMS_OF_TAILS;
    return tails && (cancels || cut)
        ? new Tolerance((int) -log2Error, log2Error)
        : new Tolerance(task.setting.bits + 2, cut ? log2Error : Log2.ZERO);
  }

  static Bid hopChain(Task task, double toBeat) {
    Setting setting = task.setting;
    ParticleSystem system = setting.system;
    return !setting.hasTerms
            || system.isStationary()
            || !system.rule().blocking()
            || refusalOfRoots(task, Way.HOP_CHAIN).isPresent()
        ? Bid.NONE
        : inDigits(
            task, toBeat, tails -> new HopChain(system, task.progress.log2Error(), setting.work));
  }

  private static Bid inDigits(
      Task task, double toBeat, Function<Boolean, QuerySolver<Ball>> solverOf) {
    Setting setting = task.setting;
    double each =
        (setting.system.circulates() && task.progress.leastOf(Way.RECURRENCE) > 0)
                || task.hasGoneRound(task.latest())
            ? UnitCosts.ROOT_FACTOR * setting.system.size() * (double) setting.system.length()
            : UnitCosts.LEAST_PER_PARTICLE * (2 + task.largestDeterminant);
    double bytes = Math.min(setting.bytes, (1 + toBeat / each) * setting.system.bytesPerQuery());
    return bid(
        task,
        task.narrowPlans(bytes),
        bytes,
        solverOf,
        task.known,
        (round, index, plan, solution) -> round.accept(index, plan, solution, setting.bits));
  }

  static Bid exactDeterminant(Task task, double toBeat) {
    Setting setting = task.setting;
    ParticleSystem system = setting.system;
    if (setting.request.guarantee() == Guarantee.EXACT && !setting.request.isSymbolic()) {
      KernelFamily.MODULAR.anticipate(
          UnitCosts.LEAST_OF_FRACTION
              * Math.pow(system.size(), 4)
              * task.latest().time().doubleValue());
    }
    return refusalOfDeterminants(task)
        .orElseGet(
            () ->
                exactly(
                    task,
                    toBeat,
                    () -> ExactDeterminant.fractions(system, setting.work),
                    () -> ExactDeterminant.polynomials(system, setting.oneVariable, setting.work)));
  }

  static Bid exactMaster(Task task, double toBeat) {
    Setting setting = task.setting;
    return exactly(
        task,
        toBeat,
        () -> ExactMaster.fractions(setting.system, setting.work),
        () -> ExactMaster.polynomials(setting.system, setting.oneVariable, setting.work));
  }

  private static Bid exactly(
      Task task,
      double toBeat,
      Supplier<QuerySolver<Quotient>> fractions,
      Supplier<QuerySolver<SparsePolynomial>> polynomials) {
    Setting setting = task.setting;
    if (!setting.system.rule().discrete() || setting.subject instanceof PassageMoments) {
      return Bid.NONE;
    }
    double each = UnitCosts.LEAST_PER_STEP * (100 + task.latest().time().doubleValue());
    double most = setting.bytes / (setting.request.guarantee() == Guarantee.EXACT ? 1 : 8);
    double bytes =
        Math.max(
            Tuning.SMALL_PLAN_BYTES,
            Math.min(most, toBeat / each * setting.system.bytesPerQuery()));
    Plans plans = task.wholePlans(bytes);
    if (setting.request.isSymbolic()) {
      QuerySolver<SparsePolynomial> solver = polynomials.get();
      return bid(
          task,
          plans,
          bytes,
          tails -> solver,
          new KnownQueries<>(),
          (round, index, plan, solution) ->
              round.accept(
                  index,
                  new PolynomialReport(plan, solution, setting.work, setting.oneVariable).build()));
    }
    QuerySolver<Quotient> solver = fractions.get();
    return bid(
        task,
        plans,
        bytes,
        tails -> solver,
        new KnownQueries<>(),
        (round, index, plan, solution) ->
            round.accept(index, setting.fractions(plan.outputs(), solution)));
  }

  /** Returns the bid of either determinant on a question for which there is none. */
  private static Optional<Bid> refusalOfDeterminants(Task task) {
    Setting setting = task.setting;
    RuntimeException reason;
    if (!setting.hasTerms) {
      reason =
          new LimitException(
              "from a stationary start the determinant knows only the hops of one particle");
    } else if (!setting.system.rule().blocking()
        && setting.traits.terms() == Traits.Terms.ONE_TAIL
        && task.slots.stream().anyMatch(slot -> slot.time().signum() > 0)) {
      reason =
          new InvalidInputException(
              "method",
              "'determinant' has no tails for vicious walkers; use master, auto or sample");
    } else {
      return Optional.empty();
    }
    return Optional.of(setting.method == Method.DETERMINANT ? Bid.refused(reason) : Bid.NONE);
  }

  /**
   * Refuses sums over a ring that has gone round, with no plan, if its roots alone are too dear.
   */
  static Optional<Bid> refusalOfRoots(Task task, Way way) {
    ParticleSystem system = task.setting.system;
    Cost least = new Cost(UnitCosts.ROOT_FACTOR * system.size() * (double) system.length(), 0);
    return task.setting.traits.terms() == Traits.Terms.SUMS_OF_TAILS
            && task.hasGoneRound(task.latest())
            && !system.isDeterministic()
            && !system.isFrozen()
            && !task.setting.work.affords(least)
        ? Optional.of(Bid.refused(task.setting.work.refusal(least.times(system.size()), way.title)))
        : Optional.empty();
  }

  private static <N> Bid bid(
      Task task,
      Plans planned,
      double bytes,
      Function<Boolean, QuerySolver<N>> solverOf,
      KnownQueries<N> known,
      Reporter<N> reporter) {
    return planned.bid(plans -> new QueryBids<>(task, plans, solverOf, known, reporter).bid(bytes));
  }

  private Bid bid(double bytes) {
    return task.queries(plans)
        .cost(bytes, this::cost)
        .<Bid>map(cost -> new Bid.Able(cost, round -> run(round, cost)))
        .orElseGet(() -> Bid.refused(Work.tooManyTerms()));
  }

  private List<Query> needed(Expansion expansion, int from, int to) {
    return expansion.needed(Plan.sums(plans.subList(from, to)));
  }

  /** Returns those of some queries that are not yet known, tails under true. */
  private Map<Boolean, List<Query>> fresh(List<Query> queries) {
    return queries.stream()
        .filter(query -> !known.values.containsKey(query))
        .collect(Collectors.partitioningBy(Query::tail));
  }

  private Cost cost(List<Query> queries) {
    return fresh(queries).entrySet().stream()
        .map(kind -> solverOf.apply(kind.getKey()).cost(kind.getValue()))
        .reduce(Cost.NONE, Cost::then);
  }

  private void run(Round round, Cost cost) {
    task.queries(plans)
        .expansion(task.setting.bytes)
        .ifPresentOrElse(
            expansion -> run(round, expansion, 0, plans.size(), cost),
            () -> task.setting.work.stop(Work.TOO_MANY_TERMS));
  }

  /** Long work is halved by its times while that costs little more, so that rows come early. */
  private void run(Round round, Expansion expansion, int from, int to, Cost cost) {
    int middle = (from + to) / 2;
    if (middle > from && cost.seconds() > Tuning.LONG_SECONDS) {
      Cost first = cost(needed(expansion, from, middle));
      Cost second = cost(needed(expansion, middle, to));
      if (first.then(second).seconds() <= Tuning.COST_OF_PARTS * cost.seconds()) {
        task.setting.work.before(second, () -> run(round, expansion, from, middle, first));
        run(round, expansion, middle, to, second);
        return;
      }
    }
    task.setting.work.begin(cost);
    for (Map.Entry<Boolean, List<Query>> kind : fresh(needed(expansion, from, to)).entrySet()) {
      if (task.setting.work.hasStopped()
          || !known.evaluate(solverOf.apply(kind.getKey()), kind.getValue())) {
        return;
      }
    }
    Solution<N> solution =
        expansion.solution(solverOf.apply(true).algebra(), known.values, known.proven);
    for (int index = from; index < to; index++) {
      reporter.report(round, index, plans.get(index), solution);
    }
  }
}
