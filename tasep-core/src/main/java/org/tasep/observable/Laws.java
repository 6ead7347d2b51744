package org.tasep.observable;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.process.LinearCombination;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;
import org.tasep.process.Window;
import org.tasep.result.Label;

/** States distributions and moments. */
final class Laws {
  private Laws() {}

  static Output distribution(Plan plan, Variable variable) {
    return distribution(Label.of(plan.time()), TailFunction.of(plan, variable));
  }

  static Output.Law distribution(Label label, TailFunction law) {
    List<Output.Single> outcomes = new ArrayList<>();
    for (long n = law.first(); n <= law.last(); n++) {
      LinearCombination mass = law.mass(n);
      if (law.cut()) {
        law.windows().forEach(window -> mass.allow(window, 1));
      }
      outcomes.add(new Output.Single(label.withAt(n), mass));
    }
    LinearCombination unlisted = new LinearCombination();
    law.windows().forEach(window -> unlisted.allow(window, 0));
    return new Output.Law(label, outcomes, unlisted);
  }

  /**
   * Inside the windows the sums give the moments of X exactly. An outcome outside is counted at
   * some listed value or not at all, so it is off by at most twice its farthest distance to the
   * power.
   */
  static Output moments(Plan plan, Variable variable) {
    MomentSums law = TailFunction.forMoments(plan, variable);
    long centre = variable.kind() == Variable.Kind.JAM ? 0 : (law.first() + law.last()) / 2;
    double farthest = Log2.upper(farthest(plan, variable, law));
    List<LinearCombination> sums = new ArrayList<>();
    for (int power = 1; power <= 3; power++) {
      LinearCombination moment = law.moment(centre, power);
      for (Window window : law.windows()) {
        moment.allow(window, power * farthest + 2);
      }
      sums.add(moment);
    }
    ParticleSystem system = plan.system();
    // Two like particles that start opposite each other can trade places, and so can their gaps.
    boolean symmetric =
        variable.kind() == Variable.Kind.GAP
            && system.isRing()
            && system.size() == 2
            && system.gap(0) == system.gap(1)
            && system.rate(0).equals(system.rate(1));
    // So can the hops and the stays of a free particle that is as likely to do either.
    boolean fair =
        variable.kind() == Variable.Kind.HOPS
            && system.rule().discrete()
            && system.rule().blocking()
            && (system.size() == 1 || !system.isLed(variable.particle()))
            && system.rate(variable.particle()).equals(BigFraction.of(1, 2));
    return new Output.Moments(Label.of(plan.time()), centre, sums, symmetric || fair);
  }

  /** Returns a bound on the distance between values; see {@link Profiles#ceiling} for the rest. */
  private static double farthest(Plan plan, Variable variable, MomentSums law) {
    ParticleSystem system = plan.system();
    double hops = 1;
    for (Window window : law.windows()) {
      hops = Math.max(hops, Profiles.ceiling(plan, window));
    }
    return switch (variable.kind()) {
      case JAM -> system.size();
      case GAP -> system.isRing() ? (double) system.holes() + 1 : 2 * hops;
      case HOPS, CURRENT -> hops;
    };
  }
}
