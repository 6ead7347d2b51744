package org.tasep.route;

import java.util.Optional;
import java.util.function.Consumer;
import org.tasep.process.Cost;

/** What a {@link Way} says to a {@link Task}. */
sealed interface Bid {
  /** The bid of a way that is not for such a task, or cannot be the cheapest. */
  Bid NONE = new Unable(Optional.empty());

  /** It can answer at this cost. Running it reports to a round, time by time. */
  record Able(Cost cost, Consumer<Round> run) implements Bid {}

  /** It cannot, with the error to give if no other way can either. */
  record Unable(Optional<RuntimeException> reason) implements Bid {}

  static Bid refused(RuntimeException reason) {
    return new Unable(Optional.of(reason));
  }
}
