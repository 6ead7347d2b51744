package org.tasep.determinant.pairs;

import static org.tasep.arithmetic.lanes.ComplexLanes.each;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tasep.arithmetic.lanes.ComplexLanes;

/**
 * Seven pairs of points, of the circle of the earlier time and of that of the later. At one time
 * the two are the same. For one thread.
 */
final class Points {
  final Factors early;
  final Factors late;
  private ComplexLanes[][] cauchy = {};
  private final Map<List<Object>, ComplexLanes[][]> transforms = new HashMap<>();

  Points(Factors early, Factors late) {
    this.early = early;
    this.late = late;
  }

  /**
   * Returns the sums over u of each row over u − w, at each later root w.
   *
   * @param key stands for the rows, whose sums are kept
   */
  ComplexLanes[][] cauchyTransform(List<Object> key, ComplexLanes[][] rows) {
    if (cauchy.length == 0) {
      cauchy =
          Arrays.stream(late.u)
              .map(
                  w ->
                      early.reciprocal(
                          each(
                              early.u.length, root -> early.arithmetic.subtract(early.u[root], w))))
              .toArray(ComplexLanes[][]::new);
    }
    return transforms.computeIfAbsent(
        key,
        unused ->
            Arrays.stream(rows)
                .map(row -> early.column(cauchy, row))
                .toArray(ComplexLanes[][]::new));
  }
}
