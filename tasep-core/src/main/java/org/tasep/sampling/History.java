package org.tasep.sampling;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.LimitException.Remedy;
import org.tasep.model.Trajectory;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.Work;

/** One sampled run, kept whole. */
public final class History implements Trajectory {
  private ParticleSystem start;
  private final List<BigFraction> times;
  private final List<long[]> hops = new ArrayList<>();

  /** Draws the run at these times, which must increase. */
  public History(ParticleSystem system, List<BigFraction> times, long seed, Work work) {
    this.start = system;
    Simulator simulator = Simulator.of(system, times, seed);
    double bytes = times.size() * (8.0 * system.size() + 32);
    work.require(
        new Cost(10 * simulator.cost().seconds(), bytes), "the trajectory", Remedy.SMALLER_SYSTEM);
    simulator.run(
        0,
        1,
        (index, drawn, seen) -> {
          start = drawn;
          hops.add(seen.clone());
        });
    this.times = List.copyOf(times.subList(0, hops.size()));
  }

  @Override
  public List<BigFraction> times() {
    return times;
  }

  @Override
  public long hops(int timeIndex, int particle) {
    return hops.get(timeIndex)[particle - 1];
  }

  @Override
  public long site(int timeIndex, int particle) {
    return start.siteAfter(particle - 1, hops(timeIndex, particle));
  }
}
