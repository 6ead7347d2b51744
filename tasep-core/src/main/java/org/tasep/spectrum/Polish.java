package org.tasep.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.roots.Anchors;
import org.tasep.determinant.roots.RootEquation;
import org.tasep.model.LimitException;

/** Brings a mode from doubles to any precision, by Newton's method in z with the roots in tow. */
final class Polish {
  /** Only tune: the bits that the start has, those that the check lacks, and the most steps. */
  private static final int ROUGH_BITS = 24;

  private static final int CHECK_BITS = 48;
  private static final int MOST_STEPS = 30;

  /** Only tunes: the time that a mode takes in plain kernels, for each root and distinct rate. */
  private static final double SECONDS_PER_FACTOR = 1.5e-5;

  private final BetheRing ring;
  private final Mode mode;
  private final int[] anchorOf;
  private final double lostBits;
  private ComplexVector offsets;
  private ComplexVector z;
  private double accurate = ROUGH_BITS;

  private Polish(BetheRing ring, Mode mode, Precision precision) {
    this.ring = ring;
    this.mode = mode;
    anchorOf = Arrays.stream(mode.set()).map(j -> mode.near().roots.anchorOf()[j]).toArray();
    lostBits = ring.anchors.bitsLost() + 2 * Log2.of(ring.roots) + Short.SIZE;
    offsets = mode.near().roots.offsets(precision).select(mode.set());
    Complex w = mode.near().place;
    long scale = Math.round(w.real() / Log2.LN_2);
    Complex rest = w.subtract((double) scale * Log2.LN_2).exp();
    z =
        ComplexVector.near(
            precision, new double[] {rest.real()}, new double[] {rest.imag()}, new long[] {scale});
  }

  /** Returns the eigenvalue to about so many bits, checked against one with fewer. */
  static Eigenvalue of(BetheRing ring, Mode mode, int bits) {
    double seconds = SECONDS_PER_FACTOR * ring.taken * ring.anchors.count();
    Precision least = Precision.ofBits(bits, false, Simd.kernels(Simd.pays(seconds)));
    Polish polish = new Polish(ring, mode, least);
    Eigenvalue rough = polish.solve(least.withBits(bits + polish.lostBits));
    Eigenvalue fine =
        polish.solve(least.withBits(bits + polish.lostBits + CHECK_BITS)).checkedBy(rough);
    double moved =
        Math.abs(fine.decay().doubleValue() - mode.decay())
            + Math.abs(fine.frequency().doubleValue() - mode.frequency(ring.isDiscrete()));
    if (!(moved < 1e-6 * (mode.decay() + mode.frequency(ring.isDiscrete())) + 1e-12)) {
      throw new LimitException("two modes merge, or lie too close for doubles");
    }
    return fine;
  }

  private Eigenvalue solve(Precision precision) {
    Anchors anchors = ring.anchors;
    Ball[] values =
        IntStream.rangeClosed(0, anchors.count())
            .mapToObj(a -> Ball.of(anchors.value(a), precision.bits() + Long.SIZE))
            .toArray(Ball[]::new);
    RootEquation equation =
        new RootEquation(
            anchors.multiplicities(), own -> ComplexVector.of(own, values), anchorOf, false);
    ComplexVector constants = ComplexVector.of(precision, values);
    ComplexVector poles =
        constants.select(IntStream.range(0, ring.taken).map(anchors::ofParticle).toArray());
    ComplexVector one = ComplexVector.ones(precision, 1);
    long period = Math.round(2 * Math.PI / ring.turn());
    Ball angle =
        Ball.pi(precision.bits() + Long.SIZE)
            .multiply(Ball.of(2 * Math.floorMod(mode.turns(), period), Long.SIZE))
            .divide(Ball.of(period, Long.SIZE));
    ComplexVector target =
        poles
            .fold(1, ComplexVector::multiply)
            .multiply(
                ComplexVector.of(precision, angle)
                    .multiply(ComplexVector.imaginaryUnit(precision))
                    .exp());
    for (int made = 0; made < MOST_STEPS; made++) {
      z = z.midpointAt(precision);
      RootEquation.Pass pass =
          equation.refine(offsets, z.repeat(0, ring.taken), accurate, lostBits);
      ComplexVector u = constants.select(anchorOf).add(pass.offsets());
      ComplexVector speeds = pass.logSlope().reciprocal();
      ComplexVector miss =
          one.subtract(u.fold(1, ComplexVector::multiply).multiply(target.reciprocal()));
      ComplexVector step =
          miss.multiply(speeds.multiply(u.reciprocal()).fold(1, ComplexVector::add).reciprocal())
              .midpoint();
      offsets = pass.offsets().add(speeds.multiply(step.repeat(0, ring.taken)));
      z = z.multiply(one.add(step));
      accurate = Math.max(ROUGH_BITS, Math.min(precision.bits() - lostBits, -2 * step.log2Mid(0)));
      if (miss.log2Mid(0) < lostBits / 2 - precision.bits() + Short.SIZE) {
        return ring.isDiscrete()
            ? Eigenvalue.ofFactor(
                pass.onePlus()
                    .multiply(poles.add(one.repeat(0, ring.taken)).reciprocal())
                    .fold(1, ComplexVector::multiply)
                    .midpoint())
            : Eigenvalue.ofGrowth(u.subtract(poles).fold(1, ComplexVector::add).midpoint());
      }
    }
    throw new LimitException("two modes merge, so Newton's method does not settle");
  }
}
