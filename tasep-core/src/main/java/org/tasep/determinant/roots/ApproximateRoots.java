package org.tasep.determinant.roots;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;

/**
 * The roots of f(u) = z, to about twelve digits.
 *
 * @param logOffsets the natural logarithm of each root's distance from its anchor
 * @param angles the argument of the offset, of the root itself or, for odd roots, of its conjugate
 */
public record ApproximateRoots(
    Anchors anchors, int[] anchorOf, double[] logOffsets, double[] angles) {
  /** The argument of z that is farthest from the real axis, where roots can be followed fast. */
  public static final double MIDDLE = Math.PI / 2;

  /** Returns the roots for z = i·e^logRadius, found from nothing. */
  public static ApproximateRoots of(Anchors anchors, double logRadius) {
    return first(anchors, anchors.roots(), logRadius);
  }

  /** Returns the first so many of them alone. The first P are the heavy ones. */
  public static ApproximateRoots first(Anchors anchors, int count, double logRadius) {
    return follow(anchors, count, root -> RootTracker.nearAnchor(anchors, root), logRadius, MIDDLE)
        .orElseThrow(RootTracker::outOfRange);
  }

  /** Returns the roots for another z, found from these. */
  public ApproximateRoots movedTo(double logRadius, double argument) {
    return ifMovedTo(logRadius, argument).orElseThrow(RootTracker::outOfRange);
  }

  /** Does the same for a z at which they may lie outside the range of a double. */
  public Optional<ApproximateRoots> ifMovedTo(double logRadius, double argument) {
    return follow(
        anchors,
        anchorOf.length,
        root -> new RootTracker(anchors, root, anchorOf[root], logOffsets[root], angles[root]),
        logRadius,
        argument);
  }

  private static Optional<ApproximateRoots> follow(
      Anchors anchors,
      int count,
      IntFunction<RootTracker> start,
      double logRadius,
      double argument) {
    Cancellation.check();
    ApproximateRoots rough =
        new ApproximateRoots(anchors, new int[count], new double[count], new double[count]);
    for (int root = 0; root < count; root++) {
      RootTracker tracker = start.apply(root);
      if (!tracker.follow(logRadius, argument)) {
        return Optional.empty();
      }
      rough.anchorOf[root] = tracker.anchor();
      rough.logOffsets[root] = tracker.logOffset();
      rough.angles[root] = tracker.angle();
    }
    return Optional.of(rough);
  }

  /** Returns the roots for the conjugate z. They cannot be moved any further. */
  ApproximateRoots conjugate() {
    return new ApproximateRoots(
        anchors, anchorOf, logOffsets, Arrays.stream(angles).map(angle -> -angle).toArray());
  }

  /** Returns the offsets as exact multi-word numbers. */
  public ComplexVector offsets(Precision precision) {
    int count = anchorOf.length;
    double[] real = new double[count];
    double[] imaginary = new double[count];
    long[] scale = new long[count];
    for (int root = 0; root < count; root++) {
      scale[root] = Math.round(logOffsets[root] / Log2.LN_2);
      double size = Math.exp(logOffsets[root] - (double) scale[root] * Log2.LN_2);
      real[root] = size * Math.cos(angles[root]);
      imaginary[root] = size * Math.sin(angles[root]) * (root % 2 == 0 ? 1 : -1);
    }
    return ComplexVector.near(precision, real, imaginary, scale);
  }

  /** Returns how strongly each root grows with time and falls with hops. */
  public Growth growth() {
    int count = anchorOf.length;
    double[] perTime = new double[count];
    double[] perHop = new double[count];
    for (int root = 0; root < count; root++) {
      double anchor = anchors.position(anchorOf[root]);
      boolean far = logOffsets[root] > RootTracker.LOG_FAR + Math.log1p(Math.abs(anchor));
      double size = Math.exp(logOffsets[root]);
      double x = anchor + size * Math.cos(angles[root]);
      double y = size * Math.sin(angles[root]);
      double logOnePlus = anchor == -1 || far ? logOffsets[root] : logModulus(1 + x, y);
      perTime[root] = anchors.dynamics().rule().discrete() ? logOnePlus : x;
      perHop[root] = anchor == 0 || far ? logOffsets[root] : logModulus(x, y);
    }
    return new Growth(anchors.dynamics().size(), perTime, perHop);
  }

  private static double logModulus(double x, double y) {
    double square = x * x + y * y;
    return square >= Double.MIN_NORMAL && square < Double.POSITIVE_INFINITY
        ? Math.log(square) / 2
        : Math.log(Math.hypot(x, y));
  }
}
