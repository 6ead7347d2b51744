package org.tasep;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.InvalidInputException;
import org.tasep.model.Numbers;
import org.tasep.observable.Joint;
import org.tasep.process.Variable;

/**
 * A model between one time and each of some later ones, where only the hops or the current within
 * that window count. Immutable.
 */
public final class Window {
  private final Tasep model;
  private final Timeline timeline;
  private final BigFraction since;

  Window(Tasep model, Timeline timeline, BigFraction since) {
    this.model = model;
    this.timeline = timeline;
    this.since = since;
    List<BigFraction> times = timeline.times();
    if (since.compareTo(times.get(0)) >= 0 && since.signum() > 0) {
      throw new InvalidInputException(
          "since",
          Numbers.format(since)
              + " is not before the time "
              + Numbers.format(times.get(0))
              + "; give later times");
    }
  }

  /** Asks for the probability that a count is at least so high. */
  public Question tail(Quantity count, long least) {
    return ask(Joint.Kind.TAIL, count, Checks.within("hops", least, 0, Checks.LARGEST));
  }

  /** Asks for what {@link Timeline#distribution} does. */
  public Question distribution(Quantity count) {
    return since.signum() == 0 ? timeline.distribution(count) : ask(Joint.Kind.LAW, count, 0);
  }

  /** Asks for what {@link Timeline#moments} does. */
  public Question moments(Quantity count) {
    return since.signum() == 0 ? timeline.moments(count) : ask(Joint.Kind.MOMENTS, count, 0);
  }

  private Question ask(Joint.Kind kind, Quantity count, long least) {
    Variable counter = count.bind(model.system());
    if (!counter.isCount()) {
      throw new InvalidInputException(
          "since", "applies to hops and the current, which add up over time; leave it out");
    }
    return timeline.ask(new Joint(kind, counter, counter, Optional.of(since), least, 0));
  }
}
