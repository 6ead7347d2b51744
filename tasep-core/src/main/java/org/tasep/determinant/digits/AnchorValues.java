package org.tasep.determinant.digits;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.roots.Anchors;

/** The anchors as multi-word numbers, remembered for each precision. Safe to share. */
final class AnchorValues {
  private final Anchors anchors;

  private final Map<Integer, ComplexVector> known = new ConcurrentHashMap<>();

  AnchorValues(Anchors anchors) {
    this.anchors = anchors;
  }

  ComplexVector at(Precision precision) {
    return known.computeIfAbsent(
        precision.limbs(),
        limbs -> {
          Ball[] values = new Ball[anchors.count() + 1];
          Arrays.setAll(
              values, a -> Ball.of(anchors.value(a), precision.bits() + Kernels.LIMB_BITS));
          return ComplexVector.of(precision, values);
        });
  }
}
