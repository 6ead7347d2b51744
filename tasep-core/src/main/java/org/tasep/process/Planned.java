package org.tasep.process;

import java.util.List;
import java.util.function.Supplier;
import org.tasep.model.Estimate;
import org.tasep.model.Result;

/** A question whose methods have been chosen, and of which nothing has been computed. */
public interface Planned {
  List<Estimate> estimates();

  /** Computes the answer. It may be called once. */
  List<Result> rows();

  /** Returns the plan of one stage. */
  static Planned of(Estimate estimate, Supplier<List<Result>> computation) {
    return new Planned() {
      @Override
      public List<Estimate> estimates() {
        return List.of(estimate);
      }

      @Override
      public List<Result> rows() {
        return computation.get();
      }
    };
  }
}
