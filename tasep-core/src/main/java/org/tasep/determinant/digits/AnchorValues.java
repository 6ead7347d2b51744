package org.tasep.determinant.digits;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Kernels;

/** The anchors as multi-word numbers, remembered for each precision. Safe to share. */
final class AnchorValues {
  private final Anchors anchors;
  private final double bitsLost;
  private final Map<Integer, ComplexVector> known = new ConcurrentHashMap<>();

  AnchorValues(Anchors anchors) {
    this.anchors = anchors;
    double lost = 0;
    for (int a = 0; a < anchors.count(); a++) {
      lost = Math.max(lost, Log2.of(anchors.position(a) / anchors.clearance(a)));
    }
    this.bitsLost = lost;
  }

  /** Returns how many bits cancel in the difference of the two closest anchors. */
  double bitsLost() {
    return bitsLost;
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
