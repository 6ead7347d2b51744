package org.tasep.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

  /** Draws so many runs at these times, which must increase. */
  public static List<Trajectory> draw(
      ParticleSystem system, List<BigFraction> times, int runs, long seed, Work work) {
    Simulator simulator = Simulator.of(system, times, seed);
    double bytes = times.size() * (8.0 * system.size() + 32) * runs;
    work.require(
        new Cost(10 * simulator.cost().seconds() * runs, bytes),
        "the trajectory",
        Remedy.SMALLER_SYSTEM);
    return IntStream.range(0, runs)
        .<Trajectory>mapToObj(run -> new History(system, times, simulator, run))
        .toList();
  }

  private History(ParticleSystem system, List<BigFraction> times, Simulator simulator, int run) {
    this.start = system;
    simulator.run(
        run,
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
