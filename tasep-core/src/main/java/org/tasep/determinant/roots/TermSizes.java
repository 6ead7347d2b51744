package org.tasep.determinant.roots;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tasep.process.ParticleSystem;

/**
 * The natural logarithms of the terms of a tail's determinant at one z, in doubles (docs/tables.md,
 * "Radii and points"). They are right for a step start, where the term of a set of P roots is the
 * square of their Vandermonde determinant times a weight for each.
 *
 * <p>Levels count from that of particle 0.
 */
final class TermSizes {
  /** Only tunes: a root within this share of the way from its q to the light ones is still near. */
  private static final double NEAR_POLE = 0.1;

  private final ApproximateRoots roots;
  private final Anchors anchors;
  private final ParticleSystem system;
  private final int heavy;
  private final Growth growth;

  /** The direction of each root from its anchor, and its distance. */
  private final double[] cosines;

  private final double[] sines;
  private final double[] offsets;

  /** log |u − q| for each distinct q, and log |u − u′| for those roots u′ that have been needed. */
  private final double[][] fromPoles;

  private final double[][] fromRoots;

  /** log |Ω²/f′| at each root, with Ω′ for Ω at a heavy one. */
  private final double[] constants;

  /** log g at time 0 on level 0 for each particle, and its changes with both. */
  private final double[] firstTerms;

  private double perTime;
  private double perLevel;

  /** The logarithm of the largest modulus of a light root. */
  final double logReach;

  TermSizes(ParticleSystem system, ApproximateRoots roots, double logRadius) {
    this.roots = roots;
    this.anchors = roots.anchors();
    this.system = system;
    this.heavy = system.size();
    this.growth = roots.growth();
    int count = anchors.roots();
    this.cosines = new double[count];
    this.sines = new double[count];
    this.offsets = new double[count];
    for (int root = 0; root < count; root++) {
      cosines[root] = Math.cos(roots.angles()[root]);
      sines[root] = Math.sin(roots.angles()[root]) * (root % 2 == 0 ? 1 : -1);
      offsets[root] = Math.exp(roots.logOffsets()[root]);
    }
    this.logReach = Arrays.stream(growth.perHop(), heavy, count).max().orElseThrow();
    this.fromPoles = new double[anchors.count() - 1][];
    this.fromRoots = new double[count][];
    this.constants = new double[count];
    this.firstTerms = new double[heavy + 1];
    for (int root = 0; root < count; root++) {
      constants[root] = -logRadius - logSlope(root);
    }
    for (int r = 0; r < heavy; r++) {
      double[] distances = fromRoot(r);
      for (int root = 0; root < count; root++) {
        constants[root] += 2 * distances[root];
        firstTerms[0] -= root < heavy ? 0 : distances[root] - growth.perHop()[r];
      }
      double pole = anchors.position(anchors.ofParticle(r));
      perTime += growth.perTime()[r] - (system.rule().discrete() ? Math.log1p(pole) : pole);
      perLevel += Math.log(pole) - growth.perHop()[r];
    }
    for (int k = 0; k < heavy; k++) {
      int pole = anchors.ofParticle(k);
      firstTerms[k + 1] = firstTerms[k] - (count - heavy) * Math.log(anchors.position(pole));
      for (int s = heavy; s < count; s++) {
        firstTerms[k + 1] += fromPole(pole)[s];
      }
    }
  }

  /** Returns log |f′/f| at a root. */
  private double logSlope(int root) {
    int own = roots.anchorOf()[root];
    double real = anchors.multiplicity(own);
    double imaginary = 0;
    for (int other = 0; other <= anchors.count(); other++) {
      if (other != own) {
        double apart = anchors.differences(own)[other];
        double x = apart * cosines[root] + offsets[root];
        double y = apart * sines[root];
        double share = anchors.multiplicity(other) * offsets[root] / (x * x + y * y);
        real += share * x;
        imaginary += share * y;
      }
    }
    return logModulus(real, imaginary) - roots.logOffsets()[root];
  }

  private static double logModulus(double x, double y) {
    return Math.log(x * x + y * y + Double.MIN_NORMAL) / 2;
  }

  /** Returns log |u − q| at all roots, for the q of an anchor. */
  double[] fromPole(int pole) {
    if (fromPoles[pole] == null) {
      fromPoles[pole] = distances(pole, Double.NEGATIVE_INFINITY, 0, 0);
    }
    return fromPoles[pole];
  }

  /** Returns log |u − u′| at all roots, and 0 at u′ itself. */
  private double[] fromRoot(int root) {
    if (fromRoots[root] == null) {
      fromRoots[root] =
          distances(roots.anchorOf()[root], roots.logOffsets()[root], cosines[root], sines[root]);
      fromRoots[root][root] = 0;
    }
    return fromRoots[root];
  }

  /** Points of one anchor are compared in a unit of their own, as their offsets may be tiny. */
  private double[] distances(int anchor, double logOffset, double cosine, double sine) {
    double offset = Math.exp(logOffset);
    double[] differences = anchors.differences(anchor);
    double[] logs = new double[offsets.length];
    for (int root = 0; root < logs.length; root++) {
      boolean shares = roots.anchorOf()[root] == anchor;
      double unit = shares ? roots.logOffsets()[root] : 0;
      double mine = shares ? Math.exp(logOffset - unit) : offset;
      double theirs = shares ? 1 : offsets[root];
      logs[root] =
          unit
              + logModulus(
                  differences[roots.anchorOf()[root]] + mine * cosine - theirs * cosines[root],
                  mine * sine - theirs * sines[root]);
    }
    return logs;
  }

  /** Returns the change of log g from a particle to the next, which is Σ log |1 − u_s/q|. */
  double perParticle(int particle) {
    return firstTerms[particle + 1] - firstTerms[particle];
  }

  private double steps(double time, int particle) {
    return time - system.rule().delay() * (heavy - 1.0 - particle);
  }

  /**
   * Returns log g, for a step that is so many levels below the tail.
   *
   * @param evenness 0 for a step, and 1 for equal gaps and rates, where the sum of log |1 −
   *     u_s/u_r| counts about half
   */
  double heavyTerm(double time, int particle, double levels, double evenness) {
    return steps(time, particle) * perTime
        + levels * perLevel
        + firstTerms[particle]
        - evenness / 2 * firstTerms[0];
  }

  /**
   * Returns by how much the determinant passes g where heavy and light roots are close. Their terms
   * cancel so much that the P largest weights alone are the better guide.
   */
  double gainOfCloseRoots(double time, double meanHops) {
    return growth.logGain(new Growth.Load(time, meanHops, 0));
  }

  /**
   * Returns the same for the heavy roots that are still near their q, as those of fast particles
   * are. Light roots replace them, the best pair first, while that gains. The terms of a cluster
   * are added up.
   *
   * @param meanStart the level of the step that stands for the start
   */
  double gainOfFastRoots(double time, int particle, long level, double meanStart) {
    int[] orders = anchors.ordersFrom(particle);
    double[] gains = new double[offsets.length];
    double power = (double) (system.holes() - level) + meanStart;
    double steps = steps(time, particle) - system.rule().delay() * heavy;
    for (int root = 0; root < gains.length; root++) {
      gains[root] =
          constants[root] + steps * growth.perTime()[root] + power * growth.perHop()[root];
    }
    double[] tightness = new double[orders.length];
    double[] starts = starts(particle);
    for (int pole = 0; pole < fromPoles.length; pole++) {
      int behind = anchors.multiplicity(pole) - orders[pole];
      for (int root = 0; behind > 0 && root < gains.length; root++) {
        gains[root] -= behind * fromPole(pole)[root];
      }
      tightness[pole] =
          Math.min(
              0,
              fromPole(pole)[anchors.firstStrip(pole)]
                  + anchors.logPerOrder(pole, time, level, orders[pole] - 1));
    }
    for (int r = 0; r < heavy; r++) {
      int pole = anchors.origin(r);
      gains[r] =
          Math.exp(fromPole(pole)[r]) < NEAR_POLE * (anchors.position(pole) - Math.exp(logReach))
              ? (starts[pole] - meanStart) * (logReach - growth.perHop()[r]) - gains[r]
              : Double.NEGATIVE_INFINITY;
    }
    return exchange(gains, orders, tightness);
  }

  /** Returns for each q the mean start of its particles from one on, or else of all. */
  private double[] starts(int particle) {
    double[] means = new double[fromPoles.length];
    int[] counts = new int[means.length];
    int[] orders = anchors.ordersFrom(particle);
    for (int k = 0; k < heavy; k++) {
      int pole = anchors.ofParticle(k);
      if (k >= particle || orders[pole] == 0) {
        means[pole] +=
            ((double) (system.level(k) - system.level(0)) - means[pole]) / ++counts[pole];
      }
    }
    return means;
  }

  private double exchange(double[] gains, int[] orders, double[] tightness) {
    int[] origins = IntStream.range(0, heavy).map(anchors::origin).toArray();
    int[] taken = new int[orders.length];
    for (double total = 0; ; ) {
      int s = heavy;
      for (int root = heavy; root < gains.length; root++) {
        s = gains[root] > gains[s] ? root : s;
      }
      int r = 0;
      double best = 0;
      for (int root = 0; root < heavy; root++) {
        int pole = origins[root];
        int order = taken[pole] < orders[pole] ? orders[pole] - 1 - 2 * taken[pole] : 0;
        double gain = gains[s] + gains[root] - 2 * fromRoot(root)[s] + order * tightness[pole];
        r = gain > best ? root : r;
        best = gain > best ? gain : best;
      }
      if (best == 0) {
        return total;
      }
      total += best;
      taken[origins[r]]++;
      double[] fromLight = fromRoot(s);
      for (int root = 0; root < gains.length; root++) {
        gains[root] += (root < heavy ? 2 : -2) * (fromRoots[r][root] - fromLight[root]);
      }
      gains[r] = Double.NEGATIVE_INFINITY;
      gains[s] = Double.NEGATIVE_INFINITY;
    }
  }
}
