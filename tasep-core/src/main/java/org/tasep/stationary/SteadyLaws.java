package org.tasep.stationary;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Variable;

/** The laws of a gap and of a jam in the steady state of a ring that circulates. */
public final class SteadyLaws {
  private SteadyLaws() {}

  /**
   * Returns the weight of each outcome from 0 on, times unit^H. Their sum is Z times that. Nothing
   * is subtracted.
   */
  public static <N> List<N> weights(
      ParticleSystem system, Variable variable, Algebra<N> algebra, BigInteger unit) {
    GapWeights weights = new GapWeights(system);
    int holes = (int) system.holes();
    int particle = variable.particle();
    List<N> terms = weights.one(algebra);
    List<N> law = new ArrayList<>();
    if (variable.kind() == Variable.Kind.GAP) {
      for (int ahead = 1; ahead < system.size(); ahead++) {
        weights.multiply(algebra, terms, particle + ahead, unit);
      }
      List<N> own = weights.one(algebra);
      weights.multiply(algebra, own, particle, unit);
      IntStream.rangeClosed(0, holes)
          .forEach(gap -> law.add(algebra.multiply(own.get(gap), terms.get(holes - gap))));
      return law;
    }
    // The jam ends with the last gap ahead of the particle that is not empty.
    for (int ahead = 0; ahead < system.size(); ahead++) {
      List<N> open = new ArrayList<>(terms.subList(0, holes));
      BigFraction y = weights.ratio(particle + ahead);
      GapWeights.divide(algebra, open, algebra.of(y.multiply(unit)));
      law.add(
          algebra.multiply(
              algebra.of(y.add(system.rule().delay()).multiply(unit)), open.get(holes - 1)));
      weights.multiply(algebra, terms, particle + ahead, unit);
    }
    Collections.reverse(law);
    return law;
  }
}
