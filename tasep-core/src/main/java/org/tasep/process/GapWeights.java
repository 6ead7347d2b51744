package org.tasep.process;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Algebra;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.Cancellation;
import org.tasep.arithmetic.Quotient;

/**
 * Evans's weights of the gaps of a ring that circulates (docs/mathematics.md, "The stationary
 * state"). Those of one particle have the series (1 + s)^δ/(1 − y·s), where δ is the rule's delay.
 */
public final class GapWeights {
  private final ParticleSystem system;

  public GapWeights(ParticleSystem system) {
    this.system = system;
  }

  /** Returns y, which is 1/q. */
  public BigFraction ratio(int particle) {
    BigFraction inverse = system.rate(particle).reciprocal();
    return system.rule().discrete() ? inverse.subtract(1) : inverse;
  }

  public List<BigFraction> ratios() {
    return IntStream.range(0, system.size()).mapToObj(this::ratio).toList();
  }

  /** Returns the first particle of the least rate. */
  public int slowest() {
    return system.rates().indexOf(Collections.min(system.rates()));
  }

  /** Returns the weight of one gap. */
  public BigFraction weight(int particle, int gap) {
    BigFraction y = ratio(particle);
    return gap == 0 ? BigFraction.ONE : y.add(system.rule().delay()).multiply(y.pow(gap - 1));
  }

  /**
   * Returns the least D for which all y·D are whole. In s/D every term of a series is then whole.
   */
  public static BigInteger commonDenominator(List<BigFraction> ys) {
    return ys.stream()
        .map(y -> y.getDenominator().abs())
        .distinct()
        .reduce(BigInteger.ONE, Quotient::lcm);
  }

  /** Returns the series 1, as far as s^H. */
  public <N> List<N> one(Algebra<N> algebra) {
    List<N> terms =
        new ArrayList<>(Collections.nCopies(Math.toIntExact(system.holes() + 1), algebra.of(0)));
    terms.set(0, algebra.of(1));
    return terms;
  }

  /** Multiplies a series in s/unit by that of one particle. */
  public <N> void multiply(Algebra<N> algebra, List<N> terms, int particle, BigInteger unit) {
    divide(algebra, terms, algebra.of(ratio(particle).multiply(unit)));
    N step = algebra.of(BigFraction.of(unit));
    for (int n = terms.size() - 1; n > 0 && system.rule().delay() > 0; n--) {
      terms.set(n, algebra.add(terms.get(n), algebra.multiply(step, terms.get(n - 1))));
    }
  }

  /** Divides a series by 1 − ratio·s. */
  public static <N> void divide(Algebra<N> algebra, List<N> terms, N ratio) {
    Cancellation.check();
    for (int n = 1; n < terms.size(); n++) {
      terms.set(n, algebra.add(terms.get(n), algebra.multiply(ratio, terms.get(n - 1))));
    }
  }

  /** Returns Z, the weight of all starts together, times unit^H. */
  public <N> N total(Algebra<N> algebra, BigInteger unit) {
    List<N> terms = one(algebra);
    for (int particle = 0; particle < system.size(); particle++) {
      multiply(algebra, terms, particle, unit);
    }
    return terms.get(terms.size() - 1);
  }

  /**
   * Returns (−1)^(P−1)·Πq/Z. Times the coefficient of z in the determinant of the step start, that
   * gives the mean excess of the hops (docs/mathematics.md, "Starting in the steady state"). No
   * rate may be 1.
   */
  public Ball excessScale(int bits) {
    Ball scale = Ball.of(system.size() % 2 == 0 ? -1 : 1, bits);
    for (BigFraction y : ratios()) {
      scale = scale.divide(Ball.of(y, bits));
    }
    return scale.divide(total(Ball.algebra(bits + Long.SIZE), BigInteger.ONE));
  }

  /**
   * Returns the s at which the series (1 + s)^binomial/Π(1 − y·s) has its mean power at about H.
   * Every y·s is then at most H/(H + 1).
   */
  public static double fugacity(double[] ys, int binomial, long holes) {
    double largest = Arrays.stream(ys).max().orElse(1);
    double below = Math.log(1e-300);
    double above = Math.log((double) holes / (holes + 1.0) / largest);
    for (int step = 0; step < 64; step++) {
      double middle = (below + above) / 2;
      double s = Math.exp(middle);
      double mean = binomial * s / (1 + s);
      for (double y : ys) {
        mean += y * s / (1 - y * s);
      }
      below = mean < (double) holes ? middle : below;
      above = mean < (double) holes ? above : middle;
    }
    return Math.exp(below);
  }

  /**
   * Returns how many tries of one particle weigh as much as the start does, when a rate of 1 is
   * lowered by a tiny ε. Moving its holes to the slowest particle shows that the weight of the
   * starts grows by a share below 4ε/(1 − v).
   */
  public double triesOfStart() {
    return system.isStationary() && system.rule().discrete()
        ? 4 / BigFraction.ONE.subtract(system.rate(slowest())).doubleValue()
        : 0;
  }

  /**
   * Returns a ring whose particles all hop, in the long run and from the steady state, as each of
   * this one does. Under the backward update those of rate 1 are left out, and the slowest comes
   * first. Some rate must be below 1.
   */
  public ParticleSystem reduced() {
    BigFraction[] rates =
        IntStream.range(0, system.size())
            .filter(i -> !(system.rule().followsAtOnce() && system.isCertain(i)))
            .mapToObj(system::rate)
            .sorted()
            .toArray(BigFraction[]::new);
    long holes = rates.length == 1 ? 1 : system.holes();
    return new ParticleSystem(system.rule(), holes + rates.length, new long[rates.length], rates);
  }
}
