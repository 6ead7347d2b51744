package org.tasep.determinant.roots;

import static org.tasep.arithmetic.lanes.ComplexLanes.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.lanes.ComplexLanes;
import org.tasep.arithmetic.lanes.LaneArithmetic;
import org.tasep.arithmetic.lanes.ScaledLanes;
import org.tasep.process.ParticleSystem;

/**
 * The roots of f(u) = z at eight values of z, each held as an anchor plus an offset. The first P
 * are those that start from the poles q when z is small, and are called heavy. The others are
 * light.
 */
public final class LaneRoots {
  private static final int ROUGH_BITS = 46;
  private static final int ROUGH_TILTED_BITS = 26;
  private static final int MOST_STEPS = 12;

  /** Only tunes: what a step of Newton's method falls short of doubling the bits. */
  private static final int SHORTFALL_BITS = 10;

  private final LaneArithmetic arithmetic;
  private final Anchors anchors;
  private ComplexLanes z;
  private final ComplexLanes[] anchorValues;
  private final ComplexLanes[] orders;
  private final int[] anchorOf;
  private final ComplexLanes[] offsets;
  private final ComplexLanes[] values;
  private final ComplexLanes[] residues;
  private final ComplexLanes difference = new ComplexLanes();

  /** The value of f, and its logarithmic derivative as a fraction. */
  private record Evaluated(ComplexLanes value, ComplexLanes slopeAbove, ComplexLanes slopeBelow) {}

  private LaneRoots(LaneArithmetic arithmetic, Anchors anchors, ComplexLanes z, int count) {
    this.arithmetic = arithmetic;
    this.anchors = anchors;
    this.z = z;
    this.anchorValues = new ComplexLanes[anchors.count() + 1];
    Arrays.setAll(anchorValues, anchor -> arithmetic.of(anchors.value(anchor)));
    this.orders =
        ComplexLanes.each(
            anchorValues.length, anchor -> arithmetic.of(anchors.multiplicity(anchor)));
    this.anchorOf = new int[count];
    this.offsets = new ComplexLanes[count];
    this.values = new ComplexLanes[count];
    this.residues = new ComplexLanes[count];
  }

  /**
   * Finds all roots at z = e^(logRadius + iπ·n/steps), with an n for each lane. The radius is
   * rounded to a double.
   *
   * @param nearby the roots at any other z
   * @param turns the n, which lie between −steps and steps, and are not 0
   */
  public static LaneRoots onCircle(
      LaneArithmetic arithmetic,
      ApproximateRoots nearby,
      double logRadius,
      int[] turns,
      int steps) {
    List<ApproximateRoots> rough = new ArrayList<>();
    ApproximateRoots last = nearby;
    for (int lane = 0; lane < LANES; lane++) {
      if (lane == 0 || turns[lane] != turns[lane - 1]) {
        last = last.movedTo(logRadius, Math.PI * Math.abs(turns[lane]) / steps);
      }
      rough.add(turns[lane] > 0 ? last : last.conjugate());
    }
    int bits = arithmetic.bits() + Long.SIZE;
    long[] scales = Arrays.stream(turns).mapToLong(n -> Math.getExponent((double) n)).toArray();
    double[] mantissas = new double[LANES];
    Arrays.setAll(mantissas, lane -> Math.scalb((double) turns[lane], (int) -scales[lane]));
    ComplexLanes angles =
        arithmetic.multiply(
            arithmetic.near(new double[LANES], mantissas, scales),
            arithmetic.of(Ball.pi(bits).divide(Ball.of(steps, bits))));
    long whole = Math.round(logRadius / Log2.LN_2);
    Ball radius =
        Ball.exactly(Math.exp(logRadius - (double) whole * Log2.LN_2), Long.SIZE).shift(whole);
    ComplexLanes z =
        arithmetic.multiply(
            ScaledLanes.exp(arithmetic, angles)[0].shared(arithmetic), arithmetic.of(radius));
    LaneRoots roots = new LaneRoots(arithmetic, nearby.anchors(), z, nearby.anchors().roots());
    for (int root = 0; root < roots.count(); root++) {
      Cancellation.check();
      roots.start(root, rough);
      roots.refine(root);
    }
    return roots;
  }

  /** Returns about how many products it takes to find so many roots, and the factors at them. */
  public static double products(ParticleSystem system, double roots) {
    return roots
        * (25 * (double) system.rates().stream().distinct().count() + 4 * system.size() + 600);
  }

  /** Refines the heavy roots and z, so that the product of q/u is as given. */
  public static LaneRoots tilted(
      LaneArithmetic arithmetic, List<TiltedRoots> rough, ComplexLanes product) {
    Anchors anchors = rough.get(0).anchors();
    LaneRoots roots =
        new LaneRoots(
            arithmetic,
            anchors,
            exp(arithmetic, rough, TiltedRoots::logZ),
            anchors.dynamics().size());
    for (int root = 0; root < roots.count(); root++) {
      int own = root;
      roots.anchorOf[root] = rough.get(0).anchorOf(root);
      roots.setOffset(root, exp(arithmetic, rough, lane -> lane.logOffset(own)));
    }
    double right = ROUGH_TILTED_BITS;
    for (int steps = 0; steps < MOST_STEPS && right < arithmetic.bits(); steps++) {
      double known = right;
      double moved =
          arithmetic.atMost(
              2 * known + Long.SIZE + anchors.bitsLost(), () -> roots.stepToward(product));
      right = Math.min(2 * known, -2 * moved - SHORTFALL_BITS);
    }
    for (int root = 0; root < roots.count(); root++) {
      roots.setResidue(root, roots.evaluate(root));
    }
    return roots;
  }

  private static ComplexLanes exp(
      LaneArithmetic arithmetic,
      List<TiltedRoots> rough,
      Function<TiltedRoots, Complex> logarithm) {
    double[] real = new double[LANES];
    double[] imaginary = new double[LANES];
    long[] scales = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      Complex exponent = logarithm.apply(rough.get(lane));
      scales[lane] = Math.round(exponent.real() / Log2.LN_2);
      Complex value = exponent.subtract((double) scales[lane] * Log2.LN_2).exp();
      real[lane] = value.real();
      imaginary[lane] = value.imag();
    }
    return arithmetic.near(real, imaginary, scales);
  }

  /**
   * Takes one step of Newton's method for all roots and z. Returns log2 of the largest relative
   * change of an offset.
   */
  private double stepToward(ComplexLanes product) {
    ComplexLanes[] before = offsets.clone();
    ScaledLanes ratio = ScaledLanes.of(arithmetic, product);
    for (int root = 0; root < count(); root++) {
      Cancellation.check();
      Evaluated f = evaluate(root);
      setResidue(root, f);
      setOffset(root, arithmetic.subtract(offsets[root], step(root, f)));
      ratio =
          ratio.multiply(
              arithmetic, arithmetic.multiply(values[root], arithmetic.reciprocal(pole(root))));
    }
    ComplexLanes change =
        arithmetic.multiply(
            arithmetic.subtract(arithmetic.one(), ratio.shared(arithmetic)), logZPerTilt());
    z = arithmetic.plus(z).plus(z, change).result();
    double largest = Log2.ZERO;
    for (int root = 0; root < count(); root++) {
      setOffset(root, arithmetic.plus(offsets[root]).plus(change, residues[root]).result());
      largest =
          Math.max(
              largest,
              arithmetic.subtract(offsets[root], before[root]).log2Largest()
                  - offsets[root].log2Largest());
    }
    return Math.max(largest, change.log2Largest());
  }

  /** Returns the derivative of log z by the logarithm of the product of the roots. */
  public ComplexLanes logZPerTilt() {
    return arithmetic.reciprocal(
        arithmetic.dot(
            residues, ComplexLanes.each(count(), root -> arithmetic.reciprocal(values[root]))));
  }

  private void setOffset(int root, ComplexLanes offset) {
    offsets[root] = offset;
    values[root] = arithmetic.plus(anchorValues[anchorOf[root]]).plus(offset).result();
  }

  private void setResidue(int root, Evaluated f) {
    residues[root] = arithmetic.multiply(f.slopeBelow(), arithmetic.reciprocal(f.slopeAbove()));
  }

  /** All lanes take the anchor of the one that is closest to its own. */
  private void start(int root, List<ApproximateRoots> rough) {
    ApproximateRoots closest = rough.get(0);
    for (ApproximateRoots lane : rough) {
      closest = lane.logOffsets()[root] < closest.logOffsets()[root] ? lane : closest;
    }
    anchorOf[root] = closest.anchorOf()[root];
    double[] real = new double[LANES];
    double[] imaginary = new double[LANES];
    long[] scales = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      ApproximateRoots own = rough.get(lane);
      double apart = anchors.differences(own.anchorOf()[root])[anchorOf[root]];
      scales[lane] =
          Math.round(Math.max(own.logOffsets()[root], Math.log(Math.abs(apart))) / Log2.LN_2);
      // The twin starts elsewhere, so that it also shows what Newton's method leaves.
      double size =
          Math.exp(own.logOffsets()[root] - (double) scales[lane] * Log2.LN_2)
              * (lane < ComplexLanes.POINTS ? 1 : 1 + 0x1p-47);
      real[lane] = size * Math.cos(own.angles()[root]) + Math.scalb(apart, (int) -scales[lane]);
      imaginary[lane] = size * Math.sin(own.angles()[root]) * (root % 2 == 0 ? 1 : -1);
    }
    setOffset(root, arithmetic.near(real, imaginary, scales));
  }

  /** Newton's step for f − z is (1 − z/f)·f/f′. */
  private void refine(int root) {
    double right = ROUGH_BITS;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      // The last step is so short that the residue from before it will do.
      boolean last = right > arithmetic.bits() - SHORTFALL_BITS;
      ComplexLanes step =
          arithmetic.atMost(
              2 * right + SHORTFALL_BITS + anchors.bitsLost(),
              () -> {
                Evaluated f = evaluate(root);
                setResidue(root, f);
                return step(root, f);
              });
      setOffset(root, arithmetic.subtract(offsets[root], step));
      if (last) {
        return;
      }
      right =
          Math.min(
              2 * right,
              2 * (offsets[root].log2Largest() - step.log2Largest()) - SHORTFALL_BITS / 2.0);
    }
  }

  private ComplexLanes step(int root, Evaluated f) {
    return arithmetic.multiply(
        arithmetic.multiply(arithmetic.subtract(f.value(), z), arithmetic.reciprocal(f.value())),
        residues[root]);
  }

  /** With W the product of the distinct factors, Σ μ/(u − a) is some V over W. */
  private Evaluated evaluate(int root) {
    ComplexLanes distinct = arithmetic.plus(arithmetic.one()).result();
    ComplexLanes weighted = new ComplexLanes();
    ComplexLanes rest = arithmetic.one();
    for (int anchor = 0; anchor < anchorValues.length; anchor++) {
      int order = anchors.multiplicity(anchor);
      if (order != 0) {
        ComplexLanes factor = minus(root, anchor);
        arithmetic.plus(weighted, factor).plus(distinct, orders[anchor]).resultIn(weighted);
        arithmetic.plus(distinct, factor).resultIn(distinct);
        rest =
            arithmetic.multiply(
                rest,
                order > 0
                    ? arithmetic.pow(factor, order - 1L)
                    : arithmetic.reciprocal(arithmetic.pow(factor, 1L - order)));
      }
    }
    return new Evaluated(arithmetic.multiply(distinct, rest), weighted, distinct);
  }

  public Anchors anchors() {
    return anchors;
  }

  public int count() {
    return values.length;
  }

  public ComplexLanes z() {
    return z;
  }

  public ComplexLanes u(int root) {
    return values[root];
  }

  /** Returns f/f′ at a root. */
  public ComplexLanes residue(int root) {
    return residues[root];
  }

  private ComplexLanes minus(int root, int anchor) {
    return anchor == anchorOf[root]
        ? offsets[root]
        : arithmetic.subtract(values[root], anchorValues[anchor]);
  }

  /** Returns a number that the particles of one rate share. */
  public int anchorOfParticle(int particle) {
    return anchors.ofParticle(Math.floorMod(particle, anchors.dynamics().size()));
  }

  /** Returns the q of a particle. */
  public ComplexLanes pole(int particle) {
    return anchorValues[anchorOfParticle(particle)];
  }

  /** Returns u − q for a particle. */
  public ComplexLanes minusPole(int root, int particle) {
    return minus(root, anchorOfParticle(particle));
  }

  public ComplexLanes plusOne(int root) {
    return minus(root, anchors.count());
  }

  /** Returns one root less another. It is valid until the next call. */
  public ComplexLanes difference(int root, int other) {
    ComplexLanes[] parts = anchorOf[root] == anchorOf[other] ? offsets : values;
    return arithmetic.plus(parts[root]).minus(parts[other]).resultIn(difference);
  }
}
