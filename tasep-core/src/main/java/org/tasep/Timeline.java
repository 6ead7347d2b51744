package org.tasep;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.InvalidInputException;
import org.tasep.model.LimitException;
import org.tasep.model.Request;
import org.tasep.model.Trajectory;
import org.tasep.observable.Configurations;
import org.tasep.observable.Density;
import org.tasep.observable.Distribution;
import org.tasep.observable.Gaps;
import org.tasep.observable.Joint;
import org.tasep.observable.Moments;
import org.tasep.observable.Observable;
import org.tasep.observable.Probability;
import org.tasep.observable.Velocity;
import org.tasep.process.Variable;
import org.tasep.process.Work;
import org.tasep.sampling.History;

/** A model at some times, of which questions can be asked. Each row names its time. Immutable. */
public class Timeline {
  private final Tasep model;
  private final List<BigFraction> times;

  Timeline(Tasep model, List<BigFraction> times) {
    this.model = model;
    this.times = times;
  }

  /** Returns the times, in the order of the rows. */
  public final List<BigFraction> times() {
    return List.copyOf(times);
  }

  /** Asks for the probability of an event. For vicious walkers, survival is part of the event. */
  public Question probability(Event event) {
    return ask(new Probability(event.bind(model.systemOfEvents())));
  }

  /** Asks for the expected speed, averaged over the particles. */
  public Question velocity() {
    return askOfSurvivors(new Velocity(0, model.system().size()), "a velocity");
  }

  /** Asks for the expected speed of a particle: its hops in the next step, or per unit of time. */
  public Question velocity(int particle) {
    return askOfSurvivors(new Velocity(Checks.particle(model.system(), particle), 1), "a velocity");
  }

  /**
   * Asks for the probability of each outcome. Unless the answer is exact, outcomes below the cutoff
   * are left out, and the value of a last row with the quantity "left-out" bounds their total.
   */
  public final Question distribution(Quantity quantity) {
    return askOfSurvivors(new Distribution(quantity.bind(model.system())), "this distribution");
  }

  /** Asks for the rows "mean", "variance" and, unless the variance is 0, "skewness". */
  public final Question moments(Quantity quantity) {
    Variable variable = quantity.bind(model.system());
    Checks.requireBlocking(model.system(), "a moment");
    return new Question(
        new Question.Observed(model, times, request -> Moments.of(variable, request)));
  }

  /** Asks for the probability that each site is occupied. On the line, the cutoff applies. */
  public final Question density() {
    return askOfSurvivors(new Density(), "a density");
  }

  /**
   * Asks for the mean gap of each particle, which is the outcome of its row. The leader of a line
   * has none.
   */
  public final Question gaps() {
    if (!model.system().isLed(0)) {
      throw new InvalidInputException(
          "start", "one particle on the line has no gap; give two or more");
    }
    return askOfSurvivors(new Gaps(), "a gap");
  }

  /**
   * Asks for the law of the occupied sites, which has exponentially many rows. For vicious walkers
   * a row with the quantity "survival" gives their total.
   */
  public final Question configurations() {
    return ask(new Configurations());
  }

  /**
   * Asks for the rows "covariance" and, unless a variance is 0, "correlation" of the hops of two
   * particles, which may be one.
   */
  public final Question covariance(int particle, int other) {
    return ask(pair(Joint.Kind.COVARIANCE, particle, 0, other, 0, Optional.empty()));
  }

  /** Does the same with the other's hops taken at one fixed time. */
  public final Question covariance(int particle, int other, BigFraction earlier) {
    return ask(pair(Joint.Kind.COVARIANCE, particle, 0, other, 0, Optional.of(earlier)));
  }

  /** Asks for the probability that two particles have each made at least so many hops. */
  public final Question jointTail(int particle, long hops, int other, long otherHops) {
    Joint both = pair(Joint.Kind.BOTH_TAILS, particle, hops, other, otherHops, Optional.empty());
    long[] least = new long[model.particles()];
    least[both.own().particle()] = hops;
    least[both.other().particle()] = Math.max(least[both.other().particle()], otherHops);
    return probability(Event.allHopsAtLeast(least));
  }

  /** Does the same with the other's hops taken at one fixed time. */
  public final Question jointTail(
      int particle, long hops, int other, long otherHops, BigFraction earlier) {
    return ask(pair(Joint.Kind.BOTH_TAILS, particle, hops, other, otherHops, Optional.of(earlier)));
  }

  /** Returns the windows from one time to each of these, which must be later. */
  public final Window since(BigFraction time) {
    return new Window(model, this, Checks.time("since", model.system(), time));
  }

  private Joint pair(
      Joint.Kind kind,
      int particle,
      long hops,
      int other,
      long otherHops,
      Optional<BigFraction> earlier) {
    return new Joint(
        kind,
        Variable.hops(Checks.particle(model.system(), particle)),
        Variable.hops((int) Checks.within("other", other, 1, model.particles()) - 1),
        earlier.map(time -> Checks.time("earlier", model.system(), time)),
        Checks.within("hops", hops, 0, Checks.LARGEST),
        Checks.within("other-hops", otherHops, 0, Checks.LARGEST));
  }

  final Question ask(Joint joint) {
    Checks.requireBlocking(model.system(), "a question about two counts");
    return new Question(work -> Planning.ofTwoCounts(model, times, joint, work));
  }

  /**
   * Draws one history, seen at these times.
   *
   * @throws LimitException if it would take over an hour or not fit in memory
   */
  public final Trajectory trajectory(long seed) {
    return trajectory(seed, Request.checked());
  }

  /** Draws one history under the limit on cost and with the listener of a request. */
  public final Trajectory trajectory(long seed, Request request) {
    return trajectories(1, seed, request).get(0);
  }

  /** Draws so many independent histories. The first is that of {@link #trajectory}. */
  public final List<Trajectory> trajectories(int runs, long seed, Request request) {
    Checks.within("runs", runs, 1, Checks.LARGEST);
    return History.draw(model.numericSystem(), times, runs, seed, new Work(request));
  }

  private Question askOfSurvivors(Observable subject, String what) {
    Checks.requireBlocking(model.system(), what);
    return ask(subject);
  }

  private Question ask(Observable subject) {
    return new Question(new Question.Observed(model, times, request -> subject));
  }
}
