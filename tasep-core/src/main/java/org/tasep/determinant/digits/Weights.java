package org.tasep.determinant.digits;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.determinant.Problem;
import org.tasep.process.GapWeights;
import org.tasep.process.ParticleSystem;

/** The factor Q in front of a determinant, with each particle's part remembered. */
final class Weights {
  private final ParticleSystem system;
  private final int precision;
  private final Map<List<Object>, Ball> known = new HashMap<>();

  /** Prepares for weights with at least this many accurate bits. */
  Weights(ParticleSystem system, int bits) {
    this.system = system;
    this.precision = bits + 100;
  }

  /** Returns the product of v^N·(1 − v)^stays, or of v^N·e^(−vt), over the member's particles. */
  Ball of(SharedColumns.Member member) {
    Problem problem = member.problem();
    Ball weight =
        problem.winding() == 0
            ? Ball.ONE
            : remembered(List.of("excess"), () -> new GapWeights(system).excessScale(precision));
    for (int i = 0; i < problem.size(); i++) {
      BigFraction rate = problem.rate(i);
      weight = weight.multiply(hopping(rate, problem.hops(i)));
      weight =
          weight.multiply(
              system.rule().discrete()
                  ? staying(rate, problem.stays(i) - member.lagsRemoved()[i])
                  : waiting(rate, problem.time()));
    }
    return weight;
  }

  private Ball hopping(BigFraction rate, long hops) {
    return remembered(List.of("hop", rate, hops), () -> Ball.of(rate, precision).pow(hops));
  }

  private Ball staying(BigFraction rate, long stays) {
    return remembered(
        List.of("stay", rate, stays),
        () -> Ball.of(BigFraction.ONE.subtract(rate), precision).pow(stays));
  }

  private Ball waiting(BigFraction rate, BigFraction time) {
    return remembered(
        List.of("wait", rate, time), () -> Ball.of(rate.multiply(time), precision).negate().exp());
  }

  private Ball remembered(List<Object> key, Supplier<Ball> value) {
    return known.computeIfAbsent(key, unused -> value.get());
  }
}
