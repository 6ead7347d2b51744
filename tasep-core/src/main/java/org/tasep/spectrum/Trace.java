package org.tasep.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.tasep.model.Aspect;

/**
 * Checks the modes of the gaps against Σ e^(T·E) over all of them, which needs no search.
 *
 * <p>With the stationary state it is the sum over N ≥ 0 of the mean, over a circle of z, of Σ
 * (dt/dw)·e^(T·E − N·t) over all sets of roots. That sum over sets is expanded in flips from the
 * set of the largest terms.
 */
final class Trace {
  /**
   * Only tune: T times the decay that the search reached, and times one that the sum still shows.
   */
  private static final double FADED = 24;

  private static final double SEEN = 12;

  /** Only tune: the points of half a circle, the most flips, and the stride of log |z|. */
  private static final int POINTS = 32;

  private static final int MOST_FLIPS = 24;
  private static final double STRIDE = 1.5;

  /** Only tunes: the most terms of roots that a check may take. */
  private static final double MOST_WORK = 3e7;

  /** What the check says. */
  enum Outcome {
    AGREES,
    DISAGREES,
    /** The modes crowd, or the sum is too long or cancels too much. */
    BLIND
  }

  private final BetheRing ring;
  private final Samples samples;
  private final double time;
  private final double centre;
  private final Map<Sample, Complex[]> slopes = new HashMap<>();
  private double largest;
  private double work;

  private Trace(BetheRing ring, Samples samples, double time) {
    this.ring = ring;
    this.samples = samples;
    this.time = time;
    centre = ring.anchors.logCriticalRadius();
  }

  static Outcome check(BetheRing ring, Search search) {
    double time = ring.isDiscrete() ? Math.ceil(FADED / search.reach()) : FADED / search.reach();
    if (ring.aspect != Aspect.GAPS
        || ring.taken < ring.system.size()
        || search.modes().isEmpty()
        || !(time > (ring.isParallel() ? ring.taken : 0)
            && time * search.modes().get(0).decay() < SEEN)) {
      return Outcome.BLIND;
    }
    double found = 1;
    for (Mode mode : search.modes()) {
      found += (mode.isPaired() ? 2 : 1) * mode.growth().multiply(time).exp().real();
    }
    Trace trace = new Trace(ring, search.samples, time);
    double miss = Math.abs(trace.sum() - found);
    return trace.work > MOST_WORK || !(trace.largest < 1e3)
        ? Outcome.BLIND
        : miss < Math.exp(-SEEN) / 2 ? Outcome.AGREES : Outcome.DISAGREES;
  }

  /** Goes outward from the mean number of hops, each N on the circle where its terms are least. */
  private double sum() {
    int[] heavy = IntStream.range(0, ring.taken).toArray();
    Sample calm = samples.at(centre - 2 * STRIDE, Math.PI / 2);
    long mean = Math.round(time * calm.growthSlopeOf(heavy).divide(calm.slopeOf(heavy)).real());
    double total = 0;
    for (int direction = 1; direction >= -1; direction -= 2) {
      int circle = 0;
      int quiet = 0;
      for (long hops = direction > 0 ? mean : mean - 1;
          hops >= 0 && quiet < 5 && work <= MOST_WORK;
          hops += direction) {
        double size = size(hops, circle);
        for (int move = 1; move >= -1; move -= 2) {
          for (double next = size(hops, circle + move);
              next < size && size > 1e-15;
              next = size(hops, circle + move)) {
            circle += move;
            size = next;
          }
        }
        double most = 0;
        for (int k = 0; k < POINTS; k++) {
          Complex term = term(hops, circle, Math.PI * (k + 0.5) / POINTS);
          total += term.real() / POINTS;
          most = Math.max(most, term.abs());
        }
        largest = Math.max(largest, most);
        quiet = most < 1e-11 ? quiet + 1 : 0;
      }
    }
    return total;
  }

  private double size(long hops, int circle) {
    return DoubleStream.of(1, 4, 7)
        .map(eighths -> term(hops, circle, Math.PI * eighths / 8).abs())
        .max()
        .orElseThrow();
  }

  private Complex term(long hops, int circle, double argument) {
    Sample sample = samples.at(centre + STRIDE * circle, argument);
    Complex[] slope =
        slopes.computeIfAbsent(
            sample,
            unused ->
                IntStream.range(0, ring.roots).mapToObj(sample::slope).toArray(Complex[]::new));
    work += 20.0 * ring.roots;
    Complex[] logs = new Complex[ring.roots];
    Arrays.setAll(
        logs,
        j ->
            Complex.ofCartesian(
                time * sample.growth[j] - (double) hops * sample.tilt[j],
                time * sample.growthAngle[j] - (double) hops * sample.tiltAngle[j]));
    Integer[] order = IntStream.range(0, logs.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(j -> -logs[j].real()));
    double pivot = (logs[order[ring.taken - 1]].real() + logs[order[ring.taken]].real()) / 2;
    Flips out = new Flips();
    Flips in = new Flips();
    Complex log = Complex.ZERO;
    Complex baseSlope = Complex.ZERO;
    for (int rank = 0; rank < order.length; rank++) {
      int j = order[rank];
      if (rank < ring.taken) {
        log = log.add(logs[j]);
        baseSlope = baseSlope.add(slope[j]);
        out.add(logs[j].subtract(pivot).negate(), slope[j].negate());
      } else {
        in.add(logs[j].subtract(pivot), slope[j]);
      }
    }
    Complex sum = Complex.ZERO;
    for (int k = 0; k <= MOST_FLIPS; k++) {
      sum =
          sum.add(baseSlope.multiply(out.values[k]).add(out.slopes[k]).multiply(in.values[k]))
              .add(out.values[k].multiply(in.slopes[k]));
    }
    return Complex.ofCartesian(Math.min(log.real(), 600), log.imag()).exp().multiply(sum);
  }

  /** The elementary symmetric polynomials of some numbers, and their derivatives. */
  private static final class Flips {
    final Complex[] values = new Complex[MOST_FLIPS + 1];
    final Complex[] slopes = new Complex[MOST_FLIPS + 1];
    private int count;

    Flips() {
      Arrays.fill(values, Complex.ZERO);
      Arrays.fill(slopes, Complex.ZERO);
      values[0] = Complex.ONE;
    }

    void add(Complex log, Complex slope) {
      if (log.real() > -45) {
        Complex factor = log.exp();
        for (int k = Math.min(MOST_FLIPS, ++count); k > 0; k--) {
          slopes[k] =
              slopes[k].add(factor.multiply(slopes[k - 1].add(slope.multiply(values[k - 1]))));
          values[k] = values[k].add(factor.multiply(values[k - 1]));
        }
      }
    }
  }
}
