package org.tasep.determinant.roots;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.tasep.arithmetic.Cancellation;

/**
 * The P roots of the stationary state when each hop of a particle counts e^t, in doubles
 * (docs/mathematics.md, "Very long times").
 *
 * <p>They solve f(u) = z for the z at which the product of u/q is e^t. They are followed from t =
 * 0, wherever z goes.
 */
public final class TiltedRoots {
  /**
   * Only tune: the first z, as a share of the critical radius, and the longest step of a logarithm.
   */
  private static final double LOG_FIRST_SHARE = -7;

  private static final double LONGEST_STEP = 0.2;
  private static final double ACCURACY = 1e-7;
  private static final int MOST_ITERATIONS = 8;
  private static final int MOST_STEPS = 5000;

  private final Anchors anchors;
  private final int[] anchorOf;
  private final Complex[] logOffsets;
  private final Complex logZ;

  /**
   * For each root: log(f/z), and the derivatives of log f and of t by the logarithm of its offset.
   */
  private final Complex[] misses;

  private final Complex[] slopes;
  private final Complex[] shares;
  private final Complex tilt;
  private final Complex growth;
  private final Complex velocity;

  private TiltedRoots(Anchors anchors, int[] anchorOf, Complex[] logOffsets, Complex logZ) {
    this.anchors = anchors;
    this.anchorOf = anchorOf;
    this.logOffsets = logOffsets;
    this.logZ = logZ;
    this.misses = new Complex[logOffsets.length];
    this.slopes = new Complex[logOffsets.length];
    this.shares = new Complex[logOffsets.length];
    Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO};
    boolean discrete = anchors.dynamics().rule().discrete();
    for (int root = 0; root < logOffsets.length; root++) {
      Complex offset = logOffsets[root].exp();
      double pole = anchors.position(anchorOf[root]);
      evaluate(root, offset);
      shares[root] = offset.divide(offset.add(pole));
      sums[0] = sums[0].add(log1p(offset.divide(pole)));
      sums[1] = sums[1].add(discrete ? log1p(offset.divide(1 + pole)) : offset);
      sums[2] = sums[2].add(shares[root].divide(slopes[root]));
      sums[3] =
          sums[3].add(
              (discrete ? offset.divide(offset.add(1 + pole)) : offset).divide(slopes[root]));
    }
    this.tilt = sums[0];
    this.growth = sums[1];
    this.velocity = sums[3].divide(sums[2]);
  }

  /** Returns the roots at some small tilt in the upper half plane. */
  public static TiltedRoots nearZero(Anchors anchors) {
    double logRadius = anchors.logCriticalRadius() + LOG_FIRST_SHARE;
    int size = anchors.dynamics().size();
    int[] anchorOf = new int[size];
    Complex[] logOffsets = new Complex[size];
    // The tilt is near (−1)^(P−1)·z, so an even number of roots is taken at the conjugate of z.
    int side = size % 2 == 0 ? -1 : 1;
    for (int root = 0; root < size; root++) {
      RootTracker tracker = RootTracker.nearAnchor(anchors, root);
      if (!tracker.follow(logRadius, ApproximateRoots.MIDDLE)) {
        throw RootTracker.outOfRange();
      }
      anchorOf[root] = anchors.origin(root);
      Complex logOffset =
          Complex.ofCartesian(
              tracker.logOffset(), tracker.angle() * (root % 2 == 0 ? side : -side));
      logOffsets[root] =
          tracker.anchor() == anchorOf[root]
              ? logOffset
              : logOffset.exp().add(anchors.differences(tracker.anchor())[anchorOf[root]]).log();
    }
    return new TiltedRoots(
        anchors,
        anchorOf,
        logOffsets,
        Complex.ofCartesian(logRadius, side * ApproximateRoots.MIDDLE));
  }

  private static Complex log1p(Complex x) {
    return Complex.ofCartesian(
        Math.log1p(x.real() * (2 + x.real()) + x.imag() * x.imag()) / 2,
        Math.atan2(x.imag(), 1 + x.real()));
  }

  private void evaluate(int root, Complex offset) {
    int own = anchorOf[root];
    Complex miss = logOffsets[root].multiply(anchors.multiplicity(own)).subtract(logZ);
    Complex slope = Complex.ofCartesian(anchors.multiplicity(own), 0);
    for (int other = 0; other <= anchors.count(); other++) {
      if (other != own && anchors.multiplicity(other) != 0) {
        Complex factor = offset.add(anchors.differences(own)[other]);
        miss = miss.add(factor.log().multiply(anchors.multiplicity(other)));
        slope = slope.add(offset.divide(factor).multiply(anchors.multiplicity(other)));
      }
    }
    misses[root] = Complex.ofCartesian(miss.real(), Math.IEEEremainder(miss.imag(), 2 * Math.PI));
    slopes[root] = slope;
  }

  /** Returns the roots at a tilt in the upper half plane, unless they cannot be followed there. */
  public Optional<TiltedRoots> at(double real, double imaginary) {
    Complex target = Complex.ofCartesian(real, imaginary);
    TiltedRoots here = this;
    double stride = LONGEST_STEP;
    for (int step = 0; step < MOST_STEPS && stride > ACCURACY; step++) {
      Cancellation.check();
      Complex way = target.divide(here.tilt).log();
      boolean last = way.abs() <= stride;
      Optional<TiltedRoots> next =
          here.nearby(last ? target : here.tilt.multiply(way.multiply(stride / way.abs()).exp()));
      if (next.isPresent() && last) {
        return next;
      }
      stride =
          next.isPresent() ? Math.min(LONGEST_STEP, 1.2 * stride) : Math.min(stride, way.abs()) / 2;
      here = next.orElse(here);
    }
    return Optional.empty();
  }

  /**
   * Newton's method for all offsets and z at once. It gives up rather than take a long step, which
   * might reach other roots.
   */
  private Optional<TiltedRoots> nearby(Complex target) {
    TiltedRoots here = this;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Complex wanted = target.subtract(here.tilt);
      Complex perLogZ = Complex.ZERO;
      for (int root = 0; root < logOffsets.length; root++) {
        Complex share = here.shares[root].divide(here.slopes[root]);
        wanted = wanted.add(share.multiply(here.misses[root]));
        perLogZ = perLogZ.add(share);
      }
      Complex change = wanted.divide(perLogZ);
      Complex[] moved = new Complex[logOffsets.length];
      double longest = 0;
      for (int root = 0; root < moved.length; root++) {
        Complex step = change.subtract(here.misses[root]).divide(here.slopes[root]);
        moved[root] = here.logOffsets[root].add(step);
        longest = Math.max(longest, step.abs());
      }
      if (!(longest < 1.5 * LONGEST_STEP && change.abs() < 1)) {
        break;
      }
      here = new TiltedRoots(anchors, anchorOf, moved, here.logZ.add(change));
      if (longest < ACCURACY) {
        return Optional.of(here).filter(this::isContinuedBy);
      }
    }
    return Optional.empty();
  }

  /**
   * Where two roots are close, f′ is small and has opposite signs at them. So a slope that changes
   * little rules out a swap.
   */
  private boolean isContinuedBy(TiltedRoots next) {
    return IntStream.range(0, slopes.length)
        .allMatch(
            root -> next.slopes[root].divide(slopes[root]).subtract(1).abs() < 1.5 * LONGEST_STEP);
  }

  /** Returns about log |g|, where g is the term of these roots in a tail of so many hops. */
  public double logSize(double time, double hops) {
    return time * growth.real() - hops * tilt.real();
  }

  /**
   * Returns the mean hops in a unit of time at the real part of the tilt, if its imaginary part is
   * small.
   */
  public double velocity() {
    return velocity.real();
  }

  /** Returns the rate at which their variance grows, likewise. */
  public double diffusion() {
    return velocity.imag() / tilt.imag();
  }

  /** Returns whether doubles have resolved those two. */
  public boolean isResolved() {
    return velocity() > 0 && diffusion() > 0 && Double.isFinite(velocity() + diffusion());
  }

  public Anchors anchors() {
    return anchors;
  }

  public int anchorOf(int root) {
    return anchorOf[root];
  }

  public Complex logOffset(int root) {
    return logOffsets[root];
  }

  public Complex logZ() {
    return logZ;
  }
}
