package org.tasep.determinant.roots;

import java.util.Optional;
import org.tasep.arithmetic.Log2;

/**
 * Discs that are proven to hold one root of f(u) = z each, for every z on an arc of a circle
 * (docs/mathematics.md, "Distant powers"). All logarithms are natural.
 *
 * <p>Let c be an approximate root, and let the sums run over the anchors a with their orders μ. For
 * |h| ≤ r, log f(c + h) − log f(c) differs from S·h, where S = Σ μ/(c − a), by at most r²·Σ|μ|/|c −
 * a|² over 2(1 − t), where t is the largest r/|c − a|. If |S|·r exceeds that by the farthest that
 * log z lies from log f(c), the disc holds a root, by Rouché's theorem. If the L discs do not meet,
 * they hold all roots. Within a disc, f′/f differs from S by at most r·Σ|μ|/|c − a|² over 1 − t.
 */
public final class RootDiscs {
  /** Only tunes: |S|·r over that distance. */
  private static final double WIDTH = 1.6;

  /** Proves: far more than the relative rounding of a few operations on doubles. */
  private static final double SLACK = 1e-13;

  private final ApproximateRoots rough;
  private final Anchors anchors;
  private final Separation discs;

  /** Bounds on log |u − a|, by root and anchor. */
  private final double[][] lower;

  private final double[][] upper;
  private final double[] realUpper;
  private final double[] logSlopeLower;

  private RootDiscs(ApproximateRoots rough) {
    int count = rough.anchorOf().length;
    this.rough = rough;
    this.anchors = rough.anchors();
    this.discs =
        new Separation(
            rough, new long[count], new double[count], new double[count], new double[count]);
    this.lower = new double[count][anchors.count() + 1];
    this.upper = new double[count][anchors.count() + 1];
    this.realUpper = new double[count];
    this.logSlopeLower = new double[count];
  }

  /**
   * Returns the discs for z = e^(logRadius + iθ), with θ within a distance of an argument, unless
   * the arc is too wide for the proof.
   *
   * @param rough the roots at that argument
   */
  public static Optional<RootDiscs> of(
      ApproximateRoots rough, double logRadius, double argument, double distance) {
    RootDiscs found = new RootDiscs(rough);
    for (int root = 0; root < found.lower.length; root++) {
      if (!found.enclose(root, logRadius, argument, distance)) {
        return Optional.empty();
      }
    }
    return found.discs.holds() ? Optional.of(found) : Optional.empty();
  }

  /** Lengths are in units of the root's offset, which may be too small for a double. */
  private boolean enclose(int root, double logRadius, double argument, double distance) {
    int own = rough.anchorOf()[root];
    double logOffset = rough.logOffsets()[root];
    double offset = Math.exp(logOffset);
    double cosine = Math.cos(rough.angles()[root]);
    double sine = Math.sin(rough.angles()[root]) * (root % 2 == 0 ? 1 : -1);
    double[] logs = upper[root];
    double[] nearness = new double[logs.length];
    double[] doubts = lower[root];
    double modulus = -logRadius;
    double phase = -argument;
    double slopeReal = 0;
    double slopeImaginary = 0;
    double curvature = 0;
    double nearest = 0;
    double rounding = SLACK * (4 + Math.abs(logRadius));
    for (int a = 0; a < logs.length; a++) {
      int order = anchors.multiplicity(a);
      double apart = anchors.differences(own)[a];
      double unit = a == own ? 1 : offset;
      double x = apart + unit * cosine;
      double y = unit * sine;
      double square = x * x + y * y;
      double length = square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(x, y);
      if (!(length > 1e-290 && length < 1e290)) {
        return false;
      }
      logs[a] = a == own ? logOffset : Math.log(length);
      nearness[a] = unit / length;
      doubts[a] = SLACK * ((Math.abs(apart) + unit) / length + Math.abs(logs[a]) + 1);
      if (order != 0) {
        modulus += order * logs[a];
        phase += order * Math.atan2(y, x);
        slopeReal += order * nearness[a] * (x * cosine + y * sine) / length;
        slopeImaginary += order * nearness[a] * (x * sine - y * cosine) / length;
        curvature += Math.abs(order) * nearness[a] * nearness[a];
        nearest = Math.max(nearest, nearness[a]);
        // The sums lose less than a hundredth of the slack for each of their terms.
        rounding += Math.abs(order) * doubts[a] * (1 + nearness[a]) * (4 + logs.length / 100.0);
      }
    }
    double reach =
        distance + Math.abs(modulus) + Math.abs(Math.IEEEremainder(phase, 2 * Math.PI)) + rounding;
    double slope = Math.sqrt(slopeReal * slopeReal + slopeImaginary * slopeImaginary) - rounding;
    double radius = WIDTH * reach / slope;
    // By this much the slope changes within the disc at most.
    double bend = 1.01 * radius * curvature / (1 - radius * nearest);
    if (!(slope > 0
        && radius * nearest < 0.5
        && rounding < 1e-3
        && (slope - bend / 2) * radius > reach
        && bend < 0.9 * slope)) {
      return false;
    }
    for (int a = 0; a < logs.length; a++) {
      double share = 1.01 * radius * nearness[a] + doubts[a];
      lower[root][a] = share < 1 ? logs[a] - share / (1 - share) : Double.NEGATIVE_INFINITY;
      upper[root][a] = logs[a] + (share < 1 ? share : 1.01 * Math.log1p(share));
    }
    double position = anchors.position(own);
    realUpper[root] = position + offset * (cosine + radius) + SLACK * (Math.abs(position) + offset);
    logSlopeLower[root] = Math.log(slope - bend) - logOffset - rounding;
    discs.scales()[root] = Math.round(logOffset / Log2.LN_2);
    double size = Math.exp(logOffset - (double) discs.scales()[root] * Log2.LN_2);
    discs.real()[root] = size * cosine;
    discs.imaginary()[root] = size * sine;
    discs.radii()[root] = size * (radius + rounding);
    return true;
  }

  /** Returns at least log |u − a|^power, for a root and an anchor. */
  public double logPower(int root, int anchor, double power) {
    return power == 0 ? 0 : power * (power > 0 ? upper : lower)[root][anchor];
  }

  /** Returns at least the real part of a root. */
  public double real(int root) {
    return realUpper[root];
  }

  /** Returns at least log |f/f′| at a root. */
  public double logResidue(int root) {
    return -logSlopeLower[root];
  }
}
