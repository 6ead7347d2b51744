package org.tasep.correlation;

import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.observable.Joint;
import org.tasep.observable.Joint.Counts;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Reach;
import org.tasep.process.Variable;
import org.tasep.result.Label;

/** A joint question at one of its times, with its two counts in the order of their times. */
record Pair(ParticleSystem system, Joint joint, BigFraction time) {
  /** A count at a time. */
  record Count(Variable variable, BigFraction time) {}

  /** On a line, leaves out the particles behind those whose hops are counted. They hold none up. */
  Pair withoutFollowers() {
    if (system.isRing()
        || joint.own().kind() != Variable.Kind.HOPS
        || joint.other().kind() != Variable.Kind.HOPS) {
      return this;
    }
    int first = Math.min(joint.own().particle(), joint.other().particle());
    return new Pair(
        new ParticleSystem(
            system.rule(),
            system.length(),
            IntStream.range(first, system.size()).mapToLong(system::level).toArray(),
            system.rates().subList(first, system.size()).toArray(new BigFraction[0])),
        new Joint(
            joint.kind(),
            Variable.hops(joint.own().particle() - first),
            Variable.hops(joint.other().particle() - first),
            joint.earlier(),
            joint.least(),
            joint.otherLeast()),
        time);
  }

  private Count own() {
    return new Count(joint.own(), time);
  }

  private Count other() {
    return new Count(joint.other(), joint.earlier().orElse(time));
  }

  private boolean isOwnEarly() {
    return time.compareTo(other().time) < 0;
  }

  Count early() {
    return isOwnEarly() ? own() : other();
  }

  Count late() {
    return isOwnEarly() ? other() : own();
  }

  boolean hasTwoTimes() {
    return !time.equals(other().time);
  }

  Counts counts(long early, long late) {
    return isOwnEarly() ? new Counts(early, late) : new Counts(late, early);
  }

  /** Returns what a joint tail asks of the early count and of the late one. */
  long[] thresholds() {
    return isOwnEarly()
        ? new long[] {joint.least(), joint.otherLeast()}
        : new long[] {joint.otherLeast(), joint.least()};
  }

  long least(Count count) {
    return new Reach(system, count.time).least(count.variable);
  }

  long most(Count count) {
    return new Reach(system, count.time).most(count.variable);
  }

  Label label() {
    return Label.of(time);
  }
}
