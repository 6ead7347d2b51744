package org.tasep.determinant.table;

import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.lanes.ComplexLanes;

/**
 * What some points of a contour add to each of some sums.
 *
 * @param values their radii estimate the rounding alone
 * @param log2Dropped the most by which all roots were seen to change an entry at any point
 * @param size the most roots that were kept
 * @param bits the highest precision that was used
 */
record Integral(List<Ball> values, double log2Dropped, KeptRoots.Size size, int bits) {
  static Integral of(List<ComplexLanes> shares, double log2Dropped, KeptRoots kept) {
    return new Integral(
        shares.stream()
            .map(share -> share.realSum(Contour.POINTS).widen(Contour.log2Rounding(share)))
            .toList(),
        log2Dropped,
        kept.size(),
        kept.arithmetic().bits());
  }

  Integral add(Integral other) {
    return new Integral(
        IntStream.range(0, values.size())
            .mapToObj(k -> values.get(k).add(other.values.get(k)))
            .toList(),
        Math.max(log2Dropped, other.log2Dropped),
        size.determinant() > other.size.determinant() ? size : other.size,
        Math.max(bits, other.bits));
  }
}
