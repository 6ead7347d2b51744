package org.tasep.determinant.pairs;

import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.process.ParticleSystem;

/** The real factors in front of a determinant. */
record Prefactors(ParticleSystem ring, int bits) {
  private Ball pole(int particle) {
    return Ball.of(ring.rule().pole(ring.rate(particle)), bits);
  }

  /** Returns Π (1 − v)^T/q^level, or with e^(−vT), over the particles from one on. */
  Ball ofStart(int first, BigFraction time) {
    Ball product = Ball.of(1, bits);
    for (int i = first; i < first + ring.size(); i++) {
      Ball stays =
          ring.rule().discrete()
              ? Ball.of(BigFraction.ONE.subtract(ring.rate(i)), bits).pow(time.longValue())
              : Ball.of(ring.rate(i).multiply(time).negate(), bits).exp();
      product = product.multiply(stays).multiply(pole(i).pow(-ring.level(i)));
    }
    return product;
  }

  /**
   * Returns, for each of some levels, Π q^level over some neighbours, times the determinant that
   * turns their columns into powers of u. For n of them that is (−1)^(n(n−1)/2), and under the
   * parallel update Π (1 + q_j)^j too.
   */
  Ball[] ofColumns(int first, int count, long level, int levels) {
    Ball poles = Ball.of(1, bits);
    Ball basis = Ball.of(count / 2 % 2 == 0 ? 1 : -1, bits);
    for (int j = 0; j < count; j++) {
      poles = poles.multiply(pole(first + j));
      basis = basis.multiply(pole(first + j).add(Ball.ONE).pow((long) j * ring.rule().delay()));
    }
    Ball[] factors = new Ball[levels];
    for (int k = 0; k < levels; k++) {
      factors[k] = k == 0 ? basis.multiply(poles.pow(level)) : factors[k - 1].multiply(poles);
    }
    return factors;
  }
}
