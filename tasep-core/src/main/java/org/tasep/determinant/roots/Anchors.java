package org.tasep.determinant.roots;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Log2;
import org.tasep.arithmetic.Quotient;
import org.tasep.process.Dynamics;

/**
 * The zeros of f(u) = u^H·Π(u − q_k)/(1 + u)^D, each with its multiplicity, largest first, and last
 * its pole −1.
 *
 * <p>A root of f(u) = z can lie within 10^−100 of one of them, so it is held as a nearby anchor
 * plus an offset. Roots are numbered by the strip kπ &lt; Im log f &lt; (k+1)π in which they, or
 * their conjugates, lie.
 */
public final class Anchors {
  private final Dynamics dynamics;
  private final BigFraction[] values;
  private final int[] multiplicities;
  private final int[] firstStrip;
  private final int[] ofParticle;
  private final double[][] differences;
  private final double[] logLeading;
  private final double bitsLost;

  public Anchors(Dynamics dynamics) {
    this(dynamics, dynamics.rule().delay() * dynamics.size());
  }

  /** Takes D, the order of the pole. */
  public Anchors(Dynamics dynamics, int poleOrder) {
    this.dynamics = dynamics;
    List<BigFraction> poles = new ArrayList<>();
    for (BigFraction rate : dynamics.rates()) {
      poles.add(dynamics.rule().pole(rate));
    }
    TreeMap<BigFraction, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    counts.put(BigFraction.ZERO, Math.toIntExact(dynamics.holes()));
    counts.put(BigFraction.of(-1), -poleOrder);
    for (BigFraction pole : poles) {
      counts.put(pole, counts.getOrDefault(pole, 0) + 1);
    }
    values = counts.keySet().toArray(new BigFraction[0]);
    multiplicities = new int[values.length];
    firstStrip = new int[values.length];
    for (int a = 0; a < values.length; a++) {
      multiplicities[a] = counts.getOrDefault(values[a], 0);
      firstStrip[a] = a == 0 ? 0 : firstStrip[a - 1] + multiplicities[a - 1];
    }
    ofParticle = new int[poles.size()];
    for (int i = 0; i < ofParticle.length; i++) {
      ofParticle[i] = Arrays.binarySearch(values, poles.get(i), Comparator.reverseOrder());
    }
    differences = new double[values.length][values.length];
    logLeading = new double[values.length];
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b < a; b++) {
        differences[b][a] = difference(values[b], values[a]);
        differences[a][b] = -differences[b][a];
        double logDistance = Math.log(differences[b][a]);
        logLeading[a] += multiplicities[b] * logDistance;
        logLeading[b] += multiplicities[a] * logDistance;
      }
    }
    double lost = 0;
    for (int a = 0; a < count(); a++) {
      lost = Math.max(lost, Log2.of(position(a) / clearance(a)));
    }
    bitsLost = lost;
  }

  private static double difference(BigFraction a, BigFraction b) {
    BigInteger top =
        a.getNumerator()
            .multiply(b.getDenominator())
            .subtract(b.getNumerator().multiply(a.getDenominator()));
    BigInteger bottom = a.getDenominator().multiply(b.getDenominator());
    return bottom.bitLength() < 500 && top.bitLength() < 500
        ? top.doubleValue() / bottom.doubleValue()
        : Quotient.of(top, bottom).toBall(64).doubleValue();
  }

  public Dynamics dynamics() {
    return dynamics;
  }

  /** Returns the number of zeros. That is also the index of −1, and one less is that of 0. */
  public int count() {
    return values.length - 1;
  }

  public int roots() {
    return (int) dynamics.length();
  }

  public BigFraction value(int anchor) {
    return values[anchor];
  }

  /** Returns the anchor as a double. */
  public double position(int anchor) {
    return differences[anchor][count() - 1];
  }

  /** Returns the order of the zero, which is −D at −1. */
  public int multiplicity(int anchor) {
    return multiplicities[anchor];
  }

  /** Returns the orders of all anchors. */
  public int[] multiplicities() {
    return multiplicities.clone();
  }

  /** Returns Im log f over π, just to the right of the anchor. */
  public int firstStrip(int anchor) {
    return firstStrip[anchor];
  }

  /** Returns the zero at which a root starts, when z is tiny. */
  public int origin(int root) {
    int found = Arrays.binarySearch(firstStrip, root);
    return found >= 0 ? found : -found - 2;
  }

  public int ofParticle(int particle) {
    return ofParticle[particle];
  }

  /** Returns this anchor minus each other one, without cancellation. */
  public double[] differences(int anchor) {
    return differences[anchor];
  }

  /** Returns log |c|, where f is c·offset^multiplicity near the anchor. */
  public double logLeading(int anchor) {
    return logLeading[anchor];
  }

  /** Returns the distance to the nearest other anchor. */
  public double clearance(int anchor) {
    double above = anchor > 0 ? -differences[anchor][anchor - 1] : Double.POSITIVE_INFINITY;
    return Math.min(above, anchor < count() ? differences[anchor][anchor + 1] : above);
  }

  /**
   * Returns the largest log |f(u)| for real u between 0 and the least q, where roots first meet.
   */
  public double logCriticalRadius() {
    return count() == 1 ? 0 : logCriticalValue(0);
  }

  /**
   * Returns log |f| at the critical point above so many positive zeros. For −1 it is the one below
   * the pole, which f must have.
   */
  public double logCriticalValue(int zerosBelow) {
    int zero = count() - 1;
    double low = zerosBelow < 0 ? -1 : position(zero - zerosBelow);
    double high =
        zerosBelow < 0 ? -2.0 * roots() * (1 + position(0)) : position(zero - zerosBelow - 1);
    double logValue = 0;
    for (int step = 0; step < (zerosBelow < 0 ? 60 : 30); step++) {
      double u = (low + high) / 2;
      double slope = 0;
      logValue = 0;
      for (int b = 0; b < values.length; b++) {
        slope += multiplicities[b] / (u + differences[zero][b]);
        logValue += multiplicities[b] * Math.log(Math.abs(u + differences[zero][b]));
      }
      low = slope > 0 ? u : low;
      high = slope > 0 ? high : u;
    }
    return logValue;
  }

  /** Returns the orders, less one for each particle before this one. */
  public int[] ordersFrom(int particle) {
    int[] orders = multiplicities();
    for (int k = 0; k < particle; k++) {
      orders[ofParticle[k]]--;
    }
    return orders;
  }

  /**
   * Returns about the logarithm of the n-th root of the n-th Taylor coefficient of a tail's weight
   * at a q, over its value. With S for its logarithmic derivative, the coefficient is S^n/n!.
   */
  public double logPerOrder(int anchor, double time, long level, int order) {
    double q = position(anchor);
    double slope =
        Math.abs(time / (dynamics.rule().discrete() ? 1 + q : 1) - (double) level / q)
            + (double) dynamics.length() / clearance(anchor);
    return 1 + Math.log(slope / Math.max(1, order));
  }

  /** Returns how many bits cancel in the difference of the two closest anchors. */
  public double bitsLost() {
    return bitsLost;
  }
}
