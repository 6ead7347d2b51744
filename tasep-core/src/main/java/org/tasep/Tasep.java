package org.tasep;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.fluctuation.Cumulants;
import org.tasep.fluctuation.LargeDeviations;
import org.tasep.model.Aspect;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.model.Update;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Rule;
import org.tasep.process.Variable;
import org.tasep.sampling.Ensemble;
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

  /** The system of each seed, if every sampled run has its own. */
  private final Optional<LongFunction<ParticleSystem>> redraw;

  private Tasep(
      Builder parts,
      ParticleSystem system,
      boolean hasRates,
      Optional<LongFunction<ParticleSystem>> redraw) {
    this.stationaryStart = parts.stationaryStart;
    this.update = parts.update;
    this.oneVariable = parts.oneVariable;
    this.system = system;
    this.hasRates = hasRates;
    this.redraw = redraw;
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

  /** Returns the start sites, in the order of the particles. A stationary start has none. */
  public List<Long> start() {
    return stationaryStart
        ? List.of()
        : IntStream.range(0, system.size()).mapToObj(k -> system.siteAfter(k, 0)).toList();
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
   * discrete time the last is rounded, and so is a {@linkplain Numbers#withSizes formula} such as
   * "L^1.5".
   */
  public Timeline over(String times) {
    boolean discrete = system.rule().discrete();
    String list = Numbers.withSizes("time", times, system.length(), system.size(), discrete);
    return over(discrete ? Numbers.parseCounts("time", list) : Numbers.parseList("time", list));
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
    return Planning.steady(
        system,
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
    return Planning.steady(
        system,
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
    return Planning.steady(
        system,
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
    return Question.unsampled(work -> Relaxation.plan(system, aspect, modes, work));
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
    requireOneSystem();
    if (!hasRates) {
      throw new InvalidInputException(
          "rates", "no numbers given; give rates, or ask for a symbolic answer");
    }
    return system;
  }

  boolean hasOneVariable() {
    return oneVariable;
  }

  /** Returns the systems that samples are drawn from. */
  Ensemble ensemble() {
    return new Ensemble(redraw.isPresent() ? system : numericSystem(), redraw);
  }

  /**
   * Returns the system for which events are stated: one with no known start, if starts are drawn.
   */
  ParticleSystem systemOfEvents() {
    return redraw.isPresent() && system.isRing() ? system.withStationaryStart() : system;
  }

  void requireOneSystem() {
    if (redraw.isPresent()) {
      throw new InvalidInputException(
          "redraw",
          "applies to sampling at given times alone; sample, or average a sweep over seeds");
    }
  }

  /** Returns rates under which everything is possible that is possible at all. */
  static BigFraction[] genericRates(int count) {
    return Collections.nCopies(count, BigFraction.of(1, 2)).toArray(new BigFraction[0]);
  }

  /** Collects the parts of a model. Not safe to share between threads. */
  public static final class Builder {
    private final long length;
    private Function<LongSupplier, long[]> start = unused -> new long[0];
    private IntFunction<RateList> rates = unused -> RateList.of(List.of());
    private boolean redraws;
    private OptionalLong seed = OptionalLong.empty();
    private boolean oneVariable;
    private boolean stationaryStart;
    private Update update = Update.BACKWARD;

    private Builder(long length) {
      this.length = length;
    }

    /** Sets the start sites, which must increase. On a ring the list may go on past L − 1 to 0. */
    public Builder start(long... sites) {
      long[] copy = sites.clone();
      this.start = unused -> copy;
      this.stationaryStart = false;
      return this;
    }

    /**
     * Sets the start as the command line does: a list of sites such as "0,1,5" or "0..18:2",
     * "step:P", "flat:P", "pattern:01101" with one digit for each site from 0 on, or on a ring
     * "random:P", which needs a {@link #seed}, or "stationary:P". A number may be stated by L, as
     * in "step:L/4".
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
     * alone draws every rate, and an item "uniform:0.4:0.9x19" draws 19. So does "power:A:B:N",
     * with a density proportional to (v − A)^N from A to B, and "shuffle:" before a list draws its
     * order. An item that ends in "x*" fills the list up, and a number may be stated by L or P.
     */
    public Builder rates(String... rates) {
      this.rates = RateList.parse(List.of(rates), length);
      return this;
    }

    /**
     * Sets a rate for each particle, or one for all: a probability in discrete time. A model with
     * no rates answers symbolic questions only.
     */
    public Builder rates(List<BigFraction> rates) {
      RateList list = RateList.of(rates);
      this.rates = unused -> list;
      return this;
    }

    /** Sets the seed of a random start and of drawn rates. It draws the same in every release. */
    public Builder seed(long seed) {
      this.seed = OptionalLong.of(seed);
      return this;
    }

    /**
     * Makes every sampled run draw the rates and the start afresh, from the seed of the request.
     * Answers are then averages over that disorder, and only sampling gives them.
     */
    public Builder redraw() {
      this.redraws = true;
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
      LongSupplier first = redraws ? () -> seed.orElse(0) : this::requiredSeed;
      RateList list = rates.apply(Checks.start(start.apply(first), length).length);
      Recipe recipe = new Recipe(Rule.of(update), length, start, list, stationaryStart);
      if (redraws && list.isEmpty()) {
        throw new InvalidInputException(
            "rates", "none given; give the rates, or the law to draw them from");
      }
      return new Tasep(
          this,
          recipe.system(first),
          !list.isEmpty(),
          redraws ? Optional.of(each -> recipe.system(() -> each)) : Optional.empty());
    }
  }

  /** How a system comes from a seed. */
  private record Recipe(
      Rule rule,
      long length,
      Function<LongSupplier, long[]> start,
      RateList rates,
      boolean stationary) {
    ParticleSystem system(LongSupplier seed) {
      long[] levels = Checks.start(start.apply(seed), length);
      BigFraction[] all =
          rates.isEmpty()
              ? genericRates(levels.length)
              : Checks.rates(rates.draw(levels.length, rule, seed), levels.length, rule);
      ParticleSystem system = new ParticleSystem(rule, length, levels, all);
      return stationary ? Starts.steady(system) : system;
    }
  }
}
