package org.tasep.fluctuation;

import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.ApproximateRoots;
import org.tasep.determinant.roots.RootEquation;
import org.tasep.process.Dynamics;

/**
 * The steady state of a ring in which each hop of one particle counts e^t, for real t, from its
 * heavy roots (docs/mathematics.md, "Large deviations").
 *
 * <p>A real parameter p runs over each side of t = 0, and t rises with it. For t &gt; 0 it is log
 * |z|. For t &lt; 0 it is the logit of u₀/q, where u₀ is the heavy root below the least q. That
 * root passes smoothly through the point where it meets a light one, where z turns back.
 */
final class TiltedRing {
  /**
   * Only tunes: the angles by which z nears the real axis. Newton's method goes the last way, so
   * that heavy roots which meet there stay apart.
   */
  private static final double[] OFF_AXIS = {1e-2, 1e-5};

  /**
   * Only tunes: doubles resolve no smaller tilt than this, and below it z is in proportion to t.
   */
  private static final double SMALL_TILT = 1e-7;

  private static final int ROUGH_BITS = 18;
  private static final int MOST_STEPS = 200;
  private static final int MOST_REFINEMENTS = 30;

  private final Anchors anchors;
  private final Dynamics ring;
  private final boolean negative;
  private final BigFraction tilt;

  /** The anchor of the least q. */
  private final int least;

  /** The heavy roots but for u₀, at the top of the last circle. */
  private ApproximateRoots rough;

  private Ball parameter;

  /** The growth rate E, and its derivative by t. */
  record Rates(Ball growth, Ball velocity) {}

  /** t and E at one parameter, and their derivatives by it. */
  private record Point(Ball tilt, Ball growth, Ball tiltSlope, Ball growthSlope) {}

  /**
   * What some heavy roots add to t and E, before the logarithms are taken.
   *
   * @param perHop the product of their u
   * @param perTime that of their 1 + u, or in continuous time the sum of their u − q
   * @param tiltSlope the derivative of their part of t
   * @param growthSlope that of their part of E
   */
  private record Share(Ball perHop, Ball perTime, Ball tiltSlope, Ball growthSlope) {}

  /** Finds the roots in doubles, for a tilt that is not 0. */
  TiltedRing(Anchors anchors, BigFraction tilt) {
    this.anchors = anchors;
    this.ring = anchors.dynamics();
    this.tilt = tilt;
    this.negative = tilt.signum() < 0;
    this.least = anchors.count() - 2;
    double first = negative ? 0 : anchors.logCriticalRadius();
    this.rough =
        ApproximateRoots.first(anchors, ring.size() - (negative ? 1 : 0), logRadius(first));
    double size = Math.abs(tilt.doubleValue());
    double found = search(first, Math.copySign(Math.max(size, SMALL_TILT), tilt.signum()));
    double shrink = Math.log(Math.min(1, size / SMALL_TILT));
    this.parameter =
        Ball.exactly(
            negative ? found - shrink / anchors.multiplicity(least) : found + shrink, Long.SIZE);
  }

  private boolean isPositiveZ() {
    return negative == (ring.size() % 2 == 0);
  }

  private ApproximateRoots roughAt(double p) {
    double logRadius = logRadius(p);
    rough = rough.movedTo(logRadius, ApproximateRoots.MIDDLE);
    ApproximateRoots near = rough;
    for (double angle : OFF_AXIS) {
      near = near.movedTo(logRadius, isPositiveZ() ? angle : Math.PI - angle);
    }
    return near;
  }

  /** Returns log(1/(1 + e^−x)). */
  private static double logShare(double x) {
    return Math.min(0, x) - Math.log1p(Math.exp(-Math.abs(x)));
  }

  private double logRadius(double p) {
    if (!negative) {
      return p;
    }
    double q = anchors.position(least);
    double below = q * Math.exp(logShare(-p));
    double log =
        anchors.multiplicity(least) * (Math.log(q) + logShare(-p))
            + anchors.multiplicity(least + 1) * (Math.log(q) + logShare(p))
            + anchors.multiplicity(least + 2) * Math.log1p(q * Math.exp(logShare(p)));
    for (int a = 0; a < least; a++) {
      log += anchors.multiplicity(a) * Math.log(anchors.differences(a)[least] + below);
    }
    return log;
  }

  private double roughTilt(double p) {
    double[] logs = roughAt(p).growth().perHop();
    double sum = negative ? logShare(p) : 0;
    for (int root = 0; root < logs.length; root++) {
      sum += logs[root] - Math.log(anchors.position(anchors.origin(root)));
    }
    return sum;
  }

  /** Brackets the parameter of a tilt in doubling strides, and closes in. */
  private double search(double first, double target) {
    double direction = roughTilt(first) < target ? 1 : -1;
    double near = first;
    double far = first + direction;
    for (int step = 0; step < MOST_STEPS && (roughTilt(far) < target) == (direction > 0); step++) {
      near = far;
      far += far - first;
    }
    return new BrentSolver(1e-10, 1e-6, 1e-5 * Math.min(1, Math.abs(target)))
        .findRoot(p -> roughTilt(p) - target, Math.min(near, far), Math.max(near, far));
  }

  /**
   * Solves for the parameter by Newton's method. Returns nothing if this precision is too short for
   * that. Radii estimate the rounding alone.
   */
  Optional<Rates> solve(Precision precision) {
    int bits = precision.bits();
    Ball target = Ball.of(tilt, bits + Long.SIZE);
    for (int step = 0; step < MOST_REFINEMENTS; step++) {
      Point point = at(parameter.withPrecision(bits + Long.SIZE).midpoint(), precision);
      Ball miss = target.subtract(point.tilt());
      if (point.tiltSlope().sign() <= 0 || point.tilt().sign() == 0) {
        return Optional.empty();
      }
      Ball change = miss.divide(point.tiltSlope());
      Ball velocity = point.growthSlope().divide(point.tiltSlope());
      if (miss.log2Upper() < point.tilt().log2Radius() + Integer.SIZE) {
        // The velocity changes by no more than its own size for each unit of the parameter.
        return Optional.of(
            new Rates(
                point.growth().add(velocity.multiply(miss)),
                velocity.widen(velocity.log2Upper() + change.log2Upper() + Log2.of(ring.size()))));
      }
      parameter =
          parameter
              .withPrecision(bits + Long.SIZE)
              .add(
                  change.log2Mid() > 1 && Math.abs(tilt.doubleValue()) < 1
                      ? Ball.of(2L * change.sign(), bits)
                      : change)
              .midpoint();
    }
    return Optional.empty();
  }

  private Point at(Ball p, Precision precision) {
    int bits = precision.bits() + Long.SIZE;
    Ball[] values =
        IntStream.rangeClosed(0, anchors.count())
            .mapToObj(a -> Ball.of(anchors.value(a), bits))
            .toArray(Ball[]::new);
    Ball power = p.exp();
    Ball z = isPositiveZ() ? power : power.negate();
    boolean discrete = ring.rule().discrete();
    Share all = new Share(Ball.ONE, discrete ? Ball.ONE : Ball.ZERO, Ball.ZERO, Ball.ZERO);
    Ball logZSlope = Ball.ONE;
    if (negative) {
      Ball below = values[least].divide(power.add(Ball.ONE));
      Ball u = below.multiply(power);
      Ball speed = u.multiply(below).divide(values[least]);
      z = Ball.ONE;
      logZSlope = Ball.ZERO;
      for (int a = 0; a < values.length; a++) {
        Ball factor = a == least ? below.negate() : u.subtract(values[a]);
        z = z.multiply(factor.pow(anchors.multiplicity(a)));
        logZSlope =
            logZSlope.add(speed.multiply(Ball.of(anchors.multiplicity(a), bits)).divide(factor));
      }
      Ball perTime = discrete ? u.add(Ball.ONE) : below.negate();
      all = new Share(u, perTime, speed.divide(u), discrete ? speed.divide(perTime) : speed);
    }
    if (rough.anchorOf().length > 0) {
      Share others = otherRoots(p.doubleValue(), z, values, precision);
      all =
          new Share(
              all.perHop.multiply(others.perHop),
              discrete ? all.perTime.multiply(others.perTime) : all.perTime.add(others.perTime),
              all.tiltSlope.add(logZSlope.multiply(others.tiltSlope)),
              all.growthSlope.add(logZSlope.multiply(others.growthSlope)));
    }
    Ball perHop = all.perHop;
    Ball perTime = all.perTime;
    for (int a = 0; a <= least; a++) {
      perHop = perHop.divide(values[a].pow(anchors.multiplicity(a)));
      perTime =
          discrete ? perTime.divide(values[a].add(Ball.ONE).pow(anchors.multiplicity(a))) : perTime;
    }
    Ball logarithm = perHop.log();
    return new Point(
        logarithm.widen(Math.max(0, logarithm.log2Upper()) - precision.bits()),
        discrete ? perTime.log() : perTime,
        all.tiltSlope,
        all.growthSlope);
  }

  /** Returns the share of all but u₀. Its derivatives are by log z, by which u changes at f/f′. */
  private Share otherRoots(double p, Ball z, Ball[] values, Precision precision) {
    ApproximateRoots near = roughAt(p);
    int[] anchorOf = near.anchorOf();
    RootEquation.Pass pass =
        new RootEquation(
                anchors.multiplicities(), own -> ComplexVector.of(own, values), anchorOf, false)
            .refine(
                near.offsets(precision),
                ComplexVector.of(precision, z).repeat(0, anchorOf.length),
                ROUGH_BITS,
                anchors.bitsLost() + Log2.of(anchors.roots()) + Integer.SIZE);
    double[] radii =
        IntStream.range(0, anchorOf.length).mapToDouble(pass.step()::log2Upper).toArray();
    ComplexVector offsets = pass.offsets().widen(radii);
    ComplexVector u = ComplexVector.of(precision, values).select(anchorOf).add(offsets);
    ComplexVector speeds = pass.logSlope().reciprocal();
    Ball perHop = real(u, ComplexVector::multiply);
    Ball tiltSlope = real(speeds.multiply(u.reciprocal()), ComplexVector::add);
    if (ring.rule().discrete()) {
      ComplexVector onePlus = pass.onePlus().widen(radii);
      return new Share(
          perHop,
          real(onePlus, ComplexVector::multiply),
          tiltSlope,
          real(speeds.multiply(onePlus.reciprocal()), ComplexVector::add));
    }
    Ball moved =
        IntStream.range(0, anchorOf.length)
            .filter(root -> anchorOf[root] != anchors.origin(root))
            .mapToObj(root -> values[anchorOf[root]].subtract(values[anchors.origin(root)]))
            .reduce(Ball.ZERO, Ball::add);
    return new Share(
        perHop,
        real(offsets, ComplexVector::add).add(moved),
        tiltSlope,
        real(speeds, ComplexVector::add));
  }

  /**
   * Combines all elements. The result is real if no root is missing, so its imaginary part counts
   * as an error.
   */
  private static Ball real(ComplexVector vector, BinaryOperator<ComplexVector> operation) {
    ComplexVector all =
        IntStream.range(0, vector.size()).mapToObj(vector::select).reduce(operation).orElseThrow();
    Ball real = all.realPart(0);
    return real.widen(
        all.subtract(ComplexVector.of(vector.precision(), real.midpoint())).log2Mid(0));
  }
}
