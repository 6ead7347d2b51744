package org.tasep.determinant.roots;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.tasep.arithmetic.Log2;
import org.tasep.process.ParticleSystem;

/**
 * About how large the determinants of single tails are on one circle, in doubles (docs/tables.md,
 * "Radii and points"). It only guides the work.
 *
 * <p>The terms are those of a step start, moved to a weighted mean of the start levels. Levels
 * count from that of particle 0.
 */
public final class TailSizes {
  /** The largest terms lie on the real axis, where roots cannot be followed. */
  private static final double NEAR_AXIS = 0.03;

  private final ParticleSystem system;
  private final ApproximateRoots top;

  /** The first has z of the sign (−1)^(P−1), where positive powers of z add up. */
  private final List<TermSizes> rays;

  private final double meanStart;

  /** 1 if the start follows the origins, and about 0 if it strays by a lap as a step does. */
  private final double evenness;

  /** For each particle, the level at which its tail asks for no hops on average. */
  private final double[] origins;

  /** Prepares for a circle, given the roots at any other z. */
  public TailSizes(ParticleSystem system, ApproximateRoots nearby, double logRadius) {
    this.system = system;
    this.top = nearby.movedTo(logRadius, ApproximateRoots.MIDDLE);
    double main = system.size() % 2 == 0 ? Math.PI - NEAR_AXIS : NEAR_AXIS;
    this.rays =
        List.of(
            new TermSizes(system, top.movedTo(logRadius, main), logRadius),
            new TermSizes(system, top.movedTo(logRadius, Math.PI - main), logRadius));
    // These weights are all alike at equal rates, and that of a slow particle is above all others.
    double[] weights = new double[system.size()];
    Arrays.setAll(weights, k -> Math.max(rays.get(0).perParticle(k), Double.MIN_NORMAL));
    double total = Arrays.stream(weights).sum();
    this.meanStart =
        IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] / total * (double) (system.level(k) - system.level(0)))
            .sum();
    this.origins = new double[weights.length];
    for (int k = 0; k < origins.length; k++) {
      origins[k] =
          k == 0 ? meanStart : origins[k - 1] + (double) system.holes() * weights[k - 1] / total;
    }
    DoubleSummaryStatistics strays =
        IntStream.range(0, origins.length)
            .mapToDouble(k -> (origins[k] - (double) system.level(k)) / (double) system.holes())
            .summaryStatistics();
    double whole = 1 - Arrays.stream(weights).min().orElseThrow() / total;
    this.evenness = whole > 0 ? 1 - Math.pow((strays.getMax() - strays.getMin()) / whole, 2) : 0;
  }

  /** Returns the roots at the top of the circle. */
  public ApproximateRoots roots() {
    return top;
  }

  /** Returns the weighted mean of the hops that a tail asks of all particles. */
  public double meanHops(int particle, long level) {
    return (double) level - origins[particle];
  }

  /** Returns log2 of g where the positive powers of z add up. */
  public double log2HeavyTerm(double time, int particle, long level) {
    return rays.get(0).heavyTerm(time, particle, (double) level - meanStart, evenness) / Log2.LN_2;
  }

  /** Returns log2 of the largest term on the circle. */
  public double log2Largest(double time, int particle, long level) {
    double largest = Log2.ZERO;
    for (TermSizes ray : rays) {
      largest =
          Math.max(
              largest,
              ray.heavyTerm(time, particle, (double) level - meanStart, evenness)
                  + Math.max(
                      ray.gainOfCloseRoots(time, meanHops(particle, level)),
                      (1 - evenness) * ray.gainOfFastRoots(time, particle, level, meanStart)));
    }
    return largest / Log2.LN_2;
  }

  /** Returns the bits that the step to a particle from the next may lose. */
  public double bitsLostInRow(int particle) {
    int pole = top.anchors().ofParticle(system.wrap(particle));
    double[] distances = rays.get(0).fromPole(pole);
    double nearest = Arrays.stream(distances, system.size(), distances.length).min().orElseThrow();
    double reach = Math.exp(rays.get(0).logReach);
    return Log2.of(reach + top.anchors().position(pole))
        - nearest / Log2.LN_2
        + system.rule().delay() * Log2.of((1 + reach) / Math.max(0.25, Math.abs(1 - reach)));
  }

  /** Returns those that each site of the gap of a particle may lose to faster particles. */
  public double bitsLostInGap(int particle) {
    Anchors anchors = top.anchors();
    return Log2.of(
        anchors.position(0) / anchors.position(anchors.ofParticle(system.wrap(particle))));
  }

  /** Returns those that each level may lose under the parallel update. */
  public double bitsLostInLevel() {
    return system.rule().delay() * Math.max(0, rays.get(0).logReach) / Log2.LN_2;
  }
}
