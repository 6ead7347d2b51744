package org.tasep.observable;

import org.tasep.arithmetic.Log2;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Subject;
import org.tasep.process.Variable;

/**
 * What the rows of a subject ask of the numbers.
 *
 * @param isOneTail whether each row is a single tail
 * @param cancels whether rows are differences, whose terms need an absolute error
 * @param log2Size that of the smallest row to expect, as a first guess for methods that keep a
 *     margin
 * @param log2Least the same without a margin
 * @param hasFractions whether its sums can be taken whole, in discrete time
 * @param isDensity whether the rows are the sites of a ring, of which some may be nearly empty
 */
record Traits(
    boolean isOneTail,
    boolean cancels,
    double log2Size,
    double log2Least,
    boolean hasFractions,
    boolean isDensity) {
  Traits(boolean isOneTail, boolean cancels, double log2Size, double log2Least) {
    this(isOneTail, cancels, log2Size, log2Least, true, false);
  }

  static Traits ofLaw(double cutoff) {
    double least = cutoff > 0 ? Log2.of(cutoff) : -70;
    return new Traits(false, true, least + 6, least);
  }

  static Traits ofMoments(boolean hasFractions) {
    return new Traits(false, true, -14, -6, hasFractions, false);
  }

  /** Returns whether the rows may follow from the tails of single particles. */
  boolean followsFromTails() {
    return isOneTail || cancels;
  }

  static Traits of(Subject subject, ParticleSystem system, double cutoff) {
    Traits law = ofLaw(cutoff);
    return subject.match(
        new Subject.Cases<>() {
          @Override
          public Traits condition(Subject.Condition condition) {
            double spacing = Math.max(1, (double) system.length() / system.size());
            return condition instanceof Subject.Hops hops
                ? new Traits(hops.atLeast(), false, -4, -2)
                : new Traits(false, false, -8 - system.size() * Log2.of(Math.E * spacing), 0);
          }

          @Override
          public Traits distribution(Variable variable) {
            return law;
          }

          @Override
          public Traits moments(Variable variable) {
            return ofMoments(true);
          }

          @Override
          public Traits velocity(Subject.Velocity velocity) {
            return new Traits(false, true, -4, -2);
          }

          @Override
          public Traits density() {
            return system.isRing() ? new Traits(false, true, -4, -12, true, true) : law;
          }

          @Override
          public Traits gaps() {
            return new Traits(false, true, -4, -2);
          }

          @Override
          public Traits configurations() {
            return new Traits(false, false, law.log2Size(), law.log2Least());
          }
        });
  }
}
