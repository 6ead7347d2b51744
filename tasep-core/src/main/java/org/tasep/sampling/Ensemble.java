package org.tasep.sampling;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.tasep.model.LimitException;
import org.tasep.process.Cost;
import org.tasep.process.ParticleSystem;
import org.tasep.process.PassageTime;
import org.tasep.process.UnitCosts;

/**
 * The systems that runs are drawn from: one, or a fresh one for each run.
 *
 * @param typical the one, or any of those that are drawn
 * @param draw gives a system for each seed, if runs differ
 */
public record Ensemble(ParticleSystem typical, Optional<LongFunction<ParticleSystem>> draw) {
  /** Sets the stream of the systems apart from that of the tries. */
  private static final long STREAM = 0x6a09e667f3bcc909L;

  /** Only tunes: the systems by which the rounding of the rates is judged. */
  private static final int JUDGED = 8;

  private ParticleSystem system(long seed, long run) {
    return draw.orElseThrow().apply(Simulator.seedWord(seed ^ STREAM, run));
  }

  /** Returns the cost of one run, from that of a run in the typical system. */
  Cost cost(Cost typicalRun) {
    return draw.isEmpty()
        ? typicalRun
        : typicalRun
            .times(typical.rule().discrete() ? UnitCosts.LONE_RUN_FACTOR : 1)
            .then(new Cost(UnitCosts.DRAWN_PARTICLE * (typical.size() + 4), 0));
  }

  Simulator simulator(List<BigFraction> times, long seed) {
    Simulator one = Simulator.of(typical, times, seed);
    return draw.isEmpty()
        ? one
        : new Simulator() {
          @Override
          public Cost cost() {
            return Ensemble.this.cost(one.cost());
          }

          @Override
          public double bias() {
            return IntStream.range(0, JUDGED)
                .mapToDouble(run -> Simulator.of(system(seed, run), times, seed).bias())
                .max()
                .orElseThrow();
          }

          @Override
          public void run(long first, int count, Observer observer) {
            for (long run = first; run < first + count; run++) {
              Simulator.of(system(seed, run), times, seed).run(run, 1, observer);
            }
          }
        };
  }

  /** Draws the passage times of the runs with these numbers. */
  void passages(PassageTime passage, long seed, long first, int count, DoubleConsumer sink) {
    if (draw.isEmpty()) {
      new PassageSimulator(passage, seed).run(first, count, sink);
      return;
    }
    for (long run = first; run < first + count; run++) {
      PassageTime own =
          passage
              .in(system(seed, run))
              .orElseThrow(
                  () ->
                      new LimitException(
                          "a rate of 0 has been drawn, with which the passage never comes"));
      new PassageSimulator(own, seed).run(run, 1, sink);
    }
  }
}
