package org.tasep.fluctuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.floating.ComplexVector;
import org.tasep.arithmetic.floating.Precision;
import org.tasep.arithmetic.simd.KernelFamily;
import org.tasep.arithmetic.simd.Simd;
import org.tasep.determinant.roots.RootEquation;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/**
 * Finds the {@link Coefficients} as integrals along the path of steepest descent, on which f(u) is
 * its value at the saddle times e^(σ²). The n-th integrand is then e^(−nσ²) times a function that
 * all n share, and the cost does not grow with H.
 *
 * <p>The trapezoid rule in σ converges fast, but with no proven bound. Each call halves its step.
 */
final class SaddlePath {
  /**
   * Only tunes: the first step of σ times the bits, and the longest step by which the path is
   * followed.
   */
  private static final double STEP_TIMES_BITS = 16;

  private static final double LONGEST_STEP = 0.05;

  /** Only tunes: the points that are refined together, and the accuracy from which they start. */
  private static final int CHUNK = 64;

  private static final int ROUGH_BITS = 30;
  private static final int MOST_ITERATIONS = 12;

  private final ParticleSystem system;
  private final Work work;
  private final int order;
  private final int bits;
  private final Precision precision;

  /** The distinct q, then 0 and −1, with their orders in f. Rates of 1 have no q. */
  private final Ball[] anchors;

  private final int[] orders;
  private final double[] places;
  private final Map<Integer, ComplexVector> constants = new ConcurrentHashMap<>();

  private final Ball saddle;
  private final Ball height;
  private final Ball curvature;
  private final Ball[] tilt;
  private final Ball[] growth;
  private double step;

  SaddlePath(ParticleSystem system, int order, int bits, Work work) {
    this.system = system;
    this.work = work;
    this.order = order;
    this.bits = bits;
    this.precision =
        Precision.ofBits(
            bits + lostBits(system),
            false,
            KernelFamily.MULTI_WORD.forWork(cost(system, bits).seconds()).get());
    int length = precision.bits() + Long.SIZE;
    Map<BigFraction, Integer> counts = new LinkedHashMap<>();
    IntStream.range(0, system.size())
        .filter(i -> !system.isCertain(i))
        .forEach(i -> counts.merge(system.rule().pole(system.rate(i)), 1, Integer::sum));
    counts.put(BigFraction.ZERO, (int) system.holes());
    counts.put(BigFraction.of(-1), -system.rule().delay() * system.size());
    this.anchors =
        counts.keySet().stream().map(value -> Ball.of(value, length)).toArray(Ball[]::new);
    this.orders = counts.values().stream().mapToInt(Integer::intValue).toArray();
    this.places = Arrays.stream(anchors).mapToDouble(Ball::doubleValue).toArray();
    this.saddle = findSaddle(length);
    this.curvature = sum(saddle, 2);
    this.height =
        IntStream.range(0, anchors.length)
            .mapToObj(a -> saddle.subtract(anchors[a]).pow(orders[a]))
            .reduce(Ball.ONE, Ball::multiply);
    // At the saddle σ/S tends to i/√(2·curvature), and that point has half the weight.
    Ball first = Ball.ONE.divide(curvature.shift(3).sqrt());
    this.tilt = new Ball[order];
    this.growth = new Ball[order];
    Arrays.fill(tilt, first.divide(saddle));
    Arrays.fill(growth, system.rule().discrete() ? first.divide(saddle.add(Ball.ONE)) : first);
  }

  private static double lostBits(ParticleSystem system) {
    return 2 * Log2.of((double) system.length()) + 30;
  }

  static Cost cost(ParticleSystem system, double bits) {
    double distinct = (double) system.rates().stream().distinct().count();
    double points = 4 * Math.sqrt(bits) * bits / STEP_TIMES_BITS;
    return new Cost(
        0.3
            + points
                * (distinct + 30)
                * 15
                * Precision.ofBits(bits + lostBits(system), false, Simd.kernels(false))
                    .secondsPerProduct(),
        distinct * (500 + 4 * bits));
  }

  /** Returns Σ μ/(u − a)^power, which is f′/f for a power of 1, and minus its derivative for 2. */
  private Ball sum(Ball u, int power) {
    Cancellation.check();
    return IntStream.range(0, anchors.length)
        .mapToObj(a -> Ball.of(orders[a], Long.SIZE).divide(u.subtract(anchors[a]).pow(power)))
        .reduce(Ball.ZERO, Ball::add);
  }

  private Ball findSaddle(int length) {
    double low = 0;
    double high = Arrays.stream(places).filter(place -> place > 0).min().orElseThrow();
    for (int k = 0; k < Double.SIZE + Integer.SIZE; k++) {
      double u = (low + high) / 2;
      boolean rising = slope(Complex.ofCartesian(u, 0)).real() > 0;
      low = rising ? u : low;
      high = rising ? high : u;
    }
    Ball u = Ball.exactly(low, length);
    for (int right = ROUGH_BITS / 2; right < length; right *= 2) {
      u = u.add(sum(u, 1).divide(sum(u, 2))).midpoint();
    }
    return u.widen(sum(u, 1).divide(sum(u, 2)).log2Upper() + 1);
  }

  private Complex slope(Complex u) {
    double real = 0;
    double imaginary = 0;
    for (int a = 0; a < places.length; a++) {
      double x = u.real() - places[a];
      double share = orders[a] / (x * x + u.imag() * u.imag());
      real += share * x;
      imaginary -= share * u.imag();
    }
    return Complex.ofCartesian(real, imaginary);
  }

  /**
   * Returns log f(to) − log f(from), for points that are close beside their distances from the
   * anchors.
   */
  private Complex rise(Complex from, Complex to) {
    Complex rise = Complex.ZERO;
    for (int a = 0; a < places.length; a++) {
      Complex x = to.subtract(from).divide(from.subtract(places[a]));
      Complex w = x.divide(x.add(2));
      // log(1 + x) is 2·atanh(w), whose series is quicker where it serves.
      Complex square = w.multiply(w);
      Complex log =
          square.abs() < 1e-5
              ? w.multiply(square.multiply(square.multiply(0.4).add(2.0 / 3)).add(2))
              : w.atanh().multiply(2);
      rise = rise.add(log.multiply(orders[a]));
    }
    return rise;
  }

  /** Returns the path at some rising σ, in doubles, unless it cannot be followed. */
  private Optional<List<Complex>> follow(double[] sigmas) {
    List<Complex> points = new ArrayList<>();
    Complex u = Complex.ofCartesian(saddle.doubleValue(), 0);
    Complex direction = Complex.ofCartesian(0, Math.sqrt(2 / curvature.doubleValue()));
    Complex level = Complex.ZERO;
    double sigma = 0;
    for (double target : sigmas) {
      Cancellation.check();
      while (sigma < target) {
        double next = Math.min(target, sigma + LONGEST_STEP);
        Complex guess = u.add(direction.multiply(next - sigma));
        for (int k = 0; ; k++) {
          level = level.add(rise(u, guess));
          u = guess;
          Complex slope = slope(u);
          Complex miss = level.subtract(next * next);
          guess = u.subtract(miss.divide(slope));
          direction = Complex.ofCartesian(2 * next, 0).divide(slope);
          if (k == MOST_ITERATIONS || !(guess.imag() > 0)) {
            return Optional.empty();
          }
          if (miss.abs() < 1e-4 * next * next) {
            level = level.add(rise(u, guess));
            u = guess;
            break;
          }
        }
        sigma = next;
      }
      points.add(u);
    }
    return Optional.of(points);
  }

  /**
   * Returns the coefficients with twice as many points as the last time, unless the path cannot be
   * followed.
   */
  Optional<Coefficients<Ball>> finer() {
    int stride = step == 0 ? 1 : 2;
    step =
        step == 0 ? Math.scalb(1.0, Math.getExponent(STEP_TIMES_BITS / (double) bits)) : step / 2;
    double end = Math.sqrt((bits + 20) * Log2.LN_2);
    double[] sigmas =
        DoubleStream.iterate(step, sigma -> sigma < end, sigma -> sigma + stride * step).toArray();
    Optional<List<Complex>> points = follow(sigmas);
    if (points.isEmpty()) {
      return Optional.empty();
    }
    work.inOrder(
        "the path of steepest descent",
        (sigmas.length + CHUNK - 1) / CHUNK,
        1,
        chunk -> {
          int to = Math.min(sigmas.length, (chunk + 1) * CHUNK);
          return shares(
              Arrays.copyOfRange(sigmas, chunk * CHUNK, to),
              points.get().subList(chunk * CHUNK, to));
        },
        (shares, chunk) -> {
          Arrays.setAll(tilt, n -> tilt[n].add(shares[0][n]));
          Arrays.setAll(growth, n -> growth[n].add(shares[1][n]));
        });
    Ball weight = Ball.exactly(2 * step, precision.bits()).divide(Ball.pi(precision.bits()));
    return Optional.of(
        new Coefficients<>(
            Arrays.stream(tilt).map(weight::multiply).toList(),
            Arrays.stream(growth).map(weight::multiply).toList()));
  }

  /**
   * Returns the sums of e^(−nσ²)·σ·Im(1/S) over some points, with S times u, and times 1 + u in
   * discrete time.
   */
  private Ball[][] shares(double[] sigmas, List<Complex> points) {
    int length = precision.bits() + Long.SIZE;
    Ball[] falls =
        Arrays.stream(sigmas)
            .mapToObj(sigma -> Ball.exactly(sigma, length).pow(2).negate().exp())
            .toArray(Ball[]::new);
    int[] anchorOf = new int[sigmas.length];
    Arrays.fill(anchorOf, anchors.length - 2);
    RootEquation.Pass pass =
        new RootEquation(
                orders,
                own ->
                    constants.computeIfAbsent(
                        own.limbs(), unused -> ComplexVector.of(own, anchors)),
                anchorOf,
                false)
            .refine(
                ComplexVector.near(
                    precision,
                    points.stream().mapToDouble(Complex::real).toArray(),
                    points.stream().mapToDouble(Complex::imag).toArray(),
                    new long[sigmas.length]),
                ComplexVector.of(
                    precision, Arrays.stream(falls).map(height::divide).toArray(Ball[]::new)),
                ROUGH_BITS,
                lostBits(system));
    ComplexVector turned =
        pass.logSlope()
            .multiply(
                ComplexVector.near(precision, new double[] {0}, new double[] {1}, new long[1])
                    .repeat(0, sigmas.length));
    ComplexVector[] values = {
      turned.multiply(pass.offsets()).reciprocal(),
      (system.rule().discrete() ? turned.multiply(pass.onePlus()) : turned).reciprocal()
    };
    Ball[][] sums = new Ball[2][order];
    for (int kind = 0; kind < 2; kind++) {
      Arrays.fill(sums[kind], Ball.ZERO);
      for (int k = 0; k < sigmas.length; k++) {
        Ball term = values[kind].realPart(k).multiply(Ball.exactly(sigmas[k], length));
        for (int n = 0; n < order; n++) {
          term = term.multiply(falls[k]);
          sums[kind][n] = sums[kind][n].add(term);
        }
      }
    }
    return sums;
  }
}
