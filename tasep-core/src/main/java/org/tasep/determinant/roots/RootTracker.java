package org.tasep.determinant.roots;

import org.tasep.model.LimitException;
import org.tasep.model.LimitException.Remedy;

/**
 * Follows one root of f(u) = z, in doubles, as z moves in the upper half plane.
 *
 * <p>All critical points of f are real, so log f maps the upper half plane one to one onto a region
 * that contains each whole strip kπ &lt; Im &lt; (k+1)π. A damped Newton iteration that stays in
 * its strip can therefore neither stall nor reach another root. The unknown is w, the logarithm of
 * the offset.
 */
final class RootTracker {
  private static final int MOST_STEPS = 20_000;

  /** Only tunes: an argument of z this near 0 or π counts as on the edge. */
  private static final double EDGE = 1e-7;

  /**
   * Beyond this logarithm of offset/difference, the 1 of a factor is below rounding, and its square
   * may overflow.
   */
  static final double LOG_FAR = 40;

  private static final double FAR = Math.exp(LOG_FAR);

  private final Anchors anchors;
  private final int strip;
  private int anchor;

  /** An anchor that is at most a tenth as far as the present one, or else that one. */
  private int nearest;

  private double logOffset;
  private double angle;
  private double real;
  private double imaginary;
  private double slopeReal;
  private double slopeImaginary;

  /** Starts at a known point of this root's strip. */
  RootTracker(Anchors anchors, int root, int anchor, double logOffset, double angle) {
    this.anchors = anchors;
    this.strip = root;
    this.anchor = anchor;
    moveTo(logOffset, angle);
  }

  /** Starts in the middle of the strip, close enough to the anchor that f is a pure power. */
  static RootTracker nearAnchor(Anchors anchors, int root) {
    int anchor = anchors.origin(root);
    double angle =
        (root - anchors.firstStrip(anchor) + 0.5) * Math.PI / anchors.multiplicity(anchor);
    return new RootTracker(
        anchors,
        root,
        anchor,
        Math.log(anchors.clearance(anchor) / (4.0 * anchors.roots())),
        angle);
  }

  int anchor() {
    return anchor;
  }

  double logOffset() {
    return logOffset;
  }

  /** Returns the argument of the offset, in the upper half plane. */
  double angle() {
    return angle;
  }

  /**
   * Moves to the root for z = e^(logRadius + i·argument). Odd strips take the conjugate of z.
   * Returns whether it has got there, which it may not if the root leaves the range of a double.
   */
  boolean follow(double logRadius, double argument) {
    double height = strip % 2 == 0 ? strip * Math.PI + argument : (strip + 1) * Math.PI - argument;
    double accuracy =
        1e-8 + 1e-14 * (Math.abs(logRadius) + height + Math.abs(anchors.logLeading(anchor)));
    double stride = 8;
    // A step to the very edge of the strip may well end just beyond it.
    boolean toEdge = Math.min(argument, Math.PI - argument) < EDGE;
    for (int step = 0; step < MOST_STEPS; step++) {
      double across = height - imaginary;
      double along = logRadius - real;
      boolean last = Math.abs(along) + Math.abs(across) < accuracy;
      along = Math.max(-stride, Math.min(stride, along));
      across = Math.max(-stride, Math.min(stride, across));
      double norm = slopeReal * slopeReal + slopeImaginary * slopeImaginary;
      double fromLog = logOffset;
      double fromAngle = angle;
      double toLog = fromLog + (along * slopeReal + across * slopeImaginary) / norm;
      double toAngle = fromAngle + (across * slopeReal - along * slopeImaginary) / norm;
      toAngle = toEdge ? Math.max(0, Math.min(Math.PI, toAngle)) : toAngle;
      if (last) {
        logOffset = toLog;
        angle = toAngle;
        return true;
      }
      double wantedReal = real + along;
      double wantedImaginary = imaginary + across;
      moveTo(toLog, toAngle);
      double length = Math.abs(along) + Math.abs(across);
      double miss = Math.abs(real - wantedReal) + Math.abs(imaginary - wantedImaginary);
      boolean inStrip =
          toAngle > 0
              && toAngle < Math.PI
              && imaginary > strip * Math.PI
              && imaginary < (strip + 1) * Math.PI;
      if ((inStrip || toEdge) && miss < length / 2) {
        stride = Math.max(stride, 2 * Math.abs(along));
        changeToNearerAnchor();
      } else {
        stride = Math.min(stride, length) / 3;
        moveTo(fromLog, fromAngle);
      }
    }
    return false;
  }

  static LimitException outOfRange() {
    return new LimitException(
        "the roots of the ring equation lie outside the range of a double", Remedy.SAMPLE);
  }

  /**
   * A root that draws near another anchor, as some do near −1, would lose its digits by this one.
   */
  private void changeToNearerAnchor() {
    if (nearest != anchor) {
      double size = Math.exp(logOffset);
      double x = anchors.differences(anchor)[nearest] + size * Math.cos(angle);
      double y = size * Math.sin(angle);
      anchor = nearest;
      moveTo(Math.log(Math.hypot(x, y)), Math.atan2(y, x));
    }
  }

  /** Evaluates log f and its derivative in w, from the factors 1 + offset/difference. */
  private void moveTo(double newLog, double newAngle) {
    logOffset = newLog;
    angle = newAngle;
    nearest = anchor;
    int own = anchors.multiplicity(anchor);
    real = own * newLog + anchors.logLeading(anchor);
    imaginary = own * newAngle + Math.PI * anchors.firstStrip(anchor);
    slopeReal = own;
    slopeImaginary = 0;
    double size = Math.exp(newLog);
    double x = size * Math.cos(newAngle);
    double y = size * Math.sin(newAngle);
    addFactors(0, anchor, x, y, -1);
    addFactors(anchor + 1, anchors.count() + 1, x, y, 1);
  }

  /**
   * The factors on one side of the anchor all turn the same way, each by less than π. So their
   * product, kept in the upper half plane by counting half turns, needs just one logarithm.
   */
  private void addFactors(int from, int to, double x, double y, int turn) {
    double[] differences = anchors.differences(anchor);
    double productReal = 1;
    double productImaginary = 0;
    for (int b = from; b < to; b++) {
      int order = anchors.multiplicity(b);
      if (!(Math.abs(x) + Math.abs(y) < FAR * Math.abs(differences[b]))) {
        real += order * (logOffset - Math.log(Math.abs(differences[b])));
        imaginary += order * turn * (turn > 0 ? angle : Math.PI - angle);
        slopeReal += order;
        continue;
      }
      double inverse = 1 / differences[b];
      double ratio = x * inverse;
      double factorReal = 1 + ratio;
      double factorImaginary = turn * y * inverse;
      double square = factorReal * factorReal + factorImaginary * factorImaginary;
      nearest = square < 0.01 && order != 0 ? b : nearest;
      double share = order == 0 ? 0 : order / square;
      slopeReal += share * (ratio * factorReal + factorImaginary * factorImaginary);
      slopeImaginary += share * turn * factorImaginary;
      if (order == 1) {
        double next = productReal * factorReal - productImaginary * factorImaginary;
        productImaginary = productReal * factorImaginary + productImaginary * factorReal;
        productReal = next;
        double size = Math.abs(productReal) + Math.abs(productImaginary);
        if (productImaginary < 0 || size > 1e50 || size < 1e-50) {
          double scale = productImaginary < 0 ? -size : size;
          imaginary += productImaginary < 0 ? turn * Math.PI : 0;
          real += Math.log(size);
          productReal /= scale;
          productImaginary /= scale;
        }
      } else if (order != 0) {
        addLogarithm(factorReal, factorImaginary, order, turn);
      }
    }
    addLogarithm(productReal, productImaginary, 1, turn);
  }

  private void addLogarithm(double x, double y, int order, int turn) {
    real += order * Math.log(x * x + y * y) / 2;
    imaginary += order * turn * Math.atan2(Math.abs(y), x);
  }
}
