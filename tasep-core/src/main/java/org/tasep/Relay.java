package org.tasep;

import java.util.List;
import java.util.function.Consumer;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Result;

/** Passes on what one of several evaluations of a question says, but for its rows and notes. */
record Relay(Listener listener, Consumer<List<Result>> rows, Consumer<String> notes)
    implements Listener {
  @Override
  public void settled(List<Result> some) {
    rows.accept(some);
  }

  @Override
  public void note(String message) {
    notes.accept(message);
  }

  @Override
  public void progress(String stage, double fraction) {
    listener.progress(stage, fraction);
  }

  @Override
  public void remaining(double seconds, List<Remedy> quicker) {
    listener.remaining(seconds, quicker);
  }

  @Override
  public void explain(String message) {
    listener.explain(message);
  }
}
