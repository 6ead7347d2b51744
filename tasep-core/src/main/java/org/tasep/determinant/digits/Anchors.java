package org.tasep.determinant.digits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Quotient;
import org.tasep.determinant.Problem;
import org.tasep.process.Fleet;

/**
 * The zeros of f(u) = u^H·Π(u − q_k)/(1 + u)^D, each with its multiplicity, largest first.
 *
 * <p>A root of f(u) = z can lie within 10^−100 of a zero, so it is held as that anchor plus an
 * offset. Roots are numbered by the strip kπ &lt; Im log f &lt; (k+1)π in which they, or their
 * conjugates, lie.
 */
final class Anchors {
  private final Fleet fleet;
  private final BigFraction[] values;
  private final int[] multiplicities;
  private final int[] firstRoot;
  private final int[] ofRoot;
  private final int[] ofParticle;
  private final double[][] differences;
  private final double[] logLeading;

  Anchors(Fleet fleet) {
    this.fleet = fleet;
    List<BigFraction> poles = new ArrayList<>();
    for (BigFraction rate : fleet.rates()) {
      poles.add(Problem.pole(fleet.rule(), rate));
    }
    TreeMap<BigFraction, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    counts.put(BigFraction.ZERO, Math.toIntExact(fleet.holes()));
    for (BigFraction pole : poles) {
      counts.put(pole, counts.getOrDefault(pole, 0) + 1);
    }
    values = counts.keySet().toArray(new BigFraction[0]);
    int count = values.length;
    multiplicities = new int[count + 1];
    firstRoot = new int[count + 1];
    ofRoot = new int[(int) fleet.length()];
    for (int a = 0; a < count; a++) {
      multiplicities[a] = counts.getOrDefault(values[a], 0);
      firstRoot[a + 1] = firstRoot[a] + multiplicities[a];
      Arrays.fill(ofRoot, firstRoot[a], firstRoot[a + 1], a);
    }
    multiplicities[count] = -fleet.rule().delay() * fleet.size();
    ofParticle = new int[poles.size()];
    for (int i = 0; i < ofParticle.length; i++) {
      ofParticle[i] = Arrays.binarySearch(values, poles.get(i), Comparator.reverseOrder());
    }
    differences = new double[count][count + 1];
    logLeading = new double[count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= count; b++) {
        differences[a][b] =
            b == count ? 1 + values[a].doubleValue() : difference(values[a], values[b]);
        logLeading[a] += a == b ? 0 : multiplicities[b] * Math.log(Math.abs(differences[a][b]));
      }
    }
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

  Fleet fleet() {
    return fleet;
  }

  int count() {
    return values.length;
  }

  int roots() {
    return ofRoot.length;
  }

  BigFraction value(int anchor) {
    return values[anchor];
  }

  /** Returns the anchor as a double. */
  double position(int anchor) {
    return differences[anchor][values.length - 1];
  }

  /** Returns the order of the zero. Index {@link #count} stands for −1, with order −D. */
  int multiplicity(int anchor) {
    return multiplicities[anchor];
  }

  int firstRoot(int anchor) {
    return firstRoot[anchor];
  }

  int ofRoot(int root) {
    return ofRoot[root];
  }

  int[] ofRoots() {
    return ofRoot;
  }

  int ofParticle(int particle) {
    return ofParticle[particle];
  }

  /** Returns this anchor minus each other one, and last minus −1, without cancellation. */
  double[] differences(int anchor) {
    return differences[anchor];
  }

  /** Returns log |c|, where f is c·offset^multiplicity near the anchor. */
  double logLeading(int anchor) {
    return logLeading[anchor];
  }

  /** Returns the distance to the nearest other anchor, or to −1. */
  double clearance(int anchor) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int b = 0; b <= values.length; b++) {
      nearest = b == anchor ? nearest : Math.min(nearest, Math.abs(differences[anchor][b]));
    }
    return nearest;
  }

  /**
   * Returns the largest log |f(u)| for real u between 0 and the least q, where roots first meet.
   */
  double logCriticalRadius() {
    int zero = values.length - 1;
    if (zero == 0) {
      return 0;
    }
    double low = 0;
    double high = position(zero - 1);
    double logValue = 0;
    for (int step = 0; step < 30; step++) {
      double u = (low + high) / 2;
      double slope = 0;
      logValue = 0;
      for (int b = 0; b <= values.length; b++) {
        slope += multiplicities[b] / (u + differences[zero][b]);
        logValue += multiplicities[b] * Math.log(Math.abs(u + differences[zero][b]));
      }
      low = slope > 0 ? u : low;
      high = slope > 0 ? high : u;
    }
    return logValue;
  }
}
