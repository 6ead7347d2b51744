package org.tasep;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.fluctuation.Cumulants;
import org.tasep.fluctuation.LargeDeviations;
import org.tasep.model.Aspect;
import org.tasep.model.Guarantee;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Method;
import org.tasep.model.Numbers;
import org.tasep.model.Request;
import org.tasep.model.Result;
import org.tasep.model.Update;
import org.tasep.observable.Observable;
import org.tasep.observable.Subject;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Planned;
import org.tasep.process.Rule;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.route.Asked;
import org.tasep.route.Router;
import org.tasep.sampling.Sampler;
import org.tasep.spectrum.Relaxation;
import org.tasep.stationary.StationaryState;

/**
 * A totally asymmetric exclusion process: a lattice, a start, a rate for each particle and an
 * update rule. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Tasep model = Tasep.onRing(5).start(0, 1, 2).rates("1/2", "1/3", "1/4").build();
 * BigFraction p = model.at(4).probability(Event.sites(0, 1, 2).withCurrent(1)).exact();
 * }</pre>
 *
 * <p>Particles count from 1, in the order of their start sites. Any method throws {@link
 * InvalidInputException} for input that makes no sense.
 */
public final class Tasep {
  private final Update update;
  private final ParticleSystem system;
  private final boolean hasRates;
  private final boolean oneVariable;
  private final boolean stationaryStart;

  private Tasep(
      Update update,
      ParticleSystem system,
      boolean hasRates,
      boolean oneVariable,
      boolean stationaryStart) {
    this.stationaryStart = stationaryStart;
    this.update = update;
    this.system = system;
    this.hasRates = hasRates;
    this.oneVariable = oneVariable;
  }

  /** Starts a model on the sites 0..length−1 of a ring. */
  public static Builder onRing(long length) {
    return new Builder(Checks.within("ring", length, 1, Checks.LARGEST));
  }

  /** Starts a model on all the integers. */
  public static Builder onLine() {
    return new Builder(0);
  }

  /** Returns the length of the ring, or nothing on the line. */
  public OptionalLong ringLength() {
    return system.isRing() ? OptionalLong.of(system.length()) : OptionalLong.empty();
  }

  /** Returns the start sites, in increasing order. A stationary start has none. */
  public List<Long> start() {
    return stationaryStart
        ? List.of()
        : IntStream.range(0, system.size()).mapToObj(system::site).toList();
  }

  /** Returns whether the model starts in its steady state. */
  public boolean hasStationaryStart() {
    return stationaryStart;
  }

  /** Returns the number of particles. */
  public int particles() {
    return system.size();
  }

  /** Returns the rate of each particle, or no rates for a model that is only symbolic. */
  public List<BigFraction> rates() {
    return hasRates ? system.rates() : List.of();
  }

  /** Returns the update rule. */
  public Update update() {
    return update;
  }

  /** Returns the model after a whole number of steps or units of time. */
  public Snapshot at(long time) {
    return at(BigFraction.of(time));
  }

  /** Returns the model at a time, which must be whole unless the update is continuous. */
  public Snapshot at(BigFraction time) {
    return new Snapshot(this, Checks.times(system, List.of(time)));
  }

  /** Returns the model at several times, which share work. Rows come in increasing time. */
  public Timeline over(Collection<BigFraction> times) {
    return new Timeline(this, Checks.times(system, times));
  }

  /**
   * Returns the model at a list of times such as "1,2,5", "0..100:10" or "1..10000:log25". In
   * discrete time the last is rounded.
   */
  public Timeline over(String times) {
    return over(
        update() == Update.CONTINUOUS
            ? Numbers.parseList("time", times)
            : Numbers.parseCounts("time", times));
  }

  /**
   * Returns the time at which {@link Quantity#hops} or {@link Quantity#current} first reaches a
   * count.
   */
  public Passage passage(Quantity quantity, long count) {
    Checks.requireBlocking(system, "a passage time");
    Variable counter = quantity.bind(system);
    String parameter =
        switch (counter.kind()) {
          case HOPS -> "hops";
          case CURRENT -> "current";
          case GAP, JAM ->
              throw new InvalidInputException(
                  "of",
                  "a gap or a jam can also fall, so it has no passage time here; use hops or a current");
        };
    return new Passage(this, counter, Checks.within(parameter, count, 0, Checks.LARGEST));
  }

  /**
   * Asks for the stationary state of a ring, exactly or in digits. The rows are "velocity",
   * "current" per bond, "large-ring-velocity", "critical-density" unless all rates are equal, and
   * "mean-gap" at each particle. It costs O(P·(L − P)).
   */
  public Question stationary() {
    return steady(
        "stationary state",
        work -> new StationaryState(numericSystem(), true, work).cost(),
        work -> new StationaryState(numericSystem(), true, work).rows());
  }

  /**
   * Asks for the first cumulants of the hops of all particles of a ring together, per unit of time
   * at long times. Each row "cumulant" has its order as its outcome. A last row "diffusion" is the
   * rate at which the variance of one particle's hops grows. They do not depend on the start, and
   * are fractions under every update.
   *
   * @param order from 1 to 200
   */
  public Question cumulants(int order) {
    Checks.within("order", order, 1, Checks.HIGHEST_ORDER);
    return steady(
        "long-time cumulant",
        work -> Cumulants.cost(ratedSystem(), order, work),
        work -> Cumulants.answer(ratedSystem(), order, work));
  }

  /**
   * Asks for the large deviations of Y, the hops of all particles of a ring together, in checked
   * digits. For each tilt γ, in increasing order, the rows are "growth", the limit E(γ) of log(mean
   * of e^(γY))/T; "hop-rate", which is E′(γ); and "rate-function", γE′ − E.
   */
  public Question largeDeviations(Collection<BigFraction> tilts) {
    List<BigFraction> sorted = Checks.tilts(tilts);
    return steady(
        "long-time rate function",
        work -> LargeDeviations.cost(ratedSystem(), sorted.size(), work),
        work -> LargeDeviations.answer(ratedSystem(), sorted, work));
  }

  /** Does the same for a list of tilts such as "-1,0.5" or "-2..2:0.1". */
  public Question largeDeviations(String tilts) {
    return largeDeviations(Numbers.parseList("tilt", tilts));
  }

  /**
   * Asks how fast a ring forgets its start, in checked digits. Each of the slowest modes e^(E·t)
   * has the rows "decay-rate" −Re E and "frequency" |Im E|, at its number. Equal and conjugate
   * modes count once. The last row, "relaxation-time", is the reciprocal of the least decay rate.
   *
   * @param modes from 1 to 100
   */
  public Question relaxation(Aspect aspect, int modes) {
    Checks.requireModes(ratedSystem(), aspect, modes);
    return new Question(work -> Relaxation.plan(system, aspect, modes, work));
  }

  private Question steady(
      String what, Function<Work, Cost> cost, Function<Work, List<Result>> solver) {
    if (!system.isRing()) {
      throw new InvalidInputException("line", "a line has no " + what + "; use a ring");
    }
    Checks.requireBlocking(system, "a " + what);
    return new Question(
        work -> {
          Request request = work.request();
          if (request.isSymbolic()) {
            throw new InvalidInputException(
                "symbolic", "the " + what + " is no polynomial; ask for exact fractions");
          }
          if (request.guarantee() == Guarantee.SAMPLED || request.method() == Method.MASTER) {
            String name = request.method() == Method.MASTER ? "master" : "sample";
            throw new InvalidInputException(
                "method",
                "'"
                    + name
                    + "' does not apply to the "
                    + what
                    + ", which has a closed form; use auto");
          }
          work.noteUnusedMethod("the " + what + " has a closed form");
          return Planned.of(
              work.estimate("the closed form of the " + what, List.of(), cost.apply(work)),
              () -> solver.apply(work));
        });
  }

  ParticleSystem system() {
    return system;
  }

  /** Returns the system, which must have rates and a start that is defined. */
  ParticleSystem numericSystem() {
    if (stationaryStart) {
      Checks.requireOneSteadyState(ratedSystem());
    }
    return ratedSystem();
  }

  private ParticleSystem ratedSystem() {
    if (!hasRates) {
      throw new InvalidInputException(
          "rates", "no numbers given; give rates, or ask for a symbolic answer");
    }
    return system;
  }

  /** Plans a question about some rising times. */
  Planned plan(List<BigFraction> times, Subject subject, Work work) {
    Request request = work.request();
    Checks.requireDigitsOfRecurrence(request);
    if (request.guarantee() == Guarantee.SAMPLED) {
      ParticleSystem sampled = numericSystem();
      Cost cost = Sampler.costOfRun(sampled, times, subject).times((double) request.samples());
      return Planned.of(
          work.estimate("sampling", subject instanceof Observable ? times : List.of(), cost),
          () -> Sampler.answer(sampled, times, subject, work));
    }
    if (stationaryStart && request.isSymbolic()) {
      throw new InvalidInputException(
          "symbolic", "an average over the steady state is no polynomial; ask for exact fractions");
    }
    if (request.guarantee() == Guarantee.EXACT
        && !system.rule().discrete()
        && subject instanceof Observable
        && !new Asked(system, times, subject, false).isSteady()) {
      throw new LimitException(
          "probabilities in continuous time are neither fractions nor polynomials",
          LimitException.Remedy.CERTIFIED);
    }
    ParticleSystem solved =
        request.isSymbolic() ? system.withRates(genericRates(system.size())) : numericSystem();
    if (solved.isStationary() && request.method() == Method.RECURRENCE) {
      throw new InvalidInputException("method", "'recurrence' needs a fixed start; use auto");
    }
    return new Router(new Asked(solved, times, subject, oneVariable), work);
  }

  /** Returns rates under which everything is possible that is possible at all. */
  private static BigFraction[] genericRates(int count) {
    return Collections.nCopies(count, BigFraction.of(1, 2)).toArray(new BigFraction[0]);
  }

  /** Collects the parts of a model. Not safe to share between threads. */
  public static final class Builder {
    private final long length;
    private Function<LongSupplier, long[]> start = unused -> new long[0];
    private RateList rates = RateList.of(List.of());
    private OptionalLong seed = OptionalLong.empty();
    private boolean oneVariable;
    private boolean stationaryStart;
    private Update update = Update.BACKWARD;

    private Builder(long length) {
      this.length = length;
    }

    /** Sets the start sites, which must increase. */
    public Builder start(long... sites) {
      long[] copy = sites.clone();
      this.start = unused -> copy;
      this.stationaryStart = false;
      return this;
    }

    /**
     * Sets the start as the command line does: a list of sites such as "0,1,5" or "0..18:2",
     * "step:P", "flat:P", "pattern:01101" with one digit for each site from 0 on, or on a ring
     * "random:P", which needs a {@link #seed}, or "stationary:P".
     */
    public Builder start(String text) {
      this.start = Starts.parse(text, length);
      this.stationaryStart = Starts.isStationary(text);
      return this;
    }

    /** Starts this many particles on the sites 0, 1, 2, …. */
    public Builder stepStart(int particles) {
      return start(Starts.step(particles, length));
    }

    /** Spreads P particles evenly: on the sites ⌊i·L/P⌋ of a ring, or 2i of the line. */
    public Builder flatStart(int particles) {
      return start(Starts.flat(particles, length));
    }

    /**
     * Starts a ring in its steady state, with particle 1 on site 0. Answers are averages over that
     * state, and samples draw their starts from it.
     */
    public Builder stationaryStart(int particles) {
      return start("stationary:" + particles);
    }

    /**
     * Sets a rate for each particle, or one for all. Each text is a number or a list such as
     * "0.8x49,0.3", as {@link Numbers#parseList} reads it. With a {@link #seed}, "uniform:0.4:0.9"
     * alone draws every rate, and an item "uniform:0.4:0.9x19" draws 19.
     */
    public Builder rates(String... rates) {
      this.rates = RateList.parse(List.of(rates));
      return this;
    }

    /**
     * Sets a rate for each particle, or one for all: a probability in discrete time. A model with
     * no rates answers symbolic questions only.
     */
    public Builder rates(List<BigFraction> rates) {
      this.rates = RateList.of(rates);
      return this;
    }

    /** Sets the seed of a random start and of drawn rates. It draws the same in every release. */
    public Builder seed(long seed) {
      this.seed = OptionalLong.of(seed);
      return this;
    }

    private long requiredSeed() {
      return seed.orElseThrow(
          () -> new InvalidInputException("seed", "none given; give one to draw sites or rates"));
    }

    /** Makes symbolic answers use one variable v for all particles, in place of v1..vP. */
    public Builder oneVariable() {
      this.oneVariable = true;
      return this;
    }

    /** Sets the update rule. The default is {@link Update#BACKWARD}. */
    public Builder update(Update update) {
      this.update = update;
      return this;
    }

    /** Checks the parts against each other and returns the model. */
    public Tasep build() {
      Rule rule = Rule.of(update);
      long[] sites = start.apply(this::requiredSeed);
      long[] levels = Checks.start(sites, length).clone();
      Arrays.setAll(levels, i -> sites[i] - i);
      BigFraction[] all =
          rates.isEmpty()
              ? genericRates(sites.length)
              : Checks.rates(
                  rates.draw(sites.length, rule, this::requiredSeed), sites.length, rule);
      ParticleSystem system = new ParticleSystem(rule, length, levels, all);
      return new Tasep(
          update,
          stationaryStart ? Starts.steady(system) : system,
          !rates.isEmpty(),
          oneVariable,
          stationaryStart);
    }
  }
}
