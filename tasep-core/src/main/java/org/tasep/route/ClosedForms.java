package org.tasep.route;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Quotient;
import org.tasep.master.FreeLaw;
import org.tasep.master.Law;
import org.tasep.master.LogConcaveLaw;
import org.tasep.master.State;
import org.tasep.model.Guarantee;
import org.tasep.model.Result;
import org.tasep.observable.EachParticle;
import org.tasep.observable.Moments;
import org.tasep.observable.Observable;
import org.tasep.observable.Output;
import org.tasep.observable.PassageLaw;
import org.tasep.observable.PassageMoments;
import org.tasep.observable.Rows;
import org.tasep.observable.Statistics;
import org.tasep.process.Condition;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.UnitCosts;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.result.Label;
import org.tasep.result.Row;
import org.tasep.stationary.StationaryState;
import org.tasep.stationary.SteadyLaws;

/**
 * The bids of the closed forms: for a particle that nothing holds up, and for what does not change
 * in time from a stationary start.
 *
 * @param exact whether fractions are wanted, or digits
 */
record ClosedForms(Task task, Observable observable, boolean exact) implements Statistics<Bid> {
  /** Proves: more than the third moment of a gap can cancel. */
  private static final int MOMENT_BITS = 120;

  static Bid bid(Task task, boolean exact) {
    Setting setting = task.setting;
    if (setting.subject instanceof PassageMoments moments && exact) {
      return ofPassage(task, moments.passage());
    }
    if (setting.subject instanceof PassageLaw law && !exact) {
      return lawOfPassage(task, law.passage());
    }
    return setting.subject instanceof Observable observable && !setting.request.isSymbolic()
        ? observable.observe(setting.system, new ClosedForms(task, observable, exact))
        : Bid.NONE;
  }

  /** A free particle waits n times, each with the cumulants of a geometric or exponential law. */
  private static Bid ofPassage(Task task, PassageTime passage) {
    ParticleSystem system = passage.system();
    long hops = passage.needed(passage.particle());
    if (!system.isFree(passage.particle()) && hops > 0) {
      return Bid.NONE;
    }
    BigFraction wait = hops == 0 ? BigFraction.ZERO : system.rate(passage.particle()).reciprocal();
    int step = system.rule().discrete() ? 1 : 0;
    BigFraction variance = wait.multiply(wait.subtract(step)).multiply(hops);
    List<BigFraction> moments =
        FreeLaw.moments(
            wait.multiply(hops), variance, variance.multiply(wait.multiply(2).subtract(step)));
    return ofPassage(task, Cost.NONE, () -> moments);
  }

  private static Bid lawOfPassage(Task task, PassageTime passage) {
    int particle = passage.particle();
    if (!hasMasses(task, particle) || passage.needed(particle) == 0) {
      return Bid.NONE;
    }
    LogConcaveLaw law =
        FreeLaw.ofPassage(passage.system().rate(particle), passage.needed(particle));
    double log2Error = task.progress.log2Error();
    return byTime(
        task,
        law.cost(log2Error),
        time -> {
          LogConcaveLaw.Masses masses = law.masses(log2Error);
          Law<Ball> none = new Law<>(Ball.algebra((int) -log2Error + Long.SIZE), Map.of());
          Outcomes<Ball> rows =
              new Outcomes<>(
                  passage.system(),
                  Label.of(null),
                  none,
                  mass -> mass.widen(masses.log2Missing() + 1));
          return digits(task, rows, rows.law(masses.byOutcome()));
        });
  }

  /**
   * Returns whether a particle is free, may hop or stay, and only its likelier outcomes are asked.
   */
  private static boolean hasMasses(Task task, int particle) {
    ParticleSystem system = task.setting.system;
    return system.isFree(particle)
        && !system.isStopped(particle)
        && !system.isCertain(particle)
        && task.setting.request.cutoff() > 0;
  }

  /** Returns the bid for a passage time whose first three moments are fractions. */
  static Bid ofPassage(Task task, Cost cost, Supplier<List<BigFraction>> moments) {
    return byTime(
        task,
        cost,
        time -> fractions(task, Label.of(null), rows -> rows.moments(quotients(moments.get()))));
  }

  private static List<Quotient> quotients(List<BigFraction> values) {
    return values.stream().map(Quotient::of).toList();
  }

  private static Bid byTime(Task task, Cost cost, Function<BigFraction, Rows> rowsAt) {
    return new Bid.Able(
        cost,
        round -> {
          for (int index = 0; index < task.slots.size(); index++) {
            task.setting.work.progress("closed form", (double) index / task.slots.size());
            round.accept(index, rowsAt.apply(task.slots.get(index).time()));
          }
        });
  }

  private static Rows fractions(
      Task task, Label label, Function<Outcomes<Quotient>, List<Output>> outputs) {
    Outcomes<Quotient> rows = new Outcomes<>(task.setting.system, label, Quotient.ALGEBRA);
    return task.setting.fractions(outputs.apply(rows), rows.solution());
  }

  private static Rows digits(Task task, Outcomes<Ball> rows, List<Output> outputs) {
    return task.setting.digits(
        outputs, rows.solution(), task.progress.log2Error() - MOMENT_BITS, task.setting.bits);
  }

  private ParticleSystem system() {
    return task.setting.system;
  }

  private FreeLaw free(int particle, BigFraction time) {
    return new FreeLaw(system().rule().discrete(), system().rate(particle), time);
  }

  @Override
  public Bid chance(Condition event) {
    return new Dependence(system()).chance(event) == Dependence.On.SITES ? alone() : Bid.NONE;
  }

  @Override
  public Bid law(Variable variable) {
    if (!variable.isCount()) {
      return steadyLaw(variable, false);
    }
    return variable.kind() == Variable.Kind.CURRENT
        ? alone()
        : fromMasses(variable.particle(), (rows, masses) -> rows.law(masses));
  }

  @Override
  public Bid moments(Variable variable) {
    if (!variable.isCount()) {
      return steadyLaw(variable, true);
    }
    if (variable.kind() == Variable.Kind.CURRENT) {
      return alone();
    }
    return exact && system().isFree(variable.particle())
        ? byTime(
            task,
            Cost.NONE,
            time ->
                fractions(
                    task,
                    Label.of(time),
                    rows -> rows.moments(quotients(free(variable.particle(), time).moments()))))
        : Bid.NONE;
  }

  @Override
  public Bid means(List<Variable> variables) {
    return steadyMeans(
        (label, means) ->
            variables.stream()
                .<Result>map(
                    gap ->
                        Row.relabelled(
                            label.withAt(gap.particle() + 1L), means.get(2 + gap.particle())))
                .toList());
  }

  @Override
  public Bid speed(int first, int count) {
    if (exact && count == 1 && system().isFree(first)) {
      Quotient rate = Quotient.of(system().rate(first));
      int digits = task.setting.request.digits();
      return byTime(
          task, Cost.NONE, time -> Rows.of(List.of(Row.exact(Label.of(time), rate, digits))));
    }
    return steadyMeans((label, means) -> List.of(Row.relabelled(label, means.get(0))));
  }

  @Override
  public Bid occupation() {
    return alone();
  }

  @Override
  public Bid configurations() {
    return alone();
  }

  /** The hops of a particle that is alone are its whole history. */
  private Bid alone() {
    return system().size() == 1 && system().length() * UnitCosts.BYTES_PER_TERM < task.setting.bytes
        ? fromMasses(0, (rows, masses) -> observable.observe(system(), rows))
        : Bid.NONE;
  }

  private Bid fromMasses(
      int particle, BiFunction<Outcomes<Ball>, Map<Long, Ball>, List<Output>> outputs) {
    ParticleSystem system = system();
    if (exact || !hasMasses(task, particle)) {
      return Bid.NONE;
    }
    double log2Weight = observable instanceof Moments ? 3 * ChainBids.log2Farthest(task) : 0;
    double log2Error = task.progress.log2Error() - log2Weight;
    Algebra<Ball> algebra = Ball.algebra((int) -log2Error + Long.SIZE);
    return byTime(
        task,
        task.times().stream()
            .map(time -> free(particle, time).law().cost(log2Error))
            .reduce(Cost.NONE, Cost::then),
        time -> {
          LogConcaveLaw.Masses masses = free(particle, time).law().masses(log2Error);
          Law<Ball> law = new Law<>(algebra, new LinkedHashMap<>());
          if (system.size() == 1) {
            masses
                .byOutcome()
                .forEach(
                    (hops, mass) ->
                        law.weights().put(new State(system, new long[] {hops}, 0), mass));
          }
          double log2Missing = masses.log2Missing() + log2Weight + 1;
          Outcomes<Ball> rows =
              new Outcomes<>(system, Label.of(time), law, value -> value.widen(log2Missing));
          return digits(task, rows, outputs.apply(rows, masses.byOutcome()));
        });
  }

  /** Takes the rows of one time, given the velocity, the current and the mean gaps. */
  private Bid steadyMeans(BiFunction<Label, List<Result>, List<Result>> rows) {
    Work work = task.setting.work;
    if (!system().isStationary() || exact != (work.request().guarantee() == Guarantee.EXACT)) {
      return Bid.NONE;
    }
    StationaryState state = new StationaryState(system(), false, work);
    return new Bid.Able(
        state.cost(),
        round -> {
          List<Result> means = state.rows();
          for (int index = 0; index < task.slots.size(); index++) {
            round.accept(index, Rows.of(rows.apply(Label.of(task.slots.get(index).time()), means)));
          }
        });
  }

  private Bid steadyLaw(Variable variable, boolean moments) {
    ParticleSystem system = system();
    if (!system.isStationary()) {
      return Bid.NONE;
    }
    int bits = MOMENT_BITS - (int) task.progress.log2Error();
    double count = task.slots.size() * (moments ? 3 : (double) system.length());
    return new Bid.Able(
        exact ? SteadyLaws.exactCost(system, count) : SteadyLaws.cost(system, count, bits),
        round -> {
          Function<Label, Rows> rowsAt =
              exact ? steadyFractions(variable, moments) : steadyDigits(variable, moments, bits);
          for (int index = 0; index < task.slots.size(); index++) {
            round.accept(index, rowsAt.apply(Label.of(task.slots.get(index).time())));
          }
        });
  }

  private Function<Label, Rows> steadyFractions(Variable variable, boolean moments) {
    Map<Long, Quotient> masses = SteadyLaws.fractions(system(), variable);
    return label ->
        fractions(task, label, rows -> moments ? rows.moments(variable, masses) : rows.law(masses));
  }

  private Function<Label, Rows> steadyDigits(Variable variable, boolean moments, int bits) {
    Map<Long, Ball> masses = SteadyLaws.balls(system(), variable, bits);
    return label -> {
      Outcomes<Ball> rows = new Outcomes<>(system(), label, Ball.algebra(bits));
      return digits(task, rows, moments ? rows.moments(variable, masses) : rows.law(masses));
    };
  }

  @Override
  public Bid each(List<EachParticle.Part> parts) {
    return Bid.NONE;
  }
}
