package org.tasep.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.process.ParticleSystem;

/**
 * The modes of a ring with a rate of 0. No state recurs, so they are the chances of standing still:
 * each set of at most H particles that have room gives E = −Σ v, or λ = Π(1 − v).
 */
final class StoppedRing {
  private StoppedRing() {}

  static List<Eigenvalue> slowest(ParticleSystem ring, int wanted, int bits) {
    boolean discrete = ring.rule().discrete();
    Comparator<BigFraction> slowFirst =
        discrete ? Comparator.reverseOrder() : Comparator.naturalOrder();
    BigFraction none = discrete ? BigFraction.ONE : BigFraction.ZERO;
    // The slowest values so far, each with the fewest particles that give it.
    TreeMap<BigFraction, Integer> values = new TreeMap<>(slowFirst);
    values.put(none, 0);
    for (int i = 0; i < ring.size(); i++) {
      BigFraction rate = ring.rate(i);
      if (rate.signum() > 0 && !ring.isCertain(i)) {
        new TreeMap<>(values)
            .forEach(
                (value, count) -> {
                  if (count < ring.holes()) {
                    values.merge(
                        discrete ? value.multiply(BigFraction.ONE.subtract(rate)) : value.add(rate),
                        count + 1,
                        Math::min);
                  }
                });
        while (values.size() > wanted + 1) {
          values.pollLastEntry();
        }
      }
    }
    List<Eigenvalue> modes = new ArrayList<>();
    for (BigFraction value : values.tailMap(none, false).keySet()) {
      modes.add(
          new Eigenvalue(
              discrete ? Ball.of(value, bits).log().negate() : Ball.of(value, bits), Ball.ZERO));
    }
    return modes;
  }
}
