package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.tasep.model.Aspect;
import org.tasep.model.LimitException;

/** The modes of one set of roots in one cell. */
final class Leaf {
  /** Within this share of its mean, dt/dw keeps t one to one in the cell. */
  private static final double EVEN_SLOPE = 0.6;

  /** Only tune: the least cell, and the distance in w within which solutions are one. */
  private static final double LEAST_CELL = 1e-5;

  /** A solution this near the real axis of z lies on it. */
  private static final double ON_AXIS = 3e-7;

  private static final int MOST_STEPS = 40;

  private final BetheRing ring;
  private final Cell cell;
  private final Rim rim;
  private final int[] set;
  private final double[][] tilts;
  private final List<Long> turns = new ArrayList<>();
  private Complex meanSlope = Complex.ONE;

  Leaf(BetheRing ring, Cell cell, Rim rim, int[] set) {
    this.ring = ring;
    this.cell = cell;
    this.rim = rim;
    this.set = set;
    tilts = rim.hull(sample -> parts(sample.tiltOf(set)));
    double[] angles = Arrays.stream(tilts).mapToDouble(t -> t[1]).toArray();
    double slack = 1e-7 + 0.02 * range(angles);
    boolean heavy = set[set.length - 1] == set.length - 1;
    long last =
        (long) Math.floor((Arrays.stream(angles).max().orElseThrow() + slack) / ring.turn());
    for (long m =
            (long) Math.ceil((Arrays.stream(angles).min().orElseThrow() - slack) / ring.turn());
        m <= last;
        m++) {
      // The heavy roots reach t = 0 only at z = 0, which is the stationary state.
      if (m != 0 || !heavy) {
        turns.add(m);
      }
    }
  }

  private static double[] parts(Complex value) {
    return new double[] {value.real(), value.imag()};
  }

  static double range(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return most - least;
  }

  /** Returns whether the cell must be halved before Newton's method can be trusted in it. */
  boolean isTooLarge() {
    if (turns.isEmpty()) {
      return false;
    }
    List<Complex> slopes = rim.samples.stream().map(sample -> sample.slopeOf(set)).toList();
    meanSlope = slopes.stream().reduce(Complex.ZERO, Complex::add).divide(slopes.size());
    return cell.size() > LEAST_CELL
        && slopes.stream()
            .anyMatch(slope -> !(slope.subtract(meanSlope).abs() <= EVEN_SLOPE * meanSlope.abs()));
  }

  /** Returns the modes that are not known yet, and adds them to the known ones of all sets. */
  List<Mode> modes(List<Mode> known) {
    List<Mode> found = new ArrayList<>();
    for (long m : turns) {
      Complex target = Complex.ofCartesian(0, (double) m * ring.turn());
      Optional<Mode> mode = isSurrounded(target) ? solve(m, target) : Optional.empty();
      if (mode.isPresent() && known.stream().noneMatch(other -> isSame(mode.get(), other))) {
        known.add(mode.get());
        mode.filter(this::isVisible).ifPresent(found::add);
      }
    }
    return found;
  }

  private static boolean isSame(Mode a, Mode b) {
    return a.turns() == b.turns()
        && a.near().place.subtract(b.near().place).abs() < LEAST_CELL
        && Arrays.equals(a.set(), b.set());
  }

  /** Over the mean slope, the rim's values of t are nearly a rectangle again. */
  private boolean isSurrounded(Complex target) {
    List<Complex> box =
        Arrays.stream(tilts)
            .map(t -> Complex.ofCartesian(t[0], t[1]).subtract(target).divide(meanSlope))
            .toList();
    double slack = 1e-6 + 0.05 * range(box.stream().mapToDouble(Complex::real).toArray());
    return box.stream().anyMatch(w -> w.real() > -slack)
        && box.stream().anyMatch(w -> w.real() < slack)
        && box.stream().anyMatch(w -> w.imag() > -slack)
        && box.stream().anyMatch(w -> w.imag() < slack);
  }

  /** Damped Newton steps, which find nothing if they stall or leave the cell far behind. */
  private Optional<Mode> solve(long m, Complex target) {
    Sample now =
        rim.samples.stream()
            .min(Comparator.comparingDouble(sample -> target.subtract(sample.tiltOf(set)).abs()))
            .orElseThrow();
    Complex centre =
        Complex.ofCartesian((cell.left() + cell.right()) / 2, (cell.bottom() + cell.top()) / 2);
    for (int made = 0; made < MOST_STEPS; made++) {
      Complex miss = target.subtract(now.tiltOf(set));
      Complex step = miss.divide(now.slopeOf(set));
      if (step.abs() < 1e-7 || miss.abs() < 1e-12) {
        double angle = now.place.add(step).imag();
        Complex growth = now.growthOf(set).add(step.multiply(now.growthSlopeOf(set)));
        return Optional.of(
            new Mode(growth, set, m, now, Math.min(angle, Math.PI - angle) >= ON_AXIS));
      }
      Sample from = now;
      for (double share = Math.min(1, cell.size() / step.abs()), least = share / 10; ; share /= 2) {
        if (!(share > least)) {
          return Optional.empty();
        }
        now = from.movedTo(from.place.add(step.multiply(share)));
        if (target.subtract(now.tiltOf(set)).abs() < 0.97 * miss.abs()) {
          break;
        }
      }
      if (now.place.subtract(centre).abs() > 2 * cell.size()) {
        return Optional.empty();
      }
    }
    throw new LimitException("Newton's method does not settle on a mode");
  }

  /**
   * The density sees a mode only if counting the particles from d further on, which keeps the
   * rates, keeps the mode: the product over the set of ψ_1…ψ_d is then (−1)^(d(P−1))·z^d.
   */
  private boolean isVisible(Mode mode) {
    int period = ring.system.periodOfRates();
    if (ring.aspect != Aspect.DENSITY || period == ring.system.size()) {
      return true;
    }
    Sample near = mode.near();
    int zero = ring.anchors.count() - 1;
    double phase = period * (Math.PI * (ring.taken - 1) - near.place.imag());
    for (int j : set) {
      phase -=
          period
              * (near.angleFrom(j, zero) + (ring.isParallel() ? near.angleFrom(j, zero + 1) : 0));
      for (int i = 0; i < period; i++) {
        phase += near.angleFrom(j, ring.anchors.ofParticle(i));
      }
    }
    return Math.abs(Math.IEEEremainder(phase, 2 * Math.PI)) < period / (double) ring.taken;
  }
}
