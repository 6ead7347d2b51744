package org.tasep.observable;

import java.util.List;
import org.tasep.model.Result;

/**
 * What one evaluation has found for one time.
 *
 * @param notes what the user is to be told if these rows are kept
 * @param missingBits by how many bits the worst row falls short, which is then not among them;
 *     infinite if it cannot be told from 0
 * @param suffice whether all that fall short are below the cutoff, and are accounted for by a note
 */
public record Rows(List<Result> rows, List<String> notes, double missingBits, boolean suffice) {
  public static Rows of(List<Result> rows) {
    return new Rows(rows, List.of(), 0, true);
  }
}
