package org.tasep.process;

import java.util.List;
import java.util.stream.Stream;

/**
 * Rows that belong together, as those of one time do.
 *
 * @param cuts the windows that they are cut to
 */
public record RowGroup(List<LinearCombination> rows, List<Window> cuts, Tolerance tolerance) {
  /** Returns the rows, and then the edges of the windows. */
  public List<LinearCombination> sums() {
    return Stream.concat(rows.stream(), cuts.stream().flatMap(cut -> cut.edges().stream()))
        .toList();
  }
}
