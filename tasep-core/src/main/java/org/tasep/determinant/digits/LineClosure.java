package org.tasep.determinant.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.arithmetic.Ball;
import org.tasep.arithmetic.simd.Kernels;
import org.tasep.determinant.Problem;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Tolerance;
import org.tasep.process.Tuning;
import org.tasep.process.Work;

/**
 * With unequal rates the coefficient form loses bits in proportion to the time, and the root form
 * does not. So a line is closed into a ring too long for its leader to meet its last particle, if
 * that is cheaper than a few more doublings of the precision.
 */
final class LineClosure {

  private final Work work;
  private final boolean proven;
  private final Supplier<Kernels> kernels;
  private boolean used;

  LineClosure(Work work, boolean proven, Supplier<Kernels> kernels) {
    this.work = work;
    this.proven = proven;
    this.kernels = kernels;
  }

  boolean wasUsed() {
    return used;
  }

  /** Solves what is left of a line on rings, and returns whether that was worth it. */
  boolean solve(List<SharedColumns> left, Cost onLine, Tolerance wanted, Ball[] results) {
    Map<List<Integer>, List<SharedColumns.Member>> runs = new LinkedHashMap<>();
    for (SharedColumns group : left) {
      runs.computeIfAbsent(
              List.of(group.typical().first(), group.typical().size()), unused -> new ArrayList<>())
          .addAll(group.members());
    }
    Problem[] closed = new Problem[results.length];
    List<List<SharedColumns>> rings = new ArrayList<>();
    Cost cost = Cost.NONE;
    for (List<SharedColumns.Member> members : runs.values()) {
      ParticleSystem ring = ringAround(members);
      members.forEach(
          member -> {
            Problem line = member.problem();
            closed[member.index()] =
                new Problem(ring, 0, true, line.time(), line.target(), line.tail());
          });
      rings.add(
          SharedColumns.of(
              Arrays.asList(closed), members.stream().map(SharedColumns.Member::index).toList()));
      cost = cost.then(RingSolver.cost(ring, rings.get(rings.size() - 1), wanted.bits(), proven));
    }
    if (!work.affords(cost) || cost.seconds() > Tuning.CLOSURE_FACTOR * onLine.seconds()) {
      return false;
    }
    used = true;
    rings.forEach(groups -> new RingSolver(groups, work, proven, kernels).solve(wanted, results));
    return true;
  }

  private static ParticleSystem ringAround(List<SharedColumns.Member> members) {
    Problem any = members.get(0).problem();
    long farthest =
        members.stream()
            .mapToLong(member -> member.problem().end(any.size() - 1))
            .max()
            .orElseThrow();
    return new ParticleSystem(
        any.rule(),
        any.size() + farthest - any.start(0) + 1,
        IntStream.range(0, any.size()).mapToLong(any::start).toArray(),
        IntStream.range(0, any.size()).mapToObj(any::rate).toArray(BigFraction[]::new));
  }
}
