package org.tasep.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.determinant.roots.Anchors;
import org.tasep.model.Aspect;
import org.tasep.process.Dynamics;
import org.tasep.process.ParticleSystem;

/** The root equation of a ring, in which a particle of rate 1 has neither a factor nor a root. */
final class BetheRing {
  final ParticleSystem system;
  final Aspect aspect;
  final Anchors anchors;

  /** How many roots a mode takes, and how many there are. */
  final int taken;

  final int roots;

  /** The means of log q, and of q or log(1 + q), which are taken off each root's terms. */
  final double tiltShift;

  final double growthShift;

  BetheRing(ParticleSystem system, Aspect aspect) {
    this.system = system;
    this.aspect = aspect;
    List<BigFraction> rates =
        IntStream.range(0, system.size())
            .filter(i -> !system.isCertain(i))
            .mapToObj(system::rate)
            .toList();
    taken = rates.size();
    roots = Math.toIntExact(system.holes() + taken);
    anchors =
        new Anchors(
            new Dynamics(system.rule(), roots, rates), system.rule().delay() * system.size());
    double[] poles =
        IntStream.range(0, taken)
            .mapToDouble(i -> anchors.position(anchors.ofParticle(i)))
            .toArray();
    tiltShift = Arrays.stream(poles).map(Math::log).average().orElseThrow();
    growthShift =
        Arrays.stream(poles).map(q -> isDiscrete() ? Math.log1p(q) : q).average().orElseThrow();
  }

  boolean isDiscrete() {
    return system.rule().discrete();
  }

  boolean isParallel() {
    return system.rule().delay() > 0;
  }

  /** Returns the distance between the values of Im t that make modes. */
  double turn() {
    return 2 * Math.PI / (aspect == Aspect.GAPS ? 1 : (double) system.length());
  }
}
