package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tasep.arithmetic.Log2;
import org.tasep.model.Request;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;
import org.tasep.process.Window;
import org.tasep.result.Label;

/**
 * The mean, variance and skewness of a variable.
 *
 * @param powers how many of the three are needed
 */
public record Moments(Variable variable, int powers) implements Observable {
  public Moments(Variable variable) {
    this(variable, 3);
  }

  /** Returns those that a request wants. */
  public static Moments of(Variable variable, Request request) {
    return new Moments(variable, request.wants("skewness") ? 3 : request.wants("variance") ? 2 : 1);
  }

  @Override
  public <R> R observe(ParticleSystem system, Statistics<R> statistics) {
    return statistics.moments(variable);
  }

  @Override
  public Traits traits(ParticleSystem system, double cutoff) {
    return Traits.MOMENTS;
  }

  @Override
  public Optional<Observable> ofFirstParticle(int particles) {
    return variable.kind() == Variable.Kind.HOPS
        ? Optional.of(new Moments(Variable.hops(0), powers))
        : Optional.empty();
  }

  /**
   * Inside the windows the sums give the moments of X exactly. An outcome outside is counted at
   * some listed value or not at all, so it is off by at most twice its farthest distance to the
   * power.
   */
  @Override
  public List<Output> state(Plan plan) {
    MomentSums law = TailFunction.forMoments(plan, variable, powers);
    long centre = variable.kind() == Variable.Kind.JAM ? 0 : (law.first() + law.last()) / 2;
    double farthest = Log2.upper(farthest(plan, law));
    List<LinearCombination> sums = new ArrayList<>();
    for (int power = 1; power <= powers; power++) {
      LinearCombination moment = law.moment(plan, centre, power);
      for (Window window : law.windows()) {
        moment.allow(window, power * farthest + 2);
      }
      sums.add(moment);
    }
    return List.of(
        new Output.Moments(
            Label.of(plan.time()), centre, sums, variable.isSymmetric(plan.system())));
  }

  /** Returns a bound on the distance between values; see {@link Plan#ceiling} for the rest. */
  private double farthest(Plan plan, MomentSums law) {
    ParticleSystem system = plan.system();
    double hops = 1;
    for (Window window : law.windows()) {
      hops = Math.max(hops, plan.ceiling(window));
    }
    return switch (variable.kind()) {
      case JAM -> system.size();
      case GAP -> system.isRing() ? (double) system.holes() + 1 : 2 * hops;
      case HOPS, CURRENT -> hops;
    };
  }
}
