package org.tasep.cli.question;

import java.util.List;
import org.tasep.cli.options.Arguments;
import org.tasep.cli.options.Option;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Listener;
import org.tasep.model.Result;

/** Passes everything on, except the notes on quantities that --quantity leaves out. */
record ChosenNotes(Arguments arguments, Listener listener) implements Listener {
  @Override
  public void note(String message) {
    List<String> named =
        arguments.command().quantities().stream()
            .filter(
                name -> message.matches("(the|there is no) " + name.replace('-', '.') + "\\b.*"))
            .toList();
    if (named.isEmpty()
        || !arguments.has(Option.QUANTITY)
        || arguments.quantities().containsAll(named)) {
      listener.note(message);
    }
  }

  @Override
  public void settled(List<Result> rows) {
    listener.settled(rows);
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
